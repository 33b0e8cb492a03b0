// Package prover decides Hoare triples, by testing alone or with a solver, and
// reports the result. It also proves programs equivalent.
package prover

import (
	"cmp"
	"context"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/reports"
)

// The defaults of Options, and the largest Bound.
const (
	DefaultTimeout = 20 * time.Second
	DefaultBound   = 32
	MaxBound       = 10_000
)

// Options are those of hoare.Options.
type Options struct {
	Total       bool
	Seed        uint64
	Cases, Fuel int
	Solver      string
	Timeout     time.Duration
	Bound       int
	Outline     bool
}

// job is the work on one triple.
type job struct {
	Options
	triple  *ast.Triple
	runner  *tester.Runner
	report  *reports.Report
	started time.Time
}

func newJob(t *ast.Triple, o Options) *job {
	// Loops are told apart by their pointers, so none may be shared.
	own := *t
	own.Program = t.Program.With(ast.Rewrite(t.Program.Body, func(n ast.Node) ast.Node { return n }))
	p := reports.Property{Name: "partial correctness", Lang: ast.Imp.String(), Role: reports.Claim, Counterexamples: []reports.Counterexample{},
		Statement: "A run that starts in the precondition raises no error, and if it ends, ends in the postcondition."}
	if o.Total {
		p.Name, p.Statement = "total correctness", "A run that starts in the precondition ends, without an error, in the postcondition."
	}
	return &job{Options: o, triple: &own, runner: tester.NewRunner(&own, o.Total), started: time.Now(),
		report: &reports.Report{Version: reports.Version, Command: "hoare", Seed: o.Seed, Properties: []reports.Property{p}}}
}

func (j *job) test(ctx context.Context, cases, fuel int, samples *tester.Samples) tester.Summary {
	summary := tester.Test(ctx, j.triple, tester.Options{Total: j.Total, Seed: j.Seed, Cases: cases, Fuel: fuel, Samples: samples})
	j.count(summary)
	return summary
}

// Test tests a valid triple.
func Test(ctx context.Context, t *ast.Triple, o Options) *reports.Report {
	j := newJob(t, o)
	switch summary := j.test(ctx, o.Cases, o.Fuel, nil); {
	case summary.Broken != nil:
		return j.refuted(ctx, *summary.Broken, true)
	case summary.Doubt == "":
		return j.conclude(reports.Passed)
	case summary.Met == 0 && ctx.Err() == nil:
		return j.inconclusive(reports.NeverMet, "%s", summary.Doubt)
	default:
		return j.inconclusive(reports.Undecided, "%s", summary.Doubt)
	}
}

// Replay runs a valid triple from one input.
func Replay(ctx context.Context, t *ast.Triple, in tester.Input, o Options) *reports.Report {
	j := newJob(t, o)
	switch run := j.runner.Try(in, cmp.Or(o.Fuel, tester.DefaultFuel), tester.Hooks{}); run.Ending {
	case tester.RuledOut:
		j.count(tester.Summary{Cases: 1})
		return j.inconclusive(reports.NeverMet, "the precondition or an assume rules this run out")
	case tester.Undecided:
		j.count(tester.Summary{Cases: 1, Met: 1, States: 1})
		return j.inconclusive(reports.Undecided, "the outcome of the run is %s", run.Outcome)
	default:
		if j.count(tester.Summary{Cases: 1, Met: 1, States: 1, Decided: 1}); run.Ending == tester.Broken {
			return j.refuted(ctx, run, false)
		}
		return j.conclude(reports.Passed)
	}
}
