package container

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"github.com/edsrzf/mmap-go"
	"github.com/zeebo/xxh3"

	"github.com/wavetop/wavetop/internal/store/codec"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func randomBytes(n int) []byte {
	b := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{byte(n)}).Read(b)
	return b
}

// save writes sections named "0", "1" and so on, and returns the file's bytes.
func save(tb testing.TB, path string, sections ...[]byte) []byte {
	tb.Helper()
	w, err := Create(tb.Context(), path)
	must(tb, err)
	defer w.Abort()
	for i, data := range sections {
		must(tb, w.addBytes(strconv.Itoa(i), data))
	}
	must(tb, w.Commit())
	file, err := os.ReadFile(path)
	must(tb, err)
	return file
}

func tempPath(tb testing.TB) string { return filepath.Join(tb.TempDir(), "x.wtop") }

func cannotMap(*os.File, int) (mmap.MMap, error) { return nil, errors.ErrUnsupported }

// wantError demands one line that names path and wraps cause.
func wantError(t *testing.T, err error, path string, cause error) {
	t.Helper()
	if !errors.Is(err, cause) || !strings.Contains(err.Error(), strconv.Quote(path)) || strings.Contains(err.Error(), "\n") {
		t.Fatalf("got error %v, want one that names the file and says %q", err, cause)
	}
}

func wantRefusal(t *testing.T, path string, file []byte, opts Options, cause error) {
	t.Helper()
	must(t, os.WriteFile(path, file, 0o600))
	for _, mapFile := range []mapper{mapReadOnly, cannotMap} {
		_, err := open(path, opts, mapFile)
		wantError(t, err, path, cause)
	}
}

func TestSectionsComeBack(t *testing.T) {
	path := tempPath(t)
	for _, sizes := range [][]int{
		{}, {0}, {1, 0, 127, 128, 129}, {blockSize - headerSize}, {blockSize - headerSize + 1},
		{writeSize - headerSize}, {writeSize - headerSize - 1, 0}, {5, 2*writeSize + 77, blockSize},
	} {
		var sections [][]byte
		var names []string
		for i, size := range sizes {
			sections, names = append(sections, randomBytes(size)), append(names, strconv.Itoa(i))
		}
		file := save(t, path, sections...)
		for _, mapFile := range []mapper{mapReadOnly, cannotMap} {
			f, err := open(path, Options{}, mapFile)
			must(t, err)
			if _, found := f.Section("absent"); found || !slices.Equal(f.Names(), names) || len(f.data) != len(file) {
				t.Errorf("%v: %d bytes, sections %q", sizes, len(f.data), f.Names())
			}
			for i, want := range sections {
				got, found := f.Section(names[i])
				if !found || !bytes.Equal(got, want) || len(got) > 0 && uintptr(unsafe.Pointer(&got[0]))%alignment != 0 {
					t.Errorf("%v: section %d is wrong or not aligned", sizes, i)
				}
			}
			must(t, f.Close())
			must(t, f.Close())
		}
	}
}

// The expected file is put together from docs/format.md, without the package's help.
func TestBytesFollowTheSpecification(t *testing.T) {
	words := func(b []byte, values ...uint64) []byte {
		for _, v := range values {
			b = binary.LittleEndian.AppendUint64(b, v)
		}
		return b
	}
	data := randomBytes(1 << 18)
	body := slices.Concat([]byte("abc"), make([]byte, 125), data)
	firstBlock := 1<<18 - 128
	tail := words(nil, 2, 1, '0', 128, 3, 1, '1', 256, 1<<18, 2, xxh3.Hash(body[:firstBlock]), xxh3.Hash(body[firstBlock:]))
	end := uint64(128 + len(body))
	head := words([]byte{0x89, 'W', 'T', 'O', 'P', 13, 10, 26}, 2, end, end+uint64(len(tail)), xxh3.Hash(tail))
	head = append(head, make([]byte, 80)...)
	head = words(head, xxh3.Hash(head))
	if !bytes.Equal(save(t, tempPath(t), []byte("abc"), data), slices.Concat(head, body, tail)) {
		t.Fatal("the file differs from its specification")
	}
}

func TestEveryAlteredByteIsNoticed(t *testing.T) {
	path := tempPath(t)
	file := save(t, path, []byte("one"), []byte("two"))
	for i := range file {
		cause := ErrDamaged
		if i < versionAt {
			cause = ErrForeign
		} else if i < versionAt+8 {
			cause = ErrNewer
		}
		file[i] ^= 4
		inBody := i >= headerSize && i < headerSize+2*alignment
		wantRefusal(t, path, file, Options{SkipVerify: !inBody}, cause)
		if inBody {
			f, err := Open(path, Options{SkipVerify: true})
			must(t, err)
			must(t, f.Close())
		}
		file[i] ^= 4
	}
}

func TestEveryBlockIsChecked(t *testing.T) {
	const blocks = 18
	file := save(t, tempPath(t), make([]byte, blocks*blockSize-headerSize))
	for block := range blocks {
		lo := max(block*blockSize, headerSize)
		for _, i := range []int{lo, (block+1)*blockSize - 1} {
			file[i]++
			_, err := parse(file, Options{})
			if !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), fmt.Sprintf("offset %d ", lo)) {
				t.Fatalf("byte %d altered: %v", i, err)
			}
			file[i]--
		}
	}
}

func TestWrongLengthsAreRefused(t *testing.T) {
	path := tempPath(t)
	file := save(t, path, []byte("one"))
	trusting := Options{SkipVerify: true}
	wantRefusal(t, path, nil, trusting, ErrEmpty)
	for n := 1; n < len(file); n++ {
		wantRefusal(t, path, file[:n], trusting, ErrTruncated)
	}
	wantRefusal(t, path, append(file, 0), trusting, ErrDamaged)
}

func TestOtherPathsAreRefused(t *testing.T) {
	folder := t.TempDir()
	text := filepath.Join(folder, "text")
	must(t, os.WriteFile(text, []byte("plain text"), 0o600))
	for path, cause := range map[string]error{
		folder: ErrNotRegular, text: ErrForeign, filepath.Join(folder, "absent"): fs.ErrNotExist,
	} {
		_, err := Open(path, Options{})
		wantError(t, err, path, cause)
		if HasMagic(path) {
			t.Errorf("%s has the magic", path)
		}
	}
	if save(t, text); !HasMagic(text) {
		t.Error("a container lacks the magic")
	}
}

func TestFileWithoutRoomToMapIsNotRead(t *testing.T) {
	path := tempPath(t)
	save(t, path)
	_, err := open(path, Options{}, func(*os.File, int) (mmap.MMap, error) { return nil, syscall.ENOMEM })
	wantError(t, err, path, syscall.ENOMEM)
}

type numbers []uint32

func (n numbers) Encode(w *codec.Writer) { codec.PutArray(w, n) }

func TestDecode(t *testing.T) {
	path := tempPath(t)
	want := slices.Repeat(numbers{1, 2, 1 << 31}, 500)
	w, err := Create(t.Context(), path)
	must(t, err)
	must(t, w.Add("numbers", want))
	must(t, w.Commit())
	f, err := Open(path, Options{})
	must(t, err)

	var got numbers
	must(t, f.Decode("numbers", func(r *codec.Reader) { got = codec.Array[uint32](r) }))
	if !slices.Equal(got, want) {
		t.Error("the numbers changed")
	}
	wantError(t, f.Decode("absent", func(*codec.Reader) {}), path, ErrDamaged)
	wantError(t, f.Decode("numbers", func(r *codec.Reader) { r.Int() }), path, ErrDamaged)
	wantError(t, f.Decode("numbers", func(r *codec.Reader) { codec.Array[uint64](r) }), path, ErrDamaged)

	must(t, f.Close())
	wantPanic(t, func() { f.Section("numbers") })
}

func wantPanic(t *testing.T, mistake func()) {
	t.Helper()
	defer func() {
		if message, _ := recover().(string); !strings.HasPrefix(message, "container: ") {
			t.Errorf("got panic %q, want one of this package", message)
		}
	}()
	mistake()
}

// BenchmarkOpen opens and closes a file that is in the page cache.
func BenchmarkOpen(b *testing.B) {
	path := tempPath(b)
	save(b, path, randomBytes(450_000_000))
	for _, opts := range []Options{{}, {SkipVerify: true}} {
		b.Run(fmt.Sprintf("SkipVerify=%t", opts.SkipVerify), func(b *testing.B) {
			for b.Loop() {
				f, err := Open(path, opts)
				must(b, err)
				must(b, f.Close())
			}
		})
	}
}
