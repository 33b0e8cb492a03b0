package notation

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// form is the kind of a tree.
type form uint8

const (
	// These three keep their text.
	metavariable form = iota
	identifier
	number

	wildcard
	hole
	emptyMap
	node
	plug
	update
	call
	lookup
	substitution // of a term and a replacement
	replacement  // the v/x of e[v/x]
	arithmetic   // its text is the operator; with one operand, it negates
	list         // t1, t2 after "fresh for"

	premise // its text is the symbol of a built-in relation
	negation
	equation // the call and the result

	// These two mark the faults that a tolerant parser lets through. Their sort is the one that was expected.
	wrongSort
	tooLoose
)

// label is what a tree is, apart from its operands.
type label struct {
	form form
	text string
	// sort is nil where only the place can tell: for _, hole, arithmetic and substitution.
	sort       *term.Sort
	production *term.Production
	function   *spec.Function
	judgement  *spec.Judgement
	relation   spec.PremiseKind
}

// tree is what the parser reads and the printer writes: a term, with or without metavariables, or a premise.
type tree struct {
	label
	args  []*tree
	at    ast.Pos
	depth int32
	// These make the printer write (t), (@s t) with its sort, and (@s.2 t) with the number of its production.
	grouped, ascribed, numbered bool
}

func same(a, b *tree) bool {
	return a == b || a.label == b.label && slices.EqualFunc(a.args, b.args, same)
}

func (t *tree) walk(visit func(*tree)) {
	visit(t)
	for _, arg := range t.args {
		arg.walk(visit)
	}
}

// signature returns the sorts that a declared function or judgement takes.
func (t *tree) signature() []*term.Sort {
	switch {
	case t.function != nil:
		return t.function.Params
	case t.judgement != nil:
		return t.judgement.Places
	}
	return nil
}

// moreSpecific reports whether a and b are overloads with the same operands, of which a suits them better.
func moreSpecific(a, b *tree) bool {
	if a.form != b.form || a.relation != b.relation || a.signature() == nil || b.signature() == nil || !slices.EqualFunc(a.args, b.args, same) {
		return false
	}
	if a.surelyFits() != b.surelyFits() {
		return a.surelyFits()
	}
	narrower := func(a, b *tree) bool { return slices.EqualFunc(a.signature(), b.signature(), (*term.Sort).Within) }
	return narrower(a, b) && !narrower(b, a)
}

// surelyFits reports whether no operand of a call or a judgement has to be checked when it is run.
func (t *tree) surelyFits() bool {
	return slices.EqualFunc(t.args, t.signature(), func(arg *tree, place *term.Sort) bool { return arg.sort == nil || arg.sort.Within(place) })
}

// isClosed reports whether a production has a terminal at each end, so that it never needs parentheses.
func isClosed(p *term.Production) bool {
	return p.Symbols[0].Sort == nil && p.Symbols[len(p.Symbols)-1].Sort == nil
}

// leastLevel returns the loosest line of its sort from which the operand Symbols[i] may come.
func leastLevel(p *term.Production, i int) int {
	first, last := i == 0, i == len(p.Symbols)-1
	switch {
	case p.Symbols[i].Sort.Base() != p.Sort || !first && !last:
		return 0
	case first && p.Assoc == term.Right, last && p.Assoc == term.Left:
		return p.Level + 1
	}
	return p.Level
}

// costOf makes a * b infix, even where it could apply a to *b. Only the second can be written another way.
func (l *Language) costOf(p *term.Production) cost {
	isInfixTwin := func(q *term.Production) bool {
		return len(q.Symbols) == 3 && q.Symbols[0].Sort != nil && q.Symbols[1] == p.Symbols[0] && q.Symbols[2].Sort != nil
	}
	for _, s := range l.sortsOf[term.Terms] {
		if len(p.Symbols) == 2 && p.Symbols[0].Sort == nil && slices.ContainsFunc(s.Productions, isInfixTwin) {
			return secondChoice
		}
	}
	return 0
}
