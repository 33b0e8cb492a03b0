package claims

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/logic"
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
		spoil          func(*logic.Logic)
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
			c.spoil(&logic)
			wantCase(t, refute(t, soundnessOf(usualSetup(t, ast.Imp), logic)), c.program, c.state)
		})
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
