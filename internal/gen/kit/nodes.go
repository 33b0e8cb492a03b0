package kit

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Builder makes the nodes of one case at a time. It counts them, and notes any
// that the limits rule out. So a family need avoid only what is commonly left
// out, and keeps the limits exactly by making again whatever was rejected.
type Builder struct {
	Limits // a copy, since every node consults it
	*Source
	Swarm
	Hazards
	Nodes    int
	Rejected bool
}

// Attempts bounds the tries at making something within the limits.
const Attempts = 12

// Begin starts a case.
func (b *Builder) Begin(l *Limits, src *Source) {
	b.Limits = *l
	b.Swarm = Swarm{}
	b.Source, b.wanted, b.Hazards, b.Nodes, b.Rejected = src, l.Allowed, Hazards{}, 0, false
}

// The leaves that all cases share.
var (
	skipLeaf     = &ast.Skip{}
	boolLeaves   = [2]ast.Bool{{Value: false}, {Value: true}}
	numberLeaves = func() (leaves [2 * sharedNumbers]ast.Number) {
		for i := range leaves {
			leaves[i].Value = Int(i - sharedNumbers)
		}
		return leaves
	}()
)

const sharedNumbers = 64

// Count notes a new node.
func (b *Builder) Count(c ast.Construct) {
	b.Nodes++
	b.Require(b.Can(c))
}

// Again counts a second use of e.
func (b *Builder) Again(e ast.Expr) ast.Expr {
	b.Nodes += ast.Size(e)
	return e
}

// Require rejects what is under construction, unless ok.
func (b *Builder) Require(ok bool) {
	if !ok {
		b.Rejected = true
	}
}

// Number returns an expression whose value is n: a literal, if that is allowed.
func (b *Builder) Number(n value.Int) ast.Expr {
	if !b.Can(ast.NegativeNumber) && n.Sign() < 0 {
		if b.CanApply(ast.Neg) {
			return b.Unary(ast.Neg, b.Number(n.Neg()))
		}
		return b.Binary(ast.Sub, b.Small(0), b.Number(n.Neg()))
	}
	b.Count(ast.NumberExpr)
	b.Require(!b.Exceeds(n))
	if i, ok := n.Int64(); ok && -sharedNumbers <= i && i < sharedNumbers {
		return &numberLeaves[i+sharedNumbers]
	}
	e := b.storage.numbers.Next()
	*e = ast.Number{Value: n}
	return e
}

// Small is Number for an int.
func (b *Builder) Small(n int) ast.Expr { return b.Number(Int(n)) }

// Fitting is Small for a number that the limits may rule out. One like it then takes its place.
func (b *Builder) Fitting(n int) ast.Expr { return b.Number(b.Admissible(Int(n))) }

// Literal returns an integer of the kind that the case favours.
func (b *Builder) Literal() ast.Expr { return b.Number(b.Draw()) }

// Bool returns true or false.
func (b *Builder) Bool(truth bool) ast.Expr {
	b.Count(ast.BoolExpr)
	return &boolLeaves[If(truth, 1)]
}

// Unary returns "op operand".
func (b *Builder) Unary(op ast.Op, operand ast.Expr) ast.Expr {
	b.Count(op.Construct())
	e := b.storage.unaries.Next()
	*e = ast.Unary{Op: op, Operand: operand}
	return e
}

// Binary returns "left op right".
func (b *Builder) Binary(op ast.Op, left, right ast.Expr) ast.Expr {
	b.Count(op.Construct())
	e := b.storage.binaries.Next()
	e.Pos, e.Op, e.Left, e.Right = ast.Pos{}, op, left, right
	return e
}

// EitherWay applies op to two operands in either order.
func (b *Builder) EitherWay(op ast.Op, one, other ast.Expr) ast.Expr {
	one, other = SwapOneIn(b.Source, 2, one, other)
	return b.Binary(op, one, other)
}

// Cond returns a conditional expression.
func (b *Builder) Cond(test, then, otherwise ast.Expr) ast.Expr {
	b.Count(ast.CondExpr)
	return &ast.Cond{Test: test, Then: then, Else: otherwise}
}

// Skip returns the empty statement.
func (b *Builder) Skip() ast.Stmt {
	b.Count(ast.SkipStmt)
	return skipLeaf
}

// Assign returns "name := e".
func (b *Builder) Assign(name ast.Name, e ast.Expr) ast.Stmt {
	b.Count(ast.AssignStmt)
	s := b.storage.assigns.Next()
	s.Pos, s.Name, s.Value = ast.Pos{}, name, e
	return s
}

// Seq returns "first; second".
func (b *Builder) Seq(first, second ast.Stmt) ast.Stmt {
	b.Count(ast.SeqStmt)
	s := b.storage.seqs.Next()
	s.Pos, s.First, s.Second = ast.Pos{}, first, second
	return s
}

// Branch returns an if.
func (b *Builder) Branch(test ast.Expr, then, otherwise ast.Stmt) ast.Stmt {
	b.Count(ast.IfStmt)
	s := b.storage.ifs.Next()
	s.Pos, s.Test, s.Then, s.Else = ast.Pos{}, test, then, otherwise
	return s
}

// While returns a loop.
func (b *Builder) While(test ast.Expr, body ast.Stmt) ast.Stmt {
	b.Count(ast.WhileStmt)
	s := b.storage.whiles.Next()
	*s = ast.While{Test: test, Body: body}
	return s
}
