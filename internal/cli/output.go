package cli

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/render/jsondoc"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/reports"
)

// formatFlag is --format, for a command with its own set of formats.
type formatFlag struct {
	chosen  reports.Format
	allowed []string
}

func (f *formatFlag) register(cmd *cobra.Command, allowed ...reports.Format) {
	f.chosen = reports.Text
	for _, format := range allowed {
		f.allowed = append(f.allowed, string(format))
	}
	cmd.Flags().Var(f, "format", "the `format` of the result: "+strings.Join(f.allowed, ", "))
	completeWith(cmd, "format", f.allowed...)
}

// registerForReports is register with every format of a report.
func (f *formatFlag) registerForReports(cmd *cobra.Command) { f.register(cmd, reports.Formats()...) }

func (f *formatFlag) String() string { return string(f.chosen) }
func (f *formatFlag) Type() string   { return "format" }

func (f *formatFlag) Set(name string) error {
	if !slices.Contains(f.allowed, name) {
		return fmt.Errorf("the formats are %s", strings.Join(f.allowed, ", "))
	}
	f.chosen = reports.Format(name)
	return nil
}

// show prints a report, and returns the exit status of its verdict.
func (f *formatFlag) show(cmd *cobra.Command, r *reports.Report) error {
	if err := r.Write(cmd.OutOrStdout(), f.chosen); err != nil {
		return err
	}
	switch r.Verdict {
	case reports.Passed, reports.Proved:
		return nil
	case reports.Refuted:
		return exitRefuted
	}
	return exitInconclusive
}

// printResult prints a document if the format is JSON, and otherwise what text writes.
func printResult[Document any](cmd *cobra.Command, format formatFlag, document Document, text func(io.Writer)) error {
	if format.chosen == reports.JSON {
		return jsondoc.Write(cmd.OutOrStdout(), document)
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	text(out)
	return out.Flush()
}

func warn(cmd *cobra.Command, message string) {
	fmt.Fprintln(cmd.ErrOrStderr(), "warning:", source.Escape(message))
}
