package profile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var sample = Choices{Kernels: map[string]string{"Rank1": "avx2"}, Settings: map[string]int{"batch_width": 32}}

func write(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "host.json")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReadsWhatItOrAnEditorWrote(t *testing.T) {
	own := string(Format("some CPU", sample))
	for _, text := range []string{own, "\ufeff" + strings.ReplaceAll(own, "\n", "\r\n"), "\n" + strings.ReplaceAll(own, "\n", "")} {
		path := write(t, text)
		if p, err := Read(path); err != nil || p.CPU != "some CPU" || !p.Equal(sample) || !IsAt(path) {
			t.Errorf("%q: got %+v and %v", text, p, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	const start = `{"wavetop_profile": 1, "cpu": "x",` + "\n"
	for _, c := range []struct {
		text, cause string
		meant       bool // as a profile
	}{
		{"", "empty", false},
		{"\xff\xfe{\x00}\x00", "UTF-16", false},
		{"hello", "not valid JSON: line 1", false},
		{"[]", "wrong kind: array", false},
		{"null", "not a profile", false},
		{`{"cpu": "x"}`, "not a profile", false},
		{`{"wavetop_profile": -1}`, "not a profile", true},
		{`{"wavetop_profile": 1}`, `no "cpu"`, true},
		{`{"wavetop_profile": 2, "cpu": {}, "more": 1}`, "has version 2", true},
		{start, "not valid JSON", true},
		{start + `"kernels": {}} {}`, "not valid JSON: line 2", true},
		{start + `"setings": {}}`, `unknown member "setings"`, true},
		{start + `"Settings": {}}`, `unknown member "Settings"`, true},
		{start + `"settings": {}, "settings": {}}`, `"settings" twice`, true},
		{start + `"settings": {"batch_width": 999, "batch_width": 8}}`, `"batch_width" twice`, true},
		{start + `"kernels": null}`, `"kernels" is null`, true},
		{start + `"settings": {"batch_width": "8"}}`, "line 2 has a value of the wrong kind: string; each setting is a whole number", true},
		{start + `"settings": {"batch_width": 1e30}}`, "wrong kind: number 1e30", true},
		{start + `"settings": {"scan_prefetch": null}}`, "null", true},
		{start + `"kernels": {}}` + strings.Repeat(" ", maxBytes), "at most 65536", false},
	} {
		path := write(t, c.text)
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), c.cause) || IsAt(path) != c.meant {
			t.Errorf("%.80q: got %v and IsAt %t, want %q", c.text, err, IsAt(path), c.cause)
		}
	}
	if _, err := Read(t.TempDir()); err == nil || err.Error() != "it is a folder" {
		t.Errorf("a folder: got %v", err)
	}
}

func TestWithLeavesBothAlone(t *testing.T) {
	both := sample.With(Choices{Settings: map[string]int{"batch_width": 1}})
	if both.Settings["batch_width"] != 1 || both.Kernels["Rank1"] != "avx2" || sample.Settings["batch_width"] != 32 {
		t.Errorf("got %v from %v", both, sample)
	}
}
