package smallstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
)

// declaration has the rules for a local variable.
//
//	[declare-step] var x = e; s → var x = e′; s    if e → e′
//	[declare]      σ, var x = v; s → σ[ℓ ↦ v], s[ℓ/x]    for a new ℓ
func (c *config) declaration(t *term) {
	switch s := t.node.(*ast.Declare); {
	case c.by(declareStep, t.reducible(first)):
		c.enterExpr(t, first, s.Init)
	case c.by(declare, t.done(first)):
		location := c.run.NewCell(s.Name, t.value[first])
		if t.topLevel {
			c.run.Expose(location)
		}
		t.subst = t.subst.with(s.Name, binding{location: location})
		c.continueWith(t, s.Body)
	}
}

// definition has the rules for let, in ml and in ref.
//
//	[let-step] let x = e₁ in e₂ → let x = e₁′ in e₂    if e₁ → e₁′
//	[let]      let x = v in e₂ → e₂[v/x]
//	[let-name] let x = e₁ in e₂ → e₂[e₁/x]    in ml under call=name, instead of those
func (c *config) definition(t *term) {
	e, isML := t.node.(*ast.Let)
	switch lazy := isML && c.byName(); {
	case c.by(letStep, !lazy && t.reducible(first)):
		if isML {
			c.enterExpr(t, first, e.Value)
		} else {
			c.enterExpr(t, first, t.node.(*ast.Define).Value)
		}
	case c.by(letValue, !lazy && t.done(first)):
		if isML {
			t.subst = t.subst.with(e.Name, binding{value: t.value[first]})
			c.rewrite(t, e.Body)
		} else {
			c.define(t, t.node.(*ast.Define))
		}
	case c.by(letName, lazy):
		t.subst = t.subst.with(e.Name, t.delay(e.Value))
		c.rewrite(t, e.Body)
	}
}

func (c *config) define(t *term, s *ast.Define) {
	if t.topLevel {
		c.run.Expose(c.run.NewCell(s.Name, t.value[first]))
	}
	t.subst = t.subst.with(s.Name, binding{value: t.value[first]})
	c.continueWith(t, s.Body)
}

func (c *config) byName() bool { return c.run.Dialect.Call == ast.ByName }

// delay returns an operand of t, to be passed by name.
func (t *term) delay(e ast.Expr) binding { return binding{delayed: &delayed{e, t.subst}} }

// procedure is a declaration with the substitution that is owed to its body.
type procedure struct {
	*ast.Proc
	subst substitution
}

// procedures has the rule for a group of procedures, each of which is substituted into all.
//
//	[procs] proc p(x) { b }; s → s[proc p(x) { b } / p]
func (c *config) procedures(t *term) {
	if s := t.node.(*ast.Procs); c.by(procs, true) {
		group := make([]procedure, len(s.Procs))
		for i, p := range s.Procs {
			t.subst.procedures = t.subst.procedures.Bind(p.Name, &group[i])
		}
		for i, p := range s.Procs {
			group[i] = procedure{p, t.subst}
		}
		c.continueWith(t, s.Body)
	}
}

// passable returns a value as a parameter receives it.
func (c *config) passable(p ast.Param, v prim.Value) binding {
	switch d := c.run.Dialect; {
	case d.Passing(p) != ast.ByValue:
		return binding{value: v}
	case feature.ConstantNames.In(d.Lang):
		return binding{value: prim.Ref(c.run.NewCell("ref", v))}
	}
	return binding{location: c.run.NewCell(p.Name, v)}
}
