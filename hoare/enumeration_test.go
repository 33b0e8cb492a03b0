package hoare_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/hoare"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// Every random triple starts with this, which allows just the states of smallStates.
const smallPrecondition = "i = 0 and 0 <= x <= 2 and -1 <= y <= 1 and len(a) <= 2 and (forall k :: 0 <= k < len(a) ==> -1 <= a[k] <= 1)"

func smallStates() (states []value.State) {
	small := func(n int) value.Int { return value.NewInt(int64(n%3 - 1)) }
	for length, arrays := range []int{1, 3, 9} {
		for n := range 9 * arrays {
			states = append(states, value.NewState(value.Binding{Name: "x", Value: value.Of(value.NewInt(int64(n % 3)))}, value.Binding{Name: "y", Value: value.Of(small(n / 3))},
				value.Binding{Name: "a", Value: value.Array([]value.Int{small(n / 9), small(n / 27)}[:length])}))
		}
	}
	return states
}

// expand rewrites each <name> of a text by one of its forms.
func expand(src *gen.Source, text string) string {
	forms := map[string][]string{
		"index":   {"0", "x", "len(a) - 1", "x - 1", "x / 2"},
		"number":  {"x", "y", "0", "1", "y + 1", "-y", "len(a)", "a[<index>]", "abs(y)", "x * y", "2 ^ x", "x!"},
		"earlier": {"<number>", "<number>", "old(y)", "old(a[<index>])"},
		"op":      {"=", "<>", "<", "<=", ">="},
		"and":     {"and", "or", "==>", "<==>"},
		"statement": {"y := <number>", "if x < len(a) then a[x] := <number> end", "x, y := <number>, x", "if <number> <op> <number> then <statement> end",
			"if len(a) > 0 then a[0], a[<index>] := <number>, a[0] end", "if x < len(a) then y, a[x] := a[x], y end"},
		"element": {"a[k] <op> <earlier>", "a[k] <op> old(a[k])", "a[k] <op> old(a[len(a) - 1 - k])", "a[k] <op> k", "a[k + 1] <op> a[k]", "1 / a[k] <op> y",
			"(exists j :: 0 <= j < len(a) and a[k] <op> old(a[j]))"},
		"limit":      {"len(a)", "len(a)", "len(a) - 1", "len(a) + 1", "x"},
		"quantified": {"(forall k :: 0 <= k < <limit> ==> <element>)", "(exists k :: 0 <= k < <limit> and <element>)", "(forall j, k :: 0 <= j < k < <limit> ==> a[j] <op> a[k])"},
		"assertion": {"<quantified>", "not <quantified>", "(<quantified> <and> <number> <op> <earlier>)", "(<number> <op> <earlier> <and> <quantified>)",
			"(<quantified> <and> <quantified>)", "<number> <op> <earlier>"},
		"iteration": {"a[i] := <number>", "a[i] := a[i] + 1", "a[i] := i", "y := max(y, a[i])", "if a[i] <op> y then a[i] := y end", "if i > 0 then a[i] := a[i - 1] end"},
	}
	for changed := true; changed; {
		changed = false
		for _, name := range []string{"assertion", "quantified", "element", "statement", "iteration", "earlier", "number", "limit", "index", "op", "and"} {
			for hole := "<" + name + ">"; strings.Contains(text, hole); changed = true {
				text = strings.Replace(text, hole, gen.Pick(src, forms[name]...), 1)
			}
		}
	}
	return text
}

// randomTriple returns one of a shape: straight, decorated, a loop with a quantified invariant, or a decorated loop.
func randomTriple(src *gen.Source, shape int) string {
	if shape == 0 {
		return expand(src, "{ "+smallPrecondition+" } <statement>; <statement> { <assertion> }")
	}
	if known := expand(src, "<assertion>"); shape == 1 {
		step := gen.Pick(src, "{ <assertion> ==> KNOWN } skip", "<statement>", "if <number> <op> 1 then { KNOWN } i := 1 { KNOWN } else <statement> end",
			"if y > 0 then <statement> else skip; { KNOWN } <statement> end", "while i < 1 do { KNOWN } <statement>; i := 1 { KNOWN } end")
		text := fmt.Sprintf("{ %s } <statement>; { KNOWN } %s { %s }", smallPrecondition, step, gen.Pick(src, "KNOWN", "KNOWN", "<assertion> ==> KNOWN", "<assertion>"))
		return expand(src, strings.ReplaceAll(text, "KNOWN", known))
	}
	sofar := expand(src, gen.Pick(src, "(forall k :: 0 <= k < LIMIT ==> <element>)", "(LIMIT > 0 ==> exists k :: 0 <= k < LIMIT and <element>)"))
	invariant := "0 <= i <= len(a) and 0 <= x <= 2 and (forall k :: i <= k < len(a) ==> a[k] = old(a[k])) and " + strings.ReplaceAll(sofar, "LIMIT", "i")
	loop := "while i < len(a) invariant " + invariant + " do <iteration>; i := i + 1 end"
	if shape == 3 {
		loop = "while i < len(a) do { i < len(a) and " + invariant + " } <iteration>; i := i + 1 { " + invariant + " } end"
	}
	return expand(src, "{ "+smallPrecondition+" } "+loop+" { "+strings.ReplaceAll(sofar, "LIMIT", "<limit>")+" }")
}

// failingStates counts up to a limit, which it also gives if some run says nothing.
func (r row) failingStates(t *testing.T, states []value.State, limit int) (failing int) {
	t.Helper()
	triple, options := r.parse(t)
	runner := tester.NewRunner(triple, options.Total)
	for i := 0; i < len(states) && failing < limit; i++ {
		switch runner.Try(tester.Input{State: states[i]}, 100, tester.Hooks{}).Ending {
		case tester.Refuting:
			failing++
		case tester.RuledOut, tester.Undecided:
			return limit
		}
	}
	return failing
}

// Half the cases draw triples until one is valid, and half take the one that fails in the fewest
// states. Prove gets a single test case, so it is the solver that has to tell which is which.
func TestProverAgreesWithAllSmallStates(t *testing.T) {
	testenv.Slow(t)
	testenv.Need(t, "z3")
	const cases = 40
	states, verdicts := smallStates(), map[reports.Verdict]int{}
	for k := range cases {
		src, shape, wantsValid := gen.Seeded(18, uint64(k)), k/2%4, k%2 == 0
		settings := gen.Pick(src, "", "", "total", "logic=strict", "division=floor", "ints=wrap8")
		chosen, fewest := row{}, len(states)
		for tries := 0; chosen.text == "" || !wantsValid && tries < 12; tries++ {
			r := row{settings: settings, text: randomTriple(src, shape)}
			if wantsValid && r.failingStates(t, states, 1) == 0 {
				chosen, fewest = r, 0
			} else if !wantsValid {
				if failing := r.failingStates(t, states, fewest); 0 < failing && failing < fewest {
					chosen, fewest = r, failing
				}
			}
		}
		triple, options := chosen.parse(t)
		options.Cases, options.Timeout, options.Outline = 1, ampleTime, shape == 2
		if k%5 == 4 {
			testenv.Need(t, "cvc5")
			options.Solver = "cvc5"
		}
		report := testenv.Must(hoare.Prove(t.Context(), triple, options))(t)
		if verdicts[report.Verdict]++; options.Outline {
			chosen.readBack(t, report, options.Solver)
		}
		// Only a valid triple may be left open, for an annotation that is true but not enough.
		isOpen := report.Verdict == reports.Inconclusive && shape > 0 && report.State != nil
		if (report.Verdict == reports.Refuted) != (fewest > 0) || fewest == 0 && report.Verdict != reports.Proved && !isOpen {
			t.Errorf("%d states fail, but the verdict is %s %s:\n%s %s", fewest, report.Verdict, report.Reason, settings, chosen.text)
		}
	}
	if t.Log(verdicts); verdicts[reports.Proved] < cases/4 || verdicts[reports.Refuted] < cases/4 {
		t.Errorf("the triples are too one-sided to show anything: %v", verdicts)
	}
}
