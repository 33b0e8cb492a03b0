package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/reports"
)

// firstTestLimit is what the first run of a --test command gets, unless --timeout says.
const firstTestLimit = time.Minute

func (f *shrinkFlags) withTest(ctx context.Context, cmd *cobra.Command, s *style.Style, file string, start gen.Case) (*reports.Counterexample, error) {
	if err := s.Check(start); err != nil {
		return nil, err
	}
	name, text := filepath.Base(file), func(c gen.Case) string { return ownText(start, c) }
	if f.exec.style != "" || file == "-" {
		name = "program" + s.FileEnding(start.Program.Dialect.Lang)
	}
	if f.exec.style != "" {
		text = s.Text
	}
	return f.whileTestHolds(ctx, cmd, file, name, text(start), func(interesting func(string) bool) reports.Counterexample {
		least, runs := shrink.Case(start, f.options(s, start), func(c gen.Case) bool { return interesting(text(c)) })
		found := describe(least)
		found.ShrinkRuns = runs
		return found
	})
}

// A reducer shrinks a program for as long as its text is of interest.
type reducer func(interesting func(text string) bool) reports.Counterexample

// whileTestHolds shrinks the text of a file for as long as the command, given it under a name, exits with status 0.
// One that times out has not.
func (f *shrinkFlags) whileTestHolds(ctx context.Context, cmd *cobra.Command, file, name, start string, reduce reducer) (*reports.Counterexample, error) {
	command, err := process.ParseCommand(f.test)
	if err = errors.Join(err, f.exec.checkTimeout()); err != nil {
		return nil, err
	}
	runner, limit := process.OneShot(command, name), f.exec.Timeout
	if !cmd.Flags().Changed("timeout") {
		limit = firstTestLimit
	}
	first, err := runner.Run(ctx, start, limit)
	if err != nil {
		return nil, err
	}
	if !first.Succeeded() {
		return nil, whyUninteresting(ctx, runner, file, first, limit)
	}
	limit = max(f.exec.Timeout, 4*first.Took)
	found := reduce(func(text string) bool {
		if err != nil {
			return false
		}
		var r process.Result
		r, err = runner.Run(ctx, text, limit)
		return err == nil && r.Succeeded()
	})
	found.Failed, found.Unshrunk = "test", ctx.Err() != nil
	if found.Unshrunk {
		return &found, nil
	}
	return &found, err
}

// ownText returns a candidate as the file that shrink would print for it.
func ownText(start, c gen.Case) string {
	described := describe(c)
	if start.State.Len() == 0 {
		described.State = nil
	}
	return testcase.FileText(c.Program.Dialect.Lang, described)
}

// whyUninteresting explains why the test refuses the program that shrinking would start from.
func whyUninteresting(ctx context.Context, runner process.Runner, file string, r process.Result, limit time.Duration) error {
	message := fmt.Sprintf("there is nothing to shrink: on %s the test gives %s, and it must exit with status 0", file, r.Ending())
	if asWritten, err := source.ReadFile(file); err == nil && !r.TimedOut {
		if again, err := runner.Run(ctx, asWritten, limit); err == nil && again.Succeeded() {
			message = fmt.Sprintf("cannot shrink %s: the test accepts it as written, but not as semprop prints it, "+
				"so it depends on spelling, layout or comments", file)
		}
	}
	if output := process.Abridge(r.Stdout + r.Stderr); output != "" {
		message += "\n" + output
	}
	return errors.New(message)
}
