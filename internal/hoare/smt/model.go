package smt

import (
	"slices"

	"github.com/semprop/semprop/value"
)

// Model evaluates terms by the definitions of SMT-LIB, so that formulas can be tested without a solver.
// A truth value is 1 or 0.
type Model struct {
	Builder *Builder
	// Values gives the variables, which are 0 if it lacks them. It gains the terms that are evaluated.
	Values map[*Term]value.Int
	// Arrays gives the elements of the variables that are arrays.
	Arrays map[*Term][]value.Int
	// Apply gives the functions.
	Apply func(f *Symbol, args []value.Int) value.Int
	// TooWide reports that a product was too large to compute, so that the results mean nothing.
	TooWide bool
}

// Holds evaluates a formula.
func (m *Model) Holds(t *Term) bool { return m.value(t).Sign() != 0 }

func (m *Model) value(t *Term) value.Int {
	if t.IsLiteral() {
		return t.number
	}
	n, known := m.Values[t]
	if !known && t.op != opVariable {
		n = m.compute(t).Wrap(m.Builder.width)
		m.Values[t] = n
	}
	return n
}

func (m *Model) compute(t *Term) value.Int {
	truth := func(holds bool) value.Int { return m.Builder.Truth(holds).number }
	switch t.op {
	case opNot:
		return truth(!m.Holds(t.args[0]))
	case opOr:
		return truth(slices.ContainsFunc(t.args, m.Holds))
	case opAnd:
		return truth(!slices.ContainsFunc(t.args, func(part *Term) bool { return !m.Holds(part) }))
	case opIte:
		if m.Holds(t.args[0]) {
			return m.value(t.args[1])
		}
		return m.value(t.args[2])
	case opSelect:
		return m.element(t.args[0], m.value(t.args[1]))
	case opApply:
		args := make([]value.Int, len(t.args))
		for i, arg := range t.args {
			args[i] = m.value(arg)
		}
		return m.Apply(t.symbol, args)
	}
	x, y := m.value(t.args[0]), m.value(t.args[1])
	switch t.op {
	case opEq:
		return truth(x.Equal(y))
	case opLt:
		return truth(x.Cmp(y) < 0)
	case opAdd:
		return x.Add(y)
	case opSub:
		return x.Sub(y)
	case opMul:
		if m.TooWide = m.TooWide || x.Width()+y.Width() > maxFoldedWidth; m.TooWide {
			return x
		}
		return x.Mul(y)
	}
	rounding := value.Euclid
	if m.Builder.width != 0 {
		rounding = value.Truncate
	}
	quotient, remainder, _ := x.DivMod(y, rounding)
	if t.op == opDiv {
		return quotient
	}
	return remainder
}

// element returns array[index], which is 0 if it is out of range and was never stored.
func (m *Model) element(array *Term, index value.Int) value.Int {
	for array.op != opVariable {
		switch {
		case array.op == opStore && m.value(array.args[1]).Equal(index):
			return m.value(array.args[2])
		case array.op == opStore:
			array = array.args[0]
		case m.Holds(array.args[0]): // of an opIte
			array = array.args[1]
		default:
			array = array.args[2]
		}
	}
	if i, small := index.Int64(); small && 0 <= i && i < int64(len(m.Arrays[array])) {
		return m.Arrays[array][i]
	}
	return value.Int{}
}
