package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// runFlags are those of run and of test.
type runFlags struct {
	language         languageFlags
	format           formatFlag
	state            []string
	semantics, query string
	fuel, jobs       int
	trace            bool
}

func runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run FILE...",
		Short: "Run a program, optionally with a trace",
		Long: `Run prints the outcome of a program: its final state, value or output, or its error.
A FILE of - is standard input. A par program gives every outcome that it can have.
Several files or a folder are checked against their //test lines, as by "semprop test".
With a rules file as --lang, it prints every answer, or else why there is none.

Exit status: 0 a normal end, 1 a run-time error, no answer or semantics that disagree,
2 bad usage or input, 3 the program diverges or its outcome is unknown.`,
		Example: `  semprop run factorial.imp --state x=5
  semprop run factorial.imp --state x=2 --semantics bigstep --trace
  semprop run factorial.imp --state x=2 --semantics bigstep --trace --format latex > tree.tex
  echo 'x := -7 / 2' | semprop run - --set division=floor --semantics all
  semprop run p.txt --lang lambda.rules --trace
  semprop run --lang lambda.rules --query '{} ⊢ λx:int. x : _'`,
		Args: func(cmd *cobra.Command, files []string) error {
			if cmd.Flags().Changed("query") {
				return takes(0, "no file with --query, and its rules file as --lang")(cmd, files)
			}
			return takesFiles(1, "a file")(cmd, files)
		},
		RunE: func(cmd *cobra.Command, files []string) error {
			switch {
			case campaign.IsRules(f.language.lang):
				return f.runRules(cmd, files)
			case cmd.Flags().Changed("query"):
				return errors.New("--query runs a judgement of a rules file: give one with --lang")
			}
			return f.runOrTest(cmd, files)
		},
	}
	f.register(cmd, latex, reports.HTML)
	cmd.Flags().StringVar(&f.query, "query", "", "run this `judgement` of a rules file, or f(…) = _; write _ for each output")
	cmd.Flags().Lookup("fuel").Usage += fmt.Sprintf("; for a rules file, N uses of judgements and functions, and %d unless given", derive.RunFuel)
	registerState(cmd, &f.state)
	cmd.Flags().BoolVar(&f.trace, "trace", false, "show the steps, the derivation or the chain of approximations")
	return cmd
}

// register adds the flags that run and test share.
func (f *runFlags) register(cmd *cobra.Command, moreFormats ...reports.Format) {
	f.language.register(cmd, "by the file's ending")
	f.format.register(cmd, append([]reports.Format{reports.Text, reports.JSON}, moreFormats...)...)
	flags := cmd.Flags()
	flags.StringVar(&f.semantics, "semantics", "", "the `name` of the semantics: bigstep, smallstep, machine, denot or all (default: machine, or smallstep for par)")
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

// traced reports whether traces are asked for, as they are by the formats that show little else.
func (f *runFlags) traced() bool {
	return f.trace || f.format.chosen == latex || f.format.chosen == reports.HTML
}

func (f *runFlags) execute(chosen []semantics.Semantics, c gen.Case) runResult {
	result, options := runResult{program: c.Program}, eval.Options{Fuel: f.fuel}
	for _, s := range chosen {
		e := execution{by: s.Name}
		if f.traced() {
			e.outcomes, e.traces = s.Traced(c.Program, c.State, options)
		} else {
			e.outcomes = s.Outcomes(c.Program, c.State, options)
		}
		result.executions = append(result.executions, e)
	}
	return result
}
