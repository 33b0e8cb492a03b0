package machine_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
)

// Agreeing on the fuel, the state at a stop and the writes is more than the machine claim asks.
func TestAgreesWithBigStepWriteForWrite(t *testing.T) {
	if !testenv.Thorough() {
		t.Skip("takes many seconds: set SEMPROP_THOROUGH=true")
	}
	semtest.Agree(t, semantics, semtest.Semantics{Run: bigstep.Run})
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
