package claims

import (
	"hash/crc32"
	"strings"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/mutate"
	csyntax "github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

func roundTrip(s Setup) campaign.Checker { return s.roundTrip(syntax.Print) }

func (s Setup) roundTrip(printer func(*ast.Program) string) campaign.Checker {
	info := campaign.Info{Name: "round-trip", Statement: "Parsing a printed program gives the program back, also with comments and in other spellings.", Cases: costlyCases}
	if s.Lang.Has(ast.LambdaExpr) && s.Size == 0 { // or the nestings would leave room for few random scripts
		info.Cases *= 2
	}
	return s.claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		text := printer(c.Program)
		if result := readsAs(c.Program, text); result.Failed() || probe.Number%respelledEvery != 0 {
			return result
		}
		return readsAs(c.Program, respelled(c.Program, text))
	}, nestings)
}

func readsAs(p *ast.Program, text string) campaign.Result {
	parsed, err := syntax.Parse(p.Dialect, "printed", text)
	switch {
	case err != nil:
		return campaign.Failf("refused", "%v", err)
	case ast.Equal(parsed.Body, p.Body):
		return campaign.Holds()
	}
	return campaign.Fail("another tree", func(into *reports.Counterexample) {
		into.Listings = []reports.Listing{{Title: "printed", Text: text}, {Title: "read as", Text: syntax.Print(parsed)}}
	})
}

// One case in so many is read in another spelling too, as is every case that is given.
const respelledEvery = 4

// comments has some of each family that a lexer could end too soon or too late.
var comments = map[feature.Family]struct{ blocks, lines []string }{
	feature.While:  {[]string{"/* /* */", "(* (* *) ; *)", "/***/"}, []string{"// /*", "# (*"}},
	feature.C:      {[]string{"/* /* */ ; */", "/* // */", "/***/"}, []string{"// /*"}},
	feature.ML:     {[]string{"(* (* *) ; *)", `(* "*)" *)`, `(* '"' *)`, "(***)"}, nil},
	feature.Script: {[]string{"/* /* */", "/* // */", "/***/"}, []string{"// /*"}},
}

// respelled returns p with what its tree does not record: comments, and C0's abbreviations.
// That depends on p's usual text alone, so that a case can be replayed.
func respelled(p *ast.Program, text string) string {
	src, family := gen.Seeded(uint64(crc32.ChecksumIEEE([]byte(text))), 0), feature.FamilyOf(p.Dialect.Lang)
	if family == feature.C {
		text = csyntax.PrintVaried(p, src.Chance)
	}
	own := comments[family]
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == ' ' && src.Chance(5):
			out.WriteString(" " + gen.Pick(src, own.blocks...))
		case r == '\n' && own.lines != nil && src.Chance(20):
			out.WriteString(" " + gen.Pick(src, own.lines...))
		}
		out.WriteRune(r)
	}
	return out.String()
}

// nestings puts each operator as each operand of every other among the early cases, since random programs seldom have a given pair.
func nestings(s Setup, subject *campaign.Subject[gen.Case]) {
	const first = 20 // script has few cases
	usual, programs := subject.Generate, sync.OnceValue(func() []*ast.Program { return mutate.Nestings(s.Dialects[0]) })
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		if n := k - first; n >= 0 && n < len(programs()) {
			return gen.Case{Program: programs()[n]}
		}
		return usual(src, k)
	}
}
