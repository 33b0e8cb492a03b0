package bigstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// fit is how a value stands to a pattern.
type fit uint8

const (
	fits fit = iota
	differs
	illShaped
)

// match tries the arms in turn. The tree shows the rule that ends the search.
//
//	[match-arm]     ρ ⊢ match e with p -> b | arms ⇓ w       if e ⇓ v, p[θ] = v and ρθ ⊢ b ⇓ w
//	[match-next]    ρ ⊢ match e with p -> b | arms ⇓ w       if e ⇓ v, p does not fit v, and match v with arms ⇓ w
//	[match-failure] ρ ⊢ match e with arms ⇑ Match_failure    if e ⇓ v and no arm fits v
func (d *deriver) match(e *ast.Match, env scope) (prim.Value, *prim.Stop) {
	v, stop := d.eval(e.Subject, env)
	if stop != nil {
		return fail(d.propagate(stop))
	}
	for _, arm := range e.Arms {
		inner, found := d.fit(arm.Pattern, v, env)
		switch d.choose(e, when{matchArm, found == fits}, when{matchNext, found == differs}, when{wrong, found == illShaped}) {
		case matchArm:
			return d.as(arm.Body, inner)
		case matchNext:
			continue
		case wrong:
			return fail(prim.TypeError)
		}
		return fail(prim.NoRule)
	}
	d.by(matchFailure)
	return fail(prim.MatchFailure)
}

// fit compares v with p from left to right, and adds the names of p to env.
func (d *deriver) fit(p *ast.Pattern, v prim.Value, env scope) (scope, fit) {
	switch p.Kind {
	case ast.NamePattern:
		return env.binding(p.Name, binding{constant: v}), fits
	case ast.NumberPattern:
		n, isInt := v.Int()
		return env, fitIf(isInt, n.Equal(p.Number.Wrap(d.Dialect.Width)))
	case ast.BoolPattern:
		b, isBool := v.Bool()
		return env, fitIf(isBool, b == p.Bool)
	case ast.UnitPattern:
		return env, fitIf(v.IsUnit(), true)
	case ast.NilPattern:
		return env, fitIf(v.IsList(), v.IsNil())
	case ast.ConsPattern:
		if head, tail, ok := v.Cons(); ok {
			return d.fitParts(p, head, tail, env)
		}
		return env, fitIf(v.IsList(), false)
	}
	if first, second, ok := v.Pair(); ok {
		return d.fitParts(p, first, second, env)
	}
	return env, illShaped
}

func (d *deriver) fitParts(p *ast.Pattern, left, right prim.Value, env scope) (scope, fit) {
	env, found := d.fit(p.Left, left, env)
	if found != fits {
		return env, found
	}
	return d.fit(p.Right, right, env)
}

func fitIf(rightShape, equal bool) fit {
	switch {
	case !rightShape:
		return illShaped
	case !equal:
		return differs
	}
	return fits
}
