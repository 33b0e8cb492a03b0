package shrink

import (
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/rules/term"
)

const (
	// The search beyond a local minimum gets this much effort times the square of the nodes, up to so many nodes.
	// It gets less for a false claim, which is refuted on every run.
	escapeEffort, falseClaimEffort, escapeNodes = 30_000, 3000, 18
	// A random walk goes at most this many nodes above the best case, and makes so many edits.
	walkSlack, walkLength = 8, 600
	// Each round also tests so many cases in order of size, and so many new ones.
	enumeratedCases, newCases = 1000, 9
)

// escape looks beyond a local minimum: by random walks among the failing cases near it, in order of size,
// and among new small cases.
func (s *search) escape(best []*term.Term) []*term.Term {
	offer := func(c []*term.Term) {
		if c = s.descend(c); measureOf(best).above(c) {
			best = c
		}
	}
	began, rate := s.effort, escapeEffort
	if s.Claim.False {
		rate = falseClaimEffort
	}
	for round := uint64(0); !s.spent(); round++ {
		src, smaller := gen.Seeded(0, round), 0
		offer(s.walk(src, best))
		for n := range uint64(enumeratedCases) {
			if c := s.InOrder(round*enumeratedCases + n); c != nil && term.Size(c) < term.Size(best) {
				if smaller++; s.stillFails(c) {
					offer(c)
				}
			}
		}
		// Once the enumeration has gone past the best case, little that is smaller is left to try.
		if nodes := min(term.Size(best)-1, escapeNodes); smaller == 0 || s.effort-began > rate*nodes*nodes {
			break
		}
		for k := range newCases {
			s.effort += caseEffort
			if c := s.Sized(term.Size(best)*2/3).Case(src, 1+k%3); s.stillFails(c) {
				offer(c)
			}
		}
	}
	return best
}

// walk returns where random edits lead from a failing case, through others that fail.
func (s *search) walk(src *gen.Source, start []*term.Term) []*term.Term {
	at, largest := term.SitesOf(start, s.Sorts), term.Size(start)+2*src.Intn(walkSlack/2+1)
	for range walkLength {
		next := s.Edit(src, at)
		switch {
		case src.Chance(12):
			next = s.Rederived(src, at.Roots, gen.Pick(src, at.All...), gen.Pick(src, at.All...))
			s.effort += derivationEffort
		case next != nil && src.Chance(40):
			next = s.Edit(src, term.SitesOf(next, s.Sorts))
		}
		if s.effort += candidateEffort; next != nil && term.Size(next) <= largest && s.stillFails(next) {
			at = term.SitesOf(next, s.Sorts)
		}
	}
	return at.Roots
}
