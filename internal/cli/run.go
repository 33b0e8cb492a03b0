package cli

import (
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// runFlags are those of run and of test.
type runFlags struct {
	language   languageFlags
	format     formatFlag
	state      []string
	semantics  string
	fuel, jobs int
	trace      bool
}

func runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run FILE...",
		Short: "Run a program, and show how it got there",
		Long: `Run prints the outcome of a program: its final state or value, or its error.
A FILE of - is standard input. A par program gives every outcome that it can have.
Several files or a folder are checked against their //test lines, as by "semprop test".

Exit status: 0 a normal end, 1 a run-time error or semantics that disagree,
2 bad usage or input, 3 the program diverges or its outcome is unknown.`,
		Example: `  semprop run factorial.imp --state x=5
  semprop run factorial.imp --state x=2 --semantics bigstep --trace
  semprop run factorial.imp --state x=2 --semantics bigstep --trace --format latex > tree.tex
  echo 'x := -7 / 2' | semprop run - --set division=floor --semantics all`,
		Args: takesFiles(1, "a file"),
		RunE: f.runOrTest,
	}
	f.register(cmd, latex)
	registerState(cmd, &f.state)
	cmd.Flags().BoolVar(&f.trace, "trace", false, "show the steps, the derivation or the chain of approximations")
	return cmd
}

// register adds the flags that run and test share.
func (f *runFlags) register(cmd *cobra.Command, moreFormats ...reports.Format) {
	f.language.register(cmd, "by the file's ending")
	f.format.register(cmd, append([]reports.Format{reports.Text, reports.JSON}, moreFormats...)...)
	flags := cmd.Flags()
	flags.StringVar(&f.semantics, "semantics", "", "the `name` of the semantics: bigstep, smallstep, machine, denot or all (default: machine)")
	flags.IntVar(&f.fuel, "fuel", eval.DefaultFuel, "allow `N` loop iterations and calls")
	completeWith(cmd, "semantics", "bigstep", "smallstep", "machine", "denot", "all")
}

func (f *runFlags) run(cmd *cobra.Command, file string) error {
	if err := inRange(cmd, "fuel", f.fuel, math.MaxInt64); err != nil {
		return err
	}
	c, err := f.language.load(cmd, file, f.state)
	if err != nil {
		return err
	}
	chosen, err := f.chosenSemantics(cmd, c.Program.Dialect)
	if err != nil {
		return err
	}
	result := f.execute(chosen, c)
	if err := result.print(cmd, f.format); err != nil {
		return err
	}
	switch kind := result.answer().outcomes.Typical().Kind; {
	case result.disagrees(), kind == value.Error:
		return exitRefuted
	case kind != value.Normal:
		return exitInconclusive
	}
	return nil
}

func (f *runFlags) chosenSemantics(cmd *cobra.Command, d ast.Dialect) ([]semantics.Semantics, error) {
	switch f.semantics {
	case "":
		return []semantics.Semantics{semantics.Reference(d.Lang)}, nil
	case "all":
		return slices.DeleteFunc(semantics.All(), func(s semantics.Semantics) bool {
			err := s.Supports(d)
			if err != nil {
				fmt.Fprintf(cmd.ErrOrStderr(), "%s is left out: %v\n", s.Name, err)
			}
			return err != nil
		}), nil
	}
	s, err := semantics.Named(f.semantics)
	if err != nil {
		return nil, err
	}
	return []semantics.Semantics{s}, s.Supports(d)
}

func (f *runFlags) execute(chosen []semantics.Semantics, c gen.Case) runResult {
	result, options := runResult{program: c.Program}, eval.Options{Fuel: f.fuel}
	for _, s := range chosen {
		e := execution{by: s.Name}
		if f.trace || f.format.chosen == latex {
			e.outcomes, e.traces = s.Traced(c.Program, c.State, options)
		} else {
			e.outcomes = s.Outcomes(c.Program, c.State, options)
		}
		result.executions = append(result.executions, e)
	}
	return result
}
