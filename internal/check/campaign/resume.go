package campaign

import (
	"context"
	"fmt"

	"github.com/semprop/semprop/reports"
)

// resume takes up an earlier result, and replays its counterexamples first.
// If one no longer fails, what is under test has changed, and counting starts again.
func (j *job) resume(ctx context.Context, earlier reports.Property) error {
	mended := 0
	for _, saved := range earlier.Counterexamples {
		if !j.checker.Replayable() {
			j.result.Counterexamples = append(j.result.Counterexamples, saved)
			continue
		}
		f, _, err := j.checker.savedCase(j.probe(ctx), saved)
		switch {
		case ctx.Err() != nil:
			j.result.Counterexamples = append(j.result.Counterexamples, saved)
		case err != nil:
			return err
		case f == nil:
			mended++
		default:
			j.result.Counterexamples = AddCounterexample(j.result.Counterexamples, replayed(f, saved))
		}
	}
	if mended > 0 {
		j.result.Notes = append(j.result.Notes, fmt.Sprintf("saved counterexamples that no longer fail: %d", mended))
		return nil
	}
	j.result.Add(earlier.Counts)
	j.result.Doubt = earlier.Doubt
	return nil
}

func replayed(f failing, saved reports.Counterexample) (again reports.Counterexample) {
	if saved.Unshrunk {
		again = f.shrunk()
	} else {
		again = f.asFound()
		again.ShrinkRuns = saved.ShrinkRuns
	}
	again.FoundAfter, again.Repeats = saved.FoundAfter, saved.Repeats
	return again
}

// replay checks the given cases and no others.
func (j *job) replay(ctx context.Context, cases []reports.Counterexample) error {
	j.cases = 0
	if !j.checker.Replayable() {
		return fmt.Errorf("the cases of %s are not single programs: replay one with --seed and --case", j.info.Name)
	}
	for _, given := range cases {
		f, result, err := j.checker.savedCase(j.probe(ctx), given)
		if err != nil || ctx.Err() != nil {
			return err
		}
		var one tally
		one.count(&Probe{nodes: given.Nodes}, result.status)
		j.result.Add(one.counts())
		if f != nil {
			given.FoundAfter = j.result.Cases
			j.result.Counterexamples = append(j.result.Counterexamples, replayed(f, given))
		}
	}
	return nil
}
