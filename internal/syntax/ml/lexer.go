package ml

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

const operatorChars = "!$%&*+-./:<=>?@^|~"

type lexer struct {
	rest string
	at   ast.Pos
}

// fail abandons the parse. Parse recovers the error.
func fail(at ast.Pos, format string, args ...any) { panic(source.Errorf(at, format, args...)) }

// refuse fails on a construct of OCaml, named in the plural.
func refuse(at ast.Pos, constructs string) {
	fail(at, "%s are outside the ml subset of OCaml", constructs)
}

// take consumes n bytes.
func (l *lexer) take(n int) string {
	text := l.rest[:n]
	l.rest = l.rest[n:]
	for _, r := range text {
		if l.at.Column++; r == '\n' {
			l.at = ast.Pos{Line: l.at.Line + 1, Column: 1}
		}
	}
	return text
}

// span returns where the run of bytes that starts at from and satisfies in ends.
func (l *lexer) span(from int, in func(byte) bool) int {
	for from < len(l.rest) && in(l.rest[from]) {
		from++
	}
	return from
}

func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isUpper(c byte) bool    { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool    { return 'a' <= c && c <= 'z' || c == '_' }
func isNamePart(c byte) bool { return isLower(c) || isUpper(c) || isDigit(c) || c == '\'' }
func isOperator(c byte) bool { return strings.IndexByte(operatorChars, c) >= 0 }

func (l *lexer) next() token {
	l.skipBlanks()
	at := l.at
	if l.rest == "" {
		return token{endOfText, "", at}
	}
	switch c := l.rest[0]; {
	case isDigit(c):
		text := l.take(l.span(0, isNamePart))
		if strings.HasPrefix(l.rest, ".") {
			refuse(at, "floats")
		}
		return token{number, text, at}
	case isUpper(c):
		return l.capitalized()
	case isLower(c):
		text := l.take(l.span(0, isNamePart))
		if !symbols[text] && foreign[text] == "" {
			return token{lowerName, text, at}
		}
		return known(text, at)
	case c < utf8.RuneSelf:
		return known(l.take(l.symbolLength()), at)
	}
	r, size := utf8.DecodeRuneInString(l.rest)
	l.take(size)
	switch {
	case r == '¬':
		return token{lowerName, "Stdlib.not", at}
	case r == '“' || r == '”':
		refuse(at, "strings")
	case pasted[r] == "":
		fail(at, "unexpected character %q", r)
	}
	return token{symbol, pasted[r], at}
}

// symbolLength follows OCaml, where an operator is as long as it can be unless it starts with a colon.
func (l *lexer) symbolLength() int {
	for _, pair := range [...]string{"::", ":=", ";;", "[|", "[@", "[%", "{|"} {
		if strings.HasPrefix(l.rest, pair) {
			return len(pair)
		}
	}
	if c := l.rest[0]; c == ':' || c == '.' || !isOperator(c) {
		return 1
	}
	return l.span(0, isOperator)
}

func known(text string, at ast.Pos) token {
	t := token{symbol, text, at}
	switch {
	case symbols[text]:
	case foreign[text] != "":
		refuse(at, foreign[text])
	case text == "%":
		fail(at, "unknown operator %s: the remainder is written mod", t)
	case isOperator(text[0]):
		fail(at, "unknown operator %s: operators in a row need a space between them, and a program cannot define its own", t)
	default:
		fail(at, "unexpected character %q", text[0])
	}
	return t
}

func (l *lexer) capitalized() token {
	at, end := l.at, l.span(0, isNamePart)
	if !strings.HasPrefix(l.rest[end:], ".") {
		return token{upperName, l.take(end), at}
	}
	path := token{lowerName, l.take(l.span(end+1, isNamePart)), at}
	if !IsBuiltin(ast.Name(path.text)) {
		refuse(at, "modules (here "+path.String()+"; only List.hd and List.tl are known)")
	}
	return path
}

func (l *lexer) skipBlanks() {
	for l.rest != "" {
		switch r, size := utf8.DecodeRuneInString(l.rest); {
		case unicode.IsSpace(r), r == '\u200b', r == '\ufeff':
			l.take(size)
		case strings.HasPrefix(l.rest, "(*"):
			l.skipComment()
		default:
			return
		}
	}
}

func (l *lexer) skipComment() {
	start := l.at
	l.take(2)
	for open := 1; open > 0; {
		switch {
		case l.rest == "":
			fail(start, "this comment is never closed")
		case strings.HasPrefix(l.rest, "(*"):
			open++
			l.take(2)
		case strings.HasPrefix(l.rest, "*)"):
			open--
			l.take(2)
		case strings.HasPrefix(l.rest, `'"'`):
			l.take(3)
		case l.rest[0] == '"':
			l.skipQuotation()
		default:
			_, size := utf8.DecodeRuneInString(l.rest)
			l.take(size)
		}
	}
}

// skipQuotation passes a string in a comment, where OCaml does not look for the comment's end.
func (l *lexer) skipQuotation() {
	for i := 1; i < len(l.rest); i++ {
		switch l.rest[i] {
		case '\\':
			i++
		case '"':
			l.take(i + 1)
			return
		}
	}
	fail(l.at, "this string in a comment is never closed")
}
