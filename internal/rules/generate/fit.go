package generate

import (
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// fit says whether a pattern will match what a node becomes.
type fit uint8

const (
	never fit = iota
	perhaps
	certain
)

// applies says whether a clause will apply to the inputs of a goal. It decides an equation's premises, if it can.
func (s *search) applies(c *clause, g *holds, in scope) fit {
	all := certain
	for _, place := range g.inputs {
		if all = min(all, s.fit(c.head[place], g.places[place], in)); all == never {
			return never
		}
	}
	if all == perhaps || g.function == nil || len(c.body) == 0 {
		return all
	}
	env := make(derive.Env, len(in))
	for _, p := range c.body {
		for _, arg := range p.Args {
			arg.Walk(func(e *spec.Expr) {
				if e.Kind == spec.Meta && in[e.Variable.Slot] != nil {
					if env[e.Variable.Slot] = in[e.Variable.Slot].resolved().known; env[e.Variable.Slot] == nil {
						all = perhaps
					}
				}
			})
		}
	}
	if all == perhaps {
		return perhaps
	}
	if solutions, _ := s.machine.Solve(c.body, env); len(solutions) == 0 {
		return never
	}
	return certain
}

// fit also puts the nodes of the metavariables that it meets in a scope.
func (s *search) fit(e *spec.Expr, n *node, in scope) fit {
	n = n.resolved()
	switch {
	case e.Kind == spec.Wildcard:
		return certain
	case e.Kind == spec.Meta && !s.admits(e.Sort, n):
		return never
	case e.Kind == spec.Meta && in[e.Variable.Slot] != nil:
		return alike(in[e.Variable.Slot], n)
	case e.Kind == spec.Meta:
		if in[e.Variable.Slot] = n; n.known == nil && !n.sort.Within(e.Sort) {
			return perhaps
		}
		return certain
	case e.Kind == spec.Literal && n.known != nil && term.Equal(e.Term, n.known):
		return certain
	case e.Kind == spec.Literal && (n.known != nil || n.production != e.Term.Production):
		return never
	case e.Kind != spec.Node, n.isOpen() && s.mayHold[n.sort.Index()][e.Production.Index()]:
		return perhaps
	case n.production != e.Production:
		return never
	}
	all := certain
	for i, part := range s.parts(n) {
		all = min(all, s.fit(e.Args[i], part, in))
	}
	return all
}

func alike(a, b *node) fit {
	switch {
	case a == b, a.known != nil && b.known != nil && term.Equal(a.known, b.known):
		return certain
	case a.known != nil && b.known != nil, !a.isOpen() && !b.isOpen() && a.production != b.production:
		return never
	}
	return perhaps
}
