package machine_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/machine"
)

func TestSuite(t *testing.T) {
	semtest.Run(t, semtest.Semantics{Run: machine.Run, Rules: machine.Rules, Supports: machine.Supports, Peer: bigstep.Run, Depth: 1_000_000})
}

func TestParIsNotSupported(t *testing.T) {
	if machine.Supports(ast.ParLang.Dialect()) == nil {
		t.Error("the machine claims to support par")
	}
	p, start, o := semtest.Case{Dialect: "par", Source: "par skip with skip end"}.Load(t)
	if got := machine.Run(p, start, o); got.Ended() {
		t.Errorf("got %s, want unknown", got)
	}
}

func TestShortcutsChangeNothing(t *testing.T) {
	check := func(c gen.Case) {
		t.Helper()
		got := machine.Run(c.Program, c.State, eval.Options{Fuel: 300, MaxWidth: 1024})
		want := machine.Run(c.Program, c.State, eval.Options{Fuel: 300, MaxWidth: 1024, Fired: new(eval.RuleSet)})
		if got.String() != want.String() || got.Fuel != want.Fuel {
			t.Fatalf("%s\n got %s with fuel %d\nwant %s with fuel %d", semtest.Describe(c), got, got.Fuel, want, want.Fuel)
		}
	}
	for _, c := range semtest.Cases() {
		if p, _, _ := c.Load(t); p.Dialect.Lang.IsC0() {
			check(gen.Case{Program: p})
		}
	}
	for c := range semtest.Random(feature.Dialects(ast.C0L4.Dialect()), 1000) {
		check(c)
	}
}
