package hoare_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/hoare"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// row is a triple with its expected summary. Its settings are choices, and the word total.
type row struct{ settings, text, want string }

func (r row) parse(t *testing.T) (*ast.Triple, hoare.Options) {
	t.Helper()
	choices, total := strings.CutPrefix(r.settings, "total")
	d, err := ast.Imp.Dialect().Set(strings.Fields(choices)...)
	if err != nil {
		t.Fatal(err)
	}
	file, text := "triple.imp", r.text
	if strings.HasSuffix(text, ".c") {
		data, err := os.ReadFile(filepath.FromSlash(text))
		if err != nil {
			t.Fatal(err)
		}
		file, text = text, string(data)
	}
	triple, err := syntax.Parser{Dialect: d}.ParseTriple(file, text)
	if err != nil {
		t.Fatal(err)
	}
	return triple, hoare.Options{Total: total, Seed: 1, Cases: 300, Fuel: 50_000}
}

func (r row) check(t *testing.T, report *reports.Report, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	got := string(report.Verdict) + " " + string(report.Cause)
	if report.Verdict == reports.Refuted {
		got = report.Failed + " " + report.State.Values().String() + " " + report.Choices
	}
	if got = strings.TrimSpace(got); got != r.want {
		t.Errorf("%s %s\ngot  %s\nwant %s\n%s", r.settings, r.text, got, r.want, report.Reason)
	}
}

func TestTesting(t *testing.T) {
	for _, r := range []row{
		{"", "{ a > 0 } b := a + a { b > a }", "passed"},
		{"ints=wrap8", "{ a > 0 } b := a + a { b > a }", "postcondition {a = 64, b = 0}"},
		{"ints=wrap32", "{ true } b := a * a { b >= 0 }", "postcondition {a = 46341, b = 0}"},
		{"ints=wrap8", "{ a < 0 } b := -a { b > 0 }", "postcondition {a = -128, b = 0}"},
		{"ints=wrap8", "{ true } a := unknown(); assume a < 0 { -a > 0 }", "postcondition {a = 0} -128"},
		{"", "{ x² > 0 } x := 0 { x² > 0 }", "postcondition {x = 1}"},
		{"", "{ true } a := a % 3 { a >= 0 }", "postcondition {a = -1}"},
		{"division=euclid", "{ true } a := a % 3 { a >= 0 }", "passed"},
		{"", "{ true } if a <> 0 and 9 / a > 1 then skip end { true }", "passed"},
		{"logic=strict", "{ true } if a <> 0 and 9 / a > 1 then skip end { true }", "error {a = 0}"},
		{"logic=strict", "{ true } skip { a <> 0 ==> a / a = 1 }", "passed"},
		{"unset=error", "{ true } b := a { b = a }", "passed"},
		{"", "{ 1 / a = 1 } skip { a = 1 }", "passed"},
		{"", "{ true } assert a < 7; a := 0 { true }", "assertion {a = 7}"},

		// Conditions that chance would not meet.
		{"", "{ b = 3 * a + 5 and a = 70001 } skip { false }", "postcondition {a = 70001, b = 210008}"},
		{"", "{ a + b = 9000 and a - b = 422 } skip { false }", "postcondition {a = 4711, b = 4289}"},
		{"", "{ a * a = 1522756 and a > 0 } skip { false }", "postcondition {a = 1234}"},
		{"", "{ a % 9973 = 4000 and b / 9973 = 7 } skip { false }", "postcondition {a = 4000, b = 69811}"},
		{"", "{ true } b := 7 * a; assume b - 5 = 6995 { false }", "postcondition {a = 1000, b = 0}"},
		{"", "{ true } if 3 * a = 3003 + 3000 then b := 1 / 0 end { true }", "error {a = 2001, b = 0}"},
		{"", "{ a < b and b < a } skip { false }", "inconclusive precondition-never-met"},
		{"", "{ true } assume false { false }", "inconclusive precondition-never-met"},

		// Loops.
		{"", "{ i = 0 } while i < 9 invariant i < 5 do i := i + 1 end { true }", "invariant {i = 0}"},
		{"total", "{ i = 0 } while i < 9 variant 5 - i do i := i + 1 end { true }", "variant {i = 0}"},
		{"total", "{ i = 0 } while i < 9 variant 9 do i := i + 1 end { true }", "variant {i = 0}"},
		{"", "{ true } while a = 5 do skip end { a <> 5 }", "passed"},
		{"total", "{ true } while a = 5 do skip end { true }", "termination {a = 5}"},
		{"total", "{ true } while a <> 0 do a := a - 1 end { true }", "termination {a = -1}"},
		{"", "{ a > 0 } while a > 0 do a := a + a / a end { false }", "inconclusive runs-undecided"},
		{"total", "{ a < 3 } while a > 1 do a := a * 2 end { true }", "inconclusive runs-undecided"},
		{"total", "{ true } while unknown() do skip end { true }", "passed"},
		{"", "function f(k) = f(k + 1)\n{ true } skip { f(a) = 0 }", "inconclusive runs-undecided"},

		{"", "testdata/invalid/long_count.c", "assertion {c = 0} 1:3000,0"},
		{"", "testdata/invalid/streak.c", "assertion {c = 0} 1:74,0"},
		{"", "testdata/invalid/late_divisor.c", "error {i = 0, n = 251, s = 0}"},
		{"", "testdata/invalid/needle.c", "assertion {i = 0, x = 50123, y = 49877, z = 150376}"},
		{"", "testdata/invalid/narrow_choice.c", "assertion {i = 0, total = 0, v = 0} 5001,5008,5015,5022,5029"},
	} {
		if strings.HasPrefix(r.text, "testdata/") && !testenv.Thorough() {
			continue // each fails only after a long run
		}
		triple, options := r.parse(t)
		report, err := hoare.Test(t.Context(), triple, options)
		r.check(t, report, err)
	}
}

func TestStatesAreCountedOnce(t *testing.T) {
	triple, options := row{text: "{ a >= 10 and a < 13 } b := a { b > 0 }"}.parse(t)
	if report, err := hoare.Test(t.Context(), triple, options); err != nil || *report.Met != 3 {
		t.Errorf("got %+v, %v; want 3 states to meet the precondition", report, err)
	}
}

func TestMalformedInputIsAnError(t *testing.T) {
	triple, _ := row{text: "{ true } skip { true }"}.parse(t)
	illTyped := *triple
	illTyped.Post = &ast.Call{Name: "missing"}
	for _, bad := range []*ast.Triple{nil, {}, &illTyped} {
		if _, err := hoare.Test(t.Context(), bad, hoare.Options{}); err == nil {
			t.Errorf("%+v was accepted", bad)
		}
	}
	if _, err := hoare.Prove(t.Context(), triple, hoare.Options{Solver: "oracle"}); err == nil || !strings.Contains(err.Error(), "z3 and cvc5") {
		t.Errorf("an unknown solver gave %v", err)
	}
}

func TestWeakestPreconditionRefusesWhatItCannotWrite(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("a := a * a; ", 40):                                          "too large",
		strings.Repeat("while a > 0 do ", 30) + "skip" + strings.Repeat(" end", 30): "too large",
		"a := unknown()":           "quantifier",
		"c[0] := 1; a := first(c)": "changed array",
	} {
		triple, _ := row{text: "function first(b) = b[0] { true } " + text + " { a > 0 }"}.parse(t)
		if _, err := hoare.WeakestPrecondition(triple, 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s gave %v, want an error with %q", text, err, want)
		}
	}
}
