package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/reports"
)

type shrinkFlags struct {
	language languageFlags
	format   formatFlag
	exec     execFlags
	test     string
	state    []string
	maxRuns  int
}

func shrinkCommand() *cobra.Command {
	var f shrinkFlags
	cmd := &cobra.Command{
		Use:   "shrink FILE",
		Short: "Reduce a failing program to a small one that still fails",
		Long: `Shrink prints the smallest program that it can reach from FILE. Every program that it
tries passes the static rules of the language. FILE is left as it is.

With --exec, the program must go on making your implementation fail in the same way.
With --test, the command must go on exiting with status 0.`,
		Example: `  semprop shrink failing.imp --exec 'python3 interpreter.py {}'
  semprop shrink failing.l2 --test './still-crashes.sh {}' > least.l2
  semprop shrink p.txt --lang lambda.rules --exec './interpreter {}'`,
		Args: takes(1, "one file"),
		RunE: func(cmd *cobra.Command, files []string) error { return f.run(cmd, files[0]) },
	}
	f.language.register(cmd, "by the file's ending")
	f.format.register(cmd, reports.Text, reports.JSON)
	f.exec.register(cmd)
	cmd.Flags().StringVar(&f.test, "test", "", "a `command` that exits with status 0 if the program still shows the fault")
	registerState(cmd, &f.state)
	cmd.Flags().IntVar(&f.maxRuns, "max-runs", shrink.DefaultMaxRuns, "run the command at most about `N` times")
	return cmd
}

func (f *shrinkFlags) run(cmd *cobra.Command, file string) error {
	reduce := f.withExec
	switch given := cmd.Flags().Changed; {
	case given("exec") == given("test"):
		return errors.New("shrink takes either --exec 'COMMAND {}' or --test 'COMMAND {}'")
	case given("test"):
		if err := onlyWithExec(cmd, "long-lived", "batch", "optimiser", "optimizer"); err != nil {
			return err
		}
		reduce = f.withTest
	}
	if err := errors.Join(inRange(cmd, "max-runs", f.maxRuns, 1<<31-1), inRange(cmd, "batch", f.exec.Batch, style.MaxBatch)); err != nil {
		return err
	}
	if campaign.IsRules(f.language.lang) {
		return f.shrinkByRules(cmd, file)
	}
	s, start, err := f.load(cmd, file)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	least, err := reduce(ctx, cmd, s, file, start)
	if err != nil {
		return orInterrupted(ctx, cmd, err)
	}
	return f.show(cmd, start, least)
}

// load reads the file under the style's choices, which its own header and the flags go on top of.
func (f *shrinkFlags) load(cmd *cobra.Command, file string) (*style.Style, gen.Case, error) {
	lang, err := f.language.langOf(file)
	if err != nil {
		return nil, gen.Case{}, err
	}
	language := f.language
	language.lang = lang.String()
	s, d, err := language.styled(f.exec.style)
	if err != nil {
		return nil, gen.Case{}, err
	}
	language.set = slices.Concat(d.Settings(), language.set)
	start, err := language.load(cmd, file, f.state)
	if err == nil && !s.Allows(start) {
		s = s.ForGiven()
	}
	return s, start, err
}

// options keep a program that came without a state from gaining one, so that the result stands alone too.
func (f *shrinkFlags) options(s *style.Style, start gen.Case) shrink.Options {
	return shrink.Options{MaxRuns: f.maxRuns, Names: s.Names, Allow: func(c gen.Case) bool {
		return s.Allows(c) && (start.State.Len() > 0 || needsNoState(c))
	}}
}

func needsNoState(c gen.Case) bool {
	for name := range c.State.All() {
		if c.State.Int(name).Sign() != 0 || c.Program.Dialect.Unset == ast.UnsetIsError {
			return false
		}
	}
	return true
}

func (f *shrinkFlags) withExec(ctx context.Context, cmd *cobra.Command, s *style.Style, file string, start gen.Case) (*reports.Counterexample, error) {
	styles := []*style.Style{s}
	if !cmd.Flags().Changed("style") && !f.exec.Optimiser && start.State.Len() == 0 && start.Program.Dialect.Lang.HasGlobals() {
		// The fault may be in reading a variable that was never set, which setting them all first would hide.
		bare := *s
		bare.Render = func(c gen.Case) string { return s.Bare(c.Program) }
		styles = append(styles, &bare)
	}
	for _, s := range styles {
		c, err := f.exec.connect(ctx, s, start.Program.Dialect)
		if err != nil {
			return nil, err
		}
		least, err := c.Shrink(ctx, start, f.options(s, start))
		if c.Close(); least != nil {
			return least, nil
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	return nil, errNothingToShrink(file)
}

func errNothingToShrink(file string) error {
	return fmt.Errorf("there is nothing to shrink: the implementation is right about %s, as semprop prints it", file)
}

func (f *shrinkFlags) show(cmd *cobra.Command, start gen.Case, least *reports.Counterexample) error {
	if start.State.Len() == 0 && start.Program.Dialect.Unset == ast.UnsetIsZero && !f.exec.Optimiser {
		least.State = reports.State{}
	}
	return f.print(cmd, ast.Size(start.Program.Body), least, testcase.FileText(start.Program.Dialect.Lang, *least))
}

// print shows the least program, whose file has a text, and how many nodes there were at first.
func (f *shrinkFlags) print(cmd *cobra.Command, nodes int, least *reports.Counterexample, text string) error {
	document := struct {
		Version int `json:"version"`
		*reports.Counterexample
	}{reports.Version, least}
	err := printResult(cmd, f.format, document, func(w io.Writer) {
		fmt.Fprintf(cmd.ErrOrStderr(), "shrunk from %d nodes to %d in %d runs\n", nodes, least.Nodes, least.ShrinkRuns)
		if least.Message != "" {
			fmt.Fprintln(cmd.ErrOrStderr(), least.Message)
		}
		for _, run := range least.Runs {
			fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", run.By, run.Outcome)
		}
		fmt.Fprint(w, text)
	})
	if err == nil && least.Unshrunk {
		fmt.Fprintln(cmd.ErrOrStderr(), "interrupted: this is the smallest program so far")
		return exitInconclusive
	}
	return err
}
