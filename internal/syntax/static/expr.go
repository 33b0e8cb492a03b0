package static

import (
	"fmt"

	"github.com/semprop/semprop/ast"
)

type variable struct {
	typ     typ
	isConst bool
	owner   *signature // of a parameter
}

type comparison struct {
	at       *ast.Binary
	operands typ
}

// want checks that e has a type.
func (c *checker) want(e ast.Expr, wanted typ) {
	if got := c.expr(e); got != wanted && !unify(got, wanted) {
		fail(e, "expected %s, but this has type %s%s", wanted, got, hint(got, wanted))
	}
}

func hint(got, wanted typ) string {
	if wanted = wanted.resolved(); wanted.unknown == nil && got.resolved() == wanted.under(1) {
		return `: "!" gives what a reference holds`
	}
	return ""
}

// truth checks a guard, or an operand of a logical operator.
func (c *checker) truth(e ast.Expr) {
	if c.allowed.Has(ast.IntGuard) {
		c.expr(e)
	} else {
		c.want(e, boolType)
	}
}

func (c *checker) expr(e ast.Expr) typ {
	c.admit(e)
	switch e := e.(type) {
	case *ast.Bool:
		return boolType
	case *ast.Var:
		c.refuseArray(e, e.Name)
		return c.variable(e, e.Name).typ
	case *ast.Unary:
		return c.unary(e)
	case *ast.Binary:
		return c.binary(e)
	case *ast.Increment:
		c.store(e, e.Name, intType)
	case *ast.Cond:
		c.truth(e.Test)
		result := c.expr(e.Then)
		c.want(e.Else, result)
		return result
	case *ast.Call:
		return c.callFunction(e)
	case *ast.Unknown:
		if c.within != "" {
			fail(e, "unknown() cannot stand in %s", c.within)
		}
	case *ast.Quantifier:
		c.quantifier(e)
		return boolType
	case *ast.Old:
		defer c.enterOld(e)()
		return c.expr(e.Value)
	case *ast.Index:
		c.array(e.Array)
		c.integer(e.Index, "an index is")
	case *ast.Length:
		c.array(e.Array)
	case *ast.Power:
		c.want(e.Base, intType)
		c.want(e.Exponent, intType)
	case *ast.Factorial:
		c.want(e.Operand, intType)
	case *ast.Tuple:
		fail(e, "several values stand only in an assignment to as many targets, or as a variant")
	case *ast.Number:
	default:
		panic(fmt.Sprintf("static: no rule for %T", e))
	}
	return intType
}

func (c *checker) variable(use ast.Node, name ast.Name) variable {
	v, declared := c.variables.Bound[name]
	if !declared && (c.closed || !c.dialect.Lang.HasGlobals()) {
		fail(use, "%s is not defined here", name)
	}
	return v
}

func (c *checker) unary(e *ast.Unary) typ {
	switch e.Op {
	case ast.Neg:
		c.want(e.Operand, intType)
		return intType
	case ast.Not:
		c.truth(e.Operand)
		return boolType
	case ast.NewRef:
		return c.expr(e.Operand).under(1)
	case ast.Deref:
		content := fresh()
		if got := c.expr(e.Operand); !unify(got, content.under(1)) {
			fail(e.Operand, `"!" needs a reference, but this has type %s`, got)
		}
		return content
	}
	fail(e, "%s takes two operands", e.Op)
	return intType
}

func (c *checker) binary(e *ast.Binary) typ {
	switch {
	case e.Op.IsUnary():
		fail(e, "%s takes one operand", e.Op)
	case e.Op.IsLogical():
		c.truth(e.Left)
		c.truth(e.Right)
	case e.Op == ast.Eq || e.Op == ast.Ne:
		operands := c.expr(e.Left)
		c.want(e.Right, operands)
		if comparableType(e, operands); operands.resolved().unknown != nil {
			c.compared = append(c.compared, comparison{e, operands})
		}
	default:
		c.want(e.Left, intType)
		c.want(e.Right, intType)
	}
	if e.Op.IsArithmetic() {
		return intType
	}
	return boolType
}

func comparableType(e *ast.Binary, operands typ) {
	if operands.resolved().refs > 0 {
		fail(e, `"%s" compares integers or truth values, but these have type %s`, e.Op, operands)
	}
}
