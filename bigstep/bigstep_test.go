package bigstep_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

var semantics = semtest.Semantics{Run: bigstep.Run, Rules: bigstep.Rules, Supports: bigstep.Supports}

func TestTable(t *testing.T)         { semtest.Table(t, semantics) }
func TestConstantSpace(t *testing.T) { semtest.ConstantSpace(t, semantics) }
func TestLongPrograms(t *testing.T)  { semtest.LongPrograms(t, semantics) }
func TestDeepRecursion(t *testing.T) { semtest.DeepRecursion(t, semantics, 100_000) }

func TestEndlessRecursion(t *testing.T) {
	if !testenv.Thorough() {
		t.Skip("takes seconds and much memory: set SEMPROP_THOROUGH=true")
	}
	semtest.EndlessRecursion(t, semantics)
}

func TestExactRules(t *testing.T) {
	everyOrder := semantics
	everyOrder.Run = func(p *ast.Program, start value.State, o eval.Options) value.Outcome {
		return bigstep.RunAll(p, start, o)[0]
	}
	semtest.ExactRules(t, everyOrder)
}
