package campaign

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/reports"
)

// Rounds take about this long, which is how often progress is seen.
const roundTime = 100 * time.Millisecond

// A round holds its failing cases until it ends, so it is kept to about this many.
const roundFailures = 128

// job is a property on its way through a campaign.
type job struct {
	campaign  *campaign
	checker   Checker
	info      Info
	result    *reports.Property
	shard     Shard
	cases     int          // how many this shard is to check
	budget    eval.Options // of each run, or zero for the default
	timed     bool
	keepGoing bool
	givesUp   bool
	futile    bool

	fired     firedRules
	expected  *firedRules
	reported  *firedRules // what the report has of fired
	seconds   float64
	stored    int // the cases that are counted from an earlier run
	roundSize int
	// shrinks counts the failures that were shrunk, and unexplained those of them that no known fault accounted for.
	shrinks, unexplained int
}

func (c *campaign) newJob(checker Checker, result *reports.Property) *job {
	s, info := c.settings, checker.About()
	j := &job{campaign: c, checker: checker, info: info, result: result, cases: info.Cases, roundSize: s.Jobs}
	*result = info.untried()
	j.givesUp = info.GivesUp && s.Cases == 0 && s.Time == 0 && s.Shard.Count <= 1
	switch {
	case len(s.Only) > 0:
		j.budget.Fuel = s.Fuel
	case info.Role != reports.FalseClaim:
		j.budget = eval.Options{Fuel: cmp.Or(s.Fuel, info.Fuel), MaxWidth: CaseWidth}
	}
	if info.TakesBudget && !info.Exhaustive {
		if j.cases, j.timed = max(info.Cases, s.Cases), s.Time > 0; j.timed && s.Cases == 0 {
			j.cases = math.MaxInt
		}
	}
	if info.Role != reports.Claim || info.Exhaustive {
		return j
	}
	j.shard, j.keepGoing, j.timed = s.Shard, s.KeepGoing, s.Time > 0
	switch {
	case s.Cases > 0:
		j.cases = s.Shard.Share(s.Cases)
	case j.timed:
		j.cases = math.MaxInt
	default:
		j.cases = s.Shard.Share(info.Cases)
	}
	return j
}

// caseNumber returns the number in the whole campaign of this shard's nth case.
func (j *job) caseNumber(n int) int {
	return j.campaign.settings.First + j.shard.Index + n*max(j.shard.Count, 1)
}

func (j *job) done() bool {
	found := j.result.Counterexamples
	// A run that was killed just after finding a counterexample has yet to count the cases up to it.
	counted := len(found) > 0 && (j.result.Failures > 0 || found[0].FoundAfter == 0)
	return j.result.Cases >= j.cases || !j.keepGoing && counted || j.futile || j.hopeless()
}

// outOfTime reports whether the job may start no more cases.
func (j *job) outOfTime() bool { return j.timed && j.campaign.timeIsUp.Load() }

// advance checks one round of cases.
func (j *job) advance(ctx context.Context) error {
	began, workers := time.Now(), j.campaign.settings.Jobs
	defer func() { j.seconds += time.Since(began).Seconds() }()

	bounds := j.planRound(workers)
	cases := bounds[len(bounds)-1] - bounds[0]
	// A failure keeps its context while it shrinks, so those of the shares last as long as this call.
	roundCtx, end := context.WithCancel(ctx)
	defer end()
	shares := runRound(roundCtx, j, bounds, workers)
	took := max(time.Since(began), roundTime/8)
	j.roundSize = max(workers, int(float64(cases)*float64(roundTime)/float64(took)))
	failures := 0
	for i := range shares {
		failures += len(shares[i].failed)
	}
	if failures > 0 {
		j.roundSize = max(workers, min(j.roundSize, cases*roundFailures/failures))
	}

	for i := range shares {
		b := &shares[i]
		for n, failed := range b.failed {
			// A share counts once its failures are dealt with, so that resuming meets the rest again.
			if err := j.record(ctx, failed, j.result.Failures+n); err != nil || ctx.Err() != nil {
				return err
			}
		}
		if j.add(&b.tally); !b.complete {
			j.futile = b.futile
			return b.err
		}
	}
	return nil
}

// add counts some cases in the job's result.
func (j *job) add(t *tally) {
	j.result.Add(t.counts())
	j.result.Doubt = cmp.Or(j.result.Doubt, t.doubt)
	j.fired.merge(&t.fired)
}

func (j *job) newProbe(ctx context.Context) *Probe {
	return &Probe{Context: ctx, budget: j.budget}
}
