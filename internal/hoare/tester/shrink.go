package tester

import (
	"context"
	"iter"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/value"
)

// The work that shrinking may do, and the runs that it may make whatever they cost.
const (
	maxShrinkWork    = 1 << 24
	fewestShrinkRuns = 60
)

type shrinker struct {
	ctx context.Context
	search
	best   Result
	copied int // the numbers in all the candidates, tried or not
}

// Shrink returns the run from the least input that it finds to fail in the same duty as broken, and how many it tried.
func Shrink(ctx context.Context, t *ast.Triple, total bool, broken Result) (Result, int) {
	s := &shrinker{ctx: ctx, best: broken, search: search{runner: NewRunner(t, total), inputs: profileOf(t).inputs,
		random: gen.Seeded(0, 0), fuel: 4*broken.Outcome.Fuel + firstFuel}}
	space := shrink.Space[Input]{
		// The run may have used fewer choices than the input that Minimize holds.
		Candidates: func(Input) iter.Seq[Input] { return s.candidates(s.best.Input) },
		Key:        func(in Input) string { return in.State.String() + FormatChoices(in.Choices) },
	}
	maxRuns := min(max(maxShrinkWork/(broken.work+s.fuel+16*len(broken.Choices)), fewestShrinkRuns), shrink.DefaultMaxRuns)
	_, runs := shrink.Minimize(broken.Input, space, maxRuns, s.fails)
	return s.best, runs
}

func (s *shrinker) fails(in Input) bool {
	result := s.probe(in)
	if result.Ending != Broken || result.Duty != s.best.Duty {
		return false
	}
	s.best = result
	return true
}

func (s *shrinker) candidates(in Input) iter.Seq[Input] {
	return func(yield func(Input) bool) {
		for _, pass := range []iter.Seq[Input]{in.zeroed, in.smallerState, in.fewerChoices, in.smallerChoices, s.together(in)} {
			for candidate := range pass {
				if s.copied += in.State.Len() + len(in.Choices); s.copied > maxShrinkWork || s.ctx.Err() != nil || !yield(candidate) {
					return
				}
			}
		}
	}
}

// zeroed clears ever shorter stretches of the variables, so that a state of thousands shrinks in few runs.
func (in Input) zeroed(yield func(Input) bool) {
	var bindings []value.Binding
	var set []int
	for name, v := range in.State.All() {
		if n, _ := v.Int(); n.Sign() != 0 {
			set = append(set, len(bindings))
		}
		bindings = append(bindings, value.Binding{Name: name, Value: v})
	}
	for span := len(set); span > 1; span /= 2 {
		for stretch := range slices.Chunk(set, span) {
			cleared := slices.Clone(bindings)
			for _, i := range stretch {
				cleared[i].Value = value.Value{}
			}
			if !yield(Input{value.NewState(cleared...), in.Choices}) {
				return
			}
		}
	}
}

func (in Input) smallerState(yield func(Input) bool) {
	for name := range in.State.All() {
		if !in.smallerAt(coordinate{name: name}, yield) {
			return
		}
	}
}

func (in Input) smallerChoices(yield func(Input) bool) {
	for i := range in.Choices {
		if long := i >= 4 && i+4 < len(in.Choices); long && !slices.ContainsFunc(in.Choices[i-4:i+5], func(n value.Int) bool { return !n.Equal(in.Choices[i]) }) {
			continue // the ends of a long stretch stand for its middle
		}
		if !in.smallerAt(coordinate{choice: i}, yield) {
			return
		}
	}
}

func (in Input) smallerAt(c coordinate, yield func(Input) bool) bool {
	for _, n := range smaller(in.get(c)) {
		if !yield(in.with(c, n)) {
			return false
		}
	}
	return true
}

// smaller returns numbers between 0 and n, the nearest to 0 first. A positive number counts as less than its negation.
func smaller(n value.Int) []value.Int {
	var list []value.Int
	for small := range int64(5) {
		if abs(n).Cmp(value.NewInt(small)) > 0 {
			list = append(list, value.NewInt(small), value.NewInt(-small))
		}
	}
	if n.Sign() < 0 {
		list = append(list, n.Neg())
	}
	for cut := n; cut.Sign() != 0 && len(list) < 100; cut, _, _ = cut.DivMod(value.NewInt(2), value.Truncate) {
		list = append(list, n.Sub(cut))
	}
	return list
}

func (in Input) fewerChoices(yield func(Input) bool) {
	without := func(from, span int) bool {
		return yield(Input{in.State, slices.Concat(in.Choices[:from], in.Choices[from+span:])})
	}
	for span := len(in.Choices); span > 0; {
		for from := 0; from+span <= len(in.Choices); from += max(span, 4) - 3 {
			// Within a stretch of equal choices, it does not matter which go.
			repeats := from > 0 && span <= 4 && in.Choices[from-1].Equal(in.Choices[from+span-1])
			if !repeats && !without(from, span) {
				return
			}
		}
		// An iteration makes a few choices, which must go together.
		span = max(span/2, min(span-1, 4))
	}
}

// together makes one variable smaller and lets the others follow: by the same amount, or as the precondition requires.
func (s *shrinker) together(in Input) iter.Seq[Input] {
	return func(yield func(Input) bool) {
		simpler := func(moved Input) bool {
			return moved.size().Cmp(in.size()) >= 0 || len(moved.Choices) > len(in.Choices) || yield(moved)
		}
		names := s.inputs[:min(len(s.inputs), 2*maxCoordinates)]
		for _, name := range names {
			c := coordinate{name: name}
			for _, n := range smaller(in.get(c)) {
				moved, shift := in.with(c, n), n.Sub(in.get(c))
				for _, other := range names {
					if d := (coordinate{name: other}); d != c && !simpler(moved.with(d, in.get(d).Add(shift))) {
						return
					}
				}
				s.probes, s.work = maxProbes*3/4, 0
				if met, ok := s.meet(moved, c); ok && !simpler(met.Input) {
					return
				}
			}
		}
	}
}
