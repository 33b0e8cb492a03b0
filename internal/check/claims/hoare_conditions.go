package claims

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// This part of hoare-sound is about what the command relies on: the tester's evaluator, and
// the verification conditions. A solver looks for a model of those, and here a run supplies one.

// conditions checks the tester against the reference semantics, and then the conditions against the tester.
// The case has a value for every variable, and its run ends with the outcome.
func (h soundness) conditions(c gen.Case, outcome value.Outcome) campaign.Result {
	t := restated(c.Program)
	// This gives every run something to violate.
	t.Post = assertion.Not(assertion.And(describe(outcome.State), &ast.Old{Value: describe(c.State)}))
	// Each iteration may call each function, and a call takes fuel.
	fuel := (outcome.Fuel + 1) * (len(t.Functions) + 1)
	switch run := tester.NewRunner(t, false).Try(tester.Input{State: c.State}, fuel, tester.Hooks{}); {
	case run.Outcome.Limit != "":
		return campaign.Undecided()
	case !run.Outcome.Equal(outcome) || run.Ending != tester.Refuting:
		return campaign.Failf("tester", "the run gives %s, but the tester, which should refute this triple, gives %s:\n%s",
			outcome, run.Outcome, syntax.PrintTriple(t))
	}
	for _, annotate := range annotators {
		annotated, changed := *t, false
		annotated.Program = t.Program.With(ast.Rewrite(t.Program.Body, func(n ast.Node) ast.Node {
			replacement := annotate(n)
			changed = changed || replacement != n
			return replacement
		}))
		if !changed {
			continue
		}
		if result := h.sameViolation(&annotated, c.State, fuel); result.Failed() {
			return result
		}
	}
	return h.sameViolation(t, c.State, fuel)
}

// maxFunctions is how many of its expressions a restated program has as functions.
const maxFunctions = 16

// restated returns a triple whose program does just what p does, but in the forms that only triples have.
func restated(p *ast.Program) *ast.Triple {
	t := &ast.Triple{Pre: assertion.Truth(true)}
	t.Program = p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Assign:
			if ast.Size(n.Value) > 3 && len(t.Functions) < maxFunctions {
				f := &ast.Function{Name: ast.Name(fmt.Sprint("f", len(t.Functions))), Params: ast.FreeVars(n.Value), Body: n.Value}
				if len(t.Functions) == 0 { // one function has many parameters
					f.Params = ast.FreeVars(p.Body)
				}
				t.Functions = append(t.Functions, f)
				return &ast.Assign{Name: n.Name, Value: assertion.CallOnParams(f)}
			}
		case *ast.If:
			fails := assertion.Binary(ast.Int(1), ast.Div, ast.Int(0)) // and is never evaluated
			return &ast.If{Test: &ast.Cond{Test: n.Test, Then: assertion.Truth(true), Else: assertion.Truth(false)},
				Then: ast.Sequence(&ast.Assert{Test: assertion.Binary(assertion.Not(n.Test), ast.Implies, fails)}, n.Then),
				Else: ast.Sequence(&ast.Assume{Test: &ast.Cond{Test: n.Test, Then: fails, Else: ast.Int(1)}}, n.Else)}
		}
		return n
	}))
	return t
}

// annotators each claim something of every loop or branch. Between them, they violate
// every kind of obligation. They make no choice, so a failure survives shrinking.
var annotators = []func(ast.Node) ast.Node{
	onLoops(func(loop *ast.While, _ ast.Expr) { loop.Invariant = loop.Test }),
	onLoops(func(loop *ast.While, counter ast.Expr) { loop.Variant = counter }),
	onLoops(func(loop *ast.While, counter ast.Expr) { loop.Variant = &ast.Unary{Op: ast.Neg, Operand: counter} }),
	beforeBranches(func(test ast.Expr) ast.Stmt { return &ast.Assert{Test: test} }),
	beforeBranches(func(test ast.Expr) ast.Stmt { return &ast.Assume{Test: test} }),
}

func onLoops(annotate func(loop *ast.While, counter ast.Expr)) func(ast.Node) ast.Node {
	return func(n ast.Node) ast.Node {
		loop, isLoop := n.(*ast.While)
		if !isLoop {
			return n
		}
		annotated, assigned := *loop, assertion.Assigned(loop.Body)
		i := slices.IndexFunc(assigned, func(name ast.Name) bool { return assertion.Mentions(loop.Test, name) })
		if i < 0 {
			return n
		}
		annotate(&annotated, assertion.Var(assigned[i]))
		return &annotated
	}
}

func beforeBranches(claim func(test ast.Expr) ast.Stmt) func(ast.Node) ast.Node {
	return func(n ast.Node) ast.Node {
		if branch, isBranch := n.(*ast.If); isBranch {
			return ast.Sequence(claim(branch.Test), branch)
		}
		return n
	}
}

// sameViolation runs a total triple. The conditions must find in that run what the tester does.
func (h soundness) sameViolation(t *ast.Triple, start value.State, fuel int) campaign.Result {
	heads, callsKnown := map[*ast.While]value.State{}, true
	run := tester.NewRunner(t, true).Try(tester.Input{State: start}, fuel, tester.Hooks{
		AtHead: func(loop *ast.While, _ int, _ bool, state func() value.State) { heads[loop] = state() }})
	found, known := h.encode(t, vc.Plan{Annotations: vc.Written(t, true)}).Violated(vc.Run{Start: start, Heads: heads,
		Call: func(f *ast.Function, params value.State) (value.Int, bool) {
			result, kind := tester.Value(t.Program.Dialect, f.Body, params)
			callsKnown = callsKnown && kind != value.Unknown
			return result, kind == value.Normal
		}})
	switch refuted := run.Ending == tester.Refuting; {
	case !known || !callsKnown || run.Ending == tester.Undecided:
		return campaign.Undecided()
	case refuted && (found == nil || found.Kind != run.Violated):
		return campaign.Failf("conditions too weak", "in a run %s, but the verification conditions miss that:\n%s", run.Message, syntax.PrintTriple(t))
	case !refuted && found != nil:
		return campaign.Failf("conditions too strong", "the verification conditions find a failed %s in a run that has none:\n%s", found.Kind, syntax.PrintTriple(t))
	}
	return campaign.Holds()
}

// ranking checks the condition for a lexicographic variant, which only inference writes, on the first iteration of a loop.
func (h soundness) ranking(probe *campaign.Probe, c gen.Case, loop *ast.While) campaign.Result {
	names := ast.FreeVars(loop)
	if enters, _ := holdsIn(c.Program.Dialect, loop.Test, c.State); !enters || len(names) < 2 || assertion.Contains[*ast.While](loop.Body) {
		return campaign.Discard()
	}
	after := h.reference().Run(c.Program.With(loop.Body), c.State, probe.Budget())
	if after.Kind != value.Normal {
		return campaign.Discard()
	}
	change := func(x ast.Name) int { return after.State.Int(x).Cmp(c.State.Int(x)) }
	falls := func(x ast.Name) bool { return change(x) < 0 && c.State.Int(x).Sign() >= 0 }
	t := &ast.Triple{Pre: assertion.Truth(true), Program: c.Program.With(loop), Post: assertion.Truth(true)}
	for _, order := range [][2]ast.Name{{names[0], names[1]}, {names[1], names[0]}} {
		x, y := order[0], order[1]
		plan := vc.Plan{Annotations: map[*ast.While]vc.Annotation{loop: {Ranking: []ast.Expr{assertion.Var(x), assertion.Var(y)}}}}
		found, known := h.encode(t, plan).Violated(vc.Run{Start: c.State, Heads: map[*ast.While]value.State{loop: c.State}})
		if decreases := falls(x) || change(x) <= 0 && falls(y); known && decreases != (found == nil) {
			return campaign.Failf("ranking", "an iteration of %s leads to %s, so that (%s, %s) decreases is %t, but the verification conditions say otherwise",
				showLine(loop), after.State, x, y, decreases)
		}
	}
	return campaign.Holds()
}

// difference checks the formula by which programs are proved equivalent, on a program and all but its last statement.
func (h soundness) difference(probe *campaign.Probe, c gen.Case) campaign.Result {
	const unrolled = 2
	steps := ast.Statements(c.Program.Body.(ast.Stmt))
	pair := vc.Pair{A: c.Program, B: c.Program.With(ast.Sequence(steps[:len(steps)-1]...))}
	if c.Program.Dialect.Unset == ast.UnsetIsZero {
		c.State = complete(c) // so that both final states have the same variables
	}
	brief := probe.Budget()
	brief.Fuel = 16 // enough to end within the bound, or to pass it
	a := h.reference().Run(pair.A, c.State, brief)
	d := vc.Compare(pair, unrolled)
	m, goesOn := d.From(c.State), a.LongestLoop > unrolled
	b := a // past the bound, the formula must find no difference
	if !goesOn {
		b = h.reference().Run(pair.B, c.State, brief)
	}
	if wrong := m.Holds(d.SomeGoOn) != goesOn || m.Holds(d.Differs) == a.Equal(b); wrong && (goesOn || a.Ended()) && !m.TooWide && !d.Incomplete {
		return campaign.Failf("difference", "the run gives %s, but the formula for equivalence within %d iterations is wrong about whether the last statement matters", a, unrolled)
	}
	return campaign.Holds()
}
