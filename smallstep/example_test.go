package smallstep_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func ExampleRun() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "", "y := 1; while x > 1 do y := y * x; x := x - 1 end")
	start, _ := value.ParseState("x=5")
	fmt.Println(smallstep.Run(p, start, eval.Options{}))
	// Output: {x = 1, y = 120}
}

func ExampleRunAll() {
	p, _ := syntax.Parse(ast.ParLang.Dialect(), "", "par n := 5 with n := 1; n := n + 2 end")
	fmt.Println(smallstep.RunAll(p, value.State{}, eval.Options{}))
	// Output: [{n = 3} {n = 5} {n = 7}]
}

func ExampleSchedules() {
	p, _ := syntax.Parse(ast.ParLang.Dialect(), "", "par x := 1 with x := 2 end")
	for _, schedule := range smallstep.Schedules(p, value.State{}, eval.Options{}) {
		fmt.Println(schedule.Outcome, "starts with", schedule.Trace.Steps[1].Rule)
	}
	// Output:
	// {x = 1} starts with par-right assign
	// {x = 2} starts with par-left assign
}

func ExampleStart() {
	p, _ := syntax.Parse(ast.ML.Dialect(), "", "(fun x -> x * x) (1 + 2)")
	c, _ := smallstep.Start(p, value.State{}, eval.Options{})
	for !c.Final() {
		fmt.Println(c, c.Successors())
		c.Step()
	}
	fmt.Println(c.Outcome())
	// Output:
	// ⟨(fun x -> x * x) (1 + 2), {}⟩ [[apply-right op]]
	// ⟨(fun x -> x * x) 3, {}⟩ [[beta]]
	// ⟨3 * 3, {}⟩ [[op]]
	// 9
}

func ExampleConfiguration_Take() {
	p, _ := syntax.Parse(ast.ParLang.Dialect(), "", "par x := 1 with y := 2 end")
	c, _ := smallstep.Start(p, value.State{}, eval.Options{})
	fmt.Println(c.Successors())
	c.Take(1)
	fmt.Println(c)
	// Output:
	// [[par-left assign] [par-right assign]]
	// ⟨par x := 1 with skip end, {x = 0, y = 2}⟩
}

func ExampleSupports() {
	d, _ := ast.ML.Dialect().Set("scope=dynamic")
	p, _ := syntax.Parse(d, "", "1 + 2")
	fmt.Println(smallstep.Supports(d) == nil, smallstep.Run(p, value.State{}, eval.Options{}).Kind)
	// Output: false unknown
}

func ExampleRules() {
	p, _ := syntax.Parse(ast.Imp.Dialect(), "", "x := y")
	var fired eval.RuleSet
	smallstep.Run(p, value.State{}, eval.Options{Fired: &fired})
	for i, rule := range smallstep.Rules() {
		if fired.Has(uint8(i)) {
			fmt.Println(rule.Name)
		}
	}
	// Output:
	// assign-step
	// var
	// assign
}
