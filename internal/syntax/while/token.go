package while

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

type kind uint8

const (
	endOfText kind = iota
	word
	number
	exponent // in superscript digits
	symbol
)

type token struct {
	kind kind
	// startsLine says that no token comes before this one on its line.
	startsLine bool
	// indent is the column of the first token on this one's line.
	indent int32
	at     ast.Pos
	text   string
	// means is the usual spelling of a symbol or a keyword, and empty for anything else.
	means string
}

func (t token) String() string {
	if t.kind == endOfText {
		return "the end of the text"
	}
	return `"` + source.Abridge(t.text) + `"`
}

// isName reports whether t is a word that is not reserved. The other keywords can be names too.
func (t token) isName() bool {
	switch t.text {
	case "skip", "if", "then", "else", "end", "while", "do", "begin", "true", "false", "not", "and", "or":
		return false
	}
	return t.kind == word
}

// isWord reports whether t is one of some words, in any case. These are keywords only where no name could stand.
func (t token) isWord(words ...string) bool {
	return t.kind == word && slices.Contains(words, strings.ToLower(t.text))
}

// touches reports whether next follows t with no space between.
func (t token) touches(next token) bool {
	return next.at == ast.Pos{Line: t.at.Line, Column: t.at.Column + int32(utf8.RuneCountInString(t.text))}
}

func (t token) assigns() bool { return t.means == ":=" || t.means == "=" || t.means == "+:=" }

// spellings has a row for each keyword or symbol that can be written in several ways, with the usual
// one first. The others come from other courses, or are pasted from books and slides.
var spellings = []string{
	"od done endwhile",
	"fi endif",
	"proc procedure",
	":= ::= ≔ ← ⟵ ⩴",
	"; ;; \u037e ；",
	"∥ ‖",
	"ref ↑",
	"- − – — ‐ ‑ ‒ ﹣ －",
	"* × ∗ · ⋅ ∙ ⋆ ＊",
	"/ ÷ ∕ ⁄",
	"% mod",
	"<> != ≠",
	"<= ≤ ⩽ ≦",
	">= ≥ ⩾ ≧",
	"not ~ ¬ ∼ ￢",
	`and && /\ ∧ ⋀`,
	`or || \/ ∨ ⋁`,
	"==> => ⇒ ⟹ → ⟶",
}

// spelledOneWay are the other keywords and symbols.
const spelledOneWay = `skip if then else end while do begin true false int throw try catch par with var let in call
	function invariant variant assert assume +:= == ++ + = < > ! & , ( ) { } ↓`

// tripleSpellings are the symbols that only a triple has, in rows like those of spellings.
var tripleSpellings = []string{
	"==> ->",
	"<==> <=> <-> ⇔ ⟺ ↔ ⟷",
	"->> ↠ ⇾",
	"|-> ↦",
	"^ **",
	":: •",
	"[", "]", ":", ".", "..", "|", "∀", "∃", "∈",
}

var tripleSpelling = spellingsOf(tripleSpellings)

// usualSpelling has an entry for every symbol, and for every keyword in lower case.
var usualSpelling = spellingsOf(append(strings.Fields(spelledOneWay), spellings...))

func spellingsOf(rows []string) map[string]string {
	usual := map[string]string{}
	for _, row := range rows {
		ways := strings.Fields(row)
		for _, way := range ways {
			usual[way] = ways[0]
		}
	}
	return usual
}
