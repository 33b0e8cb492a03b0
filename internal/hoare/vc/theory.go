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
// To the solver a function is uninterpreted, and a quantifier is a Boolean variable.
// It learns what they mean only at the terms that occur: see lemmas.go.
type Theory struct {
	*smt.Builder
	dialect   ast.Dialect
	functions map[ast.Name]*function
	bySymbol  map[*smt.Symbol]*function
	calling   bool // some term has a call
}

type function struct {
	*ast.Function
	value, returns *smt.Symbol
	isArray        []bool   // for each parameter
	domain         ast.Expr // nil unless it is recursive
	opaque         bool     // its termination is being shown, so its definition must not be used
	inline         bool     // its body stands in place of each call
}

// newTheory returns a theory with its own terms.
func newTheory(d ast.Dialect, functions []*ast.Function, domains Domains) *Theory {
	t := &Theory{Builder: smt.NewBuilder(d.Width, d.Division), dialect: d, functions: map[ast.Name]*function{}, bySymbol: map[*smt.Symbol]*function{}}
	for _, f := range functions {
		t.functions[f.Name] = &function{Function: f, domain: domains[f.Name]}
	}
	arrays := assertion.Arrays(&ast.Triple{Functions: functions, Pre: assertion.Truth(true), Program: &ast.Program{Body: &ast.Skip{}}, Post: assertion.Truth(true)})
	for _, f := range functions {
		t.declare(t.functions[f.Name], func(i int) bool { return arrays.Param(f, i) })
	}
	return t
}

// A function such as abs, which calls none and has at most this many nodes, is written out at each call.
const maxInlineSize = 10

// declare makes the symbols of a function. They take the lengths of its arrays after its own arguments.
func (t *Theory) declare(f *function, isArray func(param int) bool) {
	sorts := slices.Repeat([]smt.Sort{smt.Int}, len(f.Params))
	for i := range f.Params {
		if f.isArray = append(f.isArray, isArray(i)); isArray(i) {
			sorts = append(sorts, smt.Int)
			sorts[i] = smt.Array
		}
	}
	result := smt.Int
	if t.givesTruth(f.Body, map[ast.Name]bool{f.Name: true}) {
		result = smt.Bool
	}
	f.returns, f.value = t.Function(sorts, smt.Bool), t.Function(sorts, result)
	t.bySymbol[f.returns], t.bySymbol[f.value] = f, f
	f.inline = !assertion.Contains[*ast.Call](f.Body) && (ast.Size(f.Body) <= maxInlineSize || assertion.Contains[*ast.Quantifier](f.Body))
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

// application is one call of a specification function.
type application struct {
	function *function
	args     []*smt.Term
	when     *smt.Term
}

func (t *Theory) apply(symbol *smt.Symbol, args []*smt.Term) *smt.Term {
	t.calling = true
	all := slices.Clip(args)
	for _, arg := range args {
		if arg.Sort() == smt.Array {
			all = append(all, arg.Length())
		}
	}
	return t.Apply(symbol, all...)
}

func (t *Theory) result(a application) *smt.Term { return t.apply(a.function.value, a.args) }

// returns is the condition for a call to end without an error.
func (t *Theory) returns(a application) *smt.Term {
	f, known := a.function, t.False
	if f.domain != nil {
		known = t.inside(a).truth(f.domain, t.True)
	}
	if f.opaque {
		return known
	}
	return t.Or(known, t.apply(f.returns, a.args))
}

// inside returns an evaluation in which the callee's parameters have the values of a call's arguments.
func (t *Theory) inside(a application) *evaluation {
	return &evaluation{Theory: t, effects: &effects{}, read: func(name ast.Name) variable {
		return variable{a.args[slices.Index(a.function.Params, name)], t.True}
	}}
}
