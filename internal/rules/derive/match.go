package derive

import (
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// Functions that search take a continuation, which they call for each way of succeeding.
// It returns true to end the search, and then so do they. They leave env as they found it.

// postponed is the parts of a pattern that wait until the plain ones have matched.
type postponed struct {
	choices, computed *part
	// capturing is the binder, if any, whose name made the match fail.
	capturing *spec.Variable
}

type part struct {
	pattern *spec.Expr
	term    *term.Term
	next    *part
}

func (m *Machine) postpone(p *spec.Expr, t *term.Term, others *part) *part {
	first := m.parts.Next()
	first.pattern, first.term, first.next = p, t, others
	return first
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
			x := later.capturing
			return x != nil && env[x.Slot] == nil && m.matchAfresh(x, patterns, places, terms, env, then)
		}
	}
	done := m.finish(later, env, then)
	m.undo(env, mark)
	return done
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
		later.computed = m.postpone(p, t, later.computed)
	case p.Kind == spec.Meta:
		if known := env[p.Variable.Slot]; known != nil {
			return m.equal(known, t)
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
		if len(p.Production.Binds) > 0 {
			if t = m.withKnownBinders(p, t, env, later); t == nil {
				return false
			}
		}
		for i, arg := range p.Args {
			if !m.bind(arg, t.Args[i], env, later) {
				return false
			}
		}
	case p.Kind != spec.Wildcard:
		later.choices = m.postpone(p, t, later.choices)
	}
	return true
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
		if t := m.value(c.pattern, env); t == nil || !m.equal(t, c.term) {
			return false
		}
	}
	return then()
}

// matchEntry matches σ[x ↦ n] with each entry of a map. A key that is known needs no search, and may hold the default.
func (m *Machine) matchEntry(p *spec.Expr, t *term.Term, later postponed, env Env, then func() bool) (done bool) {
	if t.Sort.Kind != term.Maps {
		return false
	}
	mark, entries := len(m.trail), t.Args
	if key := known(p.Args[1], env); key != nil {
		if entries = []*term.Term{key, t.Lookup(key)}; entries[1] == nil || !t.Sort.Key.Has(key) {
			return false
		}
	}
	for i := 0; i < len(entries) && !done; i += 2 {
		m.spend(1 + len(t.Args)/16)
		rest := later
		done = m.bind(p.Args[1], entries[i], env, &rest) && m.bind(p.Args[2], entries[i+1], env, &rest) &&
			m.bind(p.Args[0], t.Without(entries[i]), env, &rest) && m.finish(rest, env, then)
		m.undo(env, mark)
	}
	return done
}
