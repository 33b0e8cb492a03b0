package campaign

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/semprop/semprop/reports"
)

const (
	// A job shrinks at most this many failures that no known fault accounts for.
	maxUnexplained = 40
	// It looks into this many failures, and into an ever smaller share of any more.
	allExamined = 3000
)

// Flaky is the remark on a case that fails only sometimes.
const Flaky = "A case failed, and then did not fail when it was checked again."

// failedCase is case k of a campaign, which failed.
type failedCase struct {
	failing
	k int
	// blamed was worked out when the job had made so many shrinks. A case that is not looked into has only its k.
	blamed  *blame
	shrinks int
}

// prepare does on a worker what record would otherwise do alone. That holds until the known faults change.
func (j *job) prepare(f failing, k int) failedCase {
	if !j.examines(k, j.result.Failures) {
		return failedCase{k: k} // record will not look into it either, so the round need not keep the case
	}
	return failedCase{failing: f, k: k, shrinks: j.shrinks, blamed: new(f.blame(j.result.Counterexamples))}
}

// examines reports whether to look into case k, which failed after so many others.
func (j *job) examines(k, failures int) bool {
	_, scattered := math.Modf(float64(k) * math.Phi)
	return j.unexplained < maxUnexplained && scattered*float64(failures) < allExamined
}

// record puts a failure down to a known fault, or else replays it, shrinks it and adds it to the report.
func (j *job) record(ctx context.Context, failed failedCase, failuresBefore int) error {
	known := j.result.Counterexamples
	if !j.examines(failed.k, failuresBefore) || slices.ContainsFunc(known, func(c reports.Counterexample) bool { return c.FoundAfter == failed.k+1 }) {
		return nil
	}
	if failed.shrinks != j.shrinks {
		failed.blamed = new(failed.blame(known))
	}
	b, how := *failed.blamed, shrinking{diagnose: j.keepGoing}
	switch {
	case ctx.Err() != nil:
		return nil
	case b.rest != nil:
		failed.failing, how.avoid = b.rest, triggersOf(known)
	default:
		if known[b.fault].Repeats++; !b.isSpotChecked(known[b.fault].Repeats) {
			return nil
		}
	}
	f, again, seen := failed.confirmed()
	if f == nil {
		if ctx.Err() == nil {
			j.doubt(failed.k, again, seen)
		}
		return again.err
	}
	j.shrinks++
	if b.newFamily {
		// It is shrunk once, whichever fault it then turns out to show.
		known[b.fault].Triggers = union(known[b.fault].Triggers, []string{shownAs + again.family})
	}
	if b.rest != nil {
		j.unexplained++
	}
	return j.shrink(f, failed.k, how, b.rest == nil)
}

// isSpotChecked reports whether the nth repeat of a fault is shrunk all the same, in case it is another fault or a better example.
func (b blame) isSpotChecked(n int) bool {
	isPowerOfTwo := bits.OnesCount(uint(n)) == 1
	seldom := isPowerOfTwo && bits.TrailingZeros(uint(n))%3 == 1 // 2, 16, 128, …
	switch {
	case b.costly:
		return seldom && n > 16
	case b.sure:
		return b.newFamily || seldom
	}
	return b.newFamily || isPowerOfTwo || n < 4
}

// doubt records that case k did not fail again.
func (j *job) doubt(k int, again Result, seen []reports.Listing) {
	if again.remark == nil {
		again = again.WithRemark(Flaky, seen...)
	}
	j.result.Add(reports.Counts{Remarks: []reports.Remark{*again.remark}})
	if j.result.Doubt == "" {
		j.result.Doubt = fmt.Sprintf("case %d failed, but not when it was replayed", k+1)
	}
}

// shrink adds the least form of case k to the report, which meanwhile has it as it was found.
func (j *job) shrink(f failing, k int, how shrinking, countedAsRepeat bool) error {
	known, found := j.result.Counterexamples, f.asFound()
	found.FoundAfter, found.Unshrunk = k+1, true
	j.result.Counterexamples = append(known, found)
	if err := j.campaign.observe(true); err != nil {
		return err
	}
	least := f.shrunk(how)
	least.FoundAfter = k + 1
	if countedAsRepeat && slices.ContainsFunc(known, func(c reports.Counterexample) bool { return sameFault(least, c) }) {
		least.Repeats--
	}
	j.result.Counterexamples = AddCounterexample(j.result.Counterexamples[:len(known)], least)
	return j.campaign.observe(true)
}
