package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/topk"
)

const plantedPatterns = 20

// plant returns a pattern that no collection holds by chance.
func plant(i int) string { return fmt.Sprintf("<<planted %d \u2698>>", i) }

// A planter writes copies of a collection, each with its letters permuted in another
// way, so that the whole is no more repetitive than one copy.
type planter struct {
	site
	rng       *rand.Rand
	documents int
	bytes     int64
	planted   [plantedPatterns][]topk.Hit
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
			text = slices.Insert(text, p.rng.IntN(len(text)+1), []byte(strings.Repeat(plant(i), hit.Freq))...)
			p.planted[i] = append(p.planted[i], hit)
		}
		if err := p.write(p.documents, text); err != nil {
			return err
		}
		p.documents, p.bytes = p.documents+1, p.bytes+int64(len(text))
	}
	return nil
}

func (s site) scale(c *corpus.Collection, copies int, memory string) error {
	p := planter{site: s, rng: rand.New(rand.NewPCG(1, 1))}
	for written := 1; written <= copies; written++ {
		if err := p.addCopy(c); err != nil {
			return err
		}
		if written > 1 && written < copies {
			continue
		}
		index, start := s.indexCommand("--memory", memory), time.Now()
		if _, err := output(index); err != nil {
			return err
		}
		fmt.Printf("%d bytes under --memory %s: %.0f s, %.0f ns a byte, peak resident memory %s\n", p.bytes, memory,
			time.Since(start).Seconds(), float64(time.Since(start))/float64(p.bytes), peakMemory(index.ProcessState))
		if err := p.check(); err != nil {
			return err
		}
	}
	return nil
}

func (p *planter) check() error {
	checked := 0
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
			got, err := output(exec.Command(p.wavetop, "top", "--no-verify", p.index, plant(i), "-k", fmt.Sprint(k)))
			if err != nil {
				return err
			}
			if got != want.String() {
				return fmt.Errorf("the top %d for %q are wrong", k, plant(i))
			}
		}
		checked++
	}
	fmt.Printf("%d planted patterns answered exactly\n", checked)
	return nil
}
