package prover

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// A run is listed by so many steps from each of its ends.
const stepsShown = 12

// A run that is shown gets more fuel than it took, since the search for a repeated state depends on how much it has.
const spareFuel = 2000

func (v *verification) property() *reports.Property { return &v.report.Properties[0] }

func (v *verification) note(format string, args ...any) {
	v.property().Notes = append(v.property().Notes, fmt.Sprintf(format, args...))
}

// blame says which line of the source the report marks.
func (v *verification) blame(at ast.Pos) { v.report.Line = int(at.Line) }

func (v *verification) conclude(verdict reports.Verdict) *reports.Report {
	v.report.Verdict, v.property().Verdict = verdict, verdict
	v.report.Seconds = time.Since(v.started).Round(time.Millisecond).Seconds()
	return v.report
}

func (v *verification) inconclusive(cause reports.Cause, format string, args ...any) *reports.Report {
	v.report.Cause, v.report.Reason = cause, fmt.Sprintf(format, args...)
	v.property().Reason = v.report.Reason
	return v.conclude(reports.Inconclusive)
}

// count records what testing did, in place of what an earlier test did.
func (v *verification) count(s tester.Summary) {
	p, nodes := v.property(), ast.Size(v.triple.Program.Body)
	p.Counts = reports.Counts{Cases: s.Cases, Decided: s.Decided, Discarded: s.Cases - s.Met}
	p.MeanNodes, p.Notes, v.report.Met = float64(nodes), nil, &s.States
	v.note("%s met the precondition", english.Plural(s.States, "state"))
	if s.Diverged > 0 && !v.Total {
		v.note("%s never ended, which a partial triple allows", english.Plural(s.Diverged, "run"))
	}
	if s.Unbounded != nil {
		v.note("%s met a quantifier with no bounds, or another limit, and did not count", english.Plural(s.Met-s.Decided, "run"))
	} else if s.Met > s.Decided {
		v.note("%s ran out of fuel or past a limit, and did not count", english.Plural(s.Met-s.Decided, "run"))
	}
}

// shrunk reports the triple refuted, by the least run that fails like the one found.
func (v *verification) shrunk(ctx context.Context, found tester.Result) *reports.Report {
	least, runs := v.runner.Shrink(ctx, found)
	return v.refuted(ctx, least, runs)
}

// refuted makes a run that refutes the triple once more, to show it.
func (v *verification) refuted(ctx context.Context, refuting tester.Result, shrinkRuns int) *reports.Report {
	run, steps := v.traced(refuting.Input, 4*refuting.Outcome.Fuel+spareFuel)
	if run.Ending != tester.Refuting {
		run, steps = v.traced(refuting.Input, refuting.Outcome.Fuel)
	}
	if run.Ending != tester.Refuting {
		return v.inconclusive(reports.Undecided, "the run from %s failed once, but not when it was replayed", refuting.State)
	}
	v.blame(run.Culprit)
	p := v.property()
	c := reports.Counterexample{
		Program: syntax.PrintTriple(v.triple), State: reports.StateOf(run.State), Set: v.triple.Program.Dialect.Settings(),
		Nodes: ast.Size(v.triple.Program.Body), Failed: run.Violated.String(), Message: placed(run.Culprit, run.Message),
		FoundAfter: max(p.Cases, 1), ShrinkRuns: shrinkRuns, Unshrunk: ctx.Err() != nil,
	}
	if run.Overrun != "" && !assertion.Contains[*ast.Length](assertion.Whole(v.triple)) {
		c.Hint = fmt.Sprintf("an array starts at index 0 and has a length, of which the triple says nothing: the precondition may need a bound such as n <= len(%s)", run.Overrun)
	}
	if len(run.Choices) > 0 {
		v.report.Choices = tester.FormatChoices(run.Choices)
		c.Listings = append(c.Listings, reports.Listing{Title: "unknown()", Text: v.report.Choices})
	}
	c.Listings = append(c.Listings, reports.Listing{Title: "run", Text: steps})
	p.Counterexamples, p.Failures = []reports.Counterexample{c}, 1
	v.report.Program, v.report.State, v.report.Nodes, v.report.Failed = c.Program, c.State, c.Nodes, c.Failed
	return v.conclude(reports.Refuted)
}

// traced makes a run, and lists its steps and its last state.
func (v *verification) traced(in tester.Input, fuel int) (tester.Result, string) {
	type step struct {
		stmt   ast.Stmt
		result string
	}
	var steps []step
	omitted := 0
	run := v.runner.Try(in, fuel, tester.Hooks{OnStep: func(s ast.Stmt, result string) {
		if steps = append(steps, step{s, result}); len(steps) > 2*stepsShown {
			steps, omitted = slices.Delete(steps, stepsShown, stepsShown+1), omitted+1
		}
	}})
	var lines []string
	for i, s := range steps {
		if i == stepsShown && omitted > 0 {
			lines = append(lines, "… "+english.Plural(omitted, "step")+" …")
		}
		lines = append(lines, describeStep(s.stmt, s.result))
	}
	return run, strings.Join(append(lines, "stops in "+run.Outcome.State.String()), "\n")
}

func describeStep(s ast.Stmt, result string) string {
	switch s := s.(type) {
	case *ast.If:
		return placed(s.Pos, "if "+show(s.Test)+": "+result)
	case *ast.While:
		return placed(s.Pos, "while "+show(s.Test)+": "+result)
	}
	return placed(s.Position(), result)
}

func show(n ast.Node) string { return syntax.PrintLine(ast.Imp, n) }

func placed(at ast.Pos, text string) string {
	if at.Line == 0 {
		return text
	}
	return "line " + strconv.Itoa(int(at.Line)) + ": " + text
}

// onLine returns " on line n" for a node that was parsed.
func onLine(n ast.Node) string {
	if n.Position().Line == 0 {
		return ""
	}
	return " on line " + strconv.Itoa(int(n.Position().Line))
}
