package tester

import (
	"cmp"
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// profile is what the text of a triple says about the inputs worth trying.
type profile struct {
	width     int
	inputs    []ast.Name // the variables whose starting value can matter
	constants []value.Int
	// coins are the choices that stand as a guard, and gates those within a loop's guard.
	coins, gates map[ast.Expr]bool
	aims         []aim
}

func profileOf(t *ast.Triple) *profile {
	whole := assertion.Whole(t)
	p := &profile{width: t.Program.Dialect.Width, constants: assertion.Constants(whole),
		coins: map[ast.Expr]bool{}, gates: map[ast.Expr]bool{}}
	p.findInputs(whole, map[ast.Name]bool{})
	slices.Sort(p.inputs)
	p.inputs = slices.Compact(p.inputs)
	for n := range ast.All(whole) {
		switch n := n.(type) {
		case *ast.If:
			p.noteCoins(n.Test)
			p.aims = append(p.aims, aim{test: n.Test, want: true}, aim{test: n.Test})
		case *ast.Assert:
			p.aims = append(p.aims, aim{test: n.Test})
		case *ast.While:
			p.noteCoins(n.Test)
			for _, site := range assertion.Find[*ast.Unknown](n.Test) {
				p.gates[site] = true
			}
			p.aims = append(p.aims, aim{test: n.Test, want: true})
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

func (p *profile) noteCoins(guard ast.Expr) {
	switch e := guard.(type) {
	case *ast.Unknown:
		p.coins[e] = true
	case *ast.Unary:
		p.noteCoins(e.Operand)
	case *ast.Binary:
		if e.Op.IsLogical() {
			p.noteCoins(e.Left)
			p.noteCoins(e.Right)
		}
	}
}

// chooser draws the numbers of one case.
type chooser struct {
	*profile
	random *gen.Source
	scale  int  // most numbers are within this of 0
	wild   bool // whether huge numbers are drawn too
	last   value.Int
	habits map[*ast.Unknown]*habit
}

// habit is how one unknown() behaves in one case. Fair coins alone would never
// run a loop for long, nor take one branch forty times in a row.
type habit struct {
	steady value.Int // the value given while repeats last
	repeat int
	bias   int // of a coin, in percent
}

func (p *profile) chooser(seed uint64, k int) *chooser {
	c := &chooser{profile: p, random: gen.Seeded(seed, uint64(k)), habits: map[*ast.Unknown]*habit{}}
	c.scale = min(1+k/4, gen.Pick(c.random, 3, 10, 10, 40, 300))
	c.wild = k > 20 && c.random.Chance(10)
	return c
}

func (c *chooser) number() value.Int {
	near := func(n value.Int, radius int) value.Int {
		return n.Add(value.NewInt(int64(c.random.Intn(2*radius+1) - radius)))
	}
	switch roll := c.random.Intn(100); {
	case c.wild && roll < 25:
		edge := value.NewInt(math.MaxInt64 >> (64 - cmp.Or(c.width, gen.Pick(c.random, 8, 16, 32, 64))))
		c.last = near(gen.Pick(c.random, edge, edge.Neg()), 2)
	case c.wild && roll < 50:
		c.last = near(value.Int{}, gen.Pick(c.random, 3000, 100_000))
	case roll < 35:
		c.last = value.NewInt(int64(c.random.Intn(c.scale + 1)))
	case roll < 70:
		c.last = near(value.Int{}, c.scale)
	case roll < 90:
		c.last = near(gen.Pick(c.random, c.constants...), c.random.Intn(3))
	default:
		c.last = near(c.last, 1)
	}
	return c.last.Wrap(c.width)
}

func (c *chooser) state(variables []ast.Name) value.State {
	bindings := make([]value.Binding, len(variables))
	for i, name := range variables {
		bindings[i].Name = name
		if _, isInput := slices.BinarySearch(c.inputs, name); isInput {
			bindings[i].Value = value.Of(c.number())
		}
	}
	return value.NewState(bindings...)
}

const longestHabit = 1_000_000

// duration returns a number of iterations: mostly few, but also enough to take a counter past the program's constants.
func (c *chooser) duration() int {
	switch roll := c.random.Intn(100); {
	case roll < 70:
		return c.random.Intn(c.scale + 2)
	case roll < 99 || !c.wild:
		n, _ := gen.Pick(c.random, c.constants...).Int64()
		return int(min(max(n, -n, 0), longestHabit))*gen.Pick(c.random, 1, 1, 2, 4) + c.random.Intn(4)
	}
	return 20_000
}

func (c *chooser) next(site *ast.Unknown) value.Int {
	h := c.habits[site]
	if h == nil {
		h = c.newHabit(site)
		c.habits[site] = h
	}
	switch {
	case h.repeat > 0:
		h.repeat--
		return h.steady
	case c.coins[site] && c.gates[site]:
		h.repeat = c.random.Intn(c.scale + 2) // for the next execution of an inner loop
		return value.Int{}
	case !c.coins[site]:
		return c.number()
	case c.random.Chance(h.bias):
		return one
	}
	return value.Int{}
}

func (c *chooser) newHabit(site *ast.Unknown) *habit {
	h := &habit{steady: c.number(), bias: gen.Pick(c.random, 0, 10, 50, 50, 90, 100, 100)}
	if c.gates[site] || c.random.Chance(30) {
		h.repeat = c.duration()
	}
	if c.coins[site] {
		h.steady = value.NewInt(int64(c.random.Intn(2)))
	}
	if c.coins[site] && c.gates[site] {
		h.steady = one
	}
	return h
}
