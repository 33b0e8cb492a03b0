package derive_test

import (
	"runtime/debug"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/testing/testenv"
)

func TestEveryEndlessRunMeetsALimit(t *testing.T) {
	l, m := load(t, "limits", ""), derive.New(derive.CaseFuel)
	for _, c := range []struct{ query, on, rule, function string }{
		{"up(0) = _", "fuel", "", "up"},
		{"square(2) = _", "fuel", "", "square"},
		{"double(leaf) = _", "term size", "", "double"},
		{"guarded(-1) = _", "fuel", "", "down"},
		{"0 climbs", "fuel", "climb", ""},
		{"0 circles", derive.Recursion, "circle", ""},
		{"0 ↝* -1", "fuel", "", ""},
		{"30 searches", "fuel", "", ""},
	} {
		m.Reset()
		got, limit := ask(t, l, m, c.query)
		if got != "" || limit == nil {
			t.Fatalf("%s gives %q", c.query, got)
		}
		rule, function := "", ""
		if limit.Rule != nil {
			rule = limit.Rule.Name
		}
		for _, f := range l.Functions {
			if f.Equations[len(f.Equations)-1] == limit.Equation {
				function = f.Name
			}
		}
		if limit.On != c.on || rule != c.rule || function != c.function {
			t.Errorf("%s met the limit on %s, in the rule %q and the function %q", c.query, limit.On, rule, function)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for text, want := range map[string]derive.Verdict{
		"1 = 2 / 1 = 1":                           derive.Unmet,
		"3 below n / n < 3":                       derive.Holds,
		"3 below n / n > 0":                       derive.Fails,
		"3 below n / n > 0 ; or ; n = 0":          derive.Holds,
		"1 = 1 / 3 below n ; n = 0":               derive.Holds,
		"1 = 1 / 3 below n ; n = 3":               derive.Fails,
		"1 = 1 / no 0 below _":                    derive.Holds,
		"1 = 1 / no 1 % 0 below _":                derive.Fails,
		"1 = 1 / 0 ↝* 5":                          derive.Holds,
		"1 = 1 / no 0 climbs":                     derive.Undecided,
		"1 = 1 / no 0 circles":                    derive.Undecided,
		"no 0 climbs / 1 = 2":                     derive.Undecided,
		"0 ↝* n / n ≥ 0":                          derive.Undecided,
		"0 ↝* n / n < 5":                          derive.Fails,
		"1 = 1 / guarded(-1) = 2":                 derive.Undecided,
		"1 = 1 / 0 climbs ; or ; 1 = 2":           derive.Undecided,
		"1 = 1 / 1 = 2 ; or ; 0 climbs":           derive.Undecided,
		"1 = 1 / 0 climbs ; or ; 9 ends":          derive.Holds,
		"3 below n / 0 circles ; or ; n ends":     derive.Holds,
		"3 below n / n circles ; or ; n1 = up(n)": derive.Undecided,
	} {
		l := load(t, "limits", strings.NewReplacer(" / ", "\n--- claim c\n", " ; ", "\n").Replace(text))
		if got := derive.New(derive.CaseFuel).Test(l.Claims[0], nil).Verdict; got != want {
			t.Errorf("%s: got verdict %d, want %d", text, got, want)
		}
	}
}

// One machine serves for all the amounts of fuel, so anything that a limit left in it would show.
func TestLessFuelNeverChangesAnAnswer(t *testing.T) {
	l, m := load(t, "features", ""), derive.New(0)
	for _, text := range []string{"9 even", "10 even", "1 + grab + 2 ⟶* _", "{}[x ↦ 1][y ↦ 2] holds _", "bodies(λx. x, λy. x) = _"} {
		fresh := derive.New(derive.CaseFuel)
		want, _ := ask(t, l, fresh, text)
		for fuel := range fresh.Used() + 1 {
			m.Refuel(fuel)
			if got, limit := ask(t, l, m, text); (limit == nil) != (fuel == fresh.Used()) || limit == nil && got != want {
				t.Fatalf("%s with fuel %d of %d gives %q, %v", text, fuel, fresh.Used(), got, limit)
			}
		}
	}
}

func TestRecursionThroughManyPremisesStaysWithinTheStack(t *testing.T) {
	if !testenv.Thorough() {
		t.Skip("it fills some hundred megabytes of stack")
	}
	defer debug.SetMaxStack(debug.SetMaxStack(512 << 20))
	for _, premise := range []string{"n = n\n", "n ↝ _\n", "n ↝* n\n"} {
		l := load(t, "limits", "judgement n sinks\n\n"+strings.Repeat(premise, 100)+"n + 1 sinks\n--- sink\nn sinks\n")
		if _, limit := ask(t, l, derive.New(derive.RunFuel), "0 sinks"); limit == nil || limit.On != "depth" {
			t.Errorf("after %q, got %v", premise, limit)
		}
	}
}
