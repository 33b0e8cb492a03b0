package campaign

import (
	"testing"
	"time"

	"github.com/semprop/semprop/reports"
)

func TestAHopelessCheckEndsEarlyUnlessItHasABudget(t *testing.T) {
	for _, test := range []struct {
		result       Result
		budget, want int
	}{{Undecided(), 0, firstLook}, {Discard(), 0, enoughDiscards}, {Holds(), 0, 5000}, {Undecided(), 600, 600}, {Futile("why"), 600, 1}} {
		for _, jobs := range []int{1, 4} {
			p := numbers(func(*Probe, int) Result { return test.result })
			p.GivesUp = true
			got := mustRun(t, Settings{Cases: test.budget, Jobs: jobs}, p).Properties[0]
			if got.Cases != test.want || got.Verdict == reports.Passed != test.result.Held() {
				t.Errorf("%+v: %s after %d cases", test, got.Verdict, got.Cases)
			}
		}
	}
}

func TestAFalseClaimMayTakeTheBudget(t *testing.T) {
	for budget, want := range map[int]int{10: 5000, 6000: 6000} {
		p := numbers(func(*Probe, int) Result { return Holds() })
		p.Role, p.TakesBudget = reports.FalseClaim, true
		if got := mustRun(t, Settings{Cases: budget}, p).Properties[0].Cases; got != want {
			t.Errorf("--cases %d gave it %d", budget, got)
		}
	}
}

func TestAFalseClaimThatTakesTheBudgetStopsInTime(t *testing.T) {
	p := numbers(func(*Probe, int) Result {
		time.Sleep(time.Millisecond)
		return Holds()
	})
	p.Role, p.TakesBudget = reports.FalseClaim, true
	report := mustRun(t, Settings{Time: 20 * time.Millisecond, Jobs: 1}, p)
	if cases := report.Properties[0].Cases; cases > 1000 || report.Verdict != reports.Inconclusive {
		t.Errorf("%s after %d cases", report.Verdict, cases)
	}
}
