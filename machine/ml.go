package machine

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

func (m *machine) startML(c *code) rule {
	switch c.form {
	case funForm: // [closure] η ⊢ fun x -> e ▷ K  →  η ⊢ ⟨fun x -> e, η⟩ ▷ K
		m.value = prim.Func(&closure{code: c, env: m.env})
		return makeClosure
	case applyForm: // [apply-first] e₁ e₂ ▷ K  →  e₁ ▷ (_ e₂, K)
		return m.descend(applyFirst, applyFirstHole, c)
	case letForm: // [let-value] let x = e₁ in e₂ ▷ K  →  e₁ ▷ (let x = _ in e₂, K)
		if m.Dialect.Call == ast.ByName {
			return m.let(letByName, c, m.delay(c.first))
		}
		return m.descend(letValue, letHole, c)
	case letRecForm:
		return m.letRec(c)
	case matchForm: // [match-subject] match e with … ▷ K  →  e ▷ (match _ with …, K)
		return m.descend(matchSubject, matchHole, c)
	case exceptionForm:
		return m.letException(c)
	case raiseForm:
		return m.raiseNamed(c)
	case handleForm: // [try] try e with … ▷ K  →  e ▷ (try _ with …, K)
		return m.descend(try, handleMark, c)
	}
	panic(unexpected(c.source))
}

func (m *machine) plugML(f frame) rule {
	switch c := f.code; f.kind {
	case applyFirstHole: // [apply-second] v ▷ (_ e, K)  →  e ▷ (v _, K)
		if m.Dialect.Call == ast.ByName {
			return m.apply(applyByName, c, m.value, m.delay(c.second))
		}
		m.operands = append(m.operands, m.value)
		return m.advance(applySecond, applySecondHole, c)
	case applySecondHole:
		fn, arg := m.inSourceOrder(pop(&m.operands), m.value)
		return m.apply(applyByValue, c, fn, binding{value: arg})
	case letHole:
		return m.let(letByValue, c, binding{value: m.value})
	case matchHole:
		return m.match(c)
	}
	panic(unexpected(f.code.source))
}

func (m *machine) delay(c *code) binding { return binding{thunk: &closure{code: c, env: m.env}} }

func (e *env) bindUnlessWildcard(name ast.Name, b binding) {
	if name != ast.Wildcard {
		e.bind(name, b)
	}
}

// [apply]      S ; η ⊢ v ▷ (⟨fun x -> e, η'⟩ _, K)   →  S, ⟨η, K⟩ ; η'[x ↦ v] ⊢ e ▷ ·
// [apply-name] S ; η ⊢ ⟨fun x -> e, η'⟩ ▷ (_ e₂, K)  →  S, ⟨η, K⟩ ; η'[x ↦ ⟨e₂, η⟩] ⊢ e ▷ ·
func (m *machine) apply(r rule, c *code, fn prim.Value, arg binding) rule {
	f, ok := fn.Function()
	if !ok {
		return m.raise(wrong, prim.TypeError)
	}
	if stop := m.spend(); stop != nil {
		return m.raise(r, stop)
	}
	callee := f.(*closure)
	m.suspend(c)
	m.enter(callee)
	m.env.bindUnlessWildcard(callee.code.name, arg)
	m.focus(callee.code.first)
	return r
}

// [let]      S ; η ⊢ v ▷ (let x = _ in e, K)  →  S, ⟨η, K⟩ ; η[x ↦ v] ⊢ e ▷ ·
// [let-name] S ; η ⊢ let x = e₁ in e ▷ K      →  S, ⟨η, K⟩ ; η[x ↦ ⟨e₁, η⟩] ⊢ e ▷ ·
func (m *machine) let(r rule, c *code, b binding) rule {
	m.suspend(c)
	m.env.bindUnlessWildcard(c.name, b)
	m.focus(c.second)
	return r
}

// [let-rec] S ; η ⊢ let rec f = e' in e ▷ K  →  S, ⟨η, K⟩ ; η' ⊢ e ▷ ·   where η' = η[f ↦ ⟨e', η'⟩]
func (m *machine) letRec(c *code) rule {
	m.suspend(c)
	group := make([]closure, len(c.parts))
	for i, def := range c.source.(*ast.LetRec).Defs {
		m.env.bindUnlessWildcard(def.Name, binding{value: prim.Func(&group[i])})
	}
	for i, fun := range c.parts {
		group[i].code, group[i].env = fun, m.env
	}
	m.focus(c.first)
	return letRec
}

// [match-arm]     S ; η ⊢ v ▷ (match _ with … | p -> e | …, K)  →  S, ⟨η, K⟩ ; η[p ↦ v] ⊢ e ▷ ·   for the first p that fits
// [match-failure] v ▷ (match _ with …, K)  →  Match_failure ↑ K   if none fits
func (m *machine) match(c *code) rule {
	for i, arm := range c.source.(*ast.Match).Arms {
		extended := m.env
		switch matches, wellShaped := m.matches(arm.Pattern, m.value, &extended); {
		case !wellShaped:
			return m.raise(wrong, prim.TypeError)
		case matches:
			m.suspend(c)
			m.env = extended
			m.focus(c.parts[i])
			return matchArm
		}
	}
	return m.raise(matchFailure, prim.MatchFailure)
}

// matches binds the names of p in e, up to the first part of v that does not match.
func (m *machine) matches(p *ast.Pattern, v prim.Value, e *env) (matches, wellShaped bool) {
	var left, right prim.Value
	switch p.Kind {
	case ast.NamePattern:
		e.bindUnlessWildcard(p.Name, binding{value: v})
		return true, true
	case ast.NumberPattern:
		got, isInt := v.Int()
		want, _ := m.Number(p.Number).Int()
		return isInt && got.Equal(want), isInt
	case ast.BoolPattern:
		got, isBool := v.Bool()
		return isBool && got == p.Bool, isBool
	case ast.UnitPattern:
		return v.IsUnit(), v.IsUnit()
	case ast.NilPattern:
		return v.IsNil(), v.IsList()
	case ast.ConsPattern:
		if left, right, matches = v.Cons(); !matches {
			return false, v.IsNil()
		}
	case ast.PairPattern:
		if left, right, matches = v.Pair(); !matches {
			return false, false
		}
	}
	if matches, wellShaped = m.matches(p.Left, left, e); !matches {
		return false, wellShaped
	}
	return m.matches(p.Right, right, e)
}
