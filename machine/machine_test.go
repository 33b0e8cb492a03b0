package machine_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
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
