package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/process"
)

// A source is some files of a repository at a commit.
type source struct {
	repository, commit string
	glob               string // a pathspec of git, in which * also matches a slash
	maxSize            int    // if not 0, only smaller files are taken
	except             string // if set, a regular expression for paths that are left out
}

// A file has its path in a repository or an archive.
type file struct {
	path string
	data []byte
}

// fetch downloads only the files that match the glob. It returns them in the order of their paths, in which
// numbers compare by their values.
func (s source) fetch(host string) (files []file, err error) {
	dir, err := os.MkdirTemp("", "wavetop-collections")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	var paths string
	for _, args := range [][]string{
		{"init", "--quiet"},
		{"remote", "add", "origin", host + s.repository},
		{"fetch", "--quiet", "--depth=1", "--filter=blob:none", "origin", s.commit},
		{"-c", "core.autocrlf=false", "checkout", s.commit, "--", s.glob},
		{"ls-files", "-z"},
	} {
		git := exec.Command("git", args...)
		git.Dir, git.Env = dir, append(os.Environ(), "GIT_TERMINAL_PROMPT=0")
		if paths, err = process.Output(git); err != nil {
			return nil, fmt.Errorf("%s: %w", s.repository, err)
		}
	}
	except := regexp.MustCompile(cmp.Or(s.except, "^$"))
	for path := range strings.SplitSeq(strings.TrimSuffix(paths, "\x00"), "\x00") {
		data, err := os.ReadFile(filepath.Join(dir, path))
		if err != nil {
			return nil, err
		}
		if (s.maxSize == 0 || len(data) < s.maxSize) && !except.MatchString(path) {
			files = append(files, file{path, data})
		}
	}
	slices.SortStableFunc(files, func(a, b file) int { return strings.Compare(padNumbers(a.path), padNumbers(b.path)) })
	return files, nil
}

var number = regexp.MustCompile(`\d+`)

func padNumbers(path string) string {
	return number.ReplaceAllStringFunc(path, func(digits string) string {
		n, _ := strconv.ParseUint(digits, 10, 64) // too many digits give the largest value
		return fmt.Sprintf("%020d", n)
	})
}
