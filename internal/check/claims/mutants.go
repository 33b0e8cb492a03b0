package claims

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/mutate"
	"github.com/semprop/semprop/internal/syntax/static"
)

// subjectOf returns the subject of what Setup.claim made, to be changed.
func subjectOf(claim campaign.Checker) *campaign.Subject[gen.Case] {
	return &claim.(*campaign.Property[gen.Case]).Subject
}

// mixing takes a percentage of a claim's random cases from another generator, which may ask for the usual case.
func mixing(claim campaign.Checker, percent int, other func(src *gen.Source, usual func() gen.Case) gen.Case) campaign.Checker {
	if claim == nil {
		return nil
	}
	usual := subjectOf(claim).Generate
	subjectOf(claim).Generate = func(src *gen.Source, k int) gen.Case {
		if testcase.Enumerated(k) || !src.Chance(percent) {
			return usual(src, k)
		}
		return other(src, func() gen.Case { return usual(src, k) })
	}
	return claim
}

// withMutants gives a claim programs that were not built to be valid, but that the static
// checks let through in the dialect which in makes of one of s's.
func (s Setup) withMutants(claim campaign.Checker, percent int, in func(ast.Dialect) ast.Dialect) campaign.Checker {
	const attempts = 12
	return mixing(claim, percent, func(src *gen.Source, usual func() gen.Case) gen.Case {
		var c gen.Case
		mutant := func() *ast.Program { return mutate.Small(src, in(gen.Pick(src, s.Dialects...))) }
		if !bindsLate(s.Lang) || src.Chance(20) {
			c = usual()
			mutant = func() *ast.Program { return mutate.Program(src, c.Program.In(in(c.Program.Dialect))) }
		}
		for range attempts {
			if p := mutant(); static.Check(p) == nil {
				return gen.Case{Program: p, State: c.State}
			}
		}
		return usual()
	})
}

// withRunTimeErrors gives a claim mutants in the dialects, if s has any, where a wrong type, arity or name is a run-time error.
func (s Setup) withRunTimeErrors(claim campaign.Checker) campaign.Checker {
	if claim == nil || !bindsLate(s.Lang) || !slices.Contains(s.Dialects, leastChecked(s.Dialects[0])) {
		return claim
	}
	return s.withMutants(claim, 24, leastChecked)
}

// bindsLate reports whether a language has dynamic scope among its choices.
func bindsLate(lang ast.Lang) bool {
	return feature.Functional.In(lang) || lang.Has(ast.ProcsStmt) && !feature.MainFunction.In(lang)
}

func sameDialect(d ast.Dialect) ast.Dialect { return d }

// leastChecked returns the dialect nearest to d in which the static checks leave most to the run.
func leastChecked(d ast.Dialect) ast.Dialect {
	if feature.InferredTypes.In(d.Lang) {
		d.Untyped = true
	} else {
		d.Scope = ast.Dynamic
	}
	return d
}
