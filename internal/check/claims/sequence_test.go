package claims

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

func misstepping(rewrite func(ast.Node) ast.Node) stepper {
	return func(p *ast.Program, start value.State, o eval.Options) configuration {
		return smallSteps(p.With(ast.Rewrite(p.Body, rewrite)), start, o)
	}
}

func TestSequenceFindsASkipThatIsDroppedWithoutAStep(t *testing.T) {
	c := refute(t, usualSetup(t, ast.Imp).sequenceSteps(misstepping(func(n ast.Node) ast.Node {
		if seq, ok := n.(*ast.Seq); ok && ast.Equal(seq.First, &ast.Skip{}) {
			return seq.Second
		}
		return n
	})))
	wantFailure(t, c, "another number of steps", "skip")
}

func assignsLiteral(s ast.Stmt) bool {
	assignment, ok := s.(*ast.Assign)
	return ok && ast.ConstructOf(assignment.Value) == ast.NumberExpr
}

func TestSequenceFindsAssignmentsRunBackwards(t *testing.T) {
	c := refute(t, usualSetup(t, ast.Imp).sequenceSteps(misstepping(func(n ast.Node) ast.Node {
		if seq, ok := n.(*ast.Seq); ok && assignsLiteral(seq.First) && assignsLiteral(seq.Second) {
			return &ast.Seq{First: seq.Second, Second: seq.First}
		}
		return n
	})))
	wantFailure(t, c, "another outcome", "x := 0; x := 1", "x := 1; x := 0")
}
