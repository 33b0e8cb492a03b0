package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/hoare/prover"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/reports"
)

// proofFlags are --prove and the flags that go with it.
type proofFlags struct {
	prove   bool
	options prover.Options
}

func (f *proofFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.prove, "prove", false, "look for a proof with an SMT solver")
	flags.StringVar(&f.options.Solver, "solver", smt.Z3, "with --prove, the `solver`: z3 or cvc5")
	flags.DurationVar(&f.options.Timeout, "timeout", prover.DefaultTimeout, "with --prove, how `long` the solver has in all")
	flags.IntVar(&f.options.Bound, "bound", prover.DefaultBound, "with --prove, search loops to `N` iterations")
	completeWith(cmd, "solver", smt.Z3, smt.CVC5)
}

func (f *proofFlags) check(cmd *cobra.Command) error {
	for _, flag := range []string{"solver", "bound", "outline"} {
		if cmd.Flags().Changed(flag) && !f.prove {
			return fmt.Errorf("--%s needs --prove", flag)
		}
	}
	if f.options.Timeout <= 0 {
		return errors.New("--timeout must be positive, such as 30s")
	}
	return inRange(cmd, "bound", f.options.Bound, prover.MaxBound)
}

// proveEquivalent asks the solver first. Short of a proof, it replays the solver's states, and then tests.
func (f *equivFlags) proveEquivalent(cmd *cobra.Command, a, b equiv.Side, settings campaign.Settings, checker campaign.Checker) error {
	if len(f.state) > 0 {
		return errors.New("--prove is about every state, so it cannot go with --state")
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	began := time.Now()
	pair := vc.Pair{A: a.Program, B: b.Program, Observe: f.comparison.Observe, IgnoreErrorState: f.comparison.IgnoreErrorState}
	found, err := prover.Equivalent(ctx, pair, f.proof.options)
	if err != nil {
		return err
	}
	info := checker.About()
	report := &reports.Report{Version: reports.Version, Command: settings.Command, Seed: settings.Seed, Verdict: reports.Proved,
		Properties: []reports.Property{{Name: info.Name, Lang: info.Lang, Role: info.Role, Statement: info.Statement,
			Verdict: reports.Proved, Notes: []string{found.Reason}, Counterexamples: []reports.Counterexample{}}}}
	replaying := settings
	for _, state := range found.Candidates {
		replaying.Only = append(replaying.Only, reports.Counterexample{State: reports.StateOf(state)})
	}
	if !found.Proved && replaying.Only != nil {
		report, err = campaign.Run(ctx, replaying, checker)
	}
	if !found.Proved && err == nil && report.Verdict != reports.Refuted {
		report, err = campaign.Run(ctx, settings, checker)
	}
	if err != nil {
		return err
	}
	if p := &report.Properties[0]; !found.Proved && report.Verdict != reports.Refuted {
		report.Verdict, report.Reason = reports.Inconclusive, found.Reason
		p.Verdict, p.Reason = report.Verdict, report.Reason
	}
	report.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	return f.format.show(cmd, report)
}
