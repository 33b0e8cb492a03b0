// Package shrink reduces a case of a rules file, and keeps its premises true.
package shrink

import (
	"cmp"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/term"
)

const (
	// Effort is counted in fuel, and this much for each candidate, so that a seed gives the same result on any machine.
	candidateEffort = 16
	maxEffort       = 40_000_000
	// The search beyond a local minimum gets this much effort for each node, up to so many nodes.
	escapeEffort, escapeNodes = 60_000, 20
	// A random walk goes at most this many nodes above the best case, and starts again after so many changes.
	walkSlack, walkLength = 6, 150
)

type search struct {
	*generate.Generator
	machine *derive.Machine
	fails   func([]*term.Term) bool
	// selfJudging says that the claim's own conclusion decides what fails, which makes a run cheap.
	selfJudging   bool
	runs, maxRuns int
	effort        int
	tried         map[uint64]bool // whether each case failed, by its hash
	smallest      map[*term.Sort][]*term.Term
}

// Case returns the least case that it can reach for which fails holds, and how many it tested.
// It asks fails only about cases that may meet the premises, and at most maxRuns times unless that is 0.
func Case(g *generate.Generator, start []*term.Term, maxRuns int, fails func([]*term.Term) bool) (least []*term.Term, runs int) {
	s := &search{
		Generator: g, machine: derive.New(derive.CaseFuel), fails: fails, selfJudging: len(g.Claim.Alternatives) > 0, maxRuns: maxRuns,
		tried: map[uint64]bool{hashOf(start): true}, smallest: map[*term.Sort][]*term.Term{},
	}
	least = s.descend(start)
	if s.selfJudging && len(start) > 0 {
		least = s.escape(least)
	}
	return least, s.runs
}

func (s *search) spent() bool { return s.effort > maxEffort || s.maxRuns > 0 && s.runs >= s.maxRuns }

func (s *search) stillFails(c []*term.Term) bool {
	s.effort += candidateEffort
	hash := hashOf(c)
	if failed, known := s.tried[hash]; known || s.spent() {
		return failed
	}
	s.machine.Reset()
	verdict := s.machine.Test(s.Claim, c).Verdict
	s.effort += s.machine.Used()
	// The caller may have more fuel, so it also gets what is undecided here.
	ask := verdict == derive.Fails || verdict == derive.Undecided || verdict == derive.Holds && !s.selfJudging
	if ask || s.selfJudging {
		s.runs++
	}
	s.tried[hash] = ask && s.fails(c)
	return s.tried[hash]
}

// descend takes simpler candidates for as long as one fails.
func (s *search) descend(c []*term.Term) []*term.Term {
	at := term.SitesOf(c, s.Sorts)
	// Costlier moves are tried only when the cheaper ones have nothing more to give.
	for level := 0; level < len(moves) && !s.spent(); {
		improved := false
		for i := 0; i < len(at.All) && !s.spent(); i++ {
			measure := measureOf(at.Roots)
			for candidate := range moves[level](s, at, i) {
				if s.effort++; candidate != nil && measure.above(candidate) && s.stillFails(candidate) {
					at, improved = term.SitesOf(candidate, s.Sorts), true
					i--
					break
				} else if s.spent() {
					break
				}
			}
		}
		if level++; improved {
			level = 0
		}
	}
	return at.Roots
}

// escape looks beyond a local minimum: by random walks among the failing cases near it, and among new small cases.
func (s *search) escape(best []*term.Term) []*term.Term {
	offer := func(c []*term.Term) {
		if c = s.descend(c); measureOf(best).above(c) {
			best = c
		}
	}
	began := s.effort
	for round := uint64(0); s.effort-began < escapeEffort*min(term.Size(best)-2, escapeNodes) && !s.spent(); round++ {
		src, at := gen.Seeded(0, round), term.SitesOf(best, s.Sorts)
		for range walkLength {
			next := s.Edit(src, at)
			if next != nil && src.Chance(40) {
				next = s.Edit(src, term.SitesOf(next, s.Sorts))
			}
			if s.effort += candidateEffort; next != nil && term.Size(next) <= term.Size(best)+walkSlack && s.stillFails(next) {
				at = term.SitesOf(next, s.Sorts)
			}
		}
		offer(at.Roots)
		for k := range 16 {
			s.effort += 20 * candidateEffort
			if c := s.Sized(term.Size(best)*2/3).Case(src, 16*int(round)+k); s.stillFails(c) {
				offer(c)
			}
		}
	}
	return best
}

// measure orders cases: by size, and then by how early their productions and names come, and how small their integers are.
type measure struct{ size, oddity int }

func measureOf(c []*term.Term) measure {
	m := measure{size: term.Size(c)}
	for _, t := range c {
		t.Walk(func(t *term.Term) { m.oddity += oddity(t) })
	}
	return m
}

func oddity(t *term.Term) (rank int) {
	switch {
	case t.Production != nil:
		return t.Production.Index()
	case t.Sort.Kind == term.Integers:
		const large = 1 << 20
		if n, small := t.Int.Int64(); small && -large < n && n < large {
			return int(max(2*n, 1-2*n)) - 1 + min(1, int(max(n, -n)))
		}
		return 2*large + t.Int.Width()
	case t.Sort.Kind == term.Names:
		for name := range t.Sort.Names {
			if rank++; name == t.Name || rank > 20 {
				break
			}
		}
	}
	return rank
}

func (m measure) above(c []*term.Term) bool {
	if order := cmp.Compare(m.size, term.Size(c)); order != 0 {
		return order > 0
	}
	return m.oddity > measureOf(c).oddity
}

func hashOf(c []*term.Term) (hash uint64) {
	for _, t := range c {
		hash = hash*1_000_003 + t.Hash()
	}
	return hash
}
