package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// Place is where a sequence begins.
type Place struct{ statements, size int }

// Here returns the place of the next statement.
func (b *Builder) Here() Place { return Place{len(b.pending), b.Nodes} }

// Emit adds a statement to the sequence under construction.
func (b *Builder) Emit(s ast.Stmt) { b.pending = append(b.pending, s) }

// EmitNew counts the root of a statement that the kit has no constructor for, and emits it.
func (b *Builder) EmitNew(s ast.Stmt) {
	b.Count(ast.ConstructOf(s))
	b.Emit(s)
}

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

// block returns a sequence of statements.
func (b *Builder) block(size int) ast.Stmt {
	from := b.Here()
	b.fill(size)
	return b.Join(from)
}

// fill emits statements until size nodes are spent: none if size is below 2.
func (b *Builder) fill(size int) {
	from := b.Here()
	for room := size; room >= 2 && !b.Rejected; room = size - b.Spent(from) {
		if b.ValidStatement(room); !b.Can(ast.SeqStmt) {
			return
		}
	}
}

// ValidStatement emits a statement, or a few that belong together, within the limits of the Config.
// The builder avoids what is commonly left out, and this catches the rest.
func (b *Builder) ValidStatement(room int) {
	from, defined, locked, work := b.Here(), b.defined, b.Locked, b.Work
	for try := range kit.Attempts {
		// Tries within tries multiply, so a case that has had too many goes on with small statements.
		if b.triesLeft--; b.triesLeft < 0 {
			room = 2
		}
		b.statement(max(room>>(try/2), 2))
		if !b.Rejected && b.Work <= max(b.MaxWork, work) && (len(b.pending) == from.statements+1 || b.Can(ast.SeqStmt)) {
			return
		}
		b.pending, b.Nodes = b.pending[:from.statements], from.size
		b.defined, b.Locked, b.Work, b.Rejected = defined, locked, work, false
	}
	b.Emit(b.trivialStatement())
}

// trivialStatement returns skip, or an assignment if the Config leaves out skip and not that.
func (b *Builder) trivialStatement() ast.Stmt {
	if to := b.Writable(); to != 0 && (b.Can(ast.AssignStmt) || b.Can(ast.StoreStmt)) && !b.Can(ast.SkipStmt) {
		switch v := to.First(); {
		case b.Can(ast.NumberExpr):
			return b.Write(v, b.Small(0))
		case b.Can(ast.VarExpr) && !b.hasRefs:
			return b.Write(v, b.variable(v))
		}
	}
	return b.Skip()
}
