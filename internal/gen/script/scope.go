package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

type variable struct {
	*ast.Var
	*kind
	owner  *function
	inLoop bool // it is declared in the body of a loop of its owner
	fixed  bool // it counts iterations or calls, or names a function, so nothing else may assign to it
	shared bool // closures and expressions may assign to it
	below  int  // if not 0, it is from 0 up to this, at least where its owner reads it

	changed bool        // since it was last printed
	assigns []*variable // if it names a function, the outer variables that this assigns to
}

// access is what the statement being written has done so far. Without OpenOrder, one that
// has read what an effect could change may have no more effects, and the other way round.
type access struct{ reads, writes bool }

func (b *builder) mayRead(after access) bool  { return !after.writes || b.Can(ast.OpenOrder) }
func (b *builder) mayWrite(after access) bool { return !after.reads || b.Can(ast.OpenOrder) }

// inTurn makes two operands that every target evaluates one after the other.
func (b *builder) inTurn(first, second func() ast.Expr) (ast.Expr, ast.Expr) {
	before := b.access
	one := first()
	between := b.access
	b.access = before
	other := second()
	b.access = b.and(between)
	return one, other
}

// freshName returns a name for a declaration. It may hide another, but none of those to keep.
func (b *builder) freshName(keep ...*variable) ast.Name {
	start := b.Intn(min(len(b.names), 12))
	if len(b.scope) > 0 && b.Chance(b.shadowing) {
		if v := kit.Pick(b.Source, b.scope...); (!v.fixed || v.isFunction && v.fuel != unfinished) && !slices.ContainsFunc(keep, named(v.Name)) {
			return v.Name
		}
	}
	for _, taken := range [][]*variable{slices.Concat(b.scope, keep), keep} {
		for i := range b.names {
			if name := b.names[(start+i)%len(b.names)].Name; !slices.ContainsFunc(taken, named(name)) {
				return name
			}
		}
	}
	b.Require(false)
	return b.names[0].Name
}

func named(name ast.Name) func(*variable) bool {
	return func(v *variable) bool { return v.Name == name }
}

// bind brings a new variable into scope.
func (b *builder) bind(name ast.Name, k *kind) *variable {
	v := &variable{Var: &ast.Var{Name: name}, kind: k, owner: b.function, inLoop: b.inLoop, changed: true, shared: b.Can(ast.OpenOrder) || b.OneIn(2)}
	b.scope = append(b.scope, v)
	return v
}

// bindEach brings into scope variables with different names.
func (b *builder) bindEach(kinds []*kind) (vars []*variable) {
	for _, k := range kinds {
		vars = append(vars, b.bind(b.freshName(vars...), k))
	}
	return vars
}

func (v *variable) fix() *variable {
	v.fixed, v.shared, v.changed = true, false, false
	return v
}

// sees reports whether v may be mentioned here.
func (b *builder) sees(v *variable) bool {
	for _, inner := range slices.Backward(b.scope) {
		if inner.Name == v.Name {
			return inner == v && (v.owner == b.function || !v.inLoop || b.Can(ast.LoopCapture))
		}
	}
	return false
}

func (b *builder) readable(v *variable) bool { return (!v.shared || b.mayRead(b.access)) && b.sees(v) }

func (b *builder) assignable(v *variable) bool {
	return !v.fixed && (v.shared || v.owner == b.function) && b.sees(v)
}

// pick returns a variable that is wanted, or nil. It favours the focus, and those declared last.
func (b *builder) pick(wanted func(*variable) bool) *variable {
	if b.focus != nil && b.OneIn(3) && wanted(b.focus) {
		return b.focus
	}
	start := b.Intn(min(len(b.scope), kit.Pick(b.Source, 3, 6, 12, len(b.scope))))
	for i := range b.scope {
		if v := b.scope[len(b.scope)-1-(start+i)%len(b.scope)]; wanted(v) {
			return v
		}
	}
	return nil
}

func (b *builder) read(v *variable) ast.Expr {
	b.Count(ast.VarExpr)
	b.Require(b.readable(v))
	b.reads = b.reads || v.shared
	return v.Var
}

// write returns v as the target of an assignment.
func (b *builder) write(v *variable) ast.Expr {
	b.Count(ast.VarExpr)
	b.Require(b.sees(v))
	if v.changed = true; v.owner != b.function {
		b.function.impure = true
		b.function.assigns = append(b.function.assigns, v)
	}
	return v.Var
}

// emit adds a statement to the block. What is made next belongs to another statement.
func (b *builder) emit(s ast.Stmt) {
	b.access = access{}
	if ast.ConstructOf(s) == ast.SkipStmt {
		return
	}
	if len(b.out) > 0 && openBody(b.out[len(b.out)-1]) == nil {
		b.Count(ast.SeqStmt)
	}
	b.out = append(b.out, ast.Statements(s)...)
}

// block returns what write emits, as a scope of its own.
func (b *builder) block(write func()) ast.Stmt {
	out, scope, around, before := b.out, len(b.scope), b.context, b.access
	b.out, b.access = nil, access{}
	write()
	if len(b.out) == 0 || openBody(b.out[len(b.out)-1]) != nil {
		b.Count(ast.SkipStmt)
	}
	s := closed(b.out)
	b.out, b.scope, b.context, b.access = out, b.scope[:scope], around, before
	return s
}

// closed joins statements, and gives each declaration those after it.
func closed(statements []ast.Stmt) ast.Stmt {
	var rest ast.Stmt = &ast.Skip{}
	for i, s := range slices.Backward(statements) {
		if body := openBody(s); body != nil {
			*body = rest
		} else if i < len(statements)-1 {
			s = &ast.Seq{First: s, Second: rest}
		}
		rest = s
	}
	return rest
}

// openBody returns where a declaration's scope is to go, or nil if s needs none.
func openBody(s ast.Stmt) (body *ast.Stmt) {
	switch s := s.(type) {
	case *ast.Declare:
		body = &s.Body
	case *ast.DeclareEach:
		body = &s.Body
	case *ast.Funcs:
		body = &s.Body
	}
	if body == nil || *body != nil {
		return nil
	}
	return body
}

// counted notes a new node.
func counted[N ast.Node](b *builder, n N) N {
	b.Count(ast.ConstructOf(n))
	return n
}
