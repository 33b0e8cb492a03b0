// Package generate makes cases for a claim of a rules file, from its grammar and its rules alone.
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

const (
	// DefaultSize is the mean number of nodes that a case aims at.
	DefaultSize = 20
	// A case is drawn again so many times until its premises hold. Once that has cost so much fuel, small ones will do.
	attempts, attemptFuel = 24, 2500
	// One case in order of size stands for so many of the enumeration, since few of those may meet the premises.
	stride = 48
	// A candidate is tested with this much fuel, and a random one with more for its size.
	leastFuel, fuelPerNode = 600, 60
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
	if k < 0 {
		k = int(gen.Pick(src, byGrammar, byDerivation, byMutation))
	}
	a := g.begin(src)
	defer g.machines.Put(a.machine)
	size := 1 + src.Intn(2*g.size)
	var c []*term.Term
	switch source(k) % sources {
	case bySize:
		c = a.enumerated(uint64(k / int(sources)))
	case byGrammar:
		c = a.meeting(size, a.fromGrammar)
	case byDerivation:
		c = a.meeting(size, a.derived, a.derived, a.derived, a.fromGrammar)
	}
	switch {
	case c == nil: // mutation also stands in for a source that does not suit the rules
	case g.isProgram() && source(k)%sources != bySize && src.Chance(75):
		return a.mutated(c, size+g.size, anyPath)
	default:
		return c
	}
	if known := g.corpusFor(k); known != nil && src.Chance(60) {
		if c, path := known.pick(a); c != nil {
			return a.mutated(c, size/2+g.size, path)
		}
	}
	a.spent = 0
	if c = a.meeting(1+size/4, a.derived, a.fromGrammar); c == nil {
		c = a.fromGrammar(size)
	}
	return a.mutated(c, size/2+g.size, anyPath)
}

func (g *Generator) isProgram() bool { return len(g.Claim.Alternatives) == 0 }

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

// test gives a candidate little fuel, since most that need more never end. The case that is returned gets all of it.
func (a *attempt) test(c []*term.Term, fuel int) derive.Outcome {
	a.machine.Refuel(fuel)
	outcome := a.machine.Test(a.Claim, c)
	a.spent += a.machine.Used()
	return outcome
}

// enumerated tests stretch n of the enumeration. It returns a case that fails, or else one whose
// conclusion needs more fuel, or else the last that meets the premises.
func (a *attempt) enumerated(n uint64) []*term.Term {
	var last, unsettled []*term.Term
	length := uint64(stride)
	if a.isProgram() {
		length = 1 // only the caller can judge a program
	}
	for i := range length {
		c := a.InOrder(n*length + i)
		if c == nil {
			continue
		}
		switch o := a.test(c, leastFuel); {
		case o.Verdict == derive.Fails:
			return c
		case o.InConclusion:
			unsettled = c
		case o.Verdict == derive.Holds:
			last = c
		}
	}
	if unsettled != nil {
		return unsettled
	}
	return last
}

// meeting takes some ways in turn, until one gives a case that meets the premises and is not far too small. It is nil if none does.
func (a *attempt) meeting(size int, ways ...func(size int) []*term.Term) (best []*term.Term) {
	for n := 0; n < attempts && (best == nil || a.spent < attemptFuel && 3*term.Size(best) < size); n++ {
		if a.spent > attemptFuel {
			size -= size / 4
		}
		c := ways[n%len(ways)](size)
		if c == nil || best != nil && term.Size(c) <= term.Size(best) {
			continue
		}
		// Some of the cases whose premises run out of fuel are kept, so that the report shows that there are such.
		switch o := a.test(c, leastFuel+fuelPerNode*term.Size(c)); {
		case o.Verdict == derive.Holds:
			best = c
		case o.Verdict == derive.Fails, o.InConclusion, o.Verdict == derive.Undecided && a.src.OneIn(4):
			return c
		}
	}
	if best == nil || 4*term.Size(best) < size && a.src.Chance(75) {
		return nil
	}
	return best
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

// Rederived returns a case in which a few parts have been derived anew and small, or nil if that fails.
func (g *Generator) Rederived(src *gen.Source, sites term.Sites) []*term.Term {
	a := g.begin(src)
	defer g.machines.Put(a.machine)
	return a.rederived(sites, 1+src.Intn(3), src.Intn(4))
}

// Sized returns a generator like g with another mean size.
func (g *Generator) Sized(size int) *Generator {
	sized := *g
	sized.size = max(size, 1)
	return &sized
}

// InOrder returns case n in order of size, or nil if there is none.
func (g *Generator) InOrder(n uint64) []*term.Term { return g.enumeration.nth(g.inOrder, n) }
