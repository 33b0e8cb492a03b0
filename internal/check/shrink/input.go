package shrink

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// Input is what a fixed program runs on.
type Input struct {
	State value.State
	// Choices are the numbers that the run's nondeterministic steps take, in order.
	Choices []value.Int
}

// Numbers returns the simplest failing input that it can reach from start, which is taken to fail, and the
// number of calls of fails: at most maxRuns, or DefaultMaxRuns if that is 0. The state keeps all its variables.
//
// fails is given the current input and a candidate. It returns the input that it really ran, which may lack
// choices that went unused, or have other variables adjusted to meet a precondition.
func Numbers(start Input, maxRuns int, fails func(current, candidate Input) (ran Input, failed bool)) (least Input, runs int) {
	s := &inputSearch{budget: newBudget(maxRuns), fails: fails, at: start}
	// A round may make more possible in the next. They are limited for the reason that minimizeNumbers gives.
	const rounds = 4
	for round, before := 0, -1; round < rounds && s.improvements > before; round++ {
		before = s.improvements
		s.dropChoices()
		numberShrinker{&s.budget, s.numbers, s.tryNumbers}.minimizeNumbers()
	}
	return s.at, s.runs
}

// State is Numbers for a run that makes no choices. If width is not 0, integers keep within that many bits.
func State(start value.State, width int, fails func(value.State) bool) (least value.State, runs int) {
	in, runs := Numbers(Input{State: prim.InRange(start, width)}, 0, func(_, in Input) (Input, bool) {
		return in, prim.InRange(in.State, width).Equal(in.State) && fails(in.State)
	})
	return in.State, runs
}

// inputSearch is the state of one call of Numbers.
type inputSearch struct {
	budget
	fails func(current, candidate Input) (Input, bool)
	at    Input
	slots int // the length that numbers pads to
}

func (in Input) numbers() []value.Int { return append(stateNumbers(in.State), in.Choices...) }

// less prefers fewer choices, then smaller numbers, then zeros first.
func (in Input) less(other Input) bool {
	a, b := in.numbers(), other.numbers()
	return cmp.Or(len(a)-len(b), totalWeight(a).Cmp(totalWeight(b)), earliness(a)-earliness(b)) < 0
}

func (s *inputSearch) try(in Input) bool {
	if s.work += in.State.Len() + len(in.Choices); s.spent() || !in.less(s.at) {
		return false
	}
	// An input that is met again is passed over, since only a run says what it really ran.
	ran, failed := in, false
	s.once(fmt.Sprint(in), func() bool {
		s.runs++
		ran, failed = s.fails(s.at, in)
		return failed
	})
	if !failed || !ran.less(s.at) {
		return false
	}
	s.at = ran
	s.improvements++
	return true
}

// numbers is padded with zeros, so that places in it stay valid when a run leaves choices unused.
func (s *inputSearch) numbers() []value.Int {
	numbers := s.at.numbers()
	return append(numbers, make([]value.Int, s.slots-len(numbers))...)
}

func (s *inputSearch) tryNumbers(numbers []value.Int) bool {
	state, choices := withStateNumbers(s.at.State, numbers)
	return s.try(Input{state, choices[:len(s.at.Choices)]})
}

func (s *inputSearch) dropChoices() {
	drop := func(from, to int) bool {
		return s.try(Input{s.at.State, slices.Concat(s.at.Choices[:from], s.at.Choices[to:])})
	}
	// An iteration of a loop makes a few choices, which must go together wherever they stand.
	const few = 4
	s.inChunks(func() int { return len(s.at.Choices) }, few+1, drop)
	for length := few; length > 0; length-- {
		for from := 0; from+length <= len(s.at.Choices) && !s.spent(); {
			// Within a stretch of equal choices, it does not matter which go.
			if from > 0 && s.at.Choices[from-1].Equal(s.at.Choices[from+length-1]) || !drop(from, from+length) {
				from++
			}
		}
	}
	s.slots = len(s.at.numbers())
}
