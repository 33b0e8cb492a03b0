package ml

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

type lexer struct{ source.Cursor }

// refuse fails on a construct of OCaml, named in the plural.
func refuse(at ast.Pos, constructs string) {
	source.Fail(at, "%s are outside the ml subset of OCaml", constructs)
}

func isUpper(c rune) bool    { return 'A' <= c && c <= 'Z' }
func isLower(c rune) bool    { return 'a' <= c && c <= 'z' || c == '_' }
func isNamePart(c rune) bool { return isLower(c) || isUpper(c) || source.IsDigit(c) || c == '\'' }
func isBlank(c rune) bool    { return unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' }
func isOperator(c rune) bool { return strings.ContainsRune("!$%&*+-./:<=>?@^|~", c) }

func (l *lexer) next() token {
	l.skipBlanks()
	at := l.At
	if l.Rest == "" {
		return token{endOfText, "", at}
	}
	switch c := rune(l.Rest[0]); {
	case source.IsDigit(c):
		text := l.TakeWhile(isNamePart)
		if strings.HasPrefix(l.Rest, ".") {
			refuse(at, "floats")
		}
		return token{number, text, at}
	case isUpper(c):
		return l.capitalized()
	case isLower(c):
		text := l.TakeWhile(isNamePart)
		if !isSymbol(text) && foreign[text] == "" {
			return token{lowerName, text, at}
		}
		return known(text, at)
	case c < utf8.RuneSelf:
		return known(l.symbol(), at)
	}
	r, size := utf8.DecodeRuneInString(l.Rest)
	l.Take(size)
	switch {
	case r == '¬':
		return token{lowerName, "Stdlib.not", at}
	case r == '“' || r == '”':
		refuse(at, "strings")
	case pasted[r] == "":
		source.Fail(at, "unexpected character %q", r)
	}
	return token{symbol, pasted[r], at}
}

// symbol follows OCaml, where an operator is as long as it can be unless it starts with a colon.
func (l *lexer) symbol() string {
	for _, pair := range [...]string{"::", ":=", ";;", "[|", "[@", "[%", "{|"} {
		if strings.HasPrefix(l.Rest, pair) {
			return l.Take(len(pair))
		}
	}
	if c := rune(l.Rest[0]); c == ':' || c == '.' || !isOperator(c) {
		return l.Take(1)
	}
	return l.TakeWhile(isOperator)
}

func known(text string, at ast.Pos) token {
	t := token{symbol, text, at}
	switch {
	case isSymbol(text):
	case foreign[text] != "":
		refuse(at, foreign[text])
	case text == "%":
		source.Fail(at, "unknown operator %s: the remainder is written mod", t)
	case isOperator(rune(text[0])):
		source.Fail(at, "unknown operator %s: operators in a row need a space between them, and a program cannot define its own", t)
	default:
		source.Fail(at, "unexpected character %q", text[0])
	}
	return t
}

func (l *lexer) capitalized() token {
	at := l.At
	name := l.TakeWhile(isNamePart)
	if !strings.HasPrefix(l.Rest, ".") {
		return token{upperName, name, at}
	}
	path := token{lowerName, name + l.Take(1) + l.TakeWhile(isNamePart), at}
	if !IsBuiltin(ast.Name(path.text)) {
		refuse(at, "modules (here "+path.String()+"; only List.hd and List.tl are known)")
	}
	return path
}

func (l *lexer) skipBlanks() {
	for l.TakeWhile(isBlank); strings.HasPrefix(l.Rest, "(*"); l.TakeWhile(isBlank) {
		l.skipComment()
	}
}

// commentPart matches the next piece of a comment. A string is one piece,
// since OCaml does not look in it for the comment's end.
var commentPart = regexp.MustCompile(`(?s)^(?:\(\*|\*\)|'"'|"(?:\\.|[^"\\])*"|[^(*'"]+|.)`)

func (l *lexer) skipComment() {
	start := l.At
	l.Take(2)
	for open := 1; open > 0; {
		part := commentPart.FindString(l.Rest)
		switch part {
		case "":
			source.Fail(start, "this comment is never closed")
		case `"`:
			source.Fail(l.At, "this string in a comment is never closed")
		case "(*":
			open++
		case "*)":
			open--
		}
		l.Take(len(part))
	}
}
