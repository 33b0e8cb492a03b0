package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// token may be several terminals at once, say a keyword and a name. The parser chooses. One that is none is unknown.
type token struct {
	text    string
	at      ast.Pos
	classes []class
}

type class struct {
	symbol symbol
	cost   cost
}

func (t token) isIn(set symbolSet) bool {
	return slices.ContainsFunc(t.classes, func(c class) bool { return set.has(c.symbol) })
}

// kind is a hash of the terminals that a token can be.
func (t token) kind() (hash uint64) {
	for _, c := range t.classes {
		hash = (hash + uint64(c.symbol) + 1) * 0x9e3779b97f4a7c15
	}
	return hash
}

func (t token) end() ast.Pos {
	return ast.Pos{Line: t.at.Line, Column: t.at.Column + int32(utf8.RuneCountInString(t.text))}
}

// lexer splits texts into the terminals of one cfg.
type lexer struct {
	language *Language
	concrete bool // words are names, and not metavariables
	// words has the terminals that each spelling stands for, and spellings has those by their first byte, longest first.
	words     map[string][]class
	spellings [256][]string
	// leaves is the terminal for the metavariables, or the names, of each sort.
	leaves                    map[*term.Sort]symbol
	digits, sign, prefixMinus symbol
	functions                 map[string]symbol
}

func (x *lexer) define(spelling string, c class) {
	if x.words[spelling] == nil {
		known := &x.spellings[spelling[0]]
		i, _ := slices.BinarySearchFunc(*known, spelling, func(a, b string) int { return len(b) - len(a) })
		*known = slices.Insert(*known, i, spelling)
	}
	x.words[spelling] = append(x.words[spelling], c)
}

func (x *lexer) split(pieces ...piece) (tokens []token) {
	for _, p := range pieces {
		c := source.Cursor{Rest: p.text, At: p.at}
		for c.TakeWhile(isSpace); c.Rest != ""; c.TakeWhile(isSpace) {
			size := x.longest(c.Rest)
			if size == 0 && c.Rest[0] == '#' {
				c.SkipLine()
				continue
			}
			t := token{at: c.At}
			if size > 0 {
				t.classes = x.classify(c.Rest[:size], c.Rest[size:])
			} else if size = wordLength(c.Rest); size == 0 {
				_, size = utf8.DecodeRuneInString(c.Rest)
			}
			if t.text = c.Take(size); len(tokens) == maxTokens {
				source.Fail(t.at, "the text has more tokens than the limit of %d", maxTokens)
			}
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// longest returns the length of the token that starts a text, or 0.
func (x *lexer) longest(text string) int {
	_, size := x.language.metavariableAt(text)
	if x.concrete {
		size = x.nameLength(text)
	}
	return max(size, x.wordAt(text), numberLength(text))
}

func (x *lexer) wordAt(text string) int {
	for _, spelling := range x.spellings[text[0]] {
		if strings.HasPrefix(text, spelling) && canEnd(text, len(spelling)) {
			return len(spelling)
		}
	}
	return 0
}

// nameLength reads ASCII letters and digits, and other letters, _ and primes unless a terminal starts with them.
func (x *lexer) nameLength(text string) (size int) {
	for size < len(text) {
		r, width := utf8.DecodeRuneInString(text[size:])
		switch {
		case size == 0 && !unicode.IsLetter(r) && r != '_':
			return 0
		case r < utf8.RuneSelf && isAlphanumeric(byte(r)):
		case !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '_' && !isSuffix(r), x.language.startsTerminal(text[size:]):
			return x.declaredName(text, size)
		}
		size += width
	}
	return x.declaredName(text, size)
}

// declaredName lets a name be as long as a metavariable of names, since those are the names that are generated.
func (x *lexer) declaredName(text string, size int) int {
	if s, length := x.language.metavariableAt(text); s != nil && s.Kind == term.Names && length > size && !isPrime(lastRune(text[:length])) {
		return length
	}
	if text[:size] == "_" {
		return 0
	}
	return size
}

func (x *lexer) classify(text, rest string) []class {
	classes := slices.Clone(x.words[text])
	var unlessWord cost
	if len(classes) > 0 {
		unlessWord = secondChoice
	}
	function, isFunction := x.functions[text]
	signed := text == "-" && numberLength(rest) > 0
	for i, c := range classes {
		switch {
		case isFunction && (c.symbol == function) != strings.HasPrefix(rest, "("):
			classes[i].cost += secondChoice
		case signed && c.symbol == x.prefixMinus:
			classes[i].cost += 2 * secondChoice
		}
	}
	switch {
	case signed:
		return append(classes, class{x.sign, secondChoice})
	case numberLength(text) == len(text):
		return append(classes, class{x.digits, unlessWord})
	case !x.concrete:
		if s := x.language.sortOfMetavariable(text); s != nil {
			classes = append(classes, class{x.leaves[s], unlessWord})
		}
	case !x.language.reserves(text) && x.nameLength(text) == len(text):
		owner := x.language.ownerOfName(text)
		for i, s := range x.language.sortsOf[term.Names] {
			if s == owner {
				i = -1
			}
			classes = append(classes, class{x.leaves[s], unlessWord + cost(i+1)})
		}
	}
	return classes
}
