package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// style is what one case is made of. Each case leaves some constructs out and
// overdoes others (swarm testing), which reaches combinations that an even mix seldom does.
type style struct {
	arithmetic, comparisons, junctions bitset

	// The weights of the statements that a case may leave out.
	loops, branches, probes, idioms, roundings, overflows, variations int

	// Percentages.
	literals   int // of leaves
	large      int // of integers
	negations  int // of integer expressions
	repeats    int // of expressions, which are then earlier ones
	daring     int // of divisors, which may then be zero
	logic      int // of guards, which then have connectives
	intGuards  int // of operands of guards
	increments int // of leaves

	traps   int  // how many are still to be laid
	narrow  bool // nearly all integers come from a palette, so they meet one another
	wordy   bool // expressions are long
	crowded bool // there are many variables
}

const (
	arithmeticOps = bitset(1<<ast.Add | 1<<ast.Sub | 1<<ast.Mul | 1<<ast.Div | 1<<ast.Mod)
	comparisonOps = bitset(1<<ast.Eq | 1<<ast.Ne | 1<<ast.Lt | 1<<ast.Le | 1<<ast.Gt | 1<<ast.Ge)
	equalityOps   = bitset(1<<ast.Eq | 1<<ast.Ne)
	junctionOps   = bitset(1<<ast.And | 1<<ast.Or)
	divisionOps   = bitset(1<<ast.Div | 1<<ast.Mod)
)

// operators returns the operators of arithmetic, comparison and junction among constructs.
func operators(constructs ast.Constructs) (ops bitset) {
	for op := range (arithmeticOps | comparisonOps | junctionOps).all() {
		if constructs.Has(ast.Op(op).Construct()) {
			ops |= only(op)
		}
	}
	return ops
}

func (b *builder) chooseStyle(size int) {
	src, ops := b.src, b.g.operators
	b.arithmetic, b.comparisons, b.junctions = ops&arithmeticOps, ops&comparisonOps, ops&junctionOps
	if src.oneIn(2) {
		b.arithmetic = b.arithmetic.preferring(bitset(src.Intn(1<<5)) << ast.Add)
		b.comparisons = b.comparisons.preferring(bitset(src.Intn(1<<6)) << ast.Eq)
	}
	b.loops = Pick(src, 0, 35, 80, 160)
	b.branches = Pick(src, 0, 10, 30, 60)
	b.probes = Pick(src, 0, 10, 25, 100)
	b.idioms = Pick(src, 0, 15, 40, 200)
	b.roundings = Pick(src, 0, 0, 4, 20)
	b.overflows = Pick(src, 0, 0, 0, 15) + provided(b.dialect.Width != 0, 12)
	if b.dialect.Lang == ast.Imp {
		b.variations = Pick(src, 0, 0, 25, 400)
	} else { // leave room for the constructs that the language adds
		b.probes, b.idioms, b.roundings, b.overflows = b.probes/3, b.idioms/4, b.roundings/3, b.overflows/3
	}
	b.literals = Pick(src, 40, 20, 40, 60)
	b.large = Pick(src, 0, 0, 0, 0, 0, 0, 10, 40)
	if b.narrow = src.oneIn(4); b.narrow {
		b.choosePalette()
	}
	b.negations = provided(b.canApply(ast.Neg), Pick(src, 0, 4, 8, 25))
	b.repeats = Pick(src, 0, 5, 12, 30)
	b.logic = Pick(src, 0, 20, 40, 85)
	b.intGuards = provided(b.can(ast.IntGuard), Pick(src, 0, 0, 15, 50))
	if b.can(ast.IncrementExpr) {
		b.increments = Pick(src, 0, 5, 15, 35)
	}
	b.wordy = src.oneIn(5)

	// A failure hides the rest of the program, so a case gets about one at most, whatever its size.
	switch src.weighted(56, 16, 8, 20) {
	case 1:
		b.daring = min(100, 1+2000/size)
	case 2:
		b.risk = min(300, 1+3000/size)
	case 3:
		b.traps = provided(ops&divisionOps != 0 || b.dialect.Unset == ast.UnsetIsError, 1)
	}
}

// choosePalette picks a few integers: small ones, or the ends of the range and what overflows them.
func (b *builder) choosePalette() {
	numbers := &b.g.numbers
	for i := range b.palette {
		b.palette[i] = numbers.draw(b.src, 0)
	}
	if b.src.oneIn(3) {
		b.palette[3] = numbers.encodingEdge(b.src)
	}
	if b.src.Chance(40 + provided(b.dialect.Width != 0, 35)) {
		b.palette[0] = Pick(b.src, numbers.extremes...)
		b.palette[1] = Pick(b.src, b.palette[0], numbers.large(b.src))
		b.palette[2] = numbers.fit(intOf(Pick(b.src, -1, -1, 1, 2)))
	}
}

// draw returns an integer in the case's style.
func (b *builder) draw() value.Int {
	if b.narrow {
		return b.palette[b.src.Intn(len(b.palette))]
	}
	return b.g.numbers.draw(b.src, b.large)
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
	return Pick(b.src, 1, 1, 3, 3, 3, 5, 5, 5, 5, 7)
}

// guardSize returns a size for the guard of an if.
func (b *builder) guardSize() int {
	if b.src.Chance(b.logic) {
		return Pick(b.src, 4, 5, 7, 7, 8, 9, 11, 12)
	}
	return Pick(b.src, 3, 3, 3, 3, 3, 3, 5, 5, 5, 1)
}
