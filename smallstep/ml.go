package smallstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// lambda is the value "fun x -> e", with the substitution that is owed to it.
type lambda struct {
	prim.Closure
	fun   *ast.Fun
	subst substitution
	group *group // if a let rec made it
	name  ast.Name
}

// group is a let rec, with the substitution that is owed to it.
type group struct {
	defs  []ast.RecDef
	subst substitution
}

// mlValue returns the value that e is after the substitution, if it is one.
func mlValue(e ast.Expr, s substitution) (prim.Value, bool) {
	switch e := e.(type) {
	case *ast.Unit:
		return prim.Unit, true
	case *ast.Nil:
		return prim.Nil, true
	case *ast.Fun:
		return prim.Func(&lambda{fun: e, subst: s}), true
	case *ast.Var:
		b, found := s.names.Lookup(e.Name)
		return b.value, found && b.delayed == nil
	}
	return prim.Value{}, false
}

// application has the rules for e₁ e₂, here under order=left.
//
//	[apply-left]  e₁ e₂ → e₁′ e₂    if e₁ → e₁′
//	[apply-right] v₁ e₂ → v₁ e₂′    if e₂ → e₂′, under call=value
//	[beta]        (fun x -> e) v → e[v/x]      under call=value
//	[beta-name]   (fun x -> e) e₂ → e[e₂/x]    under call=name
func (c *config) application(t *term) {
	e, lazy := t.node.(*ast.Apply), c.byName()
	ready := t.done(first) && (lazy || t.done(second))
	switch f, isFunction := t.value[first].Function(); {
	case c.by(applyLeft, t.reducible(first) && (lazy || c.leftFirst() || t.done(second))):
		c.enterExpr(t, first, e.Fn)
	case c.by(applyRight, !lazy && t.reducible(second) && (!c.leftFirst() || t.done(first))):
		c.enterExpr(t, second, e.Arg)
	case c.by(betaValue, ready && isFunction && !lazy):
		c.beta(t, f.(*lambda), binding{value: t.value[second]})
	case c.by(betaName, ready && isFunction && lazy):
		c.beta(t, f.(*lambda), t.delay(e.Arg))
	case c.by(wrong, ready && !isFunction):
		c.raise(prim.TypeError)
	}
}

func (c *config) beta(t *term, f *lambda, argument binding) {
	if c.paid(c.run.Spend()) {
		t.subst = f.subst.with(f.fun.Param, argument)
		c.rewrite(t, f.fun.Body)
	}
}

// recursion has the rule for let rec.
//
//	[let-rec] let rec f = fun x -> b in e → e[F/f]    where F = fun x -> b[F/f]
func (c *config) recursion(t *term) {
	if e := t.node.(*ast.LetRec); c.by(letRec, true) {
		origin, functions := &group{e.Defs, t.subst}, make([]lambda, len(e.Defs))
		for i, def := range e.Defs {
			t.subst = t.subst.with(def.Name, binding{value: prim.Func(&functions[i])})
		}
		for i, def := range e.Defs {
			functions[i] = lambda{fun: def.Fun, subst: t.subst, group: origin, name: def.Name}
		}
		c.rewrite(t, e.Body)
	}
}

// matching has the rules for match.
//
//	[match-step]    match e with arms → match e′ with arms    if e → e′
//	[match-hit]     match v with p -> e | arms → e[θ]                 if p[θ] = v
//	[match-miss]    match v with p -> e | arms → match v with arms    if p does not fit v
//	[match-failure] match v with p -> e → raise Match_failure         if p does not fit v
func (c *config) matching(t *term) {
	e := t.node.(*ast.Match)
	arms, fits, extended := e.Arms[t.next:], notAValue, t.subst
	if t.done(first) {
		fits = c.fit(arms[0].Pattern, t.value[first], &extended)
	}
	switch {
	case c.by(matchStep, t.reducible(first)):
		c.enterExpr(t, first, e.Subject)
	case c.by(matchHit, fits == isTrue):
		t.subst = extended
		c.rewrite(t, arms[0].Body)
	case c.by(matchMiss, fits == isFalse && len(arms) > 1):
		t.next++
	case c.by(matchFailure, fits == isFalse && len(arms) == 1):
		c.raise(prim.MatchFailure)
	case c.by(wrong, fits == isNeither):
		c.raise(prim.TypeError)
	}
}

// fit reports whether v fits p, and adds p's names to s. A value of another type neither fits nor fails to.
func (c *config) fit(p *ast.Pattern, v prim.Value, s *substitution) truth {
	for p.Left != nil {
		left, right, ok := v.Pair()
		if p.Kind == ast.ConsPattern {
			if left, right, ok = v.Cons(); !ok {
				return verdict(v.IsNil(), false)
			}
		}
		if !ok {
			return isNeither
		}
		if fits := c.fit(p.Left, left, s); fits != isTrue {
			return fits
		}
		p, v = p.Right, right
	}
	switch p.Kind {
	case ast.NumberPattern:
		n, isInt := v.Int()
		return verdict(isInt, n.Equal(p.Number.Wrap(c.run.Dialect.Width)))
	case ast.BoolPattern:
		b, isBool := v.Bool()
		return verdict(isBool, b == p.Bool)
	case ast.UnitPattern:
		return verdict(v.IsUnit(), true)
	case ast.NilPattern:
		return verdict(v.IsList(), v.IsNil())
	}
	if p.Name != ast.Wildcard {
		*s = s.with(p.Name, binding{value: v})
	}
	return isTrue
}

func verdict(rightType, fits bool) truth {
	switch {
	case !rightType:
		return isNeither
	case fits:
		return isTrue
	}
	return isFalse
}
