package c

import (
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/value"
)

// builtin is the meaning of a function that a benchmark may call.
type builtin uint8

const (
	notBuiltin builtin = iota
	anyInteger
	anyBool
	assumption
	assertion
	failure
	exit
)

func builtinOf(name ast.Name) builtin {
	// The free choices come numbered as well: unknown1, unknown2.
	switch strings.TrimRight(string(name), "0123456789") {
	case "unknown", "unknown_int", "nondet", "nondet_int", "__VERIFIER_nondet_int", "__VERIFIER_nondet_long":
		return anyInteger
	case "unknown_bool", "nondet_bool", "__VERIFIER_nondet_bool":
		return anyBool
	}
	switch name {
	case "assume", "__VERIFIER_assume", "__CPROVER_assume", "assume_abort_if_not":
		return assumption
	case "assert", "sassert", "static_assert", "__VERIFIER_assert":
		return assertion
	case "reach_error", "__VERIFIER_error":
		return failure
	case "abort", "exit":
		return exit
	}
	return notBuiltin
}

func (t *translator) callStatement(call *ast.Call, last bool) []ast.Stmt {
	switch builtinOf(call.Name) {
	case assumption:
		return []ast.Stmt{&ast.Assume{Pos: call.Pos, Test: t.truth(arguments(call, 1)[0])}}
	case assertion:
		return []ast.Stmt{&ast.Assert{Pos: call.Pos, Test: t.truth(arguments(call, 1)[0])}}
	case failure:
		arguments(call, 0)
		return []ast.Stmt{&ast.Assert{Pos: call.Pos, Test: &ast.Bool{Pos: call.Pos}}}
	case exit:
		var list []ast.Stmt
		for _, status := range call.Args {
			list = append(list, t.discard(status)...)
		}
		return append(list, stop(call.Pos, last)...)
	}
	return t.discard(call)
}

func arguments(call *ast.Call, want int) []ast.Expr {
	if len(call.Args) != want {
		source.Fail(call.Pos, "%s takes %s", call.Name, [...]string{"no arguments", "one argument"}[want])
	}
	return call.Args
}

// integer translates e where C wants its value.
func (t *translator) integer(e ast.Expr) ast.Expr {
	translated, isTruth := t.expr(e)
	if isTruth {
		return oneOrZero(translated)
	}
	return translated
}

// truth translates e where C compares it with 0.
func (t *translator) truth(e ast.Expr) ast.Expr {
	translated, isTruth := t.expr(e)
	switch n := translated.(type) {
	case *ast.Unknown: // left bare, so that a tester can see that it is a coin toss
		return n
	case *ast.Number:
		return &ast.Bool{Pos: n.Pos, Value: n.Value.Sign() != 0}
	}
	if isTruth {
		return translated
	}
	at := e.Position()
	return &ast.Binary{Pos: at, Op: ast.Ne, Left: translated, Right: number(at, 0)}
}

// expr translates e, and reports whether the result is a truth value and not an integer.
func (t *translator) expr(e ast.Expr) (ast.Expr, bool) {
	switch e := e.(type) {
	case *ast.Bool:
		return e, true
	case *ast.Var:
		return &ast.Var{Pos: e.Pos, Name: t.lookup(e.Name, e.Pos).global}, false
	case *ast.Unary:
		if e.Op == ast.Not {
			return &ast.Unary{Pos: e.Pos, Op: e.Op, Operand: t.truth(e.Operand)}, true
		}
		return &ast.Unary{Pos: e.Pos, Op: e.Op, Operand: t.integer(e.Operand)}, false
	case *ast.Binary:
		if e.Op.IsLogical() {
			return &ast.Binary{Pos: e.Pos, Op: e.Op, Left: t.truth(e.Left), Right: t.truth(e.Right)}, true
		}
		return &ast.Binary{Pos: e.Pos, Op: e.Op, Left: t.integer(e.Left), Right: t.integer(e.Right)}, e.Op.IsComparison()
	case *ast.Cond:
		return &ast.Cond{Pos: e.Pos, Test: t.truth(e.Test), Then: t.integer(e.Then), Else: t.integer(e.Else)}, false
	case *ast.Call:
		return freeChoice(e)
	case *ast.Number:
		return e, false
	default:
		panic(fmt.Sprintf("c: no translation of the expression %T", e))
	}
}

func freeChoice(call *ast.Call) (ast.Expr, bool) {
	switch builtinOf(call.Name) {
	case notBuiltin:
		source.Fail(call.Pos, "%s cannot be called: the benchmark form has assume, assert and unknown", call.Name)
	case assumption, assertion, failure, exit:
		source.Fail(call.Pos, "%s gives no value, so a call of it must be a statement", call.Name)
	}
	arguments(call, 0)
	return &ast.Unknown{Pos: call.Pos}, builtinOf(call.Name) == anyBool
}

func oneOrZero(test ast.Expr) ast.Expr {
	at := test.Position()
	switch known, isLiteral := test.(*ast.Bool); {
	case !isLiteral:
		return &ast.Cond{Pos: at, Test: test, Then: number(at, 1), Else: number(at, 0)}
	case known.Value:
		return number(at, 1)
	}
	return number(at, 0)
}

func number(at ast.Pos, n int64) *ast.Number { return &ast.Number{Pos: at, Value: value.NewInt(n)} }
