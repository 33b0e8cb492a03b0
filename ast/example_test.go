package ast_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/syntax"
)

func ExampleRewrite() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "", "area := w * 1 * (h * 1)")
	simpler := ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		if b, ok := n.(*ast.Binary); ok && b.Op == ast.Mul && ast.Equal(b.Right, ast.Int(1)) {
			return b.Left
		}
		return n
	})
	fmt.Println(syntax.Print(p.With(simpler)))
	fmt.Println(ast.Size(simpler), ast.FreeVars(simpler))
	// Output:
	// area := w * h
	// 4 [area h w]
}

func ExampleDialect_Set() {
	d, _ := ast.Imp.Dialect().Set("division=floor", "ints=wrap16")
	fmt.Println(d)
	_, err := d.Set("order=up")
	fmt.Println(err)
	// Output:
	// imp ints=wrap16 division=floor
	// order cannot be "up" in imp: its values are left, right
}
