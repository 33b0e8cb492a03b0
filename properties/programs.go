package properties

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// ForAll checks that a claim holds of every program and starting state.
// The claim returns nil if it does, ErrDiscard if it does not apply, and otherwise what is wrong.
func ForAll(t T, o Options, claim func(gen.Case) error) *reports.Report {
	t.Helper()
	if claim == nil {
		return refuse(t, errors.New("the claim is nil"))
	}
	return checkPrograms(t, o, "claim", "The claim holds of every program.",
		func(_ *campaign.Probe, c gen.Case) campaign.Result { return verdictOf(claim(c)) })
}

func checkPrograms(t T, o Options, name, statement string, check func(*campaign.Probe, gen.Case) campaign.Result) *reports.Report {
	t.Helper()
	o, err := o.withDefaults(t)
	if err != nil {
		return refuse(t, err)
	}
	config := gen.Config{Dialect: o.Dialect, Size: o.Size, Without: ast.Constructs{}.With(o.Without...), Names: o.Names, Width: o.Width}
	allowed := func(c gen.Case) bool { return testcase.Within(config, c) }
	property := &campaign.Property[gen.Case]{
		Info:    campaign.Info{Name: name, Lang: o.Dialect.Lang.String(), Statement: statement, Cases: usualCases},
		Subject: testcase.Subject(config, []ast.Dialect{o.Dialect}, shrink.Options{Allow: allowed, Names: o.Names}),
		Check:   check,
	}
	return runWatched(t, property, programStore(o, allowed), o)
}

func programStore(o Options, allowed func(gen.Case) bool) store {
	lang := o.Dialect.Lang
	return store{
		dir: o.Dir, ending: lang.Ending(),
		encode: func(c reports.Counterexample) string { return testcase.FileText(lang, c) },
		decode: func(path, text string) (saved reports.Counterexample, err error) {
			d, start, err := testcase.Header(lang, path, text)
			if err != nil {
				return saved, err
			}
			if d != o.Dialect {
				return saved, fmt.Errorf("%w, being for %s", errNotOurs, d)
			}
			p, err := syntax.Parse(d, path, text)
			if err != nil {
				return saved, err
			}
			c := gen.Case{Program: p, State: start}
			if !allowed(c) {
				return saved, errNotOurs
			}
			testcase.Describe(c, &saved)
			return saved, nil
		},
	}
}

// budget returns the options of a reference run, with room for loops that are longer than most.
func (o Options) budget() eval.Options {
	return eval.Options{Fuel: 10 * campaign.CaseFuel, MaxWidth: cmp.Or(o.Width, campaign.CaseWidth)}
}
