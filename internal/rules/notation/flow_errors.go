package notation

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

func (f *flow) failOnWildcard(e *spec.Expr) {
	advice := "it can only stand in a pattern or an output"
	if f.current != nil && f.current.Kind == spec.NotEqual {
		advice = "≠ compares two known terms; to say that a term lacks a form, write a function or use `no` with a judgement"
	}
	source.Fail(e.At, "in %s, `_` stands where a term has to be known; %s", f.owner, advice)
}

// failOnUnmatched is for a metavariable that occurs in a pattern only under a computed part.
func (f *flow) failOnUnmatched(e, part *spec.Expr) {
	advice := "match a metavariable there, and work out " + e.Variable.Name + " from it in a premise"
	if f.concluding {
		advice = "give it a value in an earlier line"
	} else if part.Kind == spec.Update {
		advice = "match a metavariable there, and read its entry in a premise"
	}
	source.Fail(e.At, "in %s, %s is not known, and matching cannot find it, since %s is computed; %s", f.owner, e.Variable.Name, quote(f.PrintExpr(part, nil)), advice)
}

func (f *flow) failOnUnknown(e *spec.Expr) {
	v, p := e.Variable, f.current
	need := "this premise needs it"
	switch {
	case p == nil:
		need = "the result needs it"
	case p.Judgement != nil:
		need = "it is an input of " + quote(spell(p.Judgement.Symbols))
	case p.Kind == spec.Equal:
		need = "`=` needs one side that is"
	}
	source.Fail(e.At, "in %s, %s is not known, but %s; %s", f.owner, v.Name, need, f.advice(v))
}

// advice says what would make a metavariable known.
func (f *flow) advice(v *spec.Variable) string {
	p := f.current
	for i, other := range f.premises {
		switch {
		case other == p || !mayBind(other, v):
		case other.Negated:
			return "the `no` on line " + fmt.Sprint(other.At.Line) + " binds nothing"
		case p != nil && i > slices.Index(f.premises, p):
			return "premises run in order, so move " + quote(f.PrintPremise(other, nil)) + " before this one"
		}
	}
	if p != nil && p.Kind == spec.In && p.Args[0].Variable == v {
		return "to go through the entries of a map, match it, as in `σ = σ1[x ↦ n]`"
	}
	if p != nil && p.Kind == spec.NotIn && p.Args[0].Variable == v && (v.Sort.Kind == term.Names || v.Sort.Kind == term.Integers) && f.uses[v] > 1 {
		return "to choose a new key, write " + quote(v.Name+" fresh for "+f.PrintExpr(p.Args[1], nil))
	}
	if c := f.conclusion; c != nil && p != nil && p.Judgement == c.Judgement && !mentions(v, c.Args...) && f.uses[v] > 1 {
		return "a rule that has to guess a term, as transitivity and subsumption do, is no algorithm: build it into the rules that need it, or make that place an @out"
	}
	if f.isProgram && p != nil {
		return "a program generates only " + f.variables[0].Name + ", so write a term in its place, such as {} for a map"
	}
	if near := f.unusedLike(v); near != nil {
		return "did you mean " + near.Name + "?"
	}
	switch c := f.conclusion; {
	case c != nil && mentions(v, outputsOf(c)...):
		return "compute it in an earlier premise, or make its place an input by taking it out of the @out of " + quote(spell(c.Judgement.Symbols))
	case p != nil && p.Judgement != nil:
		return "compute it in an earlier premise, or name its place after @out if that judgement computes it"
	}
	return "compute it in an earlier premise"
}

func mayBind(p *spec.Premise, v *spec.Variable) bool {
	switch p.Kind {
	case spec.Holds, spec.Steps:
		return mentions(v, outputsOf(p)...)
	case spec.Equal:
		isComputed := func(e *spec.Expr) bool { return e.Kind >= spec.Call }
		return slices.ContainsFunc(p.Args, func(side *spec.Expr) bool { return mentions(v, side) && find(isComputed, side) == nil })
	}
	return p.Kind == spec.Fresh && p.Args[0].Variable == v
}

// unusedLike returns the known metavariable that v is most likely a slip for: one of its sort that is used least.
func (f *flow) unusedLike(v *spec.Variable) (near *spec.Variable) {
	if f.uses[v] > 1 {
		return nil
	}
	for _, other := range f.variables {
		if f.known[other] && other.Sort == v.Sort && (near == nil || f.uses[other] <= f.uses[near]) {
			near = other
		}
	}
	return near
}

// sameExpr reports whether two terms are sure to have the same value.
func sameExpr(a, b *spec.Expr) bool {
	return a.Kind == b.Kind && !isWildcard(a) && a.Variable == b.Variable && a.Production == b.Production && a.Function == b.Function &&
		a.Operator == b.Operator && (a.Term == nil || term.Identical(a.Term, b.Term)) && slices.EqualFunc(a.Args, b.Args, sameExpr)
}

// checkProgress refuses a rule that asks, as a premise, the very question that it is to answer.
func (l *Language) checkProgress(rule *spec.Rule) {
	for _, p := range rule.Premises {
		if p.Judgement == rule.Conclusion.Judgement && slices.EqualFunc(inputsOf(p), inputsOf(rule.Conclusion), sameExpr) {
			source.Fail(p.At, "rule %s calls itself for ever: this premise has the same inputs as the conclusion. "+
				"Transitivity and subsumption do that, and are no algorithm. Build them into the rules that need them, "+
				"use the form ⟶* for many steps, or conclude a second judgement", rule.Name)
		}
	}
}

// checkRecursion refuses an equation that needs the very call that it is to answer.
func checkRecursion(f *spec.Function, eq *spec.Equation) {
	exprs := []*spec.Expr{eq.Result}
	for _, p := range eq.When {
		exprs = append(exprs, p.Args...)
	}
	if e := find(func(e *spec.Expr) bool { return e.Function == f && slices.EqualFunc(e.Args, eq.Args, sameExpr) }, exprs...); e != nil {
		source.Fail(e.At, "this equation of %s calls itself for ever: the call has the same arguments as its left side", f.Name)
	}
}
