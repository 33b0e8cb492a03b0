package properties_test

import (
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
