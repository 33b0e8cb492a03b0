package notation

import (
	"math"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// readsWithin reports whether the terms of inner can be written in a place of outer, even if only some are members.
func (l *Language) readsWithin(inner, outer *term.Sort) bool {
	return inner.Within(outer.Base()) || slices.ContainsFunc(l.sortsOf[term.Subset], func(s *term.Sort) bool {
		return s.Of != outer.Base() && s.Within(outer.Base()) && inner.Within(s.Of)
	})
}

func isNegative(t *tree) bool { return t.form == number && t.text[0] == '-' }

// isAtom reports whether a tree binds tightest.
func isAtom(t *tree) bool {
	return t.form == node && isClosed(t.production) || t.form != node && t.form < replacement
}

func (l *Language) group(t *tree) {
	for _, arg := range t.args {
		l.group(arg)
	}
	l.groupOperands(t)
}

// groupOperands puts in parentheses those operands of t that the lines of the grammar call for.
func (l *Language) groupOperands(t *tree) {
	switch t.form {
	case node:
		p, next := t.production, 0
		for i, s := range p.Symbols {
			if s.Sort == nil {
				continue
			}
			arg := t.args[next]
			next++
			arg.grouped = l.levelIn(s.Sort.Base(), arg) < leastLevel(p, i) || arg.form == arithmetic && (i == 0 || i == len(p.Symbols)-1) ||
				i == 0 && l.couldCapture(arg, t, true) || i == len(p.Symbols)-1 && l.couldCapture(arg, t, false) ||
				i > 0 && p.Symbols[i-1].Sort == s.Sort && isNegative(arg)
		}
	case plug, update, lookup, substitution:
		t.args[0].grouped = !isAtom(t.args[0])
	case arithmetic:
		for i, arg := range t.args {
			arg.grouped = arg.form == arithmetic && (len(t.args) == 1 || tightness(arg) < tightness(t)+i)
		}
	case premise:
		symbols := premiseSymbols(t)
		for _, arg := range t.args {
			arg.grouped = arg.form == node && arg.production.Symbols[0].Sort != nil && slices.ContainsFunc(arg.production.Symbols, func(s term.Symbol) bool {
				return s.Sort == nil && s.Text != "," && slices.Contains(symbols, s) && len(arg.production.Symbols) == 3
			})
		}
	}
}

func tightness(operation *tree) int {
	if strings.Contains("+-", operation.text) {
		return 0
	}
	return 1
}

// levelIn returns the line of s that a term counts as being from.
func (l *Language) levelIn(s *term.Sort, t *tree) (level int) {
	switch {
	case t.form != node || isAtom(t):
		return math.MaxInt
	case t.sort == s:
		return t.production.Level
	}
	for _, inner := range s.Includes {
		if l.readsWithin(t.sort, inner) {
			level = max(level, l.includedOn[inclusion{s, inner}])
		}
	}
	return level
}

// couldCapture reports whether an operand has an open end, facing its parent, that the parent could be read as part of.
func (l *Language) couldCapture(operand, parent *tree, rightEnd bool) bool {
	for t := operand; t.form == node && len(t.args) > 0 && (t == operand || !t.grouped); {
		p, end, arg := t.production, 0, 0
		if rightEnd {
			end, arg = len(p.Symbols)-1, len(t.args)-1
		}
		s := p.Symbols[end].Sort
		if s == nil {
			return false
		}
		if l.readsWithin(parent.sort, s) && l.levelIn(s.Base(), parent) >= leastLevel(p, end) {
			return true
		}
		t = t.args[arg]
	}
	return false
}

// premiseSymbols returns the form of a premise, as if it had been declared.
func premiseSymbols(t *tree) []term.Symbol {
	operand := term.Symbol{Sort: &term.Sort{}}
	switch t.relation {
	case spec.Holds:
		return t.judgement.Symbols
	case spec.Steps:
		return []term.Symbol{operand, {Text: t.judgement.Symbols[1].Text + "*"}, operand}
	case spec.Fresh:
		symbols := []term.Symbol{operand, {Text: "fresh"}, {Text: "for"}, operand}
		for range t.args[2:] {
			symbols = append(symbols, term.Symbol{Text: ","}, operand)
		}
		return symbols
	}
	return []term.Symbol{operand, {Text: relations[t.relation][0]}, operand}
}
