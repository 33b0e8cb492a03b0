package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// holds is the goal that a relation holds of some places, by a derivation of about some size.
type holds struct {
	*relation
	places, given []*node
	size          int
}

func (s *store) holds(r *relation, places []*node) *holds {
	g := s.allHolds.Next()
	*g = holds{relation: r, places: places, given: s.nodeLists.Take(len(r.inputs))}
	for i, place := range r.inputs {
		g.given[i] = places[place]
	}
	return g
}

func (g *holds) urgency(s *search) urgency {
	switch {
	case len(g.guides) == 0, slices.ContainsFunc(g.guides, func(i int) bool { return !g.places[i].isOpen() }):
		return informed
	case s.firstOpen(g.given...) == nil:
		return informed
	case g.relation == s.leading:
		return shaping
	case g.judgement != nil:
		return unguided
	}
	return computing
}

func (g *holds) solve(s *search, rest []goal) bool {
	if s.firstOpen(g.given...) == nil {
		inputs := s.termsOf(g.given...)
		return inputs != nil && g.forwards(s, inputs, rest)
	}
	if g.size > 0 && g.judgement != nil && g.followTemplate(s, rest) {
		return true
	}
	weights, first := s.weights.Take(len(g.clauses)), -1
	clear(weights)
	// Recursion on a known input ends by itself, so running out of size must not cut it short.
	if slices.ContainsFunc(g.guides, func(i int) bool { return slices.Contains(g.inputs, i) && !g.places[i].isOpen() }) {
		g.size = max(g.size, 0)
	}
	for i, c := range g.clauses {
		in := slices.Grow(s.scratch[:0], c.variables)[:c.variables]
		clear(in)
		s.scratch = in
		fit := s.applies(c, g, in)
		if fit == never {
			continue
		}
		if first < 0 {
			first = i
		}
		if slices.EqualFunc(c.head, g.places, func(e *spec.Expr, n *node) bool { return s.fit(e, n, in) != never }) {
			weights[i] = s.weight(c.number) * odds(c.branches, g.size)
		}
		if g.function != nil && fit == certain {
			break
		}
	}
	return s.within(g.size, rest, weights, func(i int) bool {
		if !s.apply(g, g.clauses[i]) {
			return false
		}
		if g.function != nil && i != first { // an earlier equation may yet turn out to apply
			s.add(&check{g.given, func(args []*term.Term) bool { return s.equals(g.places[len(args)], s.machine.Call(g.function, args)) }})
		}
		return true
	})
}

// followTemplate sometimes gives an open input the form of a template, and then takes the goal up again.
func (g *holds) followTemplate(s *search, rest []goal) bool {
	inputs := slices.DeleteFunc(s.nodeLists.Of(g.given...), func(n *node) bool { return !n.isOpen() })
	if len(inputs) == 0 {
		return false
	}
	input := kit.Pick(s.src, inputs...).resolved()
	sh, ok := s.template(input.sort)
	return ok && s.try(rest, func() bool { s.add(g); return s.bind(input, s.unfilled(sh.Pattern)) })
}

// odds weighs a clause with some recursive premises. It favours those while there is size to spend, and then axioms.
// A goal may overspend by two levels, since some types have no axiom.
func odds(branches, size int) int {
	switch {
	case size < -1 && branches > 0:
		return 0
	case size <= 0:
		return 1 << max(0, 14-7*branches)
	case branches == 0:
		return 1
	}
	return min(size, 8) * min(branches, size)
}

func (g *holds) forwards(s *search, inputs []*term.Term, rest []goal) bool {
	if g.function != nil {
		return s.try(rest, func() bool { return s.equals(g.places[len(inputs)], s.machine.Call(g.function, inputs)) })
	}
	answers, _ := s.machine.Answers(g.judgement, inputs)
	return s.anyOf(rest, s.evenOdds(len(answers)), func(i int) bool {
		return slices.EqualFunc(g.judgement.Outputs, answers[i], func(place int, t *term.Term) bool { return s.equals(g.places[place], t) })
	})
}
