package derive

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// withKnownBinders renames the binders of t for which the pattern already has a name. It is nil if that would capture one.
func (m *Machine) withKnownBinders(p *spec.Expr, t *term.Term, env Env, later *postponed) *term.Term {
	for _, b := range p.Production.Binds {
		x := known(p.Args[b.Name], env)
		if x == nil || term.Identical(x, t.Args[b.Name]) {
			continue
		}
		m.spend(t.Size() / 8)
		// Another binder of t may have to give the name up first, as when two trade places.
		for _, other := range p.Production.Binds {
			wanted := known(p.Args[other.Name], env)
			if t != nil && term.Identical(x, t.Args[other.Name]) && (wanted == nil || !term.Identical(x, wanted)) {
				t = t.Rebind(other.Name, x.Sort.FreshName(t))
			}
		}
		if t != nil {
			t = t.Rebind(b.Name, x)
		}
		if t == nil {
			later.capturing = p.Args[b.Name].Variable
			break
		}
	}
	return t
}

// matchAfresh matches with a new name for x. The patterns λx.e1 and λx.e2 need one if the
// name that the first term binds is free in the second.
func (m *Machine) matchAfresh(x *spec.Variable, patterns []*spec.Expr, places []int, terms []*term.Term, env Env, then func() bool) bool {
	env[x.Slot] = m.fresh(x.Sort, slices.DeleteFunc(slices.Concat(terms, env), func(t *term.Term) bool { return t == nil }))
	done := m.match(patterns, places, terms, env, then)
	env[x.Slot] = nil
	return done
}

// known returns the term of a literal, or of a metavariable that has one, or else nil.
func known(e *spec.Expr, env Env) *term.Term {
	if e.Kind == spec.Meta {
		return env[e.Variable.Slot]
	}
	return e.Term
}
