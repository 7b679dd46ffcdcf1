// Package markdown writes the tables in which the benchmarks report.
package markdown

import (
	"regexp"
	"strings"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/topk"
)

// QuickRun starts the line below a report's stamp if its inputs were too small to mean anything.
const QuickRun = "Quick run"

var markup = regexp.MustCompile("[\\\\`*_|<>\\[\\]&~!$]")

// Escape keeps a user's text on one line, and from being read as markup.
func Escape(text string) string { return markup.ReplaceAllString(escape.Line(text), `\$0`) }

// Code marks text as code. It must hold no backquote.
func Code(text string) string { return "`" + text + "`" }

// PresetName returns the name of a preset as the docs write it, with a capital.
func PresetName(p topk.Preset) string { return strings.ToUpper(p.String()[:1]) + p.String()[1:] }
