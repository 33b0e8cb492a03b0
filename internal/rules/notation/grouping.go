package notation

import (
	"math"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// layOut returns a term with the parentheses that it needs, and its text.
// The lines of the grammar say where most go. No rule could say it for every grammar, so the parser has the last word.
func (l *Language) layOut(t *term.Term) (*tree, string) {
	room := maxTokens
	root := treeOf(t, &room)
	l.group(root)
	plain := l.write(root, false)
	if room < 0 || t.IsHole() {
		return root, plain
	}
	check := &readBack{Language: l, root: root, sorts: l.widestSorts(t.Sort), steps: maxExtraSteps + 200*(maxTokens-room)}
	if check.reads(plain) {
		return root, plain
	}
	var groups, ascriptions []*bool
	root.walk(func(part *tree) {
		if part != root && !part.grouped && (len(part.args) > 0 && part.form == node || isNegative(part)) {
			groups = append(groups, &part.grouped)
		}
		if l.canAscribe && part.sort != nil {
			ascriptions = append(ascriptions, &part.ascribed)
		}
	})
	for _, marks := range [][]*bool{groups, ascriptions, slices.Concat(ascriptions, groups)} {
		for _, check.spaced = range []bool{false, true} {
			check.steps = maxExtraSteps + 200*(maxTokens-room)
			if set(marks, true); check.readsTree() {
				check.steps = maxExtraSteps
				check.dropNeedless(marks)
				return root, l.write(root, check.spaced)
			}
			set(marks, false)
		}
	}
	return root, plain
}

func set(marks []*bool, to bool) {
	for _, mark := range marks {
		*mark = to
	}
}

// widestSorts returns the sorts at which a term of s is hardest to read: those that no other includes.
func (l *Language) widestSorts(s *term.Sort) (widest []*term.Sort) {
	includes := func(outer, inner *term.Sort) bool { return outer.Of == nil && l.readsWithin(inner, outer) }
	for _, outer := range l.Grammar.Sorts {
		if includes(outer, s) && !slices.ContainsFunc(l.Grammar.Sorts, func(wider *term.Sort) bool { return wider != outer && includes(wider, outer) }) {
			widest = append(widest, outer)
		}
	}
	return widest
}

// readsWithin reports whether the terms of inner can be written in a place of outer, even if only some are members.
func (l *Language) readsWithin(inner, outer *term.Sort) bool {
	return inner.Within(base(outer)) || slices.ContainsFunc(l.sortsOf[term.Subset], func(s *term.Sort) bool {
		return s.Of != base(outer) && s.Within(base(outer)) && inner.Within(s.Of)
	})
}

// readBack tests whether texts are read as one tree.
type readBack struct {
	*Language
	root   *tree
	sorts  []*term.Sort
	spaced bool
	steps  int
}

func (r *readBack) readsTree() bool { return r.reads(r.write(r.root, r.spaced)) }

func (r *readBack) reads(text string) bool {
	p := r.parsers[inPrograms]()
	var tokens []token
	if attempt(func() { tokens = p.split(piece{text: text}) }) != nil {
		return true // it is too long to be read, with any parentheses
	}
	r.steps -= len(text)
	return !slices.ContainsFunc(r.sorts, func(s *term.Sort) bool {
		whole, _ := p.try(termOf(s), tokens, &r.steps)
		return whole == nil || whole.ambiguity != nil || !same(whole.tree, r.root)
	})
}

// dropNeedless clears as many marks as it can, by halves.
func (r *readBack) dropNeedless(marks []*bool) {
	if r.steps <= 0 {
		return
	}
	if set(marks, false); r.readsTree() {
		return
	}
	if set(marks, true); len(marks) > 1 {
		r.dropNeedless(marks[:len(marks)/2])
		r.dropNeedless(marks[len(marks)/2:])
	}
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
			arg.grouped = l.levelIn(base(s.Sort), arg) < leastLevel(p, i) || arg.form == arithmetic && (i == 0 || i == len(p.Symbols)-1) ||
				i == 0 && l.couldCapture(arg, t, true) || i == len(p.Symbols)-1 && l.couldCapture(arg, t, false) ||
				i > 0 && p.Symbols[i-1].Sort != nil && isNegative(arg)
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
		if l.readsWithin(parent.sort, s) && l.levelIn(base(s), parent) >= leastLevel(p, end) {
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
