package invariant

import (
	"context"
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
)

// The limits on the measures tried, and on how many make one ranking.
const (
	maxMeasures   = 120
	maxComponents = 8
)

// Unranked returns the first loop that must end and has neither a variant nor a ranking, or nil.
func (in *Inference) Unranked() *ast.While {
	for _, loop := range in.mustEnd {
		if loop.Variant == nil && in.rankings[loop] == nil {
			return loop
		}
	}
	return nil
}

// rankAll finds a ranking for every loop that needs one, and reports whether it could.
func (in *Inference) rankAll(ctx context.Context) bool {
	for loop := in.Unranked(); loop != nil; loop = in.Unranked() {
		annotations := in.Annotations()
		facts := assertion.Comparisons(assertion.And(atMost(maxMeasures, annotations[loop].Invariants)...))
		measures := measuresOf(in.triple.Program.Dialect, slices.Concat(assertion.Comparisons(loop.Test),
			assertion.Comparisons(loop.Body), facts), assertion.Assigned(loop.Body), assertion.Arrays(in.triple).Has)
		c := vc.Encode(in.triple, vc.Plan{Annotations: annotations, Domains: in.domains, Measures: perLoop{loop: measures}})
		var order []int
		if cut, ok := c.Cuts[loop], false; cut != nil {
			bare := in.oracle
			if bare.Bare = true; !c.IsExact() {
				order, ok = rank(ctx, bare.Part(2), c.Theory, cut.Again, cut.Changes)
			}
			if !ok {
				order, ok = rank(ctx, in.oracle, c.Theory, cut.Again, cut.Changes)
			}
			if !ok {
				return false
			}
			// A variant of one part must not be negative even before an iteration that an assume rules out.
			if len(order) == 1 && assertion.Contains[*ast.Assume](loop) &&
				in.oracle.Ask(ctx, c.Theory, c.And(cut.Begins, c.Lt(cut.Changes[order[0]].Before, c.Int(0)))).Status != smt.Unsat {
				in.rankings[loop] = []ast.Expr{measures[order[0]], ast.Int(0)}
				continue
			}
		}
		for _, i := range order {
			in.rankings[loop] = append(in.rankings[loop], measures[i])
		}
		if len(order) == 0 { // no iteration comes back
			in.rankings[loop] = []ast.Expr{ast.Int(0)}
		}
	}
	return true
}

// measuresOf returns expressions over the changing variables that may fall towards 0.
func measuresOf(d ast.Dialect, comparisons []ast.Expr, changing []ast.Name, isArray func(ast.Name) bool) []ast.Expr {
	var sums, further []assertion.Sum
	for _, e := range atMost(maxMeasures, comparisons) {
		c := e.(*ast.Binary)
		distance := difference(c)
		if c.Op == ast.Lt || c.Op == ast.Le {
			distance = distance.Neg()
		}
		sums, further = append(sums, distance), append(further, distance.Neg())
	}
	for _, name := range atMost(maxVariables, slices.DeleteFunc(slices.Clone(changing), isArray)) {
		x := assertion.Atom(assertion.Var(name))
		sums, further = slices.Insert(sums, min(len(sums), 4), x), append(further, x.Neg())
		if d.Width != 0 { // these two never wrap where they are needed
			most := ast.Int(math.MaxInt64 >> (64 - d.Width)).Value
			further = append(further, assertion.Sum{Constant: one.Neg()}.Minus(x), assertion.Sum{Constant: most}.Minus(x))
		}
	}
	var measures []ast.Expr
	for _, s := range slices.Concat(atMost(maxMeasures/3, sums), atMost(maxMeasures/3, further)) {
		measures = append(measures, s.Expr())
	}
	for i, s := range atMost(6, sums) {
		for _, t := range sums[:i] {
			measures = append(measures, s.Plus(one, t).Expr())
		}
		measures = append(measures, &ast.Cond{Test: s.Compare(ast.Lt), Then: s.Neg().Expr(), Else: s.Expr()})
	}
	// An element may have no value where a variant needs one, so it is the last resort.
	slices.SortStableFunc(measures, func(a, b ast.Expr) int {
		return len(assertion.Find[*ast.Index](a)) - len(assertion.Find[*ast.Index](b))
	})
	return atMost(maxMeasures, assertion.Distinct(slices.DeleteFunc(measures, func(e ast.Expr) bool {
		return !assertion.DependsOn(e, changing) || len(assertion.Divisors(d, e)) > 0 || hasCalls(e)
	})))
}

// rank returns measures that fall in lexicographic order at every step. It takes
// one that never grows, sets aside the steps where that one falls, and repeats.
func rank(ctx context.Context, oracle vc.Oracle, t *vc.Theory, step *smt.Term, measures []vc.Change) (order []int, ok bool) {
	falls := func(order ...int) *smt.Term {
		var chosen []vc.Change
		for _, i := range order {
			chosen = append(chosen, measures[i])
		}
		return t.Falls(chosen...)
	}
	uncovered := func(order []int) *smt.Term { return t.And(step, t.Not(falls(order...))) }
	suffices := func(order []int) bool { return oracle.Ask(ctx, t, uncovered(order)).Status == smt.Unsat }
	for !suffices(order) {
		left := uncovered(order)
		next := always(ctx, oracle, t, left, len(measures), func(i int) *smt.Term { return falls(i) })
		if len(next) == 0 {
			next = always(ctx, oracle, t, left, len(measures), func(i int) *smt.Term { return t.Le(measures[i].After, measures[i].Before) })
			next = slices.DeleteFunc(next, func(i int) bool { return oracle.Part(4).Ask(ctx, t, t.And(left, falls(i))).Status != smt.Sat })
		}
		if len(next) == 0 || len(order) == maxComponents {
			return nil, false
		}
		order = append(order, next[0])
	}
	for i := len(order) - 2; i >= 0; i-- {
		if shorter := slices.Concat(order[:i], order[i+1:]); suffices(shorter) {
			order = shorter
		}
	}
	return order, true
}

// always returns the indices, below n, of the properties that hold wherever given does.
func always(ctx context.Context, oracle vc.Oracle, t *vc.Theory, given *smt.Term, n int, property func(int) *smt.Term) []int {
	var kept []int
	var failures []*smt.Term
	for i := range n {
		kept, failures = append(kept, i), append(failures, t.Not(property(i)))
	}
	for search := (&refuter{oracle: oracle}); ; {
		failing := search.some(ctx, t, given, failures)
		if len(failing) == 0 {
			return kept
		}
		for _, i := range slices.Backward(failing) {
			kept, failures = slices.Delete(kept, i, i+1), slices.Delete(failures, i, i+1)
		}
	}
}
