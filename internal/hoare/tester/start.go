package tester

import (
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// WithStart adds to a state what old(…) means in it, for Evaluate, if the triple has any.
func (r *Runner) WithStart(state, start value.State) value.State {
	for _, name := range r.assigned {
		if v, ok := start.Get(name); ok && r.hasOld {
			state = state.With(assertion.OldName(name), v)
		}
	}
	return state
}

// resume makes ready to evaluate in a state. Old(…) is taken there too, unless the state comes from WithStart.
func (r *Runner) resume(state value.State) {
	r.reset(Input{State: state}, evaluationFuel, Hooks{})
	if !r.hasOld {
		return
	}
	for _, name := range r.assigned {
		if v, ok := state.Get(assertion.OldName(name)); ok {
			r.result.State = r.result.State.With(name, v)
		}
	}
	for i, name := range r.arrayNames {
		r.arrays[len(r.arrayNames)+i] = r.newArray(name, elementsOf(r.result.State, name), false)
	}
}
