package gotest

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// interpretScript runs a script that has variables, closures, if and while, and the operators of Interpret.
func interpretScript(p *ast.Program, _ value.State) value.Outcome {
	var run scriptRun
	run.exec(p.Body, nil)
	return value.Outcome{Output: run.output}
}

// unsupportedInScripts returns the constructs of script that interpretScript lacks.
func unsupportedInScripts() []ast.Construct {
	return append(Unsupported(), ast.CondExpr, ast.ThenExpr, ast.InlineAssignExpr, ast.IncDecExpr, ast.UpdateStmt,
		ast.ArrayLiteralExpr, ast.IndexExpr, ast.LengthExpr, ast.RecordLiteralExpr, ast.FieldExpr,
		ast.TupleExpr, ast.DeclareEachStmt, ast.AssignEachStmt, ast.FuncsStmt,
		ast.ForStmt, ast.BreakStmt, ast.ContinueStmt, ast.SwitchStmt, ast.ThrowValueStmt, ast.CatchStmt, ast.FinallyStmt)
}

type scriptRun struct{ output value.Output }

// A datum is an integer, with 1 for true, or else a closure.
type datum struct {
	number value.Int
	lambda *ast.Lambda
	home   *variable
}

// A variable is also a scope: itself and those further out.
type variable struct {
	name  ast.Name
	datum datum
	outer *variable
}

func (v *variable) find(name ast.Name) *variable {
	for v.name != name {
		v = v.outer
	}
	return v
}

// exec returns nil unless s returns.
func (r *scriptRun) exec(s ast.Node, scope *variable) (result *datum) {
	switch s := s.(type) {
	case *ast.Declare:
		return r.exec(s.Body, &variable{s.Name, r.eval(s.Init, scope), scope})
	case *ast.Assign:
		scope.find(s.Name).datum = r.eval(s.Value, scope)
	case *ast.Discard:
		r.eval(s.Value, scope)
	case *ast.Print:
		n := r.eval(s.Value, scope).number
		r.output = append(r.output, n)
	case *ast.Seq:
		if result = r.exec(s.First, scope); result == nil {
			return r.exec(s.Second, scope)
		}
	case *ast.If:
		if r.eval(s.Test, scope).number.Sign() != 0 {
			return r.exec(s.Then, scope)
		}
		return r.exec(s.Else, scope)
	case *ast.While:
		for result == nil && r.eval(s.Test, scope).number.Sign() != 0 {
			result = r.exec(s.Body, scope)
		}
	case *ast.Return:
		return new(r.eval(s.Value, scope))
	}
	return result
}

func (r *scriptRun) eval(e ast.Expr, scope *variable) datum {
	switch e := e.(type) {
	case *ast.Number:
		return datum{number: e.Value}
	case *ast.Var:
		return scope.find(e.Name).datum
	case *ast.Unary:
		return datum{number: r.eval(e.Operand, scope).number.Neg()}
	case *ast.Binary:
		return datum{number: operate(e.Op, r.eval(e.Left, scope).number, r.eval(e.Right, scope).number)}
	case *ast.Lambda:
		return datum{lambda: e, home: scope}
	case *ast.Invoke:
		callee := r.eval(e.Fn, scope)
		inner := callee.home
		for i, arg := range e.Args {
			inner = &variable{callee.lambda.Params[i].Name, r.eval(arg, scope), inner}
		}
		if result := r.exec(callee.lambda.Body, inner); result != nil {
			return *result
		}
	}
	return datum{}
}
