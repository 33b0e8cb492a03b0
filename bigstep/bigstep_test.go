package bigstep_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func TestSuite(t *testing.T) {
	// Only RunAll uses par-right.
	run := func(p *ast.Program, start value.State, o eval.Options) value.Outcome {
		if p.Dialect.Lang.Has(ast.ParStmt) {
			bigstep.RunAll(p, start, eval.Options{Fuel: o.Fuel, Fired: o.Fired})
		}
		return bigstep.Run(p, start, o)
	}
	semtest.Run(t, semtest.Semantics{Run: run, Rules: bigstep.Rules, Supports: bigstep.Supports, Depth: 100_000})
}
