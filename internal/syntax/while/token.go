package while

import (
	"strconv"

	"github.com/semprop/semprop/ast"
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
	const most = 40
	if t.kind == endOfText {
		return "the end of the text"
	}
	if runes := []rune(t.text); len(runes) > most {
		return strconv.Quote(string(runes[:most]) + "...")
	}
	return `"` + t.text + `"`
}

// reserved reports whether t is a word that can never be a name.
func (t token) reserved() bool {
	switch t.text {
	case "skip", "if", "then", "else", "end", "while", "do", "begin", "true", "false", "not", "and", "or":
		return true
	}
	return false
}

func (t token) isName() bool { return t.kind == word && !t.reserved() }

func (t token) assigns() bool { return t.means == ":=" || t.means == "=" || t.means == "+:=" }

// keyword returns the usual spelling of a word in lower case, or "" if it is only a name.
func keyword(text string) string {
	switch text {
	case "done", "endwhile":
		return "od"
	case "endif":
		return "fi"
	case "mod":
		return "%"
	case "procedure":
		return "proc"
	case "skip", "if", "then", "else", "end", "while", "do", "begin", "true", "false", "not", "and", "or", "od", "fi",
		"int", "throw", "try", "catch", "par", "with", "proc", "var", "let", "in", "call", "ref",
		"function", "invariant", "variant", "assert", "assume":
		return text
	}
	return ""
}

// asciiSymbol returns the usual spelling of a symbol, or "" if text is none.
func asciiSymbol(text string) string {
	switch text {
	case "::=":
		return ":="
	case ";;":
		return ";"
	case "!=":
		return "<>"
	case "&&", `/\`:
		return "and"
	case "||", `\/`:
		return "or"
	case "~":
		return "not"
	case "=>":
		return "==>"
	case "==>", "+:=", ":=", "==", "<>", "<=", ">=", "++",
		"+", "-", "*", "/", "%", "=", "<", ">", "!", "&", ",", ";", "(", ")", "{", "}":
		return text
	}
	return ""
}

// typesetSymbol is asciiSymbol for what is pasted from books and slides.
func typesetSymbol(r rune) string {
	switch r {
	case '−', '–', '—', '‐', '‑', '‒', '﹣', '－':
		return "-"
	case '×', '∗', '·', '⋅', '∙', '⋆', '＊':
		return "*"
	case '÷', '∕', '⁄':
		return "/"
	case '≔', '←', '⟵', '⩴':
		return ":="
	case '≠':
		return "<>"
	case '≤', '⩽', '≦':
		return "<="
	case '≥', '⩾', '≧':
		return ">="
	case '¬', '∼', '￢':
		return "not"
	case '∧', '⋀':
		return "and"
	case '∨', '⋁':
		return "or"
	case '⇒', '⟹', '→', '⟶':
		return "==>"
	case '∥', '‖':
		return "∥"
	case '↑':
		return "ref"
	case '↓':
		return "↓"
	case '\u037e', '；':
		return ";"
	}
	return ""
}
