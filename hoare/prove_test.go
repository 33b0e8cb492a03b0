package hoare_test

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/hoare"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// Tests must not depend on how busy the machine is.
const ampleTime = 5 * time.Minute

func (r row) prove(t *testing.T, solver string, outline bool) *reports.Report {
	t.Helper()
	triple, options := r.parse(t)
	options.Solver, options.Timeout, options.Outline = solver, ampleTime, outline
	options.Cases = testenv.Cases(60, options.Cases)
	if strings.HasPrefix(r.text, "testdata/") {
		options.Fuel = 0 // the default: invariants come from runs, and one of these has a loop after a million iterations
	}
	report, err := hoare.Prove(t.Context(), triple, options)
	r.check(t, report, err)
	return report
}

func TestProving(t *testing.T) {
	const (
		sum  = "function sum(k) = if k <= 0 then 0 else k + sum(k - 1)\n"
		even = "function even(k) = if k = 0 then true else odd(k - 1)\nfunction odd(k) = if k = 0 then false else even(k - 1)\n"
		gcd  = "function gcd(a, b) = if b = 0 then a else gcd(b, a % b)\n"
		ack  = "function ack(m, n) = if m <= 0 then n + 1 else if n <= 0 then ack(m - 1, 1) else ack(m - 1, ack(m, n - 1))\n"
	)
	rows := []row{
		{"", "{ a < 0 } b := a / 2 { 2 * b >= a }", "proved"},
		{"division=floor", "{ a < 0 } b := a / 2 { 2 * b >= a }", "postcondition {a = -1, b = 0}"},
		{"ints=wrap8", "{ a < 0 } b := -a { b > 0 }", "postcondition {a = -128, b = 0}"},
		{"ints=wrap16", "{ true } b := a - a + a { b = a }", "proved"},
		{"", "{ true } b := 1 / (a % 9001 + a / 9001 - 8000 + 2 * (a % 2) * 99999) { a > 9000 or a <= 9000 }", "error {a = 8000, b = 0}"},
		{"", "{ a < b and b < a } skip { false }", "inconclusive precondition-contradictory"},
		{"", "{ true } assume a > 0; assume a < 0; assert false { true }", "inconclusive precondition-contradictory"},

		{"", "{ i = 0 and n >= 0 } while i < n invariant i <= n do i := i + 1 end { i = n }", "proved"},
		{"", "{ i = 0 and n >= 0 } while i < n invariant i >= 0 do i := i + 1 end { i = n }", "inconclusive invariant-too-weak"},
		{"", "{ i = 0 } while i < n invariant i <> 7 do i := i + 2 end { true }", "inconclusive invariant-not-preserved"},
		{"", "{ x = 0 and y = 0 } while unknown() do if k > 0 then y := y + 1 else y := y - 1 end; x := x + y end { k <= 0 or x > -7 }", "proved"},
		{"total", "{ i >= 0 } while i <> 0 do i := i - 1 end { i = 0 }", "proved"},
		{"total", "{ true } while a > 0 do a := a + b; b := b - 1 end { a <= 0 }", "proved"},
		{"total", "{ true } while a > 0 do if b > 0 then b := b - 1 else a := a - 1; b := unknown() end end { true }", "proved"},
		{"total ints=wrap8", "{ true } while i < n do i := i + 1 end { i >= n }", "proved"},
		{"total", "{ true } while unknown() do skip end { true }", "inconclusive no-variant-found"},

		{"total", sum + "{ n >= 0 } i := 0; s := 0; while i < n do i := i + 1; s := s + i end { s = sum(n) }", "proved"},
		{"", sum + "{ n = 6 } skip { sum(n) = 21 and sum(100) = 5050 }", "proved"},
		{"", even + "{ n >= 0 and even(n) } n := n + 2 { even(n) }", "proved"},
		{"", even + "{ true } skip { even(n) = even(n) }", "inconclusive call-outside-domain"},
		{"", gcd + "{ b > 0 and a > 0 } r := a % b { gcd(b, r) = gcd(a, b) }", "proved"},
		{"", ack + "{ m = 0 } skip { ack(m, n) > n }", "proved"},
		{"", "function bad(k) = bad(k) + 1\n{ true } skip { a > 0 or a <= 0 or bad(a) = 0 }", "inconclusive function-may-not-terminate"},
	}
	solvers := []string{"z3"}
	if testenv.Thorough() {
		solvers = append(solvers, "cvc5")
	}
	for _, solver := range solvers {
		t.Run(solver, func(t *testing.T) {
			testenv.Need(t, solver)
			for i, r := range rows {
				t.Run(fmt.Sprint(i), func(t *testing.T) {
					if proof := r.prove(t, solver, testenv.Thorough()); testenv.Thorough() && solver == "z3" {
						r.readBack(t, proof, solver)
					}
				})
			}
		})
	}
}

// readBack proves the outline of a proof, as a decorated program.
func (r row) readBack(t *testing.T, proof *reports.Report, solver string) {
	t.Helper()
	if proof.Verdict != reports.Proved {
		return
	}
	triple, options := row{settings: r.settings, text: proof.Outline}.parse(t)
	options.Solver, options.Timeout, options.Cases = solver, ampleTime, 10
	if again := testenv.Must(hoare.Prove(t.Context(), triple, options))(t); again.Verdict != reports.Proved {
		t.Errorf("this outline is %s: %s\n%s", again.Verdict, again.Reason, proof.Outline)
	}
	if notes := strings.Join(proof.Properties[0].Notes, "; "); strings.Contains(notes, "adds no assertions") && !strings.Contains(r.text, "do {") {
		t.Errorf("%s:\n%s", notes, proof.Outline)
	}
}

func TestCourseExercises(t *testing.T) {
	testenv.Need(t, "z3")
	for i, file := range testenv.Must(txtar.ParseFile("testdata/proofs.txtar"))(t).Files {
		words := strings.Fields(file.Name)
		t.Run(words[0], func(t *testing.T) {
			if !slices.Contains([]string{"partition", "decorated-swap", "decorated-branch"}, words[0]) {
				testenv.Slow(t)
			}
			r := row{strings.Join(words[2:], " "), string(file.Data), words[1]}
			triple, options := r.parse(t)
			options.Timeout, options.Outline, options.Cases, options.Solver = time.Minute, true, 50, "z3"
			if r.want == string(reports.LemmaNeeded) {
				options.Timeout = 10 * time.Second // of which it spends a part in vain
			} else if testenv.Thorough() && i%4 == 2 {
				options.Solver = filepath.Base(testenv.Need(t, "cvc5"))
			}
			report := testenv.Must(hoare.Prove(t.Context(), triple, options))(t)
			if got := cmp.Or(string(report.Cause), string(report.Verdict)); got != r.want {
				t.Errorf("with %s, got %s, want %s: %s", options.Solver, got, r.want, report.Reason)
			}
			r.readBack(t, report, options.Solver)
		})
	}
}

func TestManyIfsInARow(t *testing.T) {
	testenv.Need(t, "z3")
	var program strings.Builder
	for i := range 40 {
		fmt.Fprintf(&program, "if c%d > 0 then s := s + 1 else s := s + 2 end;\n", i)
	}
	r := row{"", "{ s = 0 }" + program.String() + "{ s >= 40 and s <= 80 }", "proved"}
	r.prove(t, "z3", false)
	t.Run("outline", func(t *testing.T) {
		testenv.Slow(t)
		if outline := r.prove(t, "z3", true).Outline; len(outline) > 200_000 || !strings.Contains(outline, "function A1(") {
			t.Errorf("the outline has %d bytes, and starts %.100q", len(outline), outline)
		}
	})
}

// What is inferred, written back into the program, proves it again.
func TestInferredInvariantsAreSource(t *testing.T) {
	testenv.Need(t, "z3")
	files, _ := filepath.Glob("testdata/valid/*.c")
	if !testenv.Thorough() {
		files = []string{"testdata/valid/parity.c", "testdata/valid/up_down.c"}
	}
	for _, file := range files {
		r := row{"", file, "proved"}
		triple, _ := r.parse(t)
		loops := assertion.Find[*ast.While](triple.Program.Body)
		for i, inferred := range r.prove(t, "z3", false).Inferred {
			parsed, _ := row{text: "{ " + inferred.Invariant + " } skip { true }"}.parse(t)
			loops[i].Invariant = parsed.Pre
		}
		if report := (row{"", syntax.PrintTriple(triple), "proved"}).prove(t, "z3", false); report.Inferred != nil {
			t.Errorf("%s still needed %v", file, report.Inferred)
		}
	}
}

func TestOutline(t *testing.T) {
	testenv.Need(t, "z3")
	got := row{"total", "{ n >= 0 } i := 0; while i < n invariant i <= n variant n - i do i := i + 1 end { i = n }", "proved"}.prove(t, "z3", true).Outline
	want := `{ n >= 0 }
{ 0 <= n and n >= 0 }
i := 0;
{ i <= n and n >= 0 }
while i < n variant n - i do
  { i <= n and n >= 0 and i < n }
  { i + 1 <= n and n >= 0 }
  i := i + 1
  { i <= n and n >= 0 }
end
{ i <= n and n >= 0 and i >= n }
{ i = n }`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Prove gets one test case and next to no fuel, so a false triple is left to the solver.
func TestWhatIsProvedIsNeverRefuted(t *testing.T) {
	testenv.Need(t, "z3")
	verdicts := map[reports.Verdict]int{}
	for k := range testenv.Cases(20, 100) {
		src, d := gen.Seeded(5, uint64(k)), ast.Imp.Dialect()
		for _, choice := range ast.Imp.Choices() {
			d, _ = d.Set(choice.Name + "=" + gen.Pick(src, choice.Values[:min(len(choice.Values), 3)]...))
		}
		g := gen.New(gen.Config{Dialect: d, Size: 12})
		program := g.Case(src).Program
		names := append(ast.FreeVars(program.Body), "x")
		triple := &ast.Triple{Pre: g.Condition(src, names), Program: program, Post: assertion.Implies(g.Condition(src, names), g.Condition(src, names))}
		options := hoare.Options{Total: src.Chance(50), Cases: 1, Fuel: 2, Bound: 2, Timeout: 2 * time.Second}
		proof, err := hoare.Prove(t.Context(), triple, options)
		if err != nil {
			t.Fatal(err)
		}
		if verdicts[proof.Verdict]++; proof.Verdict != reports.Proved {
			continue
		}
		if test, _ := hoare.Test(t.Context(), triple, hoare.Options{Total: options.Total, Cases: 500, Fuel: 5000}); test.Verdict == reports.Refuted {
			t.Errorf("proved under %s, but %s fails from %v:\n%s", d, test.Failed, test.State, syntax.PrintTriple(triple))
		}
	}
	if t.Log(verdicts); verdicts[reports.Proved] == 0 || verdicts[reports.Refuted] == 0 {
		t.Errorf("the triples are too one-sided to show anything: %v", verdicts)
	}
}
