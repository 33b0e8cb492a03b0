package c

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	word                // a name or a keyword
	numeral
	symbol
	quoted    // a string or a character, which no rule accepts
	directive // a line that starts with #
)

type token struct {
	kind tokenKind
	text string
	at   ast.Pos
}

// lexer yields tokens on demand. It is a value, so a copy can look ahead.
type lexer struct {
	source.Cursor
	// nestedComments is true in C0 and false in C.
	nestedComments bool
	// warn, if not nil, is told of each character that is read as another.
	warn func(*source.Error)
}

func (l *lexer) next() token {
	l.skipBlanks()
	at := l.At
	if l.Rest == "" {
		return token{endOfFile, "", at}
	}
	switch first := rune(l.Rest[0]); {
	case source.IsDigit(first):
		return token{numeral, l.TakeWhile(source.InWord), at}
	case source.InWord(first):
		text := l.TakeWhile(source.InWord)
		// Or else an error about the first part of the name would hide the cause.
		if r, _ := utf8.DecodeRuneInString(l.Rest); l.Rest != "" && !hasTwin(l.Rest) && !isPastedBlank(r) {
			l.refuse()
		}
		return token{word, text, at}
	case first == '"' || first == '\'':
		return token{quoted, l.Take(len(quotation.FindString(l.Rest))), at}
	case first == '#':
		return token{directive, l.Take(len(directiveLine.FindString(l.Rest))), at}
	}
	return token{symbol, l.symbol(), at}
}

func (l *lexer) skipBlanks() {
	for {
		l.TakeWhile(isASCIIBlank)
		switch r, size := utf8.DecodeRuneInString(l.Rest); {
		case isPastedBlank(r):
			l.takeAs(size, "a plain space")
			l.TakeWhile(isPastedBlank) // one warning serves a run of them
		case strings.HasPrefix(l.Rest, "//"):
			l.SkipLine()
		case !strings.HasPrefix(l.Rest, "/*"):
			return
		case l.SkipComment("*/", l.nestedComments):
		case l.nestedComments:
			source.Fail(l.At, "this comment is never closed: comments nest, so each /* needs its own */")
		default:
			source.Fail(l.At, "this comment is never closed")
		}
	}
}

// symbol consumes the longest symbol. The start of a symbol is one too.
func (l *lexer) symbol() string {
	spelled := ""
	for twin, size := asciiTwin(l.Rest); twin != "" && isSymbol(spelled+twin); twin, size = asciiTwin(l.Rest) {
		spelled += twin
		l.takeAs(size, twin)
	}
	if spelled == "" {
		l.refuse()
	}
	return spelled
}

// refuse fails at the next character.
func (l *lexer) refuse() {
	r, _ := utf8.DecodeRuneInString(l.Rest)
	source.Fail(l.At, "the character %q (%U) may stand only in a comment", r, r)
}

// takeAs consumes a character of so many bytes that is read as twin.
func (l *lexer) takeAs(size int, twin string) {
	if size > 1 && l.warn != nil {
		r, _ := utf8.DecodeRuneInString(l.Rest)
		l.warn(source.Errorf(l.At, "a C0 compiler refuses the character %q (%U) outside a comment: write %s", r, r, twin))
	}
	l.Take(size)
}

func isSymbol(text string) bool {
	switch text {
	case "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++", "--", "->",
		"+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=":
		return true
	}
	return len(text) == 1 && strings.Contains("+-*/%&|^~!<>=?:;,.(){}[]", text)
}

// asciiTwin returns the first character of text as a keyboard would have typed
// it, or "" if it has no such twin, and its length in text.
func asciiTwin(text string) (string, int) {
	const fullWidthOffset = '！' - '!'
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r < utf8.RuneSelf:
		return text[:1], 1
	case '！' <= r && r <= '～':
		return string(r - fullWidthOffset), size
	}
	return pastedSymbols[r], size
}

func hasTwin(text string) bool {
	twin, _ := asciiTwin(text)
	return twin != ""
}

var pastedSymbols = map[rune]string{
	'−': "-", '–': "-", '‐': "-", '‑': "-", '×': "*", '∗': "*", '÷': "/", '∕': "/", '∼': "~", '˜': "~", 'ˆ': "^",
	'≤': "<=", '≥': ">=", '≠': "!=", '¬': "!", '∧': "&&", '∨': "||", '∣': "|",
}

func isASCIIBlank(r rune) bool { return r == ' ' || '\t' <= r && r <= '\r' }

func isPastedBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// directiveLine matches a line, with those that backslashes join to it.
var directiveLine = regexp.MustCompile(`^(?:\\\n|.)*`)

// quotation matches a string or a character, as far as its line goes if it is not closed.
var quotation = regexp.MustCompile(`^(?:"(?:(?s:\\.)|[^"\n])*"?|'(?:(?s:\\.)|[^'\n])*'?)`)
