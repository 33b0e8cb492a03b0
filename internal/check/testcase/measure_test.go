package testcase

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/syntax"
)

func TestMeasureAgreesWithTheGeneralWalk(t *testing.T) {
	for _, lang := range ast.Langs() {
		g := gen.New(gen.Config{Dialect: lang.Dialect()})
		for k := range uint64(200) {
			c := g.Case(gen.Seeded(1, k))
			var want ast.Constructs
			for n := range ast.All(c.Program.Body) {
				want = want.With(ast.ConstructOf(n))
			}
			if nodes, uses := Measure(c); nodes != ast.Size(c.Program.Body) || uses != want {
				t.Fatalf("measured %d nodes and %v of\n%s", nodes, uses, syntax.Print(c.Program))
			}
		}
	}
}
