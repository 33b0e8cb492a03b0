// Package cli is the semprop command, with a file for each subcommand.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/check/checkpoint"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/syntax"
)

// exitCode is the error of a command that has printed its answer, and only has a status to add.
type exitCode int

const (
	exitRefuted      exitCode = 1
	exitBadInput     exitCode = 2
	exitInconclusive exitCode = 3
)

func (c exitCode) Error() string { return fmt.Sprint("exit status ", int(c)) }

// Main runs the command line of the process, and returns its exit status.
func Main() int {
	var code exitCode
	var placed *syntax.Error
	switch err := rootCommand().Execute(); {
	case err == nil:
		return 0
	case errors.As(err, &code):
		return int(code)
	case errors.As(err, &placed):
		fmt.Fprintln(os.Stderr, placed)
	default:
		fmt.Fprintln(os.Stderr, "semprop:", source.EscapeLines(err.Error()))
	}
	return int(exitBadInput)
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "semprop",
		Short: "Check semantics, interpreters and optimisers on random programs",
		Long: `semprop tests language implementations, inference rules and Hoare triples on random
cases, and shrinks each failure to a small counterexample.

Exit status: 0 passed or proved, 1 refuted, 2 bad usage or input, 3 inconclusive.`,
		Example: `  semprop check
  semprop probe --exec 'python3 interpreter.py {}' > mine.toml
  semprop check --exec 'python3 interpreter.py {}' --style mine.toml
  semprop check lambda.rules
  semprop hoare divide.imp
  semprop run factorial.imp --state x=5 --trace
  semprop equiv before.imp after.imp`,
		PersistentPreRunE: refuseRules,
		SilenceErrors:     true,
		SilenceUsage:      true,
	}
	root.SetFlagErrorFunc(flagError)
	root.AddCommand(
		checkCommand(),
		distinguishCommand(),
		equivCommand(),
		genCommand(),
		hoareCommand(),
		probeCommand(),
		reportCommand(),
		runCommand(),
		shrinkCommand(),
		stylesCommand(),
		testCommand(),
	)
	// A template finds the build only when asked, since that reads the whole executable.
	cobra.AddTemplateFunc("build", checkpoint.ThisBuild)
	root.SetVersionTemplate("semprop {{build}}\n")
	root.PersistentFlags().Bool("version", false, "print the version and the build")
	for _, cmd := range append(root.Commands(), root) {
		cmd.Version = "unused" // cobra answers --version only if this is set
		readWholeNumbers(cmd)
	}
	return root
}

// interruptible returns a context that the first Ctrl-C ends, so that a command
// can tidy up and report. A second one ends the process.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// orInterrupted returns err, unless that comes of an interruption, which is no fault of the input.
func orInterrupted(ctx context.Context, cmd *cobra.Command, err error) error {
	if err == nil || ctx.Err() == nil {
		return err
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "interrupted")
	return exitInconclusive
}
