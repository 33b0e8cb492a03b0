// Package denot is the denotational semantics of every language but par.
//
// It is compositional: each phrase is turned once into a Go function, made from
// the functions of its parts, and a run applies the program's function without
// looking at the tree. A loop, a group of procedures or functions and a let rec each mean
// the least fixpoint of a functional F, and Fixpoint gives the chain Fⁿ(⊥).
//
// Programs must pass syntax.Check, as those from syntax.Parse and gen do.
package denot

import (
	"errors"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// Run applies the meaning of a program to a state.
// The outcome in a dialect that Supports refuses is unknown.
//
// A trace has the chain of each loop at each state that it starts from, and of each
// recursive definition at each call from outside it, for up to 200 chains of 64 links.
func Run(p *ast.Program, start value.State, o eval.Options) value.Outcome {
	outcome, _ := apply(p, start, o, standIn{})
	return outcome
}

// Supports returns nil, or why this semantics cannot express a dialect.
func Supports(d ast.Dialect) error {
	if feature.Interleaving.In(d.Lang) {
		return errors.New("denot makes a statement a function from state to state, which cannot express the interleavings of par")
	}
	return nil
}

// Fixpoint is a phrase that means the least fixpoint of a functional F. Its methods
// run the program with something else in the place of that fixpoint, whereas Run
// uses the fixpoint itself. To study a loop alone, make it the program's whole body.
type Fixpoint struct {
	Program *ast.Program
	// Of is an *ast.While, *ast.For, *ast.Procs, *ast.Funcs or *ast.LetRec of the program.
	Of ast.Node
}

// Approximant runs the program with Fⁿ(⊥). It reports false if the result is ⊥,
// because the run needs more than n unfoldings or diverges. An error, or running
// out of fuel before that is known, is an outcome like any other.
func (f Fixpoint) Approximant(n int, start value.State, o eval.Options) (outcome value.Outcome, defined bool) {
	outcome, defined = apply(f.Program, start, o, standIn{of: f.Of, unfoldings: n})
	if !defined {
		outcome.Kind, outcome.Error, outcome.Limit = value.Unknown, "", "unfoldings"
	}
	return outcome, defined && outcome.Kind != value.Diverges
}

// Unfolded runs the program with F applied to the least fixpoint.
func (f Fixpoint) Unfolded(start value.State, o eval.Options) value.Outcome {
	outcome, _ := apply(f.Program, start, o, standIn{of: f.Of, unfoldings: 1, fromLimit: true})
	return outcome
}

func apply(p *ast.Program, start value.State, o eval.Options, s standIn) (value.Outcome, bool) {
	if Supports(p.Dialect) != nil {
		return value.Outcome{Kind: value.Unknown, Limit: "denot's languages"}, true
	}
	main := runs.Get().(*prim.Run)
	main.Start(p, start, o)
	m := &model{Dialect: p.Dialect, standIn: s, main: main, run: main}
	if o.Trace != nil {
		m.chains = &chains{trace: o.Trace, budget: chainBudget}
	}
	var v prim.Value
	var stop *prim.Stop
	switch {
	case feature.Functional.In(m.Lang):
		v, stop = m.expr(p.Body.(ast.Expr))(environment{})
	case feature.MainFunction.In(m.Lang):
		v, stop = m.functionResult(m.stmt(p.Body.(ast.Stmt))(environment{}))
	default:
		stop = m.block(p.Body.(ast.Stmt), true)(environment{})
	}
	if m.depth != 0 {
		stop = prim.Stuck("a call kept its stack")
	}
	outcome := main.FinishWith(v, stop)
	if main.Reusable() {
		runs.Put(main)
	}
	return outcome, stop != undefined
}

var runs = sync.Pool{New: func() any { return new(prim.Run) }}
