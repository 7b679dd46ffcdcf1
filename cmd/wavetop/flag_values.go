package main

import (
	"encoding"
	"errors"
	"fmt"
	"strconv"
)

// A numberFlag is an int that is always decimal, where pflag's own would read 010 as 8. A number
// that is too large becomes the largest.
type numberFlag int

func (n *numberFlag) String() string { return strconv.Itoa(int(*n)) }
func (n *numberFlag) Type() string   { return "int" }

func (n *numberFlag) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return err
	}
	*n = numberFlag(value)
	return nil
}

// A textFlag is a flag for a value that parses itself.
type textFlag struct {
	value interface {
		fmt.Stringer
		encoding.TextUnmarshaler
	}
}

func (f textFlag) String() string        { return f.value.String() }
func (f textFlag) Set(text string) error { return f.value.UnmarshalText([]byte(text)) }
func (f textFlag) Type() string          { return "string" }

// enumNames returns the names of an enumeration's values, from first to the last that has a name.
func enumNames[T interface {
	~int
	encoding.TextMarshaler
}](first T) (names []string) {
	for value := first; ; value++ {
		name, err := value.MarshalText()
		if err != nil {
			return names
		}
		names = append(names, string(name))
	}
}

// colourFlag is the value of --color.
type colourFlag struct {
	console *console
	when    string
}

func (f *colourFlag) String() string { return f.when }
func (f *colourFlag) Type() string   { return "WHEN" }

func (f *colourFlag) Set(when string) error {
	switch f.when = when; when {
	case "auto":
	case "always", "never":
		f.console.screen.Colour, f.console.errScreen.Colour = when == "always", when == "always"
	default:
		return errors.New("choose auto, always or never")
	}
	return nil
}
