package lower

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

func (p *Program) switchAsIfs(n ast.Node) ast.Node {
	s, ok := n.(*ast.Switch)
	if !ok {
		return n
	}
	t := &temporaries{Program: p}
	subject := read(t.add("subject", ast.IntType, s.Subject))
	if !slices.ContainsFunc(s.Cases, func(c ast.SwitchCase) bool { return c.FallsThrough }) {
		return t.before(p.leavable(chain(subject, s.Cases, func(i int) ast.Stmt { return s.Cases[i].Body }), breaks))
	}
	next := t.add("branch", ast.IntType, ast.Int(0))
	goTo := func(i int) ast.Stmt { return &ast.Assign{Name: next, Value: ast.Int(int64(i + 1))} }
	all := []ast.Stmt{chain(subject, s.Cases, goTo)}
	for i, c := range s.Cases {
		if c.FallsThrough {
			c.Body = sequence(goTo(i+1), c.Body)
		}
		all = append(all, when(equals(read(next), i+1), c.Body))
	}
	return t.before(p.leavable(sequence(all...), breaks))
}

// chain returns ifs that take the branch of the case that lists a subject.
func chain(subject ast.Expr, cases []ast.SwitchCase, branch func(i int) ast.Stmt) ast.Stmt {
	rest := ast.Stmt(&ast.Skip{})
	if i := slices.IndexFunc(cases, func(c ast.SwitchCase) bool { return len(c.Values) == 0 }); i >= 0 {
		rest = branch(i)
	}
	for i, c := range slices.Backward(cases) {
		var test ast.Expr
		for _, v := range c.Values {
			is := &ast.Binary{Op: ast.Eq, Left: subject, Right: &ast.Number{Value: v}}
			if test != nil {
				is = &ast.Binary{Op: ast.Or, Left: test, Right: is}
			}
			test = is
		}
		if test != nil {
			rest = &ast.If{Test: test, Then: branch(i), Else: rest}
		}
	}
	return rest
}

// Counted returns the limit of a loop whose variable goes up by one to just below that, and which nothing else changes.
func (p *Program) Counted(loop *ast.For) (limit ast.Expr, ok bool) {
	v, variable := p.variables[loop.Name], read(loop.Name)
	test, compares := loop.Test.(*ast.Binary)
	if !compares || test.Op != ast.Lt && test.Op != ast.Le || !ast.Equal(test.Left, variable) ||
		v.Writes != 1 || v.isCaptured && p.dialect.LoopVar == ast.SharedLoopVar {
		return nil, false
	}
	steps := slices.ContainsFunc([]ast.Stmt{
		&ast.Assign{Name: loop.Name, Value: Plus(variable, 1)},
		&ast.Update{Target: variable, Compound: true, Op: ast.Add, Value: ast.Int(1)},
		&ast.Discard{Value: &ast.IncDec{Target: variable, Op: ast.Add}},
	}, func(step ast.Stmt) bool { return ast.Equal(step, loop.Step) })
	if !steps || !p.isFixed(test.Right) {
		return nil, false
	}
	if test.Op == ast.Le {
		return Plus(test.Right, 1), true
	}
	return test.Right, true
}

func (p *Program) isFixed(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Var:
		return p.variables[e.Name].Writes == 0
	case *ast.Length:
		return p.isFixed(e.Array)
	}
	return ast.ConstructOf(e) == ast.NumberExpr
}

func (p *Program) forAsWhile(n ast.Node) ast.Node {
	loop, ok := n.(*ast.For)
	if !ok {
		return n
	}
	_, isCounted := p.Counted(loop)
	needsStatements := !IsSimple(loop.Step) || !p.target.Lambda && (has(loop.Test, ast.LambdaExpr) || has(loop.Step, ast.LambdaExpr))
	if p.target.For && !needsStatements || p.target.CountedFor && isCounted {
		return n
	}
	v, t := p.variables[loop.Name], &temporaries{Program: p}
	copies := v.isCaptured && p.dialect.LoopVar == ast.FreshLoopVar
	if !copies && (!p.target.Continue || !jumpsFrom(loop.Body, continues)) {
		return &ast.Declare{Name: loop.Name, Init: loop.Init, Body: &ast.While{Test: loop.Test, Body: sequence(p.leavable(loop.Body, continues), loop.Step)}}
	}
	// The step comes first, so that a continue reaches it, and it is made on the new copy.
	started := t.add("started", ast.BoolType, &ast.Bool{})
	head := sequence(when(read(started), loop.Step), set(started, true), when(&ast.Unary{Op: ast.Not, Operand: loop.Test}, &ast.Break{}))
	forever := &ast.While{Test: &ast.Bool{Value: true}}
	if !copies {
		forever.Body = sequence(head, loop.Body)
		return t.before(&ast.Declare{Name: loop.Name, Init: loop.Init, Body: forever})
	}
	carried := t.add("carried", v.Type, loop.Init)
	forever.Body = &ast.Declare{
		Name: loop.Name, Init: read(carried),
		Body: sequence(head, p.leavable(loop.Body, continues), &ast.Assign{Name: carried, Value: read(loop.Name)}),
	}
	return t.before(forever)
}
