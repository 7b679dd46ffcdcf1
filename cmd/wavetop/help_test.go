package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	pages, _ := filepath.Glob(repository + "docs/*.md")
	manual := ""
	for _, page := range pages {
		manual += readFile(t, "docs/"+filepath.Base(page))
	}
	for _, cmd := range newRootCommand(newConsole()).Commands() {
		usage := "wavetop " + cmd.Name()
		if !strings.Contains(cmd.Example, usage) || !strings.Contains(manual, usage) {
			t.Errorf("%s lacks an example or its place in the manual", usage)
		}
		check := func(flag *pflag.Flag) {
			if !strings.Contains(manual, "--"+flag.Name) {
				t.Errorf("the manual lacks %s --%s", usage, flag.Name)
			}
		}
		cmd.Flags().VisitAll(check)
		cmd.InheritedFlags().VisitAll(check)
	}
}
