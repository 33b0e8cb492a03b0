package claims

import (
	"fmt"
	"hash/fnv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/logic"
	assertions "github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// The limits on the iterations that a weakest precondition unrolls, on its size, and on the lines of a derivation shown.
const (
	maxIterations       = 6
	maxPreconditionSize = 1500
	maxDerivationLines  = 60
)

// maxLoopsAlone is how many of a program's loops hoare-sound also takes as programs of their own.
const maxLoopsAlone = 3

func hoareSound(s Setup) campaign.Checker { return soundnessOf(s, logic.Sound()) }

func soundnessOf(s Setup, rules logic.Logic) campaign.Checker {
	if s.Lang != ast.Imp {
		return nil
	}
	info := campaign.Info{
		Name: "hoare-sound", Statement: "No run refutes what the rules for partial or total correctness derive.", Cases: costlyCases,
		Rules: []campaign.RuleTable{{Semantics: "hoare", Rules: logic.Rules(), Dialects: s.Dialects}},
	}
	holdsOf := func(probe *campaign.Probe, c gen.Case) campaign.Result {
		c.State = complete(c)
		d := rules.Derive(c.Program, factsOf(c))
		if d == nil {
			return campaign.Discard()
		}
		d.Record(probe.Fired(0))
		outcome := s.reference().Run(c.Program, c.State, semantics.CaseOptions())
		probe.Ran(outcome)
		var kind string
		switch {
		case outcome.Kind == value.Unknown:
			return campaign.Undecided()
		case outcome.Kind == value.Error:
			kind = "error"
		case outcome.Kind == value.Diverges && d.Total:
			kind = "termination"
		case outcome.Kind == value.Diverges:
			return campaign.Holds()
		default:
			if holds, known := holdsIn(c.Program.Dialect, assertion.And(d.Post...), outcome.State); !known {
				return campaign.Undecided()
			} else if holds {
				return campaign.Holds()
			}
			kind = "postcondition"
		}
		return campaign.Fail(kind, func(into *reports.Counterexample) {
			into.Message = fmt.Sprintf("the rules derive %s, but the run gives %s", showTriple(d), outcome)
			into.Listings = []reports.Listing{{Title: "derivation", Text: strings.Join(appendDerivation(nil, d, ""), "\n")}}
		})
	}
	return s.claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		// The rules for loops are the subtle ones, and in its place a loop may be out of a run's or a derivation's reach.
		loops := 0
		for n := range ast.All(c.Program.Body) {
			if loop, ok := n.(*ast.While); ok && n != c.Program.Body && loops < maxLoopsAlone {
				loops++
				if result := holdsOf(probe, gen.Case{Program: c.Program.With(loop), State: c.State}); result.Failed() {
					return result
				}
			}
		}
		return holdsOf(probe, c)
	})
}

// complete returns a case's state with a value for every variable, as a triple's state has.
func complete(c gen.Case) value.State {
	var bindings []value.Binding
	for _, name := range ast.FreeVars(c.Program.Body) {
		bindings = append(bindings, value.Binding{Name: name, Value: value.Of(c.State.Int(name).Wrap(c.Program.Dialect.Width))})
	}
	return value.NewState(bindings...)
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

// holdsIn evaluates an assertion. One that raises an error does not hold.
func holdsIn(d ast.Dialect, e ast.Expr, state value.State) (holds, known bool) {
	v, outcome := assertions.Value(d, e, state)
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

func hoareWP(s Setup) campaign.Checker { return exactnessOf(s, assertion.Calculus{}) }

func exactnessOf(s Setup, calculus assertion.Calculus) campaign.Checker {
	if s.Lang != ast.Imp {
		return nil
	}
	info := campaign.Info{Name: "hoare-wp", Cases: costlyCases,
		Statement: "A state satisfies wp(s, Q), with loops unrolled k times, exactly when s ends from it in Q and no loop goes past k."}
	conditions := gen.New(gen.Config{})
	return s.claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		outcome := s.reference().Run(c.Program, c.State, semantics.CaseOptions())
		probe.Ran(outcome)
		if outcome.Limit != "" {
			return campaign.Undecided()
		}
		calculus := calculus
		calculus.Dialect, calculus.MaxSize = c.Program.Dialect, maxPreconditionSize
		result := campaign.Discard()
		for _, post := range postconditions(conditions, c, outcome) {
			if result = compareWithRun(calculus, c, outcome, post); !result.Held() {
				break
			}
		}
		return result
	})
}

// postconditions returns one that pins the final state, its negation, and a random one.
// They depend on the case alone, so that it can be shrunk and replayed.
func postconditions(conditions *gen.Generator, c gen.Case, outcome value.Outcome) []ast.Expr {
	var pins []ast.Expr
	for name, v := range outcome.State.All() {
		n, _ := v.Int()
		pins = append(pins, assertion.Binary(assertion.Var(name), ast.Eq, assertion.Number(n)))
	}
	posts := []ast.Expr{assertion.And(pins...), assertion.Not(assertion.And(pins...))}
	if outcome.Kind == value.Error {
		// A postcondition that reads the failed assignment's variable could fail with it, and so hide a missing check.
		posts = append(posts, assertion.And())
	}
	if names := ast.FreeVars(c.Program.Body); len(names) > 0 {
		hash := fnv.New64()
		hash.Write([]byte(c.State.String()))
		posts = append(posts, conditions.Condition(gen.Seeded(hash.Sum64(), uint64(ast.Size(c.Program.Body))), names))
	}
	return posts
}

func compareWithRun(calculus assertion.Calculus, c gen.Case, outcome value.Outcome, post ast.Expr) campaign.Result {
	// Enough unrolling to cover the run is best, but less still has an exact answer.
	var pre ast.Expr
	for calculus.Iterations = min(outcome.LongestLoop, maxIterations); ; calculus.Iterations /= 2 {
		if pre, _ = calculus.WP(c.Program.Body.(ast.Stmt), post); pre != nil {
			break
		} else if calculus.Iterations == 0 {
			return campaign.Discard()
		}
	}
	d, inTime := calculus.Dialect, outcome.LongestLoop <= calculus.Iterations
	satisfied, knownBefore := holdsIn(d, pre, c.State)
	endsIn, knownAfter := holdsIn(d, post, outcome.State)
	switch endsIn = endsIn && inTime && outcome.Kind == value.Normal; {
	case !knownBefore || !knownAfter || inTime && outcome.Kind == value.Unknown:
		return campaign.Undecided()
	case satisfied == endsIn:
		return campaign.Holds()
	}
	kind := "precondition too strong"
	if satisfied {
		kind = "precondition too weak"
	}
	return campaign.Fail(kind, func(into *reports.Counterexample) {
		into.Message = fmt.Sprintf("for Q = %s and k = %d, wp is %s, which is %t here, but the run gives %s",
			showLine(post), calculus.Iterations, showLine(pre), satisfied, outcome)
	})
}

func forwardAssignment(s Setup) campaign.Checker {
	return s.falseClaim(ast.Imp, "forward-assignment", "{true} x := e {x = e}.", func(probe *campaign.Probe, c gen.Case) campaign.Result {
		assign, ok := c.Program.Body.(*ast.Assign)
		if !ok {
			return campaign.Discard()
		}
		outcome := s.reference().Run(c.Program, c.State, semantics.CaseOptions())
		probe.Ran(outcome)
		post := assertion.Binary(assertion.Var(assign.Name), ast.Eq, assign.Value)
		switch holds, known := holdsIn(c.Program.Dialect, post, outcome.State); {
		case outcome.Kind != value.Normal || !known:
			return campaign.Discard()
		case holds:
			return campaign.Holds()
		}
		return campaign.Failf("postcondition", "the run ends in %s, where %s does not hold", outcome.State, showLine(post))
	})
}
