package tester

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

func (r *Runner) test(e ast.Expr) (bool, *prim.Stop) {
	if e == r.hooks.target.test {
		r.hooks.target.test = nil
		return r.hooks.target.want, r.require(e, r.hooks.target.want)
	}
	return r.truth(e, nil)
}

func (r *Runner) truth(e ast.Expr, in *frame) (bool, *prim.Stop) {
	v, stop := r.eval(e, in)
	if stop != nil {
		return false, stop
	}
	return r.Truth(v)
}

func (r *Runner) eval(e ast.Expr, in *frame) (prim.Value, *prim.Stop) {
	switch e := e.(type) {
	case *ast.Number:
		return r.Number(e.Value), nil
	case *ast.Bool:
		return prim.Bool(e.Value), nil
	case *ast.Var:
		if v, isBound := in.lookUp(e.Name); isBound {
			return v, nil
		} else if in != nil && in.old {
			return prim.Int(r.result.State.Int(e.Name)), nil
		}
		return r.Global(e.Name).Read()
	case *ast.Unknown:
		return r.choose(e), nil
	case *ast.Unary:
		v, stop := r.eval(e.Operand, in)
		if stop != nil {
			return v, stop
		}
		return r.Unary(e.Op, v)
	case *ast.Binary:
		return r.binary(e, in)
	case *ast.Cond:
		holds, stop := r.truth(e.Test, in)
		if stop != nil {
			return prim.Value{}, stop
		} else if holds {
			return r.eval(e.Then, in)
		}
		return r.eval(e.Else, in)
	case *ast.Call:
		return r.call(e, in)
	case *ast.Old:
		return r.eval(e.Value, in.atStart())
	case *ast.Quantifier:
		found, stop := r.decide(e, in)
		return prim.Bool((found.frame != nil) == e.Exists), stop
	case *ast.Index:
		return r.element(e, in)
	case *ast.Length:
		return r.length(e, in), nil
	case *ast.Power:
		return r.power(e, in)
	case *ast.Factorial:
		return r.factorial(e, in)
	default:
		panic(fmt.Sprintf("tester: no rule for %T", e))
	}
}

func (r *Runner) binary(e *ast.Binary, in *frame) (prim.Value, *prim.Stop) {
	r.result.work++
	if e.Op == ast.Implies || e.Op.IsLogical() && r.Dialect.Logic == ast.ShortCircuit {
		holds, stop := r.truth(e.Left, in)
		if stop != nil || holds == (e.Op == ast.Or) {
			return prim.Bool(e.Op != ast.And), stop
		}
		holds, stop = r.truth(e.Right, in)
		return prim.Bool(holds), stop
	}
	left, right, stop := r.operands(e.Left, e.Right, in)
	if stop != nil {
		return left, stop
	}
	return r.operate(e.Op, left, right)
}

func (r *Runner) operate(op ast.Op, left, right prim.Value) (prim.Value, *prim.Stop) {
	x, _ := left.Int()
	y, _ := right.Int()
	r.result.work += (x.Width()/256+1)*(y.Width()/256+1) - 1
	return r.Binary(op, left, right)
}

func (r *Runner) operands(a, b ast.Expr, in *frame) (left, right prim.Value, stop *prim.Stop) {
	if r.Dialect.Order == ast.RightFirst {
		if right, stop = r.eval(b, in); stop == nil {
			left, stop = r.eval(a, in)
		}
	} else if left, stop = r.eval(a, in); stop == nil {
		right, stop = r.eval(b, in)
	}
	return left, right, stop
}

func (r *Runner) power(e *ast.Power, in *frame) (prim.Value, *prim.Stop) {
	base, exponent, stop := r.operands(e.Base, e.Exponent, in)
	n, _ := exponent.Int()
	if stop == nil && n.Sign() < 0 {
		stop = prim.Arith
	}
	result, bits := r.Number(one), n.Big()
	for i := bits.BitLen() - 1; i >= 0 && stop == nil; i-- {
		r.result.work++
		if result, stop = r.operate(ast.Mul, result, result); stop == nil && bits.Bit(i) == 1 {
			result, stop = r.operate(ast.Mul, result, base)
		}
	}
	return result, stop
}

// factorial ends soon on any operand, since the product either outgrows maxWidth or wraps to 0.
func (r *Runner) factorial(e *ast.Factorial, in *frame) (prim.Value, *prim.Stop) {
	operand, stop := r.eval(e.Operand, in)
	n, _ := operand.Int()
	if stop == nil && n.Sign() < 0 {
		stop = prim.Arith
	}
	result := r.Number(one)
	for ; n.Sign() > 0 && stop == nil && result != (prim.Value{}); n = n.Sub(one) {
		r.result.work++
		if stop = r.Spend(); stop == nil { // as a recursive function would
			result, stop = r.operate(ast.Mul, result, prim.Int(n))
		}
	}
	return result, stop
}

func (r *Runner) choose(site *ast.Unknown) prim.Value {
	if r.chosen == len(r.result.Choices) {
		var next value.Int
		if r.hooks.chooser != nil {
			next = r.hooks.chooser.next(site)
		}
		r.result.Choices = append(r.result.Choices, next)
	}
	r.chosen++
	r.Write(r.counter, prim.Int(value.NewInt(int64(r.chosen))))
	return r.Number(r.result.Choices[r.chosen-1])
}

// The fuel for the calls of one expression in Evaluate, at most.
const evaluationFuel = 500

// Evaluate calls yield with the index and the value, a truth value as 1 or 0,
// of each expression that has one in a state.
func (r *Runner) Evaluate(state value.State, exprs []ast.Expr, yield func(i int, v value.Int)) {
	r.resume(state)
	for i, e := range exprs {
		if v, stop := r.eval(e, nil); stop == nil {
			yield(i, asInteger(v))
		} else if !stop.IsError() {
			r.resume(state)
		}
	}
}

// Value returns that of an expression without calls or choices, a truth value as 1 or 0, and how its evaluation ended.
// The state must have every array. Other variables that it lacks are treated as the dialect says.
func Value(d ast.Dialect, e ast.Expr, state value.State) (value.Int, value.Kind) {
	var r Runner
	r.Start(&ast.Program{Dialect: d, Body: e}, state, eval.Options{MaxWidth: maxWidth})
	for name, v := range state.All() {
		if _, isArray := v.Elements(); isArray {
			r.arrayNames = append(r.arrayNames, name)
		}
	}
	r.result.State = state
	r.makeArrays()
	v, stop := r.eval(e, nil)
	switch {
	case stop == nil:
		return asInteger(v), value.Normal
	case stop.IsError():
		return value.Int{}, value.Error
	}
	return value.Int{}, value.Unknown
}

func asInteger(v prim.Value) value.Int {
	if holds, isBool := v.Bool(); isBool && holds {
		return one
	}
	n, _ := v.Int()
	return n
}
