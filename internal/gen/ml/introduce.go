package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/value"
)

// introduce returns an expression whose outermost form is particular to its type.
func (b *builder) introduce(t infer.T, size int) ast.Expr {
	if !b.inhabited(t) {
		b.Rejected = true
		return &ast.Unit{}
	}
	left, right := b.Split(size - 1)
	switch t.Kind {
	case infer.Int:
		return b.arithmetic(size)
	case infer.Bool:
		return b.test(size)
	case infer.Unit:
		return b.action(size)
	case infer.List:
		return b.list(t, size)
	case infer.Ref:
		return b.Unary(ast.NewRef, b.operand(t.Args[0], size-1))
	case infer.Pair:
		return b.Binary(ast.Pair, b.operand(t.Args[0], left), b.operand(t.Args[1], right))
	case infer.Arrow:
		return b.function(t, size)
	}
	return b.witness(t)
}

func (b *builder) arithmetic(size int) ast.Expr {
	op, ok := b.operator(ast.Add, ast.Add, ast.Add, ast.Sub, ast.Sub, ast.Mul, ast.Mul, ast.Div, ast.Mod, ast.Neg)
	left, right := b.Split(size - 1)
	switch {
	case !ok || size < 2:
		return b.Number(b.literal())
	case size == 2 && b.Chance(50):
		return b.leaf(integer)
	case op == ast.Neg:
		return b.Unary(op, b.operand(integer, size-1))
	case (op == ast.Div || op == ast.Mod) && b.Chance(6):
		// The operator fails, unless its operand does so first.
		return b.Binary(op, b.effectful(integer, size-2, true), ast.Int(0))
	}
	return b.Binary(op, b.operand(integer, left), b.operand(integer, right))
}

func (b *builder) test(size int) ast.Expr {
	op, ok := b.operator(ast.Eq, ast.Ne, ast.Lt, ast.Le, ast.Gt, ast.Ge, ast.And, ast.Or, ast.Not)
	left, right := b.Split(size - 1)
	operands := boolean
	switch {
	case !ok || size < 2:
		return b.Bool(b.Chance(50))
	case op == ast.Not:
		return b.Unary(op, b.operand(boolean, size-1))
	case op.IsComparison():
		operands = b.dataType(pick(b, 0, 0, 1, 2))
	}
	first := b.operand(operands, left)
	if op.IsComparison() && left < 6 && b.Chance(10) {
		return b.Binary(op, first, first)
	}
	return b.Binary(op, first, b.operand(operands, right))
}

func (b *builder) action(size int) ast.Expr {
	if size < 2 {
		return &ast.Unit{}
	}
	if write := b.write(size - 2); write != nil {
		return write
	}
	if t := refOf(b.anyType(0)); size > 3 && b.wantsOp(ast.SetRef) && b.inhabited(t) {
		left, right := b.Split(size - 1)
		return b.Binary(ast.SetRef, b.operand(t, left), b.operand(t.Args[0], right))
	}
	return &ast.Unit{}
}

func (b *builder) list(t infer.T, size int) ast.Expr {
	switch {
	case size < 2 && b.Chance(40) || !b.wantsOp(ast.Cons):
		return &ast.Nil{}
	case size > 3 && b.wantsOp(ast.Tail) && b.Chance(15):
		return b.Unary(ast.Tail, b.expr(t, size-1))
	case size < 2 || b.Chance(50):
		return b.literalList(t, 1+b.Intn(min(max(size/2, 1), 4)), size)
	}
	left, right := b.Split(size - 1)
	if head := b.attempt(t.Args[0], left); head != nil {
		return b.Binary(ast.Cons, head, b.operand(t, right))
	}
	return &ast.Nil{}
}

func (b *builder) literalList(t infer.T, length, size int) ast.Expr {
	var list ast.Expr = &ast.Nil{}
	if b.wantsOp(ast.Cons) && b.inhabited(t.Args[0]) {
		for range length {
			list = b.Binary(ast.Cons, b.operand(t.Args[0], (size-1)/length-1), list)
		}
	}
	return list
}

// function returns a fun whose body mostly uses its parameter, and calls it if it is a function.
func (b *builder) function(t infer.T, size int) *ast.Fun {
	defer b.scope()()
	param, result := t.Args[0], t.Args[1]
	fun, outer := &ast.Fun{Param: ast.Wildcard}, len(b.env)
	if param.Kind != infer.Unit || b.Chance(30) {
		fun.Param = b.name()
	}
	b.parameter(fun.Param, param)
	switch {
	case b.effects > 0 && size > 2 && b.Chance(15):
		fun.Body = b.effectThenFunction(fun.Param, t, size-1)
	case result.Kind == infer.Arrow && b.Chance(70):
		fun.Body = b.function(result, size-1)
	case len(b.env) > outer && size > 2 && b.inhabited(result) && (param.Kind == infer.Arrow || b.Chance(50)):
		fun.Body = b.dependOn(outer, 1, result, size-1)
	default:
		fun.Body = b.expr(result, size-1)
	}
	return fun
}

// literal returns the value of one, which a pattern may then repeat.
func (b *builder) literal() value.Int {
	b.latest = b.Admissible(b.Draw())
	return b.latest
}
