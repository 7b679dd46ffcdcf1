// Package profile reads and writes the files that "wavetop tune" makes.
// docs/tuning.md specifies them.
package profile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Variable is the environment variable that names the profile to use.
const Variable = "WAVETOP_PROFILE"

// Version is the newest version of the format, and the one that is written.
const Version = 1

// Choices are the versions and settings that are to differ from the defaults. The zero value has none.
type Choices struct {
	Kernels  map[string]string `json:"kernels"` // from a kernel's name to its version's
	Settings map[string]int    `json:"settings"`
}

// None returns no choices, in maps that can be written to.
func None() Choices { return Choices{map[string]string{}, map[string]int{}} }

// Empty reports whether there are no choices.
func (c Choices) Empty() bool { return len(c.Kernels)+len(c.Settings) == 0 }

// With returns new choices, in which later overrules c. Their maps are not nil.
func (c Choices) With(later Choices) Choices {
	both := None()
	for _, each := range []Choices{c, later} {
		maps.Copy(both.Kernels, each.Kernels)
		maps.Copy(both.Settings, each.Settings)
	}
	return both
}

// Equal reports whether both hold the same choices.
func (c Choices) Equal(other Choices) bool {
	return maps.Equal(c.Kernels, other.Kernels) && maps.Equal(c.Settings, other.Settings)
}

// A Profile is the choices for one model of CPU.
type Profile struct {
	header
	CPU string `json:"cpu"`
	Choices
}

// The header is the one member that every version of the format has.
type header struct {
	Version int `json:"wavetop_profile"`
}

// Format returns the text of a profile.
func Format(cpu string, c Choices) []byte {
	text, _ := json.MarshalIndent(Profile{header{Version}, cpu, None().With(c)}, "", "  ") // strings and integers cannot fail
	return append(text, '\n')
}

// Parse checks the form of a profile, but not the names and numbers in it.
func Parse(text []byte) (Profile, error) {
	if bytes.IndexByte(text, 0) >= 0 {
		return Profile{}, errors.New("it is binary or UTF-16, and a profile is UTF-8 text")
	}
	text = withoutBOM(text)
	var p Profile
	switch err := json.Unmarshal(text, &p.header); {
	case err != nil:
		return Profile{}, explain(text, err)
	case p.Version < 1:
		return Profile{}, errors.New(`it is not a profile: "wavetop_profile" must give its version`)
	case p.Version > Version:
		return Profile{}, fmt.Errorf("it has version %d, and this release reads up to version %d", p.Version, Version)
	}
	if err := checkMembers(text, "wavetop_profile", "cpu", "kernels", "settings"); err != nil {
		return Profile{}, err
	}
	if err := json.Unmarshal(text, &p); err != nil {
		return Profile{}, explain(text, err)
	}
	if p.CPU == "" {
		return Profile{}, errors.New(`it has no "cpu"`)
	}
	return p, nil
}

// checkMembers refuses what encoding/json lets pass: a null, a repeated name, and a name
// that is not exactly one of known. The objects one level down are checked too, but there
// any name is allowed.
func checkMembers(object []byte, known ...string) error {
	d, seen := json.NewDecoder(bytes.NewReader(object)), map[string]bool{}
	_, err := d.Token() // the brace
	for err == nil && d.More() {
		var value json.RawMessage
		token, _ := d.Token() // Decode repeats an error
		name, _ := token.(string)
		switch err = d.Decode(&value); {
		case err != nil:
		case known != nil && !slices.Contains(known, name):
			err = fmt.Errorf("it has an unknown member %q", name)
		case seen[name]:
			err = fmt.Errorf("it has %q twice", name)
		case string(value) == "null":
			err = fmt.Errorf("%q is null", name)
		case known != nil && value[0] == '{':
			err = checkMembers(value)
		}
		seen[name] = true
	}
	return err
}

// withoutBOM drops the byte-order mark that some editors add.
func withoutBOM(text []byte) []byte { return bytes.TrimPrefix(text, []byte("\ufeff")) }

// explain rewords a decoding error in terms of the file, not of Go's types.
func explain(text []byte, err error) error {
	line := func(offset int64) int {
		return 1 + bytes.Count(text[:min(max(offset-1, 0), int64(len(text)))], []byte("\n"))
	}
	var syntax *json.SyntaxError
	if errors.As(err, &syntax) {
		return fmt.Errorf("it is not valid JSON: line %d: %w", line(syntax.Offset), err)
	}
	var mismatch *json.UnmarshalTypeError
	if errors.As(err, &mismatch) {
		hint := ""
		if strings.Contains(mismatch.Field, "settings") {
			hint = "; each setting is a whole number"
		}
		return fmt.Errorf("line %d has a value of the wrong kind: %s%s", line(mismatch.Offset), mismatch.Value, hint)
	}
	return err
}
