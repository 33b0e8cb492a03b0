package tester

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// The limits on specification functions: the nesting of their evaluation, and the results remembered.
const (
	maxDepth = 60_000
	maxMemo  = 1 << 16
)

// A call, with its frame and its entry in the memo, costs about as much as this many operations.
const callWork = 40

type function struct {
	*ast.Function
	height int
}

type frame struct {
	params []ast.Name
	args   []prim.Value
}

type callKey struct {
	function *ast.Function
	args     [3]prim.Value
}

func height(n ast.Node) int {
	deepest := 0
	for _, child := range ast.AppendChildren(nil, n) {
		deepest = max(deepest, height(child))
	}
	return deepest + 1
}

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
		if in != nil {
			return in.args[slices.Index(in.params, e.Name)], nil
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
	left, right, stop := r.operands(e, in)
	if stop != nil {
		return left, stop
	}
	x, _ := left.Int()
	y, _ := right.Int()
	r.result.work += (x.Width()/256+1)*(y.Width()/256+1) - 1
	return r.Binary(e.Op, left, right)
}

func (r *Runner) operands(e *ast.Binary, in *frame) (left, right prim.Value, stop *prim.Stop) {
	if r.Dialect.Order == ast.RightFirst {
		if right, stop = r.eval(e.Right, in); stop == nil {
			left, stop = r.eval(e.Left, in)
		}
	} else if left, stop = r.eval(e.Left, in); stop == nil {
		right, stop = r.eval(e.Right, in)
	}
	return left, right, stop
}

func (r *Runner) call(e *ast.Call, in *frame) (result prim.Value, stop *prim.Stop) {
	f := r.functions[e.Name]
	callee := frame{f.Params, make([]prim.Value, len(e.Args))}
	for i := range e.Args {
		if r.Dialect.Order == ast.RightFirst {
			i = len(e.Args) - 1 - i
		}
		if callee.args[i], stop = r.eval(e.Args[i], in); stop != nil {
			return result, stop
		}
	}
	key := callKey{function: f.Function}
	memorable := copy(key.args[:], callee.args) == len(callee.args)
	if known, found := r.memo[key]; found {
		return known, nil
	}
	if r.depth+f.height > maxDepth {
		return result, prim.TooDeep
	}
	if stop = r.Spend(); stop != nil {
		return result, stop
	}
	r.result.work += callWork
	r.depth += f.height
	result, stop = r.eval(f.Body, &callee)
	r.depth -= f.height
	if r.memo == nil {
		r.memo = map[callKey]prim.Value{}
	}
	if stop == nil && memorable && len(r.memo) < maxMemo {
		r.memo[key] = result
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
	r.reset(Input{State: state}, evaluationFuel, Hooks{})
	for i, e := range exprs {
		if v, stop := r.eval(e, nil); stop == nil {
			yield(i, asInteger(v))
		} else if !stop.IsError() {
			r.reset(Input{State: state}, evaluationFuel, Hooks{})
		}
	}
}

// Value returns that of an expression without calls or choices, a truth value as 1 or 0, and how its evaluation ended.
// Variables that the state lacks are treated as the dialect says.
func Value(d ast.Dialect, e ast.Expr, state value.State) (value.Int, value.Kind) {
	var r Runner
	r.Start(&ast.Program{Dialect: d, Body: e}, state, eval.Options{MaxWidth: maxWidth})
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
