package mutate

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/static"
)

// Nestings returns a valid program for each operand position of each operator of a dialect.
// It has every operator in that position, as far as the types allow.
func Nestings(d ast.Dialect) []*ast.Program {
	if d.Lang.Has(ast.LambdaExpr) {
		return scriptNestings(d)
	}
	d.Untyped = feature.InferredTypes.In(d.Lang)
	var programs []*ast.Program
	for _, outer := range forms[d.Lang] {
		fill(outer, func(position int) ast.Expr {
			var nested []ast.Expr
			for _, inner := range forms[d.Lang] {
				if e := nest(d, outer, position, inner); e != nil {
					nested = append(nested, e)
				}
			}
			programs = append(programs, holding(d, nested...))
			return hole
		})
	}
	return programs
}

// nest puts inner at a position of outer, with other operands that make it valid. It returns nil if none do.
func nest(d ast.Dialect, outer ast.Expr, position int, inner ast.Expr) ast.Expr {
	operand := func(form ast.Expr, i int, constant ast.Expr) ast.Expr {
		if isTest(form, i) {
			return &ast.Bool{} // the other operands of a form can all have one type
		}
		if ast.ConstructOf(form) == ast.IndexExpr && i == 1 {
			return ast.Int(0)
		}
		return constant
	}
	for _, a := range operandsFor(d.Lang, outer) {
		for _, b := range operandsFor(d.Lang, inner) {
			e := fill(outer, func(i int) ast.Expr {
				if i == position {
					return fill(inner, func(j int) ast.Expr { return operand(inner, j, b) })
				}
				return operand(outer, i, a)
			})
			if static.Check(holding(d, e)) == nil {
				return e
			}
		}
	}
	return nil
}

// holding returns a program with some expressions in it, each in the place that takes the most types.
func holding(d ast.Dialect, exprs ...ast.Expr) *ast.Program {
	zero, skip := ast.Int(0), &ast.Skip{}
	var chain ast.Expr = zero
	var list []ast.Stmt
	for _, e := range exprs {
		chain = &ast.Then{First: e, Second: chain}
		places := available[ast.Stmt](d.Lang, &ast.Define{Name: "y", Value: e, Body: skip},
			&ast.Discard{Value: e}, &ast.If{Test: e, Then: skip, Else: skip}, &ast.Return{Value: e})
		list = append(list, places[:min(1, len(places))]...)
	}
	p := &ast.Program{Dialect: d, Body: ast.Sequence(list...)}
	switch {
	case feature.Functional.In(d.Lang):
		p.Body = chain
	case feature.MainFunction.In(d.Lang):
		main := &ast.Proc{Name: "main", Result: ast.IntType, Body: ast.Sequence(append(list, &ast.Return{Value: zero})...)}
		whole := &ast.Procs{Procs: []*ast.Proc{main}, Body: &ast.Return{Value: &ast.Call{Name: main.Name}}}
		if p.Body = whole; d.Lang.Has(ast.FieldExpr) {
			whole.Records = []ast.RecordDef{innerRecord, outerRecord}
		}
	case feature.ConstantNames.In(d.Lang):
		p.Body = &ast.Define{Name: "x", Value: &ast.Unary{Op: ast.NewRef, Operand: zero}, Body: ast.Sequence(list...)}
	}
	return p
}
