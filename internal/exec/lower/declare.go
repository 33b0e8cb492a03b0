package lower

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// withoutGlobals moves the outermost declarations to Globals and Functions, and leaves assignments.
func (p *Program) withoutGlobals(s ast.Stmt) ast.Stmt {
	switch s := s.(type) {
	case *ast.Seq:
		return &ast.Seq{First: s.First, Second: p.withoutGlobals(s.Second)}
	case *ast.Declare:
		p.Globals = append(p.Globals, s.Name)
		return sequence(&ast.Assign{Name: s.Name, Value: s.Init}, p.withoutGlobals(s.Body))
	case *ast.DeclareEach:
		p.Globals = append(p.Globals, s.Names...)
		return sequence(&ast.AssignEach{Targets: generic.Map(s.Names, read), Value: s.Init}, p.withoutGlobals(s.Body))
	case *ast.Funcs:
		p.Functions = append(p.Functions, s.Defs...)
		return p.withoutGlobals(s.Body)
	}
	return s
}

func uses(n ast.Node, name ast.Name) bool { return slices.Contains(ast.FreeVars(n), name) }

// declaration chooses between a declared function and a variable that holds one, and removes forward references.
func (p *Program) declaration(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Declare:
		v := p.variables[n.Name]
		if f, ok := n.Init.(*ast.Lambda); ok && v.Writes == 0 && (!p.isWritable(f) || p.target.Prefers("declared function", v.Name)) {
			return &ast.Funcs{Defs: []ast.FuncDef{{Name: n.Name, Lambda: f}}, Body: n.Body}
		}
	case *ast.Funcs:
		only := n.Defs[0]
		if len(n.Defs) == 1 && p.isWritable(only.Lambda) && p.target.Prefers("anonymous function", p.variables[only.Name].Name) && !uses(only.Lambda, only.Name) {
			return &ast.Declare{Name: only.Name, Init: only.Lambda, Body: n.Body}
		}
		if !p.target.ForwardReferences {
			return p.inOrder(n)
		}
	}
	return n
}

// inOrder declares first, as a variable, each function that an earlier one uses.
func (p *Program) inOrder(group *ast.Funcs) ast.Stmt {
	t, body := &temporaries{Program: p}, group.Body
	for i, def := range slices.Backward(group.Defs) {
		if slices.ContainsFunc(group.Defs[:i], func(earlier ast.FuncDef) bool { return uses(earlier.Lambda, def.Name) }) {
			t.declarations = append(t.declarations, ast.Declare{Name: def.Name})
			body = sequence(&ast.Assign{Name: def.Name, Value: def.Lambda}, body)
		} else {
			body = &ast.Funcs{Defs: []ast.FuncDef{def}, Body: body}
		}
	}
	return t.before(body)
}

// Result returns the one value that a function does nothing but return, or nil.
func Result(f *ast.Lambda) ast.Expr {
	if r, ok := f.Body.(*ast.Return); ok && len(f.Result.Items()) == 0 {
		return r.Value
	}
	return nil
}

func (p *Program) isWritable(f *ast.Lambda) bool {
	return p.target.Lambda || p.target.ShortLambda && Result(f) != nil
}

// withNamedLambdas declares the functions of a statement's expressions before it. Making a closure has no effect.
func (p *Program) withNamedLambdas(n ast.Node) ast.Node {
	s, isStatement := n.(ast.Stmt)
	if !isStatement || ast.ConstructOf(n) == ast.FuncsStmt {
		return n
	}
	var defs []ast.FuncDef
	var named func(ast.Node) ast.Node
	named = func(n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Lambda:
			if p.isWritable(n) {
				return n
			}
			defs = append(defs, ast.FuncDef{Name: p.fresh("fn", n.Type()), Lambda: n})
			return read(defs[len(defs)-1].Name)
		case ast.Expr:
			return ast.MapChildren(n, named)
		}
		return n
	}
	if s = ast.MapChildren(s, named).(ast.Stmt); defs == nil {
		return n
	}
	return &ast.Funcs{Defs: defs, Body: s}
}

// use reads, at the start of their scope, those of some variables that nothing else reads.
func (p *Program) use(scope *ast.Stmt, names ...ast.Name) {
	for _, name := range slices.Backward(names) {
		if !p.variables[name].isRead {
			*scope = sequence(&ast.Discard{Value: read(name)}, *scope)
		}
	}
}

func (p *Program) withUsedParameters(n ast.Node) ast.Node {
	if f, ok := n.(*ast.Lambda); ok { // Rewrite has made a copy
		p.use(&f.Body, generic.Map(f.Params, func(param ast.Param) ast.Name { return param.Name })...)
	}
	return n
}

func (p *Program) withUsedVariables(n ast.Node) ast.Node {
	switch n := n.(type) { // Rewrite has made a copy
	case *ast.Declare:
		p.use(&n.Body, n.Name)
	case *ast.DeclareEach:
		p.use(&n.Body, n.Names...)
	case *ast.For:
		p.use(&n.Body, n.Name)
	case *ast.Catch:
		p.use(&n.Handler, n.Name)
	case *ast.Funcs:
		p.use(&n.Body, generic.Map(n.Defs, func(def ast.FuncDef) ast.Name { return def.Name })...)
	}
	return n
}
