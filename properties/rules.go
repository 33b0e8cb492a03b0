package properties

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/reports"
)

// Rules checks every claim of a rules file, as "semprop check" does. Of the options, it takes
// Size, Cases (for each claim), Time, Seed, Jobs (by default one for each core), Dir and Source.
func Rules(t T, path string, o Options) *reports.Report {
	t.Helper()
	jobs := o.Jobs
	o, err := o.withDefaults(t)
	if o.Dialect != (ast.Dialect{}) || len(o.Without)+len(o.Names)+len(o.Observe)+o.Width > 0 || o.IgnoreErrorState {
		err = errors.New("the options Dialect, Without, Names, Width, Observe and IgnoreErrorState are not for a rules file")
	}
	file, unreadable := ruleclaims.Load(path)
	if err = cmp.Or(err, unreadable); err == nil {
		err = file.NeedClaims()
	}
	if err != nil {
		return refuse(t, err)
	}
	o.Jobs = jobs
	var checks []check
	for _, claim := range file.Claims {
		checks = append(checks, check{file.Checker(claim, ruleclaims.Options{Size: o.Size}), claimStore(o.Dir, file, claim)})
	}
	return run(t, o, checks...)
}

// claimStore is one claim's part of a folder that all those of a file share.
func claimStore(dir string, file *ruleclaims.File, claim *spec.Claim) store {
	return store{
		dir: dir, ending: testcase.ClaimEnding,
		encode: func(c reports.Counterexample) string { return testcase.ClaimFileText(claim.Name, c.Program) },
		decode: func(path, text string) (saved reports.Counterexample, err error) {
			named, err := testcase.ClaimOf(path, text)
			known := slices.ContainsFunc(file.Claims, func(c *spec.Claim) bool { return c.Name == named })
			switch {
			case err != nil:
				return saved, err
			case !known && claim == file.Claims[0]: // to say so once
				return saved, fmt.Errorf("%w, being for no claim of %s", errNotOurs, file.Path)
			case named != claim.Name:
				return saved, errAnothers
			}
			_, err = file.Case(path, text, claim)
			return reports.Counterexample{Program: text}, err
		},
	}
}
