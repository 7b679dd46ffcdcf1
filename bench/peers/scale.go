package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/process"
	"github.com/wavetop/wavetop/topk"
)

const plantedPatterns = 20

// plantedPattern returns a pattern that no collection holds by chance.
func plantedPattern(i int) string { return fmt.Sprintf("<<planted %d \u2698>>", i) }

// A planter writes copies of a collection into a work folder. Each copy has its letters permuted in
// another way, so that the whole is no more repetitive than one copy. It plants known patterns in random
// documents, and so knows the right answers without scanning the text.
type planter struct {
	workFolder
	rng       *rand.Rand
	documents int
	bytes     int64
	planted   [plantedPatterns][]topk.Hit // where each pattern was planted, and how often
}

func (p *planter) addCopy(c *corpus.Collection) error {
	letters := p.rng.Perm(26)
	for _, doc := range c.Docs {
		text := bytes.Clone(doc.Text)
		for i, b := range text {
			if 'a' <= b && b <= 'z' {
				text[i] = 'a' + byte(letters[b-'a'])
			}
		}
		// Patterns differ in how many documents hold them, down to a few.
		if i := p.rng.IntN(plantedPatterns); p.rng.IntN(1<<(i/3)) == 0 {
			hit := topk.Hit{Doc: p.documents, Freq: 1 + p.rng.IntN(9)}
			text = slices.Insert(text, p.rng.IntN(len(text)+1), []byte(strings.Repeat(plantedPattern(i), hit.Freq))...)
			p.planted[i] = append(p.planted[i], hit)
		}
		if err := p.write(p.documents, text); err != nil {
			return err
		}
		p.documents, p.bytes = p.documents+1, p.bytes+int64(len(text))
	}
	return nil
}

// runScale indexes one copy of a collection, and then many, within a fixed budget of memory.
func runScale(s *suite, r *report) error {
	memory := fullOrQuick(s, "4G", "256M")
	return s.eachWorkFolder(func(folder workFolder, c *corpus.Collection) error {
		t, first := markdown.NewTable("text", "ns a byte", "over the first", "peak resident memory", "planted patterns answered exactly"), 0.0
		p := planter{workFolder: folder, rng: rand.New(rand.NewPCG(1, 1))}
		for written := 1; written <= s.copies; written++ {
			if err := p.addCopy(c); err != nil {
				return err
			}
			if written > 1 && written < s.copies {
				continue
			}
			s.progress("%s: indexing %d MB", c.Name, p.bytes/1e6)
			index := folder.indexCommand("--memory", memory)
			// On Linux a child inherits this process's peak memory, which CostOf resets.
			cost, err := measure.CostOf(func() error {
				_, err := process.Output(index)
				return err
			})
			if err != nil {
				return err
			}
			nanos := 1e9 * cost.Seconds / float64(p.bytes)
			checked, err := p.check()
			if err != nil {
				return err
			}
			first = cmp.Or(first, nanos)
			t.AddRow(rounded(float64(p.bytes)/1e6)+" MB", rounded(nanos), factor(nanos/first), peakMemory(index.ProcessState), integer(checked))
		}
		r.table(fmt.Sprintf("`wavetop index --memory %s` on copies of %s with their letters permuted. The target is 1.5× at most, within the memory.",
			memory, markdown.Escape(c.Name)), t)
		return nil
	})
}

// check asks the command for each pattern that was planted anywhere, and fails on a wrong answer. It
// returns the number of those patterns.
func (p *planter) check() (checked int, err error) {
	for i, hits := range p.planted {
		if len(hits) == 0 {
			continue
		}
		slices.SortFunc(hits, func(a, b topk.Hit) int { return cmp.Or(b.Freq-a.Freq, a.Doc-b.Doc) })
		for _, k := range []int{10, len(hits)} {
			var want strings.Builder
			for _, hit := range hits[:min(k, len(hits))] {
				fmt.Fprintf(&want, "%d\t%s\n", hit.Freq, p.path(hit.Doc))
			}
			got, err := process.Output(exec.Command(p.wavetop, "top", "--no-verify", p.index, plantedPattern(i), "-k", fmt.Sprint(k)))
			if err != nil {
				return 0, err
			}
			if got != want.String() {
				return 0, fmt.Errorf("the top %d for %q are wrong", k, plantedPattern(i))
			}
		}
		checked++
	}
	return checked, nil
}
