package vc

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// errorCase is a way for an evaluation to raise an error.
type errorCase struct {
	when  *smt.Term
	unset ast.Name // the variable that has no value; empty for any other error
}

// Choice is one evaluation of unknown().
type Choice struct{ Made, Value *smt.Term }

// evaluation turns expressions into terms. It gathers what else they do, in the order that a run would.
// Each method takes the condition under which the run gets to its expression.
type evaluation struct {
	*Theory
	*effects
	read, initial func(ast.Name) variable
	// bound holds the variables of the quantifiers around, and depth counts them, those of callers too.
	bound map[ast.Name]*smt.Term
	depth int
}

type effects struct {
	errors  []errorCase
	choices []Choice
	calls   []application
}

// variable is the value of a name, and whether it has one.
type variable struct{ value, isSet *smt.Term }

// failed returns the condition for any error so far.
func (v *evaluation) failed() *smt.Term {
	conditions := make([]*smt.Term, len(v.errors))
	for i, e := range v.errors {
		conditions[i] = e.when
	}
	return v.Or(conditions...)
}

func (v *evaluation) fail(when *smt.Term, unset ast.Name) {
	if when != v.False {
		v.errors = append(v.errors, errorCase{when, unset})
	}
}

func (t *Theory) asTruth(guard *smt.Term) *smt.Term {
	if guard.Sort() == smt.Bool {
		return guard
	}
	return t.Not(t.Eq(guard, t.Int(0)))
}

func (v *evaluation) truth(e ast.Expr, when *smt.Term) *smt.Term { return v.asTruth(v.term(e, when)) }

func (v *evaluation) term(e ast.Expr, when *smt.Term) *smt.Term {
	switch e := e.(type) {
	case *ast.Number:
		return v.Number(e.Value)
	case *ast.Bool:
		return v.Truth(e.Value)
	case *ast.Var:
		if bound := v.bound[e.Name]; bound != nil {
			return bound
		}
		s := v.read(e.Name)
		v.fail(v.And(when, v.Not(s.isSet)), e.Name)
		return s.value
	case *ast.Unknown:
		choice := Choice{Made: when, Value: v.Variable(smt.Int)}
		v.choices = append(v.choices, choice)
		return choice.Value
	case *ast.Unary:
		if e.Op == ast.Not {
			return v.Not(v.truth(e.Operand, when))
		}
		return v.Neg(v.term(e.Operand, when))
	case *ast.Binary:
		return v.binary(e, when)
	case *ast.Cond:
		test := v.truth(e.Test, when)
		return v.Ite(test, v.term(e.Then, v.And(when, test)), v.term(e.Else, v.And(when, v.Not(test))))
	case *ast.Call:
		return v.call(e, when)
	case *ast.Index:
		return v.Select(v.element(e, when))
	case *ast.Length:
		return v.term(e.Array, when).Length()
	case *ast.Old:
		return v.atStart().term(e.Value, when)
	case *ast.Quantifier:
		o := v.quantifier(e, when)
		v.fail(v.And(when, v.Not(o.holds), v.Not(o.fails)), "")
		return o.holds
	case *ast.Power:
		operands := v.inOrder(when, e.Base, e.Exponent)
		v.fail(v.And(when, v.Lt(operands[1], v.Int(0))), "")
		return v.power(operands[0], operands[1])
	case *ast.Factorial:
		n := v.term(e.Operand, when)
		v.fail(v.And(when, v.Lt(n, v.Int(0))), "")
		return v.factorial(n)
	default:
		panic(fmt.Sprintf("vc: no rule for %T", e))
	}
}

func (v *evaluation) inOrder(when *smt.Term, exprs ...ast.Expr) []*smt.Term {
	terms := make([]*smt.Term, len(exprs))
	order := slices.All(exprs)
	if v.dialect.Order == ast.RightFirst {
		order = slices.Backward(exprs)
	}
	for i, e := range order {
		terms[i] = v.term(e, when)
	}
	return terms
}

func (v *evaluation) binary(e *ast.Binary, when *smt.Term) *smt.Term {
	if e.Op == ast.Implies || e.Op.IsLogical() && v.dialect.Logic == ast.ShortCircuit {
		left := v.truth(e.Left, when)
		goesOn := left
		if e.Op == ast.Or {
			goesOn = v.Not(left)
		}
		return v.operate(e.Op, left, v.term(e.Right, v.And(when, goesOn)))
	}
	operands := v.inOrder(when, e.Left, e.Right)
	if e.Op == ast.Div || e.Op == ast.Mod {
		v.fail(v.And(when, v.Eq(operands[1], v.Int(0))), "")
	}
	return v.operate(e.Op, operands[0], operands[1])
}

func (v *evaluation) operate(op ast.Op, x, y *smt.Term) *smt.Term {
	switch op {
	case ast.Add:
		return v.Add(x, y)
	case ast.Sub:
		return v.Sub(x, y)
	case ast.Mul:
		return v.Mul(x, y)
	case ast.Div:
		quotient, _ := v.DivMod(x, y)
		return quotient
	case ast.Mod:
		_, remainder := v.DivMod(x, y)
		return remainder
	case ast.Eq:
		return v.Eq(x, y)
	case ast.Ne:
		return v.Not(v.Eq(x, y))
	case ast.Lt:
		return v.Lt(x, y)
	case ast.Le:
		return v.Le(x, y)
	case ast.Gt:
		return v.Lt(y, x)
	case ast.Ge:
		return v.Le(y, x)
	case ast.And:
		return v.And(v.asTruth(x), v.asTruth(y))
	case ast.Or:
		return v.Or(v.asTruth(x), v.asTruth(y))
	case ast.Implies:
		return v.Implies(v.asTruth(x), v.asTruth(y))
	}
	panic("vc: imp has no operator " + op.String())
}

// element returns the array and the index of e, which must be within it.
func (v *evaluation) element(e *ast.Index, when *smt.Term) (array, index *smt.Term) {
	array, index = v.term(e.Array, when), v.term(e.Index, when)
	v.fail(v.And(when, v.Not(v.And(v.Le(v.Int(0), index), v.Lt(index, array.Length())))), "")
	return array, index
}

func (v *evaluation) call(e *ast.Call, when *smt.Term) *smt.Term {
	a := application{v.functions[e.Name], v.inOrder(when, e.Args...), when}
	if a.function.inline {
		return v.callee(a).term(a.function.Body, when)
	}
	if when != v.False {
		v.calls = append(v.calls, a)
	}
	v.fail(v.And(when, v.Not(v.returns(a))), "")
	return v.result(a)
}

// callee returns an evaluation of a function's body, as a part of v.
func (v *evaluation) callee(a application) *evaluation {
	inner := v.inside(a)
	inner.effects, inner.depth = v.effects, v.depth
	return inner
}

// atStart returns an evaluation in the starting state, as a part of v.
func (v *evaluation) atStart() *evaluation {
	inner := *v
	inner.read = v.initial
	return &inner
}
