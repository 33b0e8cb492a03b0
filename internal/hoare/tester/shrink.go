package tester

import (
	"context"

	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/gen/kit"
)

// The work that shrinking may do, and the runs that it may make whatever they cost.
const (
	maxShrinkWork    = 1 << 24
	fewestShrinkRuns = 60
)

// Shrink returns the run from the least input that it finds to violate the same kind of obligation, and how many it tried.
func (r *Runner) Shrink(ctx context.Context, refuting Result) (Result, int) {
	s := search{runner: r, inputs: profileOf(r.triple).Inputs, random: kit.Seeded(0, 0), fuel: 4*refuting.Outcome.Fuel + firstFuel}
	maxRuns := min(max(maxShrinkWork/(refuting.work+s.fuel+16*len(refuting.Choices)), fewestShrinkRuns), shrink.DefaultMaxRuns)
	least, runs := shrink.Numbers(shrink.Input(refuting.Input), maxRuns, func(current, candidate shrink.Input) (shrink.Input, bool) {
		if ctx.Err() != nil {
			return candidate, false
		}
		// If the candidate is ruled out, the variables that it left alone follow as the conditions require.
		var changed []coordinate
		for _, name := range s.inputs {
			if !candidate.State.Int(name).Equal(current.State.Int(name)) {
				changed = append(changed, coordinate{name: name})
			}
		}
		s.runs, s.work = maxSearchRuns*3/4, 0
		result, _ := s.meet(Input(candidate), changed...)
		return shrink.Input(result.Input), result.Ending == Refuting && result.Violated == refuting.Violated
	})
	return s.run(Input(least)), runs
}
