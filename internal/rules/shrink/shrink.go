// Package shrink reduces a case of a rules file, and keeps its premises true.
package shrink

import (
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/term"
)

const (
	// Effort is counted in fuel, and so much for each candidate, derivation and new case,
	// so that a seed gives the same result on any machine.
	candidateEffort, derivationEffort, caseEffort = 16, 300, 1000
	maxEffort                                     = 40_000_000
)

type search struct {
	*generate.Generator
	machine *derive.Machine
	fails   func([]*term.Term) bool
	// inProcess says that the claim's conclusion decides what fails, and no outside command, so a run is cheap.
	inProcess     bool
	runs, maxRuns int
	effort        int
	tried         map[uint64]bool // whether each case failed, by its hash
	smallest      map[*term.Sort][]*term.Term
}

// Case returns the least case that it can reach for which fails holds, and how many it tested.
// It asks fails only about cases that may meet the premises, and at most maxRuns times unless that is 0.
func Case(g *generate.Generator, start []*term.Term, maxRuns int, fails func([]*term.Term) bool) (least []*term.Term, runs int) {
	s := &search{
		Generator: g, machine: derive.New(derive.CaseFuel), fails: fails, inProcess: len(g.Claim.Alternatives) > 0, maxRuns: maxRuns,
		tried: map[uint64]bool{term.Hash(start): true}, smallest: map[*term.Sort][]*term.Term{},
	}
	least = s.descend(start)
	if s.inProcess && len(start) > 0 {
		least = s.escape(least)
	}
	return least, s.runs
}

func (s *search) spent() bool { return s.effort > maxEffort || s.maxRuns > 0 && s.runs >= s.maxRuns }

func (s *search) stillFails(c []*term.Term) bool {
	s.effort += candidateEffort
	hash := term.Hash(c)
	if failed, known := s.tried[hash]; known || s.spent() {
		return failed
	}
	s.machine.Reset()
	verdict := s.machine.Test(s.Claim, c).Verdict
	s.effort += s.machine.Used()
	// The caller may have more fuel, so it also gets what is undecided here.
	ask := verdict == derive.Fails || verdict == derive.Undecided || verdict == derive.Holds && !s.inProcess
	if ask || s.inProcess {
		s.runs++
	}
	s.tried[hash] = ask && s.fails(c)
	return s.tried[hash]
}

// descend takes simpler candidates for as long as one fails.
func (s *search) descend(c []*term.Term) []*term.Term {
	at, measure := term.SitesOf(c, s.Sorts), measureOf(c)
	// Costlier moves are tried only when the cheaper ones have nothing more to give.
	for level := 0; level < len(moves) && !s.spent(); {
		improved := false
		for i := 0; i < len(at.All) && !s.spent(); i++ {
			for candidate := range moves[level](s, at, i) {
				if s.effort++; candidate != nil && measure.above(candidate) && s.stillFails(candidate) {
					at, measure, improved = term.SitesOf(candidate, s.Sorts), measureOf(candidate), true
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
