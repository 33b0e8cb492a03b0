package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/divergence"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/logic"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

const (
	// maxLoopsAlone is how many of a program's loops hoare-sound also takes as programs of their own.
	maxLoopsAlone      = 3
	maxDerivationLines = 60
	// annotatedFuel is how many iterations have a derivation's invariants and variants checked.
	annotatedFuel = 100
)

// soundness is hoare-sound for some rules, and some encoding of triples as verification conditions.
type soundness struct {
	Setup
	rules  logic.Logic
	encode func(*ast.Triple, vc.Plan) *vc.Conditions
}

func hoareSound(s Setup) campaign.Checker { return soundness{s, logic.Sound(), vc.Encode}.checker() }

func (h soundness) checker() campaign.Checker {
	if !feature.HoareTriples.In(h.Lang) {
		return nil
	}
	info := campaign.Info{
		Name: "hoare-sound", Cases: costlyCases,
		Statement: "No run refutes what the rules for partial or total correctness derive, and the tester and the verification conditions agree with runs.",
		Rules:     []campaign.RuleTable{{Semantics: "hoare", Rules: logic.Rules(), Dialects: h.Dialects}},
	}
	return h.claim(info, func(probe *campaign.Probe, given gen.Case) campaign.Result {
		c := gen.Case{Program: given.Program, State: complete(given)}
		var results []campaign.Result
		// The rules for loops are the subtle ones, and in its place a loop may be out of a run's or a derivation's reach.
		loops := assertion.Find[*ast.While](c.Program.Body)
		for _, loop := range loops[:min(len(loops), maxLoopsAlone)] {
			if results = append(results, h.ranking(probe, c, loop)); loop != c.Program.Body {
				alone := gen.Case{Program: c.Program.With(loop), State: c.State}
				results = append(results, h.derivation(probe, alone, h.reference().Run(alone.Program, c.State, probe.Budget())))
			}
		}
		outcome := h.reference().Run(c.Program, c.State, probe.Budget())
		probe.Ran(outcome)
		if outcome.Ended() {
			results = append(results, h.conditions(c, outcome), h.withArray(c, outcome), h.difference(probe, given))
		}
		if i := slices.IndexFunc(results, campaign.Result.Failed); i >= 0 {
			return results[i]
		}
		// A case counts as decided only if the rules derive something about all of it.
		return h.derivation(probe, c, outcome)
	})
}

// derivation derives a triple that the case's state is a start of, and holds it against the outcome from there.
func (h soundness) derivation(probe *campaign.Probe, c gen.Case, outcome value.Outcome) campaign.Result {
	d := h.rules.Derive(c.Program, factsOf(c))
	if d == nil {
		return campaign.Discard()
	}
	d.Record(probe.Fired(0))
	fail := func(kind, how string) campaign.Result {
		return campaign.Fail(kind, func(into *reports.Counterexample) {
			into.Message = fmt.Sprintf("the rules derive %s, but %s", showTriple(d), how)
			into.Listings = []reports.Listing{{Title: "derivation", Text: strings.Join(appendDerivation(nil, d, ""), "\n")}}
		})
	}
	holds, known := holdsIn(c.Program.Dialect, assertion.And(d.Post...), outcome.State)
	switch {
	case outcome.Kind == value.Error:
		return fail("error", "the run gives "+outcome.String())
	case outcome.Kind == value.Normal && known && !holds:
		return fail("postcondition", "the run gives "+outcome.String())
	case d.Total && (outcome.Kind == value.Diverges || outcome.Kind == value.Unknown && divergence.Diverges(c.Program, c.State)):
		return fail("termination", "the run never ends")
	}
	// A wrong invariant or variant shows long before a wrong result does, and in a run of any length.
	t := &ast.Triple{Pre: assertion.Truth(true), Program: c.Program.With(d.Annotated()), Post: assertion.Truth(true)}
	// Few runs have a loop that never ends inside one that does, so this does not wait for one.
	if d.Total && slices.ContainsFunc(assertion.Find[*ast.While](t.Program.Body), func(loop *ast.While) bool { return loop.Variant == nil }) {
		return fail("termination", "one of its loops has no variant")
	}
	switch run := tester.NewRunner(t, d.Total).Try(tester.Input{State: c.State}, annotatedFuel, tester.Hooks{}); {
	case run.Ending == tester.Refuting:
		return fail(run.Violated.String(), "in the run "+run.Message)
	case outcome.Kind == value.Unknown || !known:
		return campaign.Undecided()
	}
	return campaign.Holds()
}

// complete returns a case's state with a value for every variable, as a triple's state has.
func complete(c gen.Case) value.State {
	return tester.StateOf(ast.FreeVars(c.Program.Body), c.State, c.Program.Dialect.Width)
}

// factsOf returns a precondition that a case's state meets: a bound or a value for each variable, by the value's last bits.
func factsOf(c gen.Case) logic.Facts {
	var facts logic.Facts
	for name := range c.State.All() {
		n := c.State.Int(name)
		low, _ := n.Wrap(8).Int64()
		op := [...]ast.Op{ast.Eq, ast.Ge, ast.Eq, ast.Le}[low&3]
		facts = append(facts, assertion.Binary(assertion.Var(name), op, assertion.Number(n)))
	}
	return facts
}

// describe returns the assertion that the variables are as in a state.
func describe(state value.State) ast.Expr {
	var equations []ast.Expr
	for name := range state.All() {
		equations = append(equations, assertion.Binary(assertion.Var(name), ast.Eq, assertion.Number(state.Int(name))))
	}
	return assertion.And(equations...)
}

// holdsIn evaluates an assertion. One that raises an error does not hold.
func holdsIn(d ast.Dialect, e ast.Expr, state value.State) (holds, known bool) {
	v, outcome := tester.Value(d, e, state)
	return outcome == value.Normal && v.Sign() != 0, outcome != value.Unknown
}

func showLine(n ast.Node) string { return syntax.PrintLine(ast.Imp, n) }

func showTriple(d *logic.Derivation) string {
	form := "{ %s } %s { %s }"
	if d.Total {
		form = "[ %s ] %s [ %s ]"
	}
	return fmt.Sprintf(form, showLine(assertion.And(d.Pre...)), showLine(d.Stmt), showLine(assertion.And(d.Post...)))
}

func appendDerivation(lines []string, d *logic.Derivation, indent string) []string {
	if len(lines) >= maxDerivationLines {
		return append(lines[:maxDerivationLines], "…")
	}
	lines = append(lines, indent+showTriple(d)+"   by "+d.Rule.String())
	for _, premise := range d.Premises {
		lines = appendDerivation(lines, premise, indent+"  ")
	}
	return lines
}
