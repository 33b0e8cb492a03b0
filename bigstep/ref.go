package bigstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// [define] ρ ⊢ let x = e; s ⇓    if e ⇓ v and ρ[x ↦ v] ⊢ s ⇓
func (d *deriver) define(s *ast.Define, env scope) (ast.Stmt, scope, *prim.Stop) {
	v, stop := d.eval(s.Value, env)
	if stop != nil {
		return nil, env, d.propagate(stop)
	}
	d.by(define)
	if d.atTopLevel() {
		d.Expose(d.NewCell(s.Name, v))
	}
	return s.Body, env.with(s.Name, binding{constant: v}), nil
}

// reference proves the premise that a name gives a reference.
func (d *deriver) reference(name ast.Name, env scope) (*prim.Cell, *prim.Stop) {
	v, stop := d.eval(&ast.Var{Name: name}, env)
	if stop != nil {
		return nil, d.propagate(stop)
	}
	cell, ok := v.Cell()
	if !ok {
		return nil, d.wrong(prim.TypeError)
	}
	return cell, nil
}

// [store]     x := e ⇓ σ[ℓ ↦ v]         if x ⇓ ℓ and e ⇓ v
// [store-add] x +:= e ⇓ σ[ℓ ↦ n + v]    if x ⇓ ℓ, ℓ then holds n, and e ⇓ v
func (d *deriver) store(s *ast.Store, env scope) *prim.Stop {
	cell, stop := d.reference(s.Name, env)
	if stop != nil {
		return stop
	}
	before, _ := cell.Content()
	v, stop := d.eval(s.Value, env)
	if stop != nil {
		return d.propagate(stop)
	}
	if s.Add {
		v, stop = d.Binary(ast.Add, before, v)
		d.byPrimitive(storeAdd, stop)
	} else {
		d.by(store)
	}
	if stop == nil {
		d.Write(cell, v)
	}
	return stop
}

// [pre-increment]  ++x ⇓ n + 1, σ[ℓ ↦ n + 1]    if x ⇓ ℓ and σ(ℓ) = n
// [post-increment] x++ ⇓ n, σ[ℓ ↦ n + 1]        likewise
func (d *deriver) increment(e *ast.Increment, env scope) (prim.Value, *prim.Stop) {
	cell, stop := d.reference(e.Name, env)
	if stop != nil {
		return fail(stop)
	}
	before, _ := cell.Content()
	after, stop := d.Binary(ast.Add, before, prim.Int(value.NewInt(1)))
	if stop == nil {
		d.Write(cell, after)
	}
	if e.Prefix {
		d.byPrimitive(preIncrement, stop)
		return after, stop
	}
	d.byPrimitive(postIncrement, stop)
	return before, stop
}
