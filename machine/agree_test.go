package machine_test

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/semtest"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
)

// Agreeing on the fuel, the state at a stop and the writes is more than the machine claim asks.
func TestAgreesWithBigStepWriteForWrite(t *testing.T) {
	for _, d := range semtest.Dialects() {
		if machine.Supports(d) != nil {
			continue
		}
		g := gen.New(gen.Config{Dialect: d})
		for k := range uint64(100) {
			c := g.Case(gen.Seeded(1, k))
			traced := k < 3
			var gotTrace, wantTrace eval.Trace
			options := func(trace *eval.Trace) eval.Options {
				if !traced {
					trace = nil
				}
				return eval.Options{Fuel: 100, Trace: trace}
			}
			got := machine.Run(c.Program, c.State, options(&gotTrace))
			want := bigstep.Run(c.Program, c.State, options(&wantTrace))
			if !got.Equal(want) || got.Fuel != want.Fuel || !got.State.Equal(want.State) || !slices.Equal(gotTrace.Writes, wantTrace.Writes) {
				t.Fatalf("%s, from %s\n%s\n got %+v %v\nwant %+v %v", d, c.State, syntax.Print(c.Program), got, gotTrace.Writes, want, wantTrace.Writes)
			}
		}
	}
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
