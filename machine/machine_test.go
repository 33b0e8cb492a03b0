package machine_test

import (
	"testing"

	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
)

var semantics = semtest.Semantics{Run: machine.Run, Rules: machine.Rules, Supports: machine.Supports}

func TestTable(t *testing.T)         { semtest.Table(t, semantics) }
func TestExactRules(t *testing.T)    { semtest.ExactRules(t, semantics) }
func TestConstantSpace(t *testing.T) { semtest.ConstantSpace(t, semantics) }
func TestLongPrograms(t *testing.T)  { semtest.LongPrograms(t, semantics) }

func TestDeepRecursion(t *testing.T) {
	calls := 100_000
	if testenv.Thorough() {
		calls = 1_000_000
	}
	semtest.DeepRecursion(t, semantics, calls)
}

func TestEndlessRecursion(t *testing.T) {
	if !testenv.Thorough() {
		t.Skip("takes seconds and much memory: set SEMPROP_THOROUGH=true")
	}
	semtest.EndlessRecursion(t, semantics)
}
