// Package vc turns programs and triples into formulas, faithfully to their dialect.
//
// It runs a program forwards over terms, and merges the branches after each if.
// Terms are shared, so a formula is linear in the program times the variables
// that one branch or loop assigns.
package vc

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// Domains maps a recursive function to a condition on its parameters under which it is known to return.
type Domains map[ast.Name]ast.Expr

// Theory is a builder of terms that knows a dialect and some specification functions.
//
// To the solver a function is uninterpreted. It learns the definition only at
// the calls that occur, so formulas need no quantifiers.
type Theory struct {
	*smt.Builder
	dialect   ast.Dialect
	functions map[ast.Name]*function
	domains   Domains
	called    []application // the calls that formulas have made, outside definitions
}

type function struct {
	*ast.Function
	value, returns *smt.Symbol
	opaque         bool // its termination is being shown, so its definition must not be used
}

// NewTheory returns a theory with its own terms.
func NewTheory(d ast.Dialect, functions []*ast.Function, domains Domains) *Theory {
	t := &Theory{Builder: smt.NewBuilder(d.Width, d.Division), dialect: d, functions: map[ast.Name]*function{}, domains: domains}
	for _, f := range functions {
		t.functions[f.Name] = &function{Function: f, returns: t.Symbol(len(f.Params), smt.Bool)}
	}
	for _, f := range t.functions {
		sort := smt.Int
		if t.givesTruth(f.Body, map[ast.Name]bool{f.Name: true}) {
			sort = smt.Bool
		}
		f.value = t.Symbol(len(f.Params), sort)
	}
	return t
}

func (t *Theory) givesTruth(e ast.Expr, entered map[ast.Name]bool) bool {
	switch e := e.(type) {
	case *ast.Cond:
		return t.givesTruth(e.Then, entered) || t.givesTruth(e.Else, entered)
	case *ast.Call:
		again := entered[e.Name]
		entered[e.Name] = true
		return !again && t.givesTruth(t.functions[e.Name].Body, entered)
	}
	return assertion.IsCondition(e)
}

func (t *Theory) result(a application) *smt.Term {
	return t.Apply(t.functions[a.function.Name].value, a.args...)
}

// returns is the condition for a call to end without an error.
func (t *Theory) returns(a application) *smt.Term {
	f, known := t.functions[a.function.Name], t.False
	if domain := t.domains[f.Name]; domain != nil {
		known = t.inside(a).truth(domain, t.True)
	}
	if f.opaque {
		return known
	}
	return t.Or(known, t.Apply(f.returns, a.args...))
}

// inside returns an evaluation in which the callee's parameters have the values of a call's arguments.
func (t *Theory) inside(a application) *evaluation {
	return &evaluation{Theory: t, read: func(name ast.Name) variable {
		return variable{a.args[slices.Index(a.function.Params, name)], t.True}
	}}
}

// At most this many calls have their definition stated, besides those in the triple itself.
const maxUnfoldings = 1500

// axioms states the definition at each call made so far, and at the calls that
// those make, until a recursive function has been unfolded depth times.
func (t *Theory) axioms(depth int) *smt.Term {
	var axioms []*smt.Term
	stated := map[*smt.Term]bool{}
	room, level := len(t.called)+maxUnfoldings, slices.Clip(t.called)
	for range depth {
		var deeper []application
		for ; len(level) > 0 && len(axioms) < room; level = level[1:] {
			a := level[0]
			if stated[t.result(a)] || t.functions[a.function.Name].opaque {
				continue
			}
			definition, calls := t.definition(a)
			axioms, stated[t.result(a)] = append(axioms, definition), true
			for _, inner := range calls {
				if t.domains[inner.function.Name] == nil || inner.isGround() {
					level = append(level, inner)
				} else {
					deeper = append(deeper, inner)
				}
			}
		}
		level = deeper
	}
	return t.And(axioms...)
}

func (a application) isGround() bool {
	return !slices.ContainsFunc(a.args, func(arg *smt.Term) bool { return !arg.IsLiteral() })
}

// definition says when a call returns, and what. It also gives the calls that the body makes.
func (t *Theory) definition(a application) (*smt.Term, []application) {
	v := t.inside(a)
	body := v.term(a.function.Body, t.True)
	return t.And(t.Eq(t.returns(a), t.Not(v.failed())), t.Implies(t.returns(a), t.Eq(t.result(a), body))), v.calls
}
