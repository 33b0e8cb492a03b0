package equiv

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// OfRewrite compares a case's program with what an optimiser made of it.
// Variables that the optimiser brought in do not count.
func (c Comparison) OfRewrite(probe *campaign.Probe, original gen.Case, rewritten *ast.Program) campaign.Result {
	var result campaign.Result
	if err := static.Check(rewritten); err != nil {
		result = campaign.Failf("invalid program", "the rewritten program is not valid: %v", err)
	} else {
		if c.Observe == nil {
			c.Observe = Variables(original.Program)
		}
		result = c.Of(probe, Side{"original", original.Program}, Side{"rewritten", rewritten}, original.State)
	}
	return result.Also("", func(into *reports.Counterexample) {
		into.Listings = append(into.Listings, reports.Listing{Title: "rewritten to", Text: syntax.Print(rewritten)})
	})
}

// Variables returns the names that can show in a program's final state. It is never nil.
func Variables(p *ast.Program) []ast.Name {
	return append(ast.FreeVars(p.Body), prim.TopLevelNames(p.Body)...)
}
