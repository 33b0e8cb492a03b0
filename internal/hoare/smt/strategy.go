package smt

import "time"

// linearOnly takes products for variables, so only its unsat means anything.
const linearOnly = "(using-params smt :arith.nl false)"

// strategy is one of z3's methods, with the time that it gets, and whether it gets the lemmas about products.
type strategy struct {
	method     string
	limit      time.Duration
	withLemmas bool
}

// strategies picks z3's methods, since between push and pop it would not simplify first.
func (s *Solver) strategies(text *script, limit time.Duration) []strategy {
	const simplify, expand = "(then simplify propagate-values solve-eqs ", "(using-params simplify :som true) "
	short := min(limit/8, 150*time.Millisecond)
	switch {
	case text.width != 0 && !text.exact:
		const vectors = simplify + expand + "qfufbv)"
		if text.has((*Term).isNonlinear) && text.has(func(t *Term) bool { return t.op == opApply }) {
			return []strategy{{vectors, short, false}, {vectors, limit / 2, true}, {vectors, limit / 2, false}}
		}
		return []strategy{{vectors, limit, false}}
	case text.exact || !text.has((*Term).isNonlinear):
		return []strategy{{simplify + "smt)", limit, false}}
	case s.name == CVC5:
		return []strategy{{"", short, false}, {"", limit / 2, true}, {"", limit / 2, false}}
	}
	// Each of these is at a loss on problems that another solves at once, so all get a short time first.
	// The older arithmetic solver, arith.solver 2, is not among them: it has called satisfiable formulas unsat.
	var strategies []strategy
	for _, share := range []time.Duration{short, limit / 4} {
		strategies = append(strategies,
			strategy{simplify + expand + "smt)", share, false},
			strategy{simplify + expand + linearOnly + ")", share, true},
			strategy{simplify + expand + "purify-arith qfnra-nlsat)", share, false},
			strategy{simplify + expand + "qfnia)", share, false})
	}
	return strategies
}
