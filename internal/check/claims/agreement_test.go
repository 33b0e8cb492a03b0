package claims

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func TestBigSmallFindsAWrongOperator(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	s.SmallStep = misreading(s.SmallStep, confusing(ast.Sub, ast.Add))
	c := refute(t, bigSmall(s))
	wantCase(t, c, "x := 0 - 1", "{}")
	if len(c.Runs) != 4 || c.Difference != "- x = -1\n+ x = 1" {
		t.Errorf("got runs %v and the difference\n%s", c.Runs, c.Difference)
	}
}

func TestMachineFindsAHandlerThatNeverRuns(t *testing.T) {
	s := usualSetup(t, ast.ImpE)
	s.Machine = misreading(s.Machine, func(n ast.Node) ast.Node {
		if try, ok := n.(*ast.Try); ok && try.Name != "undef" && try.Name != "div0" {
			return try.Body
		}
		return n
	})
	wantCase(t, refute(t, machineAgrees(s)), "try throw e catch e then skip end", "{}")
}

func TestDenotationFindsAPanic(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	s.Denot = misreading(s.Denot, func(n ast.Node) ast.Node {
		if _, ok := n.(*ast.While); ok {
			panic("no rule for while")
		}
		return n
	})
	c := refute(t, denotation(s))
	if c.Nodes != 3 || c.Failed != "panic" || !strings.Contains(c.Message, "no rule for while") {
		t.Errorf("got %+v", c)
	}
}

func TestASemanticsThatRunsOutOfFuelAloneIsRefuted(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	s.Machine.Run = func(*ast.Program, value.State, eval.Options) value.Outcome { return value.Outcome{Kind: value.Unknown} }
	wantCase(t, refute(t, machineAgrees(s)), "skip", "{}")
}

func TestLawsFindALoopThatRunsOnce(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	s.Machine = misreading(s.Machine, func(n ast.Node) ast.Node {
		if loop, ok := n.(*ast.While); ok {
			return &ast.If{Test: loop.Test, Then: loop.Body, Else: &ast.Skip{}}
		}
		return n
	})
	c := refute(t, lawsHold(s))
	if c.Nodes > 6 || !strings.HasPrefix(c.Failed, "loop unfolding") {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

func TestCoincidenceFindsAnAssignmentThatReadsItsTarget(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	s.Machine = misreading(s.Machine, func(n ast.Node) ast.Node {
		if a, ok := n.(*ast.Assign); ok {
			return &ast.If{Test: &ast.Var{Name: a.Name}, Then: &ast.Assign{Name: a.Name, Value: &ast.Binary{Op: ast.Div, Left: a.Value, Right: ast.Int(0)}}, Else: a}
		}
		return n
	})
	wantCase(t, refute(t, coincidence(s)), "x := 0", "{}")
}

func TestCoincidenceFindsAStrayWrite(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	s.Machine = misreading(s.Machine, func(n ast.Node) ast.Node {
		if a, ok := n.(*ast.Assign); ok {
			if source, ok := a.Value.(*ast.Var); ok {
				return ast.Sequence(a, &ast.Assign{Name: source.Name, Value: ast.Int(0)})
			}
		}
		return n
	})
	wantCase(t, refute(t, coincidence(s)), "x := y", "{y = 1}")
}

func TestRoundTripFindsAPrinterWithoutBrackets(t *testing.T) {
	c := refute(t, usualSetup(t, ast.Imp).roundTrip(func(p *ast.Program) string {
		return strings.NewReplacer("(", "", ")", "").Replace(syntax.Print(p))
	}))
	if c.Nodes > 6 || !strings.Contains(c.Program, "(") {
		t.Errorf("got %s", c.Program)
	}
}

func TestFalseClaimsAreRefutedAndShrunk(t *testing.T) {
	for _, test := range []struct {
		lang  ast.Lang
		name  string
		nodes int
	}{
		{ast.Imp, "guard-motion", 9},
		{ast.ImpE, "orders-agree", 4},
		{ast.ParLang, "big-step-interleaves", 8},
	} {
		checkers, err := Select([]Setup{usualSetup(t, test.lang)}, []string{test.name})
		if err != nil {
			t.Fatal(err)
		}
		if c := refute(t, checkers[0]); c.Nodes > test.nodes {
			t.Errorf("%s shrank only to %s", test.name, c.Program)
		}
	}
}
