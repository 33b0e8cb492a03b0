package prover

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// A run is listed by so many steps from each of its ends.
const stepsShown = 12

func (j *job) property() *reports.Property { return &j.report.Properties[0] }

func (j *job) note(format string, args ...any) {
	j.property().Notes = append(j.property().Notes, fmt.Sprintf(format, args...))
}

func (j *job) conclude(verdict reports.Verdict) *reports.Report {
	j.report.Verdict, j.property().Verdict = verdict, verdict
	j.report.Seconds = time.Since(j.started).Round(time.Millisecond).Seconds()
	return j.report
}

func (j *job) inconclusive(cause reports.Cause, format string, args ...any) *reports.Report {
	j.report.Cause, j.report.Reason = cause, fmt.Sprintf(format, args...)
	j.property().Reason = j.report.Reason
	return j.conclude(reports.Inconclusive)
}

// count records what testing did, in place of what an earlier test did.
func (j *job) count(s tester.Summary) {
	p, nodes := j.property(), ast.Size(j.triple.Program.Body)
	p.Counts = reports.Counts{Cases: s.Cases, Decided: s.Decided, Discarded: s.Cases - s.Met}
	p.MeanNodes, p.Notes, j.report.Met = float64(nodes), nil, &s.States
	j.note("%s met the precondition", plural(s.States, "state"))
	if s.Diverged > 0 && !j.Total {
		j.note("%s never ended, which a partial triple allows", plural(s.Diverged, "run"))
	}
	if s.Met > s.Decided {
		j.note("%s ran out of fuel or past a limit, and did not count", plural(s.Met-s.Decided, "run"))
	}
}

// refuted shrinks a run that breaks the triple, and runs the result once more to show it.
func (j *job) refuted(ctx context.Context, broken tester.Result, shrinks bool) *reports.Report {
	runs := 0
	if shrinks {
		broken, runs = tester.Shrink(ctx, j.triple, j.Total, broken)
	}
	run, steps := j.traced(broken.Input, 4*broken.Outcome.Fuel+tester.DefaultFuel/1000, tester.Hooks{})
	if run.Ending != tester.Broken {
		run, steps = j.traced(broken.Input, broken.Outcome.Fuel, tester.Hooks{})
	}
	if run.Ending != tester.Broken {
		return j.inconclusive(reports.Undecided, "the run from %s failed once, but not when it was replayed", broken.State)
	}
	p := j.property()
	c := reports.Counterexample{
		Program: syntax.PrintTriple(j.triple), State: reports.StateOf(run.State), Set: j.triple.Program.Dialect.Settings(),
		Nodes: ast.Size(j.triple.Program.Body), Failed: run.Duty.Failed(), Message: placed(run.At, run.Message),
		FoundAfter: max(p.Cases, 1), ShrinkRuns: runs, Unshrunk: ctx.Err() != nil,
	}
	if len(run.Choices) > 0 {
		j.report.Choices = tester.FormatChoices(run.Choices)
		c.Listings = append(c.Listings, reports.Listing{Title: "unknown()", Text: j.report.Choices})
	}
	c.Listings = append(c.Listings, reports.Listing{Title: "run", Text: steps})
	p.Counterexamples, p.Failures = []reports.Counterexample{c}, 1
	j.report.Program, j.report.State, j.report.Nodes, j.report.Failed = c.Program, c.State, c.Nodes, c.Failed
	return j.conclude(reports.Refuted)
}

// traced makes a run, and lists its steps and its last state.
func (j *job) traced(in tester.Input, fuel int, hooks tester.Hooks) (tester.Result, string) {
	type step struct {
		stmt   ast.Stmt
		result string
	}
	var first []step
	var last [stepsShown]step
	later := 0
	hooks.OnStep = func(s ast.Stmt, result string) {
		if len(first) < stepsShown {
			first = append(first, step{s, result})
		} else {
			last[later%stepsShown], later = step{s, result}, later+1
		}
	}
	run := j.runner.Try(in, fuel, hooks)
	var lines []string
	for _, s := range first {
		lines = append(lines, describeStep(s.stmt, s.result))
	}
	if later > stepsShown {
		lines = append(lines, "… "+plural(later-stepsShown, "step")+" …")
	}
	for i := max(later-stepsShown, 0); i < later; i++ {
		lines = append(lines, describeStep(last[i%stepsShown].stmt, last[i%stepsShown].result))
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
	return placed(s.Position(), string(s.(*ast.Assign).Name)+" := "+result)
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

func plural(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return strconv.Itoa(n) + " " + thing + "s"
}

func joined(first, second string) string {
	if first == "" {
		return second
	}
	return first + "; " + second
}
