package syntax_test

import (
	"errors"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
)

var whileFamily = []ast.Lang{ast.Imp, ast.ImpE, ast.ProcLang, ast.RefLang, ast.ParLang}

func checkRoundTrip(t *testing.T, p *ast.Program) {
	t.Helper()
	for _, text := range []string{syntax.Print(p), syntax.PrintLine(p.Dialect.Lang, p.Body)} {
		again, err := syntax.Parse(p.Dialect, "printed", text)
		if err != nil {
			t.Fatalf("%v\n%.1000s", err, text)
		}
		if !ast.Equal(p.Body, again.Body) {
			t.Fatalf("%.1000s\nis read back as\n%.1000s", text, syntax.Print(again))
		}
	}
}

func TestGeneratedProgramsRoundTrip(t *testing.T) {
	for _, lang := range whileFamily {
		g := gen.New(gen.Config{Dialect: lang.Dialect()})
		for k := range testenv.Cases(500, 20_000) {
			checkRoundTrip(t, g.Case(gen.Seeded(1, uint64(k))).Program)
			if small, ok := g.Nth(k); ok {
				checkRoundTrip(t, small.Program)
			}
		}
	}
}

func TestScopesRoundTrip(t *testing.T) {
	for _, text := range []string{
		"var x; x := 1",
		"begin var x; x := 1 end",
		"begin x := 1; var y; skip end; skip; skip",
		"while a do begin var x; skip end; skip end",
		"proc f() { skip } in proc f() { f() }; var x; f()",
		"proc call() { skip }; call call()",
	} {
		p := semtest.Parse(t, "proc", text)
		if got := syntax.Print(p); got != text {
			t.Errorf("got %s, want %s", got, text)
		}
		checkRoundTrip(t, p)
	}
}

func checkPlaced(t *testing.T, err error) {
	t.Helper()
	if placed, ok := errors.AsType[*syntax.Error](err); !ok || placed.Pos.Line < 1 || placed.Pos.Column < 1 || placed.Error() == "" {
		t.Fatalf("an error without a place: %v", err)
	}
}

func FuzzParseWhile(f *testing.F) {
	f.Add(uint8(0), "int x; while (x != 0) { if a then x = --3 else begin skip end fi } (* c *)")
	f.Add(uint8(1), "try throw r catch r then x := 1 mod 2 end")
	f.Add(uint8(2), "proc f(a, &b) { var t; b := a } in f(1, x); { var y }")
	f.Add(uint8(3), "var x = 1; let y = ↑ ↓ x; x +:= x++ + ++y")
	f.Add(uint8(4), "par x := 1 with (y := 2) ∥ (skip) end")
	f.Fuzz(func(t *testing.T, lang uint8, text string) {
		p, err := syntax.Parse(whileFamily[int(lang)%len(whileFamily)].Dialect(), "p", text)
		if err != nil {
			checkPlaced(t, err)
			return
		}
		checkRoundTrip(t, p)
	})
}

func FuzzParseTriple(f *testing.F) {
	f.Add("function f(k) = if k then 1 else f(k - 1)\n{{ a ==> b }} while x invariant a variant f(x) do { assert unknown() } { x }")
	f.Fuzz(func(t *testing.T, text string) {
		triple, err := syntax.Parser{}.ParseTriple("p", text)
		if err != nil {
			checkPlaced(t, err)
			return
		}
		printed := syntax.PrintTriple(triple)
		if again, err := (syntax.Parser{}).ParseTriple("p", printed); err != nil || syntax.PrintTriple(again) != printed {
			t.Fatalf("%s does not read back: %v", printed, err)
		}
	})
}
