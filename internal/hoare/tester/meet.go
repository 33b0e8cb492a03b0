package tester

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// Condition is an assertion about starting states. It is safe for concurrent use.
type Condition struct {
	triple    *ast.Triple
	variables []ast.Name
}

// NewCondition returns the condition that an assumption holds, under the choices of a dialect.
func NewCondition(d ast.Dialect, a assertion.Assumption) Condition {
	d.Lang = ast.Imp
	return Condition{a.Before(d, &ast.Skip{}, assertion.Truth(true)), ast.FreeVars(a.Expr())}
}

// Holds reports whether the condition holds in a state. A variable that the state lacks is 0.
func (c Condition) Holds(state value.State) bool {
	return NewRunner(c.triple, false).Try(Input{State: state}, firstFuel, Hooks{}).Ending == Held
}

// Meet moves the variables of a state until the condition holds, and reports whether it came to.
// It leaves alone those that are pinned.
func (c Condition) Meet(state value.State, random *kit.Source, pinned ...ast.Name) (value.State, bool) {
	s := search{runner: NewRunner(c.triple, false), inputs: c.variables, random: random, fuel: firstFuel}
	s.hooks.target.sides = uint64(random.Intn(1 << 30))
	var coordinates []coordinate
	for _, name := range pinned {
		coordinates = append(coordinates, coordinate{name: name})
	}
	result, _ := s.meet(Input{State: state}, coordinates...)
	for name, v := range result.State.All() {
		state = state.With(name, v)
	}
	return state, result.Ending == Held
}
