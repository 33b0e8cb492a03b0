package infer

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/syntax/ml"
)

// checkScopes refuses what no ml program may hold, typed or not: the
// constructs of other languages, a name bound twice at once, and unbound names.
func checkScopes(p *ast.Program) (err error) {
	defer catch(&err)
	body, isExpr := p.Body.(ast.Expr)
	if !isExpr {
		fail(ast.Pos{}, "an ml program is an expression")
	}
	s := scopes{bound: map[ast.Name]int{}, open: p.Dialect.Untyped && p.Dialect.Scope == ast.Dynamic}
	s.visit(body)
	return nil
}

// scopes counts the bindings in scope of each name. Those of exceptions start with a capital, and no others do.
type scopes struct {
	bound map[ast.Name]int
	open  bool // a name may be bound by whoever calls
}

func lacks(n ast.Node) { fail(n.Position(), "ml does not have the construct %q", ast.ConstructOf(n)) }

func unbound(e *ast.Var) { fail(e.Pos, "the name %s is not bound", e.Name) }

func (s scopes) add(count int, names []ast.Name) {
	for _, name := range names {
		s.bound[name] += count
	}
}

func (s scopes) under(e ast.Expr, names ...ast.Name) {
	s.add(1, names)
	s.visit(e)
	s.add(-1, names)
}

func (s scopes) visit(e ast.Expr) {
	if e == nil {
		fail(ast.Pos{}, "an expression is missing")
	}
	if !ast.ML.Has(ast.ConstructOf(e)) {
		lacks(e)
	}
	_, isUnary := e.(*ast.Unary)
	if op, isOp := ast.ConstructOf(e).Op(); isOp && op.IsUnary() != isUnary {
		fail(e.Position(), "the operator %s has the wrong number of operands", op)
	}
	switch e := e.(type) {
	case *ast.Var:
		// No text has a free "_" or "fst" as a variable, so neither can a tree.
		if e.Name == ast.Wildcard || s.bound[e.Name] == 0 && (!s.open || ml.IsBuiltin(e.Name)) {
			unbound(e)
		}
	case *ast.Unary, *ast.Binary, *ast.Cond, *ast.Apply, *ast.Then, *ast.Number, *ast.Bool, *ast.Unit, *ast.Nil:
		for _, child := range ast.AppendChildren(make([]ast.Node, 0, 3), e) {
			operand, _ := child.(ast.Expr)
			s.visit(operand)
		}
	case *ast.Fun:
		s.under(e.Body, e.Param)
	case *ast.Let:
		s.visit(e.Value)
		s.under(e.Body, e.Name)
	case *ast.LetRec:
		s.letRec(e)
	case *ast.Match:
		s.match(e)
	case *ast.LetException:
		if e.Name == ast.Wildcard {
			fail(e.Pos, "an exception needs a name")
		}
		s.under(e.Body, e.Name)
	case *ast.Raise:
		s.exception(e.Pos, e.Name)
		if s.bound[e.Name] == 0 && ml.TakesArgument(e.Name) {
			fail(e.Pos, "%s takes an argument, and exceptions with arguments are outside the ml subset of OCaml", e.Name)
		}
	case *ast.Handle:
		s.handle(e)
	default:
		panic(fmt.Sprintf("infer: no rule for %T", e))
	}
}

func (s scopes) letRec(e *ast.LetRec) {
	names := make([]ast.Name, len(e.Defs))
	for i, def := range e.Defs {
		names[i] = def.Name
	}
	if len(names) == 0 || slices.Contains(names, ast.Wildcard) {
		fail(e.Pos, "a let rec defines one or more functions, each with a name")
	}
	distinct(e.Pos, names, "let rec")
	s.add(1, names)
	for _, def := range e.Defs {
		s.visit(def.Fun)
	}
	s.visit(e.Body)
	s.add(-1, names)
}

func (s scopes) match(e *ast.Match) {
	if len(e.Arms) == 0 {
		fail(e.Pos, "a match needs a case")
	}
	s.visit(e.Subject)
	for _, arm := range e.Arms {
		names := arm.Pattern.Names()
		distinct(arm.Pattern.Pos, names, "pattern")
		s.under(arm.Body, names...)
	}
}

func (s scopes) handle(e *ast.Handle) {
	if len(e.Handlers) == 0 {
		fail(e.Pos, "a try needs a handler")
	}
	s.visit(e.Body)
	for _, handler := range e.Handlers {
		s.visit(handler.Body)
		if handler.Name != ast.Wildcard {
			s.exception(handler.Body.Position(), handler.Name)
		}
	}
}

func (s scopes) exception(at ast.Pos, name ast.Name) {
	if name == ast.Wildcard || !s.open && s.bound[name] == 0 && prim.Predefined(name) == nil {
		fail(at, "the exception %s is not declared", name)
	}
}

// distinct sorts names, and fails if one is there twice.
func distinct(at ast.Pos, names []ast.Name, where string) {
	slices.Sort(names)
	for i := 1; i < len(names); i++ {
		if names[i] == names[i-1] {
			fail(at, "the name %s is bound twice in this %s", names[i], where)
		}
	}
}
