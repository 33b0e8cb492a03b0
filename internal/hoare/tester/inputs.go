package tester

import (
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// profile is what the text of a triple says about the inputs worth trying.
type profile struct {
	*kit.States // whose Inputs are just the integer variables whose starting value can matter
	arrays      []ast.Name
	constants   []value.Int
	// asGuard holds the expressions that stand for a truth value, and inLoopGuard the choices within a loop's guard.
	asGuard, inLoopGuard map[ast.Expr]bool
	targets              []target
}

func profileOf(t *ast.Triple) *profile {
	whole, d := assertion.Whole(t), t.Program.Dialect
	d.Unset = ast.UnsetIsZero // every variable of a triple has a value
	p := &profile{States: kit.NewStates(kit.NewLimits(kit.Config{Dialect: d}), whole), constants: assertion.Constants(whole),
		asGuard: map[ast.Expr]bool{}, inLoopGuard: map[ast.Expr]bool{}}
	read := map[ast.Name]bool{}
	for _, name := range assertion.Inputs(whole) {
		read[name] = true
	}
	variables := ast.FreeVars(whole)
	for _, old := range assertion.Find[*ast.Old](whole) {
		for _, name := range ast.FreeVars(old) {
			if slices.Contains(variables, name) { // and not only bound
				read[name] = true
			}
		}
	}
	arrays := assertion.Arrays(t)
	p.arrays, p.Inputs = arrays.Variables(), slices.DeleteFunc(slices.Sorted(maps.Keys(read)), arrays.Has)
	for n := range ast.All(whole) {
		switch n := n.(type) {
		case *ast.If:
			p.asGuard[n.Test] = true
			p.targets = append(p.targets, target{test: n.Test, want: true}, target{test: n.Test})
		case *ast.Unary:
			p.asGuard[n.Operand] = n.Op == ast.Not
		case *ast.Binary:
			p.asGuard[n.Left], p.asGuard[n.Right] = n.Op.IsLogical(), n.Op.IsLogical()
		case *ast.Assert:
			p.targets = append(p.targets, target{test: n.Test})
		case *ast.While:
			p.asGuard[n.Test] = true
			for _, site := range assertion.Find[*ast.Unknown](n.Test) {
				p.inLoopGuard[site] = true
			}
			p.targets = append(p.targets, target{test: n.Test, want: true})
		}
	}
	return p
}

// chooser draws the numbers of one case.
type chooser struct {
	*profile
	*kit.Picker
	random   *kit.Source
	scale    int // most numbers are within this of 0
	patterns map[*ast.Unknown]*pattern
	shapes   map[ast.Name]shape
	longest  int // most arrays have no more elements
}

// pattern is how one unknown() behaves in one case. Fair coins alone would never
// run a loop for long, nor take one branch forty times in a row.
type pattern struct {
	steady value.Int // the value given while repeats last
	repeat int
	bias   int // towards true in a guard, in percent
}

func (p *profile) chooser(seed uint64, k int) *chooser {
	c := &chooser{profile: p, random: kit.Seeded(seed, uint64(k)), patterns: map[*ast.Unknown]*pattern{}}
	c.scale = min(1+k/4, kit.Pick(c.random, 3, 10, 10, 40, 300))
	c.Picker, c.longest = p.Picker(c.random, c.scale), 1+k/8
	return c
}

const longestRepeat = 1_000_000

// duration returns a number of iterations: mostly few, but also enough to take a counter past the program's constants.
func (c *chooser) duration() int {
	switch roll := c.random.Intn(100); {
	case roll < 70:
		return c.random.Intn(c.scale + 2)
	case roll < 99 || !c.random.Chance(10):
		n, _ := kit.Pick(c.random, c.constants...).Int64()
		return int(min(max(n, -n, 0), longestRepeat))*kit.Pick(c.random, 1, 1, 2, 4) + c.random.Intn(4)
	}
	return 20_000
}

func (c *chooser) next(site *ast.Unknown) value.Int {
	p := c.patterns[site]
	if p == nil {
		p = c.newPattern(site)
		c.patterns[site] = p
	}
	switch {
	case p.repeat > 0:
		p.repeat--
		return p.steady
	case c.asGuard[site] && c.inLoopGuard[site]:
		p.repeat = c.random.Intn(c.scale + 2) // for the next execution of an inner loop
		return value.Int{}
	case !c.asGuard[site]:
		return c.Number()
	case c.random.Chance(p.bias):
		return one
	}
	return value.Int{}
}

func (c *chooser) newPattern(site *ast.Unknown) *pattern {
	p := &pattern{steady: c.Number(), bias: kit.Pick(c.random, 0, 10, 50, 50, 90, 100, 100)}
	if c.inLoopGuard[site] || c.random.Chance(30) {
		p.repeat = c.duration()
	}
	if c.asGuard[site] {
		p.steady = value.NewInt(int64(c.random.Intn(2)))
	}
	if c.asGuard[site] && c.inLoopGuard[site] {
		p.steady = one
	}
	return p
}
