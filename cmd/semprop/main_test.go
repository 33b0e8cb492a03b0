package main

import (
	"errors"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"semprop": main}) }

// TestScripts runs the command as a user would, from the scripts in testdata.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "same-report": sameReport},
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
