package derive

import (
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// Functions that search take a continuation, which they call for each way of succeeding.
// It returns true to end the search, and then so do they. They leave env as they found it.

// postponed is the parts of a pattern that wait until the plain ones have matched.
type postponed struct{ choices, computed *part }

type part struct {
	pattern *spec.Expr
	term    *term.Term
	next    *part
}

// match matches patterns[places[i]] with terms[i], or all the patterns if places is nil.
func (m *Machine) match(patterns []*spec.Expr, places []int, terms []*term.Term, env Env, then func() bool) bool {
	var later postponed
	mark := len(m.trail)
	for i, t := range terms {
		if places != nil {
			i = places[i]
		}
		if !m.bind(patterns[i], t, env, &later) {
			m.undo(env, mark)
			return false
		}
	}
	done := m.finish(later, env, then)
	m.undo(env, mark)
	return done
}

// clashes is a quick way to rule out most of what match would.
func clashes(patterns []*spec.Expr, places []int, terms []*term.Term) bool {
	for i, t := range terms {
		if places != nil {
			i = places[i]
		}
		if p := patterns[i]; p.Kind == spec.Node && p.Production != t.Production {
			return true
		}
	}
	return false
}

func (m *Machine) undo(env Env, mark int) {
	for _, slot := range m.trail[mark:] {
		env[slot] = nil
	}
	m.trail = m.trail[:mark]
}

// bind matches the parts of a pattern that can match in one way only.
func (m *Machine) bind(p *spec.Expr, t *term.Term, env Env, later *postponed) bool {
	switch {
	case p.Computed:
		later.computed = &part{p, t, later.computed}
	case p.Kind == spec.Meta:
		if known := env[p.Variable.Slot]; known != nil {
			return term.Equal(known, t)
		}
		if !p.Variable.Sort.Has(t) {
			return false
		}
		env[p.Variable.Slot], m.trail = t, append(m.trail, p.Variable.Slot)
	case p.Kind == spec.Literal:
		return term.Equal(p.Term, t)
	case p.Kind == spec.Node:
		if t.Production != p.Production {
			return false
		}
		if t = withKnownBinders(p, t, env); t == nil {
			return false
		}
		for i, arg := range p.Args {
			if !m.bind(arg, t.Args[i], env, later) {
				return false
			}
		}
	case p.Kind != spec.Wildcard:
		later.choices = &part{p, t, later.choices}
	}
	return true
}

// withKnownBinders renames the binders of t for which the pattern already has a name.
func withKnownBinders(p *spec.Expr, t *term.Term, env Env) *term.Term {
	for _, b := range p.Production.Binds {
		if binder := p.Args[b.Name]; binder.Kind == spec.Meta && t != nil {
			if x := env[binder.Variable.Slot]; x != nil && !term.Identical(x, t.Args[b.Name]) {
				t = t.Rebind(b.Name, x)
			}
		}
	}
	return t
}

func (m *Machine) finish(later postponed, env Env, then func() bool) bool {
	if choice := later.choices; choice != nil {
		later.choices = choice.next
		if choice.pattern.Kind == spec.Plug {
			return m.matchContext(choice.pattern, choice.term, later, env, then)
		}
		return m.matchEntry(choice.pattern, choice.term, later, env, then)
	}
	for c := later.computed; c != nil; c = c.next {
		if t := m.value(c.pattern, env); t == nil || !term.Equal(t, c.term) {
			return false
		}
	}
	return then()
}

// matchEntry matches σ[x ↦ n] with each entry of a map.
func (m *Machine) matchEntry(p *spec.Expr, t *term.Term, later postponed, env Env, then func() bool) (done bool) {
	mark := len(m.trail)
	for i := 0; t.Sort.Kind == term.Maps && i < len(t.Args) && !done; i += 2 {
		m.spend(1)
		rest := later
		done = m.bind(p.Args[1], t.Args[i], env, &rest) && m.bind(p.Args[2], t.Args[i+1], env, &rest) &&
			m.bind(p.Args[0], t.Without(t.Args[i]), env, &rest) && m.finish(rest, env, then)
		m.undo(env, mark)
	}
	return done
}

// matchContext matches E[e] with each way to split a term.
func (m *Machine) matchContext(p *spec.Expr, t *term.Term, later postponed, env Env, then func() bool) bool {
	context, mark := p.Args[0], len(m.trail)
	m.spend(t.Size() / 64)
	return m.split(context.Sort, t, nil, func(inner *term.Term, hole *term.Production, around *frame) (done bool) {
		rest := later
		if m.bind(p.Args[1], inner, env, &rest) {
			done = m.bind(context, around.plug(term.Node(hole)), env, &rest) && m.finish(rest, env, then)
		}
		m.undo(env, mark)
		return done
	})
}

// frame is a node on the way from the root of a term to the hole, and the operand that the way takes.
type frame struct {
	node  *term.Term
	arg   int
	outer *frame
}

func (f *frame) plug(t *term.Term) *term.Term {
	for ; f != nil; f = f.outer {
		t = f.node.With(f.arg, t)
	}
	return t
}

// split finds each way to read t as a context of a sort around an inner term.
func (m *Machine) split(context *term.Sort, t *term.Term, around *frame, found func(*term.Term, *term.Production, *frame) bool) bool {
alternatives:
	for _, p := range context.Alternatives {
		inner, way := t, around
		for i := p.HoleIn(); i >= 0; i = p.HoleIn() {
			if inner.Production != p.Production {
				continue alternatives
			}
			for other, arg := range p.Args {
				if other != i && !arg.Matches(inner.Args[other]) {
					continue alternatives
				}
			}
			p, inner, way = p.Args[i], inner.Args[i], &frame{inner, i, way}
		}
		if m.splits++; m.splits%8 == 0 {
			m.spend(1)
		}
		if p.Any == nil && found(inner, p.Production, way) || p.Any != nil && m.split(p.Any, inner, way, found) {
			return true
		}
	}
	return false
}
