package results

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOpenRefusesOtherFiles(t *testing.T) {
	header := string(csvLine(columns))
	for text, want := range map[string]string{
		"name,age\n":                        "does not hold results",
		"no line end":                       "does not hold results",
		header + "a,b\n":                    "wrong number of fields",
		header + "a,top,,,,,,3,1,NaN,,,,\n": `line 2: "NaN" is no value for bits`,
	} {
		path := filepath.Join(t.TempDir(), "results.csv")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	for path, want := range map[string]string{
		"唐诗 <1>": "唐诗 <1>", "=1+1": "./=1+1", "a\nb\x1b[0m": `a\nb\x1b[0m`, `a\nb`: `a\\nb`, "\xff\ufffe\u202e": `\xff\ufffe\u202e`,
	} {
		if got := CollectionName(path); got != want {
			t.Errorf("Name(%q) = %s, want %s", path, got, want)
		}
	}
}
