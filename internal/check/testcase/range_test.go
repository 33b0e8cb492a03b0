package testcase

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

func wantInRange(t *testing.T, c gen.Case) {
	t.Helper()
	for name := range c.State.All() {
		if n := c.State.Int(name); !n.Wrap(c.Program.Dialect.Width).Equal(n) {
			t.Fatalf("%s = %s in %s", name, n, c.Program.Dialect)
		}
	}
}

func narrowCase(x int64) gen.Case {
	return gen.Case{Program: &ast.Program{Dialect: ast.Dialect{Width: 8}, Body: &ast.Assign{Name: "y", Value: &ast.Var{Name: "x"}}},
		State: value.State{}.With("x", value.Of(value.NewInt(x)))}
}

func TestGeneratedStatesAreInRange(t *testing.T) {
	subject := Subject(gen.Config{}, []ast.Dialect{{}, {Width: 8}, {Width: 16}}, shrink.Options{})
	for k := range 1000 {
		wantInRange(t, subject.Generate(gen.Seeded(1, uint64(k)), k))
	}
}

func TestShrunkStatesAreInRange(t *testing.T) {
	for _, x := range []int64{-128, 384} {
		least, _ := shrink.Case(narrowCase(x), shrink.Options{}, func(c gen.Case) bool {
			return c.State.Int("x").Wrap(8).Equal(value.NewInt(-128))
		})
		wantInRange(t, least)
	}
}

func TestAGivenStateIsDescribedAsItIsRun(t *testing.T) {
	var described reports.Counterexample
	if Describe(narrowCase(300), &described); described.State.Values().String() != "{x = 44}" {
		t.Errorf("got %s", described.State.Values())
	}
}
