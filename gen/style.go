package gen

import "github.com/semprop/semprop/ast"

// style is what one case is made of. Each case leaves some constructs out and
// overdoes others (swarm testing), which reaches combinations that an even mix seldom does.
type style struct {
	arithmetic, comparisons, connectives bitset

	// The weights of the statements that a case may leave out.
	loops, branches, idioms int

	// Percentages.
	literals   int // of leaves
	large      int // of integers
	negations  int // of integer expressions
	repeats    int // of expressions, which are then earlier ones
	daring     int // of divisors, which may then be zero
	logic      int // of guards, which then have connectives
	intGuards  int // of operands of guards
	increments int // of leaves

	wordy   bool // expressions are long
	crowded bool // there are many variables
}

const (
	arithmeticOps = bitset(1<<ast.Add | 1<<ast.Sub | 1<<ast.Mul | 1<<ast.Div | 1<<ast.Mod)
	comparisonOps = bitset(1<<ast.Eq | 1<<ast.Ne | 1<<ast.Lt | 1<<ast.Le | 1<<ast.Gt | 1<<ast.Ge)
	connectiveOps = bitset(1<<ast.Not | 1<<ast.And | 1<<ast.Or)
	divisionOps   = bitset(1<<ast.Div | 1<<ast.Mod)
)

// operators returns the operators among constructs.
func operators(constructs ast.Constructs) (ops bitset) {
	for op := range (arithmeticOps | comparisonOps | connectiveOps | 1<<ast.Neg).all() {
		if constructs.Has(ast.Op(op).Construct()) {
			ops |= only(op)
		}
	}
	return ops
}

func (b *builder) chooseStyle(size int) {
	src, ops := b.src, b.g.operators
	b.arithmetic, b.comparisons, b.connectives = ops&arithmeticOps, ops&comparisonOps, ops&connectiveOps
	if src.oneIn(2) {
		b.arithmetic = b.arithmetic.preferring(bitset(src.Intn(1<<5)) << ast.Add)
		b.comparisons = b.comparisons.preferring(bitset(src.Intn(1<<6)) << ast.Eq)
	}
	b.loops = Pick(src, 0, 25, 60, 120)
	b.branches = Pick(src, 0, 20, 40, 80)
	b.idioms = Pick(src, 0, 4, 10, 30)
	b.literals = Pick(src, 40, 20, 40, 60)
	b.large = Pick(src, 0, 0, 0, 0, 0, 3, 15, 50)
	b.negations = provided(ops.has(int(ast.Neg)), Pick(src, 0, 4, 8, 25))
	b.repeats = Pick(src, 0, 5, 12, 30)
	b.logic = Pick(src, 0, 20, 40, 85)
	b.intGuards = provided(b.can(ast.IntGuard), Pick(src, 0, 0, 15, 50))
	if b.can(ast.IncrementExpr) {
		b.increments = Pick(src, 0, 5, 15, 35)
	}
	b.wordy = src.oneIn(5)

	// A failure hides the rest of the program, so a case gets about one at most, whatever its size.
	switch src.weighted(60, 22, 18) {
	case 1:
		b.daring = min(100, 1+2000/size)
	case 2:
		b.risk = min(300, 1+3000/size)
	}
}

func (b *builder) operator(among bitset) ast.Op {
	if among == 0 {
		b.spoiled = true
		return ast.Add
	}
	return ast.Op(b.src.among(among))
}

// exprSize returns a size for the right side of an assignment.
func (b *builder) exprSize() int {
	if b.wordy {
		return Pick(b.src, 3, 5, 5, 5, 7, 7, 9, 13)
	}
	return Pick(b.src, 1, 1, 3, 3, 3, 3, 5, 5, 5, 7)
}

// guardSize returns a size for the guard of an if.
func (b *builder) guardSize() int {
	if b.src.Chance(b.logic) {
		return Pick(b.src, 4, 5, 7, 7, 8, 9, 11, 12)
	}
	return Pick(b.src, 3, 3, 3, 3, 3, 5, 5, 1)
}
