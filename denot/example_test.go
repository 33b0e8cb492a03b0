package denot_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/denot"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func ExampleRun() {
	p, _ := syntax.Parse(ast.ML.Dialect(), "", "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3")
	var trace eval.Trace
	fmt.Println(denot.Run(p, value.State{}, eval.Options{Trace: &trace}))
	fmt.Println(trace.Chains[0].At, trace.Chains[0].Links)
	// Output:
	// 6
	// fact(3) [⊥ ⊥ ⊥ ⊥ 6]
}

func ExampleFixpoint() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "", "while x > 0 do y := y + x; x := x - 1 end")
	start, _ := value.ParseState("x=2")
	loop := denot.Fixpoint{Program: p, Of: p.Body}
	for n := range 5 {
		if outcome, defined := loop.Approximant(n, start, eval.Options{}); defined {
			fmt.Println(n, outcome)
		} else {
			fmt.Println(n, "⊥")
		}
	}
	fmt.Println(loop.Unfolded(start, eval.Options{}))
	// Output:
	// 0 ⊥
	// 1 ⊥
	// 2 ⊥
	// 3 {x = 0, y = 3}
	// 4 {x = 0, y = 3}
	// {x = 0, y = 3}
}

func ExampleSupports() {
	p, _ := syntax.Parse(ast.ParLang.Dialect(), "", "par x := 1 with y := 2 end")
	fmt.Println(denot.Supports(p.Dialect) == nil, denot.Run(p, value.State{}, eval.Options{}).Kind)
	// Output: false unknown
}

func ExampleRules() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "", "x := y")
	var fired eval.RuleSet
	denot.Run(p, value.State{}, eval.Options{Fired: &fired})
	for i, rule := range denot.Rules() {
		if fired.Has(uint8(i)) {
			fmt.Println(rule.Name)
		}
	}
	// Output:
	// var
	// assign
}
