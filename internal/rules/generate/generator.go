// Package generate makes cases for a claim of a rules file, from its grammar and its rules alone.
package generate

import (
	"cmp"
	"slices"
	"sync"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

const (
	// DefaultSize is the mean number of nodes that a case aims at.
	DefaultSize = 20
	// A case is drawn again so many times until its premises hold.
	attempts = 24
	// Mutation stops after so many changes, or when it has used this much fuel.
	mutations, mutationFuel = 60, 4 * derive.CaseFuel
)

// Generator makes the cases of one claim. It is safe for concurrent use.
type Generator struct {
	Definition *spec.Definition
	Claim      *spec.Claim
	// Sorts are those of the claim's generated metavariables.
	Sorts []*term.Sort

	size        int
	grammar     *grammar
	relations   *relations
	enumeration *enumeration
	inOrder     *tuple
	machines    *sync.Pool
}

// New returns a generator of cases of a mean size, or of DefaultSize if that is 0.
func New(def *spec.Definition, c *spec.Claim, size int) *Generator {
	g := &Generator{Definition: def, Claim: c, size: cmp.Or(size, DefaultSize), grammar: newGrammar(def), relations: newRelations(def)}
	for _, v := range c.Generated {
		g.Sorts = append(g.Sorts, v.Sort)
	}
	g.enumeration = newEnumeration(g.grammar)
	g.inOrder = g.enumeration.tuple(g.Sorts)
	g.machines = &sync.Pool{New: func() any { return derive.New(derive.CaseFuel) }}
	return g
}

// source is a way to make a case. Each finds faults that the others miss.
type source int

const (
	bySize source = iota
	byGrammar
	byDerivation
	byMutation
	sources
)

// Case returns case k of a campaign, or any case if k is -1. Its premises hold unless many attempts have failed.
func (g *Generator) Case(src *gen.Source, k int) []*term.Term {
	if len(g.Sorts) == 0 {
		return []*term.Term{}
	}
	if k < 0 {
		k = src.Intn(1 << 16)
	}
	a := g.begin(src)
	defer g.machines.Put(a.machine)
	size := 1 + src.Intn(2*g.size)
	switch source(k) % sources {
	case bySize:
		if c := g.enumeration.nth(g.inOrder, uint64(k/int(sources))); c != nil && a.test(c).Verdict != derive.Unmet {
			return c
		}
	case byGrammar:
		return a.meeting(size, a.fromGrammar, a.fromGrammar, a.fromGrammar, a.derived)
	case byMutation:
		return a.mutated(a.meeting(1+size/2, a.derived, a.fromGrammar), size+g.size/2)
	}
	return a.meeting(size, a.derived, a.derived, a.derived, a.fromGrammar)
}

// attempt is the making of one case.
type attempt struct {
	*Generator
	*drawer
	machine *derive.Machine
	spent   int
}

func (g *Generator) begin(src *gen.Source) *attempt {
	return &attempt{Generator: g, drawer: g.grammar.newDrawer((*kit.Source)(src)), machine: g.machines.Get().(*derive.Machine)}
}

func (a *attempt) test(c []*term.Term) derive.Outcome {
	a.machine.Reset()
	outcome := a.machine.Test(a.Claim, c)
	a.spent += a.machine.Used()
	return outcome
}

// meeting takes some ways in turn, until one gives a case that meets the premises.
func (a *attempt) meeting(size int, ways ...func(size int) []*term.Term) []*term.Term {
	for n := range attempts {
		c := ways[n%len(ways)](size - size*n/attempts)
		if c == nil {
			continue
		}
		// Some of the cases whose premises run out of fuel are kept, so that the report shows that there are such.
		switch o := a.test(c); {
		case o.Verdict == derive.Unmet:
		case o.Verdict != derive.Undecided || o.InConclusion || a.src.OneIn(3):
			return c
		}
	}
	return a.fromGrammar(size)
}

func (a *attempt) fromGrammar(size int) []*term.Term {
	c, takers := make([]*term.Term, len(a.Sorts)), 0
	for _, s := range a.Sorts {
		if a.endless[s.Index()] {
			takers++
		}
	}
	for i, s := range a.Sorts {
		c[i] = a.term(s, max(2, size/max(takers, 1)))
	}
	return c
}

// derived returns the case of a random derivation, or nil if the search fails.
func (a *attempt) derived(size int) []*term.Term {
	a.machine.Reset()
	s := &search{drawer: a.drawer, relations: a.relations, machine: a.machine, limit: stepEffort * (100 + 20*min(size, 1000))}
	in := make(scope, len(a.Claim.Variables))
	if !s.try(nil, func() bool { return s.begin(a.Claim, in, size*2/5) }) {
		return nil
	}
	c := make([]*node, len(a.Claim.Generated))
	for i, v := range a.Claim.Generated {
		c[i] = in.node(v)
	}
	for s.effort = 0; firstOpen(c...) != nil; {
		if !s.fillIn(firstOpen(c...)) {
			return nil
		}
	}
	terms := termsOf(c...)
	if terms == nil || !slices.EqualFunc(a.Sorts, terms, (*term.Sort).Has) {
		return nil
	}
	return terms
}

// begin adds the goals of those premises that bring in a generated metavariable, and of a few others.
// It sometimes starts in the middle, since the premise that is hardest to meet may be any of them.
func (s *search) begin(c *spec.Claim, in scope, size int) bool {
	first := 0
	if s.src.OneIn(4) {
		first = s.src.Intn(len(c.Premises))
	}
	for _, p := range slices.Concat(c.Premises[first:], c.Premises[:first]) {
		bringsIn := false
		for _, arg := range p.Args {
			arg.Walk(func(e *spec.Expr) {
				bringsIn = bringsIn || e.Kind == spec.Meta && in[e.Variable.Slot] == nil && slices.Contains(c.Generated, e.Variable)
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

// mutated changes a case again and again, and keeps each change after which the premises still hold.
// That reaches cases of rules which cannot be run backwards, such as those of type inference.
func (a *attempt) mutated(c []*term.Term, largest int) []*term.Term {
	sites, verdict := term.SitesOf(c, a.Sorts), a.test(c).Verdict
	for n := 0; n < mutations && a.spent < mutationFuel && verdict != derive.Fails; n++ {
		next := a.edit(sites)
		if next == nil || term.Size(next) > max(largest, term.Size(sites.Roots)) {
			continue
		}
		if v := a.test(next).Verdict; v == derive.Holds || v == derive.Fails {
			sites, verdict = term.SitesOf(next, a.Sorts), v
		}
	}
	return sites.Roots
}

// Smallest returns up to n terms of a sort, the smallest first.
func (g *Generator) Smallest(s *term.Sort, n int) (terms []*term.Term) {
	all := g.enumeration.tuple([]*term.Sort{s})
	for i := range uint64(n) {
		terms = append(terms, g.enumeration.nth(all, i)...)
	}
	return terms
}

// Edit returns a case with one random change, or nil if that breaks the grammar.
func (g *Generator) Edit(src *gen.Source, sites term.Sites) []*term.Term {
	return g.grammar.newDrawer((*kit.Source)(src)).edit(sites)
}

// Sized returns a generator like g with another mean size.
func (g *Generator) Sized(size int) *Generator {
	sized := *g
	sized.size = max(size, 1)
	return &sized
}
