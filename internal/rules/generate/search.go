package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/term"
)

// search builds a random derivation of a claim's premises, in the manner of Fetscher et al., "Making Random
// Judgments" (2015): it unifies goals with rules chosen at random, and backtracks for a while.
// It may go wrong, as with capture, so what it builds is then checked forwards.
type search struct {
	*drawer
	*workspace
	relations *relations
	leading   *relation // that of the first premise, such as typing, whose derivation gives the case its shape

	effort, limit int
	traversal     int
	largest       int // the size of any term
}

// goal is something that the unknown parts of a case must satisfy.
type goal interface {
	urgency(s *search) urgency
	// solve tries its ways, each with s.try, until the rest of the goals are solved too.
	solve(s *search, rest []goal) bool
}

// urgency says which goal to take up next. One that knows nothing yet waits, since
// what it would guess is likely to clash with what the others need.
type urgency uint8

const (
	blocked   urgency = iota // it can only be checked, once its variables are filled in
	computing                // it is a call of a function, whose arguments another goal may yet give
	unguided                 // it is a judgement, and would have to guess a rule
	shaping                  // it would have to guess, but is of the leading judgement, which should guess first
	informed                 // something that it depends on is known
)

// stepEffort is the effort of one step, where visiting a node takes 1.
const stepEffort = 16

// patience is the number of steps that a goal may waste for each unit of its size.
const patience = 24

func (s *search) exhausted() bool { return s.effort > s.limit }

func (s *search) add(goals ...goal) { s.added = append(s.added, goals...) }

// try takes a step, which unifies and adds goals, and then solves those and the rest. If that fails, it undoes the step.
func (s *search) try(rest []goal, step func() bool) bool {
	mark := len(s.trail)
	s.added = s.added[:0]
	if s.effort += stepEffort; !s.exhausted() && step() && s.solve(append(append(s.goalLists.Take(len(s.added) + len(rest))[:0], s.added...), rest...)) {
		return true
	}
	for _, v := range s.trail[mark:] {
		v.bound = nil
	}
	s.trail = s.trail[:mark]
	return false
}

// either tries two steps in a random order.
func (s *search) either(rest []goal, a, b func() bool) bool {
	return s.anyOf(rest, s.evenOdds(2), func(i int) bool { return i == 0 && a() || i == 1 && b() })
}

// anyOf tries steps in a random order, of which weights has the odds. It uses them up.
func (s *search) anyOf(rest []goal, weights []int, step func(i int) bool) bool {
	return s.within(0, rest, weights, step)
}

// within is anyOf for a goal of some size. After a long failure, a small goal is seldom to blame,
// so it leaves its other ways untried, and the search goes back to a larger one.
func (s *search) within(size int, rest []goal, weights []int, step func(i int) bool) bool {
	limit := min(s.limit, s.effort+stepEffort*patience*(1+max(size, 0)))
	for s.effort <= limit && len(weights) > 0 {
		i := s.src.Weighted(weights...)
		if weights[i] == 0 {
			break
		}
		if weights[i] = 0; s.try(rest, func() bool { return step(i) }) {
			return true
		}
	}
	return false
}

func (s *store) evenOdds(n int) []int {
	odds := s.weights.Take(n)
	for i := range odds {
		odds[i] = 1
	}
	return odds
}

func (s *search) solve(goals []goal) bool {
	if len(goals) == 0 {
		return true
	}
	next, highest := 0, blocked
	for i := 0; i < len(goals) && highest < informed; i++ {
		if u := goals[i].urgency(s); u > highest {
			next, highest = i, u
		}
	}
	chosen := goals[next]
	return chosen.solve(s, slices.Delete(goals, next, next+1))
}

// guess fills in a variable that keeps a goal from being solved, and then takes the goal up again.
func (s *search) guess(v *node, g goal, rest []goal) bool {
	if v.sort.Kind == term.Names {
		names, odds := s.names[v.sort.Index()], s.evenOdds(maxNames)
		for i := range s.nameCount {
			odds[i] = 100
		}
		return s.anyOf(rest, odds, func(i int) bool { s.add(g); return s.bind(v, s.known(names[i])) })
	}
	return s.anyOf(rest, s.evenOdds(2), func(int) bool { s.add(g); return s.fillIn(v) })
}

// fillIn gives a variable a small term from the grammar.
func (s *search) fillIn(v *node) bool {
	return s.bind(v, s.known(s.term(v.sort, 1+2*s.src.Weighted(6, 3, 1))))
}

// check is a goal that is run forwards, once its inputs are known.
type check struct {
	inputs []*node
	run    func(inputs []*term.Term) bool
}

func (c *check) urgency(s *search) urgency { return when(s.firstOpen(c.inputs...) == nil, blocked) }

func (c *check) solve(s *search, rest []goal) bool {
	if open := s.firstOpen(c.inputs...); open != nil {
		return s.guess(open, c, rest)
	}
	inputs := s.termsOf(c.inputs...)
	return inputs != nil && s.try(rest, func() bool { return c.run(inputs) })
}

func when(isInformed bool, otherwise urgency) urgency {
	if isInformed {
		return informed
	}
	return otherwise
}

// equals unifies a node with a term that may have failed.
func (s *search) equals(n *node, t *term.Term) bool { return t != nil && s.unify(n, s.known(t)) }
