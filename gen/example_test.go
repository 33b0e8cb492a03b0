package gen_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/syntax"
)

func ExampleGenerator_Case() {
	// Without loops, every program ends.
	g := gen.New(gen.Config{Size: 40, Without: ast.Constructs{}.With(ast.WhileStmt)})
	ended := 0
	for k := range uint64(100) {
		c := g.Case(gen.Seeded(1, k))
		if bigstep.Run(c.Program, c.State, eval.Options{}).Ended() {
			ended++
		}
	}
	fmt.Println(ended)
	// Output: 100
}

func ExampleGenerator_Nth() {
	g := gen.New(gen.Config{})
	for k := range 7 {
		c, _ := g.Nth(k)
		fmt.Println(syntax.Print(c.Program), "from", c.State)
	}
	// Output:
	// skip from {}
	// x := 0 from {}
	// x := 1 from {}
	// x := -1 from {}
	// x := 2 from {}
	// x := x from {}
	// x := x from {x = 1}
}

func ExampleGenerator_State() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "rare.imp", "if 3 * x + 1 = 70000 then x := 1 / 0 end")
	g := gen.New(gen.Config{Dialect: p.Dialect})
	for k := range uint64(100) {
		start := g.State(gen.Seeded(1, k), p)
		if outcome := bigstep.Run(p, start, eval.Options{}); outcome.Error != "" {
			fmt.Println(outcome)
			break
		}
	}
	// Output: error div0 in {x = 23333}
}

func ExampleGenerator_Condition() {
	g, src, names := gen.New(gen.Config{}), gen.Seeded(1, 0), []ast.Name{"n"}
	s := &ast.If{Test: g.Condition(src, names), Then: &ast.Assign{Name: "n", Value: g.Expr(src, names)}, Else: &ast.Skip{}}
	fmt.Println(ast.FreeVars(s))
	// Output: [n]
}
