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
	index           *smt.Term
	numbers, arrays []*smt.Term // for each place, whichever the function takes there
}

func (p *position) extend(t *Theory, places int) {
	for len(p.numbers) < places {
		p.numbers, p.arrays = append(p.numbers, t.Variable(smt.Int)), append(p.arrays, t.NewArray(t.Variable(smt.Int)))
	}
}

func (p *position) call(f *function) application {
	args := slices.Clone(p.numbers[:len(f.Params)])
	for i, isArray := range f.isArray {
		if isArray {
			args[i] = p.arrays[i]
		}
	}
	return application{function: f, args: args}
}

// NewRecursion describes a group of the functions, each of which has a domain.
func NewRecursion(d ast.Dialect, functions, group []*ast.Function, domains Domains) *Recursion {
	t := newTheory(d, functions, domains)
	r := &Recursion{Theory: t, group: group, caller: position{index: t.Variable(smt.Int)}, callee: position{index: t.Variable(smt.Int)}}
	for _, f := range group {
		t.functions[f.Name].opaque = true
		r.caller.extend(t, len(f.Params))
		r.callee.extend(t, len(f.Params))
	}
	var escapes, steps []*smt.Term
	for i, f := range group {
		entry := r.caller.call(t.functions[f.Name])
		v := t.inside(entry)
		v.term(f.Body, t.And(t.Eq(r.caller.index, t.Int(int64(i))), t.returns(entry)))
		escapes = append(escapes, v.failed())
		for _, call := range v.calls {
			switch j := slices.Index(group, call.function.Function); {
			case j < 0:
			case call.when.IsOpen() || slices.ContainsFunc(call.args, (*smt.Term).IsOpen):
				escapes = append(escapes, t.True) // recursion through a quantifier is not measured
			default:
				step := []*smt.Term{call.when, t.Eq(r.callee.index, t.Int(int64(j)))}
				for k, param := range r.callee.call(call.function).args {
					if arg := call.args[k]; arg.Sort() == smt.Array {
						step = append(step, t.Eq(param.Length(), arg.Length()))
					} else {
						step = append(step, t.Eq(param, arg))
					}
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
	at := func(p position) *smt.Term { return r.inside(p.call(r.functions[f.Name])).term(e, r.True) }
	return Change{at(r.caller), at(r.callee)}
}

// Places returns two measures: how far a function is from the start of the group, and from its end.
func (r *Recursion) Places() []Change {
	last := r.Int(int64(len(r.group)))
	return []Change{{r.caller.index, r.callee.index}, {r.Sub(last, r.caller.index), r.Sub(last, r.callee.index)}}
}
