package prover

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/internal/syntax/while"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func pairOf(t *testing.T, d ast.Dialect, assumed, a, b string) vc.Pair {
	return vc.Pair{A: testenv.Must(syntax.Parse(d, "a", a))(t), B: testenv.Must(syntax.Parse(d, "b", b))(t),
		Observe: []ast.Name{"s"}, Assume: assertion.Assumption{Test: testenv.Must(while.ParseAssertion(d, assumed, nil))(t).Pre}}
}

func TestLoopsAreRelated(t *testing.T) {
	testenv.Need(t, "z3")
	count := func(body string) string { return "s := 1; i := 0; while i < n do " + body + "; i := i + 1 end" }
	const mix, thirds = "s := 2 * s + i", "t := 0; i := 0; while i < n do t := t + i % 3; i := i + 1 end"
	rows := []struct {
		name, assumed, a, b string
		want                reports.Cause
	}{
		{"lockstep", "true", count("s := s + 2"), count("s := 2 + s"), ""},
		{"errors", "true", count("s := s + 7 / (i - k)"), count("d := i - k; s := 7 / d + s"), ""},
		{"neither ends", "true", "while s <> 0 do s := s - 1 end", "if s < 0 then while true do skip end else s := 0 end", ""},
		{"closed form", "n >= 0", count("s := s + 2 * i + 1"), "s := n * n + 1", ""},
		{"one may not end", "true", "s := 0; while n > 1 do if n % 2 = 0 then n := n / 2 else n := 3 * n + 1 end end", "s := 0", reports.NoVariant},
		{"vacuous", "n > 0 and n < 1", count(mix), "skip", reports.Contradictory},

		{"peeled", "true", count(mix), "s := 1; if n > 0 then s := 2; i := 1; while i < n do " + mix + "; i := i + 1 end end", ""},
		{"unrolled", "true", count(mix), "s := 1; i := 0; while i + 1 < n do s := 4 * s + 3 * i + 1; i := i + 2 end; if i < n then " + mix + " end", ""},
		{"split", "true", count(mix), "s := 1; i := 0; while i < n and i < m do " + mix + "; i := i + 1 end; while i < n do " + mix + "; i := i + 1 end", ""},
		{"fused", "true", count(mix) + ";" + thirds + "; s := s + t", "t := 0; " + count(mix+"; t := t + i % 3") + "; s := s + t", ""},
		{"downwards", "true", count("s := s + i"), "s := 1; while n > 0 do n := n - 1; s := s + n end", ""},
		{"factorial", "n >= 0", count("s := s * (i + 1)"), "s := 1; while n > 0 do s := s * n; n := n - 1 end", ""},
		{"squares", "n >= 0", count("s := s + i * i"), "s := 1 + (n - 1) * n * (2 * n - 1) / 6", ""},
		{"cubes", "n >= 0", count("s := s + i * i * i"), "t := n * (n - 1) / 2; s := t * t + 1", ""},
		{"division", "n >= 0 and d > 0", "s := 0; while n >= d do n := n - d; s := s + 1 end", "s := n / d", ""},
		{"unswitched", "true", count("if c > 0 then " + mix + " else s := s - i end"), "if c > 0 then " + count(mix) + " else " + count("s := s - i") + " end", ""},
		{"tiled", "true", count(mix), "s := 1; i := 0; while i < n do j := 0; while j < 16 and i < n do " + mix + "; i := i + 1; j := j + 1 end end", ""},
		{"catching up", "true", "s := 0; while x > 1 do s := s + 1; if x % 2 = 0 then x := x / 2 else x := 3 * x + 1 end end",
			"s := 0; while x > 1 do s := s + 1; if x % 2 = 1 then x := 3 * x + 1; s := s + 1 end; x := x / 2 end", ""},
	}
	for _, r := range rows[:testenv.Cases(3, len(rows))] {
		t.Run(r.name, func(t *testing.T) {
			options := Options{Seed: 1, Bound: 2, Timeout: 5 * time.Minute}
			if r.want != "" {
				options.Timeout = 20 * time.Second
			}
			got := testenv.Must(NewComparer(pairOf(t, ast.Imp.Dialect(), r.assumed, r.a, r.b), [2]string{"a", "b"}, options))(t).Decide(t.Context())
			if got.Proved != (r.want == "") || got.Cause != r.want || got.Proved && len(got.Inferred) == 0 {
				t.Errorf("got %+v", got)
			}
		})
	}
}

// The assumption leaves few states, so all can be run. Products get next to no testing, so that a false claim is left to the solver.
func TestProofsOfEquivalenceAgreeWithAllStates(t *testing.T) {
	testenv.Need(t, "z3")
	const small = "-1 <= n and n <= 5 and -2 <= x and x <= 2 and -1 <= s and s <= 1"
	type tally struct{ equivalent, proved bool }
	seen := map[tally]int{}
	for k := range uint64(testenv.Cases(1, 50)) {
		src, d := gen.Seeded(18, k), ast.Imp.Dialect()
		for _, choice := range ast.Imp.Choices() {
			d, _ = d.Set(choice.Name + "=" + gen.Pick(src, choice.Values[0], choice.Values[0], choice.Values[1]))
		}
		a, b := randomLoops(src)
		pair := pairOf(t, d, small, a, b)
		pair.IgnoreErrorState = src.Chance(30)
		comparer := testenv.Must(NewComparer(pair, [2]string{"a", "b"}, Options{Seed: k, Cases: 2, Bound: 8, Timeout: 4 * time.Second}))(t)
		searching, cancel := context.WithTimeout(t.Context(), 2*time.Second)
		related := comparer.relate(t.Context(), searching)
		cancel()
		unrolled, _ := comparer.unroll(t.Context(), comparer.oracle.Part(4), comparer.Bound)
		comparer.oracle.Solver.Close()
		verdict := fromAllStates(t, pair)
		if (related.Proved || unrolled.Proved) && verdict != reports.Passed {
			t.Errorf("under %s, proved by a relation (%t) or by unrolling (%t), but %s:\n%s\n%s", d, related.Proved, unrolled.Proved, verdict, a, b)
		}
		seen[tally{verdict == reports.Passed, related.Proved}]++
	}
	if t.Logf("%+v", seen); testenv.Thorough() && (seen[tally{true, true}] < 5 || seen[tally{false, false}] < 5) {
		t.Errorf("the pairs are too one-sided to show anything: %+v", seen)
	}
}

// fromAllStates runs a pair from each state that the assumption admits, with i and t unset or 0.
func fromAllStates(t *testing.T, pair vc.Pair) reports.Verdict {
	settings := campaign.Settings{Jobs: 1}
	for i := range 7 * 5 * 3 {
		state := testenv.Must(value.ParseState(fmt.Sprintf("n=%d,x=%d,s=%d", i%7-1, i/7%5-2, i/35-1)))(t)
		settings.Only = append(settings.Only, reports.Counterexample{State: reports.StateOf(state)})
	}
	comparison := equiv.Comparison{Observe: pair.Observe, IgnoreErrorState: pair.IgnoreErrorState, Fuel: 600}
	checker := testenv.Must(equiv.Programs(equiv.Side{Name: "a", Program: pair.A}, equiv.Side{Name: "b", Program: pair.B}, comparison))(t)
	return testenv.Must(campaign.Run(t.Context(), settings, checker))(t).Verdict
}

// randomLoops returns a loop, and what an optimiser might make of it. Half the time, that has a slip which shows late or seldom.
func randomLoops(src *gen.Source) (a, b string) {
	term := func() string { return gen.Pick(src, "s", "x", "i", "n", "2", "i * 2", "i % 2", "6 / (i - x)", "x / 2") }
	assign := func() string {
		return fmt.Sprintf("%s := %s + %s", gen.Pick(src, "s", "s", "x"), gen.Pick(src, "s", "x"), term())
	}
	work := assign()
	if src.Chance(50) {
		work += fmt.Sprintf("; if %s < %s then %s end", term(), term(), assign())
	}
	loop := func(test, body string) string { return "while " + test + " do " + body + " end" }
	step := work + "; i := i + 1"
	a = "s := s + x; i := 0; " + loop("i < n", step)
	b = "s := x + s; i := 0; " + gen.Pick(src,
		loop("n > i", step),
		"if i < n then "+step+"; "+loop("i < n", step)+" end",
		loop("i < n", step+"; if i < n then "+step+" end"),
		loop("i < n and i < 2", step)+"; "+loop("i < n", step),
		loop("i < n", "t := i + 2; "+loop("i < n and i < t", step)))
	if src.Chance(50) {
		slip := gen.Pick(src,
			[2]string{"i := i + 1", "i := i + 1; if i = 5 and x = 1 then s := s + 1 end"},
			[2]string{"i := i + 1", "i := i + 1; t := 1 / (i + x - 7)"},
			[2]string{"i := i + 1", "if i <> 4 then i := i + 1 end"},
			[2]string{"i := 0;", "i := 0; while n = 5 and x = 2 do skip end;"},
			[2]string{"i < n", "i <> n"},
			[2]string{"i < n", "i < n and i < 4"})
		b = strings.Replace(b, slip[0], slip[1], 1)
	}
	return a, b
}
