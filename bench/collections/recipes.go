package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/internal/app/input"
)

var recipes = []recipe{
	{"proteins", "7e9f1bd04675ba596d2612764b174aee5847134ae22ddaa031489fad53fccb44", []source{
		{repository: "skinnider/CFdb-searches", commit: "1f84d40a997bfa8d8808a4e5cab9c201422976f3", glob: "data/fasta/filtered/*.fasta.gz", maxSize: 4 << 20},
		// E. coli is among those above.
		{repository: "cdanielmachado/carveme", commit: "227f1c029a5bd946a4ea9a6fd2cc5147ea6494db", glob: "carveme/data/benchmark/fasta/*.faa", except: "(?i)coli"},
		{repository: "tseemann/prokka", commit: "851237b56f876992fa523969c02da6a435e33844", glob: "db/kingdom/Archaea/sprot"},
	}, writeProteins},
	{"games", "90178a5f965d25f566a8bd851b832e0221e8249ba363e3adc006768178aaa0e3", []source{
		{repository: "godmoves/Standard_Computer_Go_Dataset", commit: "28d56a062c62575193b0ae936fbbacb5d40d9741", glob: "KGS_6d_190000/*", maxSize: 4 << 20},
	}, writeGames},
	{"pages", "eeed882abfe660f346e88565f17b7f963da3672955a83964243140141fc49fe8", []source{
		{repository: "jsonyeung/cmpt456-lucene-p1", commit: "f818b0395fe7167cec754bf79727cab15ffd5cb4", glob: "lucene/demo/data/wiki-small/en/articles/*"},
	}, writePages(140_000_000)},
	{"chinese", "6d0c66763d80fd7876c4e8dec60c861e5b353d4a4275e18e559fdad5d0eb9ebf", []source{
		{repository: "chinese-poetry/chinese-poetry", commit: poetryCommit, glob: "全唐诗/poet.tang.*.json"},
		{repository: "chinese-poetry/chinese-poetry", commit: poetryCommit, glob: "宋词/ci.song.*.json", except: `\D\.json$`},
	}, writePoems},
}

const poetryCommit = "99ebbef7e1345c0985c44b9fd96a3f9e776f117b"

// writeProteins joins FASTA files.
func writeProteins(out io.Writer, files []file) error {
	for _, f := range files {
		var in io.Reader = bytes.NewReader(f.data)
		if path.Ext(f.path) == ".gz" {
			var err error
			if in, err = gzip.NewReader(in); err != nil {
				return fmt.Errorf("%s: %w", f.path, err)
			}
		}
		// The last line of a file may lack its end.
		if _, err := io.Copy(out, io.MultiReader(in, strings.NewReader("\n"))); err != nil {
			return err
		}
	}
	return nil
}

// writeGames takes the game records out of archives.
func writeGames(out io.Writer, archives []file) error {
	var games []file
	for _, archive := range archives {
		opts := input.Options{Stdin: bytes.NewReader(archive.data)}
		err := input.Read(context.Background(), []string{input.Stdin}, opts, func(doc input.Document) error {
			if path.Ext(doc.Name) == ".sgf" {
				games = append(games, file{doc.Name, bytes.Clone(doc.Text)})
			}
			return nil
		})
		if err != nil {
			return fmt.Errorf("%s: %w", archive.path, err)
		}
	}
	return writeTar(out, "games/", games)
}

// writePages samples the pages: it takes them by the hashes of their paths, until the next would pass limit.
func writePages(limit int) func(io.Writer, []file) error {
	return func(out io.Writer, pages []file) error {
		slices.SortFunc(pages, func(a, b file) int {
			x, y := sha256.Sum256([]byte(a.path)), sha256.Sum256([]byte(b.path))
			return bytes.Compare(x[:], y[:])
		})
		taken := 0
		for size := 0; taken < len(pages) && size+len(pages[taken].data) <= limit; taken++ {
			size += len(pages[taken].data)
		}
		return writeTar(out, "pages/", pages[:taken])
	}
}

// writeTar puts files into one folder of an archive, under names that are not hidden.
func writeTar(out io.Writer, folder string, files []file) error {
	archive := tar.NewWriter(out)
	for _, f := range files {
		name := path.Base(f.path)
		if name[0] == '.' {
			name = "_" + name
		}
		if err := archive.WriteHeader(&tar.Header{Name: folder + name, Size: int64(len(f.data)), Mode: 0o644}); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return archive.Close()
}

// writePoems writes a line of JSON for each poem that has lines. Its text is the title or the tune, the
// author, and those lines.
func writePoems(out io.Writer, files []file) error {
	for _, f := range files {
		var poems []struct {
			Title, Rhythmic, Author string
			Paragraphs              []string
		}
		if err := json.Unmarshal(f.data, &poems); err != nil {
			return fmt.Errorf("%s: %w", f.path, err)
		}
		for i, poem := range poems {
			if len(poem.Paragraphs) == 0 {
				continue
			}
			text := strings.Join(append([]string{poem.Title + poem.Rhythmic, poem.Author}, poem.Paragraphs...), "\n")
			if err := json.NewEncoder(out).Encode(map[string]string{"id": fmt.Sprint(path.Base(f.path), "#", i), "text": text}); err != nil {
				return err
			}
		}
	}
	return nil
}
