package smallstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// readTarget makes the name that is written through the first operand of t. A constant is a value already.
func (t *term) readTarget(name ast.Name) {
	if b, found := t.subst.names.Lookup(name); found && b.delayed == nil {
		t.set(first, b.value)
	}
}

// target returns the cell that the first operand of t refers to, or nil.
func (t *term) target() *prim.Cell {
	if !t.done(first) {
		return nil
	}
	cell, _ := t.value[first].Cell()
	return cell
}

// storing has the rules for := and +:= in ref.
//
//	[target-step] x := e → x′ := e    if x → x′, as when x was passed by name
//	[store-read]  ℓ +:= e → ℓ := (x₀ + e)[σ(ℓ)/x₀]
//	[store-step]  ℓ := e → ℓ := e′    if e → e′
//	[store]       σ, ℓ := v → σ[ℓ ↦ v], skip
func (c *config) storing(t *term) {
	switch s, target := t.node.(*ast.Store), t.target(); {
	case c.by(targetStep, t.reducible(first)):
		c.enterExpr(t, first, &ast.Var{Name: s.Name})
	case c.by(storeRead, target != nil && s.Add):
		content, _ := target.Content()
		sum := &ast.Binary{Op: ast.Add, Left: &ast.Var{Name: s.Name + "₀"}, Right: s.Value}
		t.node, t.subst = &ast.Store{Name: s.Name, Value: sum}, t.subst.with(s.Name+"₀", binding{value: content})
		c.readExpr(t, second, sum)
	case c.by(storeStep, target != nil && !s.Add && t.reducible(second)):
		c.enterExpr(t, second, s.Value)
	case c.by(store, target != nil && !s.Add && t.done(second)):
		c.run.Write(target, t.value[second])
		c.skip()
	case c.by(wrong, t.done(first) && target == nil):
		c.raise(prim.TypeError)
	}
}

// incrementing has the rules for x++ and ++x.
//
//	[increment] σ, ℓ++ → σ[ℓ ↦ n + 1], n    where n = σ(ℓ); ++ℓ gives n + 1
func (c *config) incrementing(t *term) {
	switch e, target := t.node.(*ast.Increment), t.target(); {
	case c.by(targetStep, t.reducible(first)):
		c.enterExpr(t, first, &ast.Var{Name: e.Name})
	case c.by(increment, target != nil):
		v, _ := target.Content()
		successor, stop := c.run.Binary(ast.Add, v, prim.Int(value.NewInt(1)))
		if stop == nil {
			c.run.Write(target, successor)
		}
		if e.Prefix {
			v = successor
		}
		c.result(v, stop)
	case c.by(wrong, t.done(first) && target == nil):
		c.raise(prim.TypeError)
	}
}
