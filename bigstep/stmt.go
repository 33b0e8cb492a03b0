package bigstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// statement applies a rule to s. A sequence or a declaration leaves its last
// premise, rest in inner, for exec to prove at the same depth.
func (d *deriver) statement(s ast.Stmt, env scope) (rest ast.Stmt, inner scope, stop *prim.Stop) {
	switch s := s.(type) {
	case *ast.Seq: // [seq] s₁; s₂ ⇓    if s₁ ⇓ and s₂ ⇓
		if stop := d.exec(s.First, env); stop != nil {
			return nil, env, d.propagate(stop)
		}
		d.by(sequence)
		return s.Second, env, nil
	case *ast.Declare:
		return d.declare(s, env)
	case *ast.Define:
		return d.define(s, env)
	case *ast.Procs:
		return s.Body, d.procedures(s, env), nil
	case *ast.Funcs:
		return s.Body, d.functions(s, env), nil
	case *ast.DeclareEach:
		return d.declareEach(s, env)

	case *ast.Skip: // [skip] skip ⇓
		d.by(skip)
	case *ast.Assign:
		stop = d.assign(s, env)
	case *ast.If:
		stop = d.branch(s, env)
	case *ast.While:
		stop = d.loop(s, env)
	case *ast.Par:
		stop = d.parallel(s, env)
	case *ast.Throw: // [throw] throw r ⇑ r
		d.by(throw)
		stop = prim.Exception(s.Name)
	case *ast.Try:
		stop = d.try(s, env)
	case *ast.Assert:
		stop = d.assert(s, env)
	case *ast.Store:
		stop = d.store(s, env)
	case *ast.Update:
		stop = d.update(s, env)
	case *ast.Call:
		_, stop = d.call(s, env)
	case *ast.Return:
		stop = d.leave(s, env)
	case *ast.Discard:
		stop = d.discard(s, env)
	default:
		stop = d.scriptStatement(s, env)
	}
	return nil, env, stop
}

// [assign] ρ ⊢ x := e ⇓ σ[ℓ ↦ v]    if ρ ⊢ e ⇓ v and ρ(x) = ℓ
func (d *deriver) assign(s *ast.Assign, env scope) *prim.Stop {
	v, stop := d.eval(s.Value, env)
	if stop != nil {
		return d.propagate(stop)
	}
	switch cell, b := d.lookup(s.Name, env); {
	case cell != nil:
		d.by(assign)
		d.Write(cell, v)
		return nil
	case b == nil:
		return d.wrong(prim.Unbound(s.Name))
	}
	return d.wrong(prim.TypeError)
}

// [discard] e; ⇓    if e ⇓ v
func (d *deriver) discard(s *ast.Discard, env scope) *prim.Stop {
	if _, stop := d.eval(s.Value, env); stop != nil {
		return d.propagate(stop)
	}
	d.by(discard)
	return nil
}

// [if-true]  if e then s₁ else s₂ ⇓    if e ⇓ true and s₁ ⇓
// [if-false] if e then s₁ else s₂ ⇓    if e ⇓ false and s₂ ⇓
func (d *deriver) branch(s *ast.If, env scope) *prim.Stop {
	taken, stop := d.taken(s, env)
	if stop != nil {
		return stop
	}
	return d.exec(taken, env)
}

// taken proves the test of an if, and returns the branch that is its other premise.
func (d *deriver) taken(s *ast.If, env scope) (ast.Stmt, *prim.Stop) {
	holds, stop := d.test(s.Test, env)
	if stop != nil {
		return nil, stop
	}
	switch d.choose(s, when{ifTrue, holds}, when{ifFalse, !holds}) {
	case ifTrue:
		return s.Then, nil
	case ifFalse:
		return s.Else, nil
	}
	return nil, prim.NoRule
}

// [while-true]  while e do s ⇓    if e ⇓ true, s ⇓ and while e do s ⇓
// [while-false] while e do s ⇓    if e ⇓ false
func (d *deriver) loop(s *ast.While, env scope) *prim.Stop {
	var execution prim.Loop
	for {
		if again, stop := d.enters(s, env, &execution); !again {
			return stop
		}
		if stop := d.exec(s.Body, env); stop != nil {
			if again, stop := d.afterBody(stop); !again {
				return stop
			}
		}
		open(d, s, env) // the last premise of while-true is the loop again
	}
}

// enters proves the test of a loop, and reports whether the body is to run.
func (d *deriver) enters(s *ast.While, env scope, execution *prim.Loop) (bool, *prim.Stop) {
	holds, stop := d.test(s.Test, env)
	if stop != nil {
		return false, stop
	}
	switch d.choose(s, when{whileTrue, holds}, when{whileFalse, !holds}) {
	case whileTrue:
		stop := d.Iterate(execution)
		return stop == nil, stop
	case whileFalse:
		return false, nil
	}
	return false, prim.NoRule
}

// [par-left]  s₁ ∥ s₂ ⇓    if s₁ ⇓ and then s₂ ⇓
// [par-right] s₁ ∥ s₂ ⇓    if s₂ ⇓ and then s₁ ⇓
func (d *deriver) parallel(s *ast.Par, env scope) *prim.Stop {
	first, second := s.Left, s.Right
	if d.choose(s, when{parLeft, true}, when{parRight, true}) == parRight {
		first, second = second, first
	}
	if stop := d.exec(first, env); stop != nil {
		return d.propagate(stop)
	}
	return d.exec(second, env)
}
