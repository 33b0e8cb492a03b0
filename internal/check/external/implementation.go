// Package external holds what every check of a user's implementation does, whatever its language.
package external

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/reports"
)

// Property is the name of the property that checks a user's implementation.
const Property = "conformance"

// Cases is its usual number of cases, which is low since a run costs far more than one of a semantics.
const Cases = 3000

// ErrLongLivedPath is the error of a long-lived command that has {}.
var ErrLongLivedPath = errors.New("a long-lived command reads its programs from standard input, so it takes no {}")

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
	// server is nil unless the command is long-lived.
	server *server
}

// Start tries a command on the simplest program. The caller must Close the result.
func (in Invocation) Start(ctx context.Context, simplest Simplest) (*Implementation, error) {
	if in.LongLived && in.Command.TakesPath() {
		return nil, ErrLongLivedPath
	}
	impl := &Implementation{runner: process.OneShot(in.Command, simplest.FileName)}
	if in.LongLived {
		impl.server = in.newServer(simplest)
		impl.runner = impl.server.pool
	}
	impl.watchdog = process.NewWatchdog(impl.runner, in.Timeout, simplest.Text)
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
	if complaint == "" || r.IsLine && impl.server.skips(r.Stdout) {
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

// A Judge says what a run of one program makes of its case.
type Judge func(process.Result) campaign.Result

// Ask runs a program, with more time for one that takes more steps, and judges the run.
func (impl *Implementation) Ask(probe *campaign.Probe, text string, steps int, policy process.TimeoutPolicy, judge Judge) campaign.Result {
	return impl.ask(probe, text, timeFor(steps), policy, judge)
}

// AskBatch is Ask for a program of several cases, which has the time that they would have alone.
func (impl *Implementation) AskBatch(probe *campaign.Probe, text string, cases, steps int, policy process.TimeoutPolicy, judge Judge) campaign.Result {
	return impl.ask(probe, text, timeFor(steps)+impl.watchdog.Starts(cases), policy, judge)
}

// TryBatch runs a program of several cases once. If it cannot, the result is empty, and running one of them alone will say why.
func (impl *Implementation) TryBatch(ctx context.Context, text string, steps int, policy process.TimeoutPolicy) process.Result {
	r, err := impl.watchdog.Try(ctx, text, timeFor(steps), policy)
	if err != nil {
		return process.Result{}
	}
	return r
}

func timeFor(steps int) time.Duration {
	const perStep, most = 20 * time.Microsecond, time.Minute
	return time.Duration(min(steps, int(most/perStep))) * perStep
}

func (impl *Implementation) ask(probe *campaign.Probe, text string, extra time.Duration, policy process.TimeoutPolicy, judge Judge) campaign.Result {
	r, err := impl.watchdog.Run(probe.Context, text, extra, policy)
	switch {
	case err != nil:
		return notRun(probe.Context, err)
	case r.IsLine:
		return impl.server.settle(probe, answer{text, r, extra, judge}, policy)
	}
	return judge(r).WithOutput(r.Output)
}

func notRun(ctx context.Context, err error) campaign.Result {
	if errors.Is(err, process.ErrUnsure) || ctx.Err() != nil {
		return campaign.PastLimit("time")
	}
	return campaign.Abort(err)
}

// List adds what went into an implementation, and what came out.
func List(given string, r process.Result, into *reports.Counterexample) {
	for _, listing := range []reports.Listing{
		{Title: "given to the implementation", Text: strings.TrimSpace(given)}, // whole, so that it can be run
		{Title: "its standard output", Text: process.Abridge(r.Stdout)},
		{Title: "its standard error", Text: process.Abridge(r.Stderr)},
	} {
		if listing.Text != "" && listing.Text != into.Program {
			into.Listings = append(into.Listings, listing)
		}
	}
}
