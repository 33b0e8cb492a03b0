package while

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// A lexer is a place in a text. A copy of one looks ahead without moving the original.
type lexer struct {
	rest   string
	at     ast.Pos
	line   int32 // of the last token
	indent int32
}

func newLexer(text string) lexer { return lexer{rest: text, at: ast.Pos{Line: 1, Column: 1}} }

// fail abandons the parse. Only catch recovers from it.
func fail(at ast.Pos, format string, args ...any) { panic(source.Errorf(at, format, args...)) }

func (l *lexer) take(size int) string {
	text := l.rest[:size]
	l.rest = l.rest[size:]
	for _, r := range text {
		if l.at.Column++; r == '\n' {
			l.at = ast.Pos{Line: l.at.Line + 1, Column: 1}
		}
	}
	return text
}

func (l *lexer) takeWhile(belongs func(rune) bool) string {
	for i, r := range l.rest {
		if !belongs(r) {
			return l.take(i)
		}
	}
	return l.take(len(l.rest))
}

func (l *lexer) next() token {
	afterLast := l.at
	l.skipBlanks()
	if l.rest == "" {
		return token{kind: endOfText, at: afterLast, startsLine: true}
	}
	t := token{at: l.at, startsLine: l.at.Line != l.line}
	if t.startsLine {
		l.line, l.indent = l.at.Line, l.at.Column
	}
	t.indent = l.indent
	switch r, _ := utf8.DecodeRuneInString(l.rest); {
	case isDigit(r):
		t.kind, t.text = number, l.takeWhile(isDigit)
		if len(l.rest) > 1 && l.rest[0] == '.' && isDigit(rune(l.rest[1])) {
			fail(t.at, "expected an integer: numbers have no fractions")
		}
	case isSuperscriptDigit(r):
		t.kind, t.text = exponent, l.takeWhile(isSuperscriptDigit)
	case isScriptLetter(r):
		fail(t.at, "a raised or lowered letter such as %q is not read: there are no arrays, and the only exponents are numbers", r)
	case isLetter(r) || r == '_':
		t.kind, t.text = word, l.takeWhile(inName)
		t.means = keywordInAnyCase(t.text)
	default:
		t.kind = symbol
		t.text, t.means = l.symbol()
	}
	return t
}

func (l *lexer) symbol() (text, means string) {
	if strings.HasPrefix(l.rest, "=<") {
		fail(l.at, `there is no "=<": write "<="`)
	}
	for size := min(3, len(l.rest)); size > 0; size-- {
		if means := asciiSymbol(l.rest[:size]); means != "" {
			return l.take(size), means
		}
	}
	r, size := utf8.DecodeRuneInString(l.rest)
	if means = typesetSymbol(r); means == "" {
		if r == ':' {
			fail(l.at, `expected ":=", found ":"`)
		}
		fail(l.at, "unexpected character %q (%U)", r, r)
	}
	return l.take(size), means
}

// keywordInAnyCase takes while, WHILE and While.
func keywordInAnyCase(text string) string {
	if text[0] < 'A' || text[0] > 'Z' {
		return keyword(text)
	}
	return keyword(strings.ToLower(text))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isBlank includes what cannot be seen, and the Ctrl-Z that ends an old DOS file.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\x1a' || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
}

func (l *lexer) skipBlanks() {
	for {
		l.takeWhile(isBlank)
		switch {
		case strings.HasPrefix(l.rest, "//"), strings.HasPrefix(l.rest, "#"):
			l.takeWhile(func(r rune) bool { return r != '\n' })
		case strings.HasPrefix(l.rest, "/*"):
			l.skipComment("*/", false)
		case strings.HasPrefix(l.rest, "(*"):
			l.skipComment("*)", true)
		default:
			return
		}
	}
}

func (l *lexer) skipComment(closer string, nests bool) {
	opener, depth := l.rest[:2], 1
	for i := 2; i+2 <= len(l.rest); i++ {
		switch pair := l.rest[i : i+2]; {
		case pair == closer && depth == 1:
			l.take(i + 2)
			return
		case pair == closer:
			depth, i = depth-1, i+1
		case pair == opener && nests:
			depth, i = depth+1, i+1
		}
	}
	fail(l.at, "this comment is never closed: expected %q", closer)
}
