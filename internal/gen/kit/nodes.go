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

	Arena Arena
}

// Attempts bounds the tries at making something within the limits.
const Attempts = 12

// Begin starts a case.
func (b *Builder) Begin(l *Limits, src *Source) {
	if b.Arena.nodes += b.Nodes + 1; b.Arena.nodes > arenaNodes {
		b.Arena = Arena{}
	}
	b.Limits, b.Source, b.Swarm, b.Hazards, b.Nodes, b.Rejected = *l, src, Swarm{wanted: l.Allowed}, Hazards{}, 0, false
}

// Slab hands out values from chunks, to save an allocation for each.
type Slab[T any] struct {
	chunk []T
	used  int
}

// Take returns n zero values.
func (s *Slab[T]) Take(n int) []T {
	if s.used+n > len(s.chunk) {
		s.chunk, s.used = make([]T, max(n, 32)), 0
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

func (s *Slab[T]) new(node T) *T {
	place := &s.Take(1)[0]
	*place = node
	return place
}

// Arena holds the nodes of a few cases in a row. Its chunks point into one
// another, so it is dropped whole now and then, or one case would keep all alive.
type Arena struct {
	nodes    int
	numbers  Slab[ast.Number]
	unaries  Slab[ast.Unary]
	binaries Slab[ast.Binary]
	assigns  Slab[ast.Assign]
	seqs     Slab[ast.Seq]
	ifs      Slab[ast.If]
	whiles   Slab[ast.While]
	Bindings Slab[value.Binding]
}

const arenaNodes = 4096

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
	return b.Arena.numbers.new(ast.Number{Value: n})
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
	return b.Arena.unaries.new(ast.Unary{Op: op, Operand: operand})
}

// Binary returns "left op right".
func (b *Builder) Binary(op ast.Op, left, right ast.Expr) ast.Expr {
	b.Count(op.Construct())
	return b.Arena.binaries.new(ast.Binary{Op: op, Left: left, Right: right})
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
	return b.Arena.assigns.new(ast.Assign{Name: name, Value: e})
}

// Seq returns "first; second".
func (b *Builder) Seq(first, second ast.Stmt) ast.Stmt {
	b.Count(ast.SeqStmt)
	return b.Arena.seqs.new(ast.Seq{First: first, Second: second})
}

// Branch returns an if.
func (b *Builder) Branch(test ast.Expr, then, otherwise ast.Stmt) ast.Stmt {
	b.Count(ast.IfStmt)
	return b.Arena.ifs.new(ast.If{Test: test, Then: then, Else: otherwise})
}

// While returns a loop.
func (b *Builder) While(test ast.Expr, body ast.Stmt) ast.Stmt {
	b.Count(ast.WhileStmt)
	return b.Arena.whiles.new(ast.While{Test: test, Body: body})
}
