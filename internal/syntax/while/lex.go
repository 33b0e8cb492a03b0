package while

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/internal/syntax/source"
)

type lexer struct {
	source.Cursor
	line     int32 // of the last token
	indent   int32
	inTriple bool
}

func newLexer(text string, inTriple bool) lexer {
	return lexer{Cursor: source.Start(text), inTriple: inTriple}
}

func (l *lexer) next() token {
	afterLast := l.At
	l.skipBlanks()
	if l.Rest == "" {
		return token{kind: endOfText, at: afterLast, startsLine: true}
	}
	t := token{at: l.At, startsLine: l.At.Line != l.line}
	if t.startsLine {
		l.line, l.indent = l.At.Line, l.At.Column
	}
	t.indent = l.indent
	switch r, _ := utf8.DecodeRuneInString(l.Rest); {
	case source.IsDigit(r):
		t.kind, t.text = number, l.TakeWhile(source.IsDigit)
		if len(l.Rest) > 1 && l.Rest[0] == '.' && source.IsDigit(rune(l.Rest[1])) {
			source.Fail(t.at, "expected an integer: numbers have no fractions")
		}
	case isSuperscriptDigit(r):
		t.kind, t.text = exponent, l.TakeWhile(isSuperscriptDigit)
	case isScriptLetter(r) && l.inTriple:
		source.Fail(t.at, `a raised or lowered letter such as %q is not read: write "x ^ n" or "a[i]"`, r)
	case isScriptLetter(r):
		source.Fail(t.at, "a raised or lowered letter such as %q is not read: there are no arrays, and the only exponents are numbers", r)
	case isLetter(r) || r == '_':
		t.kind, t.text = word, l.TakeWhile(inName)
		t.means = keywordInAnyCase(t.text)
	default:
		t.kind = symbol
		t.text, t.means = l.symbol()
	}
	return t
}

func (l *lexer) symbol() (text, means string) {
	if strings.HasPrefix(l.Rest, "=<") {
		source.Fail(l.At, `there is no "=<": write "<="`)
	}
	for size := min(4, len(l.Rest)); size > 0; size-- {
		if means := usualSpelling[l.Rest[:size]]; means != "" {
			return l.Take(size), means
		}
		if means := tripleSpelling[l.Rest[:size]]; means != "" && l.inTriple {
			return l.Take(size), means
		}
	}
	r, _ := utf8.DecodeRuneInString(l.Rest)
	if r == ':' {
		source.Fail(l.At, `expected ":=", found ":"`)
	}
	if strings.ContainsRune("[^∀∃", r) {
		source.Fail(l.At, "unexpected character %q: arrays, powers and quantifiers are only in Hoare triples", r)
	}
	panic(source.Errorf(l.At, "unexpected character %q (%U)", r, r))
}

// keywordInAnyCase takes while, WHILE and While.
func keywordInAnyCase(text string) string {
	if text[0] < 'A' || text[0] > 'Z' {
		return usualSpelling[text]
	}
	return usualSpelling[strings.ToLower(text)]
}

// isBlank includes what cannot be seen, and the Ctrl-Z that ends an old DOS file.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\x1a' || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
}

func (l *lexer) skipBlanks() {
	for {
		l.TakeWhile(isBlank)
		switch {
		case strings.HasPrefix(l.Rest, "//"), strings.HasPrefix(l.Rest, "#"):
			l.SkipLine()
		case strings.HasPrefix(l.Rest, "/*"):
			l.skipComment("*/", false)
		case strings.HasPrefix(l.Rest, "(*"):
			l.skipComment("*)", true)
		default:
			return
		}
	}
}

func (l *lexer) skipComment(closer string, nests bool) {
	if !l.SkipComment(closer, nests) {
		source.Fail(l.At, "this comment is never closed: expected %q", closer)
	}
}
