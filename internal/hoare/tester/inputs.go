package tester

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// profile is what the text of a triple says about the inputs worth trying.
type profile struct {
	states    *gen.Generator
	inputs    []ast.Name // the variables whose starting value can matter
	constants []value.Int
	// asGuard holds the choices that stand for a truth value in a guard, and inLoopGuard those within a loop's guard.
	asGuard, inLoopGuard map[ast.Expr]bool
	targets              []target
}

func profileOf(t *ast.Triple) *profile {
	whole := assertion.Whole(t)
	p := &profile{states: gen.New(gen.Config{Dialect: t.Program.Dialect}), constants: assertion.Constants(whole),
		asGuard: map[ast.Expr]bool{}, inLoopGuard: map[ast.Expr]bool{}}
	p.findInputs(whole, map[ast.Name]bool{})
	slices.Sort(p.inputs)
	p.inputs = slices.Compact(p.inputs)
	for n := range ast.All(whole) {
		switch n := n.(type) {
		case *ast.If:
			p.noteGuard(n.Test)
			p.targets = append(p.targets, target{test: n.Test, want: true}, target{test: n.Test})
		case *ast.Assert:
			p.targets = append(p.targets, target{test: n.Test})
		case *ast.While:
			p.noteGuard(n.Test)
			for _, site := range assertion.Find[*ast.Unknown](n.Test) {
				p.inLoopGuard[site] = true
			}
			p.targets = append(p.targets, target{test: n.Test, want: true})
		}
	}
	return p
}

// findInputs notes the variables that s may read before they are assigned. It returns those that it adds to assigned.
func (p *profile) findInputs(s ast.Stmt, assigned map[ast.Name]bool) (added []ast.Name) {
	for _, step := range ast.Statements(s) {
		for _, child := range ast.AppendChildren(nil, step) {
			if e, isExpr := child.(ast.Expr); isExpr {
				p.inputs = append(p.inputs, slices.DeleteFunc(ast.FreeVars(e), func(n ast.Name) bool { return assigned[n] })...)
				continue
			}
			for _, name := range p.findInputs(child.(ast.Stmt), assigned) {
				delete(assigned, name)
			}
		}
		if assign, ok := step.(*ast.Assign); ok && !assigned[assign.Name] {
			assigned[assign.Name], added = true, append(added, assign.Name)
		}
	}
	return added
}

func (p *profile) noteGuard(guard ast.Expr) {
	switch e := guard.(type) {
	case *ast.Unknown:
		p.asGuard[e] = true
	case *ast.Unary:
		p.noteGuard(e.Operand)
	case *ast.Binary:
		if e.Op.IsLogical() {
			p.noteGuard(e.Left)
			p.noteGuard(e.Right)
		}
	}
}

// chooser draws the numbers of one case.
type chooser struct {
	*profile
	random   *gen.Source
	scale    int         // most repeats are no longer than this
	drawn    []value.Int // and not yet used
	patterns map[*ast.Unknown]*pattern
}

// pattern is how one unknown() behaves in one case. Fair coins alone would never
// run a loop for long, nor take one branch forty times in a row.
type pattern struct {
	steady value.Int // the value given while repeats last
	repeat int
	bias   int // towards true in a guard, in percent
}

func (p *profile) chooser(seed uint64, k int) *chooser {
	c := &chooser{profile: p, random: gen.Seeded(seed, uint64(k)), patterns: map[*ast.Unknown]*pattern{}}
	c.scale = min(1+k/4, gen.Pick(c.random, 3, 10, 10, 40, 300))
	return c
}

// number returns the next value of a state that gen picks. gen is shown a program that
// assigns some of the triple's constants, since it knows no assertions or choices.
func (c *chooser) number() value.Int {
	if len(c.drawn) == 0 {
		const variables = "abcdefghijkl"
		var assignments []ast.Stmt
		for _, name := range variables {
			assignments = append(assignments, &ast.Assign{Name: ast.Name(name), Value: assertion.Number(gen.Pick(c.random, c.constants...))})
		}
		for _, v := range c.states.State(c.random, &ast.Program{Body: ast.Sequence(assignments...)}).All() {
			n, _ := v.Int()
			c.drawn = append(c.drawn, n)
		}
	}
	n := c.drawn[0]
	c.drawn = c.drawn[1:]
	return n
}

// state leaves out the variables whose starting value cannot matter, so that they are 0.
func (c *chooser) state() value.State {
	bindings := make([]value.Binding, len(c.inputs))
	for i, name := range c.inputs {
		bindings[i] = value.Binding{Name: name, Value: value.Of(c.number())}
	}
	return value.NewState(bindings...)
}

const longestRepeat = 1_000_000

// duration returns a number of iterations: mostly few, but also enough to take a counter past the program's constants.
func (c *chooser) duration() int {
	switch roll := c.random.Intn(100); {
	case roll < 70:
		return c.random.Intn(c.scale + 2)
	case roll < 99 || !c.random.Chance(10):
		n, _ := gen.Pick(c.random, c.constants...).Int64()
		return int(min(max(n, -n, 0), longestRepeat))*gen.Pick(c.random, 1, 1, 2, 4) + c.random.Intn(4)
	}
	return 20_000
}

func (c *chooser) next(site *ast.Unknown) value.Int {
	h := c.patterns[site]
	if h == nil {
		h = c.newPattern(site)
		c.patterns[site] = h
	}
	switch {
	case h.repeat > 0:
		h.repeat--
		return h.steady
	case c.asGuard[site] && c.inLoopGuard[site]:
		h.repeat = c.random.Intn(c.scale + 2) // for the next execution of an inner loop
		return value.Int{}
	case !c.asGuard[site]:
		return c.number()
	case c.random.Chance(h.bias):
		return one
	}
	return value.Int{}
}

func (c *chooser) newPattern(site *ast.Unknown) *pattern {
	h := &pattern{steady: c.number(), bias: gen.Pick(c.random, 0, 10, 50, 50, 90, 100, 100)}
	if c.inLoopGuard[site] || c.random.Chance(30) {
		h.repeat = c.duration()
	}
	if c.asGuard[site] {
		h.steady = value.NewInt(int64(c.random.Intn(2)))
	}
	if c.asGuard[site] && c.inLoopGuard[site] {
		h.steady = one
	}
	return h
}
