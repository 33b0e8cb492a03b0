package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// slab hands out values from chunks, to save an allocation for each.
type slab[T any] struct {
	chunk []T
	used  int
}

func (s *slab[T]) take(n int) []T {
	if s.used+n > len(s.chunk) {
		s.chunk, s.used = make([]T, max(n, 32)), 0
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

func (s *slab[T]) next() *T { return &s.take(1)[0] }

// arena holds the nodes of a few cases in a row. Its chunks point into one
// another, so it is dropped whole now and then, or one case would keep all alive.
type arena struct {
	nodes    int
	numbers  slab[ast.Number]
	unaries  slab[ast.Unary]
	binaries slab[ast.Binary]
	assigns  slab[ast.Assign]
	seqs     slab[ast.Seq]
	ifs      slab[ast.If]
	whiles   slab[ast.While]
	programs slab[ast.Program]
	bindings slab[value.Binding]
}

const arenaNodes = 4096

// The leaves that all cases share.
var (
	skipLeaf     = &ast.Skip{}
	boolLeaves   = [2]ast.Bool{{Value: false}, {Value: true}}
	numberLeaves = func() (leaves [2 * sharedNumbers]ast.Number) {
		for i := range leaves {
			leaves[i].Value = intOf(i - sharedNumbers)
		}
		return leaves
	}()
)

const sharedNumbers = 64

// count notes a new node. Every node passes through here, which is how Config.Without is kept exactly.
func (b *builder) count(c ast.Construct) {
	b.size++
	b.require(b.can(c))
}

// require spoils the statement under construction, which will be made again, unless ok.
func (b *builder) require(ok bool) {
	if !ok {
		b.spoiled = true
	}
}

func (b *builder) can(c ast.Construct) bool { return b.allowed.Has(c) }

func (b *builder) canApply(op ast.Op) bool { return b.allowed.Has(op.Construct()) }

// number returns an expression whose value is n: a literal, if that is allowed.
func (b *builder) number(n value.Int) ast.Expr {
	if !b.can(ast.NegativeNumber) && n.Sign() < 0 {
		if b.canApply(ast.Neg) {
			return b.unary(ast.Neg, b.number(n.Neg()))
		}
		return b.binary(ast.Sub, b.small(0), b.number(n.Neg()))
	}
	b.count(ast.NumberExpr)
	b.require(!b.g.numbers.exceeds(n))
	if i, ok := n.Int64(); ok && -sharedNumbers <= i && i < sharedNumbers {
		return &numberLeaves[i+sharedNumbers]
	}
	node := b.arena.numbers.next()
	node.Value = n
	return node
}

func (b *builder) small(n int) ast.Expr { return b.number(intOf(n)) }

func (b *builder) truth() ast.Expr { return b.boolLiteral(b.src.oneIn(2)) }

func (b *builder) boolLiteral(truth bool) ast.Expr {
	b.count(ast.BoolExpr)
	return &boolLeaves[provided(truth, 1)]
}

func (b *builder) variable(v int) ast.Expr {
	b.count(ast.VarExpr)
	b.reads |= only(v)
	b.unread &^= only(v)
	b.lastUsed = v
	return b.vars[v]
}

func (b *builder) unary(op ast.Op, operand ast.Expr) ast.Expr {
	b.count(op.Construct())
	node := b.arena.unaries.next()
	node.Op, node.Operand = op, operand
	return node
}

func (b *builder) binary(op ast.Op, left, right ast.Expr) ast.Expr {
	b.count(op.Construct())
	node := b.arena.binaries.next()
	node.Op, node.Left, node.Right = op, left, right
	return node
}

// eitherWay applies op to two operands in either order.
func (b *builder) eitherWay(op ast.Op, one, other ast.Expr) ast.Expr {
	if b.src.oneIn(2) {
		one, other = other, one
	}
	return b.binary(op, one, other)
}

func (b *builder) skip() ast.Stmt {
	b.count(ast.SkipStmt)
	return skipLeaf
}

// write returns the statement that puts the value of e in v.
func (b *builder) write(v int, e ast.Expr) ast.Stmt {
	b.writes |= only(v)
	b.unread |= only(v)
	b.defined |= only(v)
	b.pristine &^= only(v)
	if b.trips == 1 {
		b.guess[v] = b.estimate(e)
	}
	if b.refs.has(v) {
		b.count(ast.StoreStmt)
		return &ast.Store{Name: b.vars[v].Name, Value: e}
	}
	b.count(ast.AssignStmt)
	node := b.arena.assigns.next()
	node.Name, node.Value = b.vars[v].Name, e
	return node
}

func (b *builder) branch(test ast.Expr, then, otherwise ast.Stmt) ast.Stmt {
	b.count(ast.IfStmt)
	node := b.arena.ifs.next()
	node.Test, node.Then, node.Else = test, then, otherwise
	return node
}

func (b *builder) while(test ast.Expr, body ast.Stmt) ast.Stmt {
	b.count(ast.WhileStmt)
	node := b.arena.whiles.next()
	node.Test, node.Body = test, body
	return node
}

// place is where a sequence begins.
type place struct{ statements, size int }

func (b *builder) here() place { return place{len(b.pending), b.size} }

// emit adds a statement to the sequence under construction.
func (b *builder) emit(s ast.Stmt) { b.pending = append(b.pending, s) }

// spent returns the nodes made since from, with a Seq to follow each statement emitted.
func (b *builder) spent(from place) int { return b.size - from.size + len(b.pending) - from.statements }

// join takes the statements emitted since from and nests them to the right.
func (b *builder) join(from place) ast.Stmt {
	parts := b.pending[from.statements:]
	b.pending = b.pending[:from.statements]
	if len(parts) == 0 {
		return b.plainest()
	}
	rest := parts[len(parts)-1]
	for i := len(parts) - 2; i >= 0; i-- {
		b.count(ast.SeqStmt)
		node := b.arena.seqs.next()
		node.First, node.Second = parts[i], rest
		rest = node
	}
	return rest
}
