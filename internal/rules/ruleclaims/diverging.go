package ruleclaims

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// A case of at most so many nodes, with integers of so many bits, has no honest need of all of derive.CaseFuel.
const tinyNodes, tinyWidth = 14, 3

// seemsToDiverge reports whether a conclusion that met a limit most likely has no derivation. That is how
// a mistake that makes one semantics loop for ever shows, so it must not hide among the undecided cases.
func (c *claimChecker) seemsToDiverge(in instance) bool {
	tiny := term.Size(in.terms) <= tinyNodes && in.fuel(c.fuel) >= derive.CaseFuel
	for _, t := range in.terms {
		t.Walk(func(part *term.Term) { tiny = tiny && part.Int.Width() <= tinyWidth })
	}
	return tiny && !slices.ContainsFunc(slices.Concat(c.claim.Alternatives...), mayBeMeantToDiverge)
}

// mayBeMeantToDiverge reports whether a line is a denial or compares results, which are claimed of endless programs too.
func mayBeMeantToDiverge(line *spec.Premise) bool {
	return line.Negated || line.Judgement == nil && line.Calls()
}
