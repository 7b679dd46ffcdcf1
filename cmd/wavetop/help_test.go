package main

import (
	"os"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../docs/cli.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, cmd := range newRoot(newConsole()).Commands() {
		usage := "wavetop " + cmd.Name()
		if !strings.Contains(cmd.Example, usage) || !strings.Contains(string(manual), usage) {
			t.Errorf("%s lacks an example or its place in the manual", usage)
		}
		check := func(flag *pflag.Flag) {
			if !strings.Contains(string(manual), "--"+flag.Name) {
				t.Errorf("the manual lacks %s --%s", usage, flag.Name)
			}
		}
		cmd.Flags().VisitAll(check)
		cmd.InheritedFlags().VisitAll(check)
	}
}
