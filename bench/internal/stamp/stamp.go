// Package stamp records what a figure was measured on, and with which code.
package stamp

import (
	"crypto/sha256"
	"fmt"
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"github.com/wavetop/wavetop/bench/internal/process"
	"github.com/wavetop/wavetop/dispatch"
)

// Module is the path of the module that is measured.
const Module = "github.com/wavetop/wavetop"

// Unknown stands for the commit outside a checkout, or without git.
const Unknown = "unknown"

// A Stamp describes the machine and the code. Figures with equal stamps belong together.
type Stamp struct {
	CPU   string
	Cores int
	Tier  string
	Go    string

	Commit string // abbreviated, or Unknown
	// Changes is a digest of the code that is not committed, and empty for a clean tree.
	// Of a file that git does not track, only the name counts.
	Changes string
}

// Take describes this process and the checkout that the current folder is in.
// It asks git, since "go run" puts no commit into a program.
func Take() Stamp {
	s := Stamp{
		CPU:   fmt.Sprintf("%s (family %d)", cpuid.CPU.BrandName, cpuid.CPU.Family),
		Cores: runtime.NumCPU(), Tier: dispatch.Current().Tier, Go: runtime.Version(), Commit: Unknown,
	}
	if cpuid.CPU.BrandName == "" {
		s.CPU = runtime.GOARCH
	}
	if root := Root(); root != "" {
		s.Commit, s.Changes = describe(root)
	}
	return s
}

// Root returns the folder of Module, or "" if the current folder does not lead to it.
func Root() string {
	root, err := process.Line("go", "list", "-m", "-f", "{{.Dir}}", Module)
	if err != nil {
		return ""
	}
	return root
}

// code is the pathspec of what can change a figure. Publishing one leaves it as it is.
var code = []string{"--", ".", ":!*.md", ":!docs", ":!bench/results"}

// describe returns the Commit and the Changes of the checkout at root.
func describe(root string) (commit, changes string) {
	git := func(args ...string) (string, error) {
		return process.Line("git", append([]string{"-C", root}, args...)...)
	}
	// If git prints a prefix line too, root is not the top of a repository: the source was unpacked inside
	// another one, whose commit says nothing about it.
	commit, err := git("rev-parse", "--show-prefix", "--short=12", "HEAD")
	if err != nil || strings.Contains(commit, "\n") {
		return Unknown, ""
	}
	status, statusErr := git(append([]string{"status", "--porcelain"}, code...)...)
	diff, diffErr := git(append([]string{"diff", "--no-ext-diff", "HEAD"}, code...)...)
	if statusErr != nil || diffErr != nil {
		return Unknown, ""
	}
	if status != "" {
		changes = fmt.Sprintf("%.4x", sha256.Sum256([]byte(status+diff)))
	}
	return commit, changes
}

// Dirty reports whether the code differs from the commit.
func (s Stamp) Dirty() bool { return s.Changes != "" }

// Revision returns the commit, with "-dirty-" and the changes if there are any.
func (s Stamp) Revision() string {
	if s.Dirty() {
		return s.Commit + "-dirty-" + s.Changes
	}
	return s.Commit
}

// Machine describes the CPU and the Go version on one line.
func (s Stamp) Machine() string {
	return fmt.Sprintf("%s, %d cores, tier %s, %s", s.CPU, s.Cores, s.Tier, s.Go)
}

// String gives all the fields on one line.
func (s Stamp) String() string {
	return s.Machine() + ", commit " + s.Revision()
}
