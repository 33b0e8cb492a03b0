package properties_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/properties"
	"github.com/semprop/semprop/reports"
)

func TestMisuseIsNotACounterexample(t *testing.T) {
	type o = properties.Options
	for want, check := range map[string]func(properties.T) *reports.Report{
		"the claim is nil":         func(t properties.T) *reports.Report { return properties.ForAll(t, o{}, nil) },
		"the interpreter is nil":   func(t properties.T) *reports.Report { return properties.Conforms(t, o{}, nil) },
		"Rewrite of a pass is nil": func(t properties.T) *reports.Report { return properties.Preserves(t, o{}, properties.Pass{}) },
		"an implementation is nil": func(t properties.T) *reports.Report {
			return properties.Agree[*expr, int](t, o{}, arithmetic, nil, nil)
		},
		"printing case 1 of seed 1 panicked": func(t properties.T) *reports.Report {
			l := digits
			l.Print = func(*int) string { panic("oops") }
			return l.ForAll(t, o{Seed: 1}, func(*int) error { return nil })
		},
		"changed that program in place": func(t properties.T) *reports.Report {
			return digits.ForAll(t, o{Seed: 1}, func(n *int) error {
				*n = -1
				return errors.New("false")
			})
		},
		"cannot be negative": func(t properties.T) *reports.Report { return properties.Conforms(t, o{Timeout: -1}, interpret) },
		"no language number": func(t properties.T) *reports.Report {
			return properties.Conforms(t, o{Dialect: ast.Dialect{Lang: 40}}, interpret)
		},
	} {
		var r recorder
		if report := check(&r); report.Verdict != reports.Inconclusive || !strings.Contains(r.errors.String(), want) {
			t.Errorf("got %s and %q, want a refusal that says %q", report.Verdict, r.errors.String(), want)
		}
	}
}
