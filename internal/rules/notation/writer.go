package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/internal/rules/term"
)

// writer turns a tree into text. It adds no parentheses of its own.
type writer struct {
	*parser
	text strings.Builder
	last string
	// touching asks for no space before the next token, and spaced overrules it.
	touching, spaced bool
}

func (l *Language) write(t *tree, spaced bool) string {
	w := &writer{parser: l.parsers[inPrograms](), spaced: spaced}
	w.tree(t)
	return w.text.String()
}

func (w *writer) token(text string) {
	if w.last != "" && (!w.touching || w.spaced || w.wouldMerge(w.last, text)) {
		w.text.WriteByte(' ')
	}
	w.text.WriteString(text)
	w.last, w.touching = text, false
}

func (w *writer) wouldMerge(left, right string) bool {
	both := left + right
	return !canEnd(both, len(left)) || w.longest(both) > len(left) || left == "-" && isDigit(right[0])
}

// touch writes a token with no space before it, and open one with none on either side.
func (w *writer) touch(text string) {
	w.touching = true
	w.token(text)
}

func (w *writer) open(text string) {
	w.touch(text)
	w.touching = true
}

func (w *writer) tree(t *tree) {
	switch {
	case t.numbered:
		w.token(w.language.numbering(t.production))
	case t.ascribed:
		w.token(w.language.ascription(t.sort))
	case t.grouped:
		w.token("(")
		w.touching = true
	}
	if w.bare(t); t.numbered || t.ascribed || t.grouped {
		w.touch(")")
	}
}

func (w *writer) bare(t *tree) {
	switch t.form {
	case wildcard:
		w.token("_")
	case hole:
		if w.language.terminals["hole"] {
			w.token("□")
		} else {
			w.token("hole")
		}
	case emptyMap:
		w.token("{}")
	case node:
		w.symbols(t.production.Symbols, t.args)
	case premise:
		w.symbols(premiseSymbols(t), t.args)
	case negation:
		w.token("no")
		w.tree(t.args[0])
	case call:
		w.token(t.function.Name)
		w.enclose("(", t.args, ",", ")")
	case lookup:
		w.tree(t.args[0])
		w.enclose("(", t.args[1:], "", ")")
	case plug, update, substitution:
		w.tree(t.args[0])
		w.enclose("[", t.args[1:], "↦", "]")
	case replacement:
		w.tree(t.args[0])
		w.open("/")
		w.tree(t.args[1])
	case list:
		w.separated(t.args, ",")
	case equation:
		w.separated(t.args, "=")
	case arithmetic:
		if len(t.args) == 1 {
			w.token(t.text)
			w.touching = true
		}
		w.separated(t.args, t.text)
	default:
		w.token(t.text)
	}
}

func (w *writer) enclose(opening string, args []*tree, separator, closing string) {
	w.open(opening)
	w.separated(args, separator)
	w.touch(closing)
}

func (w *writer) separated(args []*tree, separator string) {
	for i, arg := range args {
		switch {
		case i == 0:
		case separator == ",":
			w.touch(separator)
		default:
			w.token(separator)
		}
		w.tree(arg)
	}
}

func (w *writer) symbols(symbols []term.Symbol, args []*tree) {
	for i, s := range symbols {
		if i > 0 {
			w.touching = touches(symbols, i)
		}
		if s.Sort == nil {
			w.token(s.Text)
		} else {
			w.tree(args[0])
			args = args[1:]
		}
	}
}

// touches reports whether, on paper, symbols[i] has no space before it.
func touches(symbols []term.Symbol, i int) bool {
	text := func(i int) string {
		if symbols[i].Sort != nil {
			return ""
		}
		return symbols[i].Text
	}
	among := func(i int, marks ...string) bool { return slices.Contains(marks, text(i)) }
	last := len(symbols) - 1
	// A sign is a terminal such as λ, ! or <, and not a word.
	isSign := func(i int) bool {
		r := firstRune(text(i))
		return text(i) != "" && !isAlphanumeric(text(i)[len(text(i))-1]) && (!unicode.IsLetter(r) || r >= utf8.RuneSelf && len(text(i)) == utf8.RuneLen(r))
	}
	prefixed := isSign(0) && symbols[1].Sort != nil && !among(0, "⊢", "|-", "⊨", "|=", "□", "•", "·", "∅")
	binder := prefixed && symbols[last].Sort != nil && symbols[1].Sort.Kind == term.Names
	switch {
	case among(i-1, "(", "[", "⟨", "⟦"), among(i, ")", "]", "⟩", "⟧", ",", ";", "."):
		return true
	case i == 1 && prefixed, i == last && prefixed && isSign(last) && symbols[i-1].Sort != nil:
		return true
	case isTaggedTuple(symbols) && (i <= 2 || i == last), isPostfix(symbols):
		return true
	case among(i, "(", "["):
		return i == 1 && (among(last, ")", "]") || symbols[0].Sort != nil)
	case among(i-1, "."):
		return i == 2 && i == last && symbols[0].Sort != nil && (symbols[i].Sort == nil || symbols[i].Sort.Base().Kind != term.Terms)
	case text(i) != "" && text(i)[0] == '.' && i == last:
		return true
	}
	return binder && (among(i, ":") || among(i-1, ":"))
}

// isTaggedTuple reports whether a form is like pair<e, e>.
func isTaggedTuple(symbols []term.Symbol) bool {
	return len(symbols) > 3 && symbols[0].Sort == nil && symbols[1].Text == "<" && symbols[len(symbols)-1].Text == ">"
}

// isPostfix reports whether a form is like r*.
func isPostfix(symbols []term.Symbol) bool {
	return len(symbols) == 2 && symbols[0].Sort != nil && slices.Contains([]string{"*", "+", "?", "!", "++", "--"}, symbols[1].Text)
}
