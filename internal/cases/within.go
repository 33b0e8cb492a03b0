package cases

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

// Within reports whether a case keeps to the constructs and the numbers that a generator's Config allows.
func Within(config gen.Config, c gen.Case) bool {
	fits := func(n value.Int) bool {
		return (config.Width == 0 || n.Width() <= config.Width) && (n.Sign() >= 0 || !config.Without.Has(ast.NegativeNumber))
	}
	for name := range c.State.All() {
		if !fits(c.State.Int(name)) {
			return false
		}
	}
	noIntGuards := config.Without.Has(ast.IntGuard) && c.Program.Dialect.Lang.Has(ast.IntGuard)
	for n := range ast.All(c.Program.Body) {
		if number, ok := n.(*ast.Number); ok && !fits(number.Value) {
			return false
		}
		if config.Without.Has(ast.ConstructOf(n)) || noIntGuards && testsAnInteger(n) ||
			config.Without.Has(ast.ReferenceParam) && hasReferenceParam(n) {
			return false
		}
	}
	return true
}

func testsAnInteger(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.If:
		return !isBoolean(n.Test)
	case *ast.While:
		return !isBoolean(n.Test)
	case *ast.Unary:
		return n.Op == ast.Not && !isBoolean(n.Operand)
	case *ast.Binary:
		return n.Op.IsLogical() && (!isBoolean(n.Left) || !isBoolean(n.Right))
	}
	return false
}

func isBoolean(e ast.Expr) bool {
	op, isOp := ast.ConstructOf(e).Op()
	return isOp && (op == ast.Not || op.IsComparison() || op.IsLogical()) || ast.ConstructOf(e) == ast.BoolExpr
}

func hasReferenceParam(n ast.Node) bool {
	if p, ok := n.(*ast.Proc); ok {
		for _, param := range p.Params {
			if param.ByReference {
				return true
			}
		}
	}
	return false
}
