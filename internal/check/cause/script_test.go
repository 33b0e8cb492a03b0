package cause_test

import (
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/cause"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/testing/faultbench/passes"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

func script(t *testing.T, text string) gen.Case {
	return gen.Case{Program: testenv.Must(syntax.Parse(ast.Script.Dialect(), "", text))(t)}
}

func passesNamed(names ...string) []passes.Pass {
	return slices.DeleteFunc(passes.All(), func(p passes.Pass) bool { return !slices.Contains(names, p.Name) })
}

// huntScripts keeps going against some faults, and returns the report and the number of checks. It tells met of each fault that a check shows.
func huntScripts(t *testing.T, s campaign.Settings, planted []passes.Pass, met func(passes.Pass)) (*reports.Report, int64) {
	var checks atomic.Int64
	s.Seed, s.KeepGoing = 1, true
	report := testenv.Must(campaign.Run(t.Context(), s, &campaign.Property[gen.Case]{
		Subject: testcase.Growing(gen.Config{}, ast.Script.Dialect(), shrink.Options{}),
		Check: func(_ *campaign.Probe, c gen.Case) campaign.Result {
			result := campaign.Holds()
			for _, p := range planted {
				if p.Breaks(c) {
					met(p)
					result = campaign.Failf("wrong output", "")
				}
			}
			checks.Add(1)
			return result
		},
	}))(t)
	return report, checks.Load()
}

func TestNeitherJobsNorResumingChangeTheFaultsOfScripts(t *testing.T) {
	testenv.Slow(t)
	hunt := func(s campaign.Settings) *reports.Report {
		report, _ := huntScripts(t, s, passesNamed("two-signs-decrement", "swap-one-at-a-time", "unused-comparison-dropped"), func(passes.Pass) {})
		return report
	}
	whole := hunt(campaign.Settings{Jobs: 1, Cases: 60}).Properties[0].Counterexamples
	resumed := hunt(campaign.Settings{Jobs: 3, Cases: 60, Earlier: hunt(campaign.Settings{Jobs: 3, Cases: 42})}).Properties[0].Counterexamples
	if len(whole) < 3 || !reflect.DeepEqual(whole, resumed) {
		t.Errorf("got %+v, and in one run %+v", resumed, whole)
	}
}

// triggersOf returns those of a planted fault's least example.
func triggersOf(name string) ([]string, passes.Pass) {
	p := passesNamed(name)[0]
	return cause.Programs{}.Triggers(p.Least(), func(c gen.Case) campaign.Result {
		if p.Breaks(c) {
			return campaign.Failf("wrong output", "")
		}
		return campaign.Holds()
	}), p
}

func TestAvoidingOneFaultLeavesAnotherInTheSameStatement(t *testing.T) {
	triggers, avoided := triggersOf("negated-constant-decides")
	_, other := triggersOf("two-signs-decrement")
	both := script(t, "var x = 1; if (!true || x > 0) { print - -x; }")
	rest := cause.Programs{}.Avoid(both, triggers).Case
	if rest == nil || avoided.Breaks(*rest) || !other.Breaks(*rest) || (cause.Programs{}).Provokes(*rest, triggers) || !(cause.Programs{}).Provokes(both, triggers) {
		t.Errorf("%v gave %+v", triggers, rest)
	}
}

func TestCuttingEdgesKeepsTheMeaning(t *testing.T) {
	var triggers []string
	for _, edge := range strings.Fields("if.0>* *>variable *>closure return.tuple>* loop>* print;print if.1;break print;/loop declare;skip script;function") {
		triggers = append(triggers, "edges "+edge)
	}
	g := gen.New(gen.Config{Dialect: ast.Script.Dialect(), Size: 200})
	for k := range uint64(testenv.Cases(10, 300)) {
		c := g.Case(gen.Seeded(1, k))
		rest := cause.Programs{}.Avoid(c, triggers).Case
		if rest == nil || (cause.Programs{}).Provokes(*rest, triggers) {
			t.Fatalf("edges are left in\n%s", syntax.Print(c.Program))
		}
		if want, got := machine.Run(c.Program, c.State, eval.Options{}), machine.Run(rest.Program, c.State, eval.Options{}); !got.Equal(want) {
			t.Fatalf("got %v for %v from\n%s", got, want, syntax.Print(rest.Program))
		}
	}
}

func TestWhatTwoFaultsShareIsAvoidedToo(t *testing.T) {
	third := script(t, "var x = 1; print x * (7 / 2);")
	for _, test := range []struct {
		triggers []string
		provoked bool
	}{
		{[]string{"edges update>constant-division"}, false},
		{[]string{"edges update>constant-division", "edges declare>constant-division"}, true},
		{[]string{"edges neg>variable", "edges not>variable"}, false}, // any variable would be too much
	} {
		if got := (cause.Programs{}).Provokes(third, test.triggers); got != test.provoked {
			t.Errorf("%v: got %t", test.triggers, got)
		}
	}
	throwing := script(t, "fun f(): int { throw 1; } try { print f(); } catch (e) { print e; }")
	triggers := []string{"nests catch>catch throw-value", "nests finally throw-value", "nests loop throw-value"}
	if rest := (cause.Programs{}).Avoid(throwing, triggers).Case; (cause.Programs{}).Provokes(throwing, triggers[:2]) || rest == nil || strings.Contains(syntax.Print(rest.Program), "throw") {
		t.Errorf("three faults of throw, and no fewer, should take it out: %+v", rest)
	}
}

func TestFaultsOfScriptsAreToldApart(t *testing.T) {
	all := [][]string{
		{"two-signs-decrement", "swap-one-at-a-time", "default-moved-last"},
		{"continue-skips-finally", "result-read-after-finally", "loop-variable-shared", "negated-constant-decides"},
		{"unused-comparison-dropped", "else-joins-inner-if", "store-before-throw-dropped", "compound-target-found-twice", "continue-leaves-only-switch"},
	}
	for _, names := range all[:testenv.Cases(1, len(all))] {
		planted := passesNamed(names...)
		met := map[string]bool{}
		report, checks := huntScripts(t, campaign.Settings{Jobs: 1, Cases: testenv.Cases(47, 120)}, planted, func(p passes.Pass) { met[p.Name] = true })
		found := report.Properties[0].Counterexamples
		t.Logf("%d faults gave %d counterexamples in %d checks", len(planted), len(found), checks)
		for _, example := range found {
			c := testenv.Must(testcase.Load(ast.Script, example))(t)
			planted = slices.DeleteFunc(planted, func(p passes.Pass) bool { return p.Breaks(c) })
			t.Log(example.Program, example.Triggers)
		}
		for _, p := range planted {
			if met[p.Name] {
				t.Errorf("%s is hidden by the others", p.Name)
			}
		}
		if len(met) < 2 || len(found) > len(names)+2 {
			t.Errorf("%d faults are shown as %d", len(met), len(found))
		}
	}
}
