package kit

import (
	"cmp"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Swarm is what one case is made of. Each case leaves some things out and
// overdoes others (swarm testing), which reaches combinations that an even mix seldom does.
type Swarm struct {
	// The operators that the case chooses freely. Loop counters and the like may need others.
	Arithmetic, Comparisons, Connectives Set

	Large      int  // the percentage of integers that are large
	FewNumbers bool // nearly all integers are among the favourites, so they meet one another
	favourites [4]value.Int
	wanted     ast.Constructs
}

// The groups of operators.
const (
	ArithmeticOps = Set(1<<ast.Add | 1<<ast.Sub | 1<<ast.Mul | 1<<ast.Div | 1<<ast.Mod)
	AdditiveOps   = Set(1<<ast.Add | 1<<ast.Sub)
	DivisionOps   = Set(1<<ast.Div | 1<<ast.Mod)
	ComparisonOps = Set(1<<ast.Eq | 1<<ast.Ne | 1<<ast.Lt | 1<<ast.Le | 1<<ast.Gt | 1<<ast.Ge)
	EqualityOps   = Set(1<<ast.Eq | 1<<ast.Ne)
	ConnectiveOps = Set(1<<ast.And | 1<<ast.Or)
)

// ChooseOperators gives half of all cases a subset of the operators.
func (b *Builder) ChooseOperators() {
	b.Arithmetic, b.Comparisons, b.Connectives = b.Operators&ArithmeticOps, b.Operators&ComparisonOps, b.Operators&ConnectiveOps
	if b.OneIn(2) {
		b.Arithmetic = b.Arithmetic.Preferring(Set(b.Intn(1<<5)) << ast.Add)
		b.Comparisons = b.Comparisons.Preferring(Set(b.Intn(1<<6)) << ast.Eq)
	}
}

// Operator returns one of a set of operators. An empty set rejects what is under construction.
func (b *Builder) Operator(among Set) ast.Op {
	b.Require(among != 0)
	return ast.Op(b.Among(cmp.Or(among, 1<<ast.Add)))
}

// LeaveOut drops each group of constructs from a quarter of all cases.
func (b *Builder) LeaveOut(groups []ast.Constructs) {
	for _, group := range groups {
		if b.OneIn(4) {
			b.wanted = b.wanted.Without(group)
		}
	}
}

// Wants reports whether c is allowed, and the case has not left it out.
func (s *Swarm) Wants(c ast.Construct) bool { return s.wanted.Has(c) }

// WantsAll is Wants for a set.
func (s *Swarm) WantsAll(c ast.Constructs) bool { return c.Without(s.wanted) == ast.Constructs{} }

// ChooseNumbers settles what Draw gives. Favourites are small integers, or the ends of the range and what overflows them.
func (b *Builder) ChooseNumbers() {
	b.Large = Pick(b.Source, 0, 0, 0, 0, 0, 0, 10, 40)
	if b.FewNumbers = b.OneIn(4); !b.FewNumbers {
		return
	}
	for i := range b.favourites {
		b.favourites[i] = b.draw(b.Source, 0)
	}
	if b.OneIn(3) {
		b.favourites[3] = b.EncodingEdge(b.Source)
	}
	if b.Chance(40 + If(b.Dialect.Width != 0, 35)) {
		b.favourites[0] = Pick(b.Source, b.Extremes...)
		b.favourites[1] = Pick(b.Source, b.favourites[0], b.large(b.Source))
		b.favourites[2] = b.Fit(Int(Pick(b.Source, -1, -1, 1, 2)))
	}
}

// Draw returns an integer of the kind that the case favours.
func (b *Builder) Draw() value.Int {
	if b.FewNumbers {
		return b.favourites[b.Intn(len(b.favourites))]
	}
	return b.draw(b.Source, b.Large)
}

// Constructs returns the set of some constructs.
func Constructs(constructs ...ast.Construct) ast.Constructs {
	return ast.Constructs{}.With(constructs...)
}

// Ops returns the set of the constructs of some operators.
func Ops(operators ...ast.Op) (s ast.Constructs) {
	for _, op := range operators {
		s = s.With(op.Construct())
	}
	return s
}

// Hazards says how a case is meant to fail. Most cases are not.
type Hazards struct {
	Risk      int  // the chance in a thousand that an expression is made to fail
	Unguarded int  // the percentage of divisors, and the like, that are not kept in range
	Planted   bool // one failure is still to be put where a careless rewrite would lose it
}

// ChooseHazards plans the failures of a case of a size. A failure hides
// the rest of the program, so a case gets about one at most, whatever its size.
func (b *Builder) ChooseHazards(size int) {
	b.Hazards = Choose(b.Source, []Choice[Hazards]{
		{56, Hazards{}},
		{16, Hazards{Unguarded: min(100, 1+2000/size)}},
		{8, Hazards{Risk: min(300, 1+3000/size)}},
		{20, Hazards{Planted: true}},
	})
}

// Fails reports whether the next expression is to be one that fails.
func (b *Builder) Fails() bool { return b.Risk > 0 && b.Intn(1000) >= 1000-b.Risk }

// Unsafe reports whether the next operand that has a range may be outside it.
func (b *Builder) Unsafe() bool { return b.Unguarded > 0 && b.Chance(b.Unguarded) }
