package ml

import (
	"math/big"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/value"
)

// introduce returns an expression whose outermost form is particular to its type.
func (b *builder) introduce(t infer.T, size int) ast.Expr {
	if !b.inhabited(t) {
		b.stuck = true
		return &ast.Unit{}
	}
	left, right := b.split(size - 1)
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
		return unary(ast.NewRef, b.operand(t.Args[0], size-1))
	case infer.Pair:
		return binary(ast.Pair, b.operand(t.Args[0], left), b.operand(t.Args[1], right))
	case infer.Arrow:
		return b.function(t, size)
	}
	return b.witness(t)
}

func (b *builder) arithmetic(size int) ast.Expr {
	op, ok := b.operator(ast.Add, ast.Add, ast.Add, ast.Sub, ast.Sub, ast.Mul, ast.Mul, ast.Div, ast.Mod, ast.Neg)
	left, right := b.split(size - 1)
	switch {
	case !ok || size < 2:
		return &ast.Number{Value: b.integer()}
	case size == 2 && b.chance(50):
		return b.leaf(integer)
	case op == ast.Neg:
		return unary(op, b.operand(integer, size-1))
	case (op == ast.Div || op == ast.Mod) && b.chance(6):
		// The operator fails, unless its operand does so first.
		return binary(op, b.noisy(integer, size-2, true), ast.Int(0))
	}
	return binary(op, b.operand(integer, left), b.operand(integer, right))
}

func (b *builder) test(size int) ast.Expr {
	op, ok := b.operator(ast.Eq, ast.Ne, ast.Lt, ast.Le, ast.Gt, ast.Ge, ast.And, ast.Or, ast.Not)
	left, right := b.split(size - 1)
	operands := boolean
	switch {
	case !ok || size < 2:
		return &ast.Bool{Value: b.chance(50)}
	case op == ast.Not:
		return unary(op, b.operand(boolean, size-1))
	case op.IsComparison():
		operands = b.dataType(pick(b, 0, 0, 1, 2))
	}
	first := b.operand(operands, left)
	if op.IsComparison() && left < 6 && b.chance(10) {
		return binary(op, first, first)
	}
	return binary(op, first, b.operand(operands, right))
}

func (b *builder) action(size int) ast.Expr {
	if size < 2 {
		return &ast.Unit{}
	}
	if write := b.write(size - 2); write != nil {
		return write
	}
	if t := refOf(b.anyType(0)); size > 3 && b.hasOp(ast.SetRef) && b.inhabited(t) {
		left, right := b.split(size - 1)
		return binary(ast.SetRef, b.operand(t, left), b.operand(t.Args[0], right))
	}
	return &ast.Unit{}
}

func (b *builder) list(t infer.T, size int) ast.Expr {
	switch {
	case size < 2 && b.chance(40) || !b.hasOp(ast.Cons):
		return &ast.Nil{}
	case size > 3 && b.hasOp(ast.Tail) && b.chance(15):
		return unary(ast.Tail, b.expr(t, size-1))
	case size < 2 || b.chance(50):
		return b.literalList(t, 1+b.src.Intn(min(max(size/2, 1), 4)), size)
	}
	left, right := b.split(size - 1)
	if head := b.attempt(t.Args[0], left); head != nil {
		return binary(ast.Cons, head, b.operand(t, right))
	}
	return &ast.Nil{}
}

func (b *builder) literalList(t infer.T, length, size int) ast.Expr {
	var list ast.Expr = &ast.Nil{}
	if b.hasOp(ast.Cons) && b.inhabited(t.Args[0]) {
		for range length {
			list = binary(ast.Cons, b.operand(t.Args[0], (size-1)/length-1), list)
		}
	}
	return list
}

// function returns a fun whose body mostly uses its parameter, and calls it if it is a function.
func (b *builder) function(t infer.T, size int) *ast.Fun {
	defer b.scope()()
	param, result := t.Args[0], t.Args[1]
	fun, outer := &ast.Fun{Param: ast.Wildcard}, len(b.env)
	if param.Kind != infer.Unit || b.chance(30) {
		fun.Param = b.name()
	}
	b.parameter(fun.Param, param)
	switch {
	case b.noise > 0 && size > 2 && b.chance(15):
		fun.Body = b.staged(fun.Param, t, size-1)
	case result.Kind == infer.Arrow && b.chance(70):
		fun.Body = b.function(result, size-1)
	case len(b.env) > outer && size > 2 && b.inhabited(result) && (param.Kind == infer.Arrow || b.chance(50)):
		fun.Body = b.exploit(outer, 1, result, size-1)
	default:
		fun.Body = b.expr(result, size-1)
	}
	return fun
}

// integer returns a literal: mostly small, and else at the edge of some width.
func (b *builder) integer() value.Int {
	n := value.NewInt(pick[int64](b, 0, 1, 1, 2, 2, 3, 3, 4, 5, 7, 10, -1, -2, -7))
	if b.chance(b.edges) {
		width := pick(b, 8, 16, 32, 54, 63, 64, 65)
		if limit := b.width(); limit != 0 && (limit < width || b.chance(50)) {
			width = limit
		}
		edge := value.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(width-1)))
		n = pick(b, edge.Neg(), edge.Sub(value.NewInt(1)), edge.Sub(value.NewInt(2)), edge)
	}
	b.latest = b.allowedInt(n)
	return b.latest
}

// width is the most bits that a literal may have, or 0.
func (b *builder) width() int {
	given, wrapped := b.config.Width, b.config.Dialect.Width
	if given == 0 || wrapped == 0 {
		return max(given, wrapped)
	}
	return min(given, wrapped)
}

func (b *builder) allowedInt(n value.Int) value.Int {
	if width := b.width(); width != 0 && n.Width() > width {
		n = n.Wrap(min(width, 64))
	}
	if n.Sign() < 0 && !b.has(ast.NegativeNumber) {
		return value.NewInt(-1).Sub(n)
	}
	return n
}

// fit returns the literal n, or what the configuration allows in its place.
func (b *builder) fit(n int64) ast.Expr { return &ast.Number{Value: b.allowedInt(value.NewInt(n))} }
