package vc

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// Recursion describes the calls among a group of functions that call one another.
type Recursion struct {
	*Theory
	// Escapes is the condition that a body, entered within its domain, raises an error or calls outside a domain.
	Escapes *smt.Term
	// Step is the condition that a body, entered within its domain, makes a call within the group.
	Step *smt.Term

	group          []*ast.Function
	caller, callee position
}

// position is a function of the group, by its index, with arguments.
type position struct {
	index *smt.Term
	args  []*smt.Term
}

// NewRecursion describes a group of the functions, each of which has a domain.
func NewRecursion(d ast.Dialect, functions, group []*ast.Function, domains Domains) *Recursion {
	t := NewTheory(d, functions, domains)
	r := &Recursion{Theory: t, group: group, caller: position{index: t.Variable(smt.Int)}, callee: position{index: t.Variable(smt.Int)}}
	for _, f := range group {
		t.functions[f.Name].opaque = true
		for len(r.caller.args) < len(f.Params) {
			r.caller.args, r.callee.args = append(r.caller.args, t.Variable(smt.Int)), append(r.callee.args, t.Variable(smt.Int))
		}
	}
	var escapes, steps []*smt.Term
	for i, f := range group {
		entry := application{function: f, args: r.caller.args[:len(f.Params)]}
		v := t.inside(entry)
		v.term(f.Body, t.And(t.Eq(r.caller.index, t.Int(int64(i))), t.returns(entry)))
		escapes, t.called = append(escapes, v.failed()), append(t.called, v.calls...)
		for _, call := range v.calls {
			if j := slices.Index(group, call.function); j >= 0 {
				step := []*smt.Term{call.when, t.Eq(r.callee.index, t.Int(int64(j)))}
				for k, arg := range call.args {
					step = append(step, t.Eq(r.callee.args[k], arg))
				}
				steps = append(steps, t.And(step...))
			}
		}
	}
	r.Escapes, r.Step = t.Or(escapes...), t.Or(steps...)
	return r
}

// Measure returns how a step changes an expression over the parameters of f.
// In the other functions of the group, the parameters in the same places stand for them.
func (r *Recursion) Measure(f *ast.Function, e ast.Expr) Change {
	at := func(p position) *smt.Term { return r.inside(application{function: f, args: p.args}).term(e, r.True) }
	return Change{at(r.caller), at(r.callee)}
}

// Places returns two measures: how far a function is from the start of the group, and from its end.
func (r *Recursion) Places() []Change {
	last := r.Int(int64(len(r.group)))
	return []Change{{r.caller.index, r.callee.index}, {r.Sub(last, r.caller.index), r.Sub(last, r.callee.index)}}
}
