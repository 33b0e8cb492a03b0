package claims

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

const batchStyle = `version = 2
[batch]
cases = 64
catches = true
program = "$cases"
case = "$text#"`

// runBatch is an interpreter of imp with a fault, which takes one program or several that each end in #. It logs its start.
func runBatch(log, fault string) (status int) {
	if file, err := os.OpenFile(log, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		_, _ = file.WriteString(".") // a start that is not counted fails the test
	}
	input, _ := io.ReadAll(os.Stdin)
	text := strings.TrimSpace(string(input))
	text, isBatch := strings.CutSuffix(text, "#")
	programs := strings.Split(text, "#")
	if fault == "refuses" && strings.Contains(text, "* -") || fault == "small" && len(programs) > 4 || fault == "no batches" && isBatch {
		return 1
	}
	for i, text := range programs {
		switch {
		case fault == "wrong":
			text = strings.ReplaceAll(text, "<=", "<")
		case fault == "dies" && strings.Contains(text, "* -"):
			return 1
		case fault == "leaks" && i > 0 && strings.Contains(programs[i-1], "while"):
			text = strings.ReplaceAll(text, "+", "-")
		}
		p, err := syntax.Parse(ast.Imp.Dialect(), "case", text)
		if err != nil {
			panic(err)
		}
		answer := answerWith(nil, p)
		if fmt.Println(answer); isBatch {
			fmt.Println("end of case")
		} else if strings.HasPrefix(answer, "error") && fault != "exits with 0" {
			return 1
		}
	}
	if fault == "dies last" && strings.Contains(text, "<=") {
		return 3
	}
	if fault == "slow" && isBatch {
		time.Sleep(time.Second)
	}
	return 0
}

// batching returns such an interpreter, and a count of its starts.
func batching(t *testing.T, fault string, batch int) (Implementation, func() int) {
	log := filepath.Join(t.TempDir(), "starts")
	return Implementation{
		Invocation: external.Invocation{Command: process.Command{os.Args[0], "batch", log, fault}, Timeout: time.Minute},
		Style:      testenv.Must(style.Parse("batch.toml", batchStyle))(t), Dialect: ast.Imp.Dialect(), Batch: batch,
	}, func() int { return len(testenv.Must(os.ReadFile(log))(t)) }
}

func TestBatchesTakeFewStarts(t *testing.T) {
	impl, starts := batching(t, "", 128)
	if got := conforms(t, impl, campaign.Settings{Cases: 640}); got.Verdict != reports.Passed || got.Decided < 20*starts() {
		t.Errorf("%s, with %d cases decided in %d starts", got.Verdict, got.Decided, starts())
	}
}

func TestBatchesChangeNoReport(t *testing.T) {
	goingOn := campaign.Settings{Cases: 100, KeepGoing: true}
	tests := []struct {
		fault    string
		settings campaign.Settings
	}{{fault: "wrong"}, {fault: "dies"}, {fault: "dies last"}, {fault: "exits with 0"}, {"wrong", goingOn}, {"dies", goingOn}}
	for _, test := range tests[:testenv.Cases(1, len(tests))] {
		alone, startsAlone := batching(t, test.fault, 1)
		together, starts := batching(t, test.fault, 0)
		want, got := conforms(t, alone, test.settings), conforms(t, together, test.settings)
		if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(reports.Property{}, "Untested")); diff != "" || want.Verdict != reports.Refuted || starts() > startsAlone() {
			t.Errorf("%s: %s, in %d starts and alone in %d\n%s", test.fault, want.Verdict, starts(), startsAlone(), diff)
		}
	}
}

// The first program that it refuses has a run-time error, which passes for the refusal unless it is in a batch.
func TestARefusalThatAnErrorMasksIsShownAsOneCase(t *testing.T) {
	testenv.Slow(t)
	impl, _ := batching(t, "refuses", 0)
	found := conforms(t, impl, campaign.Settings{Cases: 200, KeepGoing: true}).Counterexamples
	if len(found) != 1 || found[0].Program != "x := 0 * -1" {
		t.Errorf("got %+v", found)
	}
}

func TestAFailureOfAWholeBatchIsShrunkAndReplayed(t *testing.T) {
	for fault, want := range map[string]struct{ cases, nodes int }{"small": {5, 5}, "leaks": {2, 8}} {
		t.Run(fault, func(t *testing.T) {
			if t.Parallel(); fault == "leaks" {
				testenv.Slow(t)
			}
			impl, _ := batching(t, fault, 0)
			found := conforms(t, impl, campaign.Settings{}).Counterexamples
			if len(found) != 1 || strings.Count(found[0].Program, "--- case") != want.cases || found[0].Nodes > want.nodes {
				t.Fatalf("got %+v", found)
			}
			mended, _ := batching(t, "", 0)
			replay := campaign.Settings{Only: []reports.Counterexample{{Program: found[0].Program}}}
			if before, after := conforms(t, impl, replay), conforms(t, mended, replay); before.Verdict != reports.Refuted || after.Verdict != reports.Passed {
				t.Errorf("a replay is %s, and once mended %s", before.Verdict, after.Verdict)
			}
			if impl.Batch = 1; conforms(t, impl, replay).Verdict != reports.Passed {
				t.Error("its cases fail one by one")
			}
		})
	}
}

func TestAnImplementationThatTakesNoBatchGetsEachCaseAlone(t *testing.T) {
	impl, _ := batching(t, "no batches", 0)
	c := testenv.Must(Connect(t.Context(), impl))(t)
	defer c.Close()
	report := testenv.Must(campaign.Run(t.Context(), campaign.Settings{Seed: 1, Cases: 20}, c.Checker(0)))(t)
	if report.Verdict != reports.Passed || report.Properties[0].Decided != 20 || c.Warning() == "" {
		t.Errorf("%s, with %d decided and the warning %q", report.Verdict, report.Properties[0].Decided, c.Warning())
	}
}

func TestABatchThatOutlastsTheTimeIsCounted(t *testing.T) {
	testenv.Slow(t)
	impl, _ := batching(t, "slow", 0)
	if got := conforms(t, impl, campaign.Settings{Time: 900 * time.Millisecond}); got.Decided < 16 {
		t.Errorf("%d cases were decided", got.Decided)
	}
}
