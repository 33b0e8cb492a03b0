package syntax_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/syntax"
)

func ExampleParse() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "count.imp", "while (x != 0) { x = x - 1; }")
	fmt.Println(syntax.Print(p))
	// Output: while x <> 0 do x := x - 1 end
}

func ExampleError() {
	_, err := syntax.Parse(ast.Imp.Dialect(), "sum.imp", "x := 1;\ny := x + ;")
	fmt.Println(err)
	// Output:
	// sum.imp:2:10: expected an expression, found ";"
	//  y := x + ;
	//           ^
}

func ExampleParser_ParseTriple() {
	t, _ := syntax.Parser{}.ParseTriple("step.imp", "{{ x ≥ 0 }} x ← x + 1 {{ x > 0 }}")
	fmt.Println(syntax.PrintTriple(t))
	fmt.Println(syntax.PrintLine(ast.Imp, t.Pre))
	// Output:
	// { x >= 0 } x := x + 1 { x > 0 }
	// x >= 0
}
