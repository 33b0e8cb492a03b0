package vc

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// IsExact reports whether the terms so far mean to the solver all that they mean here, so that its models are true.
func (t *Theory) IsExact() bool { return !t.HasQuantifiers() && !t.calling }

// Recursive returns the names of the recursive functions that a formula leans on, in order.
func (t *Theory) Recursive(formula *smt.Term) (names []ast.Name) {
	if !t.calling {
		return nil
	}
	for _, call := range (Oracle{}).lemmas(t, formula).Calls {
		if symbol, _ := call.Callee(); t.bySymbol[symbol] != nil && t.bySymbol[symbol].domain != nil {
			names = append(names, t.bySymbol[symbol].Name)
		}
	}
	return assertion.Union(names)
}

// WithinDomain is the condition that a formula's own calls of a recursive function are within its domain.
func (t *Theory) WithinDomain(name ast.Name, formula *smt.Term) *smt.Term {
	var within []*smt.Term
	for _, call := range t.Survey(formula).Calls {
		if symbol, args := call.Callee(); t.bySymbol[symbol] == t.functions[name] {
			f := t.functions[name]
			within = append(within, t.inside(application{function: f, args: args}).truth(f.domain, t.True))
		}
	}
	return t.And(within...)
}

// At most this many calls have their definition stated, besides those in the formula itself.
const maxUnfoldings = 1500

// lemmas says what the functions and the quantifiers of a formula mean, at the terms that it has.
func (o Oracle) lemmas(t *Theory, formula *smt.Term) *smt.Survey {
	depth := max(o.Unfold, leastUnfolding)
	matches := 2
	if depth > leastUnfolding {
		matches = 3
	}
	return t.unfold(formula, depth, func(s *smt.Survey, round int) {
		if round < matches {
			s.Match(round == matches-1)
		}
	}).Survey
}

// expanded is lemmas for a formula whose arrays and numbers are at most so large.
func (t *Theory) expanded(formula *smt.Term, most int) *smt.Survey {
	return t.unfold(formula, most+2, func(s *smt.Survey, round int) {
		if s.Expand(-1, most); round == 0 {
			s.Match(true)
		}
	}).Survey
}

// withoutInstances returns just the lemmas about functions.
func (t *Theory) withoutInstances(formula *smt.Term) []*smt.Term {
	return t.unfold(formula, leastUnfolding, func(*smt.Survey, int) {}).definitions
}

// unfolding is a survey that also states the definitions of the calls that it finds.
type unfolding struct {
	*smt.Survey
	theory      *Theory
	definitions []*smt.Term
	stated      map[*smt.Term]bool
	room        int
	sorted      int           // how many of the survey's calls have been looked at
	recursive   []application // those of them that wait for the next round
}

// unfold gives recursive functions their definitions depth times, each after a round of instances.
func (t *Theory) unfold(formula *smt.Term, depth int, instantiate func(s *smt.Survey, round int)) *unfolding {
	u := &unfolding{Survey: t.Survey(formula), theory: t, stated: map[*smt.Term]bool{}}
	u.room = len(u.Calls) + maxUnfoldings
	for round := range depth {
		u.defineFinite()
		instantiate(u.Survey, round)
		u.defineFinite()
		level := u.recursive
		if u.recursive = nil; round == 0 {
			u.state(t.laws(level, depth > leastUnfolding))
		}
		for _, a := range level {
			if a.function.Function != powerFunction || round == 0 || depth > leastUnfolding { // it has laws instead
				u.define(a)
			}
		}
	}
	u.defineFinite()
	return u
}

// defineFinite defines the new calls whose unfolding comes to an end: those that are not recursive, or are of literals.
func (u *unfolding) defineFinite() {
	for ; u.sorted < len(u.Calls); u.sorted++ {
		symbol, args := u.Calls[u.sorted].Callee()
		f := u.theory.bySymbol[symbol]
		if f == nil || f.opaque {
			continue
		}
		a := application{function: f, args: args[:len(f.Params)]}
		if f.domain == nil || !slices.ContainsFunc(args, func(arg *smt.Term) bool { return !arg.IsLiteral() }) {
			u.define(a)
		} else {
			u.recursive = append(u.recursive, a)
		}
	}
}

// define says when a call returns, and what.
func (u *unfolding) define(a application) {
	t := u.theory
	if u.stated[t.result(a)] || len(u.stated) >= u.room {
		return
	}
	u.stated[t.result(a)] = true
	v := t.inside(a)
	body := v.term(a.function.Body, t.True)
	u.state(t.And(t.Eq(t.returns(a), t.Not(v.failed())), t.Implies(t.returns(a), t.Eq(t.result(a), body))))
}

func (u *unfolding) state(lemma *smt.Term) {
	u.definitions = append(u.definitions, lemma)
	u.Add(lemma)
}
