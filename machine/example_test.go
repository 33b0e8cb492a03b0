package machine_test

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func ExampleRun() {
	p, _ := syntax.Parse(ast.C0L1.Dialect(), "p.l1", "int main() { int x = 6; return x * 7; }")
	var trace eval.Trace
	machine.Run(p, value.State{}, eval.Options{Trace: &trace})
	for _, step := range trace.Steps {
		fmt.Println(step.State, "⊢", step.Term)
	}
	// Output:
	// · ; · ⊢ main() ▷ ·
	// S₁ ; · ⊢ int x = 6; return x * 7; ▶ ·
	// S₁ ; · ⊢ 6 ▷ (decl(x, _, return x * 7) , ·)
	// S₁ ; [x ↦ 6] ⊢ return x * 7; ▶ ·
	// S₁ ; [x ↦ 6] ⊢ x * 7 ▷ (return(_) , ·)
	// S₁ ; [x ↦ 6] ⊢ x ▷ (_ * 7 , return(_) , ·)
	// S₁ ; [x ↦ 6] ⊢ 6 ▷ (_ * 7 , return(_) , ·)
	// S₁ ; [x ↦ 6] ⊢ 7 ▷ (6 * _ , return(_) , ·)
	// S₁ ; [x ↦ 6] ⊢ 42 ▷ (return(_) , ·)
	// · ; · ⊢ 42 ▷ ·
	// · ; · ⊢ value(42)
}
