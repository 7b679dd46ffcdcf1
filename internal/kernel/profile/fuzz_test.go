package profile

import "testing"

// Whatever is accepted as a profile means the same once it is written again.
func FuzzProfile(f *testing.F) {
	f.Add(Format("some CPU", sample))
	f.Add([]byte("\ufeff" + `{"wavetop_profile":1,"cpu":"\u00e9","kernels":{"a":"b","a":null},"settings":{"c":1e2}}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		p, err := Parse(text)
		if err != nil {
			return
		}
		if p.Version < 1 || p.Version > Version || p.CPU == "" {
			t.Fatalf("accepted %+v", p)
		}
		if again, err := Parse(Format(p.CPU, p.Choices)); err != nil || again.CPU != p.CPU || !again.Equal(p.Choices) {
			t.Fatalf("%+v comes back as %+v, %v", p, again, err)
		}
	})
}
