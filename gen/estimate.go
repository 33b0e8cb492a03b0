package gen

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// maxEstimatedWidth keeps guesses from growing with a program's products.
const maxEstimatedWidth = 256

// apply returns the result of an arithmetic operator, or false if there is none worth having.
func (g *Generator) apply(op ast.Op, a, b value.Int) (value.Int, bool) {
	switch op {
	case ast.Add:
		return a.Add(b), true
	case ast.Sub:
		return a.Sub(b), true
	case ast.Mul:
		if a.Width()+b.Width() <= maxEstimatedWidth {
			return a.Mul(b), true
		}
	case ast.Div:
		quotient, _, ok := a.DivMod(b, g.config.Dialect.Division)
		return quotient, ok
	case ast.Mod:
		_, remainder, ok := a.DivMod(b, g.config.Dialect.Division)
		return remainder, ok
	}
	return value.Int{}, false
}

// estimate returns the value that an integer expression is likely to have here.
func (b *builder) estimate(e ast.Expr) (n value.Int) {
	switch e := e.(type) {
	case *ast.Number:
		return e.Value
	case *ast.Var:
		return b.guess[slices.Index(b.vars, e)]
	case *ast.Unary:
		if n = b.estimate(e.Operand); e.Op == ast.Neg {
			return n.Neg()
		}
	case *ast.Binary:
		n, _ = b.g.apply(e.Op, b.estimate(e.Left), b.estimate(e.Right))
	}
	return n
}

// near returns a literal that is likely to be the value of e, or next to it.
func (b *builder) near(e ast.Expr) ast.Expr {
	return b.number(b.g.numbers.fit(plus(b.estimate(e), Pick(b.src, 0, 0, 1, -1))))
}
