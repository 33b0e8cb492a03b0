package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// mix is the part of a case's swarm that is particular to statements over integer variables.
type mix struct {
	// The weights of the statements that a case may leave out.
	loops, branches, observations, idioms, roundings, overflows, variations int

	// Percentages.
	literals   int // of leaves
	negations  int // of integer expressions
	repeats    int // of expressions, which are then earlier ones
	logic      int // of guards, which then have connectives
	intGuards  int // of operands of guards
	increments int // of leaves

	longExprs     bool
	manyVariables bool
}

func (b *Builder) chooseMix(size int) {
	src := b.Source
	b.ChooseOperators()
	b.loops = kit.Pick(src, 0, 35, 80, 160)
	b.branches = kit.Pick(src, 0, 10, 30, 60)
	b.observations = kit.Pick(src, 0, 10, 25, 100)
	b.idioms = kit.Pick(src, 0, 15, 40, 200)
	b.roundings = kit.Pick(src, 0, 0, 4, 20)
	b.overflows = kit.Pick(src, 0, 0, 0, 15) + kit.If(b.Dialect.Width != 0, 12)
	if !b.addsStatements {
		b.variations = kit.Pick(src, 0, 0, 25, 400)
	} else { // leave room for the constructs that the language adds
		b.observations, b.idioms, b.roundings, b.overflows = b.observations/3, b.idioms/4, b.roundings/3, b.overflows/3
	}
	b.literals = kit.Pick(src, 40, 20, 40, 60)
	b.ChooseNumbers()
	b.negations = kit.If(b.CanApply(ast.Neg), kit.Pick(src, 0, 4, 8, 25))
	b.repeats = kit.Pick(src, 0, 5, 12, 30)
	b.logic = kit.Pick(src, 0, 20, 40, 85)
	b.intGuards = kit.If(b.Can(ast.IntGuard), kit.Pick(src, 0, 0, 15, 50))
	if b.Can(ast.IncrementExpr) {
		b.increments = kit.Pick(src, 0, 5, 15, 35)
	}
	b.longExprs = src.OneIn(5)
	b.ChooseHazards(size)
	b.Planted = b.Planted && (b.Divisions != 0 || b.Dialect.Unset == ast.UnsetIsError)
}

// ExprSize returns a size for the right side of an assignment.
func (b *Builder) ExprSize() int {
	if b.longExprs {
		return kit.Pick(b.Source, 3, 5, 5, 5, 7, 7, 9, 13)
	}
	return kit.Pick(b.Source, 1, 1, 3, 3, 3, 5, 5, 5, 5, 7)
}

// guardSize returns a size for the guard of an if.
func (b *Builder) guardSize() int {
	if b.Chance(b.logic) {
		return kit.Pick(b.Source, 4, 5, 7, 7, 8, 9, 11, 12)
	}
	return kit.Pick(b.Source, 3, 3, 3, 3, 3, 3, 5, 5, 5, 1)
}

// awkwardNames catch out careless lexers and symbol tables. None is a keyword, in any mix of
// capitals, of these languages or of Python, JavaScript, Go or C. Like names are neighbours,
// because a case takes a run of them.
var awkwardNames = kit.Padded(`iffy done1 whilex skipper dot ending thence elsewhere notx order android
	truest falsey modulo odd fig x X xx x1 x10 x_1 x_ xX a ab abc aB Ab ba
	if1 do_it end_ or2 and1 note trying thrown parity within variance procs lets refs
	integer beginner caller catcher a_rather_long_name_1 a_rather_long_name_2 n N n0 n00 e1 tmp_2 Total`)

// ChooseNames gives the case count variables, if there are so many: plain ones, or at times awkward ones.
func (b *Builder) ChooseNames(awkward kit.Vocabulary, count int) {
	all, from := b.Variables(kit.PlainNames), 0
	if b.Chance(15 + kit.If(len(b.Given) > 0, 15)) {
		all = b.Variables(awkward)
		from = b.Between(0, len(all)-count)
	}
	b.Vars = all[from:min(from+count, len(all))]
}
