package generate

import (
	"sync"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/term"
)

const (
	// A case is drawn again so many times until its premises hold. Once that has cost so much fuel, small ones will do.
	attempts, attemptFuel = 24, 2500
	// One case in order of size stands for so many of the enumeration, since few of those may meet the premises.
	stride = 48
	// A candidate is tested with this much fuel, and a random one with more for its size.
	leastFuel, fuelPerNode = 600, 60
)

// attempt is the making of one case.
type attempt struct {
	*Generator
	*drawer
	*workspace
	spent int
}

// workspace is the memory that an attempt leaves for the next.
type workspace struct {
	machine *derive.Machine
	store
	scratch scope
	trail   []*node
	added   []goal
}

var workspaces = sync.Pool{New: func() any { return &workspace{machine: derive.New(derive.CaseFuel)} }}

func (g *Generator) begin(src *gen.Source) *attempt {
	return &attempt{Generator: g, drawer: g.grammar.newDrawer((*kit.Source)(src)), workspace: workspaces.Get().(*workspace)}
}

func (a *attempt) end() { workspaces.Put(a.workspace) }

// test gives a candidate little fuel, since most that need more never end. The case that is returned gets all of it.
func (a *attempt) test(c []*term.Term, fuel int) derive.Outcome {
	a.machine.Refuel(fuel)
	outcome := a.machine.Test(a.Claim, c)
	a.spent += a.machine.Used()
	if a.tested != nil {
		a.tested(c, outcome.Verdict)
	}
	return outcome
}

func fuelFor(c []*term.Term) int { return leastFuel + fuelPerNode*term.Size(c) }

// enumerated tests the nth block of stride cases in order of size. It returns a case that fails, or else one whose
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

// meeting takes some ways in turn, until one gives a case that meets the premises and is not far too small.
// It is nil if none does.
func (a *attempt) meeting(size int, ways ...func(size int) []*term.Term) (best []*term.Term) {
	fuel := attemptFuel * max(1, size/DefaultSize)
	for n := 0; n < attempts && (best == nil || a.spent < fuel && 3*term.Size(best) < size); n++ {
		if a.spent > fuel {
			size -= size / 4
		}
		c := ways[n%len(ways)](size)
		if c == nil || best != nil && term.Size(c) <= term.Size(best) {
			continue
		}
		// Some of the cases whose premises run out of fuel are kept, so that the report shows that there are such.
		switch o := a.test(c, fuelFor(c)); {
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
		if a.unbounded[s.Index()] {
			takers++
		}
	}
	for i, s := range a.Sorts {
		c[i] = a.term(s, max(2, size/max(takers, 1)))
	}
	return c
}
