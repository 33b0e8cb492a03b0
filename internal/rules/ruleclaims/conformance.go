package ruleclaims

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/explain"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// A command is taken to be set up wrongly if it gives no answer to any of this many least programs.
const preflightPrograms = 3

// Conformance is an implementation of a rules file that has been seen to answer a least program.
type Conformance struct {
	*external.Implementation
	file *File
}

// Connect starts an implementation. The caller must Close the result.
func (f *File) Connect(ctx context.Context, invocation external.Invocation) (*Conformance, error) {
	programs, err := f.Programs(0)
	if err != nil {
		return nil, err
	}
	least, err := programs.least(preflightPrograms)
	if err != nil {
		return nil, err
	}
	c := &Conformance{file: f}
	var first error
	for _, program := range least {
		ended := false
		c.Implementation, err = invocation.Start(ctx, external.Simplest{
			FileName: "program" + testcase.ProgramEnding, Text: f.Text(program),
			IsAnswer: func(line string) bool { _, err := c.read(line); return err == nil },
			Complaint: func(r process.Result) string {
				ended = !r.TimedOut
				_, _, complaint := c.answer(r)
				return complaint
			},
		})
		if err == nil {
			return c, nil
		}
		if first = cmp.Or(first, err); !ended { // waiting again would only cost time
			break
		}
	}
	return nil, first
}

// Checker returns the property.
func (c *Conformance) Checker(o Options) campaign.Checker {
	info := campaign.Info{
		Name: external.Property, Lang: c.file.Name, Cases: external.Cases, GivesUp: true, Rules: c.file.ruleTables(),
		Statement: "The implementation gives an answer that the rules give.",
	}
	subject := external.Subject(c.file.programSubject(o.Size, shrink.DefaultMaxRuns))
	return &campaign.Property[external.Timed[instance]]{Info: info, Subject: subject, Check: c.check(o.Fuel)}
}

// Shrink returns the least program that fails as a given one does, or nil if that one does not fail.
func (c *Conformance) Shrink(ctx context.Context, start Given, maxRuns int) (*reports.Counterexample, error) {
	return external.Shrink(ctx, external.Subject(c.file.programSubject(0, maxRuns)), instance{terms: []*term.Term{start.Term}}, c.check(start.fuel))
}

func (c *Conformance) check(fuel int) func(*campaign.Probe, external.Timed[instance]) campaign.Result {
	return func(probe *campaign.Probe, t external.Timed[instance]) campaign.Result {
		if t.Case.foreign {
			return campaign.Discard()
		}
		f, program := c.file, t.Case.terms[0]
		var results []derive.Result
		var limit *derive.Limit
		var steps int
		withMachine(probe, t.Case.fuel(fuel), func(m *derive.Machine) {
			results, limit = m.Run(f.Program, program)
			steps = m.Used()
		})
		switch {
		case limit != nil:
			return f.pastLimit(limit, &f.Program.Claim, t.Case)
		case len(results) == 0:
			return campaign.Discard()
		}
		text := f.Text(program)
		return c.Ask(probe, text, steps+program.Size(), t.Policy, func(r process.Result) campaign.Result {
			got, fault, complaint := c.answer(r)
			switch {
			case fault != "":
			case slices.ContainsFunc(results, func(want derive.Result) bool { return term.Equal(want.Term, got) }):
				return campaign.Holds()
			default:
				fault, complaint = process.WrongValue, "gave a wrong value"
			}
			return campaign.Fail(string(fault), func(into *reports.Counterexample) {
				into.Message = "The implementation " + complaint + "."
				into.Runs = []reports.Run{c.expected(program, t.Case.fuel(fuel)), {By: "implementation", Outcome: c.shown(got, r)}}
				external.List(text, r, into)
			})
		})
	}
}

// answer returns what a run gave, or else what is wrong with it and the words for that, to follow "it".
func (c *Conformance) answer(r process.Result) (got *term.Term, fault process.Fault, complaint string) {
	switch {
	case r.TimedOut:
		return nil, process.Hang, "did not finish in time, on two tries"
	case !r.Succeeded():
		return nil, process.Crash, "crashed with " + r.Ending()
	}
	got, err := c.read(r.Stdout)
	if err != nil {
		return nil, process.Unreadable, "printed no term of the sort " + c.file.Program.ResultSort.String() + ": " + err.Cause
	}
	return got, "", ""
}

// read takes the whole output as an answer, or failing that its last line.
func (c *Conformance) read(output string) (*term.Term, *syntax.Error) {
	output = strings.TrimSpace(output)
	got, err := c.file.Term("", output, c.file.Program.ResultSort)
	if last := strings.LastIndexByte(output, '\n'); err != nil && last >= 0 {
		return c.read(output[last:])
	}
	placed, _ := errors.AsType[*syntax.Error](err)
	return got, placed
}

func (c *Conformance) shown(got *term.Term, r process.Result) string {
	switch {
	case got != nil:
		return explain.Term(c.file.Language, got)
	case r.Succeeded():
		return "nothing that can be read"
	}
	return r.Ending()
}

// expected returns the first answers of a program, with the proof of the last premise for the first.
func (c *Conformance) expected(program *term.Term, fuel int) reports.Run {
	const mostShown = 5
	f := c.file
	results, _ := derive.Proving(fuel).Run(f.Program, program) // it has just been run with no limit met
	run := reports.Run{By: "expected"}
	run.Outcome = english.Join(results[:min(len(results), mostShown)], " or ", func(r derive.Result) string { return explain.Term(f.Language, r.Term) })
	if len(results) > mostShown {
		run.Outcome += " or …"
	}
	if proofs := results[0].Proofs; len(proofs) > 0 {
		run.Trace = explain.Trace(f.Language, proofs[len(proofs)-1], maxPremiseProof)
	}
	return run
}
