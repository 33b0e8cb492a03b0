package claims

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// usualSetup returns the setup of a language under its default choices alone.
func usualSetup(t *testing.T, lang ast.Lang) Setup {
	t.Helper()
	s, err := NewSetup(lang)
	if err != nil {
		t.Fatal(err)
	}
	s.Dialects = s.Dialects[:1]
	return s
}

// refute runs a property that must fail, and returns its shrunk counterexample.
func refute(t *testing.T, checker campaign.Checker) reports.Counterexample {
	t.Helper()
	report, err := campaign.Run(t.Context(), campaign.Settings{Seed: 1, Cases: 50_000}, checker)
	if err != nil {
		t.Fatal(err)
	}
	p := report.Properties[0]
	if p.Verdict != reports.Refuted {
		t.Fatalf("%s is %s after %d cases", p.Name, p.Verdict, p.Cases)
	}
	return p.Counterexamples[0]
}

// refuteAs is refute for a fault that shows in several ways. It returns the counterexample of one kind.
func refuteAs(t *testing.T, kind string, checker campaign.Checker) reports.Counterexample {
	t.Helper()
	report, err := campaign.Run(t.Context(), campaign.Settings{Seed: 1, Cases: 60, KeepGoing: true}, checker)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range report.Properties[0].Counterexamples {
		if c.Failed == kind {
			return c
		}
	}
	t.Fatalf("no counterexample is of the kind %q", kind)
	return reports.Counterexample{}
}

// wantCase checks what a counterexample has shrunk to.
func wantCase(t *testing.T, got reports.Counterexample, program, state string) {
	t.Helper()
	if gotState := got.State.Values().String(); got.Program != program || gotState != state {
		t.Errorf("shrunk to %s from %s\nwant      %s from %s", got.Program, gotState, program, state)
	}
}

// misreading returns a semantics that is wrong because it rewrites each node before it runs a program.
func misreading(s semantics.Semantics, rewrite func(ast.Node) ast.Node) semantics.Semantics {
	run := s.Run
	s.Run = func(p *ast.Program, start value.State, o eval.Options) value.Outcome {
		return run(p.With(ast.Rewrite(p.Body, rewrite)), start, o)
	}
	return s
}

// confusing returns a rewrite that takes one binary operator for another.
func confusing(from, to ast.Op) func(ast.Node) ast.Node {
	return func(n ast.Node) ast.Node {
		if b, ok := n.(*ast.Binary); ok && b.Op == from {
			return &ast.Binary{Op: to, Left: b.Left, Right: b.Right}
		}
		return n
	}
}
