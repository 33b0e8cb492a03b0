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

// mix takes a percentage of the random cases from another generator, which may ask for the usual case.
func mix(subject *campaign.Subject[gen.Case], percent int, other func(src *gen.Source, usual func() gen.Case) gen.Case) {
	usual := subject.Generate
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		if testcase.Enumerated(k) || !src.Chance(percent) {
			return usual(src, k)
		}
		return other(src, func() gen.Case { return usual(src, k) })
	}
}

// mutants mixes in programs that were not built to be valid, but that the static
// checks let through. The function in gives a mutant's dialect from one of the setup's.
func mutants(percent int, in func(ast.Dialect) ast.Dialect) variation {
	return func(s Setup, subject *campaign.Subject[gen.Case]) {
		mix(subject, percent, func(src *gen.Source, usual func() gen.Case) gen.Case {
			var c gen.Case
			mutant := func() *ast.Program { return mutate.Small(src, in(gen.Pick(src, s.Dialects...))) }
			if !bindsLate(s.Lang) || src.Chance(20) {
				c = usual()
				mutant = func() *ast.Program { return mutate.Program(src, c.Program.In(in(c.Program.Dialect))) }
			}
			if p := accepted(mutant); p != nil {
				return gen.Case{Program: p, State: c.State}
			}
			return usual()
		})
	}
}

// accepted returns the first of a few programs that passes the static checks, or nil.
func accepted(next func() *ast.Program) *ast.Program {
	const attempts = 12
	for range attempts {
		if p := next(); static.Check(p) == nil {
			return p
		}
	}
	return nil
}

// One change to a large script seldom lands on a function's last statement, so each comes with this many tiny ones.
const exitsPerScript = 9

// exits mixes in the tiny functions of mutate.Exits, where functions are values with declared types.
func exits(s Setup, subject *campaign.Subject[gen.Case]) {
	if !s.Lang.Has(ast.LambdaExpr) {
		return
	}
	usual := subject.Generate
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		// The script has another place in each group of cases, so that every shard gets some.
		const group = exitsPerScript + 1
		tiny, nthUsual := k%group != k/group%group, k/group
		if k < 0 { // rapid and the fuzzer do not number their cases
			tiny, nthUsual = src.Chance(50), k
		}
		if tiny {
			if p := accepted(func() *ast.Program { return mutate.Exits(src, s.Dialects[0]) }); p != nil {
				return gen.Case{Program: p}
			}
		}
		return usual(src, nthUsual)
	}
}

// runTimeErrors mixes in mutants of the dialects, if s has any, where a wrong type, arity or name is a run-time error.
func runTimeErrors(s Setup, subject *campaign.Subject[gen.Case]) {
	if bindsLate(s.Lang) && slices.Contains(s.Dialects, leastChecked(s.Dialects[0])) {
		mutants(24, leastChecked)(s, subject)
	}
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
