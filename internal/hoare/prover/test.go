// Package prover decides Hoare triples, by testing alone or with a solver, and
// reports the result. It also proves programs equivalent.
package prover

import (
	"context"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/reports"
)

// verification is the work on one triple.
type verification struct {
	Options
	triple  *ast.Triple
	runner  *tester.Runner
	report  *reports.Report
	started time.Time
}

func newVerification(t *ast.Triple, o Options) *verification {
	// Loops are told apart by their pointers, so none may be shared.
	own := *t
	own.Program = t.Program.With(ast.Rewrite(t.Program.Body, func(n ast.Node) ast.Node { return n }))
	p := reports.Property{Name: "partial correctness", Lang: t.Program.Dialect.Lang.String(), Role: reports.Claim, Counterexamples: []reports.Counterexample{},
		Statement: "A run that starts in the precondition raises no error, and if it ends, ends in the postcondition."}
	if o.Total {
		p.Name, p.Statement = "total correctness", "A run that starts in the precondition ends, without an error, in the postcondition."
	}
	return &verification{Options: o.withDefaults(), triple: &own, runner: tester.NewRunner(&own, o.Total), started: time.Now(),
		report: &reports.Report{Version: reports.Version, Command: "hoare", Seed: o.Seed, Properties: []reports.Property{p}}}
}

func (v *verification) test(ctx context.Context, cases, fuel int, samples *tester.Samples) tester.Summary {
	summary := v.runner.Test(ctx, tester.Budget{Seed: v.Seed, Cases: cases, Fuel: fuel}, samples)
	v.count(summary)
	return summary
}

// Test tests a well-formed triple.
func Test(ctx context.Context, t *ast.Triple, o Options) *reports.Report {
	v := newVerification(t, o)
	switch summary := v.test(ctx, v.Cases, v.Fuel, nil); {
	case summary.Refuting != nil:
		return v.shrunk(ctx, *summary.Refuting)
	case summary.Inconclusive == "":
		return v.conclude(reports.Passed)
	case summary.Unbounded != nil && ctx.Err() == nil:
		return v.unbounded(summary.Unbounded)
	case summary.Met == 0 && ctx.Err() == nil:
		v.blame(t.Pre.Position())
		return v.inconclusive(reports.NeverMet, "%s: if none can, the triple is valid, but only vacuously, and --prove can tell", summary.Inconclusive)
	default:
		return v.inconclusive(reports.Undecided, "%s", summary.Inconclusive)
	}
}

func (v *verification) unbounded(q *ast.Quantifier) *reports.Report {
	v.blame(q.Pos)
	return v.inconclusive(reports.Unbounded, "%s", tester.WhyUnbounded(q))
}

// Replay runs a well-formed triple from one input.
func Replay(ctx context.Context, t *ast.Triple, in tester.Input, o Options) *reports.Report {
	v := newVerification(t, o)
	switch run := v.runner.Try(in, v.Fuel, tester.Hooks{}); run.Ending {
	case tester.RuledOut:
		v.count(tester.Summary{Cases: 1})
		return v.inconclusive(reports.NeverMet, "the precondition or an assume rules this run out")
	case tester.Undecided:
		v.count(tester.Summary{Cases: 1, Met: 1, States: 1, Unbounded: run.Unbounded})
		if run.Unbounded != nil {
			return v.unbounded(run.Unbounded)
		}
		return v.inconclusive(reports.Undecided, "the outcome of the run is %s", run.Outcome)
	default:
		if v.count(tester.Summary{Cases: 1, Met: 1, States: 1, Decided: 1}); run.Ending == tester.Refuting {
			return v.refuted(ctx, run, 0)
		}
		return v.conclude(reports.Passed)
	}
}
