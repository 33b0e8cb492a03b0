package claims

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// Only triples have arrays, and no generator makes those. So a program is given one, to keep its variables in.

// maxInArray is the size of the largest program that is also checked with an array.
const maxInArray = 14

// memory is the variables of a program, of which the ith becomes a[i].
type memory []ast.Name

const arrayName, formerName = "a", "was"

// phrase rewrites a statement or an assertion. Every other variable is assigned along with a second target.
func (m memory) phrase(n ast.Node) ast.Node {
	element := func(name ast.Name) *ast.Index {
		return &ast.Index{Array: assertion.Var(arrayName), Index: assertion.Number(value.NewInt(int64(slices.Index(m, name))))}
	}
	return ast.Rewrite(n, func(n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Var:
			return element(n.Name)
		case *ast.Assign:
			target := element(n.Name)
			if slices.Index(m, n.Name)%2 == 0 {
				return &ast.Update{Target: target, Value: n.Value}
			}
			return &ast.AssignEach{Targets: []ast.Expr{target, assertion.Var(formerName)}, Value: &ast.Tuple{Items: []ast.Expr{n.Value, element(m[0])}}}
		}
		return n
	})
}

func (m memory) state(s value.State) value.State {
	elements := make([]value.Int, len(m))
	for i, name := range m {
		elements[i] = s.Int(name)
	}
	return value.State{}.With(arrayName, value.Array(elements)).With(formerName, value.Of(value.Int{}))
}

// withArray is conditions for a program whose variables are in an array, and then in one that is too short for the last.
func (h soundness) withArray(c gen.Case, outcome value.Outcome) campaign.Result {
	m := memory(ast.FreeVars(c.Program.Body))
	if len(m) == 0 || ast.Size(c.Program.Body) > maxInArray {
		return campaign.Discard()
	}
	t := &ast.Triple{Pre: assertion.Truth(true), Program: c.Program.With(m.phrase(c.Program.Body)), Post: m.phrase(assertion.Not(describe(outcome.State))).(ast.Expr)}
	fuel := outcome.Fuel + 1
	switch run := tester.NewRunner(t, false).Try(tester.Input{State: m.state(c.State)}, fuel, tester.Hooks{}); {
	case run.Outcome.Limit != "":
		return campaign.Undecided()
	case run.Ending != tester.Refuting || (run.Violated == assertion.Postcondition) != (outcome.Kind == value.Normal):
		return campaign.Failf("tester", "the run gives %s, but the tester, which should refute this triple likewise, gives %s:\n%s",
			outcome, run.Outcome, syntax.PrintTriple(t))
	}
	if result := h.sameViolation(t, m.state(c.State), fuel); result.Failed() {
		return result
	}
	return h.sameViolation(t, m[:len(m)-1].state(c.State), fuel)
}

// wpWithArray is compareWithRun for a program whose variables are in an array, and the postcondition that describes its final state.
func wpWithArray(calculus assertion.Calculus, c gen.Case, outcome value.Outcome) campaign.Result {
	m := memory(ast.FreeVars(c.Program.Body))
	if len(m) == 0 || ast.Size(c.Program.Body) > maxInArray || c.Program.Dialect.Unset == ast.UnsetIsError { // no element is unset
		return campaign.Discard()
	}
	post := m.phrase(describe(outcome.State.Only(func(name ast.Name) bool { return slices.Contains(m, name) }))).(ast.Expr)
	outcome.State = m.state(outcome.State)
	return compareWithRun(calculus, gen.Case{Program: c.Program.With(m.phrase(c.Program.Body)), State: m.state(complete(c))}, outcome, post)
}
