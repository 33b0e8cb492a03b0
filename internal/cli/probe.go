package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/exec/probe"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/reports"
)

type probeFlags struct {
	exec   execFlags
	lang   string
	format formatFlag
}

func probeCommand() *cobra.Command {
	var f probeFlags
	cmd := &cobra.Command{
		Use:   "probe --exec 'COMMAND {}'",
		Short: "Work out your implementation's syntax, and write it as a style",
		Long: `Probe gives small programs to your implementation, and prints a style file that says what it
saw: the syntax, what is refused, the integers, the semantic choices, and how results and errors
show. A construct that gives a wrong answer stays switched on, so that check finds the bug.`,
		Example: `  semprop probe --exec 'python3 interpreter.py {}' > mine.toml
  semprop check --exec 'python3 interpreter.py {}' --style mine.toml`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("probe takes no %q: put the whole command in quotes, as in --exec 'python3 interpreter.py {}'", args[0])
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.exec.registerCommand(cmd)
	cmd.Flags().Lookup("style").Usage = "start from this `style`: a file, or a built-in one"
	cmd.Flags().StringVar(&f.lang, "lang", "", "the `language` (default: the style's, or the first of imp, ml and c0-l4 that runs)")
	f.format.register(cmd, reports.Text, reports.JSON)
	return cmd
}

func (f *probeFlags) options() (probe.Options, error) {
	o := probe.Options{Base: f.exec.style, Langs: []ast.Lang{ast.Imp, ast.ML, ast.C0L4}, Jobs: runtime.GOMAXPROCS(0)}
	if f.exec.command == "" {
		return o, errors.New("probe needs a command, as in --exec 'python3 interpreter.py {}'")
	}
	if f.lang != "" || f.exec.style != "" {
		_, d, err := (&languageFlags{lang: f.lang}).styled(f.exec.style)
		if err != nil {
			return o, err
		}
		o.Langs = []ast.Lang{d.Lang}
	}
	invocation, err := f.exec.invocation()
	if invocation.LongLived && invocation.Command.TakesPath() {
		return o, external.ErrLongLivedPath
	}
	o.Timeout = invocation.Timeout
	o.Run = func(ctx context.Context, ending, text string, limit time.Duration) (process.Result, error) {
		// A long-lived command gets a process for each program too, since a refusal may be the end of it.
		if invocation.LongLived {
			text = process.Protocol{JSON: invocation.JSONLines}.Line(text)
		}
		return process.OneShot(invocation.Command, "program"+ending).Run(ctx, text, limit)
	}
	return o, err
}

func (f *probeFlags) run(cmd *cobra.Command) error {
	o, err := f.options()
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	found, err := probe.Run(ctx, o)
	if err != nil {
		return orInterrupted(ctx, cmd, err)
	}
	document := struct {
		Version int    `json:"version"`
		Lang    string `json:"lang"`
		Runs    int    `json:"runs"`
		Style   string `json:"style"`
	}{reports.Version, found.Lang.String(), found.Runs, found.Style}
	if err := printResult(cmd, f.format, document, func(w io.Writer) { fmt.Fprint(w, found.Style) }); err != nil {
		return err
	}
	next := []string{"semprop", "check", "--exec", f.exec.command, "--style", "FILE"}
	if f.exec.longLived != "" {
		next = append(next, strings.TrimSuffix("--long-lived="+f.exec.longLived, "=text"))
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Probed with %d programs. With the style in FILE, run: %s\n", found.Runs, shellLine(next...))
	return nil
}
