package claims

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/logic"
	"github.com/semprop/semprop/internal/hoare/vc"
)

func withoutSubstituting(d ast.Dialect, s *ast.Assign, post ast.Expr) ast.Expr {
	return assertion.And(append(assertion.Defined(d, s.Value), post)...)
}

func ignoringDivisors(_ ast.Dialect, s *ast.Assign, post ast.Expr) ast.Expr {
	return assertion.Substitute(post, map[ast.Name]ast.Expr{s.Name: s.Value})
}

func TestWrongProofRulesAreRefuted(t *testing.T) {
	for _, c := range []struct {
		name           string
		mutate         func(*logic.Logic)
		program, state string
	}{
		{"assignment without substitution", func(l *logic.Logic) { l.BeforeAssign = withoutSubstituting }, "x := 1", "{}"},
		{"assignment that ignores divisors", func(l *logic.Logic) { l.BeforeAssign = ignoringDivisors }, "x := 0 / 0", "{}"},
		{"the guard holds after the loop", func(l *logic.Logic) { l.Leaving = assertion.Condition }, "while 0 do skip end", "{}"},
		{"a variant need only not grow", func(l *logic.Logic) {
			l.Progress = func(after, before ast.Expr) ast.Expr { return assertion.Binary(after, ast.Le, before) }
		}, "while 1 do skip end", "{}"},
	} {
		t.Run(c.name, func(t *testing.T) {
			logic := logic.Sound()
			c.mutate(&logic)
			wantCase(t, refute(t, soundness{usualSetup(t, ast.Imp), logic, vc.Encode}.checker()), c.program, c.state)
		})
	}
}

func TestATotalRuleWithoutItsLowerBoundIsRefutedWithinADefaultCheck(t *testing.T) {
	rules := logic.Sound()
	rules.Bounded = func(ast.Expr) ast.Expr { return assertion.Truth(true) }
	got := refute(t, soundness{usualSetup(t, ast.Imp), rules, vc.Encode}.checker())
	if got.Failed != "termination" && got.Failed != "variant" || got.FoundAfter > costlyCases {
		t.Errorf("failed as %q after %d cases: %s", got.Failed, got.FoundAfter, got.Message)
	}
}

func TestConditionsThatLackAnObligationAreRefuted(t *testing.T) {
	for _, kind := range []assertion.ObligationKind{
		assertion.NoError, assertion.Asserted, assertion.Established, assertion.Preserved, assertion.Decreases, assertion.Postcondition,
	} {
		encode := func(t *ast.Triple, plan vc.Plan) *vc.Conditions {
			c := vc.Encode(t, plan)
			c.Obligations = slices.DeleteFunc(c.Obligations, func(o vc.Obligation) bool { return o.Kind == kind })
			return c
		}
		got := refute(t, soundness{usualSetup(t, ast.Imp), logic.Sound(), encode}.checker())
		if got.Nodes > 8 || got.Failed != "conditions too weak" && got.Failed != "ranking" {
			t.Errorf("without the obligations for a failed %s: %s in %s", kind, got.Failed, got.Program)
		}
	}
}

func TestTheTesterIsComparedWithTheReference(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	wrong := misreading(s.reference(), confusing(ast.Mod, ast.Div))
	s.BigStep, s.SmallStep, s.Machine, s.Denot = wrong, wrong, wrong, wrong
	if got := refute(t, hoareSound(s)); got.Failed != "tester" {
		t.Errorf("failed as %q: %s", got.Failed, got.Message)
	}
}

func TestWrongWeakestPreconditionsAreRefuted(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	wantCase(t, refute(t, exactnessOf(s, assertion.Calculus{Assign: withoutSubstituting})), "x := 1", "{}")
	wantCase(t, refute(t, exactnessOf(s, assertion.Calculus{Assign: ignoringDivisors})), "x := 0 / 0", "{}")

	// This one is sound, but not weakest: it refuses even a divisor that is negative.
	tooStrong := refute(t, exactnessOf(s, assertion.Calculus{Assign: func(d ast.Dialect, s *ast.Assign, post ast.Expr) ast.Expr {
		pre := assertion.BeforeAssign(d, s, post)
		for _, divisor := range assertion.Divisors(d, s.Value) {
			pre = assertion.And(pre, assertion.Binary(divisor, ast.Gt, ast.Int(0)))
		}
		return pre
	}}))
	if wantCase(t, tooStrong, "x := 0 / x", "{x = -1}"); tooStrong.Failed != "precondition too strong" {
		t.Errorf("failed as %q", tooStrong.Failed)
	}
}

func TestForwardAssignmentIsRefuted(t *testing.T) {
	wantCase(t, refute(t, forwardAssignment(usualSetup(t, ast.Imp))), "x := -x", "{x = 1}")
}
