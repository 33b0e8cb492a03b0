package generate

import (
	"math/bits"

	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/term"
)

const (
	// The shortest walk has this much fuel, and each edit takes some even if it is not tested.
	walkFuel, editFuel = 2000, 4
	// One edit in so many derives a part anew, which costs far more than the others.
	rederiveOneIn = 64
	// A walk that starts from the corpus prefers to keep the path that it was picked for.
	anyPath, keptPathWorth = -1, 8
)

// mutant walks from a case of the corpus, if there is one, or from a small new case.
func (a *attempt) mutant(size int, known *corpus) []*term.Term {
	largest := size/2 + a.size
	if known != nil && size <= 2*DefaultSize && a.src.Chance(60) {
		if c, path := known.pick(a); c != nil {
			return a.mutated(c, largest, path)
		}
	}
	a.spent = 0
	c := a.meeting(max(1+size/4, size-2*DefaultSize), a.derived, a.fromGrammar)
	if c == nil {
		c = a.fromGrammar(size)
	}
	return a.mutated(c, largest, anyPath)
}

// mutated walks from a case by random edits. It keeps an edit if the premises still hold and the case uses about as many
// rules for its size. That reaches cases of rules which cannot be run backwards, such as those of type inference.
func (a *attempt) mutated(c []*term.Term, largest, path int) []*term.Term {
	// Most walks are short, and each length gets about the same share of the time.
	fuel := walkFuel << a.src.Weighted(16, 8, 4, 2, 1)
	worth := a.objective(8, path)
	if a.isProgram() { // running an implementation costs so much that its programs should do a lot
		fuel, worth = 4*fuel, a.objective(2, path)
	}
	verdict := a.test(c, fuelFor(c)).Verdict
	if verdict == derive.Undecided {
		return c
	}
	smallest, largest := term.Size(c)-2*DefaultSize, max(largest, term.Size(c))
	allowance := leastFuel + 4*a.machine.Used()
	sites, current, tested := term.SitesOf(c, a.Sorts), worth(c), map[uint64]bool{}
	for a.spent = 0; a.spent < fuel && verdict != derive.Fails; a.spent += editFuel {
		next := a.edit(sites)
		if a.src.OneIn(rederiveOneIn) {
			next = a.rederived(sites.Roots, []term.Site{kit.Pick(a.src, sites.All...)}, 4+a.src.Intn(12))
		}
		if next == nil || term.Size(next) < smallest || term.Size(next) > largest || tested[term.Hash(next)] {
			continue
		}
		tested[term.Hash(next)] = true
		v := a.test(next, allowance).Verdict
		if v == derive.Fails || v == derive.Holds && (verdict != v || worth(next)+a.src.Weighted(4, 2, 1) >= current) {
			sites, verdict, current = term.SitesOf(next, a.Sorts), v, worth(next)
			allowance = leastFuel + 4*a.machine.Used()
		}
	}
	return sites.Roots
}

// objective returns a score for the case that was tested last: the paths that it took, less sizePenalty
// for every twelve nodes. Each walk ignores a quarter of the paths, so that walks differ.
func (a *attempt) objective(sizePenalty, path int) func([]*term.Term) int {
	var ignored derive.Paths
	for i := range ignored {
		for range 8 {
			pair := a.src.Intn(1 << 16)
			ignored[i] = ignored[i]<<8 | uint64(pair>>8&pair)
		}
	}
	return func(c []*term.Term) int {
		score := bits.Len(uint(a.machine.Used())) - term.Size(c)*sizePenalty/12
		for i, word := range a.machine.Paths {
			score += bits.OnesCount64(word &^ ignored[i])
		}
		if path != anyPath && a.machine.Paths.Has(path) {
			score += keptPathWorth
		}
		return score
	}
}
