package prover

import (
	"context"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
	"github.com/semprop/semprop/internal/hoare/product"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// The most products that are tried, and the most runs that may prove their guesses wrong.
const (
	maxProducts    = 6
	maxCorrections = 8
	productFuel    = 1000
)

// alignment is the work on one product.
type alignment struct {
	product.Product
	*invariant.Relational
	stages []invariant.Stage
	stage  int // how many are done
	// lemmas are the twins that it shows to be equal at the end. They hold for every product, as the programs are deterministic.
	lemmas []ast.Expr
}

// relation is the search for a proof about unbounded loops.
type relation struct {
	*Comparer
	pair       *product.Pair
	starts     []value.State
	alignments []*alignment
	tested     []ast.Node // the products so far, with those whose guesses failed
	// differs is a state from which a product ended outside its postcondition.
	differs     []value.State
	corrections int
	exhausted   bool // there is no other product to try
}

// relate gives the products turns at each stage of inference. Searching ends before ctx does, which leaves time to check.
func (c *Comparer) relate(ctx, searching context.Context) Equivalence {
	if n := len(c.pair.Variables()); n > product.MaxVariables {
		return Equivalence{Cause: reports.NoInvariant, Reason: fmt.Sprintf("loops are related only in programs of at most %d variables", product.MaxVariables)}
	}
	r := &relation{Comparer: c, pair: product.NewPair(c.pair)}
	r.starts = r.pair.Draw(c.Seed)
	for a := r.next(searching); a != nil && searching.Err() == nil; a = r.next(searching) {
		if a.stage++; a.stages[a.stage-1](searching) || a.stage == 1 {
			if claims := r.claims(searching, a); claims != nil {
				return r.check(ctx, searching, claims)
			}
		}
	}
	if r.differs != nil {
		return Equivalence{Candidates: r.differs, Cause: reports.Undecided, Reason: unreplayed}
	}
	return r.explain(ctx, searching.Err() != nil)
}

// next returns the alignment whose turn it is, or nil. Each has its first stage at once. Then those with few loops, which cost less, go sooner.
func (r *relation) next(ctx context.Context) *alignment {
	if r.exhausted = r.exhausted || !r.another(ctx); !r.exhausted {
		return r.alignments[len(r.alignments)-1]
	}
	waiting := slices.DeleteFunc(slices.Clone(r.alignments), func(a *alignment) bool { return a.stage == len(a.stages) })
	if len(waiting) == 0 || r.differs != nil {
		return nil
	}
	cost := func(a *alignment) int { return a.stage * a.stage * (1 + len(a.Loops) + slices.Index(r.alignments, a)) }
	return slices.MinFunc(waiting, func(a, b *alignment) int { return cost(a) - cost(b) })
}

// another adds the likeliest product that is new and that survives testing, and reports whether there was one.
func (r *relation) another(ctx context.Context) bool {
	skipped := 0
	for p := range r.pair.Products(ctx, r.starts) {
		if skipped++; len(r.alignments) == maxProducts || skipped > 2*maxProducts || r.differs != nil || ctx.Err() != nil {
			break
		}
		if slices.ContainsFunc(r.tested, func(body ast.Node) bool { return ast.Equal(body, p.Program.Body) }) {
			continue
		}
		r.tested = append(r.tested, p.Program.Body)
		samples := &tester.Samples{}
		refuting := tester.NewRunner(p.Triple, false).Test(ctx, tester.Budget{Seed: r.Seed, Cases: min(r.Cases, briefCases), Fuel: productFuel}, samples).Refuting
		switch {
		case refuting == nil:
			r.add(p, samples)
			return true
		case refuting.Violated == assertion.Postcondition:
			r.differs = append(r.differs, r.pair.Start(refuting.State))
		case r.corrections < maxCorrections:
			r.starts, r.corrections = append(r.starts, refuting.State), r.corrections+1
			return r.another(ctx)
		}
	}
	return false
}

func (r *relation) add(p product.Product, samples *tester.Samples) {
	hints := invariant.Hints{Twins: r.pair.Twins, Likely: r.pair.OneStepAhead(), Variables: map[*ast.While][]ast.Name{}}
	for _, loop := range p.Loops {
		if hints.Variables[loop.While] = loop.Variables; loop.MustEnd() {
			hints.MustEnd = append(hints.MustEnd, loop.While)
		}
	}
	inference := invariant.NewRelational(p.Triple, hints, r.oracle.Part(8), samples)
	r.alignments = append(r.alignments, &alignment{Product: p, Relational: inference, stages: inference.Stages()})
}

// claim is a postcondition that an alignment can show.
type claim struct {
	*alignment
	post        ast.Expr
	annotations invariant.Annotations
}

// claims returns the lemmas of other alignments that an alignment needs, and last that they imply the goal.
// If it cannot show that, it notes its own lemmas and returns nil.
func (r *relation) claims(ctx context.Context, a *alignment) []claim {
	if a.Shows(ctx, r.pair.Goal) {
		return []claim{{alignment: a, post: r.pair.Goal}}
	}
	if !r.pair.HasSeveralLoops() || !a.Shows(ctx, assertion.Truth(true)) {
		return nil
	}
	var given []lemma
	for _, other := range r.alignments {
		for _, fact := range other.lemmas {
			if other != a {
				given = append(given, lemma{other, fact})
			}
		}
	}
	if given == nil || !a.Shows(ctx, r.goalGiven(given)) {
		a.lemmas = slices.DeleteFunc(slices.Clone(r.pair.Twins), func(fact ast.Expr) bool { return !slices.Contains(a.lemmas, fact) && !a.Shows(ctx, fact) })
		return nil
	}
	for i := len(given) - 1; i >= 0; i-- {
		if fewer := slices.Concat(given[:i], given[i+1:]); a.Shows(ctx, r.goalGiven(fewer)) {
			given = fewer
		}
	}
	var claims []claim
	for _, l := range given {
		if len(claims) == 0 || claims[len(claims)-1].alignment != l.by {
			claims = append(claims, claim{alignment: l.by, post: assertion.Truth(true)})
		}
		last := &claims[len(claims)-1]
		last.post = assertion.And(last.post, l.fact)
	}
	return append(claims, claim{alignment: a, post: r.goalGiven(given)})
}

type lemma struct {
	by   *alignment
	fact ast.Expr
}

func (r *relation) goalGiven(lemmas []lemma) ast.Expr {
	var facts []ast.Expr
	for _, l := range lemmas {
		facts = append(facts, l.fact)
	}
	return assertion.Implies(assertion.And(facts...), r.pair.Goal)
}

// check verifies what was inferred, like annotations. Nothing else makes unbounded loops proved.
// It takes from the claims only their products and annotations, and says itself what each must show.
func (r *relation) check(ctx, searching context.Context, claims []claim) Equivalence {
	conditions, shown := 0, assertion.Truth(true)
	for i := range claims {
		c := &claims[i]
		brief, cancel := context.WithTimeout(searching, r.Timeout/8)
		c.annotations = c.Needed(brief, c.post)
		cancel()
		triple := *c.Triple
		if triple.Post = c.post; i == len(claims)-1 {
			triple.Post = assertion.Implies(shown, r.pair.Goal)
		}
		encoded := vc.Encode(&triple, vc.Plan{Annotations: c.annotations})
		unranked := slices.ContainsFunc(c.Loops, func(l product.Loop) bool { return l.MustEnd() && len(c.annotations[l.While].Ranking) == 0 })
		if finding := r.oracle.Part(4).Verify(ctx, encoded); finding.Status != smt.Unsat || unranked {
			return Equivalence{Cause: reports.SolverGaveUp, Reason: "a relation between the loops was inferred, but the solver gave up on checking it: " + finding.Why}
		}
		conditions, shown = conditions+len(encoded.Obligations), assertion.And(shown, c.post)
	}
	return r.proved(claims, conditions)
}
