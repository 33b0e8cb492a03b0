package equiv

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// assumption is what starting states must meet. The zero value admits all.
type assumption struct {
	assumed   ast.Expr
	variables []ast.Name
	condition tester.Condition
	unset     ast.Unset
}

func newAssumption(assumed assertion.Assumption, d ast.Dialect, known []ast.Name) (assumption, error) {
	if assumed.Test == nil {
		return assumption{}, nil
	}
	a := assumption{assumed.Test, ast.FreeVars(assumed.Test), tester.NewCondition(d, assumed), d.Unset}
	for _, name := range a.variables {
		if !slices.Contains(known, name) {
			return a, fmt.Errorf("cannot assume anything of %s: neither program has such a variable", name)
		}
	}
	return a, nil
}

// with returns the trees that say which states are worth trying.
func (a assumption) with(programs ...ast.Node) []ast.Node {
	if a.assumed == nil {
		return programs
	}
	return append([]ast.Node{a.assumed}, programs...)
}

func (a assumption) holds(start value.State) bool {
	lacks := func(name ast.Name) bool {
		_, found := start.Get(name)
		return !found
	}
	return a.assumed == nil || (a.unset == ast.UnsetIsZero || !slices.ContainsFunc(a.variables, lacks)) && a.condition.Holds(start)
}

// draw returns a state that meets the assumption, if it can reach one.
func (a assumption) draw(states *kit.States, random *kit.Source) value.State {
	start := states.Picker(random, 0).State()
	if a.assumed != nil {
		start, _ = a.condition.Meet(start, random)
	}
	return start
}

// shrink lets the other variables follow the one that is lowered, as the assumption requires.
func (a assumption) shrink(start value.State, width int, fails func(value.State) bool) (value.State, int) {
	if a.assumed == nil {
		return shrink.State(start, width, fails)
	}
	random := kit.Seeded(0, 0)
	least, runs := shrink.Numbers(shrink.Input{State: prim.InRange(start, width)}, 0, func(current, candidate shrink.Input) (shrink.Input, bool) {
		lowered := slices.DeleteFunc(slices.Clone(a.variables), func(name ast.Name) bool {
			return candidate.State.Int(name).Equal(current.State.Int(name))
		})
		candidate.State, _ = a.condition.Meet(prim.InRange(candidate.State, width), random, lowered...)
		return candidate, fails(candidate.State)
	})
	return least.State, runs
}
