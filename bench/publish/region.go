package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/bench/internal/markdown"
)

// A region is the lines of a page from
//
//	<!-- results NAME table="RE" rows="RE" columns="RE" -->
//
// to <!-- end -->. It holds tables of the report bench/results/NAME.md, and then a line that says where they
// were measured. Each attribute is an optional regular expression. It keeps the tables whose caption or
// titles match, the rows that match, and after the first column those whose title matches.
var (
	opening   = regexp.MustCompile(`^<!-- results ([\w-]+)((?: (?:table|rows|columns)="[^"]*")*) -->\n$`)
	attribute = regexp.MustCompile(`(\w+)="([^"]*)"`)
)

const closing = "<!-- end -->\n"

// fillRegions returns the text of a page with its regions made anew.
func fillRegions(root, page, text string) (string, error) {
	var out strings.Builder
	inside := false
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "<!-- results") {
			parts := opening.FindStringSubmatch(line)
			if parts == nil || inside {
				return "", fmt.Errorf("%q is malformed, or inside a region", line)
			}
			body, err := region(root, page, parts[1], parts[2])
			if err != nil {
				return "", fmt.Errorf("%s: %w", strings.TrimSpace(line), err)
			}
			out.WriteString(line + body)
			inside = true
		}
		if inside = inside && line != closing; !inside {
			out.WriteString(line)
		}
	}
	if inside {
		return "", fmt.Errorf("a region lacks its %q", closing)
	}
	return out.String(), nil
}

// region returns the lines between a region's marks.
func region(root, page, name, attributes string) (string, error) {
	all := regexp.MustCompile("")
	keep := map[string]*regexp.Regexp{"table": all, "rows": all, "columns": all}
	for _, a := range attribute.FindAllStringSubmatch(attributes, -1) {
		var err error
		if keep[a[1]], err = regexp.Compile(a[2]); err != nil {
			return "", err
		}
	}
	path := filepath.Join(resultsFolder, name+".md")
	report, err := os.ReadFile(filepath.Join(root, path))
	if err != nil {
		return "", err
	}
	var body string
	paragraphs := strings.Split(string(report), "\n\n")
	for i, paragraph := range paragraphs[1:] {
		caption, t := paragraphs[i], markdown.ParseTable(paragraph)
		if t == nil || !slices.ContainsFunc(append([]string{caption}, (*t)[0]...), keep["table"].MatchString) {
			continue
		}
		if t = narrow(t, keep["rows"], keep["columns"]); len(*t) < 2 || len((*t)[0]) < 2 {
			return "", errors.New("no row or no column matches")
		}
		body += t.String() + "\n"
	}
	if body == "" {
		return "", errors.New("no table matches")
	}
	link, err := filepath.Rel(filepath.Dir(page), path)
	return body + source(name, filepath.ToSlash(link), paragraphs[1]), err
}

// narrow returns the rows and the columns of t that match. The titles and the first column always stay.
func narrow(t *markdown.Table, rows, columns *regexp.Regexp) *markdown.Table {
	kept := new(markdown.Table)
	for i, row := range *t {
		if i > 0 && !rows.MatchString(strings.Join(row, " ")) {
			continue
		}
		var cells []string
		for column, title := range (*t)[0] {
			if column == 0 || columns.MatchString(title) {
				cells = append(cells, row[column])
			}
		}
		kept.AddRow(cells...)
	}
	return kept
}

// source links to a report, and names its CPU. heading is the paragraph that has the report's stamp.
func source(name, link, heading string) string {
	cpu, _, _ := strings.Cut(heading, ",")
	line := fmt.Sprintf("[%s](%s), on %s.", name, link, cpu)
	if strings.Contains(heading, "\n"+markdown.QuickRun) {
		line += " **A quick run on small inputs: these figures mean nothing.**"
	}
	return line + "\n"
}
