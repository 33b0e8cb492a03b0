package generate

import (
	"math"
	"math/bits"
	"sync"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/term"
)

const (
	// The corpus grows in stages, each with twice the fuel of the one before, and for twice as many cases.
	stages, firstStageFuel, firstStageCases = 7, 50_000, 64
	// Programs start at this stage, since few are run and each is costly.
	programStage = 4
)

// corpus has a least case for each path that has been seen, as a coverage-guided fuzzer's does. Walks start from
// those of rare paths, such as a loop's third iteration. It is the same for every seed, and holds no case that fails.
type corpus struct {
	cases [derive.PathCount][]*term.Term
	hits  [derive.PathCount]int
	// odds favour the rare paths.
	odds [derive.PathCount]int
}

// stagedCorpus returns the stages, each of which is built when it is first needed.
func (g *Generator) stagedCorpus() (staged [stages]func() *corpus) {
	for i := range staged {
		staged[i] = sync.OnceValue(func() *corpus {
			var c corpus
			if i > 0 {
				c = *staged[i-1]()
			}
			for spent, round := 0, uint64(0); spent < firstStageFuel<<i; round++ {
				a := g.begin(gen.Seeded(uint64(i), round))
				c.grow(a)
				spent += a.spent
				a.end()
			}
			return &c
		})
	}
	return staged
}

// corpusFor returns the corpus for case k, or nil if it comes before the first stage.
func (g *Generator) corpusFor(k int) *corpus {
	stage := bits.Len(uint(max(k, 0)/firstStageCases)) - 1
	if g.isProgram() && (k < 0 || stage >= 0) {
		stage = max(stage, programStage)
	}
	if stage < 0 {
		return nil
	}
	return g.corpus[min(stage, stages-1)]()
}

// grow tests a new case, and then edits of a few that are known.
func (c *corpus) grow(a *attempt) {
	const parents, edits = 8, 24
	c.offer(a, a.meeting(4+a.src.Intn(DefaultSize), a.derived, a.fromGrammar))
	for path, hits := range c.hits {
		if hits > 0 {
			c.odds[path] = 1 + int(1000/math.Sqrt(float64(hits)))
		}
	}
	for range parents {
		parent, _ := c.pick(a)
		if a.spent += editFuel * edits; parent == nil {
			continue
		}
		sites := term.SitesOf(parent, a.Sorts)
		for range edits {
			next := a.edit(sites)
			if next != nil && a.src.OneIn(3) {
				next = a.edit(term.SitesOf(next, a.Sorts))
			}
			c.offer(a, next)
		}
	}
}

func (c *corpus) offer(a *attempt, terms []*term.Term) {
	if terms == nil || term.Size(terms) > 2*DefaultSize || a.test(terms, fuelFor(terms)).Verdict != derive.Holds {
		return
	}
	for path := range a.machine.Paths.All() {
		if c.hits[path]++; c.cases[path] == nil || term.Size(terms) <= term.Size(c.cases[path]) {
			c.cases[path] = terms
		}
	}
}

// pick returns a path and its case, which is nil if the corpus is empty.
func (c *corpus) pick(a *attempt) (terms []*term.Term, path int) {
	path = a.src.Weighted(c.odds[:]...)
	return c.cases[path], path
}
