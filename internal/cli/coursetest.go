package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/exec/course"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

func testCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "test FILE|FOLDER...",
		Short: "Check a compiler course's C0 tests against their //test lines",
		Long: `Test checks that each C0 file does what its first line says:

  //test return 42    //test div-by-zero    //test abort    //test memerror    //test error

A folder stands for the .l1, .l2, .l3, .l4 and .c0 files in and below it.
Like a C0 compiler, it takes a non-ASCII character outside a comment for an error.

Exit status: 0 all passed, 1 a test failed, 2 bad usage or a file with no
such line, 3 a test is undecided, as when it runs out of fuel.`,
		Example: `  semprop test tests
  semprop test tests/*.l2 --semantics all --fuel 5000 --format json`,
		Args: takesFiles(1, "files or folders"),
		RunE: f.test,
	}
	f.register(cmd)
	cmd.Flags().IntVar(&f.jobs, "jobs", 0, "use `N` workers (default: one for each core)")
	return cmd
}

// runOrTest runs one file, or checks several files or a folder as "semprop test" does.
func (f *runFlags) runOrTest(cmd *cobra.Command, paths []string) error {
	if len(paths) == 1 && !isFolder(paths[0]) {
		err := f.run(cmd, paths[0])
		if errors.Is(err, course.ErrLibrary) {
			return f.showNeedOfLibrary(cmd, err)
		}
		return err
	}
	if f.format.chosen == reports.HTML {
		return errors.New("--format html is for one file, not for several or a folder")
	}
	if f.traced() || len(f.state) > 0 {
		return errors.New("--trace, --format latex and --state are for one file, not for several or a folder")
	}
	for _, path := range paths {
		if lang, known := ast.LangOfFile(path); known && f.language.lang == "" && !feature.MainFunction.In(lang) && !isFolder(path) {
			return fmt.Errorf("run takes one program of %s, but was given %d files: only C0 tests can be run together", lang, len(paths))
		}
	}
	return f.test(cmd, paths)
}

// showNeedOfLibrary gives the outcome of a program that may well be valid, but cannot be run.
func (f *runFlags) showNeedOfLibrary(cmd *cobra.Command, why error) error {
	fmt.Fprintln(cmd.ErrOrStderr(), why)
	unknown := execution{outcomes: semantics.Outcomes{{Kind: value.Unknown, Limit: "libraries"}}}
	result := runResult{program: &ast.Program{Dialect: ast.C0L4.Dialect()}, executions: []execution{unknown}}
	return cmp.Or(result.print(cmd, f.format), error(exitInconclusive))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// testStatus is how one file stands to its //test line.
type testStatus string

const (
	testPassed    testStatus = "passed"
	testFailed    testStatus = "failed"
	testUndecided testStatus = "undecided"
	testInvalid   testStatus = "invalid" // it cannot be read, or has no such line
)

type testResult struct {
	File     string             `json:"file"`
	Status   testStatus         `json:"status"`
	Expected course.Expectation `json:"expected,omitempty"`
	Got      string             `json:"got,omitempty"`
	Reason   string             `json:"reason,omitempty"` // why the file was refused, or is invalid
}

type testDocument struct {
	Version   int             `json:"version"`
	Verdict   reports.Verdict `json:"verdict"`
	Passed    int             `json:"passed"`
	Failed    int             `json:"failed"`
	Undecided int             `json:"undecided"`
	Invalid   int             `json:"invalid"`
	Tests     []testResult    `json:"tests"`
}

func (f *runFlags) test(cmd *cobra.Command, paths []string) error {
	_, flagErr := f.language.apply(ast.C0L4.Dialect())
	if f.language.lang != "" && flagErr == nil {
		_, flagErr = f.language.dialect()
	}
	if err := errors.Join(flagErr, inRange(cmd, "fuel", f.fuel, math.MaxInt64), inRange(cmd, "jobs", f.jobs, maxJobs)); err != nil {
		return err
	}
	chosen, err := f.chosenSemantics(cmd, ast.C0L4.Dialect())
	if err != nil {
		return err
	}
	files, err := course.Files(paths...)
	if err != nil {
		return err
	}
	results := make([]testResult, len(files))
	var workers errgroup.Group
	workers.SetLimit(cmp.Or(f.jobs, runtime.GOMAXPROCS(0)))
	for i, file := range files {
		workers.Go(func() error {
			results[i] = f.judge(file, chosen)
			return nil
		})
	}
	_ = workers.Wait() // no worker fails
	return showTests(cmd, f.format, results)
}

func (f *runFlags) judge(file string, chosen []semantics.Semantics) testResult {
	r := testResult{File: file, Status: testInvalid}
	text, d, err := f.readTest(file)
	if err == nil {
		r.Expected, err = course.Expected(file, text)
	}
	if err != nil {
		r.Reason = err.Error()
		return r
	}
	if course.HasHeader(file) {
		r.Status, r.Got = testUndecided, "nothing: it has a header, and libraries are not supported"
		return r
	}
	switch p, err := course.Parse(d, file, text); {
	case err != nil && pastLimit(d, text):
		r.Status, r.Got, r.Reason = testUndecided, "a text past semprop's limits", err.Error()
	case err != nil && course.NeedsLibrary(d, text):
		r.Status, r.Got = testUndecided, "nothing: "+course.ErrLibrary.Error()
	case err != nil:
		r.Status, r.Got, r.Reason = passedIf(r.Expected == course.Refusal), string(course.Refusal), err.Error()
	case r.Expected == course.Refusal || r.Expected == course.Acceptance:
		r.Status, r.Got = passedIf(r.Expected == course.Acceptance), "a valid program"
	default:
		r.Status, r.Got = f.runAgainst(p, r.Expected, chosen)
	}
	return r
}

// pastLimit reports whether a text was refused for its size, which breaks no rule of C0.
func pastLimit(d ast.Dialect, text string) bool {
	_, err := c.Parse(d, text, nil)
	refusal, ok := errors.AsType[*source.Error](err)
	return ok && refusal.PastLimit
}

// readTest returns the text of a test and its dialect.
func (f *runFlags) readTest(file string) (string, ast.Dialect, error) {
	lang, err := f.language.langOf(file)
	if err != nil || !feature.MainFunction.In(lang) {
		return "", ast.Dialect{}, fmt.Errorf("%s:1:1: only C0 files have //test lines: end the name with .l1, .l2, .l3, .l4 or .c0, or run the file alone", source.Escape(file))
	}
	text, err := source.ReadFile(file)
	if err != nil {
		return "", ast.Dialect{}, err
	}
	d, _, err := f.language.header(file, text)
	return text, d, err
}

func passedIf(met bool) testStatus {
	if met {
		return testPassed
	}
	return testFailed
}

func (f *runFlags) runAgainst(p *ast.Program, expected course.Expectation, chosen []semantics.Semantics) (testStatus, string) {
	result := f.execute(chosen, gen.Case{Program: p})
	outcome := result.answer().outcomes.Typical()
	switch ending, ended := course.Ending(outcome); {
	case result.disagrees():
		return testFailed, "semantics that disagree"
	case ended:
		return passedIf(expected.MetBy(outcome)), string(ending)
	case outcome.Kind == value.Diverges:
		return testFailed, "a program that never ends"
	}
	return testUndecided, outcome.String()
}

// showTests prints the results, and returns the exit status.
func showTests(cmd *cobra.Command, format formatFlag, results []testResult) error {
	count := map[testStatus]int{}
	for _, r := range results {
		count[r.Status]++
		if r.Status == testInvalid {
			fmt.Fprintln(cmd.ErrOrStderr(), r.Reason)
		}
	}
	doc := testDocument{
		Version: reports.Version, Verdict: reports.Passed, Tests: results,
		Passed: count[testPassed], Failed: count[testFailed], Undecided: count[testUndecided], Invalid: count[testInvalid],
	}
	var status error
	switch {
	case doc.Failed > 0:
		doc.Verdict, status = reports.Refuted, exitRefuted
	case doc.Invalid > 0:
		doc.Verdict, status = reports.Inconclusive, exitBadInput
	case doc.Undecided > 0:
		doc.Verdict, status = reports.Inconclusive, exitInconclusive
	}
	return cmp.Or(printResult(cmd, format, doc, doc.writeText), status)
}

func (doc testDocument) writeText(out io.Writer) {
	for _, r := range doc.Tests {
		if r.Status == testFailed || r.Status == testUndecided {
			fmt.Fprintf(out, "%s: %s: expected %s, got %s\n", r.Status, source.Escape(r.File), r.Expected, r.Got)
			if r.Reason != "" {
				fmt.Fprintln(out, "  "+strings.ReplaceAll(r.Reason, "\n", "\n  "))
			}
		}
	}
	fmt.Fprintf(out, "%d passed, %d failed, %d undecided", doc.Passed, doc.Failed, doc.Undecided)
	if doc.Invalid > 0 {
		fmt.Fprintf(out, ", %d invalid", doc.Invalid)
	}
	fmt.Fprintln(out)
}
