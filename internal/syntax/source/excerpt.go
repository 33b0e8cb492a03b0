package source

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// window is the most characters of a line that an excerpt shows.
const window = 100

// Line returns the nth line of text, counted from 1, or "" if there is none.
func Line(text string, n int) string {
	for line := range strings.Lines(text) {
		if n--; n == 0 {
			return strings.TrimSuffix(line, "\n")
		}
	}
	return ""
}

// Excerpt returns the part of a line around a column and, below it, a caret
// at that column. It is safe to print on a terminal.
func Excerpt(line string, column int) string {
	runes := []rune(line)
	at := min(max(column-1, 0), len(runes))
	from := max(min(at-window/2, len(runes)-window), 0)
	to := min(from+window, len(runes))
	before, after := Escape(string(runes[from:at])), Escape(string(runes[at:to]))
	if from > 0 {
		before = "..." + before
	}
	if to < len(runes) {
		after += "..."
	}
	return " " + before + after + "\n " + blank(before) + "^"
}

// Abridge cuts a token that is too long for a message.
func Abridge(token string) string {
	const most = 40
	if runes := []rune(token); len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return token
}

// Escape spells out the characters that a terminal would obey or hide, other than tabs.
func Escape(text string) string {
	var shown strings.Builder
	for _, r := range text {
		if r == '\t' || unicode.IsGraphic(r) {
			shown.WriteRune(r)
		} else {
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return shown.String()
}

// EscapeLines is Escape for a text whose line feeds are kept.
func EscapeLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Escape(line)
	}
	return strings.Join(lines, "\n")
}

// blank returns white space as wide as text.
func blank(text string) string {
	var space strings.Builder
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			space.WriteByte('\t')
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			space.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			space.WriteByte(' ')
		}
	}
	return space.String()
}
