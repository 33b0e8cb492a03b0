package product

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/internal/syntax/while"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// A product whose guesses hold must end in its goal just if the two programs end alike.
func TestAProductComparesItsPrograms(t *testing.T) {
	seen := map[bool]int{}
	for k := range uint64(testenv.Cases(8, 150)) {
		src, d := gen.Seeded(18, k), ast.Imp.Dialect()
		for _, choice := range ast.Imp.Choices() {
			d, _ = d.Set(choice.Name + "=" + gen.Pick(src, choice.Values[:2]...))
		}
		g := gen.New(gen.Config{Dialect: d, Size: 30})
		c := g.Case(src)
		given := vc.Pair{A: c.Program, B: varied(src, c.Program, g.Case(src).Program), IgnoreErrorState: src.Chance(30)}
		if variables := given.Variables(); src.Chance(50) && len(variables) > 0 {
			given.Observe = []ast.Name{gen.Pick(src, variables...)}
		}
		pair := NewPair(given)
		starts, products := pair.Draw(k), 0
		starts = starts[:min(len(starts), 12)]
		for p := range pair.Products(t.Context(), starts[:len(starts)/2]) {
			runner := tester.NewRunner(p.Triple, false)
			for _, start := range starts {
				want, known := alike(given, pair.Start(start))
				run := runner.Try(tester.Input{State: start}, 100_000, tester.Hooks{})
				if !known || run.Ending == tester.Undecided || run.Ending == tester.Refuting && run.Violated == assertion.Asserted {
					continue
				}
				if seen[want]++; want && run.Ending != tester.Held || !want && run.Violated != assertion.Postcondition {
					t.Fatalf("under %s from %s, that they are alike is %t:\n%s\n\n%s\n\nbut %q in\n%s",
						d, start, want, syntax.Print(given.A), syntax.Print(given.B), run.Message, syntax.PrintTriple(p.Triple))
				}
			}
			if products++; products == 3 {
				break
			}
		}
	}
	if t.Log(seen); min(seen[true], seen[false]) < max(seen[true], seen[false])/10 {
		t.Errorf("the pairs are too one-sided to show anything: %v", seen)
	}
}

// varied returns another program, or p with some operands swapped, which changes which error comes first, and some loops peeled or unrolled.
func varied(src *gen.Source, p, other *ast.Program) *ast.Program {
	if src.Chance(25) {
		return other
	}
	return p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		if b, ok := n.(*ast.Binary); ok && src.Chance(15) {
			return &ast.Binary{Op: b.Op, Left: b.Right, Right: b.Left}
		}
		if loop, ok := n.(*ast.While); ok {
			twice := &ast.While{Test: loop.Test, Body: ast.Sequence(loop.Body, onlyIf(loop.Test, loop.Body))}
			return gen.Pick[ast.Stmt](src, loop, twice, onlyIf(loop.Test, ast.Sequence(loop.Body, loop)), ast.Sequence(loop, loop))
		}
		return n
	}))
}

func alike(p vc.Pair, start value.State) (same, known bool) {
	var outcomes [2]value.Outcome
	for i, program := range []*ast.Program{p.A, p.B} {
		o := machine.Run(program, start, eval.Options{Fuel: 500, MaxWidth: 1000})
		if o.State = o.State.Only(p.Observes); o.Kind == value.Error && p.IgnoreErrorState {
			o.State = value.State{}
		}
		outcomes[i] = o
	}
	return outcomes[0].Equal(outcomes[1]), outcomes[0].Ended() && outcomes[1].Ended()
}

// In the first iterations of the outer loop, the inner one seems to have a bound, and the branch never to be taken.
func TestLateIterationsAreSeen(t *testing.T) {
	parse := func(body string) *ast.Program {
		return testenv.Must(syntax.Parse(ast.Imp.Dialect(), "test", "i := 0; while i < n do "+body+"; i := i + 1 end"))(t)
	}
	const inner = "j := 0; while j < i do s := s + 1; j := j + 1 end"
	for a, b := range map[string]string{inner: "s := s + i", "if i > 20 then " + inner + " end": inner} {
		pair := NewPair(vc.Pair{A: parse(a), B: parse(b), Observe: []ast.Name{"i"}})
		for p := range pair.Products(t.Context(), pair.Draw(1)) {
			start := testenv.Must(value.ParseState("n=30"))(t)
			if run := tester.NewRunner(p.Triple, false).Try(tester.Input{State: start}, 10_000, tester.Hooks{}); run.Ending != tester.Held {
				t.Errorf("%s in\n%s", run.Message, syntax.PrintTriple(p.Triple))
			}
			break
		}
	}
}

func TestRunsSuggestTheAlignment(t *testing.T) {
	const plain = "s := 1; i := 0; while i < n do s := s * 2 % 1009 + i; i := i + 1 end"
	const step = "s := s * 2 % 1009 + i; i := i + 1"
	for other, want := range map[string][][2][2]int{ // for each loop and side, what is peeled and the stride
		"s := 1; i := 0; while n > i do " + step + " end":                                                          {{{0, 1}, {0, 1}}},
		"s := 1; i := 0; if n > 0 then s := 2; i := 1; while i < n do " + step + " end end":                        {{{1, 1}, {0, 1}}},
		"s := 1; i := 0; while i + 1 < n do " + step + "; " + step + " end; if i < n then " + step + " end":        {{{0, 2}, {0, 1}}},
		"s := 1; i := 0; while i < n and i < m do " + step + " end; while i < n do " + step + " end":               {{{0, 1}, {0, 1}}, {{0, 1}, {0, 1}}},
		"j := 0; while j < m do j := j + 1 end; s := 1; i := 0; while i < n do " + step + " end":                   {{{0, 0}, {0, 1}}, {{0, 1}, {0, 1}}},
		"s := 1; i := 0; while i < n do j := 0; while j < m * m + 9 and i < n do j := j + 1; " + step + " end end": {{{0, 0}, {0, 1}}, {{0, 1}, {0, 1}}},
	} {
		parse := func(text string) *ast.Program { return testenv.Must(syntax.Parse(ast.Imp.Dialect(), "test", text))(t) }
		pair := NewPair(vc.Pair{A: parse(plain), B: parse(other), Observe: []ast.Name{"s"}})
		for p := range pair.Products(t.Context(), pair.Draw(1)) {
			var got [][2][2]int
			for _, loop := range p.Loops {
				a, b := loop.Parts[0], loop.Parts[1]
				got = append(got, [2][2]int{{a.Peeled, a.Stride}, {b.Peeled, b.Stride}})
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s: got %v, want %v", other, got, want)
			}
			break
		}
	}
}

// A product's own logic short-circuits, but its precondition must admit just the states that the assumption does.
func TestAnAssumptionKeepsItsLogic(t *testing.T) {
	for _, logic := range []string{"logic=short", "logic=strict"} {
		d := testenv.Must(ast.Imp.Dialect().Set(logic))(t)
		program := testenv.Must(syntax.Parse(d, "test", "s := n"))(t)
		for _, text := range []string{"n = 0 or 2 / n > 0", "not (n > 0 and n! > 1)", "n < 2 and (n < 0 or 2 ^ n > 1)", "n = 0 or n / 2 > 0"} {
			assumed := assertion.Assumption{Test: testenv.Must(while.ParseAssertion(d, text, nil))(t).Pre}
			pair := NewPair(vc.Pair{A: program, B: program, Assume: assumed})
			for n := int64(-2); n <= 2; n++ {
				state := value.State{}.With("n", value.Of(value.NewInt(n)))
				if want := tester.NewCondition(d, assumed).Holds(state); tester.NewCondition(pair.dialect, pair.assumed).Holds(state) != want {
					t.Errorf("under %s, that %s holds in %s is %t, but not in the product", logic, text, state, want)
				}
			}
		}
	}
}
