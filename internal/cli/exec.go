package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/claims"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
)

// execFlags describe a user's implementation.
type execFlags struct {
	claims.Implementation
	command, style, longLived string
}

// registerCommand registers the flags that say how to run it, and in what syntax.
func (f *execFlags) registerCommand(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.command, "exec", "", "the `command` that runs your implementation; {} stands for the program's file, and without {} the program goes to standard input")
	registerStyle(cmd, &f.style)
	flags.DurationVar(&f.Timeout, "timeout", process.DefaultTimeout, "the `duration` after which a run may be a hang")
	flags.StringVar(&f.longLived, "long-lived", "", "start the command once, and send it one program on each line, in this `form`: text or json")
	flags.Lookup("long-lived").NoOptDefVal = "text"
	completeWith(cmd, "long-lived", "text", "json")
}

func (f *execFlags) register(cmd *cobra.Command) {
	f.registerCommand(cmd)
	flags := cmd.Flags()
	flags.IntVar(&f.Batch, "batch", 0, "put at most `N` cases in one program; 1 runs each alone (default: as the style says)")
	flags.BoolVar(&f.Optimiser, "optimiser", false, "the command prints a program, which must be equivalent to the one it was given")
	flags.BoolVar(&f.Optimiser, "optimizer", false, "")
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
	if f.Timeout <= 0 || f.Timeout > 24*time.Hour {
		return errors.New("--timeout must be positive and at most 24h, such as 2s")
	}
	return nil
}

func (f *execFlags) invocation() (external.Invocation, error) {
	if !slices.Contains([]string{"", "text", "json"}, f.longLived) {
		return external.Invocation{}, fmt.Errorf("--long-lived cannot be %q: its forms are text and json", f.longLived)
	}
	command, err := process.ParseCommand(f.command)
	invocation := external.Invocation{Command: command, Timeout: f.Timeout, LongLived: f.longLived != "", JSONLines: f.longLived == "json"}
	return invocation, errors.Join(err, f.checkTimeout())
}

// connect starts the implementation, and tries it on the simplest program.
func (f *execFlags) connect(ctx context.Context, s *style.Style, d ast.Dialect) (*claims.Conformance, error) {
	invocation, err := f.invocation()
	if err != nil {
		return nil, err
	}
	f.Invocation, f.Style, f.Dialect = invocation, s, d
	c, err := claims.Connect(ctx, f.Implementation)
	if errors.Is(err, process.ErrPreflight) && !f.Optimiser {
		err = fmt.Errorf("%w\nIf it reads another syntax, or prints its result in another form, this works out a style for it:\n  %s", err, f.probeLine(d.Lang))
	}
	return c, err
}

// probeLine returns the command that works out a style for the implementation.
func (f *execFlags) probeLine(lang ast.Lang) string {
	words := []string{"semprop", "probe", "--exec", f.command}
	if lang != style.Plain().Langs[0] {
		words = append(words, "--lang", lang.String())
	}
	switch f.longLived {
	case "text":
		words = append(words, "--long-lived")
	case "json":
		words = append(words, "--long-lived=json")
	}
	return shellLine(words...)
}

// suitExec refuses what cannot be checked in one run with an implementation.
func (f *checkFlags) suitExec(severalLanguages bool) error {
	switch {
	case f.matrix || slices.ContainsFunc(f.properties, func(name string) bool { return name != external.Property }):
		return errors.New("--exec checks the property conformance, and no other in the same run")
	case severalLanguages:
		return errors.New("--exec checks one language at a time")
	}
	return nil
}

// connect starts the implementation that check is to test.
func (f *checkFlags) connect(cmd *cobra.Command) (*claims.Conformance, error) {
	if err := f.suitExec(strings.Contains(f.language.lang, ",")); err != nil {
		return nil, err
	}
	s, d, err := f.language.styled(f.exec.style)
	if err != nil {
		return nil, err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	c, err := f.exec.connect(ctx, s, d)
	return c, orInterrupted(ctx, cmd, err)
}
