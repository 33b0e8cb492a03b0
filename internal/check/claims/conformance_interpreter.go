package claims

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// reference runs a case with integers no wider than the budget's, nor than the implementation's.
func (c *Conformance) reference(of gen.Case, budget eval.Options) semantics.Outcomes {
	if c.Style.Width > 0 {
		budget.MaxWidth = min(c.Style.Width, cmp.Or(budget.MaxWidth, c.Style.Width))
	}
	return semantics.Reference(c.Dialect.Lang).Outcomes(of.Program, of.State, budget)
}

func errNoEnd(outcomes semantics.Outcomes) error {
	return fmt.Errorf("an implementation is given only programs that end, and the outcome of this one is: %s", outcomes)
}

func allEnd(outcomes semantics.Outcomes) bool {
	return !slices.ContainsFunc(outcomes, func(o value.Outcome) bool { return !o.Ended() })
}

// A question is a case that an interpreter can be given, with what it should answer.
type question struct {
	timedCase
	budget  eval.Options
	allowed semantics.Outcomes
	texts   []spelled
	// steps is about how much it has to do.
	steps int
}

// question returns nil, and the case's result, if the implementation is not to be given it.
func (c *Conformance) question(probe *campaign.Probe, t timedCase, budget eval.Options) (*question, campaign.Result) {
	if !c.allows(t) {
		return nil, campaign.Discard()
	}
	allowed := c.reference(t.Case, budget)
	typical := allowed.Typical()
	probe.Ran(typical)
	switch outgrowsStyle := c.Style.Width > 0 && typical.Limit == "integer size"; {
	case !allowed.Known() && !outgrowsStyle:
		return nil, campaign.Undecided()
	case !allEnd(allowed) && t.Given:
		return nil, campaign.Abort(errNoEnd(allowed))
	case !allEnd(allowed), slices.ContainsFunc(allowed, func(o value.Outcome) bool { return !c.Style.Admits(o) }):
		return nil, campaign.Discard()
	}
	size := ast.Size(t.Case.Program.Body)
	return &question{t, budget, allowed, c.texts(t), (typical.Fuel+1)*min(size, 100) + size}, campaign.Holds()
}

// ask gives the implementation each file of a case, as a program of its own.
func (c *Conformance) ask(probe *campaign.Probe, q *question) campaign.Result {
	result := campaign.Holds()
	for _, file := range q.texts {
		if result = c.started.Ask(probe, file.text, q.steps, q.Policy, func(r process.Result) campaign.Result {
			return c.judge(c.Style.Reading, c.runOf(probe.Context, q, file, r), q.allowed)
		}); !result.Held() {
			break
		}
	}
	return result
}

func (c *Conformance) runOf(ctx context.Context, q *question, file spelled, r process.Result) *wrongRun {
	return &wrongRun{Conformance: c, ctx: ctx, of: q.Case, text: file.text, spelling: file.spelling, budget: q.budget, run: r}
}

const crashRemark = "The implementation crashed where the program has a run-time error, which passes as that error."

// judge says what a run makes of its case.
func (c *Conformance) judge(reading process.Reading, w *wrongRun, allowed semantics.Outcomes) campaign.Result {
	want, r := c.Style.Expected(w.of, allowed), w.run
	j := process.Judge(reading, want, r)
	switch w.fault = j.Fault; {
	case j.Unsure:
		return campaign.PastLimit("what its output can show")
	case j.Fault == "" && j.Outcome.Kind == value.Error && j.Outcome.Error == "" && r.LooksLikeCrash():
		return campaign.Holds().WithRemark(crashRemark,
			reports.Listing{Title: "program", Text: process.Abridge(w.text)}, reports.Listing{Title: "its output", Text: r.Output()})
	case j.Fault == "":
		return campaign.Holds()
	}
	return failure(j.Fault, func(into *reports.Counterexample) {
		into.Message = "The implementation " + c.complaint(j, r) + "."
		expected := semantics.Reference(c.Dialect.Lang).Derive(w.of.Program, w.of.State, w.budget)
		expected.By = "expected"
		into.Runs = []reports.Run{expected, {By: "implementation", Outcome: shownOutcome(j, r)}}
		switch normal := want.Normal(); {
		case len(allowed) > 1 || j.Fault != process.WrongState && j.Fault != process.WrongValue && j.Fault != process.WrongOutput:
		case j.Other != "" || len(normal) == 0:
		case c.Style.Reading.Status == process.StatusIsResult:
			status, _ := c.Style.Reading.StatusOf(normal[0])
			into.Difference = fmt.Sprintf("- exit status %d\n+ exit status %d", status, r.Exit)
		default:
			into.Difference = process.Abridge(semantics.Difference(normal, semantics.Outcomes{j.Outcome}))
		}
		external.List(w.text, r, into)
		if first := c.Style.Text(w.of); first != w.text && w.spelling == 0 {
			into.Listings = append(into.Listings, reports.Listing{Title: "it is right on", Text: process.Abridge(first)})
		}
	}).WithHints(w)
}

// failure is the result of a fault. Shrinking may turn one wrong answer into another, but keeps the other faults as they are.
func failure(fault process.Fault, explain func(*reports.Counterexample)) campaign.Result {
	if fault == process.Crash || fault == process.Hang || fault == process.Unreadable {
		return campaign.Fail(string(fault), explain)
	}
	return campaign.Differ(string(fault), explain)
}

func shownOutcome(j process.Judgement, r process.Result) string {
	switch o := j.Outcome; {
	case j.Other != "":
		return process.Abridge(o.String() + ", and then " + j.Other)
	case o.Kind == value.Error && o.Error == "" && len(o.Output) > 0:
		return process.Abridge("an error after output " + o.Output.String())
	case o.Kind == value.Normal || o.Error != "":
		return process.Abridge(o.String())
	case r.IsLine && o.Kind == value.Error:
		return "error"
	case r.Succeeded():
		return "nothing that can be read"
	}
	return r.Ending()
}

// complaint says what the implementation did wrong, to follow "it".
func (c *Conformance) complaint(j process.Judgement, r process.Result) string {
	switch j.Fault {
	case process.WrongState:
		return "ended in a wrong state"
	case process.WrongValue:
		return "gave a wrong value"
	case process.WrongOutput:
		return "printed the wrong output"
	case process.WrongError:
		if j.Outcome.Error == "" {
			return "ended in an error that is not the throw"
		}
		return "named a wrong error"
	case process.MissingError:
		if status := c.Style.Reading.Status; len(c.Style.Reading.Error) > 0 || status != "" && status != process.StatusIsError {
			return "showed no error, where the program has one"
		} else if c.LongLived {
			return `did not answer with a line that starts with "error"`
		}
		return "exited with status 0, where a run-time error should make it exit with another"
	case process.ExtraError:
		return "reported an error where there is none"
	case process.Crash:
		return "crashed with " + r.Ending()
	case process.Hang:
		return "did not finish in time, on two tries"
	}
	switch feature.FamilyOf(c.Dialect.Lang) {
	case feature.C:
		return "printed no number"
	case feature.Script:
		return "printed no line that has only integers"
	case feature.ML:
		return `printed no value, such as "[1; 2]"`
	}
	return `printed no state, such as "x = 1"`
}

// simplest returns the least case that has something to show.
func (c *Conformance) simplest() gen.Case {
	name, d := "x", c.Dialect
	if len(c.Style.Names) > 0 {
		name = string(c.Style.Names[0])
	}
	text := name + " := 1"
	switch {
	case feature.MainFunction.In(d.Lang):
		text = "int main() { return 1; }"
	case feature.Output.In(d.Lang):
		text = "print 1;"
	case feature.Functional.In(d.Lang):
		text = "1"
	case feature.ConstantNames.In(d.Lang):
		text = "let " + name + " = 1"
	default:
		d.Unset = ast.UnsetIsError // so that no assignment is put before this one
	}
	p, err := syntax.Parse(d, "the simplest program", text)
	if err != nil {
		panic(err) // a style's names have been checked
	}
	return gen.Case{Program: p}
}

// answers returns a test of whether a line is a reply to the simplest case.
func (c *Conformance) answers(simplest gen.Case) func(string) bool {
	if c.Optimiser {
		return func(line string) bool {
			_, err := syntax.Parse(c.Dialect, "", line)
			return err == nil
		}
	}
	want := c.Style.Expected(simplest, c.reference(simplest, eval.Options{}))
	return func(line string) bool { return process.IsAnswer(c.Style.Reading, want, line) }
}

// setUpWrongly says what is wrong with a run of the simplest case, or is empty.
func (c *Conformance) setUpWrongly(simplest gen.Case, r process.Result) (complaint string) {
	if c.Optimiser {
		_, _, complaint = c.optimised(r)
	} else if j := process.Judge(c.Style.Reading, c.Style.Expected(simplest, c.reference(simplest, eval.Options{})), r); j.Fault != "" {
		complaint = c.complaint(j, r)
	}
	if complaint == "" {
		return ""
	}
	if _, err := syntax.Parse(c.Dialect, "", r.Stdout); err == nil && !c.Optimiser && strings.Contains(r.Stdout, ":=") {
		complaint += "\nIf it prints a program and not a result, add --optimiser."
	}
	return complaint
}
