package bigstep

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

// Census is what trying every rule at every judgement of a run finds.
type Census struct {
	// Outcomes has one entry for each attempt at a derivation. The first is Run's.
	Outcomes []value.Outcome
	// Count is the number of attempts that ended, and so are derivations.
	Count int
	// Conflict is the first judgement at which the number of rules that applied
	// was not one. If it is nil, the program has at most one derivation.
	Conflict *Conflict
}

// Conflict is a term and the rules whose side conditions held for it: none, or several.
type Conflict struct {
	Term  ast.Node
	Rules []string
}

const (
	maxAttempts = 16
	// Conflicts past this many in one attempt take their first rule only.
	maxForks = 64
)

// Derivations tests the side conditions of all the rules that compete for a
// judgement, the very conditions that Run goes by. Where several hold it follows
// each, for up to 16 attempts in all. It ignores o.Trace.
func Derivations(p *ast.Program, start value.State, o eval.Options) Census {
	var census Census
	var s search
	o.Trace = nil
	for more := true; more && len(census.Outcomes) < maxAttempts; more = s.backtrack() {
		d := deriver{derivation: derivation{search: &s}}
		outcome := d.derive(p, start, o)
		census.Outcomes = append(census.Outcomes, outcome)
		if outcome.Ended() && !s.stuck {
			census.Count++
		}
	}
	census.Conflict = s.conflict
	return census
}

// when is a rule, and whether its side condition holds.
type when struct {
	rule  rule
	holds bool
}

// choose picks among the rules that compete for a term once their shared
// premises are proved. It returns noRule if none applies.
func (d *deriver) choose(term ast.Node, candidates ...when) rule {
	if d.search != nil {
		candidates = d.search.narrow(term, candidates)
	}
	for _, w := range candidates {
		if w.holds {
			d.by(w.rule)
			return w.rule
		}
	}
	return noRule
}

// search steers one attempt after another, depth first, through the conflicts of a run.
type search struct {
	forks    []fork
	passed   int // the forks that this attempt has gone through
	stuck    bool
	conflict *Conflict
}

type fork struct{ taken, of int }

// narrow returns the one candidate that this attempt is to follow, or none.
func (s *search) narrow(term ast.Node, candidates []when) []when {
	candidates = slices.DeleteFunc(candidates, func(w when) bool { return !w.holds })
	if len(candidates) == 1 {
		return candidates
	}
	if s.conflict == nil {
		s.conflict = &Conflict{Term: term}
		for _, w := range candidates {
			s.conflict.Rules = append(s.conflict.Rules, rules[w.rule].Name)
		}
	}
	switch {
	case len(candidates) == 0:
		s.stuck = true
		return nil
	case s.passed == maxForks:
		return candidates[:1]
	case s.passed == len(s.forks):
		s.forks = append(s.forks, fork{of: len(candidates)})
	}
	s.passed++
	return candidates[s.forks[s.passed-1].taken:][:1]
}

// backtrack prepares the next attempt, and reports whether there is one.
func (s *search) backtrack() bool {
	s.passed, s.stuck = 0, false
	for i := len(s.forks) - 1; i >= 0; i-- {
		if s.forks[i].taken++; s.forks[i].taken < s.forks[i].of {
			s.forks = s.forks[:i+1]
			return true
		}
	}
	return false
}
