package ml

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// resultNodes is about how many nodes the result takes to show one declaration.
const resultNodes = 5

// program returns declarations, then a result that shows what they made.
// A form may overspend its share or leave some, so what each really took is counted.
func (b *builder) program(size int) (ast.Expr, infer.T) {
	var declarations []wrapper
	for more := b.Chance(88); more && size > resultNodes; {
		outer := len(b.env)
		wrap := b.declare(size/4 + b.Intn(size/2))
		if more = wrap != nil; more {
			declarations = append(declarations, wrap)
			size -= wrap.size() + resultNodes*min(len(b.env)-outer, 2)
		}
	}
	if b.Planted && b.Dialect.Untyped && b.Wants(ast.LetExpr) {
		declarations = append(declarations, b.let(entry{t: boolean}, b.illTypedCondition))
	}
	result, t := b.result()
	if result == nil {
		t = b.dataType(2)
		result = b.expr(t, size)
	}
	return nest(declarations...)(result), t
}

// result returns a tuple of uses of what has not been used enough, or nil if everything has.
func (b *builder) result() (result ast.Expr, t infer.T) {
	for _, i := range b.unobserved() {
		e, et := b.force(i, 3+b.Intn(3))
		if result != nil {
			e, et = b.Binary(ast.Pair, result, e), pairOf(t, et)
		}
		result, t = e, et
	}
	return result, t
}

// unobserved lists the entries that a result should use, the polymorphic twice, and every reference.
func (b *builder) unobserved() []int {
	var list []int
	for i, e := range slices.Backward(b.env) {
		if !b.visible(i) {
			continue
		}
		for range max(e.wanted()-e.uses, kit.If(e.t.Kind == infer.Ref, 1)) {
			list = append(list, i)
		}
	}
	if !b.wantsOp(ast.Pair) {
		return list[:min(len(list), 1)]
	}
	return list
}

// wanted is how many uses show what an entry is for.
func (e *entry) wanted() int {
	if len(e.quantified) > 0 || e.stateful {
		return 2
	}
	return 1
}
