package equiv

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

func TestRestartsKeepTheSmallestFailure(t *testing.T) {
	skips := func(n int) gen.Case {
		statements := make([]ast.Stmt, n)
		for i := range statements {
			statements[i] = &ast.Skip{}
		}
		return gen.Case{Program: &ast.Program{Body: ast.Sequence(statements...)}}
	}
	stuck := func(c gen.Case, _ func(gen.Case) bool) (gen.Case, int) { return c, 0 }
	shrink := withRestarts(stuck, func(k int) gen.Case { return skips(k + 1) })
	least, runs := shrink(skips(20), func(c gen.Case) bool { return ast.Size(c.Program.Body) >= 9 })
	if size := ast.Size(least.Program.Body); size != 9 || runs != 8 {
		t.Errorf("got %d nodes in %d runs, want 9 in 8", size, runs)
	}
}
