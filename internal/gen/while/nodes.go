package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

func (b *Builder) truth() ast.Expr { return b.Bool(b.OneIn(2)) }

func (b *Builder) variable(v int) ast.Expr {
	b.Count(ast.VarExpr)
	b.reads |= kit.Only(v)
	b.Unread &^= kit.Only(v)
	b.lastUsed = v
	return b.Vars[v]
}

// Write returns the statement that puts the value of e in v.
func (b *Builder) Write(v int, e ast.Expr) ast.Stmt {
	b.writes |= kit.Only(v)
	b.Unread |= kit.Only(v)
	b.defined |= kit.Only(v)
	b.unmodified &^= kit.Only(v)
	if b.Iterations == 1 {
		b.guess[v] = b.estimate(e)
	}
	if b.refs.Has(v) {
		b.Count(ast.StoreStmt)
		return &ast.Store{Name: b.Vars[v].Name, Value: e}
	}
	return b.Assign(b.Vars[v].Name, e)
}

// Place is where a sequence begins.
type Place struct{ statements, size int }

// Here returns the place of the next statement.
func (b *Builder) Here() Place { return Place{len(b.pending), b.Nodes} }

// Emit adds a statement to the sequence under construction.
func (b *Builder) Emit(s ast.Stmt) { b.pending = append(b.pending, s) }

// Spent returns the nodes made since from, with a Seq to follow each statement emitted.
func (b *Builder) Spent(from Place) int {
	return b.Nodes - from.size + len(b.pending) - from.statements
}

// Join takes the statements emitted since from and nests them to the right.
func (b *Builder) Join(from Place) ast.Stmt {
	parts := b.pending[from.statements:]
	b.pending = b.pending[:from.statements]
	if b.extension != nil { // an empty block among others is not kept by the parser
		parts = slices.DeleteFunc(parts, func(s ast.Stmt) bool { return ast.ConstructOf(s) == ast.SkipStmt })
	}
	if len(parts) == 0 {
		return b.trivialStatement()
	}
	rest := parts[len(parts)-1]
	for i := len(parts) - 2; i >= 0; i-- {
		rest = b.Seq(parts[i], rest)
	}
	return rest
}
