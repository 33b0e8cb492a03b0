package testcase

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/style"
)

// Measure returns the size of a case's program, and the constructs in it.
func Measure(c gen.Case) (nodes int, uses ast.Constructs) {
	var room [32]ast.Node // this runs on every case, and mostly allocates nothing
	for todo := append(room[:0], c.Program.Body); len(todo) > 0; nodes++ {
		n := todo[len(todo)-1]
		uses, todo = uses.With(ast.ConstructOf(n)), ast.AppendChildren(todo[:len(todo)-1], n)
	}
	return nodes, uses
}

// Within reports whether a case keeps to the constructs and the numbers that a generator's Config allows.
func Within(config gen.Config, c gen.Case) bool {
	limits := style.Style{Without: config.Without, Width: config.Width}
	return limits.Allows(c)
}
