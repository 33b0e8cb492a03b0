package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"semprop": main}) }

// TestScripts runs the command as a user would, from the scripts in testdata.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "replays": replays, "same-report": sameReport},
		Condition: func(name string) (bool, error) {
			if name != "thorough" {
				return false, fmt.Errorf("unknown condition %q", name)
			}
			return testenv.Thorough(), nil
		},
	})
}

// exits is the script command "exits STATUS PROGRAM ARGS...".
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS PROGRAM ARGS...")
	}
	status := 0
	var exited *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exited) {
		status = exited.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// replays is the script command "replays SHELL": the replay line of the JSON report just printed must refute the claim again.
func replays(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: replays SHELL")
	}
	var report reports.Report
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &report))
	found := report.Properties[0].Counterexamples[0]
	exits(ts, false, []string{"1", args[0], "-c", found.Replay + " --format json"})
	var again reports.Report
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &again))
	if got := again.Properties[0].Counterexamples[0]; got.Program != found.Program || got.Failed != found.Failed {
		ts.Fatalf("the replay found %q, in %s", got.Failed, got.Program)
	}
}

// sameReport is the script command "same-report A B", for JSON reports that may differ in what they say of the run itself.
func sameReport(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: same-report A B")
	}
	incidental := regexp.MustCompile(`\s*"(seconds|file|checked|build)": .*`)
	if diff := cmp.Diff(incidental.ReplaceAllString(ts.ReadFile(args[0]), ""), incidental.ReplaceAllString(ts.ReadFile(args[1]), "")); diff != "" {
		ts.Fatalf("the reports differ:\n%s", diff)
	}
}
