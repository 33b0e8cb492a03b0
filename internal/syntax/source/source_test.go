package source_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/semprop/semprop/internal/syntax/source"
)

func inUTF16(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			data = append(data, byte(unit>>8), byte(unit))
		} else {
			data = append(data, byte(unit), byte(unit>>8))
		}
	}
	return string(data)
}

func TestDecode(t *testing.T) {
	const clean = "// café “x”\nx := 1"
	for name, saved := range map[string]string{
		"clean":               clean,
		"mark":                "\ufeff" + clean,
		"CR LF":               strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                  strings.ReplaceAll(clean, "\n", "\r"),
		"Windows-1252":        "// caf\xe9 \x93x\x94\nx := 1",
		"both encodings":      "// café \x93x\x94\nx := 1",
		"UTF-16LE":            inUTF16("\ufeff"+clean, false),
		"UTF-16BE":            inUTF16("\ufeff"+clean, true),
		"UTF-16LE, no mark":   inUTF16(clean, false),
		"UTF-16BE, no mark":   inUTF16(clean, true),
		"UTF-16LE with CR LF": inUTF16(strings.ReplaceAll(clean, "\n", "\r\n"), false),
	} {
		if got, err := source.Decode([]byte(saved)); got != clean || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeKeepsStrayControlCharacters(t *testing.T) {
	const text = "// a\rb \x00 c\nx := 10"
	if got, _ := source.Decode([]byte(text)); got != text {
		t.Errorf("got %q", got)
	}
}

func TestReadFileRefusesALargeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.imp")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, source.MaxBytes+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := source.ReadFile(path); !errors.Is(err, source.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("a", 500) + "?" + strings.Repeat("b", 500)
	for _, test := range []struct {
		line   string
		column int
		want   string
	}{
		{"x := ?", 6, " x := ?\n      ^"},
		{"x :=", 5, " x :=\n     ^"},
		{"\t¬ ?", 4, " \t¬ ?\n \t  ^"},
		{"変 ?", 3, " 変 ?\n    ^"},
		{"\x1b[2J?", 5, ` \x1b[2J?` + "\n        ^"},
		{long, 501, " ..." + long[450:550] + "...\n" + strings.Repeat(" ", 54) + "^"},
	} {
		if got := source.Excerpt(test.line, test.column); got != test.want {
			t.Errorf("got\n%s\nwant\n%s", got, test.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfex\x00\x00\xd8"))
	f.Add([]byte("a\x81\r\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := source.Decode(data); err != nil || !utf8.ValidString(text) {
			t.Errorf("got %q, %v", text, err)
		}
	})
}
