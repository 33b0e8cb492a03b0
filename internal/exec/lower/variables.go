package lower

import (
	"fmt"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// Variable is what is known of one variable or declared function.
type Variable struct {
	// Name is the one to print.
	Name ast.Name
	Type ast.Type
	usage
}

// Variable returns the one that a name in the Program stands for.
func (p *Program) Variable(name ast.Name) *Variable { return p.variables[name] }

// fresh returns the name in the Program of a new variable.
func (p *Program) fresh(wanted ast.Name, t ast.Type) ast.Name {
	name := ast.Name(fmt.Sprint(wanted, "#", len(p.variables)))
	p.variables[name] = &Variable{Name: wanted, Type: t}
	return name
}

// resolve gives every variable of a script a name of its own, so that no rewriting can capture one.
func resolve(script *ast.Program) *Program {
	p := &Program{dialect: script.Dialect, variables: map[ast.Name]*Variable{}}
	p.Body = scope{p, map[ast.Name]ast.Name{}}.stmt(script.Body.(ast.Stmt))
	return p
}

type scope struct {
	*Program
	names map[ast.Name]ast.Name
}

// with returns a scope that has one more variable, and that variable's new name.
func (s scope) with(name ast.Name, t ast.Type) (scope, ast.Name) {
	s.names = maps.Clone(s.names)
	s.names[name] = s.fresh(name, t)
	return s, s.names[name]
}

func (s scope) stmt(n ast.Stmt) ast.Stmt { return s.renamed(n).(ast.Stmt) }
func (s scope) expr(n ast.Expr) ast.Expr { return s.renamed(n).(ast.Expr) }

func (s scope) renamed(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Var:
		return read(s.names[n.Name])
	case *ast.Assign:
		return &ast.Assign{Name: s.names[n.Name], Value: s.expr(n.Value)}
	case *ast.Declare:
		init := s.expr(n.Init)
		inner, name := s.with(n.Name, s.TypeOf(init))
		return &ast.Declare{Name: name, Init: init, Body: inner.stmt(n.Body)}
	case *ast.DeclareEach:
		init, names := s.expr(n.Init), slices.Clone(n.Names)
		for i, t := range s.TypeOf(init).Items() {
			s, names[i] = s.with(names[i], t)
		}
		return &ast.DeclareEach{Names: names, Init: init, Body: s.stmt(n.Body)}
	case *ast.For:
		init := s.expr(n.Init)
		inner, name := s.with(n.Name, s.TypeOf(init))
		return &ast.For{Name: name, Init: init, Test: inner.expr(n.Test), Step: inner.stmt(n.Step), Body: inner.stmt(n.Body)}
	case *ast.Catch:
		inner, name := s.with(n.Name, ast.IntType)
		return &ast.Catch{Body: s.stmt(n.Body), Name: name, Handler: inner.stmt(n.Handler)}
	case *ast.Lambda:
		params := slices.Clone(n.Params)
		for i, param := range params {
			s, params[i].Name = s.with(param.Name, param.Type)
		}
		return &ast.Lambda{Params: params, Result: n.Result, Body: s.stmt(n.Body)}
	case *ast.Funcs:
		defs := slices.Clone(n.Defs)
		for i, def := range defs {
			s, defs[i].Name = s.with(def.Name, def.Lambda.Type())
		}
		return ast.MapChildren(&ast.Funcs{Defs: defs, Body: n.Body}, s.renamed)
	}
	return ast.MapChildren(n, s.renamed)
}

// TypeOf returns the type of an expression of the Program.
func (p *Program) TypeOf(e ast.Expr) ast.Type {
	switch e := e.(type) {
	case *ast.Var:
		return p.variables[e.Name].Type
	case *ast.Bool:
		return ast.BoolType
	case *ast.Unary:
		return p.TypeOf(e.Operand)
	case *ast.Binary:
		if !e.Op.IsArithmetic() {
			return ast.BoolType
		}
	case *ast.Cond:
		return p.TypeOf(e.Else)
	case *ast.Then:
		return p.TypeOf(e.Second)
	case *ast.InlineAssign:
		return p.TypeOf(e.Target)
	case *ast.Lambda:
		return e.Type()
	case *ast.Invoke:
		_, result, _ := p.TypeOf(e.Fn).Func()
		return result
	case *ast.Tuple:
		return ast.TupleOf(generic.Map(e.Items, p.TypeOf)...)
	case *ast.ArrayLiteral:
		return ast.ArrayOf(p.TypeOf(e.Items[0]))
	case *ast.Index:
		element, _ := p.TypeOf(e.Array).Element()
		return element
	case *ast.RecordLiteral:
		return ast.RecordOf(generic.Map(e.Fields, func(f ast.FieldValue) ast.RecordField { return ast.RecordField{Name: f.Name, Type: p.TypeOf(f.Value)} })...)
	case *ast.Field:
		fields := p.TypeOf(e.Record).Fields()
		return fields[slices.IndexFunc(fields, func(f ast.RecordField) bool { return f.Name == e.Name })].Type
	}
	return ast.IntType
}

// temporaries are variables that are declared, in order, before some statements.
type temporaries struct {
	*Program
	declarations []ast.Declare
}

// add declares one. Its value may be nil.
func (t *temporaries) add(wanted ast.Name, of ast.Type, value ast.Expr) ast.Name {
	name := t.fresh(wanted, of)
	t.declarations = append(t.declarations, ast.Declare{Name: name, Init: value})
	return name
}

// hold evaluates e, and returns an expression that keeps its value.
func (t *temporaries) hold(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Number, *ast.Bool:
		return e
	case *ast.Var:
		if t.variables[e.Name].Writes == 0 {
			return e
		}
	}
	return read(t.add("tmp", t.TypeOf(e), e))
}

func (t *temporaries) before(statements ...ast.Stmt) ast.Stmt {
	body := sequence(statements...)
	for _, d := range slices.Backward(t.declarations) {
		d.Body = body
		body = &d
	}
	return body
}
