package claims

import (
	"fmt"
	"hash/fnv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// The limits on the iterations that a weakest precondition unrolls, and on its size.
const (
	maxIterations       = 6
	maxPreconditionSize = 1500
)

func hoareWP(s Setup) campaign.Checker { return exactnessOf(s, assertion.Calculus{}) }

func exactnessOf(s Setup, calculus assertion.Calculus) campaign.Checker {
	if !feature.HoareTriples.In(s.Lang) {
		return nil
	}
	info := campaign.Info{Name: "hoare-wp", Cases: costlyCases,
		Statement: "A state satisfies wp(s, Q), with loops unrolled k times, exactly when s ends from it in Q and no loop goes past k."}
	conditions := gen.New(gen.Config{})
	return s.claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		outcome := s.reference().Run(c.Program, c.State, probe.Budget())
		probe.Ran(outcome)
		if outcome.Limit != "" {
			return campaign.Undecided()
		}
		calculus := calculus
		calculus.Dialect, calculus.MaxSize = c.Program.Dialect, maxPreconditionSize
		result := campaign.Discard()
		for _, post := range postconditions(conditions, c, outcome) {
			if result = compareWithRun(calculus, c, outcome, post); !result.Held() {
				return result
			}
		}
		if other := wpWithArray(calculus, c, outcome); other.Failed() {
			return other
		}
		return result
	})
}

// postconditions returns one that describes the final state, its negation, one about the starting state, and a random one.
// They depend on the case alone, so that it can be shrunk and replayed.
func postconditions(conditions *gen.Generator, c gen.Case, outcome value.Outcome) []ast.Expr {
	posts := []ast.Expr{describe(outcome.State), assertion.Not(describe(outcome.State))}
	if outcome.Kind == value.Error {
		// A postcondition that reads the failed assignment's variable could fail with it, and so hide a missing check.
		posts = append(posts, assertion.And())
	}
	for _, name := range assertion.Assigned(c.Program.Body.(ast.Stmt)) {
		if _, isSet := c.State.Get(name); isSet {
			posts = append(posts, assertion.Binary(&ast.Old{Value: assertion.Var(name)}, ast.Eq, assertion.Number(c.State.Int(name))))
			break
		}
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
	endsIn, knownAfter := holdsIn(d, withOldValues(post, c.State), outcome.State)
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

// withOldValues puts the value that x starts with for each old(x).
func withOldValues(e ast.Expr, start value.State) ast.Expr {
	return ast.Rewrite(e, func(n ast.Node) ast.Node {
		if old, ok := n.(*ast.Old); ok {
			return assertion.Number(start.Int(old.Value.(*ast.Var).Name))
		}
		return n
	}).(ast.Expr)
}

func forwardAssignment(s Setup) campaign.Checker {
	return s.falseClaim(ast.Imp, "forward-assignment", "{true} x := e {x = e}.", func(probe *campaign.Probe, c gen.Case) campaign.Result {
		assign, ok := c.Program.Body.(*ast.Assign)
		if !ok {
			return campaign.Discard()
		}
		outcome := s.reference().Run(c.Program, c.State, probe.Budget())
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
