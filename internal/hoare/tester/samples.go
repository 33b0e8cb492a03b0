package tester

import (
	"math/bits"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// The limits on what is kept: states of one loop from one run, numbers in all, and the bits of a number.
const (
	samplesPerRun  = 40
	maxSampleCells = 1 << 18
	maxSampleWidth = 256
)

// Samples are states that runs were in at the heads of loops. The zero value is empty.
type Samples struct {
	states map[*ast.While][]value.State
	seen   map[sampleKey]bool
	cells  int
}

type sampleKey struct {
	loop  *ast.While
	state string
}

// At returns the different states seen at one loop.
func (s *Samples) At(loop *ast.While) []value.State { return s.states[loop] }

// Hooks returns hooks that sample one run: the first iterations of each loop, ever fewer later ones, and the last.
func (s *Samples) Hooks() Hooks {
	if s == nil || s.cells > maxSampleCells {
		return Hooks{}
	}
	taken := map[*ast.While]int{}
	return Hooks{withStart: true, AtHead: func(loop *ast.While, iterations int, leaving bool, state func() value.State) {
		if (leaving || iterations < 8 || bits.OnesCount(uint(iterations)) == 1) && taken[loop] < samplesPerRun && s.cells <= maxSampleCells {
			taken[loop]++
			s.add(loop, state())
		}
	}}
}

func (s *Samples) add(loop *ast.While, state value.State) {
	s.cells += state.Len()
	for _, v := range state.All() {
		elements, _ := v.Elements()
		s.cells += len(elements)
		if n, _ := v.Int(); n.Width() > maxSampleWidth {
			return
		}
	}
	if s.states == nil {
		s.states, s.seen = map[*ast.While][]value.State{}, map[sampleKey]bool{}
	}
	if key := (sampleKey{loop, state.String()}); !s.seen[key] {
		s.seen[key] = true
		s.states[loop] = append(s.states[loop], state)
	}
}
