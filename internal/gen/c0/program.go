// Package c0 generates the programs of C0.
package c0

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// c0Generator holds what all the C0 programs of one Config share.
//
// Its programs end by construction: every loop has a counter that its body
// cannot assign, and every recursive call lowers a parameter that nothing else changes.
type c0Generator struct {
	dialect ast.Dialect
	size    int
	allowed ast.Constructs
	names   []ast.Name // if not empty, the only names for variables
	// bits, least and most bound the literals.
	bits        int
	least, most int64
}

// New returns the generator of C0.
func New(c *kit.Limits) kit.Family {
	g := &c0Generator{dialect: c.Dialect, size: c.Size, allowed: c.Dialect.Lang.Constructs().Without(c.Without), bits: 32}
	for _, width := range []int{c.Width, c.Dialect.Width} {
		if width > 0 {
			g.bits = min(g.bits, width)
		}
	}
	g.least, g.most = -1<<(g.bits-1), 1<<(g.bits-1)-1
	for _, name := range c.Names[:min(len(c.Names), c0MostVariables)] {
		if !slices.Contains(g.names, name) {
			g.names = append(g.names, name)
		}
	}
	return g
}

// can reports whether the level and the Config allow all the constructs.
func (g *c0Generator) can(constructs ...ast.Construct) bool {
	return !slices.ContainsFunc(constructs, func(c ast.Construct) bool { return !g.allowed.Has(c) })
}

func (g *c0Generator) canApply(ops ...ast.Op) bool {
	return !slices.ContainsFunc(ops, func(op ast.Op) bool { return !g.allowed.Has(op.Construct()) })
}

// wrap makes a program of functions, one of which is main.
func (g *c0Generator) wrap(functions ...*ast.Proc) ast.Node {
	start := &ast.Return{Value: &ast.Call{Name: "main"}}
	return &ast.Procs{Procs: functions, Body: start}
}

// c0Builder makes one program.
type c0Builder struct {
	*c0Generator
	src *kit.Source

	target int // the number of nodes aimed at
	nodes  int // about how many have been made
	// shunned holds the constructs that this program does not choose freely (swarm
	// testing). Loop counters and the like may still need them.
	shunned ast.Constructs
	// risk is the chance in a hundred that an operation which can fail is left unprotected.
	risk int
	// buries says that the program is still to get a failure that an optimiser might drop.
	buries      bool
	smallValues bool
	oddNames    bool

	callable []*c0Function
	function *c0Function // the one being written
	repeats  int         // how often the code being written runs, at most, in one call of function
	calls    int         // how many have been written
	vars     []c0Variable
	terms    []ast.Expr // integer expressions without calls that are in scope, for reuse
}

const (
	// c0Overhead is the number of nodes in a program besides the statements of its functions.
	c0Overhead = 4
	// c0Large is the size from which a program tries to strain a register allocator.
	c0Large = 100
)

var c0Optional = ast.Constructs{}.With(
	ast.Neg.Construct(), ast.Not.Construct(), ast.Complement.Construct(),
	ast.Add.Construct(), ast.Sub.Construct(), ast.Mul.Construct(), ast.Div.Construct(), ast.Mod.Construct(),
	ast.ShiftLeft.Construct(), ast.ShiftRight.Construct(), ast.BitAnd.Construct(), ast.BitOr.Construct(), ast.BitXor.Construct(),
	ast.And.Construct(), ast.Or.Construct(), ast.CondExpr, ast.IfStmt, ast.WhileStmt, ast.AssertStmt, ast.DiscardStmt)

func (g *c0Generator) Random(src *kit.Source) (ast.Node, value.State) {
	b := &c0Builder{c0Generator: g, src: src, nodes: c0Overhead}
	spread := g.size * 3 / 4
	if g.size >= c0Large {
		spread = g.size / 2
	}
	b.target = g.size - spread + src.Intn(2*spread+1)
	off := kit.Pick(src, 0, 20, 40, 60)
	for c := range c0Optional.All() {
		// Statements go less often than operators, as so much else happens inside them.
		if _, isOp := c.Op(); src.Chance(off) && (isOp || src.Chance(50)) {
			b.shunned = b.shunned.With(c)
		}
	}
	switch src.Weighted(68, 22, 10) {
	case 1:
		b.risk = min(max(2000/(b.target+1), 1), 70)
	case 2:
		b.buries = true
	}
	b.smallValues, b.oddNames = src.Chance(20), src.Chance(15)

	functions := b.helpers()
	functions = append(functions, b.main())
	if src.Chance(25) { // so that calls come before definitions
		slices.Reverse(functions)
	}
	return g.wrap(functions...), value.State{}
}

// wants reports whether this program chooses c freely.
func (b *c0Builder) wants(c ast.Construct) bool { return b.allowed.Has(c) && !b.shunned.Has(c) }

// operator picks one of ops, preferring those that the program wants. Repeats in ops are weights.
func (b *c0Builder) operator(ops ...ast.Op) (ast.Op, bool) {
	var room [32]ast.Op
	for _, fits := range [...]func(ast.Construct) bool{b.wants, b.allowed.Has} {
		choices := room[:0]
		for _, op := range ops {
			if fits(op.Construct()) {
				choices = append(choices, op)
			}
		}
		if len(choices) > 0 {
			return kit.Pick(b.src, choices...), true
		}
	}
	return 0, false
}

func (b *c0Builder) binary(op ast.Op, left, right ast.Expr) ast.Expr {
	b.nodes++
	return &ast.Binary{Op: op, Left: left, Right: right}
}

func (b *c0Builder) unary(op ast.Op, operand ast.Expr) ast.Expr {
	b.nodes++
	return &ast.Unary{Op: op, Operand: operand}
}

func (b *c0Builder) cond(test, then, otherwise ast.Expr) ast.Expr {
	b.nodes++
	return &ast.Cond{Test: test, Then: then, Else: otherwise}
}

// again accounts for a second use of e.
func (b *c0Builder) again(e ast.Expr) ast.Expr {
	b.nodes += ast.Size(e)
	return e
}
