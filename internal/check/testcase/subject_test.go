package testcase

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/value"
)

func TestShrinkingKeepsOnlyTheChoicesThatMatter(t *testing.T) {
	floored, both := ast.Dialect{Division: value.Floor}, ast.Dialect{Division: value.Floor, Width: 8}
	c := gen.Case{Program: &ast.Program{Dialect: both, Body: &ast.Skip{}}}
	fails := func(c gen.Case) bool { return c.Program.Dialect.Division == value.Floor }
	for want, dialects := range map[ast.Dialect][]ast.Dialect{floored: {{}, floored, both}, both: {both}} {
		if least, _ := Subject(gen.Config{}, dialects, shrink.Options{}).Shrink(c, fails); least.Program.Dialect != want {
			t.Errorf("among %v: got %v, want %v", dialects, least.Program.Dialect, want)
		}
	}
}
