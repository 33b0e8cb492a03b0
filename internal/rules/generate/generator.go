// Package generate makes cases for a claim of a rules file, from its grammar and its rules alone.
//
// There are four sources: enumerate.go numbers the terms in order of size, random.go draws from the grammar,
// derivation.go solves the premises backwards with search.go, and mutation.go edits cases that meet them.
package generate

import (
	"cmp"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// DefaultSize is the mean number of nodes that a case aims at.
const DefaultSize = 20

// Tables are what the generators of all the claims of a definition share. They are safe for concurrent use.
type Tables struct {
	Definition *spec.Definition

	grammar     *grammar
	relations   *relations
	enumeration *enumeration
}

// NewTables returns those of a definition.
func NewTables(def *spec.Definition) *Tables {
	g := newGrammar(def)
	return &Tables{def, g, newRelations(def), newEnumeration(g)}
}

// Generator makes the cases of one claim. It is safe for concurrent use.
type Generator struct {
	*Tables
	Claim *spec.Claim
	// Sorts are those of the claim's generated metavariables.
	Sorts []*term.Sort

	size    int
	inOrder *tuple
	corpus  [stages]func() *corpus
	// tested, if not nil, is told of each candidate that is tested on the way to a case.
	tested func([]*term.Term, derive.Verdict)
}

// Generator returns one of cases of a mean size, or of DefaultSize if that is 0.
func (t *Tables) Generator(c *spec.Claim, size int) *Generator {
	g := &Generator{Tables: t, Claim: c, size: cmp.Or(size, DefaultSize)}
	for _, v := range c.Generated {
		g.Sorts = append(g.Sorts, v.Sort)
	}
	g.inOrder, g.corpus = g.enumeration.tuple(g.Sorts), g.stagedCorpus()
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
	defer a.end()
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
	defer a.end()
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
