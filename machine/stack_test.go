package machine

import (
	"math"
	"strings"
	"testing"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func TestARecordWithNoFrameLeavesTheRunStuck(t *testing.T) {
	for want, left := range map[string]stack{
		"operands 1":     {operands: make([]prim.Value, 1)},
		"arguments 1":    {pending: make([]binding, 1)},
		"loops 1":        {loops: make([]prim.Loop, 1)},
		"environments 1": {suspended: make([]suspended, 1)},
	} {
		for _, source := range []string{"x := 1", "throw e"} {
			m, p := machine{stack: left}, semtest.Parse(t, "impe", source)
			m.Start(p, value.State{}, eval.Options{})
			m.focus(m.loader.load(p, &m.Run))
			m.run(math.MaxInt)
			if got := m.Finish(m.stop); !strings.HasPrefix(got.Error, "stuck") || !strings.Contains(got.Error, want) {
				t.Errorf("%s with %s left gives %s", source, want, got)
			}
		}
	}
}
