package prover

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/reports"
)

// decideStepwise proves each step of a decorated program alone, and then what is left of the whole: its variants.
func (p *proof) decideStepwise(ctx context.Context) outcome {
	steps := assertion.Steps(p.triple)
	if steps == nil {
		return p.decide(ctx)
	}
	conditions, obstacle := p.proveSteps(ctx, steps)
	if obstacle != nil {
		if run := p.search(); run != nil {
			return outcome{refuting: run, bySolver: true}
		}
		return p.testFully(ctx, obstacle)
	}
	// The steps show that these invariants hold in every run, so the runner may check them too.
	for i, loop := range assertion.Find[*ast.While](assertion.WithInvariants(p.triple).Program.Body) {
		p.loops[i].Invariant = loop.Invariant
	}
	p.stepsProved = true
	whole := p.decide(ctx)
	if whole.conditions += conditions; whole.isProved() {
		p.note("each of %s follows from the assertion before it", english.Plural(len(steps), "step"))
	}
	return whole
}

// proveSteps returns how many conditions the steps have, or else the first that fails, or else the first that is undecided.
func (p *proof) proveSteps(ctx context.Context, steps []assertion.Step) (conditions int, undecided *obstacle) {
	for i, step := range steps {
		if p.solving.Err() != nil {
			return 0, cmp.Or(undecided, because(reports.SolverGaveUp, step.To.Expr, "the time limit ended the proof after %d of %s", i, english.Plural(len(steps), "step")))
		}
		sub := p.of(step.Triple())
		switch o := sub.decideStep(ctx); {
		case o.refuting != nil:
			least, _ := sub.runner.Shrink(ctx, *o.refuting)
			failed := stepObstacle(step, least)
			if undecided != nil {
				failed.notes = append(failed.notes, "an earlier step was not decided: "+undecided.reason)
			}
			return 0, failed
		case o.obstacle == nil:
			conditions += o.conditions
		case undecided == nil:
			undecided = o.obstacle
			undecided.reason = fmt.Sprintf("in the step from %s to %s, %s", named(step.From), named(step.To), undecided.reason)
		}
	}
	return conditions, undecided
}

// of returns a proof of a step, with the same solver and the same time limit.
func (p *proof) of(step *ast.Triple) *proof {
	o := p.Options
	o.Total = false
	v := newVerification(step, o)
	return &proof{verification: v, solving: p.solving, oracle: p.oracle, domains: p.domains, loops: assertion.Find[*ast.While](v.triple.Program.Body)}
}

func (p *proof) decideStep(ctx context.Context) outcome {
	if slices.ContainsFunc(p.loops, func(loop *ast.While) bool { return loop.Invariant == nil }) { // inference needs samples
		if refuting := p.testBriefly(ctx).Refuting; refuting != nil {
			return outcome{refuting: refuting}
		}
	}
	return p.decide(ctx)
}

func named(p *assertion.Point) string { return p.Role + onLine(p.Expr) }

// stepFails reports a step that a run of its own triple refutes, where no run refutes the whole.
func (v *verification) stepFails(step assertion.Step, run tester.Result) *reports.Report {
	return v.obstructed(stepObstacle(step, run))
}

func stepObstacle(step assertion.Step, run tester.Result) *obstacle {
	o := because(reports.StepDoesNotFollow, step.To.Expr, "%s does not follow from %s: ", named(step.To), named(step.From))
	switch given := fmt.Sprintf("{ %s } holds in %s", show(step.From.Expr), run.State); {
	case run.Violated != assertion.Postcondition:
		o.at = run.At
		o.reason = fmt.Sprintf("%s is not enough for what follows it: %s, and from there, %s", named(step.From), given, placed(run.At, run.Message))
	case run.State.Equal(run.Outcome.State):
		o.reason += fmt.Sprintf("%s, but { %s } does not", given, show(step.To.Expr))
	default:
		o.reason += fmt.Sprintf("%s, which leads to %s, where { %s } does not", given, run.Outcome.State, show(step.To.Expr))
	}
	o.state = &run.State
	o.notes = []string{"no run of the whole program was found to fail, so the triple may yet be valid",
		"a step knows only the assertion before it; to add to what is known instead, write assert"}
	if len(run.Choices) > 0 {
		o.notes = append(o.notes, "in that step, unknown() gives "+tester.FormatChoices(run.Choices))
	}
	return o
}
