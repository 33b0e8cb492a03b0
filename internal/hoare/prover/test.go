// Package prover decides Hoare triples, by testing alone or with a solver, and
// reports the result. It also proves programs equivalent.
package prover

import (
	"context"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/render/english"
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
	summary := v.test(ctx, v.Cases, v.Fuel, nil)
	var step *assertion.Step
	var stepRun tester.Result
	if summary.Met > 0 {
		step, stepRun = v.testSteps(ctx)
	}
	switch {
	case summary.Refuting != nil:
		if step != nil {
			v.note("the first step that fails: %s", stepObstacle(*step, stepRun).reason)
		}
		return v.shrunk(ctx, *summary.Refuting)
	case step != nil:
		return v.stepFails(*step, stepRun)
	case summary.Inconclusive == "" && ctx.Err() != nil:
		return v.inconclusive(reports.Undecided, "testing was stopped before it was done")
	case summary.Inconclusive == "":
		return v.conclude(reports.Passed)
	case summary.Unbounded != nil && ctx.Err() == nil:
		return v.unbounded(summary.Unbounded)
	case summary.Met == 0 && ctx.Err() == nil:
		v.blame(t.Pre.Position())
		return v.inconclusive(reports.NeverMet, "%s: if none can, the triple is valid, but only vacuously, and --prove can tell", summary.Inconclusive)
	default:
		v.blame(summary.Culprit)
		return v.inconclusive(reports.Undecided, "%s", summary.Inconclusive)
	}
}

// The steps of a decorated program share twice the cases of a test, though each gets a few. Their runs are short.
const (
	fewestStepCases = 100
	stepFuel        = 20_000
)

// testSteps tests each step of a decorated program from states that meet the assertion before it,
// whether or not a run can reach them. It returns the first that fails, with its shrunk run.
func (v *verification) testSteps(ctx context.Context) (*assertion.Step, tester.Result) {
	steps := assertion.Steps(v.triple)
	held, effort := 0, 0
	for i := 0; i < len(steps) && effort/2 <= max(v.Cases, fewestStepCases) && ctx.Err() == nil; i++ {
		runner := tester.NewRunner(steps[i].Triple(), false)
		cases := min(v.Cases, max(v.Cases/len(steps)*2, fewestStepCases))
		summary := runner.Test(ctx, tester.Budget{Seed: v.Seed, Cases: cases, Fuel: min(v.Fuel, stepFuel)}, nil)
		if summary.Refuting != nil {
			least, _ := runner.Shrink(ctx, *summary.Refuting)
			return &steps[i], least
		}
		if effort += summary.Effort; summary.Inconclusive == "" {
			held++
		}
	}
	if held == len(steps) && held > 0 {
		v.note("each of %s passed a test of its own, from states that meet the assertion before it", english.Plural(held, "step"))
	} else if len(steps) > 0 {
		v.note("%d of %s passed a test of their own; for the others, too few runs met the assertion before them and were decided",
			held, english.Plural(len(steps), "step"))
	}
	return nil, tester.Result{}
}

func (v *verification) unbounded(q *ast.Quantifier) *reports.Report {
	v.blame(q.Pos)
	return v.inconclusive(reports.UnboundedQuantifier, "%s", tester.WhyUnbounded(q))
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
		v.blame(run.Culprit)
		return v.inconclusive(reports.Undecided, "the outcome of the run is %s", run.Outcome)
	default:
		if v.count(tester.Summary{Cases: 1, Met: 1, States: 1, Decided: 1}); run.Ending == tester.Refuting {
			return v.refuted(ctx, run, 0)
		}
		return v.conclude(reports.Passed)
	}
}
