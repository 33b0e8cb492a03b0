package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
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
	flags.DurationVar(&f.options.Timeout, "timeout", prover.DefaultTimeout, "with --prove, the total `duration` that the solver may take")
	flags.IntVar(&f.options.Bound, "bound", prover.DefaultBound, "with --prove, look for a failing run of up to `N` iterations of each loop")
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

// proveEquivalent tests first, which refutes most pairs that differ. Short of a proof, it replays and shrinks the solver's states.
func (f *equivFlags) proveEquivalent(cmd *cobra.Command, a, b equiv.Side, settings campaign.Settings, checker campaign.Checker) error {
	if len(f.state) > 0 {
		return errors.New("--prove is about every state, so it cannot go with --state")
	}
	began, options := time.Now(), f.proof.options
	options.Seed = settings.Seed
	pair := vc.Pair{A: a.Program, B: b.Program, Observe: f.comparison.Observe, IgnoreErrorState: f.comparison.IgnoreErrorState, Assume: f.comparison.Assume}
	comparer, err := prover.NewComparer(pair, [2]string{a.Name, b.Name}, options)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	brief := settings // the rest of the budget is for when there is no proof
	brief.Cases, brief.Time = min(cmp.Or(settings.Cases, math.MaxInt), checker.About().Cases), options.Timeout/10
	report, err := campaign.Run(ctx, brief, checker)
	if err == nil && report.Verdict != reports.Refuted {
		found := comparer.Decide(ctx)
		if found.Proved {
			report = proofReport(found, settings, checker.About())
		} else {
			report, err = shortOfProof(ctx, found, report, settings, checker)
		}
	}
	if err != nil {
		return err
	}
	report.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	return f.format.show(cmd, report)
}

func proofReport(found prover.Equivalence, settings campaign.Settings, info campaign.Info) *reports.Report {
	return &reports.Report{Version: reports.Version, Command: settings.Command, Seed: settings.Seed, Verdict: reports.Proved, Inferred: found.Inferred,
		Properties: []reports.Property{{Name: info.Name, Lang: info.Lang, Role: info.Role, Statement: info.Statement,
			Verdict: reports.Proved, Notes: []string{found.Reason}, Listings: found.Listings, Counterexamples: []reports.Counterexample{}}}}
}

// shortOfProof reports a difference that replays or that more testing finds, or else why there is no proof of what was tested.
func shortOfProof(ctx context.Context, found prover.Equivalence, tested *reports.Report, settings campaign.Settings, checker campaign.Checker) (_ *reports.Report, err error) {
	replaying := settings
	for _, state := range found.Candidates {
		replaying.Only = append(replaying.Only, reports.Counterexample{State: reports.StateOf(state), Unshrunk: true})
	}
	if replaying.Only != nil {
		if replayed, err := campaign.Run(ctx, replaying, checker); err != nil || replayed.Verdict == reports.Refuted {
			return replayed, err
		}
	}
	if settings.Time > 0 || tested.Properties[0].Cases < cmp.Or(settings.Cases, checker.About().Cases) {
		if tested, err = campaign.Run(ctx, settings, checker); err != nil || tested.Verdict == reports.Refuted {
			return tested, err
		}
	}
	tested.Verdict, tested.Reason, tested.Cause = reports.Inconclusive, found.Reason, found.Cause
	tested.Properties[0].Verdict, tested.Properties[0].Reason = tested.Verdict, tested.Reason
	return tested, nil
}
