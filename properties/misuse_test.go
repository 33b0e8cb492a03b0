package properties_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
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
		"case 1 of seed 1 fails, but printing it panicked": func(t properties.T) *reports.Report {
			l := digits
			l.Print = func(*int) string { panic("oops") }
			return l.ForAll(t, o{Seed: 1}, func(*int) error { return errors.New("false") })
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

func TestAPassThatWritesToItsTreeIsStillJudged(t *testing.T) {
	for lang, edit := range map[ast.Lang]func(ast.Node){
		ast.ImpE: func(n ast.Node) {
			if throw, ok := n.(*ast.Throw); ok {
				throw.Name = "other"
			}
		},
		ast.ProcLang: func(n ast.Node) {
			if p, ok := n.(*ast.Proc); ok && len(p.Params) > 0 {
				p.Params[0].ByReference = false
			}
		},
		ast.ML: func(n ast.Node) {
			if m, ok := n.(*ast.Match); ok && m.Arms[0].Pattern.Kind == ast.NilPattern {
				*m.Arms[0].Pattern = ast.Pattern{Name: ast.Wildcard}
			}
		},
	} {
		o := options(t)
		o.Dialect = lang.Dialect()
		report := properties.Preserves(&recorder{}, o, properties.Pass{Name: "in place", Rewrite: func(p *ast.Program) *ast.Program {
			for n := range ast.All(p.Body) {
				edit(n)
			}
			return p
		}})
		if report.Verdict != reports.Refuted {
			t.Errorf("%s: got %s", lang, report.Verdict)
		}
	}
}

func TestACheckThatPassesNeedsNoGoodPrinter(t *testing.T) {
	for _, printer := range []func(*int) string{
		func(*int) string { panic("not written yet") },
		func(n *int) string { return fmt.Sprint(slices.Collect(maps.Keys(map[int]bool{*n: true, -1: true}))) },
	} {
		l, read := digits, func(n *int) int { return *n }
		l.Print = printer
		properties.Agree(t, properties.Options{Seed: 1, Cases: 200}, l, read, read)
	}
}

func TestChecksLeaveGODEBUGAsItWas(t *testing.T) {
	t.Setenv("GODEBUG", "panicnil=0")
	digits.ForAll(t, properties.Options{Cases: 1}, func(*int) error {
		digits.ForAll(t, properties.Options{Cases: 1}, func(*int) error { return nil })
		if during := os.Getenv("GODEBUG"); during != "tracebacklabels=1,panicnil=0" {
			return fmt.Errorf("while one check is left, it is %q", during)
		}
		return nil
	})
	if after := os.Getenv("GODEBUG"); after != "panicnil=0" {
		t.Errorf("it is now %q", after)
	}
}
