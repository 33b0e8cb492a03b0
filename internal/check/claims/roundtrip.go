package claims

import (
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/gen/mutate"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

func roundTrip(s Setup) campaign.Checker { return s.roundTrip(syntax.Print) }

func (s Setup) roundTrip(printer func(*ast.Program) string) campaign.Checker {
	info := campaign.Info{Name: "round-trip", Statement: "Parsing a printed program gives the program back.", Cases: costlyCases}
	claim := s.claim(info, func(_ *campaign.Probe, c gen.Case) campaign.Result {
		text := printer(c.Program)
		parsed, err := syntax.Parse(c.Program.Dialect, "printed", text)
		switch {
		case err != nil:
			return campaign.Failf("refused", "%v", err)
		case ast.Equal(parsed.Body, c.Program.Body):
			return campaign.Holds()
		}
		return campaign.Fail("another tree", func(into *reports.Counterexample) {
			into.Listings = []reports.Listing{{Title: "printed", Text: text}, {Title: "read as", Text: syntax.Print(parsed)}}
		})
	})
	if claim == nil {
		return nil
	}
	// Random programs seldom have a given operator as a given operand of another, so these are among the early cases.
	const first = 100
	usual, nestings := subjectOf(claim).Generate, sync.OnceValue(func() []*ast.Program { return mutate.Nestings(s.Dialects[0]) })
	subjectOf(claim).Generate = func(src *gen.Source, k int) gen.Case {
		if n := k - first; n >= 0 && n < len(nestings()) {
			return gen.Case{Program: nestings()[n]}
		}
		return usual(src, k)
	}
	return claim
}
