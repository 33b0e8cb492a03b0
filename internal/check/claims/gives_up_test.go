package claims

import (
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// givingUp returns a semantics that pleads a limit in place of the outcomes that when picks.
func givingUp(s semantics.Semantics, limit string, when func(value.Outcome) bool) semantics.Semantics {
	run, runAll := s.Run, s.RunAll
	replace := func(o value.Outcome) value.Outcome {
		if when(o) {
			return value.Outcome{Kind: value.Unknown, Limit: limit, State: o.State, Fuel: o.Fuel}
		}
		return o
	}
	s.Run = func(p *ast.Program, start value.State, o eval.Options) value.Outcome {
		return replace(run(p, start, o))
	}
	s.RunAll = func(p *ast.Program, start value.State, o eval.Options) []value.Outcome {
		outcomes := runAll(p, start, o)
		for i := range outcomes {
			outcomes[i] = replace(outcomes[i])
		}
		return outcomes
	}
	return s
}

var excuses = []string{"", "call depth", "integer size", "work on large values", "value size", "configurations", "states", "unfoldings"}

func dividesByZero(o value.Outcome) bool { return o.Error == "div0" }

func wantGivingUp(t *testing.T, c reports.Counterexample, by, limit string) {
	t.Helper()
	excuse := value.Outcome{Kind: value.Unknown, Limit: limit}.String()
	shown := slices.ContainsFunc(c.Runs, func(r reports.Run) bool { return r.By == by && r.Outcome == excuse })
	if c.Nodes > 4 || !shown || !strings.Contains(c.Difference, excuse) {
		t.Errorf("%s: got %s with the runs %v and the difference\n%s", excuse, c.Program, c.Runs, c.Difference)
	}
}

func TestASemanticsThatGivesUpAloneIsRefuted(t *testing.T) {
	for _, limit := range excuses {
		s := usualSetup(t, ast.Imp)
		s.Denot = givingUp(s.Denot, limit, dividesByZero)
		wantGivingUp(t, refute(t, denotation(s)), "denot", limit)

		s = usualSetup(t, ast.Imp)
		s.BigStep = givingUp(s.BigStep, limit, dividesByZero)
		wantGivingUp(t, refute(t, machineAgrees(s)), "bigstep", limit)
	}
}

func TestASearchThatGivesUpAloneIsRefuted(t *testing.T) {
	for _, limit := range excuses {
		s := usualSetup(t, ast.ParLang)
		s.SmallStep = givingUp(s.SmallStep, limit, dividesByZero)
		wantGivingUp(t, refute(t, bigSmall(s)), "smallstep", limit)
	}
}

func TestASemanticsThatGivesUpOnLongRunsIsRefuted(t *testing.T) {
	s := usualSetup(t, ast.C0L3)
	s.Machine = givingUp(s.Machine, "call depth", func(o value.Outcome) bool { return o.Fuel > 100 })
	if c := refute(t, machineAgrees(s)); c.Failed != "termination" {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}
