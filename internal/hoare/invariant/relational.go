package invariant

import (
	"context"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/value"
)

// Hints are what is known of a triple that runs two programs together.
type Hints struct {
	// Twins are the equations between a variable and the other program's copy of it.
	Twins []ast.Expr
	// Likely are further conditions worth trying.
	Likely []ast.Expr
	// Variables are those that each loop's invariant is about.
	Variables map[*ast.While][]ast.Name
	// MustEnd are the loops that need a ranking.
	MustEnd []*ast.While
}

// Relational is an inference for such a triple. It goes a stage at a time, so that several can take turns.
type Relational struct {
	*Inference
	twins []ast.Expr
	first perLoop // the candidates of the first stage
}

// NewRelational returns an inference for a triple with no annotations, in which no loop is shared.
func NewRelational(t *ast.Triple, hints Hints, oracle vc.Oracle, samples *tester.Samples) *Relational {
	r := &Relational{Inference: New(t, false, oracle, nil, samples), twins: hints.Twins}
	r.mustEnd, r.about, r.likely = hints.MustEnd, hints.Variables, hints.Likely
	return r
}

// Stage is one way to prove more of the loops. It reports whether it did.
type Stage = func(context.Context) bool

// Stages returns the stages, the cheapest first.
func (r *Relational) Stages() []Stage {
	of := func(kind candidateKind) proposer {
		return func(ctx context.Context) perLoop { return r.candidates(ctx, kind) }
	}
	upTo := func(degree int) candidateKind {
		return func(o *observations) []ast.Expr { return o.polynomialsUpTo(degree) }
	}
	horn := func(ctx context.Context) perLoop { return r.hornCandidates(ctx, r.oracle.Limit) }
	sooner, later := r.together(of((*observations).phases)), r.apart(of(r.bySign(upTo(2))))
	// Nested loops have many phases, and mostly need to know only whether an inner one ever starts.
	if slices.ContainsFunc(r.loops, func(loop *ast.While) bool { return assertion.Contains[*ast.While](loop.Body) }) {
		sooner, later = later, sooner
	}
	return []Stage{
		r.together(r.equations), r.together(of((*observations).facts)), r.apart(of(upTo(1))), sooner,
		r.apart(r.repeatedProducts), r.apart(of(upTo(2))), r.apart(of((*observations).nonlinear)), later,
		r.apart(of(upTo(maxDegree))), r.together(of((*observations).cases)), r.together(horn),
	}
}

type proposer = func(context.Context) perLoop

// together tries candidates with the earlier ones that they may support. If that takes
// more than its share of the time, it withdraws them, or they would hold up each later stage too.
func (r *Relational) together(propose proposer) Stage {
	return func(ctx context.Context) bool {
		earlier := maps.Clone(r.offered)
		more, inTime := r.try(ctx, propose(ctx))
		if !inTime {
			r.offerJust(earlier)
		}
		return more
	}
}

// apart is for nonlinear candidates, which a solver can seldom refute among many others. They meet only those of the first stage.
func (r *Relational) apart(propose proposer) Stage {
	return func(ctx context.Context) bool {
		earlier := maps.Clone(r.offered)
		defer r.offerJust(earlier)
		r.offerJust(r.first)
		more, _ := r.try(ctx, propose(ctx))
		return more
	}
}

// offerJust withdraws all candidates but these, and those that are proven.
func (r *Relational) offerJust(candidates perLoop) {
	for _, loop := range r.loops {
		r.offered[loop] = assertion.Distinct(slices.Concat(r.proven[loop], candidates[loop]))
	}
}

func (r *Relational) try(ctx context.Context, candidates perLoop) (more, inTime bool) {
	for loop, list := range candidates {
		for i, e := range list {
			list[i] = r.asTwins(e)
		}
		candidates[loop] = slices.DeleteFunc(list, r.carriesOver(loop))
	}
	if r.first == nil {
		r.first = candidates
	}
	share, cancel := context.WithTimeout(ctx, r.oracle.Limit)
	defer cancel()
	return r.prove(share, candidates), share.Err() == nil
}

// asTwins turns "x' = x" into "x = x'", so that a relation does not have both.
func (r *Relational) asTwins(e ast.Expr) ast.Expr {
	if b, ok := e.(*ast.Binary); ok && b.Op == ast.Eq {
		turned := assertion.Binary(b.Right, ast.Eq, b.Left)
		if slices.ContainsFunc(r.twins, func(twins ast.Expr) bool { return ast.Equal(twins, turned) }) {
			return turned
		}
	}
	return e
}

// carriesOver tells the facts that need no invariant, as the loop assigns none of their variables, and the implications of such facts.
func (r *Relational) carriesOver(loop *ast.While) func(ast.Expr) bool {
	assigned, always := assertion.Assigned(loop.Body), map[string]bool{}
	if o := r.gathered[loop]; o != nil && len(o.rows) > 0 {
		for _, fact := range slices.Concat(o.conditionsIn(o.rows), relations(o.variables, o.rows, 1)) {
			always[assertion.Key(fact)] = true
		}
	}
	return func(e ast.Expr) bool {
		if b, ok := e.(*ast.Binary); ok && b.Op == ast.Implies && always[assertion.Key(b.Right)] {
			e = b.Right
		}
		return !assertion.Mentions(e, assigned...)
	}
}

// equations proposes the twins, linear equations, and the programs' conditions.
// What one loop's samples show is proposed for the others too, which may have few.
func (r *Relational) equations(ctx context.Context) perLoop {
	shared := slices.Clone(r.twins)
	for _, loop := range r.loops {
		shared = append(shared, Equations(r.about[loop], spread(r.samples.At(loop)))...)
	}
	candidates := r.candidates(ctx, func(o *observations) []ast.Expr { return slices.DeleteFunc(o.conditionsIn(o.rows), dividesProduct) })
	for _, loop := range r.loops {
		var holding []ast.Expr
		for _, c := range r.tabulate(assertion.Distinct(shared), spread(r.samples.At(loop))) {
			if !slices.ContainsFunc(c.values, func(v value.Int) bool { return v.Sign() == 0 }) {
				holding = append(holding, c.expr)
			}
		}
		candidates[loop] = append(holding, candidates[loop]...) // first, so that "x = x'" is picked before two bounds
	}
	return candidates
}

// dividesProduct tells a fact such as "s = i * (i + 1) / 2". A solver does far better with "2 * s = i * i + i", which a later stage finds.
func dividesProduct(e ast.Expr) bool {
	return slices.ContainsFunc(assertion.Find[*ast.Binary](e), func(b *ast.Binary) bool { return b.Op == ast.Div && isNonlinear(b.Left) })
}

// worthConsidering leaves out the variables that a loop is not about, and those that always equal an earlier one.
func (in *Inference) worthConsidering(loop *ast.While, states []value.State) func(ast.Name) bool {
	about, limited := in.about[loop]
	var kept []ast.Name
	return func(name ast.Name) bool {
		repeats := func(earlier ast.Name) bool {
			return len(states) > 0 && !slices.ContainsFunc(states, func(s value.State) bool { return !s.Int(name).Equal(s.Int(earlier)) })
		}
		if limited && (!slices.Contains(about, name) || slices.ContainsFunc(kept, repeats)) {
			return false
		}
		kept = append(kept, name)
		return true
	}
}

// Equations returns a basis of the linear equations that hold among some variables in all the states.
func Equations(variables []ast.Name, states []value.State) []ast.Expr {
	if len(states) == 0 {
		return nil
	}
	columns, rows := make([]column, len(variables)), make([]int, len(states))
	for i, name := range variables {
		columns[i] = column{expr: assertion.Var(name), values: make([]value.Int, len(states))}
		for row, state := range states {
			columns[i].values[row], rows[row] = state.Int(name), row
		}
	}
	return relations(columns, rows, 1)
}

// Shows is Enough, with a ranking for each loop that must end.
func (r *Relational) Shows(ctx context.Context, post ast.Expr) bool {
	return r.Enough(ctx, post) && r.rankAll(ctx)
}

// Enough reports whether the assertions and a postcondition follow from what is proven so far.
func (r *Relational) Enough(ctx context.Context, post ast.Expr) bool {
	r.aimAt(post)
	c := r.encode(r.proven)
	c.Obligations = slices.DeleteFunc(c.Obligations, func(o vc.Obligation) bool { return o.Loop != nil })
	return r.oracle.Part(2).Verify(ctx, c).Status == smt.Unsat
}

// Needed returns few annotations that are enough for a postcondition that Shows has accepted.
func (r *Relational) Needed(ctx context.Context, post ast.Expr) Annotations {
	r.aimAt(post)
	equations := perLoop{} // with these from the start, the solver has fewer unknowns
	for loop, facts := range r.proven {
		equations[loop] = slices.DeleteFunc(slices.Clone(facts), func(fact ast.Expr) bool {
			b, ok := fact.(*ast.Binary)
			return !ok || b.Op != ast.Eq
		})
	}
	return r.annotated(r.needed(ctx, equations))
}

func (r *Relational) aimAt(post ast.Expr) {
	aimed := *r.triple
	aimed.Post, r.triple = post, &aimed
}
