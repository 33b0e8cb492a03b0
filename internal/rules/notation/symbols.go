package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// symbols reads the words of a production or a judgement.
func (r *reader) symbols(words []piece) (symbols []term.Symbol) {
	for _, word := range words {
		if terminal, isQuoted := word.unquoted(); isQuoted {
			symbols = append(symbols, term.Symbol{Text: terminal.text})
		} else {
			symbols = append(symbols, r.unglued(word.text)...)
		}
		if len(symbols) > maxSymbols {
			source.Fail(word.at, "this has more symbols than the limit of %d", maxSymbols)
		}
	}
	return symbols
}

// unglued splits a word such as "⟨s,", "λx." or "e+e", where punctuation touches a metavariable. Any other, such as "⇓a", is one symbol.
func (r *reader) unglued(word string) []term.Symbol {
	const brackets, binders = "()[]{}⟨⟩⟦⟧,;", "λΛμ∀∃"
	var parts []term.Symbol
	for rest, joins := word, false; rest != ""; {
		s, size := r.metavariableAt(rest)
		first, width := utf8.DecodeRuneInString(rest)
		isOperator := s == nil && wordLength(rest) == 0 && !unicode.IsLetter(first) && !strings.ContainsRune(brackets, first)
		if s == nil {
			size = max(wordLength(rest), width)
		}
		if joins && isOperator {
			parts[len(parts)-1].Text += rest[:size]
		} else {
			parts = append(parts, term.Symbol{Text: rest[:size], Sort: s})
		}
		rest, joins = rest[size:], isOperator
	}
	punctuates := func(i int, marks string) bool {
		return i >= 0 && i < len(parts) && parts[i].Sort == nil && strings.Contains(marks, parts[i].Text)
	}
	if len(parts) == 3 && parts[0].Sort != nil && parts[2].Sort != nil && !punctuates(1, "-_") {
		return parts
	}
	for i, part := range parts {
		if len(parts) == 1 || part.Sort != nil && (punctuates(i-1, brackets+binders) || punctuates(i+1, brackets+".:")) {
			return parts
		}
	}
	return []term.Symbol{{Text: word}}
}

func operandsOf(symbols []term.Symbol) []term.Symbol {
	return slices.DeleteFunc(slices.Clone(symbols), func(s term.Symbol) bool { return s.Sort == nil })
}

func sameSymbols(a, b []term.Symbol) bool {
	return slices.EqualFunc(a, b, func(a, b term.Symbol) bool { return a.Sort == b.Sort && (a.Sort != nil || a.Text == b.Text) })
}

// spell returns a production or a judgement as it was declared.
func spell(symbols []term.Symbol) string {
	words := make([]string, len(symbols))
	for i, s := range symbols {
		words[i] = s.Text
	}
	return strings.Join(words, " ")
}
