package claims

import (
	"bufio"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// TestMain lets the test binary stand in for a user's long-lived interpreter: serve LANG FAULT...
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "batch" {
		os.Exit(runBatch(os.Args[2], os.Args[3]))
	}
	if len(os.Args) < 3 || os.Args[1] != "serve" {
		os.Exit(m.Run())
	}
	lang, _ := ast.ParseLang(os.Args[2])
	server := habitual{habits: os.Args[3:]}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		if slices.ContainsFunc(server.habits, func(habit string) bool { return misread[habit] != nil && misread[habit].MatchString(lines.Text()) }) {
			fmt.Println("error")
			continue
		}
		p, err := syntax.Parse(lang.Dialect(), "line", lines.Text())
		if err != nil {
			panic(err)
		}
		server.answer(p)
	}
}

// misread has the text that a parser with each habit refuses.
var misread = map[string]*regexp.Regexp{
	"signed numbers":  regexp.MustCompile(`[\d)] ?-\d`),
	"no backtracking": regexp.MustCompile(`(if|while) \([^<=>)]*\)`),
}

func answerWith(faults []string, p *ast.Program) string {
	for n := range ast.All(p.Body) {
		switch c := ast.ConstructOf(n); {
		case c == ast.Mod.Construct() && slices.Contains(faults, "crash"):
			panic("no remainders")
		case c == ast.Mod.Construct() && slices.Contains(faults, "garble"):
			return "?"
		case c == ast.Neg.Construct() && slices.Contains(faults, "hang"):
			time.Sleep(time.Hour)
		case c == ast.Mul.Construct() && slices.Contains(faults, "error"):
			return "error: no products"
		}
	}
	if slices.Contains(faults, "wrap") {
		p.Dialect.Width = 64
	}
	o := bigstep.Run(p, value.State{}, eval.Options{Fuel: 100_000})
	if o.Output != nil && o.Kind == value.Normal {
		return o.Output.String()
	}
	return o.String()
}

func conforms(t *testing.T, impl Implementation, settings campaign.Settings) reports.Property {
	t.Helper()
	c, err := Connect(t.Context(), impl)
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	settings.Seed, settings.Jobs = 1, 1
	report, err := campaign.Run(t.Context(), settings, c.Checker(0))
	if err != nil {
		t.Fatal(err)
	}
	return report.Properties[0]
}

func served(lang ast.Lang, faults ...string) Implementation {
	command := append(process.Command{os.Args[0], "serve", lang.String()}, faults...)
	return Implementation{Invocation: external.Invocation{Command: command, LongLived: true, Timeout: time.Minute}, Style: style.Plain(), Dialect: lang.Dialect()}
}

func TestCorrectImplementationsConform(t *testing.T) {
	for _, lang := range ast.Langs() {
		if got := conforms(t, served(lang), campaign.Settings{Cases: testenv.Cases(40, 3000)}); got.Verdict != reports.Passed {
			t.Errorf("%s: %s %s %+v", lang, got.Verdict, got.Reason, got.Counterexamples)
		}
	}
}

func TestGeneratedCasesGetTheCampaignsFuel(t *testing.T) {
	if got := conforms(t, served(ast.Imp), campaign.Settings{Cases: 150, Fuel: 2}); got.Limits["fuel"] < 10 {
		t.Errorf("the limits met are %v", got.Limits)
	}
}

func TestFaultsAreToldApartAndShrunk(t *testing.T) {
	for fault, want := range map[string]struct {
		kind  process.Fault
		nodes int
	}{"crash": {process.Crash, 4}, "hang": {process.Hang, 3}, "error": {process.ExtraError, 4}, "wrap": {process.WrongState, 2}} {
		t.Run(fault, func(t *testing.T) {
			t.Parallel()
			impl := served(ast.Imp, fault)
			if fault == "hang" {
				impl.Timeout = 100 * time.Millisecond
			}
			found := conforms(t, impl, campaign.Settings{}).Counterexamples
			if len(found) != 1 || found[0].Failed != string(want.kind) || found[0].Nodes > want.nodes {
				t.Errorf("got %+v", found)
			}
		})
	}
}

func TestKeepGoingReportsEachFault(t *testing.T) {
	var kinds []string
	for _, found := range conforms(t, served(ast.Imp, "garble", "error"), campaign.Settings{Cases: 100, KeepGoing: true}).Counterexamples {
		kinds = append(kinds, found.Failed)
	}
	if slices.Sort(kinds); !slices.Equal(kinds, []string{"extra error", "unreadable output"}) {
		t.Errorf("got %q", kinds)
	}
}

func TestReferenceAgreesWithRealLanguages(t *testing.T) {
	for _, test := range []struct {
		style, command string
		lang           ast.Lang
		cases          int
	}{
		{"python", "python3 ../../../examples/servers/serve.py", ast.Imp, testenv.Cases(100, 5000)},
		{"python", "python3 ../../../examples/servers/serve.py", ast.ImpE, testenv.Cases(100, 5000)},
		{"javascript", "node ../../../examples/servers/serve.js", ast.Imp, testenv.Cases(100, 5000)},
		{"go", "go run {}", ast.Imp, testenv.Cases(0, 30)},
	} {
		t.Run(test.style+" "+test.lang.String(), func(t *testing.T) {
			if test.cases == 0 {
				t.Skip("skipped: compiling each case is left to CI")
			}
			command := process.Command(strings.Fields(test.command))
			testenv.Need(t, command[0])
			s, err := style.Load(test.style)
			if err != nil {
				t.Fatal(err)
			}
			d, _ := s.Dialect(test.lang)
			impl := Implementation{Invocation: external.Invocation{Command: command, Timeout: time.Minute, LongLived: !command.TakesPath(), JSONLines: true}, Style: s, Dialect: d}
			if got := conforms(t, impl, campaign.Settings{Cases: test.cases, First: 17}); got.Verdict != reports.Passed {
				t.Errorf("%s %s %+v", got.Verdict, got.Reason, got.Counterexamples)
			}
		})
	}
}
