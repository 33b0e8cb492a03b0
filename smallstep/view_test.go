package smallstep_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim/termview"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// asProgram closes a view: it declares the exceptions, makes the locations and fills them.
func asProgram(v termview.View) ast.Expr {
	e := v.Term
	for _, l := range v.Store {
		e = &ast.Then{First: &ast.Binary{Op: ast.SetRef, Left: &ast.Var{Name: l.Name}, Right: l.Content}, Second: e}
	}
	for _, l := range v.Store { // a match, unlike a let, is strict under call=name
		arm := ast.Arm{Pattern: &ast.Pattern{Name: l.Name}, Body: e}
		e = &ast.Match{Subject: &ast.Unary{Op: ast.NewRef, Operand: &ast.Unit{}}, Arms: []ast.Arm{arm}}
	}
	for _, name := range v.Exceptions {
		e = &ast.LetException{Name: name, Body: e}
	}
	return e
}

// Delaying substitution must not show: the term with it carried out has to mean the rest of the run.
func TestEveryViewMeansTheOutcome(t *testing.T) {
	var substituting []ast.Dialect
	for _, d := range feature.Dialects(ast.ML.Dialect()) {
		if d.Scope == ast.Static {
			substituting = append(substituting, d)
		}
	}
	views := 0
	for c := range semtest.Random(substituting, 500) {
		want := smallstep.Run(c.Program, c.State, eval.Options{Fuel: 50})
		if !want.Ended() {
			continue
		}
		for config := termview.Start(c.Program, eval.Options{}); !config.Final(); config.Step() {
			view, ok := config.View(2000)
			if !ok {
				break
			}
			// No term of ml raises the error type, which no handler catches.
			if view.Wrong {
				if want.Error != "type" {
					t.Fatalf("%s\ngives %s, but goes wrong on the way", semtest.Describe(c), want)
				}
				break
			}
			views++
			got := bigstep.Run(c.Program.With(asProgram(view)), value.State{}, eval.Options{})
			if got.Error, _, _ = strings.Cut(got.Error, "#"); !got.Equal(want) {
				t.Fatalf("%s\ngives %s, but steps to\n%s\nwhich gives %s", semtest.Describe(c), want, syntax.PrintLine(ast.ML, view.Term), got)
			}
		}
	}
	if views < 2000 {
		t.Errorf("only %d views were checked", views)
	}
}

func TestViewReportsAValueTooLargeToWriteOut(t *testing.T) {
	p := semtest.Parse(t, "ml untyped", "let rec f n x = if n = 0 then x else f (n - 1) (x, x) in f 60 1")
	config := termview.Start(p, eval.Options{})
	for !config.Final() {
		config.Step()
	}
	if _, ok := config.View(10_000); ok {
		t.Error("a value of 2^60 nodes has a view")
	}
}
