package container

import (
	"bytes"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/zeebo/xxh3"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// parse is Open for a file in memory.
func parse(file []byte, opts Options) (*File, error) {
	h, err := parseHeader(file[:min(len(file), headerSize)], uint64(len(file)))
	if err != nil {
		return nil, err
	}
	f := &File{data: file}
	return f, f.index(bytes.NewReader(file), h, opts)
}

// forge puts a header with valid checksums before rest, whatever that holds.
func forge(rest []byte, tableOffset uint64) []byte {
	file := append(make([]byte, headerSize), rest...)
	size := uint64(len(file))
	copy(file, header{Version, tableOffset, size, xxh3.Hash(file[min(tableOffset, size):])}.marshal())
	return file
}

func TestNonsenseTablesAreRefused(t *testing.T) {
	const end = headerSize + alignment
	sums := []uint64{0}
	for want, nonsense := range map[string]table{
		"":                  {[]section{{"a", headerSize, 5}}, sums},
		"empty or too long": {[]section{{"", headerSize, 5}}, sums},
		"out of place":      {[]section{{"a", headerSize, math.MaxUint64}}, sums},
		"section is out":    {[]section{{"a", headerSize, 5}, {"b", headerSize, 5}}, sums},
		"do not fill":       {nil, sums},
		"do not cover":      {[]section{{"a", headerSize, 5}}, nil},
		"two sections":      {[]section{{"a", headerSize, 0}, {"a", headerSize, 5}}, sums},
	} {
		rest := bytes.NewBuffer(make([]byte, alignment))
		_, err := codec.Write(rest, &nonsense)
		must(t, err)
		_, err = parse(forge(rest.Bytes(), end), Options{SkipVerify: true})
		if want == "" {
			must(t, err)
		} else if !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	file := save(f, tempPath(f), []byte("one"), nil, []byte("three"))
	f.Add(file[headerSize:], uint64(headerSize+2*alignment))
	f.Add(file, uint64(math.MaxUint64))
	f.Fuzz(func(t *testing.T, data []byte, tableOffset uint64) {
		for _, file := range [][]byte{data, forge(data, tableOffset)} {
			_, verifyErr := parse(file, Options{})
			parsed, err := parse(file, Options{SkipVerify: true})
			if err != nil {
				if verifyErr == nil || verifyErr.Error() != err.Error() {
					t.Fatalf("error %v without checksums, %v with them", err, verifyErr)
				}
				continue
			}
			total := headerSize
			for _, name := range parsed.Names() {
				section, found := parsed.Section(name)
				if total += len(section); !found || total > len(file) {
					t.Fatalf("section %q is missing or overlaps another", name)
				}
			}
		}
	})
}
