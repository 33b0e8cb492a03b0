package tester

import (
	"context"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// The work that shrinking may do, and the runs that it may make whatever they cost.
const (
	maxShrinkWork    = 1 << 24
	fewestShrinkRuns = 60
)

// Shrink returns the run from the least input that it finds to violate the same kind of obligation, and how many it tried.
func (r *Runner) Shrink(ctx context.Context, refuting Result) (Result, int) {
	s := shrinker{ctx: ctx, violated: refuting.Violated, least: refuting.Input,
		search: search{runner: r, inputs: profileOf(r.triple).Inputs, random: kit.Seeded(0, 0), fuel: 4*refuting.Outcome.Fuel + firstFuel}}
	s.maxTries = min(max(maxShrinkWork/(refuting.work+s.fuel+16*len(refuting.Choices)), fewestShrinkRuns), shrink.DefaultMaxRuns)
	s.shorten()
	// Smaller numbers may let an array be shorter still.
	for s.lowerNumbers(); s.shorten(); {
		s.lowerNumbers()
	}
	if least := s.run(s.least); least.Ending == Refuting { // a loop may be shown to diverge only where its fuel ran out
		return least, s.tries
	}
	return refuting, s.tries
}

type shrinker struct {
	search
	ctx             context.Context
	violated        assertion.ObligationKind
	least           Input
	tries, maxTries int
}

// fails runs a candidate. If that is ruled out, the numbers that are not pinned follow as the conditions require.
func (s *shrinker) fails(candidate Input, pinned []coordinate) (ran Input, failed bool) {
	if s.ctx.Err() != nil {
		return candidate, false
	}
	s.runs, s.work = maxSearchRuns*3/4, 0
	result, _ := s.meet(candidate, pinned...)
	return result.Input, result.Ending == Refuting && result.Violated == s.violated
}

// lowerNumbers shrinks the integers, the elements and the choices together. The lengths stay as they are.
func (s *shrinker) lowerNumbers() {
	lengths := s.lengths(s.least)
	least, runs := shrink.Numbers(s.spread(s.least), max(s.maxTries-s.tries, fewestShrinkRuns), func(current, candidate shrink.Input) (shrink.Input, bool) {
		var changed []coordinate
		for _, name := range s.inputs {
			if !candidate.State.Int(name).Equal(current.State.Int(name)) {
				changed = append(changed, coordinate{name: name})
			}
		}
		for i, name := range s.runner.arrayNames {
			for k := range lengths[i] {
				if element := elementName(name, k); !candidate.State.Int(element).Equal(current.State.Int(element)) {
					changed = append(changed, coordinate{ofElement, name, k})
				}
			}
		}
		ran, failed := s.fails(s.gather(candidate, lengths), changed)
		return s.spread(ran), failed && slices.Equal(s.lengths(ran), lengths)
	})
	s.least, s.tries = s.gather(least, lengths), s.tries+runs
}

func (s *shrinker) lengths(in Input) (lengths []int) {
	for _, name := range s.runner.arrayNames {
		lengths = append(lengths, len(elementsOf(in.State, name)))
	}
	return lengths
}

func elementName(array ast.Name, i int) ast.Name { return ast.Name(fmt.Sprintf("%s[%06d]", array, i)) }

// spread makes a variable of each element, and gather undoes that.
func (s *shrinker) spread(in Input) shrink.Input {
	var bindings []value.Binding
	for name, v := range in.State.All() {
		elements, isArray := v.Elements()
		if !isArray {
			bindings = append(bindings, value.Binding{Name: name, Value: v})
		}
		for i, n := range elements {
			bindings = append(bindings, value.Binding{Name: elementName(name, i), Value: value.Of(n)})
		}
	}
	return shrink.Input{State: value.NewState(bindings...), Choices: in.Choices}
}

func (s *shrinker) gather(in shrink.Input, lengths []int) Input {
	state := StateOf(s.runner.variables, in.State, 0)
	for i, name := range s.runner.arrayNames {
		elements := make([]value.Int, lengths[i])
		for k := range elements {
			elements[k] = in.State.Int(elementName(name, k))
		}
		state = state.With(name, value.Array(elements))
	}
	return Input{state, in.Choices}
}

// shorten cuts ever smaller stretches out of all the arrays at once, and then out of each. It reports whether any cut stood.
func (s *shrinker) shorten() (shortened bool) {
	var groups [][]ast.Name
	if len(s.runner.arrayNames) > 1 {
		groups = append(groups, s.runner.arrayNames)
	}
	for _, group := range slices.AppendSeq(groups, slices.Chunk(s.runner.arrayNames, 1)) {
		length := func() int { return len(elementsOf(s.least.State, group[0])) }
		for size := length(); size > 0; size /= 2 {
			for end := length(); end >= size && s.tries < s.maxTries; end = min(end-size, length()) {
				shortened = s.cut(group, end-size, end, false) || s.cut(group, end-size, end, true) || shortened
			}
		}
	}
	return shortened
}

// cut tries some arrays without a stretch of their elements. With shift, the integers that could be indexes past it move down.
func (s *shrinker) cut(arrays []ast.Name, from, to int, shift bool) bool {
	candidate, longest := s.least, 0
	var pinned []coordinate
	for _, name := range arrays {
		elements := elementsOf(candidate.State, name)
		longest, pinned = max(longest, len(elements)), append(pinned, coordinate{kind: ofLength, name: name})
		candidate.State = candidate.State.With(name, value.Array(slices.Concat(elements[:min(from, len(elements))], elements[min(to, len(elements)):])))
	}
	for _, name := range s.inputs {
		if n, fits := candidate.State.Int(name).Int64(); shift && fits && int64(from) < n && n <= int64(longest) {
			candidate.State = candidate.State.With(name, value.Of(value.NewInt(max(n-int64(to-from), int64(from)))))
		}
	}
	s.tries++
	ran, failed := s.fails(candidate, pinned)
	if failed = failed && sum(s.lengths(ran)) < sum(s.lengths(s.least)); failed {
		s.least = ran
	}
	return failed
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}
