// Package bigstep is the natural semantics: a judgement takes a term and a
// state straight to a result, and its derivation is a tree of named rules.
//
// The rules are written with these judgements, in an environment ρ:
//
//	ρ ⊢ e ⇓ v    the expression e has the value v
//	ρ ⊢ s ⇓      the statement s ends normally
//	ρ ⊢ t ⇑ r    the term t raises r, or jumps: it returns, breaks or continues
//
// As in the Definition of Standard ML, the memory σ is left out unless a rule uses
// it: it passes through the premises in order, and σ is what the last one leaves.
// ρ is left out where it does not change. Operands are in the order of order=left.
//
// Programs must pass syntax.Check, as those from syntax.Parse and gen do.
package bigstep

import (
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// Run derives the outcome of p from a starting state. A par runs its left side
// first. If the options ask for a trace, it gets the derivation.
func Run(p *ast.Program, start value.State, o eval.Options) value.Outcome {
	d := derivers.Get().(*deriver)
	d.derivation = derivation{}
	outcome := d.derive(p, start, o)
	if d.Reusable() {
		derivers.Put(d)
	}
	return outcome
}

// A run reuses the storage of an earlier one.
var derivers = sync.Pool{New: func() any { return new(deriver) }}

// Supports returns nil: the big-step rules cover every dialect.
func Supports(ast.Dialect) error { return nil }

// maxDepth bounds the judgements that wait for a premise, and so the Go stack.
const maxDepth = 450_000

// deriver searches for one derivation. Memory is threaded through it, so
// premises are proved in the order that the rules give them.
type deriver struct {
	prim.Run
	derivation
}

// derivation is the part of a deriver that each run starts afresh.
type derivation struct {
	depth    int
	returned prim.Value // by the return that is under way
	last     premise
	sweeper  prim.Sweeper[binding]

	tree   *tree   // nil unless the run is traced
	search *search // nil unless every rule is being tried
}

// premise is the last premise of a rule whose result is that premise's.
// Proving it in place of the conclusion keeps tail calls off the Go stack.
type premise struct {
	term ast.Expr
	env  scope
}

func (d *deriver) derive(p *ast.Program, start value.State, o eval.Options) value.Outcome {
	d.Start(p, start, o)
	if o.Trace != nil {
		d.tree = &tree{trace: o.Trace, lang: p.Dialect.Lang, terms: map[ast.Node]string{}}
	}
	var v prim.Value
	var stop *prim.Stop
	if feature.Functional.In(p.Dialect.Lang) {
		v, stop = d.eval(p.Body.(ast.Expr), scope{})
	} else if stop = d.exec(p.Body.(ast.Stmt), scope{}); stop == returning {
		v, stop = d.returned, nil
	}
	if d.depth != 0 {
		stop = prim.Stuck("a judgement was left open")
	}
	return d.FinishWith(v, stop)
}

// exec proves the judgement that s, in env, ends normally (nil) or with a stop.
func (d *deriver) exec(s ast.Stmt, env scope) (stop *prim.Stop) {
	if d.depth == maxDepth {
		return prim.TooDeep
	}
	d.depth++
	for s != nil {
		open(d, s, env)
		s, env, stop = d.statement(s, env)
	}
	if d.tree != nil {
		d.close(nil, stop)
	}
	d.depth--
	return stop
}

// eval proves the judgement that e, in env, gives a value or a stop.
func (d *deriver) eval(e ast.Expr, env scope) (prim.Value, *prim.Stop) {
	if d.depth == maxDepth {
		return fail(prim.TooDeep)
	}
	d.depth++
	for {
		open(d, e, env)
		v, stop := d.expression(e, env)
		if d.last.term == nil {
			if d.tree != nil {
				d.close(new(v), stop)
			}
			d.depth--
			return v, stop
		}
		e, env, d.last = d.last.term, d.last.env, premise{}
	}
}

// as concludes the current judgement with whatever e gives in env.
func (d *deriver) as(e ast.Expr, env scope) (prim.Value, *prim.Stop) {
	d.last = premise{e, env}
	return prim.Value{}, nil
}

func fail(stop *prim.Stop) (prim.Value, *prim.Stop) { return prim.Value{}, stop }

// by names the rule that concludes the current judgement.
func (d *deriver) by(r rule) {
	d.Fired.Add(uint8(r))
	if d.tree != nil {
		d.tree.name(d.depth, r)
	}
}

// [propagate] t ⇑ r    if a premise of a rule for t raises r, after those before it hold
func (d *deriver) propagate(stop *prim.Stop) *prim.Stop {
	if stop.IsError() || isJump(stop) {
		d.by(propagate)
	}
	return stop
}

// [wrong] t ⇑ type, or undef(x)    if a value has a type that no rule for t takes, or x is not bound
func (d *deriver) wrong(stop *prim.Stop) *prim.Stop {
	d.by(wrong)
	return stop
}

// open begins a judgement. It is generic so that an untraced run does not convert each term to a Node.
func open[N ast.Node](d *deriver, term N, env scope) {
	if d.tree != nil {
		d.tree.open(&d.Run, d.depth, term, env)
	}
}
