package denot

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// pattern is the meaning of a pattern. It gives the environment with the pattern's names,
// or prim.MatchFailure if the value does not fit, or prim.TypeError if it is of another type.
type pattern func(prim.Value, environment) (environment, *prim.Stop)

// [match]         ⟦match e with p -> b | …⟧ρ = ⟦b⟧(⟦p⟧(⟦e⟧ρ)ρ)    for the first p that fits
// [match-failure] ⟦match e with p -> b | …⟧ρ = Match_failure      if none fits
func (m *model) match(e *ast.Match, tail bool) expression {
	type arm struct {
		pattern pattern
		body    expression
	}
	subject, arms := m.expr(e.Subject), make([]arm, len(e.Arms))
	for i, a := range e.Arms {
		arms[i] = arm{m.pattern(a.Pattern), m.exprAt(a.Body, tail)}
	}
	return func(env environment) (prim.Value, *prim.Stop) {
		v, stop := subject(env)
		if stop != nil {
			return v, stop
		}
		for i := range arms {
			if inside, stop := arms[i].pattern(v, env); stop == nil {
				m.use(match)
				return arms[i].body(inside)
			} else if stop != prim.MatchFailure {
				return v, stop
			}
		}
		m.use(matchFailure)
		return v, prim.MatchFailure
	}
}

func (m *model) pattern(p *ast.Pattern) pattern {
	switch p.Kind {
	case ast.NumberPattern:
		want := p.Number.Wrap(m.Width)
		return test(func(v prim.Value) (bool, bool) {
			n, isInt := v.Int()
			return isInt, n.Equal(want)
		})
	case ast.BoolPattern:
		want := p.Bool
		return test(func(v prim.Value) (bool, bool) {
			b, isBool := v.Bool()
			return isBool, b == want
		})
	case ast.UnitPattern:
		return test(func(v prim.Value) (bool, bool) { return v.IsUnit(), true })
	case ast.NilPattern:
		return test(func(v prim.Value) (bool, bool) { return v.IsList(), v.IsNil() })
	case ast.ConsPattern:
		return parts(prim.Value.Cons, prim.Value.IsList, m.pattern(p.Left), m.pattern(p.Right))
	case ast.PairPattern:
		return parts(prim.Value.Pair, func(prim.Value) bool { return false }, m.pattern(p.Left), m.pattern(p.Right))
	}
	name := p.Name
	return func(v prim.Value, env environment) (environment, *prim.Stop) {
		if name != ast.Wildcard {
			env = env.with(name, denotable{constant: v})
		}
		return env, nil
	}
}

// test is the meaning of a pattern that binds nothing.
func test(check func(prim.Value) (ofType, fits bool)) pattern {
	return func(v prim.Value, env environment) (environment, *prim.Stop) { return env, mismatch(check(v)) }
}

// parts is the meaning of a pattern for a constructor of two values.
func parts(split func(prim.Value) (a, b prim.Value, ok bool), ofType func(prim.Value) bool, left, right pattern) pattern {
	return func(v prim.Value, env environment) (environment, *prim.Stop) {
		a, b, ok := split(v)
		if !ok {
			return env, mismatch(ofType(v), false)
		}
		env, stop := left(a, env)
		if stop != nil {
			return env, stop
		}
		return right(b, env)
	}
}

func mismatch(ofType, fits bool) *prim.Stop {
	switch {
	case !ofType:
		return prim.TypeError
	case !fits:
		return prim.MatchFailure
	}
	return nil
}
