package c

import (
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
	rest string
	at   ast.Pos
	// nestedComments is true in C0 and false in C.
	nestedComments bool
}

func (l *lexer) next() token {
	l.skipBlanks()
	at := l.at
	if l.rest == "" {
		return token{endOfFile, "", at}
	}
	switch first := l.rest[0]; {
	case isDigit(first):
		return token{numeral, l.take(wordLength(l.rest)), at}
	case isLetter(first):
		return token{word, l.take(wordLength(l.rest)), at}
	case first == '"' || first == '\'':
		return token{quoted, l.take(quotedLength(l.rest)), at}
	case first == '#':
		return token{directive, l.take(directiveLength(l.rest)), at}
	}
	return token{symbol, l.symbol(), at}
}

// take consumes n bytes.
func (l *lexer) take(n int) string {
	taken := l.rest[:n]
	for _, r := range taken {
		if l.at.Column++; r == '\n' {
			l.at = ast.Pos{Line: l.at.Line + 1, Column: 1}
		}
	}
	l.rest = l.rest[n:]
	return taken
}

func (l *lexer) skipBlanks() {
	for {
		switch r, size := utf8.DecodeRuneInString(l.rest); {
		case isBlank(r):
			l.take(size)
		case strings.HasPrefix(l.rest, "//"):
			l.take(lineLength(l.rest))
		case strings.HasPrefix(l.rest, "/*"):
			l.skipBlockComment()
		default:
			return
		}
	}
}

func (l *lexer) skipBlockComment() {
	for i, depth := 2, 1; i+2 <= len(l.rest); i++ {
		switch pair := l.rest[i : i+2]; {
		case pair == "/*" && l.nestedComments:
			depth++
			i++
		case pair == "*/":
			i++
			if depth--; depth == 0 {
				l.take(i + 1)
				return
			}
		}
	}
	if l.nestedComments {
		fail(l.at, "this comment is never closed: comments nest, so each /* needs its own */")
	}
	fail(l.at, "this comment is never closed")
}

// symbol consumes the longest symbol.
func (l *lexer) symbol() string {
	var spelled, longest string
	length := 0
	for end := 0; end < len(l.rest) && len(spelled) < len("<<="); {
		twin, size := asciiTwin(l.rest[end:])
		if twin == "" {
			break
		}
		if end += size; end == len(spelled)+len(twin) {
			spelled = l.rest[:end] // all ASCII so far: nothing to allocate
		} else {
			spelled += twin
		}
		if isSymbol(spelled) {
			longest, length = spelled, end
		}
	}
	if length == 0 {
		r, _ := utf8.DecodeRuneInString(l.rest)
		fail(l.at, "the character %q (%U) may stand only in a comment", r, r)
	}
	l.take(length)
	return longest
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

var pastedSymbols = map[rune]string{
	'−': "-", '–': "-", '‐': "-", '‑': "-", '×': "*", '∗': "*", '÷': "/", '∕': "/", '∼': "~", '˜': "~", 'ˆ': "^",
	'≤': "<=", '≥': ">=", '≠': "!=", '¬': "!", '∧': "&&", '∨': "||", '∣': "|",
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isLetter(b byte) bool { return b == '_' || 'a' <= b|0x20 && b|0x20 <= 'z' }

func wordLength(text string) int {
	n := 0
	for n < len(text) && (isLetter(text[n]) || isDigit(text[n])) {
		n++
	}
	return n
}

func lineLength(text string) int {
	if n := strings.IndexByte(text, '\n'); n >= 0 {
		return n
	}
	return len(text)
}

// directiveLength follows a line through the backslashes that continue it.
func directiveLength(text string) int {
	n := lineLength(text)
	for n < len(text) && text[n-1] == '\\' {
		n += 1 + lineLength(text[n+1:])
	}
	return n
}

func quotedLength(text string) int {
	for n := 1; n < len(text); n++ {
		switch text[n] {
		case '\\':
			n++
		case '\n':
			return n
		case text[0]:
			return n + 1
		}
	}
	return len(text)
}

// fail abandons the parse. The entry points turn the panic into their error.
func fail(at ast.Pos, format string, args ...any) { panic(source.Errorf(at, format, args...)) }
