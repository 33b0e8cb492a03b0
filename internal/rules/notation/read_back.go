package notation

import (
	"slices"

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
	check := &readBack{Language: l, root: root, sorts: l.widest[t.Sort], steps: maxExtraSteps + 200*(maxTokens-room)}
	if check.reads(plain) {
		return root, plain
	}
	var groups, ascriptions, numbers []*bool
	root.walk(func(part *tree) {
		if part != root && !part.grouped && (len(part.args) > 0 && part.form == node || isNegative(part)) {
			groups = append(groups, &part.grouped)
		}
		if part.form == node {
			numbers = append(numbers, &part.numbered)
		}
		if part.sort != nil {
			ascriptions = append(ascriptions, &part.ascribed)
		}
	})
	for _, marks := range [][]*bool{groups, ascriptions, slices.Concat(numbers, ascriptions, groups)} {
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

// noteWidestSorts finds, of the sorts in whose places each can be written, those that no other includes.
func (l *Language) noteWidestSorts() {
	includes := func(outer, inner *term.Sort) bool { return outer.Of == nil && l.readsWithin(inner, outer) }
	for _, outer := range l.Grammar.Sorts {
		if slices.ContainsFunc(l.Grammar.Sorts, func(wider *term.Sort) bool { return wider != outer && includes(wider, outer) }) {
			continue
		}
		for _, s := range l.Grammar.Sorts {
			if includes(outer, s) {
				l.widest[s] = append(l.widest[s], outer)
			}
		}
	}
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

func set(marks []*bool, to bool) {
	for _, mark := range marks {
		*mark = to
	}
}
