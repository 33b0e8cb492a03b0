package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// Uses returns which of OpenOrder, LoopCapture and RepeatedTarget a script has. They are no nodes, but uses of
// nodes whose meaning some target leaves open. It may report one that no run of the script would meet.
func Uses(body ast.Node) ast.Constructs {
	u := &uses{}
	u.walk(body) // this finds the shared variables, which the second walk needs from the start
	u.next, u.found = 0, ast.Constructs{}
	u.walk(body)
	return u.found
}

type uses struct {
	found    ast.Constructs
	bindings []*binding // in the order of the walk
	next     int
	scope    []*binding
	depth    int  // of functions
	inLoop   bool // within the innermost function
	impure   bool // the innermost function changes something but its own variables
}

type binding struct {
	name   ast.Name
	depth  int
	inLoop bool
	shared bool // a closure or an expression assigns to it
	pure   bool // it names a function that changes only its own variables
}

func (u *uses) bind(names ...ast.Name) {
	for _, name := range names {
		if u.next == len(u.bindings) {
			u.bindings = append(u.bindings, &binding{name: name, depth: u.depth, inLoop: u.inLoop})
		}
		u.bindings[u.next].pure = false
		u.scope = append(u.scope, u.bindings[u.next])
		u.next++
	}
}

func (u *uses) mention(name ast.Name) *binding {
	for _, b := range slices.Backward(u.scope) {
		if b.name == name {
			if b.inLoop && b.depth < u.depth {
				u.found = u.found.With(ast.LoopCapture)
			}
			return b
		}
	}
	return &binding{}
}

// beside returns the accesses of two operands whose order is open.
func (u *uses) beside(a, b access) access {
	if a.reads && b.writes || a.writes && b.reads {
		u.found = u.found.With(ast.OpenOrder)
	}
	return a.and(b)
}

func (a access) and(b access) access { return access{a.reads || b.reads, a.writes || b.writes} }

func (u *uses) operands(n ast.Node) (all access) {
	for _, child := range ast.AppendChildren(nil, n) {
		all = u.beside(all, u.walk(child))
	}
	return all
}

// target returns the accesses that find a place, and with reread the one that reads it.
func (u *uses) target(e ast.Expr, reread, inExpression bool) access {
	v, isVar := e.(*ast.Var)
	if !isVar {
		u.impure = true
		return u.operands(e).and(access{reads: reread})
	}
	b := u.mention(v.Name)
	u.impure = u.impure || b.depth < u.depth
	b.shared = b.shared || b.depth < u.depth || inExpression
	return access{reads: reread && b.shared}
}

// walk returns what an expression may read and write. A statement passes on nothing.
func (u *uses) walk(n ast.Node) (all access) {
	defer func(scope int) { u.scope = u.scope[:scope] }(len(u.scope))
	effect := access{writes: true}
	switch n := n.(type) {
	case *ast.Var:
		return access{reads: u.mention(n.Name).shared}
	case *ast.Index, *ast.Field:
		return u.operands(n).and(access{reads: true})
	case *ast.Invoke:
		if f, isVar := n.Fn.(*ast.Var); isVar && u.mention(f.Name).pure {
			return u.operands(n)
		}
		u.impure = true
		return u.operands(n).and(effect)
	case *ast.IncDec:
		return u.target(n.Target, true, true).and(effect)
	case *ast.InlineAssign:
		return u.beside(u.target(n.Target, n.Compound, true), u.walk(n.Value)).and(effect)
	case *ast.Lambda:
		u.function(n)
		return access{}
	case *ast.Cond:
		return u.walk(n.Test).and(u.walk(n.Then)).and(u.walk(n.Else))
	case *ast.Then:
		return u.walk(n.First).and(u.walk(n.Second))
	case *ast.Binary:
		if n.Op.IsLogical() {
			return u.walk(n.Left).and(u.walk(n.Right))
		}
	case ast.Stmt:
		u.statement(n)
		return access{}
	}
	return u.operands(n)
}

// function reports whether l is pure.
func (u *uses) function(l *ast.Lambda) bool {
	defer func(scope int, inLoop, impure bool) {
		u.scope, u.inLoop, u.impure = u.scope[:scope], inLoop, impure
		u.depth--
	}(len(u.scope), u.inLoop, u.impure)
	u.depth, u.inLoop, u.impure = u.depth+1, false, false
	for _, param := range l.Params {
		u.bind(param.Name)
	}
	u.walk(l.Body)
	return !u.impure
}

func (u *uses) statement(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Assign:
		u.beside(u.target(&ast.Var{Name: s.Name}, false, false), u.walk(s.Value))
	case *ast.Update:
		u.beside(u.target(s.Target, s.Compound, false), u.walk(s.Value))
	case *ast.AssignEach:
		all := u.walk(s.Value)
		for _, target := range s.Targets {
			all = u.beside(all, u.target(target, false, false))
		}
		if repeatsTarget(s) {
			u.found = u.found.With(ast.RepeatedTarget)
		}
	case *ast.Declare:
		u.walk(s.Init)
		u.bind(s.Name)
		u.walk(s.Body)
	case *ast.DeclareEach:
		u.walk(s.Init)
		u.bind(s.Names...)
		u.walk(s.Body)
	case *ast.Funcs:
		u.bind(generic.Map(s.Defs, func(d ast.FuncDef) ast.Name { return d.Name })...)
		for _, def := range s.Defs {
			u.mention(def.Name).pure = u.function(def.Lambda)
		}
		u.walk(s.Body)
	case *ast.Catch:
		u.walk(s.Body)
		u.bind(s.Name)
		u.walk(s.Handler)
	case *ast.For:
		u.walk(s.Init)
		u.bind(s.Name)
		u.walk(s.Step)
		u.loop(s.Test, s.Body)
	case *ast.While:
		u.loop(s.Test, s.Body)
	default:
		for _, child := range ast.AppendChildren(nil, s) {
			u.walk(child)
		}
	}
}

func (u *uses) loop(test ast.Expr, body ast.Stmt) {
	defer func(was bool) { u.inLoop = was }(u.inLoop)
	u.walk(test)
	u.inLoop = true
	u.walk(body)
}

// repeatsTarget reports whether the order of the stores of s may matter. In a swap it does not.
func repeatsTarget(s *ast.AssignEach) bool {
	if values, ok := s.Value.(*ast.Tuple); ok && len(s.Targets) == 2 && len(values.Items) == 2 && !hasEffect(values) &&
		ast.Equal(s.Targets[0], values.Items[1]) && ast.Equal(s.Targets[1], values.Items[0]) {
		return false
	}
	for i, target := range s.Targets {
		if slices.ContainsFunc(s.Targets[:i], func(other ast.Expr) bool { return mayCoincide(target, other) }) {
			return true
		}
	}
	return false
}

func hasEffect(e ast.Expr) bool {
	for n := range ast.All(e) {
		if c := ast.ConstructOf(n); c == ast.InvokeExpr || c == ast.InlineAssignExpr || c == ast.IncDecExpr {
			return true
		}
	}
	return false
}

func mayCoincide(a, b ast.Expr) bool {
	switch a := a.(type) {
	case *ast.Index:
		b, isIndex := b.(*ast.Index)
		return isIndex && (ast.ConstructOf(a.Index) != ast.NumberExpr || ast.ConstructOf(b.Index) != ast.NumberExpr || ast.Equal(a.Index, b.Index))
	case *ast.Field:
		b, isField := b.(*ast.Field)
		return isField && a.Name == b.Name
	}
	return ast.Equal(a, b)
}
