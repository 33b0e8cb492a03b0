package ml

import (
	"fmt"
	"math"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/layout"
)

const lineWidth = 80

// Print returns a node as OCaml, laid out on lines if it is too long for one.
func Print(n ast.Node) string { return printOn(layout.Page{Step: " "}, n) }

// PrintLine returns a node as OCaml on one line.
func PrintLine(n ast.Node) string { return printOn(layout.Page{Flat: true}, n) }

func printOn(page layout.Page, n ast.Node) string {
	p := printer{page, shadows{}, math.MaxInt}
	p.expr(n, whole)
	return p.String()
}

type printer struct {
	layout.Page
	shadows shadows
	limit   int // the length of text at which an attempt to fit a line gives up
}

// follower is the kind of token that comes after an expression. The
// constructs that have no closing token swallow some kinds, and then need parentheses.
type follower uint8

const (
	closer follower = iota // a bracket, a keyword or the end
	bar
	semicolon
	operator
)

// place is where an expression stands: the loosest level allowed there, and what follows.
type place struct {
	least level
	next  follower
}

var (
	whole    = place{sequenceLevel, closer}
	argument = place{atomLevel, operator}
)

func (at place) needsParentheses(n ast.Node) bool {
	open := func(swallows follower) bool { return at.least >= applyLevel || at.next >= swallows }
	switch n := n.(type) {
	case *ast.Match, *ast.Handle:
		return open(bar)
	case *ast.Fun, *ast.Let, *ast.LetRec, *ast.LetException:
		return open(semicolon)
	case *ast.Cond:
		return open(operator)
	case *ast.Then:
		return at.least > sequenceLevel
	case *ast.Apply, *ast.Raise:
		return at.least > applyLevel
	case *ast.Bool, *ast.Unit, *ast.Nil:
		return at.least == applyLevel // OCaml would take "true x" for a constructor with an argument
	case *ast.Number:
		return n.Value.Sign() < 0 && at.least > negateLevel
	case *ast.Unary:
		return n.Op == ast.Neg && at.least > negateLevel || n.Op != ast.Deref && at.least > applyLevel
	case *ast.Binary:
		return n.Op == ast.Pair || at.least > infixes[n.Op].level && !isListLiteral(n)
	}
	return false
}

func isListLiteral(e ast.Expr) bool {
	if cons, isBinary := e.(*ast.Binary); isBinary && cons.Op == ast.Cons {
		return isListLiteral(cons.Right)
	}
	return ast.ConstructOf(e) == ast.NilExpr
}

// fits runs attempt without breaking lines, and takes it back if the line gets too long.
func (p *printer) fits(attempt func()) bool {
	if p.Flat {
		attempt()
		return true
	}
	start := len(p.Text)
	p.Flat, p.limit = true, p.LineStart+lineWidth
	attempt()
	fitted := len(p.Text) <= p.limit
	p.Flat, p.limit = false, math.MaxInt
	if !fitted {
		p.Text = p.Text[:start]
	}
	return fitted
}

// nested prints an expression after a keyword: on the same line if it fits there, else indented below.
func (p *printer) nested(e ast.Expr, at place) {
	if p.fits(func() { p.Write(" "); p.expr(e, at) }) {
		return
	}
	p.Indent += 2
	p.Gap()
	p.expr(e, at)
	p.Indent -= 2
}

func (p *printer) expr(n ast.Node, at place) {
	if len(p.Text) > p.limit {
		return
	}
	if at.needsParentheses(n) {
		p.Write("(")
		p.Indent++
		p.bare(n, closer)
		p.Indent--
		p.Write(")")
	} else {
		p.bare(n, at.next)
	}
}

func (p *printer) bare(n ast.Node, next follower) {
	switch n := n.(type) {
	case *ast.Number:
		p.Write(n.Value.String())
	case *ast.Bool:
		p.Write(fmt.Sprint(n.Value))
	case *ast.Unit:
		p.Write("()")
	case *ast.Nil:
		p.Write("[]")
	case *ast.Var:
		p.Write(string(n.Name))
	case *ast.Raise:
		p.Write("raise ", string(n.Name))
	case *ast.Apply:
		p.expr(n.Fn, place{applyLevel, operator})
		p.space()
		p.expr(n.Arg, argument)
	case *ast.Unary:
		p.unary(n, next)
	case *ast.Binary:
		p.binary(n, next)
	default:
		if p.Flat || !p.fits(func() { p.construct(n, next) }) {
			p.construct(n, next)
		}
	}
}

// space writes a space between operands, or starts a line if this one is full.
func (p *printer) space() {
	if p.Flat || len(p.Text)-p.LineStart < lineWidth-10 {
		p.Write(" ")
		return
	}
	p.Indent += 2
	p.Gap()
	p.Indent -= 2
}

func (p *printer) unary(e *ast.Unary, next follower) {
	at := argument
	switch name := e.Op.String(); {
	case e.Op == ast.Neg:
		p.Write("-")
		at = place{negateLevel, next}
	case e.Op == ast.Deref:
		p.Write("!")
	case e.Op == ast.Head || e.Op == ast.Tail:
		p.Write("List.", name, " ")
	case p.shadows[ast.Name(name)] > 0:
		p.Write("Stdlib.", name, " ")
	default:
		p.Write(name, " ")
	}
	if !fuses(e) {
		p.expr(e.Operand, at)
		return
	}
	p.Write("(")
	p.expr(e.Operand, whole)
	p.Write(")")
}

// fuses reports whether a prefix sign would be read as one token with the
// start of its operand, as in "!!r", or as part of a literal.
func fuses(e *ast.Unary) bool {
	if e.Op != ast.Neg && e.Op != ast.Deref {
		return false
	}
	first := e.Operand
	if _, isNumber := first.(*ast.Number); isNumber {
		return e.Op == ast.Neg
	}
	for apply, ok := first.(*ast.Apply); ok; apply, ok = first.(*ast.Apply) {
		first = apply.Fn
	}
	inner, isUnary := first.(*ast.Unary)
	return isUnary && (inner.Op == ast.Neg || inner.Op == ast.Deref)
}

func (p *printer) binary(e *ast.Binary, next follower) {
	i, known := infixes[e.Op]
	if !known {
		i = infix{e.Op.String(), sumLevel, false}
	}
	left, right := i.operandLevels()
	switch e.Op {
	case ast.Cons:
		p.list(e, next)
		return
	case ast.Pair:
		p.expr(e.Left, place{right, operator})
	default:
		p.expr(e.Left, place{left, operator})
		p.Write(" ")
	}
	p.Write(i.text)
	p.space()
	p.expr(e.Right, place{right, next})
}

// list prints a chain of ::, as a literal if it ends in [].
func (p *printer) list(e *ast.Binary, next follower) {
	literal := isListLiteral(e)
	item, separator := place{consLevel + 1, operator}, " ::"
	if literal {
		p.Write("[")
		item, separator = place{assignLevel, semicolon}, ";"
	}
	for len(p.Text) <= p.limit {
		tail, more := e.Right.(*ast.Binary)
		more = more && tail.Op == ast.Cons
		if literal && !more {
			p.expr(e.Left, place{assignLevel, closer})
			p.Write("]")
			return
		}
		p.expr(e.Left, item)
		p.Write(separator)
		if p.space(); !more {
			p.expr(e.Right, place{consLevel, next})
			return
		}
		e = tail
	}
}
