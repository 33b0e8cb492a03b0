package claims

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/gen/mutate"
	"github.com/semprop/semprop/internal/testing/testenv"
)

func TestUnnumberedCasesHaveTheUsualScriptsBesideTheTinyOnes(t *testing.T) {
	const cases = 40
	usual := 0
	subject := campaign.Subject[gen.Case]{Generate: func(_ *gen.Source, k int) gen.Case {
		if usual++; k != -1 {
			t.Errorf("an unnumbered case has become case %d", k)
		}
		return gen.Case{}
	}}
	exits(testenv.Must(NewSetup(ast.Script))(t), &subject)
	for seed := range uint64(cases) {
		subject.Generate(gen.Seeded(seed, 0), -1)
	}
	if usual < cases/4 || usual > 3*cases/4 {
		t.Errorf("%d of %d cases are the usual scripts", usual, cases)
	}
}

func TestNestingsAreUnderHalfOfTheScriptsOfARoundTrip(t *testing.T) {
	s := testenv.Must(NewSetup(ast.Script))(t)
	if fixed, all := len(mutate.Nestings(s.Dialects[0])), roundTrip(s).About().Cases; 2*fixed >= all {
		t.Errorf("%d of %d cases are nestings", fixed, all)
	}
}
