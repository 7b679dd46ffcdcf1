//go:build unix

package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestMergesAtOnceAllTakeEffect(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", `
		wavetop index -q . -o all.wtop
		for i in 1 2 3 4 5 6; do echo $i >$i; wavetop index -q $i -o $i.wtop; done
		for i in 1 2 3 4 5 6; do wavetop merge -q all.wtop $i.wtop -o all.wtop & done
		wait
		wavetop ls all.wtop | sort`)
	cmd.Dir = t.TempDir()
	if out, err := cmd.Output(); err != nil || strings.Join(strings.Fields(string(out)), "") != "123456" {
		t.Errorf("the index has %q: %v", out, err)
	}
}
