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
	"github.com/wavetop/wavetop/bench/internal/measure"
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

func scale(s *session, r *report) error {
	memory := pick(s, "4G", "256M")
	return s.eachSite(func(at site, c *corpus.Collection) error {
		t, first := newTable("text", "ns a byte", "over the first", "peak resident memory", "planted patterns answered exactly"), 0.0
		p := planter{site: at, rng: rand.New(rand.NewPCG(1, 1))}
		for written := 1; written <= s.copies; written++ {
			if err := p.addCopy(c); err != nil {
				return err
			}
			if written > 1 && written < s.copies {
				continue
			}
			s.progress("%s: indexing %d MB", c.Name, p.bytes/1e6)
			index := at.indexCommand("--memory", memory)
			// A child inherits this process's peak memory, which Peak resets.
			seconds, _, err := measure.Peak(func() error {
				_, err := output(index)
				return err
			})
			if err != nil {
				return err
			}
			nanos := 1e9 * seconds / float64(p.bytes)
			checked, err := p.check()
			if err != nil {
				return err
			}
			first = cmp.Or(first, nanos)
			t.row(figure(float64(p.bytes)/1e6)+" MB", figure(nanos), times(nanos/first), peakMemory(index.ProcessState), whole(checked))
		}
		r.table(fmt.Sprintf("`wavetop index --memory %s` on copies of %s with their letters permuted. The target is 1.5× at most, within the memory.", memory, plain(c.Name)), t)
		return nil
	})
}

// check returns how many patterns have been planted at all.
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
			got, err := output(exec.Command(p.wavetop, "top", "--no-verify", p.index, plant(i), "-k", fmt.Sprint(k)))
			if err != nil {
				return 0, err
			}
			if got != want.String() {
				return 0, fmt.Errorf("the top %d for %q are wrong", k, plant(i))
			}
		}
		checked++
	}
	return checked, nil
}
