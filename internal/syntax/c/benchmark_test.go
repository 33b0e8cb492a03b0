package c_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func mustTranslate(t *testing.T, text string) *ast.Program {
	t.Helper()
	triple, err := c.ParseBenchmark(ast.Dialect{}, text)
	if err == nil {
		err = static.CheckTriple(triple)
	}
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return triple.Program
}

func TestBenchmarkTranslation(t *testing.T) {
	for _, row := range [][2]string{
		{inMain("int a, b = 010; ((a = b)); ++a; b--; a *= 2L; a = b = +3;"), "b := 8; a := b; a := a + 1; b := b - 1; a := a * 2; b := 3; a := b"},
		{inMain("int x; assume(x); x = x < 1; assert(!x == (x && 2));"),
			"assume x <> 0; x := if x < 1 then 1 else 0; assert (if not x <> 0 then 1 else 0) = (if x <> 0 and true then 1 else 0)"},
		{inMain("int x = 1; { int x = 2; x++; } { int x; x++; } x++;"), "x := 1; x_2 := 2; x_2 := x_2 + 1; x_3 := x_3 + 1; x := x + 1"},
		{inMain("{ int i = 1; } { int i = 2; } { int i; i++; } int i_2 = 0;"), "i := 1; i := 2; i_3 := i_3 + 1; i_2 := 0"},
		{inMain("while (unknown1()) { int t; t = __VERIFIER_nondet_int(); }"), "while unknown() do t := unknown(); t := unknown() end"},
		{inMain("int x; if (x > 0) return 0; sassert(x <= 0); if (x) return 1; else return 2;"),
			"if x > 0 then assume false else skip end; assert x <= 0; if x <> 0 then skip else skip end"},
		{inMain("int x; x + 1; return 1 / x;"), "if 1 / x <> 0 then skip else skip end"},
		{inMain("_Bool b; int n = b; b = 7;"), "b := if b <> 0 then 1 else 0; n := b; b := 1"},
		{`#include <assert.h>
		  #define LIMIT -5
		  #define assume(e) \
		    if (!(e)) exit(0)
		  extern void __VERIFIER_error(void) __attribute__((noreturn));
		  void __VERIFIER_assert(int ok) { if (!ok) { ERROR: fail("}"); } }
		  typedef long wide;
		  wide g; /* /* */
		  int main(void) { __VERIFIER_assume(g > LIMIT); ; __VERIFIER_assert(0); reach_error(); }`,
			"g := 0; assume g > -5; assert false; assert false"},
	} {
		want, err := syntax.Parser{}.ParseTriple("want.imp", "{ true } "+row[1]+" { true }")
		if err != nil {
			t.Fatal(err)
		}
		if got := mustTranslate(t, row[0]); !ast.Equal(got.Body, want.Program.Body) {
			t.Errorf("%s\n got %s\nwant %s", row[0], syntax.PrintLine(ast.Imp, got.Body), row[1])
		}
	}
}

func TestBenchmarkLoopsMeanWhatTheyDoInC(t *testing.T) {
	for body, want := range map[string]string{
		"for (int i = 0, j = 9; i < j; i++, j--) r++;":                                                  "5",
		"int i; for (i = 0; ; i++) { if (i == 4) break; r += 10; } r += i;":                             "44",
		"for (int i = 0; i < 6; i++) { if (i % 2) continue; if (i == 4) continue; r += i + 1; }":        "4",
		"for (int i = 0; i < 3; i++) { while (1) { r++; if (r % 2 == 0) break; r += 10; } r += 100; }":  "336",
		"for (int i = 0; i < 9; i++) { { if (i == 1) continue; if (i == 3) { break; } } r += 10 + i; }": "22",
		"do r++; while (0);": "1",
		"do { r++; if (r < 3) continue; r += 10; } while (r < 2);":         "2",
		"do { r++; break; } while (1 / (r - 1));":                          "1",
		"do { int j = 0; do { r++; j++; } while (j < 3); } while (r < 7);": "9",
		"int broke = 5; while (1) break; r = broke;":                       "5",
	} {
		outcome := bigstep.Run(mustTranslate(t, inMain("int r = 0; "+body)), value.State{}, eval.Options{Fuel: 1000})
		if r, _ := outcome.State.Get("r"); outcome.Kind != value.Normal || r.String() != want {
			t.Errorf("%s: got %s, want r = %s", body, outcome, want)
		}
	}
}

func TestNestedDoLoopsStaySmall(t *testing.T) {
	const depth = 40
	p := mustTranslate(t, inMain("int x; "+strings.Repeat("do ", depth)+"x++;"+strings.Repeat(" while (x < 0);", depth)))
	if size := ast.Size(p.Body); size > 30*depth {
		t.Errorf("%d nodes", size)
	}
}

func TestBenchmarkRefusals(t *testing.T) {
	for _, row := range [][2]string{
		{inMain("‸x = 1;"), "not declared"},
		{inMain("int x, ‸x;"), "already declared"},
		{inMain("‸break;"), "inside a loop"},
		{inMain("‸unsigned int x;"), "unsigned"},
		{inMain("int x = ‸1u;"), "unsigned"},
		{inMain("int x = ‸09;"), "not an integer"},
		{inMain("‸double x;"), "floating-point"},
		{inMain("int x = 1 ‸& 2;"), "beyond the benchmark form"},
		{inMain("int a‸[3];"), "arrays"},
		{inMain("int x; while (x‸-- > 0) {}"), "cannot be part of an expression"},
		{inMain("‸goto end;"), "beyond the benchmark form"},
		{inMain("int x = ‸f();"), "cannot be called"},
		{inMain("int x = ‸assume(1);"), "gives no value"},
		{inMain("‸assume();"), "one argument"},
		{"int ‸f() { return 1; }", "no function but main"},
		{"‸#define TWICE(x) 2 * x", "#define of a number"},
		{"int x;‸", "does not define main"},
	} {
		_, err := c.ParseBenchmark(ast.Dialect{}, strings.Replace(row[0], "‸", "", 1))
		wantFault(t, row[0], err, row[1])
	}
}
