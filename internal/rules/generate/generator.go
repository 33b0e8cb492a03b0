// Package generate makes cases for a claim of a rules file, from its grammar and its rules alone.
//
// There are four sources: enumerate.go numbers the terms in order of size, random.go draws from the grammar,
// derivation.go solves the premises backwards with search.go, and mutation.go edits cases that meet them.
package generate

import (
	"cmp"
	"sync"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// DefaultSize is the mean number of nodes that a case aims at.
const DefaultSize = 20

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
	corpus      [stages]func() *corpus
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
	g.corpus = g.stagedCorpus()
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

// Case returns case k of a campaign, or a random case if k is -1. Its premises hold unless many attempts have failed.
func (g *Generator) Case(src *gen.Source, k int) []*term.Term {
	if len(g.Sorts) == 0 {
		return []*term.Term{}
	}
	from := source(k) % sources
	if k < 0 {
		from = gen.Pick(src, byGrammar, byDerivation, byMutation)
	}
	a := g.begin(src)
	defer g.machines.Put(a.machine)
	size := 1 + src.Intn(2*g.size)
	var c []*term.Term
	switch from {
	case bySize:
		c = a.enumerated(uint64(k / int(sources)))
	case byGrammar:
		c = a.meeting(size, a.fromGrammar)
	case byDerivation:
		c = a.meeting(size, a.derived, a.derived, a.derived, a.fromGrammar)
	}
	switch {
	case c == nil: // mutation also stands in for a source that does not suit the rules
		return a.mutant(size, g.corpusFor(k))
	case g.isProgram() && from != bySize && src.Chance(75):
		return a.mutated(c, size+g.size, anyPath)
	}
	return c
}

func (g *Generator) isProgram() bool { return len(g.Claim.Alternatives) == 0 }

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

// Rederived returns a case in which some parts have been derived anew and small, or nil if that fails.
func (g *Generator) Rederived(src *gen.Source, c []*term.Term, parts ...term.Site) []*term.Term {
	a := g.begin(src)
	defer g.machines.Put(a.machine)
	return a.rederived(c, parts, src.Intn(4))
}

// Sized returns a generator like g with another mean size.
func (g *Generator) Sized(size int) *Generator {
	sized := *g
	sized.size = max(size, 1)
	return &sized
}

// InOrder returns case n in order of size, or nil if there is none.
func (g *Generator) InOrder(n uint64) []*term.Term { return g.enumeration.nth(g.inOrder, n) }
