package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// piece is some text, and where it starts.
type piece struct {
	text string
	at   ast.Pos
}

// from returns the piece without its first bytes, and without spaces around it.
func (p piece) from(i int) piece {
	c := source.Cursor{Rest: p.text, At: p.at}
	c.Take(i)
	c.TakeWhile(isSpace)
	return piece{strings.TrimRightFunc(c.Rest, isSpace), c.At}
}

func (p piece) upTo(i int) piece { return piece{p.text[:i], p.at}.from(0) }

// cut returns what is before and after the first separator.
func (p piece) cut(separator string) (before, after piece, found bool) {
	i := strings.Index(p.text, separator)
	if i < 0 {
		return p, p.from(len(p.text)), false
	}
	return p.upTo(i), p.from(i + len(separator)), true
}

func (p piece) end() ast.Pos { return p.from(len(p.text)).at }

// splitAt returns the parts of p between the runs of separators that are wide enough.
func (p piece) splitAt(separates func(rune) bool, wide func(gap string) bool) (parts []piece) {
	c := source.Cursor{Rest: p.text, At: p.at}
	c.TakeWhile(separates)
	for start := c; c.Rest != ""; {
		c.TakeWhile(func(r rune) bool { return !separates(r) })
		part := piece{start.Rest[:len(start.Rest)-len(c.Rest)], start.At}
		if gap := c.TakeWhile(separates); c.Rest == "" || wide(gap) {
			parts, start = append(parts, part), c
		}
	}
	return parts
}

func always(string) bool { return true }

// fields returns the parts of some lines between spaces.
func fields(lines ...piece) (parts []piece) {
	for _, line := range lines {
		parts = append(parts, line.splitAt(isSpace, always)...)
	}
	return parts
}

// listed returns the parts of some lines between spaces and commas.
func listed(lines ...piece) (parts []piece) {
	for _, line := range lines {
		parts = append(parts, line.splitAt(func(r rune) bool { return r == ',' || isSpace(r) }, always)...)
	}
	return parts
}

// columns returns the parts of some lines between tabs and runs of three spaces.
func columns(lines ...piece) (parts []piece) {
	for _, line := range lines {
		parts = append(parts, line.splitAt(isSpace, func(gap string) bool {
			return utf8.RuneCountInString(gap) >= 3 || strings.Contains(gap, "\t")
		})...)
	}
	return parts
}

// cutAtWord returns the pieces before and after the first that is a word.
func cutAtWord(pieces []piece, word string) (before, after []piece, found bool) {
	for i, p := range pieces {
		if p.text == word {
			return pieces[:i], pieces[i+1:], true
		}
	}
	return pieces, nil, false
}

// unquoted returns what is between the quotes of a symbol such as '|', and whether it has them.
func (p piece) unquoted() (piece, bool) {
	if len(p.text) < 3 || p.text[0] != '\'' || p.text[len(p.text)-1] != '\'' {
		return p, false
	}
	return p.upTo(len(p.text) - 1).from(1), true
}

func quote(text string) string { return "`" + source.Abridge(text) + "`" }
