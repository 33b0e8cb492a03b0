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
	return s.claim(info, func(_ *campaign.Probe, c gen.Case) campaign.Result {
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
	}, nestings)
}

// nestings puts each operator as each operand of every other among the early cases, since random programs seldom have a given pair.
func nestings(s Setup, subject *campaign.Subject[gen.Case]) {
	const first = 100
	usual, programs := subject.Generate, sync.OnceValue(func() []*ast.Program { return mutate.Nestings(s.Dialects[0]) })
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		if n := k - first; n >= 0 && n < len(programs()) {
			return gen.Case{Program: programs()[n]}
		}
		return usual(src, k)
	}
}
