package mutate

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static"
)

// The operands of a form of script need not have one type, so its nestings are put together by type.

// typed is an expression with its type.
type typed struct {
	ast.Expr
	ast.Type
}

func array(items ...typed) typed {
	return typed{&ast.ArrayLiteral{Items: exprsOf(items)}, ast.ArrayOf(items[0].Type)}
}

func record(values ...typed) typed {
	literal, fields := &ast.RecordLiteral{}, []ast.RecordField{}
	for i, v := range values {
		name := ast.Name(rune('a' + i))
		literal.Fields, fields = append(literal.Fields, ast.FieldValue{Name: name, Value: v.Expr}), append(fields, ast.RecordField{Name: name, Type: v.Type})
	}
	return typed{literal, ast.RecordOf(fields...)}
}

func function(result typed, params ...ast.Param) typed {
	l := &ast.Lambda{Params: params, Result: result.Type, Body: &ast.Return{Value: result.Expr}}
	return typed{l, l.Type()}
}

func exprsOf(list []typed) (exprs []ast.Expr) {
	for _, e := range list {
		exprs = append(exprs, e.Expr)
	}
	return exprs
}

var zeroInt, falseBool = typed{ast.Int(0), ast.IntType}, typed{&ast.Bool{}, ast.BoolType}

// around returns the expressions that have e as an operand. Not all are valid.
func around(e typed) (all []typed) {
	add := func(t ast.Type, exprs ...ast.Expr) {
		for _, e := range exprs {
			all = append(all, typed{e, t})
		}
	}
	place := &ast.Index{Array: array(e).Expr, Index: zeroInt.Expr}
	all = append(all, function(e))
	add(e.Type, &ast.Cond{Test: falseBool.Expr, Then: e.Expr, Else: e.Expr}, &ast.Then{First: e.Expr, Second: e.Expr},
		place, &ast.Field{Record: record(e).Expr, Name: "a"}, &ast.Invoke{Fn: function(e).Expr}, &ast.InlineAssign{Target: place, Value: e.Expr},
		&ast.InlineAssign{Target: e.Expr, Value: e.Expr}, &ast.Cond{Test: e.Expr, Then: e.Expr, Else: e.Expr})
	all = append(all, array(e, e, e), record(e, e, e), typed{&ast.Tuple{Items: []ast.Expr{e.Expr, e.Expr, e.Expr}}, ast.NoType})
	callee := function(zeroInt, ast.Param{Name: "x", Type: e.Type}, ast.Param{Name: "y", Type: e.Type})
	add(ast.IntType, &ast.Invoke{Fn: callee.Expr, Args: []ast.Expr{e.Expr, e.Expr}}, &ast.Length{Array: e.Expr}, &ast.Length{Array: place.Array},
		&ast.Index{Array: array(zeroInt).Expr, Index: e.Expr}, &ast.Index{Array: e.Expr, Index: zeroInt.Expr}, &ast.Field{Record: e.Expr, Name: "a"},
		&ast.Invoke{Fn: e.Expr}, &ast.IncDec{Target: e.Expr, Op: ast.Add}, &ast.IncDec{Target: place, Op: ast.Sub, Prefix: true})
	for construct := range ast.Script.Constructs().All() {
		switch op, isOp := construct.Op(); {
		case isOp && op.IsUnary():
			add(e.Type, &ast.Unary{Op: op, Operand: e.Expr})
		case isOp && op.IsComparison():
			add(ast.BoolType, &ast.Binary{Op: op, Left: e.Expr, Right: e.Expr})
		case isOp:
			add(e.Type, &ast.Binary{Op: op, Left: e.Expr, Right: e.Expr})
		}
	}
	return all
}

// scriptNestings returns a program for each kind of expression of each of a few types, with every form around that.
func scriptNestings(d ast.Dialect) (programs []*ast.Program) {
	holding := func(list ...typed) *ast.Program {
		var statements []ast.Stmt
		for _, e := range list {
			if _, isTuple := e.Expr.(*ast.Tuple); isTuple {
				statements = append(statements, &ast.DeclareEach{Names: []ast.Name{"x", "y", "z"}, Init: e.Expr, Body: &ast.Skip{}})
			} else {
				statements = append(statements, &ast.Discard{Value: e.Expr})
			}
		}
		return &ast.Program{Dialect: d, Body: ast.Sequence(statements...)}
	}
	validAround := func(e typed) []typed {
		return slices.DeleteFunc(around(e), func(e typed) bool { return static.Check(holding(e)) != nil })
	}
	type sort struct {
		ast.Construct
		ast.Type
	}
	seen := map[sort]bool{}
	for _, least := range []typed{zeroInt, falseBool, array(zeroInt), record(zeroInt), function(zeroInt)} {
		for _, inner := range append(validAround(least), least) {
			if s := (sort{ast.ConstructOf(inner.Expr), inner.Type}); !seen[s] && inner.Type != ast.NoType {
				seen[s], programs = true, append(programs, holding(validAround(inner)...))
			}
		}
	}
	return programs
}
