package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// term is an expression with what must be known to use it again.
type term struct {
	expr       ast.Expr
	size, work int
	reads      kit.Set
	product    bool
}

// recentTerms holds the latest terms of one type.
type recentTerms struct {
	latest [4]term
	count  int
}

func (b *Builder) forget() { b.integerTerms.count, b.booleanTerms.count = 0, 0 }

// term returns what build makes as a term.
func (b *Builder) term(build func() ast.Expr) term {
	nodes, before := b.Nodes, b.footprint
	b.reads = 0
	e := build()
	t := term{expr: e, size: b.Nodes - nodes, work: b.Work - before.Work, reads: b.reads, product: b.growth > before.growth}
	b.reads |= before.reads
	return t
}

// reuse counts another use of t.
func (b *Builder) reuse(t term) ast.Expr {
	b.Nodes += t.size
	b.Work += t.work
	b.Unread &^= t.reads
	b.reads |= t.reads
	b.growth += kit.If(t.product, b.Iterations)
	return t.expr
}

// reuseOrCommute is like reuse, but sometimes turns an operation round.
func (b *Builder) reuseOrCommute(t term) ast.Expr {
	e := b.reuse(t)
	if operation, ok := e.(*ast.Binary); ok && (operation.Op < ast.Div || operation.Op.IsComparison()) && b.OneIn(4) {
		b.Nodes--
		return b.Binary(operation.Op, operation.Right, operation.Left)
	}
	return e
}

// reuseOr returns an earlier term of about the right size, or else a new one, which it remembers.
func (b *Builder) reuseOr(m *recentTerms, build func(*Builder, int) ast.Expr, size int) ast.Expr {
	if b.repeats == 0 {
		return build(b, size)
	}
	if m.count > 0 && b.Chance(b.repeats) {
		t := m.latest[b.Intn(min(m.count, len(m.latest)))]
		if t.size <= size+2 && t.reads&^b.defined == 0 && (!t.product || b.mayMultiply()) {
			return b.reuseOrCommute(t)
		}
	}
	effects := b.Effects
	t := b.term(func() ast.Expr { return build(b, size) })
	if !b.Rejected && b.Effects == effects {
		m.latest[m.count%len(m.latest)] = t
		m.count++
	}
	return t.expr
}
