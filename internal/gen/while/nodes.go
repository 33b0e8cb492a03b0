package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

func (b *builder) truth() ast.Expr { return b.Bool(b.OneIn(2)) }

func (b *builder) variable(v int) ast.Expr {
	b.Count(ast.VarExpr)
	b.reads |= kit.Only(v)
	b.unread &^= kit.Only(v)
	b.lastUsed = v
	return b.vars[v]
}

// write returns the statement that puts the value of e in v.
func (b *builder) write(v int, e ast.Expr) ast.Stmt {
	b.writes |= kit.Only(v)
	b.unread |= kit.Only(v)
	b.defined |= kit.Only(v)
	b.unmodified &^= kit.Only(v)
	if b.iterations == 1 {
		b.guess[v] = b.estimate(e)
	}
	if b.refs.Has(v) {
		b.Count(ast.StoreStmt)
		return &ast.Store{Name: b.vars[v].Name, Value: e}
	}
	return b.Assign(b.vars[v].Name, e)
}

// place is where a sequence begins.
type place struct{ statements, size int }

func (b *builder) here() place { return place{len(b.pending), b.Nodes} }

// emit adds a statement to the sequence under construction.
func (b *builder) emit(s ast.Stmt) { b.pending = append(b.pending, s) }

// spent returns the nodes made since from, with a Seq to follow each statement emitted.
func (b *builder) spent(from place) int {
	return b.Nodes - from.size + len(b.pending) - from.statements
}

// join takes the statements emitted since from and nests them to the right.
func (b *builder) join(from place) ast.Stmt {
	parts := b.pending[from.statements:]
	b.pending = b.pending[:from.statements]
	if len(parts) == 0 {
		return b.trivialStatement()
	}
	rest := parts[len(parts)-1]
	for i := len(parts) - 2; i >= 0; i-- {
		rest = b.Seq(parts[i], rest)
	}
	return rest
}
