package while

import (
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/layout"
)

// before prints a text and then e, unless e is absent.
func (p *printer) before(text string, e ast.Expr) {
	if e != nil {
		p.Write(text)
		p.expr(e, condLevel)
	}
}

func exprLevel(e ast.Expr) level {
	switch e := e.(type) {
	case *ast.Unary:
		return levelOf(e.Op)
	case *ast.Binary:
		return levelOf(e.Op)
	case *ast.Cond, *ast.Quantifier:
		return condLevel
	case *ast.Power:
		return powerLevel
	case *ast.Factorial:
		return factorialLevel
	case *ast.Number:
		if e.Value.Sign() < 0 {
			return prefixLevel
		}
	}
	return atomLevel
}

// expr prints e, in parentheses if it binds less tightly than least.
func (p *printer) expr(e ast.Expr, least level) {
	if exprLevel(e) < least {
		p.parenthesised(e)
		return
	}
	switch e := e.(type) {
	case *ast.Number:
		p.Write(e.Value.String())
	case *ast.Bool:
		p.Write(strconv.FormatBool(e.Value))
	case *ast.Var:
		p.Write(string(e.Name))
	case *ast.Unary:
		p.unary(e)
	case *ast.Binary:
		p.binary(e)
	case *ast.Cond:
		p.before("if ", e.Test)
		p.before(" then ", e.Then)
		p.before(" else ", e.Else)
	case *ast.Increment:
		if e.Prefix {
			p.Write("++", string(e.Name))
		} else {
			p.Write(string(e.Name), "++")
		}
	case *ast.Call:
		p.call(e)
	case *ast.Unknown:
		p.Write("unknown()")
	case *ast.Quantifier:
		p.quantifier(e)
	case *ast.Old:
		p.Write("old")
		p.parenthesised(e.Value)
	case *ast.Length:
		p.Write("len")
		p.parenthesised(e.Array)
	case *ast.Index:
		p.expr(e.Array, atomLevel)
		p.before("[", e.Index)
		p.Write("]")
	case *ast.Power:
		p.expr(e.Base, atomLevel)
		p.Write(" ^ ")
		p.expr(e.Exponent, powerLevel)
	case *ast.Factorial:
		p.expr(e.Operand, atomLevel)
		p.Write("!")
	case *ast.Tuple:
		p.exprs("", e.Items, "")
	default:
		p.foreign(e)
	}
}

func (p *printer) parenthesised(e ast.Expr) {
	p.before("(", e)
	p.Write(")")
}

func (p *printer) unary(e *ast.Unary) {
	if p.Write(e.Op.String()); e.Op != ast.Neg && e.Op != ast.Deref {
		p.Write(" ")
	}
	literal, _ := e.Operand.(*ast.Number)
	inner, _ := e.Operand.(*ast.Unary)
	switch {
	case e.Op == ast.Neg && literal != nil && literal.Value.Sign() >= 0: // -3 would be a literal
		p.parenthesised(literal)
	case e.Op == ast.NewRef && inner != nil && inner.Op == ast.NewRef: // as such a value prints
		p.parenthesised(inner)
	default:
		p.expr(e.Operand, levelOf(e.Op))
	}
}

func (p *printer) binary(e *ast.Binary) {
	if last := lastLink(e); p.quantifiers > 0 && last != nil && last != e { // a range, which only a triple can have
		p.expr(e.Left, andLevel)
		p.Write(" ", last.Op.String(), " ")
		p.expr(last.Right, sumLevel)
		return
	}
	left, right := levelOf(e.Op), levelOf(e.Op)+1
	switch {
	case e.Op == ast.Implies:
		left, right = right, left
	case e.Op.IsComparison():
		left = right
	}
	p.expr(e.Left, left)
	p.Write(" ", e.Op.String(), " ")
	p.expr(e.Right, right)
}

// lastLink returns the last comparison of e, if e is one that ascends or a chain of them through variables, as 0 <= p < q is.
func lastLink(e ast.Expr) *ast.Binary {
	b, ok := e.(*ast.Binary)
	switch {
	case ok && (b.Op == ast.Lt || b.Op == ast.Le):
		return b
	case !ok || b.Op != ast.And:
		return nil
	}
	last, ok := b.Right.(*ast.Binary)
	if !ok || last.Op != ast.Lt && last.Op != ast.Le {
		return nil
	}
	_, isVar := last.Left.(*ast.Var)
	if before := lastLink(b.Left); isVar && before != nil && ast.Equal(before.Right, last.Left) {
		return last
	}
	return nil
}

func (p *printer) call(c *ast.Call) {
	p.Write(string(c.Name))
	p.exprs("(", c.Args, ")")
}

func (p *printer) exprs(open string, list []ast.Expr, closer string) {
	layout.List(&p.Page, open, list, func(e ast.Expr) { p.expr(e, condLevel) }, closer)
}

func (p *printer) quantifier(q *ast.Quantifier) {
	keyword := "forall "
	if q.Exists {
		keyword = "exists "
	}
	layout.List(&p.Page, keyword, q.Names, func(name ast.Name) { p.Write(string(name)) }, " :: ")
	p.quantifiers++
	p.expr(q.Body, condLevel)
	p.quantifiers--
}
