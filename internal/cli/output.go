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
	// The text of a report is a summary if the command has --verbose, and was not given it.
	verbose *bool
	// replay, if not nil, returns a command that checks an inconclusive property again.
	replay func(*reports.Report, reports.Property) string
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

// registerForChecks also adds --verbose, for a command whose report can be long.
func (f *formatFlag) registerForChecks(cmd *cobra.Command) {
	f.registerForReports(cmd)
	f.verbose = cmd.Flags().BoolP("verbose", "v", false, "print the whole report as text, and not a summary")
}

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
	if err := f.write(cmd, r); err != nil {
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

func (f *formatFlag) write(cmd *cobra.Command, r *reports.Report) error {
	if f.chosen != reports.Text || f.verbose == nil {
		return r.Write(cmd.OutOrStdout(), f.chosen)
	}
	if f.replay != nil && len(r.Properties) > 1 {
		r = f.withReplays(*r)
	}
	if *f.verbose {
		return r.Write(cmd.OutOrStdout(), f.chosen)
	}
	more := "--verbose shows the whole report"
	if seed := cmd.Flags().Lookup("seed"); seed != nil && !seed.Changed {
		more += fmt.Sprintf(", and --seed %d takes the same cases", r.Seed)
	}
	return r.WriteSummary(cmd.OutOrStdout(), more)
}

// withReplays returns r with a command beside each property that was tried and is still open.
func (f *formatFlag) withReplays(r reports.Report) *reports.Report {
	r.Properties = slices.Clone(r.Properties)
	for i, p := range r.Properties {
		open := p.Role == reports.Claim && p.Verdict == reports.Inconclusive || p.Role == reports.FalseClaim && p.Verdict != reports.Refuted
		if open && p.Cases > 0 {
			r.Properties[i].Listings = append(slices.Clip(p.Listings), reports.Listing{Title: "replay", Text: f.replay(&r, p)})
		}
	}
	return &r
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
