package script

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// maxName keeps the text of a type short, in which the name of a field may stand hundreds of times.
const maxName = 1000

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	identifier
	keyword
	numeral
	symbol
)

type token struct {
	kind tokenKind
	text string
	at   ast.Pos
}

// lexer yields tokens on demand. It is a value, so a copy can look ahead.
type lexer struct{ source.Cursor }

func (l *lexer) next() token {
	l.skipBlanks()
	at := l.At
	switch first, _ := utf8.DecodeRuneInString(l.Rest); {
	case l.Rest == "":
		return token{endOfFile, "", at}
	case source.IsDigit(first):
		return token{numeral, l.TakeWhile(func(r rune) bool { return source.InWord(r) || r == '.' }), at}
	case source.InWord(first):
		text := l.TakeWhile(source.InWord)
		if r, _ := utf8.DecodeRuneInString(l.Rest); unicode.IsLetter(r) {
			source.Fail(l.At, "a name cannot have the character %q (%U): only a to z, A to Z, digits and _", r, r)
		}
		if len(text) > maxName {
			source.Fail(at, "this name is longer than the limit of %d", maxName)
		}
		if isKeyword(text) {
			return token{keyword, text, at}
		}
		return token{identifier, text, at}
	case strings.HasPrefix(l.Rest, "===") || strings.HasPrefix(l.Rest, "!=="):
		source.Fail(at, "script has no %s: write %s", l.Rest[:3], l.Rest[:2])
	case len(l.Rest) >= 2 && isLongSymbol(l.Rest[:2]):
		return token{symbol, l.Take(2), at}
	case strings.ContainsRune("\"'`", first):
		source.Fail(at, "script has no strings")
	case !strings.ContainsRune("+-*/%!<>=?:;,.(){}[]", first):
		source.Fail(at, "the character %q (%U) may stand only in a comment", first, first)
	}
	return token{symbol, l.Take(1), at}
}

func (l *lexer) skipBlanks() {
	for {
		l.TakeWhile(func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
		switch {
		case strings.HasPrefix(l.Rest, "//"):
			l.SkipLine()
		case !strings.HasPrefix(l.Rest, "/*"):
			return
		case !l.SkipComment("*/", false):
			source.Fail(l.At, "this comment is never closed")
		}
	}
}

func isKeyword(text string) bool {
	switch text {
	case "var", "fun", "return", "print", "if", "else", "while", "for", "break", "continue",
		"switch", "case", "default", "fallthrough", "throw", "try", "catch", "finally", "true", "false", "len":
		return true
	}
	return false
}

func isLongSymbol(text string) bool {
	switch text {
	case "<=", ">=", "==", "!=", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "%=":
		return true
	}
	return false
}
