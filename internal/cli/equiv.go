package cli

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
)

type equivFlags struct {
	language   languageFlags
	budget     budgetFlags
	format     formatFlag
	proof      proofFlags
	comparison equiv.Comparison
	observe    []string
	state      []string
	context    string
	assume     []string
}

func equivCommand() *cobra.Command {
	var f equivFlags
	cmd := &cobra.Command{
		Use:   "equiv A B",
		Short: "Test or prove that two programs do the same",
		Long: `Equiv runs two programs from many starting states, taken from their own constants
and guards, edge values and random numbers. A difference in errors or termination counts.
Two ml programs are put in many contexts, which apply them to generated arguments.
Two scripts take no input, so they are run once and what they print is compared.
With --prove, an SMT solver proves programs of imp equivalent or finds a state
from which they differ. A proof aligns their loops, and shows the invariant that relates them.`,
		Example: `  semprop equiv before.imp after.imp
  semprop equiv swap1.imp swap2.imp --observe x,y --prove
  semprop equiv loop.imp formula.imp --observe s --assume 'n >= 0' --prove`,
		Args: takes(2, "two files"),
		RunE: f.run,
	}
	f.language.register(cmd, "by the files' ending")
	f.budget.register(cmd, "(default: fitted to the programs)")
	f.proof.register(cmd)
	f.format.registerForReports(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.observe, "observe", nil, "compare only these `variables` (default: all)")
	flags.StringArrayVar(&f.assume, "assume", nil, "start only from states that meet this `condition`, such as 'n >= 0'")
	flags.BoolVar(&f.comparison.IgnoreErrorState, "ignore-error-state", false, "count two runs that end in the same error as alike, whatever their states")
	flags.IntVar(&f.comparison.Fuel, "fuel", 0, "allow each run `N` loop iterations and calls (default: fitted to the programs)")
	flags.StringSliceVar(&f.state, "state", nil, "try only this starting `state`, such as x=1,y=2")
	flags.StringVar(&f.context, "context", "", "ml: try only this `function`, applied to each program")
	flags.BoolVar(&f.comparison.Pure, "pure", false, "ml: pass only functions that have no effects")
	return cmd
}

func (f *equivFlags) run(cmd *cobra.Command, files []string) error {
	settings, err := f.budget.settings(cmd)
	if err = errors.Join(err, f.proof.check(cmd), inRange(cmd, "fuel", f.comparison.Fuel, math.MaxInt64)); err != nil {
		return err
	}
	a, b, err := f.sides(cmd, files)
	if err != nil {
		return err
	}
	for _, name := range f.observe {
		f.comparison.Observe = append(f.comparison.Observe, ast.Name(strings.TrimSpace(name)))
	}
	if f.comparison.Assume, err = assumption(a.Program.Dialect, f.assume); err != nil {
		return err
	}
	checker, err := equiv.Programs(a, b, f.comparison)
	if err != nil {
		return err
	}
	if len(f.state) > 0 {
		c, err := withState(gen.Case{Program: a.Program}, f.state)
		if err != nil {
			return err
		}
		settings.Only = []reports.Counterexample{{State: reports.StateOf(c.State)}}
	}
	takesContext := feature.Functional.In(a.Program.Dialect.Lang)
	if !takesContext && (f.context != "" || f.comparison.Pure) {
		return fmt.Errorf("--context and --pure are for ml, but %s is %s", a.Name, a.Program.Dialect.Lang)
	}
	if f.context != "" {
		settings.Only = []reports.Counterexample{{Program: f.context}}
	}
	settings.Replay = func(_ campaign.Checker, c reports.Counterexample) string {
		flags := append(givenFlags(cmd, "lang", "observe", "ignore-error-state", "fuel"), testcase.Flags(c)...)
		if takesContext {
			flags = append(flags, "--context", strings.Join(strings.Fields(c.Program), " "))
		}
		return replayLine(cmd, files, flags...)
	}
	if f.proof.prove {
		return f.proveEquivalent(cmd, a, b, settings, checker)
	}
	return runCampaign(cmd, &f.format, nil, settings, checker)
}

func (f *equivFlags) sides(cmd *cobra.Command, files []string) (a, b equiv.Side, err error) {
	var sides [2]equiv.Side
	for i, file := range files {
		c, err := f.language.load(cmd, file, nil)
		if err != nil {
			return a, b, err
		}
		sides[i] = equiv.Side{Name: file, Program: c.Program}
	}
	a, b = sides[0], sides[1]
	// The levels of C0 can be compared, since each only adds to the one before.
	if da, db := a.Program.Dialect, b.Program.Dialect; da != db && (feature.FamilyOf(da.Lang) != feature.C || feature.FamilyOf(db.Lang) != feature.C) {
		err = fmt.Errorf("%s is %s but %s is %s: make them alike with --lang and --set", a.Name, da, b.Name, db)
	}
	return a, b, err
}
