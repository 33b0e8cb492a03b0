package mutate

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// hole stands for an operand in a form.
var hole = &ast.Unknown{}

// forms are each language's expressions with holes for operands, and constants has a value or two of each of its types.
var forms, constants = tables()

func tables() (forms, constants map[ast.Lang][]ast.Expr) {
	forms, constants = map[ast.Lang][]ast.Expr{}, map[ast.Lang][]ast.Expr{}
	zero, x := ast.Int(0), &ast.Pattern{Name: "x"}
	ref := func(e ast.Expr) ast.Expr { return &ast.Unary{Op: ast.NewRef, Operand: e} }
	for _, lang := range ast.Langs() {
		constants[lang] = available[ast.Expr](lang, zero, ast.Int(1), &ast.Bool{}, &ast.Bool{Value: true}, ref(zero), ref(&ast.Bool{}), ref(ref(zero)),
			&ast.Unit{}, &ast.Nil{}, &ast.Fun{Param: "x", Body: zero}, &ast.Binary{Op: ast.Pair, Left: zero, Right: zero},
			&ast.Null{}, &ast.Alloc{Type: ast.IntType}, &ast.AllocArray{Element: ast.IntType, Length: ast.Int(1)})
		all := []ast.Expr{
			ast.Int(-1), zero, &ast.Increment{Name: "x"}, &ast.Increment{Name: "x", Prefix: true}, &ast.Raise{Name: "Exit"},
			&ast.Cond{Test: hole, Then: hole, Else: hole}, &ast.Then{First: hole, Second: hole},
			&ast.Fun{Param: "x", Body: hole}, &ast.Apply{Fn: hole, Arg: hole}, &ast.Let{Name: "x", Value: hole, Body: hole},
			&ast.LetRec{Defs: []ast.RecDef{{Name: "x", Fun: &ast.Fun{Param: "y", Body: hole}}}, Body: hole},
			&ast.LetException{Name: "E", Body: hole}, &ast.Raise{Name: "E"},
			&ast.Handle{Body: &ast.Raise{Name: "Exit"}, Handlers: []ast.Handler{{Name: "E", Body: hole}}},
			&ast.Handle{Body: hole, Handlers: []ast.Handler{{Name: "Exit", Body: hole}, {Name: ast.Wildcard, Body: hole}}},
		}
		for kind := ast.NumberPattern; kind <= ast.PairPattern; kind++ {
			pattern := &ast.Pattern{Kind: kind}
			if kind == ast.ConsPattern || kind == ast.PairPattern {
				pattern.Left, pattern.Right = x, &ast.Pattern{Name: ast.Wildcard}
			}
			all = append(all, &ast.Match{Subject: hole, Arms: []ast.Arm{{Pattern: pattern, Body: hole}, {Pattern: x, Body: hole}}})
		}
		for construct := range lang.Constructs().All() {
			if op, isOp := construct.Op(); isOp && op.IsUnary() {
				all = append(all, &ast.Unary{Op: op, Operand: hole})
			} else if isOp {
				all = append(all, &ast.Binary{Op: op, Left: hole, Right: hole})
			}
		}
		forms[lang] = available(lang, slices.Concat(all, heapForms(), scriptForms())...)
	}
	return forms, constants
}

// scriptForms are the expressions that only script has.
func scriptForms() []ast.Expr {
	x := &ast.Var{Name: "x"}
	return []ast.Expr{
		&ast.Lambda{Result: ast.IntType, Body: &ast.Return{Value: hole}}, &ast.Lambda{Result: ast.VoidType, Body: &ast.Discard{Value: hole}},
		&ast.Invoke{Fn: hole}, &ast.Invoke{Fn: hole, Args: []ast.Expr{hole}}, &ast.Tuple{Items: []ast.Expr{hole, hole}},
		&ast.ArrayLiteral{Items: []ast.Expr{hole}}, &ast.ArrayLiteral{Items: []ast.Expr{hole, hole}},
		&ast.RecordLiteral{Fields: []ast.FieldValue{{Name: "a", Value: hole}}}, &ast.Length{Array: hole},
		&ast.InlineAssign{Target: x, Value: hole}, &ast.InlineAssign{Target: hole, Compound: true, Op: ast.Sub, Value: hole},
		&ast.IncDec{Target: hole, Op: ast.Add}, &ast.IncDec{Target: x, Op: ast.Sub, Prefix: true},
	}
}

// isTest reports whether the ith operand of a form is a truth value that decides which others are evaluated.
func isTest(form ast.Expr, i int) bool {
	c := ast.ConstructOf(form)
	return i == 0 && (c == ast.CondExpr || c == ast.And.Construct() || c == ast.Or.Construct())
}

// fill returns a form with operand(i) in its ith hole.
func fill(form ast.Expr, operand func(i int) ast.Expr) ast.Expr {
	holes := 0
	return ast.Rewrite(form, func(n ast.Node) ast.Node {
		if n != hole {
			return n
		}
		holes++
		return operand(holes - 1)
	}).(ast.Expr)
}
