package campaign

import (
	"context"
	"errors"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
)

// numbers returns a property of the numbers below 10,000, which shrink one by one.
func numbers(check func(*Probe, int) Result) *Property[int] {
	below := func(n int) (smaller []int) {
		for i := range n {
			smaller = append(smaller, i)
		}
		return smaller
	}
	return &Property[int]{
		Info: Info{Name: "numbers", Lang: "none", Cases: 5000},
		Subject: Subject[int]{
			Generate: func(src *gen.Source, _ int) int { return src.Intn(10_000) },
			Shrink:   func(n int, fails func(int) bool) (int, int) { return shrink.Minimize(n, below, strconv.Itoa, fails) },
			Measure:  func(n int) (int, ast.Constructs) { return n, ast.Constructs{} },
			Describe: func(n int, into *reports.Counterexample) { into.Program = strconv.Itoa(n) },
			Load:     func(c reports.Counterexample) (int, error) { return strconv.Atoi(c.Program) },
		},
		Check: check,
	}
}

func twoFaults(_ *Probe, n int) Result {
	switch {
	case n%500 == 499:
		return Failf("first", "%d", n)
	case n%700 == 698:
		return Failf("second", "%d", n)
	case n%3 == 0:
		return Discard()
	case n%7 == 0:
		return Undecided()
	}
	return Holds()
}

func mustRun(t *testing.T, s Settings, checkers ...Checker) *reports.Report {
	t.Helper()
	s.Command = "check"
	r, err := Run(t.Context(), s, checkers...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func programs(r *reports.Report) (texts []string) {
	for _, c := range r.Properties[0].Counterexamples {
		texts = append(texts, c.Program)
	}
	return texts
}

var ignoreTime = cmpopts.IgnoreFields(reports.Report{}, "Seconds")

func TestReportDoesNotDependOnJobs(t *testing.T) {
	for _, keepGoing := range []bool{false, true} {
		want := mustRun(t, Settings{Seed: 3, Jobs: 1, KeepGoing: keepGoing}, numbers(twoFaults))
		for _, jobs := range []int{2, 7, 64} {
			got := mustRun(t, Settings{Seed: 3, Jobs: jobs, KeepGoing: keepGoing}, numbers(twoFaults))
			if diff := cmp.Diff(want, got, ignoreTime); diff != "" {
				t.Errorf("keep going %v, %d jobs:\n%s", keepGoing, jobs, diff)
			}
		}
	}
}

func TestStopsAtTheFirstFailure(t *testing.T) {
	p := mustRun(t, Settings{Seed: 3}, numbers(twoFaults)).Properties[0]
	if len(p.Counterexamples) != 1 || p.Failures != 1 || p.Cases != p.Counterexamples[0].FoundAfter {
		t.Errorf("got %+v", p)
	}
}

func TestKeepGoingShrinksEachKindApart(t *testing.T) {
	r := mustRun(t, Settings{Seed: 3, KeepGoing: true}, numbers(twoFaults))
	if diff := cmp.Diff([]string{"499", "698"}, programs(r), cmpopts.SortSlices(strings.Compare)); diff != "" || r.Properties[0].Cases != 5000 {
		t.Errorf("%d cases\n%s", r.Properties[0].Cases, diff)
	}
}

func TestShardsAddUpToTheWhole(t *testing.T) {
	whole := mustRun(t, Settings{Seed: 5, Cases: 3001, KeepGoing: true}, numbers(twoFaults))
	var sum reports.Counts
	for i := range 3 {
		sum.Add(mustRun(t, Settings{Seed: 5, Cases: 3001, KeepGoing: true, Shard: Shard{i, 3}}, numbers(twoFaults)).Properties[0].Counts)
	}
	if diff := cmp.Diff(whole.Properties[0].Counts, sum); diff != "" {
		t.Error(diff)
	}
}

func TestInterruptedCampaignResumesToTheSameCounts(t *testing.T) {
	settings := Settings{Command: "check", Seed: 9, KeepGoing: true}
	whole := mustRun(t, settings, numbers(twoFaults))
	for _, after := range []int64{1, 300, 900, 4000} {
		ctx, interrupt := context.WithCancel(t.Context())
		var calls atomic.Int64
		part, err := Run(ctx, settings, numbers(func(p *Probe, n int) Result {
			if calls.Add(1) == after {
				interrupt()
			}
			return twoFaults(p, n)
		}))
		interrupt()
		if err != nil || part.Verdict == reports.Passed || part.Properties[0].Cases >= 5000 {
			t.Fatalf("interrupted after %d: %+v, %v", after, part, err)
		}
		resumed := settings
		resumed.Earlier = part
		rest := mustRun(t, resumed, numbers(twoFaults))
		if diff := cmp.Diff(whole.Properties[0].Counts, rest.Properties[0].Counts) + cmp.Diff(programs(whole), programs(rest)); diff != "" {
			t.Errorf("interrupted after %d:\n%s", after, diff)
		}
	}
}

func TestAnInterruptionEndsShrinkingAtOnce(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	candidates, property := 0, numbers(func(*Probe, int) Result { return Failf("always", "") })
	property.Subject.Shrink = func(_ int, fails func(int) bool) (int, int) {
		for ; candidates < 1000; candidates++ {
			if fails(1); candidates == 2 {
				interrupt()
			}
		}
		return 1, candidates
	}
	report, err := Run(ctx, Settings{Jobs: 1}, property)
	if found := report.Properties[0].Counterexamples; err != nil || candidates != 3 || len(found) != 1 || !found[0].Unshrunk || found[0].Program != "1" {
		t.Errorf("after %d candidates: %+v, %v", candidates, found, err)
	}
}

func TestMendedCounterexampleRestartsTheCount(t *testing.T) {
	before := mustRun(t, Settings{Seed: 3}, numbers(twoFaults))
	after := mustRun(t, Settings{Seed: 3, Earlier: before}, numbers(func(*Probe, int) Result { return Holds() }))
	if p := after.Properties[0]; after.Verdict != reports.Passed || p.Cases != 5000 || p.Failures != 0 || len(p.Notes) != 1 {
		t.Errorf("got %+v", p)
	}
}

func TestPanicIsACounterexample(t *testing.T) {
	table := make([]int, 9000)
	r := mustRun(t, Settings{Seed: 1}, numbers(func(_ *Probe, n int) Result {
		if table[n] != 0 {
			return Discard()
		}
		return Holds()
	}))
	c := r.Properties[0].Counterexamples[0]
	if c.Program != "9000" || c.Failed != "panic" || !strings.Contains(c.Message, "campaign_test.go:") {
		t.Errorf("got %+v", c)
	}
}

func TestNothingPassesUntested(t *testing.T) {
	var flaky atomic.Bool
	for name, check := range map[string]func(*Probe, int) Result{
		"were discarded": func(*Probe, int) Result { return Discard() },
		"were decided":   func(*Probe, int) Result { return Undecided() },
		"looks wrong":    func(*Probe, int) Result { return Doubt("it looks wrong") },
		"not when it was replayed": func(*Probe, int) Result {
			if flaky.CompareAndSwap(false, true) {
				return Failf("once", "")
			}
			return Holds()
		},
	} {
		r := mustRun(t, Settings{Seed: 1, Jobs: 1}, numbers(check))
		if r.Verdict != reports.Inconclusive || !strings.Contains(r.Reason, name) {
			t.Errorf("%s: got %s: %s", name, r.Verdict, r.Reason)
		}
	}
}

func TestFalseClaimMustBeRefuted(t *testing.T) {
	for want, check := range map[reports.Verdict]func(*Probe, int) Result{
		reports.Passed:       twoFaults,
		reports.Inconclusive: func(*Probe, int) Result { return Holds() },
	} {
		p := numbers(check)
		p.Role = reports.FalseClaim
		if r := mustRun(t, Settings{Seed: 1, Cases: 1, Time: time.Nanosecond}, p); r.Verdict != want {
			t.Errorf("got %s, want %s", r.Verdict, want)
		}
	}
}

func TestAbortEndsTheCampaign(t *testing.T) {
	broken := errors.New("broken")
	if _, err := Run(t.Context(), Settings{}, numbers(func(*Probe, int) Result { return Abort(broken) })); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

func TestCoverageNamesTheRulesThatNeverFired(t *testing.T) {
	always, never := func(ast.Dialect) bool { return true }, func(ast.Dialect) bool { return false }
	p := numbers(func(probe *Probe, _ int) Result {
		probe.Fired(0).Add(1)
		return Holds()
	})
	p.Rules = []RuleTable{{"s", []eval.Rule{{Name: "a", Applies: always}, {Name: "b", Applies: always}, {Name: "c", Applies: never}}, []ast.Dialect{{}}}}
	want := []reports.Coverage{{Semantics: "s", Fired: []string{"b"}, Unfired: []string{"a"}}}
	if diff := cmp.Diff(want, mustRun(t, Settings{Cases: 10}, p).Rules); diff != "" {
		t.Error(diff)
	}
}

func TestMemoryDoesNotGrowWithTheCases(t *testing.T) {
	liveAfter := func(cases int) uint64 {
		var stats runtime.MemStats
		mustRun(t, Settings{Seed: 1, Cases: cases, KeepGoing: true, Observe: func(Progress) error {
			runtime.GC()
			runtime.ReadMemStats(&stats)
			return nil
		}}, numbers(twoFaults))
		if stats.HeapAlloc == 0 {
			t.Fatal("the campaign was never observed")
		}
		return stats.HeapAlloc
	}
	if few, many := liveAfter(10_000), liveAfter(testenv.Cases(400_000, 2_000_000)); many > few+256<<10 {
		t.Errorf("%d bytes were live after few cases, and %d after many", few, many)
	}
}

func TestASavedCounterexampleThatIsNowUndecidedDoesNotPass(t *testing.T) {
	from := func(result Result) *Property[int] {
		return numbers(func(_ *Probe, n int) Result {
			if n >= 9000 {
				return result
			}
			return Holds()
		})
	}
	earlier := mustRun(t, Settings{Seed: 1}, from(Failf("large", "")))
	for _, result := range []Result{Holds(), Undecided(), Skip()} {
		want := reports.Inconclusive
		if result.Held() {
			want = reports.Passed
		}
		r := mustRun(t, Settings{Seed: 1, Earlier: earlier}, from(result))
		if r.Verdict != want || *r.Checked != 5000 {
			t.Errorf("%s after checking %d cases, want %s after 5000", r.Verdict, *r.Checked, want)
		}
	}
}

func TestACampaignsFuelOverridesAPropertys(t *testing.T) {
	for _, test := range []struct{ campaign, property, want int }{{0, 0, CaseFuel}, {0, 7, 7}, {3, 7, 3}} {
		p := numbers(func(probe *Probe, _ int) Result {
			if fuel := probe.Budget().Fuel; fuel != test.want {
				t.Errorf("%+v: the fuel is %d", test, fuel)
			}
			return Holds()
		})
		p.Fuel = test.property
		mustRun(t, Settings{Seed: 1, Cases: 1, Fuel: test.campaign}, p)
	}
}
