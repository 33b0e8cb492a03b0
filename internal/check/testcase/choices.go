package testcase

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/syntax/static"
)

// shrinkWithChoices shrinks a case, and gives up the choices that its failure
// does not need, so that those which are left say something about the fault.
func shrinkWithChoices(c gen.Case, known map[ast.Dialect]bool, o shrink.Options, fails func(gen.Case) bool) (gen.Case, int) {
	c, runs := shrink.Case(c, o, fails)
	before := c.Program.Dialect
	for _, setting := range before.Settings() {
		d := c.Program.Dialect
		plainer, _ := d.Lang.Dialect().Set(slices.DeleteFunc(d.Settings(), func(s string) bool { return s == setting })...)
		plainer.Untyped = d.Untyped
		next := gen.Case{Program: c.Program.In(plainer), State: c.State}
		if !known[plainer] || static.Check(next.Program) != nil || o.Allow != nil && !o.Allow(next) {
			continue
		}
		if runs++; fails(next) {
			c = next
		}
	}
	return c, runs
}
