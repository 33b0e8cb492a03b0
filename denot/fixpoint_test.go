package denot

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func TestBottomAtTheEndOfARunIsNoLimit(t *testing.T) {
	p := semtest.Parse(t, "impe", "try while false do skip end catch e then skip end")
	got, defined := apply(p, value.State{}, eval.Options{}, standIn{of: p.Body.(*ast.Try).Body})
	if defined || got.String() != "error stuck(⊥)" {
		t.Errorf("got %s", got)
	}
}

func TestAFarApproximantCostsOnlyWhatTheRunUnfolds(t *testing.T) {
	for _, c := range []struct{ dialect, source, want string }{
		{"imp", "while x < 3 do x := x + 1 end", "{x = 3}"},
		{"ml", "let rec f n = if n < 3 then f (n + 1) else n in f 0", "3"},
	} {
		p := semtest.Parse(t, c.dialect, c.source)
		allocations := testing.AllocsPerRun(1, func() {
			if got, _ := (Fixpoint{p, p.Body}).Approximant(1_000_000, value.State{}, eval.Options{}); got.String() != c.want {
				t.Errorf("%s gives %s", c.source, got)
			}
		})
		if allocations > 1000 {
			t.Errorf("%s takes %v allocations", c.source, allocations)
		}
	}
}
