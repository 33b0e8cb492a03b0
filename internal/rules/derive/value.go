package derive

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/value"
)

// Undefined is a part of a term that has no value, though its own parts have.
type Undefined struct {
	Expr *spec.Expr
	Args []*term.Term
}

// value computes a term whose metavariables are known. It is nil if a part of it fails.
func (m *Machine) value(e *spec.Expr, env Env) *term.Term {
	if e.Kind == spec.Meta {
		return env[e.Variable.Slot]
	}
	return m.compute(e, env)
}

// compute is the rest of value, which is then small enough to be inlined.
func (m *Machine) compute(e *spec.Expr, env Env) *term.Term {
	if e.Kind == spec.Literal {
		return e.Term
	}
	var few [4]*term.Term
	args := few[:0]
	m.deepen(1)
	for _, arg := range e.Args {
		t := m.value(arg, env)
		if t == nil {
			m.stack--
			return nil
		}
		args = append(args, t)
	}
	m.stack--
	m.undefined = nil
	t := m.apply(e, args)
	if t == nil && m.proving && m.undefined == nil {
		m.undefined = &Undefined{e, slices.Clone(args)}
	}
	return t
}

func (m *Machine) apply(e *spec.Expr, args []*term.Term) *term.Term {
	switch e.Kind {
	case spec.Node:
		return m.bounded(m.terms.Node(e.Production, args))
	case spec.Plug:
		m.spend(args[0].Size() / 256)
		return m.bounded(m.terms.Plug(args[0], args[1]))
	case spec.Update:
		m.spend(len(args[0].Args) / 16)
		return m.bounded(m.terms.Update(args[0], args[1], args[2]))
	case spec.Lookup:
		t := args[0].Lookup(args[1])
		if t != nil && t != args[0].Sort.Default {
			m.took(uint32(args[1].AlphaHash())) // reading what was written is a path of its own, for each key
		}
		return t
	case spec.Substitute:
		m.spend(args[0].Size()/8 + args[0].Size()*args[1].Size()/2048) // each binder is looked for in what is put in
		return m.bounded(args[0].Substitute(args[1], args[2]))
	case spec.Call:
		return m.function(e.Function, args)
	}
	return m.arithmetic(e, args[0].Int, args[1].Int)
}

func (m *Machine) arithmetic(e *spec.Expr, a, b value.Int) *term.Term {
	words, otherWords := a.Width()/64, b.Width()/64
	m.spend(words + otherWords)
	var n value.Int
	switch e.Operator {
	case '+':
		n = a.Add(b)
	case '-':
		n = a.Sub(b)
	case '*':
		m.spend(words * otherWords / 16)
		n = a.Mul(b)
	default:
		m.spend(words * otherWords / 16)
		quotient, remainder, ok := a.DivMod(b, value.Truncate)
		if n = quotient; !ok {
			return nil
		} else if e.Operator == '%' {
			n = remainder
		}
	}
	return m.terms.Integer(e.Sort, n)
}

// function returns the result of the first equation that matches and whose premises hold, or nil.
func (m *Machine) function(f *spec.Function, args []*term.Term) (result *term.Term) {
	for i, arg := range args {
		if !f.Params[i].Has(arg) {
			return nil
		}
	}
	var c *call
	// Several equations may ask the same of their premises. Other functions are cheaper to run than to look up.
	if f.AsksInPremises {
		var known bool
		if c, known = m.recall(^f.Index, m.terms.Lists.Of(args...)); known {
			return c.result
		}
	}
	m.enter()
	caller := m.clause
	for _, i := range f.ByInputs.Clauses(args) {
		equation := f.Equations[i]
		m.active[len(m.active)-1].equation, m.clause = equation, uint32((1+f.Index)<<16+i)
		env, before := m.newEnv(len(equation.Variables))
		applied := m.match(equation.Args, nil, args, env, func() bool {
			return m.solve(equation.When, env, nil, func([]*Proof) bool {
				result = m.value(equation.Result, env)
				return true
			})
		})
		if m.release(before); applied {
			m.answered(equation.At)
			m.applied(caller)
			m.took(smallIntegers(args))
			break
		}
		m.undefined = nil
	}
	m.leave(caller)
	if result != nil && !f.Result.Has(result) {
		result, m.undefined = nil, nil
	}
	if c != nil {
		c.result, c.finished = result, true
	}
	return result
}

// fresh returns the first name, or the least natural number, that occurs in none of some terms.
func (m *Machine) fresh(s *term.Sort, avoid []*term.Term) *term.Term {
	size := 0
	for _, t := range avoid {
		size += t.Size()
	}
	m.spend(size / 16)
	if s.Kind == term.Names {
		return s.FreshName(avoid...)
	}
	used := make([]bool, size+1)
	for _, t := range avoid {
		t.Walk(func(part *term.Term) {
			if n, small := part.Int.Int64(); part.Sort == s && small && n >= 0 && n <= int64(size) {
				used[n] = true
			}
		})
	}
	n := 0
	for used[n] {
		n++
	}
	return term.Integer(s, value.NewInt(int64(n)))
}
