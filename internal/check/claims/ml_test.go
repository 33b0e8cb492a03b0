package claims

import (
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim/termview"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/value"
)

// misjudging returns a type system whose inference rewrites each node first.
func misjudging(rewrite func(ast.Node) ast.Node) typeSystem {
	system := mlTypeSystem()
	system.infer = func(p *ast.Program) (infer.T, error) { return infer.Type(p.With(ast.Rewrite(p.Body, rewrite))) }
	return system
}

func TestTypeSafetyFindsAGeneralisedReference(t *testing.T) {
	system := mlTypeSystem()
	system.infer = infer.Unrestricted.Type
	wantFailure(t, refute(t, usualSetup(t, ast.ML).mlTypeSafety(system)), "not principal", "ref []", "List.hd []", "List.tl []")
}

func TestTypeSafetyFindsALetThatNeverGeneralises(t *testing.T) {
	c := refute(t, usualSetup(t, ast.ML).mlTypeSafety(misjudging(func(n ast.Node) ast.Node {
		if applied := letAsApplication(n); applied != nil {
			return applied
		}
		return n
	})))
	if c.Nodes > 9 || !strings.HasPrefix(c.Program, "let ") {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

func TestTypeSafetyFindsABranchThatIsNotChecked(t *testing.T) {
	s := usualSetup(t, ast.ML)
	s.Dialects[0].Untyped = true
	c := refute(t, s.mlTypeSafety(misjudging(func(n ast.Node) ast.Node {
		if cond, ok := n.(*ast.Cond); ok {
			return &ast.Cond{Test: cond.Test, Then: cond.Then, Else: cond.Then}
		}
		return n
	})))
	if c.Nodes > 5 || !strings.HasPrefix(c.Program, "if ") {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

// swappedProjection is a run that takes the second half of a pair for the first. Its first view is the right one.
type swappedProjection struct {
	termview.Run
	program ast.Expr
	stepped bool
}

func (m *swappedProjection) Step() string {
	m.stepped = true
	return m.Run.Step()
}

func (m *swappedProjection) View(maxNodes int) (termview.View, bool) {
	if !m.stepped {
		return termview.View{Term: m.program}, true
	}
	return m.Run.View(maxNodes)
}

func fstAsSnd(n ast.Node) ast.Node {
	if u, ok := n.(*ast.Unary); ok && u.Op == ast.Fst {
		return &ast.Unary{Op: ast.Snd, Operand: u.Operand}
	}
	return n
}

func TestTypeSafetyFindsAStepThatChangesTheType(t *testing.T) {
	system, start := mlTypeSystem(), mlTypeSystem().start
	system.start = func(p *ast.Program, o eval.Options) termview.Run {
		return &swappedProjection{Run: start(p.With(ast.Rewrite(p.Body, fstAsSnd)), o), program: p.Body.(ast.Expr)}
	}
	c := refute(t, usualSetup(t, ast.ML).mlTypeSafety(system))
	if c.Failed != "type not preserved" || c.Nodes != 4 || !strings.HasPrefix(c.Program, "fst (") {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

func TestTypeSafetyFindsAMissingDereference(t *testing.T) {
	s := usualSetup(t, ast.RefLang)
	s.SmallStep = misreading(s.SmallStep, func(n ast.Node) ast.Node {
		if u, ok := n.(*ast.Unary); ok && u.Op == ast.Deref {
			return u.Operand
		}
		return n
	})
	if c := refute(t, typeSafety(s)); c.Failed != "goes wrong" || c.Nodes > 6 || !strings.Contains(c.Program, "!") {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

func TestTypeSafetyFindsAComparisonThatGivesANumber(t *testing.T) {
	s := usualSetup(t, ast.C0L2)
	s.SmallStep = misreading(s.SmallStep, confusing(ast.Lt, ast.Sub))
	if c := refute(t, typeSafety(s)); c.Failed != "goes wrong" || !strings.Contains(c.Program, "0 < 0") {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

// withDialect returns s with a big-step semantics that runs programs under other choices than their own.
func withDialect(s Setup, change func(*ast.Dialect)) Setup {
	run := s.Machine.Run
	s.Machine.Run = func(p *ast.Program, start value.State, o eval.Options) value.Outcome {
		d := p.Dialect
		change(&d)
		return run(p.In(d), start, o)
	}
	return s
}

func TestByNameFindsThunksThatLoseTheirScope(t *testing.T) {
	c := refute(t, byName(withDialect(usualSetup(t, ast.ML), func(d *ast.Dialect) {
		if d.Call == ast.ByName {
			d.Scope = ast.Dynamic
		}
	})))
	wantFailure(t, c, "extra error", "(fun x y -> x) 0 0", "(let x = 0 in fun y -> x) 0")
}

func TestCoincidenceFindsDynamicScope(t *testing.T) {
	c := refute(t, mlCoincidence(withDialect(usualSetup(t, ast.ML), func(d *ast.Dialect) { d.Scope = ast.Dynamic })))
	if c.Nodes > 8 || len(c.Listings) != 1 || !strings.Contains(c.Listings[0].Text, "= () in") {
		t.Errorf("got %s: %s, with %v", c.Failed, c.Program, c.Listings)
	}
}

func TestLawsFindAnUnusedLetThatIsDropped(t *testing.T) {
	s := usualSetup(t, ast.ML)
	s.Machine = misreading(s.Machine, func(n ast.Node) ast.Node {
		if let, ok := n.(*ast.Let); ok && !slices.Contains(ast.FreeVars(let.Body), let.Name) {
			return let.Body
		}
		return n
	})
	if c := refute(t, lawsHold(s)); !strings.HasPrefix(c.Failed, "let as application") || c.Nodes > 4 {
		t.Errorf("got %s: %s", c.Failed, c.Program)
	}
}

func TestSafetyWithoutTheValueRestrictionIsRefuted(t *testing.T) {
	c := refute(t, noValueRestriction(usualSetup(t, ast.ML)))
	if c.Nodes > 14 || !strings.Contains(c.Program, "ref") || !strings.Contains(c.Program, ":=") {
		t.Errorf("got %s", c.Program)
	}
}
