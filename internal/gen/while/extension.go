package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// Extension is a language that has imp's statements and expressions and more, over
// variables with declared types. A Builder asks it first, and gives it only loops that end.
type Extension interface {
	// AddedExpr returns an expression of a form that imp lacks, or nil.
	AddedExpr(t ast.Type, size int) ast.Expr
	// AddedFailure returns a small integer expression that fails in a way that imp's cannot, or nil.
	AddedFailure() ast.Expr
	// AddedStatement reports whether it has emitted a statement of a form that imp lacks.
	AddedStatement(room int) bool
}

// Extend returns a builder for a program of x, of about size nodes. Release it afterwards.
func Extend(x Extension, l *kit.Limits, src *kit.Source, size int) *Builder {
	b := begin(l, src)
	b.extension, b.triesLeft = x, kit.Attempts*size
	clear(b.guess[:]) // or an earlier case's could steer a statement that is then rejected
	b.chooseMix(size)
	// Functions and declarations leave less room for these.
	b.loops, b.roundings = 3*b.loops+20, b.roundings+15
	// These overwrite variables, and only what reaches the result is observed.
	b.observations, b.idioms, b.variations = b.observations/2, b.idioms/2, b.variations/4
	// For the same reason their number does not grow with the program.
	for _, weight := range []*int{&b.observations, &b.idioms, &b.variations, &b.roundings, &b.overflows} {
		*weight /= max(size/25, 1)
	}
	return b
}

func (b *Builder) extended(t ast.Type, size int) ast.Expr {
	if b.extension == nil {
		return nil
	}
	return b.extension.AddedExpr(t, size)
}

// BeginFunction empties the scope, for a body that may plan so many iterations and calls.
func (b *Builder) BeginFunction(maxWork int) {
	b.scope, b.footprint, b.Locked, b.MaxWork = scope{}, footprint{}, 0, maxWork
	b.forget()
}

// Bind brings the next name into scope, as a variable of type t whose value is not known.
func (b *Builder) Bind(t ast.Type) (v int) {
	v = min(b.Visible.Len(), len(b.Vars)-1)
	b.Require(!b.Visible.Has(v))
	b.bind(v, sort{boolean: t == ast.BoolType})
	b.guess[v] = kit.Int(1)
	b.Unread |= kit.Only(v)
	return v
}

// Declare emits a variable, with what body emits as its scope. If init is nil,
// body must begin by giving it a value. A plain assignment then mostly becomes its initialiser.
func (b *Builder) Declare(t ast.Type, init ast.Expr, body func(v int)) {
	from, leaveScope := b.Here(), b.enterScope()
	v := b.Bind(t)
	if literal, ok := init.(*ast.Number); ok {
		b.start[v], b.guess[v] = literal.Value, literal.Value
		b.unmodified |= kit.Only(v)
	}
	body(v)
	leaveScope()
	if init == nil {
		if first, ok := b.pending[from.statements].(*ast.Assign); ok && !b.OneIn(8) {
			init, b.pending = first.Value, slices.Delete(b.pending, from.statements, from.statements+1)
		}
	}
	b.EmitNew(&ast.Declare{Name: b.Vars[v].Name, Type: t, Init: init, Body: b.Join(from)})
}

// Expr returns an expression of type t.
func (b *Builder) Expr(t ast.Type, size int) ast.Expr {
	return b.ofType(sort{boolean: t == ast.BoolType}, size)
}

// ValidExpr returns what build makes within the limits, or nil if it does not manage to.
func (b *Builder) ValidExpr(build func() ast.Expr) ast.Expr {
	nodes := b.Nodes
	for try := 0; try < kit.Attempts && !b.Rejected; try++ {
		if e := build(); !b.Rejected {
			return e
		}
		b.Nodes, b.Rejected = nodes, false
	}
	return nil
}
