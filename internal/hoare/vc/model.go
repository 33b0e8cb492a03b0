package vc

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/value"
)

// A Run stands in for a solver's model: it gives values to the unknowns of a triple that makes no choice.
type Run struct {
	Start value.State
	// Heads holds the state at the last test of each loop's guard.
	Heads map[*ast.While]value.State
	// Call gives the result of a function, with its parameters set, and whether it has one.
	Call func(f *ast.Function, params value.State) (value.Int, bool)
}

// Violated returns the first obligation that a solver would find a run to violate, or nil.
// It returns false if the numbers grew too large to tell.
func (c *Conditions) Violated(run Run) (*Obligation, bool) {
	m := &smt.Model{Builder: c.Builder, Values: map[*smt.Term]value.Int{}, Arrays: map[*smt.Term][]value.Int{}, Apply: c.interpretation(run)}
	set := func(term *smt.Term, state value.State, name ast.Name) {
		if term.Sort() == smt.Array {
			v, _ := state.Get(name)
			m.Arrays[term], _ = v.Elements()
		} else {
			m.Values[term] = state.Int(name)
		}
	}
	for name, term := range c.Inputs {
		if set(term, run.Start, name); term.Sort() == smt.Array {
			m.Values[term.Length()] = value.NewInt(int64(len(m.Arrays[term])))
		}
	}
	for loop, cut := range c.Cuts {
		for name, term := range cut.Head {
			set(term, run.Heads[loop], name)
		}
	}
	i := slices.IndexFunc(c.Obligations, func(o Obligation) bool { return m.Holds(o.Violation) })
	if i < 0 || !m.Holds(c.And(Oracle{}.lemmas(c.Theory, c.Obligations[i].Violation).Lemmas...)) {
		return nil, !m.TooWide
	}
	return &c.Obligations[i], !m.TooWide
}

func (t *Theory) interpretation(run Run) func(*smt.Symbol, []value.Int) value.Int {
	return func(symbol *smt.Symbol, args []value.Int) value.Int {
		for _, f := range t.functions {
			if symbol != f.value && symbol != f.returns {
				continue
			}
			var params value.State
			for i, name := range f.Params {
				params = params.With(name, value.Of(args[i]))
			}
			if result, returns := run.Call(f.Function, params); symbol == f.value {
				return result
			} else if returns {
				return value.NewInt(1)
			}
		}
		return value.Int{}
	}
}

// From returns a model in which both programs start from a state.
func (d *Difference) From(start value.State) *smt.Model {
	m := &smt.Model{Builder: d.Builder, Values: map[*smt.Term]value.Int{}}
	for name, input := range d.inputs {
		if _, isSet := start.Get(name); isSet {
			m.Values[input.value], m.Values[input.isSet] = start.Int(name).Wrap(d.dialect.Width), value.NewInt(1)
		}
	}
	return m
}
