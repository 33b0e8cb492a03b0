package equiv_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/syntax"
)

func TestAnUndecidedCaseNamesTheLimitThatEitherSideMet(t *testing.T) {
	const ends, grows, runsLong = "x := 0", "x := 3; y := 30; while y do x := x * x; y := y - 1 end", "x := 1000000000; while x do x := x - 1 end"
	for _, test := range []struct{ a, b, want string }{
		{grows, ends, "integer size"}, {ends, grows, "integer size"}, {ends, runsLong, "fuel"},
	} {
		var sides []equiv.Side
		for _, text := range []string{test.a, test.b} {
			p, err := syntax.Parse(ast.Imp.Dialect(), "test", text)
			if err != nil {
				t.Fatal(err)
			}
			sides = append(sides, equiv.Side{Name: text, Program: p})
		}
		checker, err := equiv.Programs(sides[0], sides[1], equiv.Comparison{Fuel: 100})
		if err != nil {
			t.Fatal(err)
		}
		report, err := campaign.Run(t.Context(), campaign.Settings{Seed: 1, Cases: 20, Jobs: 1}, checker)
		if err != nil {
			t.Fatal(err)
		}
		if limits := slices.Collect(maps.Keys(report.Properties[0].Limits)); !slices.Equal(limits, []string{test.want}) {
			t.Errorf("%s against %s: got %v, want %s", test.a, test.b, limits, test.want)
		}
	}
}
