package c

import (
	"strconv"

	"github.com/semprop/semprop/ast"
)

// Symbol returns op as C spells it.
func Symbol(op ast.Op) string {
	switch op {
	case ast.Not:
		return "!"
	case ast.Eq:
		return "=="
	case ast.Ne:
		return "!="
	case ast.And:
		return "&&"
	case ast.Or:
		return "||"
	}
	return op.String()
}

func bindingOf(e ast.Expr) int {
	switch e := e.(type) {
	case *ast.Cond:
		return conditionalLevel
	case *ast.Binary:
		return levelOf(e.Op)
	case *ast.Unary:
		return unaryLevel
	}
	return primaryLevel
}

// expr writes e where the grammar wants something that binds at least as tightly as level.
func (w *printer) expr(e ast.Expr, level int) {
	if bindingOf(e) < level {
		w.between("(", e, ")")
		return
	}
	switch e := e.(type) {
	case *ast.Number:
		w.write(w.numeral(e.Value))
	case *ast.Bool:
		w.write(strconv.FormatBool(e.Value))
	case *ast.Var:
		w.write(string(e.Name))
	case *ast.Unary:
		w.unary(e)
	case *ast.Binary:
		w.expr(e.Left, levelOf(e.Op))
		w.write(" ", Symbol(e.Op), " ")
		w.expr(e.Right, levelOf(e.Op)+1)
	case *ast.Cond:
		w.expr(e.Test, orLevel)
		w.between(" ? ", e.Then, " : ")
		w.expr(e.Else, conditionalLevel)
	case *ast.Call:
		w.write(string(e.Name), "(")
		for i, arg := range e.Args {
			if i > 0 {
				w.write(", ")
			}
			w.expr(arg, conditionalLevel)
		}
		w.write(")")
	default:
		w.foreign(e)
	}
}

func (w *printer) unary(e *ast.Unary) {
	w.write(Symbol(e.Op))
	// Without parentheses, -(3) would be read as a literal and -(-x) as a decrement.
	if inner := ast.ConstructOf(e.Operand); e.Op == ast.Neg && (inner == ast.NumberExpr || inner == ast.Neg.Construct()) {
		w.between("(", e.Operand, ")")
		return
	}
	w.expr(e.Operand, unaryLevel)
}
