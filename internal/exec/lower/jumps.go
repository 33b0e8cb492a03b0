package lower

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// mapStatements rewrites the statements directly within s.
func mapStatements(s ast.Stmt, f func(ast.Stmt) ast.Stmt) ast.Stmt {
	return ast.MapChildren(s, func(child ast.Node) ast.Node {
		if inner, ok := child.(ast.Stmt); ok && ast.ConstructOf(child) != ast.LambdaExpr {
			return f(inner)
		}
		return child
	}).(ast.Stmt)
}

var (
	breaks    = ast.Constructs{}.With(ast.BreakStmt)
	continues = ast.Constructs{}.With(ast.ContinueStmt)
	loopJumps = ast.Constructs{}.With(ast.BreakStmt, ast.ContinueStmt)
	allJumps  = loopJumps.With(ast.ReturnStmt)
)

// leaveTry ends the function that the body of a try is printed as.
var leaveTry = &ast.Return{}

// redirect replaces the jumps of some kinds that leave s.
func redirect(s ast.Stmt, kinds ast.Constructs, replace func(jump ast.Stmt) ast.Stmt) ast.Stmt {
	switch construct := ast.ConstructOf(s); {
	case s == leaveTry:
		return s
	case kinds.Has(construct):
		return replace(s)
	case construct == ast.WhileStmt, construct == ast.ForStmt:
		kinds = kinds.Without(loopJumps)
	case construct == ast.SwitchStmt:
		kinds = kinds.Without(breaks)
	}
	return mapStatements(s, func(inner ast.Stmt) ast.Stmt { return redirect(inner, kinds, replace) })
}

func jumpsFrom(s ast.Stmt, kinds ast.Constructs) (found bool) {
	redirect(s, kinds, func(jump ast.Stmt) ast.Stmt {
		found = true
		return jump
	})
	return found
}

// onceTest marks a loop that is there only to be left early.
var onceTest = &ast.Bool{Value: true}

// Once returns the body of a loop that only ever runs once, without the Break that ends it.
func Once(loop *ast.While) (body ast.Stmt, ok bool) {
	if loop.Test != onceTest {
		return nil, false
	}
	all := ast.Statements(loop.Body)
	return ast.Sequence(all[:len(all)-1]...), true
}

// leavable returns a statement in which one kind of jump goes to the end of body. The other kind goes where it did.
func (p *Program) leavable(body ast.Stmt, toEnd ast.Constructs) ast.Stmt {
	if !jumpsFrom(body, toEnd) {
		return body
	}
	t, after := &temporaries{Program: p}, ast.Stmt(&ast.Skip{})
	var flag ast.Name
	if jumpsFrom(body, loopJumps.Without(toEnd)) {
		flag = t.add("jumps", ast.BoolType, &ast.Bool{})
	}
	// A finally clause may cancel a jump that has set the flag.
	reset := ast.Stmt(&ast.Skip{})
	if flag != "" && has(body, ast.FinallyStmt) {
		reset = set(flag, false)
	}
	body = redirect(body, loopJumps, func(jump ast.Stmt) ast.Stmt {
		if toEnd.Has(ast.ConstructOf(jump)) {
			return sequence(reset, &ast.Break{})
		}
		after = when(read(flag), jump)
		return sequence(set(flag, true), &ast.Break{})
	})
	return t.before(&ast.While{Test: onceTest, Body: sequence(body, reset, &ast.Break{})}, after)
}

func (p *Program) withoutContinue(n ast.Node) ast.Node {
	switch loop := n.(type) { // Rewrite has made a copy
	case *ast.While:
		loop.Body = p.leavable(loop.Body, continues)
	case *ast.For:
		loop.Body = p.leavable(loop.Body, continues)
	}
	return n
}

func (p *Program) function(n ast.Node) ast.Node {
	if f, ok := n.(*ast.Lambda); ok {
		return &ast.Lambda{Params: f.Params, Result: f.Result, Body: p.withClosedTries(f.Body, f.Result)}
	}
	return n
}

// withClosedTries makes a jump from the body of a try note where it goes, and go there after the try.
// s is of a function that has some result.
func (p *Program) withClosedTries(s ast.Stmt, result ast.Type) ast.Stmt {
	s = mapStatements(s, func(inner ast.Stmt) ast.Stmt { return p.withClosedTries(inner, result) })
	e := &exits{temporaries: temporaries{Program: p}, result: result}
	switch try := s.(type) {
	case *ast.Catch:
		try.Body = redirect(try.Body, allJumps, e.note)
	case *ast.Finally:
		if try.Body = redirect(try.Body, allJumps, e.note); jumpsFrom(try.Cleanup, allJumps) {
			thrown, value, caught := e.add("threw", ast.BoolType, &ast.Bool{}), e.add("value", ast.IntType, nil), p.fresh("e", ast.IntType)
			s = sequence(
				&ast.Catch{Body: try.Body, Name: caught, Handler: sequence(set(thrown, true), &ast.Assign{Name: value, Value: read(caught)})},
				try.Cleanup, when(read(thrown), &ast.ThrowValue{Value: read(value)}))
		}
	default:
		return s
	}
	all := []ast.Stmt{s}
	for i, jump := range e.jumps {
		all = append(all, when(equals(read(e.taken), i+1), jump))
	}
	return e.before(all...)
}

// exits are the jumps from the body of one try.
type exits struct {
	temporaries
	result ast.Type
	// taken holds the number of a jump, from 1, and returned its values.
	taken    ast.Name
	returned []ast.Expr
	jumps    []ast.Stmt
}

func (e *exits) note(jump ast.Stmt) ast.Stmt {
	if e.taken == "" {
		e.taken = e.add("exit", ast.IntType, ast.Int(0))
	}
	keep := ast.Stmt(&ast.Skip{})
	if r, ok := jump.(*ast.Return); ok && r.Value != nil {
		keep, jump = e.keep(r.Value)
	}
	i := slices.IndexFunc(e.jumps, func(other ast.Stmt) bool { return ast.ConstructOf(other) == ast.ConstructOf(jump) })
	if i < 0 {
		i, e.jumps = len(e.jumps), append(e.jumps, jump)
	}
	return sequence(keep, &ast.Assign{Name: e.taken, Value: ast.Int(int64(i + 1))}, leaveTry)
}

// keep returns a statement that stores a result, and one that returns it.
func (e *exits) keep(value ast.Expr) (stores, returns ast.Stmt) {
	if e.returned == nil {
		types := e.result.Items()
		if len(types) == 0 || !e.target.Tuples {
			types = []ast.Type{e.result}
		}
		e.returned = generic.Map(types, func(t ast.Type) ast.Expr { return read(e.add("result", t, nil)) })
	}
	if len(e.returned) == 1 {
		return store(e.returned[0], value), &ast.Return{Value: e.returned[0]}
	}
	return &ast.AssignEach{Targets: e.returned, Value: value}, &ast.Return{Value: &ast.Tuple{Items: e.returned}}
}
