package claims

import (
	"context"
	"errors"
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// A run of an implementation costs far more than one of a semantics, so each case gets more fuel.
const conformanceFuel = 10_000

// Implementation is a user's command, and the language that it reads.
type Implementation struct {
	external.Invocation
	Style   *style.Style
	Dialect ast.Dialect
	// Optimiser says that it prints an equivalent program, and not a result.
	Optimiser bool
	// Batch is the most cases to put in one program. If it is 0, the style says.
	Batch int
}

// Conformance is an implementation that has been seen to work on the simplest program.
type Conformance struct {
	Implementation
	started *external.Implementation
	states  *gen.Generator
	// usual has the lines that it printed for that program, such as a banner.
	usual []string
	// unseen has what it does not show of a run, as phrases for a list.
	unseen []string
	trial  *batchTrial
}

type timedCase = external.Timed[gen.Case]

// Connect tries an implementation on the simplest program. The caller must Close the result.
func Connect(ctx context.Context, impl Implementation) (_ *Conformance, err error) {
	switch {
	case impl.LongLived && !impl.JSONLines && impl.Style.NeedsLines:
		return nil, fmt.Errorf("a program in the style %s does not fit on a line: use --long-lived=json", impl.Style.Name)
	case impl.Optimiser && impl.Style.Bare == nil:
		return nil, fmt.Errorf("the style %s prints whole files only, which semprop cannot read back from an optimiser", impl.Style.Name)
	case impl.Batch > 1 && (impl.LongLived || impl.Optimiser):
		return nil, errors.New("--batch goes with neither --long-lived nor --optimiser")
	case impl.Batch > 1 && impl.Style.Reading.Status == process.StatusIsResult:
		return nil, errors.New("--batch cannot be used where the result is the exit status, which holds only one")
	case impl.Batch > 1 && impl.Style.Batch == nil:
		return nil, fmt.Errorf("the style %s does not say how cases are put together: --batch needs a [batch] table in it", impl.Style.Name)
	case impl.Batch == 0 && impl.Style.Batch != nil && !impl.LongLived && !impl.Optimiser:
		impl.Batch = impl.Style.Batch.Cases
	}
	c := &Conformance{Implementation: impl, trial: &batchTrial{}, states: gen.New(impl.Style.Config(impl.Dialect, 0))}
	simplest := c.simplest()
	c.started, err = c.Start(ctx, external.Simplest{
		FileName: "program" + c.Style.FileEnding(c.Dialect.Lang), Text: c.text(simplest), IsAnswer: c.answers(simplest),
		Complaint: func(r process.Result) string {
			c.usual = outputLines(r)
			return c.setUpWrongly(simplest, r)
		},
	})
	if err != nil {
		return nil, err
	}
	c.learnThrows(ctx)
	return c, nil
}

// learnThrows sees how the implementation shows an uncaught throw, if it can be given one.
func (c *Conformance) learnThrows(ctx context.Context) {
	if c.Optimiser || !c.Dialect.Lang.Has(ast.ThrowValueStmt) {
		return
	}
	// A message may quote the script, so that does not have the integer which is thrown.
	p, err := syntax.Parse(c.Dialect, "", "print 5; throw 7000 + 351;")
	if err != nil {
		panic(err)
	}
	sample, learnt := gen.Case{Program: p}, *c.Style
	expected := c.reference(sample, eval.Options{}).Typical()
	if c.Style.Without.Has(ast.ThrowValueStmt) || !c.Style.Admits(expected) {
		return
	}
	if c.Style.Allows(sample) && expected.Error == "uncaught(7351)" {
		c.started.Ask(&campaign.Probe{Context: ctx}, c.text(sample), 0, process.ConfirmAll, func(r process.Result) campaign.Result {
			learnt.Reading = learnt.Reading.WithThrows(expected, r)
			return campaign.Holds()
		})
	}
	c.Style, c.unseen = &learnt, learnt.Reading.UnseenOfThrows()
}

// Close ends the implementation's processes.
func (c *Conformance) Close() { c.started.Close() }

// Checker returns the property, on programs of a mean size or of the usual one if that is 0.
func (c *Conformance) Checker(size int) campaign.Checker {
	subject := testcase.Growing(c.Style.Config(c.Dialect, size), c.Dialect, shrink.Options{Allow: c.Style.Allows, Names: c.Style.Names})
	generate := subject.Generate
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		return c.Style.Draw(func() gen.Case { return generate(src, k) })
	}
	return c.property(subject)
}

// Shrink returns the least case that fails as a given one does, or nil if that one does not fail.
func (c *Conformance) Shrink(ctx context.Context, start gen.Case, o shrink.Options) (*reports.Counterexample, error) {
	budget := eval.Options{Fuel: eval.DefaultFuel}
	if err := c.Style.Check(start); err != nil {
		return nil, err
	}
	if outcomes := c.reference(start, budget); !c.Optimiser && !allEnd(outcomes) {
		return nil, errNoEnd(outcomes)
	}
	subject := c.lookingAhead(c.inOneSpelling(external.Subject(testcase.Subject(gen.Config{}, []ast.Dialect{c.Dialect}, o))))
	return external.Shrink(ctx, subject, start, func(probe *campaign.Probe, t timedCase) campaign.Result { return c.check(probe, t, budget) })
}

func (c *Conformance) property(of campaign.Subject[gen.Case]) *campaign.Property[execCase] {
	info := campaign.Info{
		Name: external.Property, Lang: c.Dialect.Lang.String(), Cases: external.Cases, Fuel: conformanceFuel, Batch: c.Batch,
		Statement: "The implementation gives the outcome that the semantics gives.",
		Untested:  append(c.Style.Untested(c.Dialect.Lang), c.unseen...),
	}
	if c.Batch > 1 {
		info.Untested = append(info.Untested, "top-level code and exit statuses in most cases (use --batch 1)")
	}
	if c.Optimiser {
		info.Statement = "The optimiser prints a program that is equivalent to the one it was given."
	}
	check := func(probe *campaign.Probe, e execCase) campaign.Result {
		if e.batch != nil {
			return c.checkBatch(probe, e, probe.Budget())
		}
		return c.check(probe, e.timedCase, probe.Budget())
	}
	load := of.Load
	of.Load = func(saved reports.Counterexample) (gen.Case, error) {
		saved.Set = append(c.Dialect.Settings(), saved.Set...)
		loaded, err := load(saved)
		if err == nil {
			err = c.Style.ForGiven().Check(loaded)
		}
		return loaded, err
	}
	subject := c.orBatches(c.inOneSpelling(external.Subject(of)))
	return &campaign.Property[execCase]{Info: info, Subject: subject, Check: check, CheckBatch: c.checkInBatch}
}

func (c *Conformance) check(probe *campaign.Probe, t timedCase, budget eval.Options) campaign.Result {
	if c.Optimiser {
		if !c.allows(t) {
			return campaign.Discard()
		}
		return c.checkOptimiser(probe, t, budget)
	}
	q, result := c.question(probe, t, budget)
	if q == nil {
		return result
	}
	if result, settled := c.answered(probe, q); settled {
		return result
	}
	return c.ask(probe, q)
}

func (c *Conformance) allows(t timedCase) bool {
	return c.Style.Allows(t.Case) || t.Given && c.Style.ForGiven().Allows(t.Case)
}

func (c *Conformance) text(of gen.Case) string {
	if c.Optimiser {
		return c.Style.Bare(of.Program) + "\n"
	}
	return c.Style.Text(of)
}
