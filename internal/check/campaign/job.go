package campaign

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/reports"
)

const (
	// Rounds take about this long, which is how often progress is seen.
	roundTime = 100 * time.Millisecond
	// Of the failures of a job that keeps going, at most this many are shrunk…
	maxShrunk = 40
	// …and only this many to one fault, before cases that contain it are taken to repeat it.
	maxRepeats = 4
)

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
	seconds   float64
	stored    int // the cases that are counted from an earlier run
	roundSize int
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

	cases := min(j.roundSize, j.nextStop()-j.result.Cases)
	batches := runRound(ctx, j, cases, workers)
	took := max(time.Since(began), roundTime/8)
	j.roundSize = max(workers, int(float64(cases)*float64(roundTime)/float64(took)))

	for i := range batches {
		b := &batches[i]
		for _, k := range b.failed {
			// A batch counts once its failures are dealt with, so that resuming meets the rest again.
			if err := j.record(ctx, k); err != nil || ctx.Err() != nil {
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

// record replays and shrinks case k, which failed, unless it seems to be a fault that is known.
func (j *job) record(ctx context.Context, k int) error {
	shrunk := 0
	for _, known := range j.result.Counterexamples {
		if shrunk += 1 + known.Repeats; known.FoundAfter == k+1 || shrunk >= maxShrunk {
			return nil
		}
	}
	f, result := j.checker.drawnCase(j.newProbe(ctx), gen.Seeded(j.campaign.settings.Seed, uint64(k)), k)
	if f == nil {
		if j.result.Doubt == "" && ctx.Err() == nil {
			j.result.Doubt = fmt.Sprintf("case %d failed, but not when it was replayed", k+1)
		}
		return result.err
	}
	found := f.asFound()
	if slices.ContainsFunc(j.result.Counterexamples, func(known reports.Counterexample) bool { return repeats(found, known) }) {
		return nil
	}
	found.FoundAfter, found.Unshrunk = k+1, true
	j.result.Counterexamples = append(j.result.Counterexamples, found)
	if err := j.campaign.observe(true); err != nil {
		return err
	}
	j.result.Counterexamples = j.result.Counterexamples[:len(j.result.Counterexamples)-1]
	least := f.shrunk()
	least.FoundAfter = k + 1
	j.result.Counterexamples = AddCounterexample(j.result.Counterexamples, least)
	return j.campaign.observe(true)
}

// repeats reports whether a failing case holds all that a much repeated fault needs.
func repeats(found, known reports.Counterexample) bool {
	return known.Repeats >= maxRepeats && found.Failed == known.Failed &&
		!slices.ContainsFunc(known.Constructs, func(c string) bool { return !slices.Contains(found.Constructs, c) })
}

// AddCounterexample adds c to a list that holds the smallest example of each fault.
func AddCounterexample(list []reports.Counterexample, c reports.Counterexample) []reports.Counterexample {
	i := slices.IndexFunc(list, func(known reports.Counterexample) bool { return sameFault(c, known) })
	if i < 0 {
		return append(list, c)
	}
	repeats, foundAfter := list[i].Repeats+c.Repeats+1, min(list[i].FoundAfter, c.FoundAfter)
	if c.Nodes < list[i].Nodes || c.Nodes == list[i].Nodes && c.FoundAfter < list[i].FoundAfter {
		list[i] = c
	}
	list[i].Repeats, list[i].FoundAfter = repeats, foundAfter
	return list
}

// sameFault reports whether c and d seem to show one fault: they fail in the
// same way and are made of the same constructs.
func sameFault(c, d reports.Counterexample) bool {
	return c.Failed == d.Failed && slices.Equal(c.Constructs, d.Constructs) && (len(c.Constructs) > 0 || c.Program == d.Program)
}

func (j *job) newProbe(ctx context.Context) *Probe {
	return &Probe{Context: ctx, budget: j.budget}
}
