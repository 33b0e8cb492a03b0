package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/claims"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/reports"
)

// execFlags describe a user's implementation.
type execFlags struct {
	command, style, longLived string
	timeout                   time.Duration
	optimiser                 bool
}

func (f *execFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.command, "exec", "", "your implementation's `command`: {} is the program's path, else it goes to standard input")
	registerStyle(cmd, &f.style)
	flags.DurationVar(&f.timeout, "timeout", process.DefaultTimeout, "suspect a hang after this `long`")
	flags.StringVar(&f.longLived, "long-lived", "", "start the command once, and give it a program on each line, in this `form`: text or json")
	flags.Lookup("long-lived").NoOptDefVal = "text"
	completeWith(cmd, "long-lived", "text", "json")
	flags.BoolVar(&f.optimiser, "optimiser", false, "the command prints a program, which must be equivalent to the one it was given")
	flags.BoolVar(&f.optimiser, "optimizer", false, "")
	flags.Lookup("optimizer").Hidden = true
}

// onlyWithExec refuses those of some flags that were given, which without --exec would do nothing.
func onlyWithExec(cmd *cobra.Command, flags ...string) error {
	if i := slices.IndexFunc(flags, cmd.Flags().Changed); i >= 0 {
		return fmt.Errorf("--%s goes with --exec", flags[i])
	}
	return nil
}

func (f *execFlags) checkTimeout() error {
	if f.timeout <= 0 || f.timeout > 24*time.Hour {
		return errors.New("--timeout must be positive and at most 24h, such as 2s")
	}
	return nil
}

// connect starts the implementation, and tries it on the simplest program. Fuel is 0 for generated programs.
func (f *execFlags) connect(cmd *cobra.Command, s *style.Style, d ast.Dialect, fuel int) (*claims.Conformance, error) {
	if !slices.Contains([]string{"", "text", "json"}, f.longLived) {
		return nil, fmt.Errorf("--long-lived cannot be %q: its forms are text and json", f.longLived)
	}
	command, err := process.ParseCommand(f.command)
	if err = errors.Join(err, f.checkTimeout()); err != nil {
		return nil, err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	c, err := claims.Connect(ctx, claims.Implementation{
		Command: command, Style: s, Dialect: d, Timeout: f.timeout, Fuel: fuel,
		LongLived: f.longLived != "", JSONLines: f.longLived == "json", Optimiser: f.optimiser,
	})
	if err != nil && ctx.Err() != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "interrupted")
		return nil, exitInconclusive
	}
	return c, err
}

// words returns the flags that give the same implementation again.
func (f *execFlags) words() []string {
	words := []string{"--exec", f.command}
	if f.style != "" {
		words = append(words, "--style", f.style)
	}
	if f.longLived != "" {
		words = append(words, strings.TrimSuffix("--long-lived="+f.longLived, "=text"))
	}
	if f.optimiser {
		words = append(words, "--optimiser")
	}
	if f.timeout != process.DefaultTimeout {
		words = append(words, "--timeout", f.timeout.String())
	}
	return words
}

// chosenCheckers returns what check is to run, and what to call when it has.
func (f *checkFlags) chosenCheckers(cmd *cobra.Command, given []reports.Counterexample) ([]campaign.Checker, func(), error) {
	if cmd.Flags().Changed("exec") {
		return f.conformance(cmd, given)
	}
	if slices.Contains(f.properties, claims.ConformanceName) {
		return nil, nil, errors.New("the property conformance checks your implementation: give its command with --exec")
	}
	if err := onlyWithExec(cmd, "style", "timeout", "long-lived", "optimiser", "optimizer"); err != nil {
		return nil, nil, err
	}
	checkers, err := f.checkers(given)
	return checkers, func() {}, err
}

func (f *checkFlags) conformance(cmd *cobra.Command, given []reports.Counterexample) ([]campaign.Checker, func(), error) {
	switch {
	case f.matrix || slices.ContainsFunc(f.properties, func(name string) bool { return name != claims.ConformanceName }):
		return nil, nil, errors.New("--exec checks the property conformance, and no other in the same run")
	case strings.Contains(f.language.lang, ","):
		return nil, nil, errors.New("--exec checks one language at a time")
	}
	s, d, err := f.language.styled(f.exec.style)
	if err != nil {
		return nil, nil, err
	}
	fuel := 0
	if len(given) > 0 {
		fuel = eval.DefaultFuel
	}
	c, err := f.exec.connect(cmd, s, d, fuel)
	if err != nil {
		return nil, nil, err
	}
	return []campaign.Checker{c.Checker(f.size)}, c.Close, nil
}

// replayConformance returns the words of a command that gives a counterexample to the implementation again.
func (f *checkFlags) replayConformance(lang string, c reports.Counterexample) []string {
	// A choice that undoes one of the style's is not among the counterexample's own.
	c.Set = slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.Set, f.language.set))))
	return slices.Concat([]string{"semprop", "check", "--lang", lang}, f.exec.words(), testcase.Flags(c), []string{"--program", c.Program})
}
