package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// ErrTooLarge is the error for a text of more than MaxBytes.
var ErrTooLarge = fmt.Errorf("the text is larger than the limit of %d MB", MaxBytes>>20)

// ReadFile returns the text of a file, decoded.
func ReadFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	data, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	if err := errors.Join(err, file.Close()); err != nil {
		return "", err
	}
	text, err := Decode(data)
	if err != nil {
		return "", fmt.Errorf("%s:1:1: %w", path, err)
	}
	return text, nil
}

// Decode returns data as UTF-8 with no byte-order mark and "\n" for every line
// break. It reads UTF-8 and UTF-16, and takes a byte that is neither for
// Windows-1252. A lone CR is a line break only in a text that has no LF.
func Decode(data []byte) (string, error) {
	if len(data) > MaxBytes {
		return "", ErrTooLarge
	}
	if order, found := utf16Order(data); found {
		var err error
		if data, err = unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("the text is not valid UTF-16: %w", err)
		}
	}
	text := strings.TrimLeft(toUTF8(data), "\ufeff")
	if !strings.Contains(text, "\n") {
		return strings.ReplaceAll(text, "\r", "\n"), nil
	}
	return strings.ReplaceAll(text, "\r\n", "\n"), nil
}

// utf16Order recognises UTF-16 by its mark, or else by the zero halves of ASCII characters.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return unicode.BigEndian, true
	}
	var zeros [2]int
	sample := data[:min(len(data), 4096)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	many, few := max(zeros[0], zeros[1]), min(zeros[0], zeros[1])
	found := len(data)%2 == 0 && many > len(sample)/8 && few <= many/4
	if zeros[1] > zeros[0] {
		return unicode.LittleEndian, found
	}
	return unicode.BigEndian, found
}

// toUTF8 works byte by byte, since a UTF-8 file may hold a comment pasted from an older one.
func toUTF8(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
