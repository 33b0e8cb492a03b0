package claims

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

func TestInterleavingFindsAnAssignmentThatIsNotAtomic(t *testing.T) {
	s := usualSetup(t, ast.ParLang)
	runAll := s.SmallStep.RunAll
	s.SmallStep.RunAll = func(p *ast.Program, start value.State, o eval.Options) []value.Outcome {
		temporaries := ast.Name(".")
		outcomes := runAll(p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
			a, ok := n.(*ast.Assign)
			if !ok {
				return n
			}
			temporaries += "t"
			return ast.Sequence(&ast.Assign{Name: temporaries, Value: a.Value}, &ast.Assign{Name: a.Name, Value: &ast.Var{Name: temporaries}})
		})), start, o)
		for i, outcome := range outcomes {
			outcomes[i].State = outcome.State.Only(func(name ast.Name) bool { return name[0] != '.' })
		}
		return outcomes
	}
	if c := refute(t, interleaving(s)); c.Failed != "impossible outcome" || c.Nodes > 9 {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

func TestInterleavingFindsSidesThatRunWhole(t *testing.T) {
	s := usualSetup(t, ast.ParLang)
	s.SmallStep.RunAll = s.BigStep.RunAll
	if c := refute(t, interleaving(s)); c.Failed != "missing outcome" || c.Nodes > 9 {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

func TestInterleavingKnowsThatAnUnfairScheduleDiverges(t *testing.T) {
	s, spin := usualSetup(t, ast.ParLang), reports.Counterexample{Program: "par while x = 0 do skip end with x := 1 end"}
	if p := checkGiven(t, interleaving(s), spin); p.Verdict != reports.Passed {
		t.Errorf("got %+v", p)
	}
	runAll := s.SmallStep.RunAll
	s.SmallStep.RunAll = func(p *ast.Program, start value.State, o eval.Options) []value.Outcome {
		return slices.DeleteFunc(runAll(p, start, o), func(o value.Outcome) bool { return o.Kind == value.Diverges })
	}
	if p := checkGiven(t, interleaving(s), spin); p.Verdict != reports.Refuted {
		t.Errorf("got %+v", p)
	}
}
