package tester

import (
	"slices"

	"github.com/semprop/semprop/ast"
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
	height  int
	isArray []bool // of each parameter
}

// frame holds the parameters of a function, and the names that quantifiers bind. An array is
// there as its place in Runner.arrays. The nil frame is that of the program.
type frame struct {
	params []ast.Name
	args   []prim.Value
	old    bool // other variables have their starting values
}

func (in *frame) lookUp(name ast.Name) (prim.Value, bool) {
	if in != nil {
		for i, param := range slices.Backward(in.params) {
			if param == name {
				return in.args[i], true
			}
		}
	}
	return prim.Value{}, false
}

// with returns a frame that has more names, whose values are 0.
func (in *frame) with(names ...ast.Name) *frame {
	if in == nil {
		in = &frame{}
	}
	return &frame{slices.Concat(in.params, names), append(slices.Clip(in.args), make([]prim.Value, len(names))...), in.old}
}

func (in *frame) atStart() *frame {
	in = in.with()
	in.old = true
	return in
}

type callKey struct {
	function *ast.Function
	args     [3]prim.Value
	stores   int // an array may have changed since another call
}

func height(n ast.Node) int {
	deepest := 0
	for _, child := range ast.AppendChildren(nil, n) {
		deepest = max(deepest, height(child))
	}
	return deepest + 1
}

// enter evaluates the arguments of a call, and returns the frame of its body.
func (r *Runner) enter(e *ast.Call, in *frame) (callee frame, stop *prim.Stop) {
	f := r.functions[e.Name]
	callee = frame{params: f.Params, args: make([]prim.Value, len(e.Args))}
	for i := range e.Args {
		if r.Dialect.Order == ast.RightFirst {
			i = len(e.Args) - 1 - i
		}
		if f.isArray[i] {
			callee.args[i] = prim.Int(value.NewInt(int64(r.placeOf(e.Args[i], in))))
		} else if callee.args[i], stop = r.eval(e.Args[i], in); stop != nil {
			break
		}
	}
	return callee, stop
}

func (r *Runner) call(e *ast.Call, in *frame) (result prim.Value, stop *prim.Stop) {
	f := r.functions[e.Name]
	callee, stop := r.enter(e, in)
	if stop != nil {
		return result, stop
	}
	key := callKey{function: f.Function}
	if slices.Contains(f.isArray, true) {
		key.stores = r.stores
	}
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
