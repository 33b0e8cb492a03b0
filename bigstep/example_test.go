package bigstep_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func ExampleRun() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "p.imp", "x := 6 * 7")
	var trace eval.Trace
	fmt.Println(bigstep.Run(p, value.State{}, eval.Options{Trace: &trace}))
	for d := trace.Derivation; len(d.Premises) > 0; d = d.Premises[0] {
		fmt.Printf("%s, %s ⇓ %s by %s\n", d.State, d.Term, d.Result, d.Rule)
	}
	// Output:
	// {x = 42}
	// {x = 0}, x := 6 * 7 ⇓ {x = 42} by assign
	// {x = 0}, 6 * 7 ⇓ 42 by binary
}

func ExampleRunAll() {
	p, _ := syntax.Parse(ast.ParLang.Dialect(), "p.par", "par x := 1 with x := x + 5 end")
	fmt.Println(bigstep.RunAll(p, value.State{}, eval.Options{}))
	// Output: [{x = 1} {x = 6}]
}

func ExampleDerivations() {
	p, _ := syntax.Parse(ast.ParLang.Dialect(), "p.par", "par x := 1 with x := 2 end")
	census := bigstep.Derivations(p, value.State{}, eval.Options{})
	fmt.Println(census.Count, census.Outcomes, census.Conflict.Rules)
	// Output: 2 [{x = 2} {x = 1}] [par-left par-right]
}
