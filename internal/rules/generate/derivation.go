package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// derived returns the case of a random derivation, or nil if the search fails.
func (a *attempt) derived(size int) []*term.Term {
	a.renew()
	return a.completed(a.newScope(len(a.Claim.Variables)), size)
}

// rederived returns a case with some of its parts derived anew, wherever they occur, or nil.
func (a *attempt) rederived(c []*term.Term, parts []term.Site, size int) []*term.Term {
	a.renew()
	in, blanks := a.newScope(len(a.Claim.Variables)), map[uint64]*node{}
	for _, site := range parts {
		blanks[term.Hash([]*term.Term{site.Term})] = a.variable(site.Sort)
	}
	var opened func(*term.Term) *node
	opened = func(t *term.Term) *node {
		if blank := blanks[term.Hash([]*term.Term{t})]; blank != nil {
			return blank
		}
		if t.Production == nil || len(t.Args) == 0 {
			return a.known(t)
		}
		args := a.nodeLists.Take(len(t.Args))
		for i, arg := range t.Args {
			args[i] = opened(arg)
		}
		return a.compound(t.Production, args)
	}
	for i, v := range a.Claim.Generated {
		in[v.Slot] = opened(c[i])
	}
	return a.completed(in, size)
}

// completed fills in what is open in the generated metavariables, so that the premises have a derivation.
func (a *attempt) completed(in scope, size int) []*term.Term {
	a.machine.Refuel(derive.CaseFuel)
	s := &search{drawer: a.drawer, workspace: a.workspace, relations: a.relations, limit: stepEffort * (patience * (4 + min(size, 1000)))}
	s.largest, s.trail = max(1000, 20*a.size), s.trail[:0]
	solved := s.try(nil, func() bool { return s.begin(a.Claim, in, size*2/5) })
	if a.spent += s.effort + a.machine.Used(); !solved {
		return nil
	}
	c := make([]*node, len(a.Claim.Generated))
	for i, v := range a.Claim.Generated {
		c[i] = s.nodeOf(v, in)
	}
	s.effort = 0
	for open := s.firstOpen(c...); open != nil; open = s.firstOpen(c...) {
		if !s.fillIn(open) {
			return nil
		}
	}
	terms := s.termsOf(c...)
	if terms == nil || !slices.EqualFunc(a.Sorts, terms, (*term.Sort).Has) {
		return nil
	}
	return slices.Clone(terms)
}

// begin adds the goals of those premises that bring in a generated metavariable, and of a few others.
// It sometimes starts in the middle, since the premise that is hardest to meet may be any of them.
func (s *search) begin(c *spec.Claim, in scope, size int) bool {
	first, brought := 0, map[*spec.Variable]bool{}
	if s.src.OneIn(4) {
		first = s.src.Intn(len(c.Premises))
	}
	for _, p := range slices.Concat(c.Premises[first:], c.Premises[:first]) {
		bringsIn := false
		for _, arg := range p.Args {
			arg.Walk(func(e *spec.Expr) {
				if !brought[e.Variable] && slices.Contains(c.Generated, e.Variable) {
					bringsIn, brought[e.Variable] = true, true
				}
			})
		}
		if (bringsIn || s.src.OneIn(4)) && p.Kind != spec.Steps && !s.assume([]*spec.Premise{p}, in) {
			return false
		}
	}
	var goals []*holds
	for _, added := range s.added {
		if g, isRelation := added.(*holds); isRelation {
			goals = append(goals, g)
		}
	}
	for _, g := range goals {
		g.size, s.leading = max(1, 2*size/(1+len(goals))), goals[0].relation
	}
	return len(s.added) > 0
}
