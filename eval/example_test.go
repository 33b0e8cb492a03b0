package eval_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func ExampleOptions() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "", "while n < 3 do n := n + 1 end")
	fmt.Println(machine.Run(p, value.State{}, eval.Options{Fuel: 2}))

	var trace eval.Trace
	fmt.Println(machine.Run(p, value.State{}, eval.Options{Trace: &trace}))
	fmt.Println(trace.Writes)
	// Output:
	// unknown (out of fuel)
	// {n = 3}
	// [{n 1} {n 2} {n 3}]
}
