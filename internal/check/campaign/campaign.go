package campaign

import (
	"cmp"
	"context"
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/reports"
)

// Settings say how much to check, and how.
type Settings struct {
	// Command names the report.
	Command string
	Seed    uint64
	// Cases, for each claim and over all shards, and Time, for all claims
	// together, bound the campaign. With neither, each has its own number of cases.
	Cases int
	Time  time.Duration
	// Fuel, if not 0, is that of each run, except in the search that refutes a false claim.
	// With it, the cases of Only have the other limits of "semprop run" too.
	Fuel int
	// First is the number of the first case.
	First int
	// Jobs is the number of workers; 0 is one for each core.
	Jobs  int
	Shard Shard
	// KeepGoing goes on after a counterexample, and looks for other faults.
	KeepGoing bool
	// Earlier, if not nil, is the report to go on from.
	Earlier *reports.Report
	// Outdated says that the counts of Earlier may not be of the code now under
	// test. Only its counterexamples are then used, by replaying them.
	Outdated bool
	// Only, if not empty, holds the only cases to check.
	Only []reports.Counterexample
	// WhereTheyApply leaves out of the report the properties that discard all of Only, unless every one does.
	WhereTheyApply bool
	// Replay, if not nil, returns the command that checks a counterexample again.
	Replay func(Checker, reports.Counterexample) string
	// Observe, if not nil, sees the campaign about ten times a second. An error from it ends the campaign.
	Observe func(Progress) error
}

// Progress is a campaign that is under way.
type Progress struct {
	// Report is what has been done. It is valid only during the call of Observe.
	Report *reports.Report
	// Found reports that a counterexample has just been added or shrunk.
	Found bool
	// Done is the share of the campaign that is over, from 0 to 1.
	Done float64
}

// NewSeed returns a seed that another run is unlikely to have, and that JSON readers do not round.
func NewSeed() uint64 { return 1 + rand.Uint64N(1e10) }

// Unfinished is the reason of a report that is inconclusive for having been interrupted.
const Unfinished = "the campaign did not finish"

type campaign struct {
	settings Settings
	jobs     []*job
	report   reports.Report
	began    time.Time
	observed time.Time
	earlier  reports.Report
	timeIsUp atomic.Bool
}

// Run checks the properties, sharing its time evenly among them. If ctx ends
// first, or there is an error, it returns the report of what was done.
func Run(ctx context.Context, settings Settings, checkers ...Checker) (*reports.Report, error) {
	if settings.Jobs <= 0 {
		settings.Jobs = runtime.GOMAXPROCS(0)
	}
	settings.Earlier = cmp.Or(settings.Earlier, &reports.Report{})
	c := &campaign{settings: settings, began: time.Now()}
	c.report = reports.Report{Version: reports.Version, Command: settings.Command, Seed: settings.Seed}
	c.report.Properties = make([]reports.Property, len(checkers))
	if !settings.Outdated {
		c.earlier = *settings.Earlier
		c.began = c.began.Add(-time.Duration(c.earlier.Seconds * float64(time.Second)))
	}
	for i, checker := range checkers {
		c.jobs = append(c.jobs, c.newJob(checker, &c.report.Properties[i]))
	}
	err := c.begin(ctx)
	if err == nil {
		err = c.work(ctx)
	}
	unfinished := err != nil || ctx.Err() != nil
	if c.update(unfinished); c.settings.WhereTheyApply && !unfinished {
		dropInapplicable(&c.report)
	}
	if ctx.Err() != nil {
		err = nil // a check that is cut short may well abort
	}
	return &c.report, err
}

// RunOne checks the one case that src makes, and shrinks it if it fails.
// It serves rapid and the fuzzer, which choose the cases themselves.
func RunOne(ctx context.Context, checker Checker, src *gen.Source) (*reports.Report, error) {
	probe := &Probe{Context: ctx}
	f, result := checker.drawnCase(probe, src, -1)
	property := checker.About().untried()
	property.Add(tallyOf(probe, result).counts())
	if f != nil {
		property.Counterexamples = append(property.Counterexamples, f.shrunk(shrinking{}))
	}
	report := &reports.Report{Version: reports.Version, Command: "check", Properties: []reports.Property{property}}
	Conclude(report, "")
	return report, result.err
}

// begin checks the given cases, and takes up the earlier report.
func (c *campaign) begin(ctx context.Context) error {
	for _, j := range c.jobs {
		if len(c.settings.Only) > 0 {
			if err := j.replay(ctx, c.settings.Only); err != nil {
				return err
			}
		}
		for _, earlier := range c.settings.Earlier.Properties {
			if earlier.Name != j.info.Name || earlier.Lang != j.info.Lang {
				continue
			}
			if err := j.resume(ctx, earlier, c.settings.Outdated); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *campaign) work(ctx context.Context) error {
	if c.settings.Time > 0 {
		left := c.settings.Time - time.Since(c.began)
		c.timeIsUp.Store(left <= 0)
		defer time.AfterFunc(left, func() { c.timeIsUp.Store(true) }).Stop()
	}
	for ctx.Err() == nil {
		var next *job
		for _, j := range c.jobs {
			if !j.done() && !j.outOfTime() && (next == nil || j.seconds < next.seconds) {
				next = j
			}
		}
		if next == nil {
			break
		}
		if err := next.advance(ctx); err != nil {
			return err
		}
		// A job's first rounds are short, and bringing the whole report up to date would cost more than they do.
		if time.Since(c.observed) < roundTime/2 {
			continue
		}
		if err := c.observe(false); err != nil {
			return err
		}
	}
	return nil
}

func (c *campaign) observe(found bool) error {
	if c.settings.Observe == nil {
		return nil
	}
	c.update(true)
	c.observed = time.Now()
	return c.settings.Observe(Progress{Report: &c.report, Found: found, Done: c.done()})
}

func (c *campaign) done() float64 {
	sum := 0.0
	for _, j := range c.jobs {
		if j.done() {
			sum++
		} else {
			sum += float64(j.result.Cases) / float64(j.cases)
		}
	}
	byCases := sum / float64(len(c.jobs))
	switch s := c.settings; {
	case s.Time == 0:
		return byCases
	case s.Cases == 0:
		byCases = 0
	}
	return min(1, max(byCases, float64(time.Since(c.began))/float64(c.settings.Time)))
}

// update brings the report up to date with the jobs.
func (c *campaign) update(unfinished bool) {
	c.report.Seconds = time.Since(c.began).Round(time.Millisecond).Seconds()
	if c.report.Rules == nil {
		c.report.Rules = c.earlier.Rules
	}
	c.report.Checked = new(0)
	for _, j := range c.jobs {
		*c.report.Checked += j.result.Cases - j.stored
		if len(c.jobs) > 1 {
			j.result.Seconds = j.seconds
		}
		if len(c.settings.Only) == 0 && (j.reported == nil || *j.reported != j.fired) {
			c.report.Rules, j.reported = MergeCoverage(c.report.Rules, j.coverage()), new(j.fired)
		}
		for i, found := range j.result.Counterexamples {
			if found.Replay == "" && c.settings.Replay != nil {
				j.result.Counterexamples[i].Replay = c.settings.Replay(j.checker, found)
			}
		}
	}
	reason := ""
	if unfinished {
		reason = Unfinished
	}
	Conclude(&c.report, reason)
}
