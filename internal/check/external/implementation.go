// Package external holds what every check of a user's implementation does, whatever its language.
package external

import (
	"context"
	"errors"
	"time"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/reports"
)

// Property is the name of the property that checks a user's implementation.
const Property = "conformance"

// Cases is its usual number of cases, which is low since a run costs far more than one of a semantics.
const Cases = 3000

// Invocation is a user's command, and how to speak to it.
type Invocation struct {
	Command process.Command
	// Timeout is how long a run may take before it is suspected of hanging.
	Timeout time.Duration
	// LongLived says that one process answers a line for each line, and JSONLines that those it is given are JSON.
	LongLived, JSONLines bool
}

// Simplest is the program that an implementation is first tried on.
type Simplest struct {
	FileName, Text string
	// IsAnswer tells a reply to it, right or wrong, from a banner.
	IsAnswer func(line string) bool
	// Complaint says, to follow "it", how a run shows that the command is set up wrongly, or is empty.
	Complaint func(process.Result) string
}

// Implementation is a command that has been seen to work on the simplest program.
type Implementation struct {
	runner   process.Runner
	watchdog *process.Watchdog
}

// Start tries a command on the simplest program. The caller must Close the result.
func (in Invocation) Start(ctx context.Context, simplest Simplest) (*Implementation, error) {
	if in.LongLived && in.Command.TakesPath() {
		return nil, errors.New("a long-lived command reads its programs from standard input, so it takes no {}")
	}
	runner := process.OneShot(in.Command, simplest.FileName)
	if in.LongLived {
		runner = process.LongLived(in.Command, process.Protocol{
			JSON: in.JSONLines, Handshake: simplest.Text, IsAnswer: simplest.IsAnswer, StartLimit: 2 * max(in.Timeout, process.DefaultTimeout),
		})
	}
	impl := &Implementation{runner, process.NewWatchdog(runner, in.Timeout, simplest.Text)}
	if err := in.preflight(ctx, impl, simplest); err != nil {
		impl.Close()
		return nil, err
	}
	return impl, nil
}

// preflight tells a command that is set up wrongly from one that has a fault to find.
func (in Invocation) preflight(ctx context.Context, impl *Implementation, simplest Simplest) error {
	r, err := impl.watchdog.Run(ctx, simplest.Text, 0, process.ConfirmAll)
	if err != nil {
		return err
	}
	complaint := simplest.Complaint(r)
	if complaint == "" {
		return nil
	}
	if r.TimedOut {
		complaint += "\nIf it is only slow, raise --timeout."
	}
	if !in.LongLived && !in.Command.TakesPath() {
		complaint += "\nThe program went to its standard input. If it takes a path, put {} in the command."
	}
	return process.PreflightError(simplest.Text, r, complaint)
}

// Close ends the implementation's processes.
func (impl *Implementation) Close() { impl.runner.Close() }

// Ask runs a program, with more time for one that takes more steps. If it did not run, it returns what that makes of the case.
func (impl *Implementation) Ask(probe *campaign.Probe, text string, steps int, policy process.TimeoutPolicy) (r process.Result, instead campaign.Result, ran bool) {
	const perStep, most = 20 * time.Microsecond, time.Minute
	r, err := impl.watchdog.Run(probe.Context, text, time.Duration(min(steps, int(most/perStep)))*perStep, policy)
	switch {
	case errors.Is(err, process.ErrUnsure), probe.Context.Err() != nil:
		return r, campaign.PastLimit("time"), false
	case err != nil:
		return r, campaign.Abort(err), false
	}
	return r, campaign.Result{}, true
}

// List adds what went into an implementation, and what came out.
func List(given string, r process.Result, into *reports.Counterexample) {
	for _, listing := range []reports.Listing{
		{Title: "given to the implementation", Text: given},
		{Title: "its standard output", Text: r.Stdout},
		{Title: "its standard error", Text: r.Stderr},
	} {
		if listing.Text = process.Abridge(listing.Text); listing.Text != "" && listing.Text != into.Program {
			into.Listings = append(into.Listings, listing)
		}
	}
}
