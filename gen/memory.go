package gen

import "github.com/semprop/semprop/ast"

// term is an expression with what must be known to use it again.
type term struct {
	expr    ast.Expr
	size    int
	reads   bitset
	product bool
}

// memory holds the latest terms of one type.
type memory struct {
	latest [4]term
	count  int
}

// The indexes of builder.terms.
const (
	integerTerms = iota
	booleanTerms
)

func (b *builder) forget() { b.terms[integerTerms].count, b.terms[booleanTerms].count = 0, 0 }

// measure returns what build makes of size as a term.
func (b *builder) measure(build func(*builder, int) ast.Expr, size int) term {
	before, reads, growth := b.size, b.reads, b.growth
	b.reads = 0
	e := build(b, size)
	t := term{expr: e, size: b.size - before, reads: b.reads, product: b.growth > growth}
	b.reads |= reads
	return t
}

// again counts another use of t.
func (b *builder) again(t term) ast.Expr {
	b.size += t.size
	b.unread &^= t.reads
	b.reads |= t.reads
	if t.product {
		b.growth += b.trips
	}
	return t.expr
}

// echo is like again, but sometimes turns an operation round.
func (b *builder) echo(t term) ast.Expr {
	e := b.again(t)
	if operation, ok := e.(*ast.Binary); ok && (operation.Op < ast.Div || operation.Op.IsComparison()) && b.src.oneIn(4) {
		b.size--
		return b.binary(operation.Op, operation.Right, operation.Left)
	}
	return e
}

// recallOr returns an earlier term of about the right size, or else a new one, which it remembers.
func (b *builder) recallOr(kind int, build func(*builder, int) ast.Expr, size int) ast.Expr {
	if b.repeats == 0 {
		return build(b, size)
	}
	m := &b.terms[kind]
	if m.count > 0 && b.src.Chance(b.repeats) {
		t := m.latest[b.src.Intn(min(m.count, len(m.latest)))]
		if t.size <= size+2 && t.reads&^b.defined == 0 && (!t.product || b.mayMultiply()) {
			return b.echo(t)
		}
	}
	effects := b.effects
	t := b.measure(build, size)
	if !b.spoiled && b.effects == effects {
		m.latest[m.count%len(m.latest)] = t
		m.count++
	}
	return t.expr
}
