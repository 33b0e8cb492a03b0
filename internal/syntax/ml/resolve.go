package ml

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// shadows counts the bindings in scope of each library function's name.
type shadows map[ast.Name]int

// add records that names come into scope, or with -1 that they leave it.
func (s shadows) add(count int, names ...ast.Name) {
	for _, name := range names {
		if IsBuiltin(name) {
			s[name] += count
		}
	}
}

func definedNames(e *ast.LetRec) []ast.Name {
	names := make([]ast.Name, len(e.Defs))
	for i, def := range e.Defs {
		names[i] = def.Name
	}
	return names
}

// resolve turns the library functions that a fresh tree does not shadow into
// operators, in place, and holds the tree to the limits on depth and length.
// The parser cannot: a later function of a let rec may shadow a name in an earlier one.
func resolve(e ast.Expr, argument ast.Name) ast.Expr {
	r := resolver{shadows{}, argument}
	r.visit(&e, path{})
	return e
}

type resolver struct {
	shadows  shadows
	argument ast.Name
}

// path counts the steps from the root: into a construct, and along a sequence or a list.
type path struct{ depth, length int }

func (r resolver) builtin(e ast.Expr) (ast.Op, bool) {
	v, isVar := e.(*ast.Var)
	if !isVar {
		return 0, false
	}
	op, found := builtins[v.Name]
	return op, found && r.shadows[v.Name] == 0
}

func (r resolver) under(slot *ast.Expr, at path, names ...ast.Name) {
	r.shadows.add(1, names...)
	r.visit(slot, at)
	r.shadows.add(-1, names...)
}

func (r resolver) visit(slot *ast.Expr, at path) {
	if at.depth > source.MaxNesting {
		tooDeep((*slot).Position())
	}
	checkLength((*slot).Position(), at.length)
	inside, along := path{at.depth + 1, at.length}, path{at.depth, at.length + 1}
	switch e := (*slot).(type) {
	case *ast.Var:
		if op, found := r.builtin(e); found {
			body := &ast.Unary{Pos: e.Pos, Op: op, Operand: &ast.Var{Pos: e.Pos, Name: r.argument}}
			*slot = &ast.Fun{Pos: e.Pos, Param: r.argument, Body: body}
		}
	case *ast.Apply:
		r.visit(&e.Arg, inside)
		if op, found := r.builtin(e.Fn); found {
			*slot = &ast.Unary{Pos: e.Pos, Op: op, Operand: e.Arg}
		} else {
			r.visit(&e.Fn, inside)
		}
	case *ast.Unary:
		r.visit(&e.Operand, inside)
	case *ast.Binary:
		r.visit(&e.Left, inside)
		if e.Op == ast.Cons {
			inside = along
		}
		r.visit(&e.Right, inside)
	case *ast.Cond:
		r.visit(&e.Test, inside)
		r.visit(&e.Then, inside)
		r.visit(&e.Else, inside)
	case *ast.Fun:
		r.under(&e.Body, inside, e.Param)
	case *ast.Let:
		r.visit(&e.Value, inside)
		r.under(&e.Body, along, e.Name)
	case *ast.LetRec:
		names := definedNames(e)
		r.shadows.add(1, names...)
		for _, def := range e.Defs {
			r.under(&def.Fun.Body, inside, def.Fun.Param)
		}
		r.visit(&e.Body, along)
		r.shadows.add(-1, names...)
	case *ast.Match:
		r.visit(&e.Subject, inside)
		if len(e.Arms) == 1 { // a let with a pattern
			inside = along
		}
		for i, arm := range e.Arms {
			r.under(&e.Arms[i].Body, inside, arm.Pattern.Names()...)
		}
	case *ast.Then:
		r.visit(&e.First, inside)
		r.visit(&e.Second, along)
	case *ast.LetException:
		r.visit(&e.Body, along)
	case *ast.Handle:
		r.visit(&e.Body, inside)
		for i := range e.Handlers {
			r.visit(&e.Handlers[i].Body, inside)
		}
	case *ast.Number, *ast.Bool, *ast.Unit, *ast.Nil, *ast.Raise:
	default:
		panic(fmt.Sprintf("ml: cannot resolve the names in %T", e))
	}
}
