package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sort"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/reports"
)

// ConformanceName is the name of the property that checks a user's implementation.
const ConformanceName = "conformance"

const conformanceCases = 3000

// Implementation is a user's command, and how to speak to it.
type Implementation struct {
	Command process.Command
	Style   *style.Style
	Dialect ast.Dialect
	// Timeout is process.DefaultTimeout if it is 0.
	Timeout time.Duration
	// LongLived says that one process answers a line for each line, and JSONLines that those it is given are JSON.
	LongLived, JSONLines bool
	// Optimiser says that it prints an equivalent program, and not a result.
	Optimiser bool
	// Fuel, if not 0, is for the user's own programs, which may run longer than generated ones.
	Fuel int
}

// Conformance is an implementation that has been seen to work on the simplest program.
type Conformance struct {
	Implementation
	runner process.Runner
	clock  *process.Clock
	states *gen.Generator
}

// trial is a case, with how long to wait for it.
type trial struct {
	gen.Case
	patience process.Patience
}

// Connect tries an implementation on the simplest program. The caller must Close the result.
func Connect(ctx context.Context, impl Implementation) (*Conformance, error) {
	switch {
	case impl.LongLived && impl.Command.TakesPath():
		return nil, errors.New("a long-lived command reads its programs from standard input, so it takes no {}")
	case impl.LongLived && !impl.JSONLines && impl.Style.NeedsLines:
		return nil, fmt.Errorf("a program in the style %s does not fit on a line: use --long-lived=json", impl.Style.Name)
	case impl.Optimiser && impl.Style.Bare == nil:
		return nil, fmt.Errorf("the style %s prints whole files only, which semprop cannot read back from an optimiser", impl.Style.Name)
	}
	c := &Conformance{Implementation: impl, states: gen.New(impl.Style.Config(impl.Dialect, 0))}
	c.Timeout = cmp.Or(c.Timeout, process.DefaultTimeout)
	simplest := c.simplest()
	c.runner = process.OneShot(c.Command, "program"+c.Style.FileEnding(c.Dialect.Lang))
	if c.LongLived {
		c.runner = process.LongLived(c.Command, process.Protocol{
			JSON: c.JSONLines, Greeting: c.text(simplest), IsAnswer: c.answers(simplest), StartLimit: 2 * max(c.Timeout, process.DefaultTimeout),
		})
	}
	c.clock = process.NewClock(c.runner, c.Timeout, c.text(simplest))
	if err := c.preflight(ctx, simplest); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close ends the implementation's processes.
func (c *Conformance) Close() { c.runner.Close() }

// Checker returns the property, on programs of a mean size or of the usual one if that is 0.
func (c *Conformance) Checker(size int) campaign.Checker {
	subject := testcase.Growing(c.Style.Config(c.Dialect, size), c.Dialect, shrink.Options{Allow: c.Style.Allows, Names: c.Style.Names})
	return c.property(subject)
}

// Shrink returns the least case that fails as a given one does, or nil if that one does not fail.
func (c *Conformance) Shrink(ctx context.Context, start gen.Case, o shrink.Options) (*reports.Counterexample, error) {
	if err := c.admit(start); err != nil {
		return nil, err
	}
	subject := testcase.Subject(gen.Config{}, []ast.Dialect{c.Dialect}, o)
	subject.Generate = func(*gen.Source, int) gen.Case { return start }
	property := c.property(subject)
	check := property.Check
	// The user has one fault in mind, so not even one wrong answer may turn into another.
	property.Check = func(probe *campaign.Probe, t trial) campaign.Result {
		result := check(probe, t)
		if result.Failed() {
			return campaign.Fail(result.Kind(), result.Explain)
		}
		return result
	}
	report, err := campaign.RunOne(ctx, property, nil)
	if err != nil || len(report.Properties[0].Counterexamples) == 0 {
		return nil, err
	}
	return &report.Properties[0].Counterexamples[0], nil
}

// admit says why a user's own case cannot be given to the implementation, if it cannot.
func (c *Conformance) admit(given gen.Case) error {
	if why := c.Style.Refusal(given); why != "" {
		return fmt.Errorf("the style %s does not support %s", c.Style.Name, why)
	}
	if outcomes := c.reference(given); !c.Optimiser && !allEnd(outcomes) {
		return fmt.Errorf("an implementation is given only programs that end, and the outcome of this one is: %s", outcomes)
	}
	return nil
}

func (c *Conformance) property(of campaign.Subject[gen.Case]) *campaign.Property[trial] {
	info := campaign.Info{
		Name: ConformanceName, Lang: c.Dialect.Lang.String(), Cases: conformanceCases,
		Statement: "The implementation gives the outcome that the semantics gives.",
	}
	check := c.checkInterpreter
	if c.Optimiser {
		info.Statement, check = "The optimiser prints a program that is equivalent to the one it was given.", c.checkOptimiser
	}
	return &campaign.Property[trial]{Info: info, Check: check, Subject: campaign.Subject[trial]{
		Generate: func(src *gen.Source, k int) trial { return trial{of.Generate(src, k), process.Searching} },
		Shrink:   func(t trial, fails func(trial) bool) (trial, int) { return shrinkTrial(of, t, fails) },
		Measure:  func(t trial) (int, ast.Constructs) { return of.Measure(t.Case) },
		Describe: func(t trial, into *reports.Counterexample) { of.Describe(t.Case, into) },
		Load: func(saved reports.Counterexample) (trial, error) {
			saved.Set = append(c.Dialect.Settings(), saved.Set...)
			loaded, err := of.Load(saved)
			if err == nil {
				err = c.admit(loaded)
			}
			return trial{loaded, process.Careful}, err
		},
	}}
}

// shrinkTrial shrinks in a hurry, which may take a slow run for a hang. So it
// then looks, with care, for the last case on its way that really fails.
func shrinkTrial(of campaign.Subject[gen.Case], start trial, fails func(trial) bool) (trial, int) {
	way := []gen.Case{start.Case}
	least, runs := of.Shrink(start.Case, func(candidate gen.Case) bool {
		failed := fails(trial{candidate, process.Hurried})
		if failed {
			way = append(way, candidate)
		}
		return failed
	})
	passes := func(c gen.Case) bool {
		runs++
		return !fails(trial{c, process.Careful})
	}
	if passes(least) {
		least = way[sort.Search(len(way)-1, func(i int) bool { return passes(way[i+1]) })]
	}
	return trial{least, process.Careful}, runs
}

// options returns the budget of the reference's run of a case.
func (c *Conformance) options() eval.Options {
	if c.Fuel > 0 {
		return eval.Options{Fuel: c.Fuel, MaxWidth: c.Style.Width}
	}
	// Python will not print a number much wider than this.
	const printableWidth = 4096
	return eval.Options{Fuel: 10_000, MaxWidth: min(cmp.Or(c.Style.Width, printableWidth), printableWidth)}
}

func (c *Conformance) text(of gen.Case) string {
	if c.Optimiser {
		return c.Style.Bare(of.Program) + "\n"
	}
	return c.Style.Text(of)
}

// ask runs the implementation, with more time for a program that takes more steps.
func (c *Conformance) ask(probe *campaign.Probe, t trial, steps int) (process.Result, campaign.Result, bool) {
	const perStep, most = 20 * time.Microsecond, time.Minute
	r, err := c.clock.Run(probe.Context, c.text(t.Case), time.Duration(min(steps, int(most/perStep)))*perStep, t.patience)
	switch {
	case errors.Is(err, process.ErrUnsure), probe.Context.Err() != nil:
		return r, campaign.Undecided(), false
	case err != nil:
		return r, campaign.Abort(err), false
	}
	return r, campaign.Result{}, true
}

// list adds what went into the implementation, and what came out.
func (c *Conformance) list(of gen.Case, r process.Result, into *reports.Counterexample) {
	for _, listing := range []reports.Listing{
		{Title: "given to the implementation", Text: c.text(of)},
		{Title: "its standard output", Text: r.Stdout},
		{Title: "its standard error", Text: r.Stderr},
	} {
		if listing.Text = process.Abridge(listing.Text); listing.Text != "" && listing.Text != into.Program {
			into.Listings = append(into.Listings, listing)
		}
	}
}
