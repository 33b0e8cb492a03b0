package claims

import (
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

// A run of an implementation costs far more than one of a semantics, so there are fewer cases, with more fuel.
const conformanceCases, conformanceFuel = 3000, 10_000

// Implementation is a user's command, and how to speak to it.
type Implementation struct {
	Command process.Command
	Style   *style.Style
	Dialect ast.Dialect
	// Timeout is how long a run may take before it is suspected of hanging.
	Timeout time.Duration
	// LongLived says that one process answers a line for each line, and JSONLines that those it is given are JSON.
	LongLived, JSONLines bool
	// Optimiser says that it prints an equivalent program, and not a result.
	Optimiser bool
}

// Conformance is an implementation that has been seen to work on the simplest program.
type Conformance struct {
	Implementation
	runner   process.Runner
	watchdog *process.Watchdog
	states   *gen.Generator
}

// timedCase is a case, with how long to wait for it.
type timedCase struct {
	gen.Case
	policy process.TimeoutPolicy
	// given says that the case was read from a text, so that it is an error for it not to end.
	given bool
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
	simplest := c.simplest()
	c.runner = process.OneShot(c.Command, "program"+c.Style.FileEnding(c.Dialect.Lang))
	if c.LongLived {
		c.runner = process.LongLived(c.Command, process.Protocol{
			JSON: c.JSONLines, Handshake: c.text(simplest), IsAnswer: c.answers(simplest), StartLimit: 2 * max(c.Timeout, process.DefaultTimeout),
		})
	}
	c.watchdog = process.NewWatchdog(c.runner, c.Timeout, c.text(simplest))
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
	budget := eval.Options{Fuel: eval.DefaultFuel}
	if err := c.Style.Check(start); err != nil {
		return nil, err
	}
	if outcomes := c.reference(start, budget); !c.Optimiser && !allEnd(outcomes) {
		return nil, errNoEnd(outcomes)
	}
	subject := testcase.Subject(gen.Config{}, []ast.Dialect{c.Dialect}, o)
	subject.Generate = func(*gen.Source, int) gen.Case { return start }
	property := c.property(subject)
	// The user has one fault in mind, so not even one wrong answer may turn into another.
	property.Check = func(probe *campaign.Probe, t timedCase) campaign.Result {
		result := c.check(probe, t, budget)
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

func (c *Conformance) property(of campaign.Subject[gen.Case]) *campaign.Property[timedCase] {
	info := campaign.Info{
		Name: ConformanceName, Lang: c.Dialect.Lang.String(), Cases: conformanceCases, Fuel: conformanceFuel,
		Statement: "The implementation gives the outcome that the semantics gives.",
	}
	if c.Optimiser {
		info.Statement = "The optimiser prints a program that is equivalent to the one it was given."
	}
	check := func(probe *campaign.Probe, t timedCase) campaign.Result { return c.check(probe, t, probe.Budget()) }
	return &campaign.Property[timedCase]{Info: info, Check: check, Subject: campaign.Subject[timedCase]{
		Generate: func(src *gen.Source, k int) timedCase {
			return timedCase{Case: of.Generate(src, k), policy: process.ConfirmFirstFew}
		},
		Shrink: func(t timedCase, fails func(timedCase) bool) (timedCase, int) {
			return shrinkWithShortLimits(of, t, fails)
		},
		Measure:  func(t timedCase) (int, ast.Constructs) { return of.Measure(t.Case) },
		Describe: func(t timedCase, into *reports.Counterexample) { of.Describe(t.Case, into) },
		Load: func(saved reports.Counterexample) (timedCase, error) {
			saved.Set = append(c.Dialect.Settings(), saved.Set...)
			loaded, err := of.Load(saved)
			if err == nil {
				err = c.Style.Check(loaded)
			}
			return timedCase{loaded, process.ConfirmAll, true}, err
		},
	}}
}

// shrinkWithShortLimits shrinks under short time limits, which may take a slow run for a hang. So it
// then looks, with the full limits, for the last case on its way that really fails.
func shrinkWithShortLimits(of campaign.Subject[gen.Case], start timedCase, fails func(timedCase) bool) (timedCase, int) {
	failing := []gen.Case{start.Case}
	least, runs := of.Shrink(start.Case, func(candidate gen.Case) bool {
		failed := fails(timedCase{Case: candidate, policy: process.ShortLimits})
		if failed {
			failing = append(failing, candidate)
		}
		return failed
	})
	passes := func(c gen.Case) bool {
		runs++
		return !fails(timedCase{Case: c, policy: process.ConfirmAll})
	}
	if passes(least) {
		least = failing[sort.Search(len(failing)-1, func(i int) bool { return passes(failing[i+1]) })]
	}
	return timedCase{Case: least, policy: process.ConfirmAll}, runs
}

func (c *Conformance) check(probe *campaign.Probe, t timedCase, budget eval.Options) campaign.Result {
	switch {
	case !c.Style.Allows(t.Case):
		return campaign.Discard()
	case c.Optimiser:
		return c.checkOptimiser(probe, t, budget)
	}
	return c.checkInterpreter(probe, t, budget)
}

func (c *Conformance) text(of gen.Case) string {
	if c.Optimiser {
		return c.Style.Bare(of.Program) + "\n"
	}
	return c.Style.Text(of)
}

// ask runs the implementation, with more time for a program that takes more steps.
func (c *Conformance) ask(probe *campaign.Probe, t timedCase, steps int) (process.Result, campaign.Result, bool) {
	const perStep, most = 20 * time.Microsecond, time.Minute
	r, err := c.watchdog.Run(probe.Context, c.text(t.Case), time.Duration(min(steps, int(most/perStep)))*perStep, t.policy)
	switch {
	case errors.Is(err, process.ErrUnsure), probe.Context.Err() != nil:
		return r, campaign.PastLimit("time"), false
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
