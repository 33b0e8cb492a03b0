package script

import (
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/internal/syntax/layout"
)

func bindingOf(e ast.Expr) int {
	switch e := e.(type) {
	case *ast.InlineAssign, *ast.Tuple:
		return assignmentLevel
	case *ast.Cond:
		return conditionalLevel
	case *ast.Binary:
		return binaryOps[c.Symbol(e.Op)].level
	case *ast.Unary, *ast.Number:
		return unaryLevel
	case *ast.IncDec:
		if e.Prefix {
			return unaryLevel
		}
	}
	return postfixLevel
}

func (w *printer) between(before string, e ast.Expr, after string) {
	w.Write(before)
	w.expression(e)
	w.Write(after)
}

// operand writes e where the grammar wants something that binds at least as tightly as level.
func (w *printer) operand(e ast.Expr, level int) {
	if bindingOf(e) < level {
		w.between("(", e, ")")
	} else {
		w.expression(e)
	}
}

func (w *printer) expression(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Number:
		w.Write(e.Value.String())
	case *ast.Bool:
		w.Write(strconv.FormatBool(e.Value))
	case *ast.Var:
		w.Write(string(e.Name))
	case *ast.Unary:
		w.unary(e)
	case *ast.Binary:
		w.operand(e.Left, bindingOf(e))
		w.Write(" ", c.Symbol(e.Op), " ")
		w.operand(e.Right, bindingOf(e)+1)
	case *ast.Cond:
		w.operand(e.Test, orLevel)
		w.between(" ? ", e.Then, " : ")
		w.operand(e.Else, conditionalLevel)
	case *ast.Then:
		w.comma(e)
	case *ast.InlineAssign:
		w.assignment(e.Target, e.Compound, e.Op, e.Value)
	case *ast.IncDec:
		w.incDec(e)
	case *ast.Lambda:
		w.lambda("", e)
	case *ast.Invoke:
		w.operand(e.Fn, postfixLevel)
		layout.List(&w.Page, "(", e.Args, w.expression, ")")
	case *ast.Tuple:
		layout.List(&w.Page, "", e.Items, w.expression, "")
	case *ast.ArrayLiteral:
		layout.List(&w.Page, "[", e.Items, w.expression, "]")
	case *ast.RecordLiteral:
		w.record(e)
	case *ast.Length:
		w.between("len(", e.Array, ")")
	case *ast.Index:
		w.operand(e.Array, postfixLevel)
		w.between("[", e.Index, "]")
	case *ast.Field:
		w.operand(e.Record, postfixLevel)
		w.Write(".", string(e.Name))
	default:
		w.foreign(e)
	}
}

func (w *printer) unary(e *ast.Unary) {
	if w.Write(c.Symbol(e.Op)); e.Op == ast.Neg {
		// Without parentheses, -(3) would be read as a literal and -(-x) as a decrement.
		w.operand(e.Operand, postfixLevel)
	} else {
		w.operand(e.Operand, unaryLevel)
	}
}

func (w *printer) comma(e *ast.Then) {
	w.Write("(")
	var rest ast.Expr
	for more := true; more; e, more = rest.(*ast.Then) {
		w.between("", e.First, ", ")
		rest = e.Second
	}
	w.between("", rest, ")")
}

func (w *printer) assignment(target ast.Expr, compound bool, op ast.Op, value ast.Expr) {
	w.operand(target, orLevel)
	if w.Write(" "); compound {
		w.Write(c.Symbol(op))
	}
	w.between("= ", value, "")
}

func (w *printer) incDec(e *ast.IncDec) {
	sign := c.Symbol(e.Op)
	if e.Prefix {
		w.Write(sign, sign)
	}
	if w.operand(e.Target, postfixLevel); !e.Prefix {
		w.Write(sign, sign)
	}
}

func (w *printer) lambda(name ast.Name, e *ast.Lambda) {
	layout.List(&w.Page, "fun "+string(name)+"(", e.Params, func(p ast.Param) { w.Write(string(p.Name), ": ", p.Type.String()) }, ")")
	if e.Result != ast.VoidType {
		w.Write(": ", e.Result.String())
	}
	w.Write(" ")
	w.block(e.Body)
}

func (w *printer) record(e *ast.RecordLiteral) {
	if len(w.Text) == w.statementStart {
		w.between("(", e, ")")
		return
	}
	layout.List(&w.Page, "{", e.Fields, func(f ast.FieldValue) { w.between(string(f.Name)+": ", f.Value, "") }, "}")
}
