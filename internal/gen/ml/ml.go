// Package ml makes ml programs: by their types at random, and in order of size.
package ml

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/value"
)

// Generator makes programs. It is safe for concurrent use.
type Generator struct {
	// Unrestricted lets a let generalise any value, so programs are typed only by infer.Unrestricted.
	Unrestricted bool

	*kit.Limits
	config       kit.Config
	allowed      ast.Constructs
	forms        []form
	declarations []declaration
}

// New returns the generator of ml.
func New(l *kit.Limits) kit.Family { return NewGenerator(l) }

// Random returns a program, whose state is empty.
func (g *Generator) Random(src *kit.Source) (ast.Node, value.State) {
	body, _ := g.Program(src)
	return body, value.State{}
}

// NewGenerator is New for those who want types or contexts too.
func NewGenerator(l *kit.Limits) *Generator {
	c := l.Config
	if len(c.Names) == 0 {
		c.Names = []ast.Name{"x", "y", "z", "a", "b", "f", "g", "h", "k", "n", "r", "x'"}
	}
	return &Generator{Limits: l, config: c, allowed: ast.ML.Constructs().Without(c.Without), forms: forms(), declarations: declarations()}
}

var names = kit.NewVocabulary(strings.Fields("x y z a b f g h k n r x'"))

// attempts is how often a program is begun again because Config.Names ran out.
const attempts = 20

// Program returns a closed program with the type that it was built to have.
// In an untyped dialect, some parts are built to have another type than their place wants.
func (g *Generator) Program(src *kit.Source) (ast.Expr, infer.T) {
	// The last leaves of a program take it a few nodes past its aim.
	size := g.config.Size - min(g.config.Size/4, 3)
	for range attempts {
		b := g.builder(src, size)
		b.swarm(size)
		if e, t := b.program(size/2 + src.Intn(size+1)); !b.stuck {
			return e, t
		}
	}
	for e := range g.Smallest {
		t, _ := infer.Unrestricted.Configuration(e.(ast.Expr), nil)
		return e.(ast.Expr), t
	}
	return &ast.Unit{}, unit // the configuration allows no program at all
}

// builder makes one program.
type builder struct {
	*Generator
	src        *kit.Source
	allowed    ast.Constructs // what the swarm leaves on
	env        []entry
	exceptions []ast.Name
	raised     ast.Name  // the last exception that was given a raise
	latest     value.Int // the last integer that was drawn
	variables  int       // how many type variables have been made
	shadowing  int       // the percentage of bindings that take a name in scope
	edges      int       // the percentage of integers that are at the edge of some width
	noise      int       // the percentage of operands that get an effect
	fragile    bool      // the effect of an operand may be to raise
	slips      int       // in how many places out of a thousand the type is disregarded
	room       int       // how many more expressions may be more than leaves, whatever the source chooses
	stuck      bool      // some place could not be filled
}

func (g *Generator) builder(src *kit.Source, size int) *builder {
	return &builder{Generator: g, src: src, allowed: g.allowed, edges: 7, room: 4*size + 20, env: make([]entry, 0, 8)}
}

func set(constructs ...ast.Construct) ast.Constructs { return ast.Constructs{}.With(constructs...) }

func ops(operators ...ast.Op) (s ast.Constructs) {
	for _, op := range operators {
		s = s.With(op.Construct())
	}
	return s
}

// swarmGroups are the constructs that a program leaves out together.
var swarmGroups = []ast.Constructs{
	ops(ast.NewRef, ast.Deref, ast.SetRef),
	set(ast.LetExceptionExpr, ast.RaiseExpr, ast.HandleExpr),
	ops(ast.Cons, ast.Head, ast.Tail),
	ops(ast.Head, ast.Tail),
	ops(ast.Div, ast.Mod),
	ops(ast.And, ast.Or, ast.Not),
	set(ast.LetRecExpr),
	set(ast.MatchExpr),
}

func (b *builder) swarm(size int) {
	for _, group := range swarmGroups {
		if b.chance(25) {
			b.allowed = b.allowed.Without(group)
		}
	}
	b.shadowing = pick(b, 5, 20, 60)
	if b.chance(10) {
		b.edges = 60
	}
	b.noise, b.fragile = pick(b, 0, 0, 10, 40), b.chance(35)
	if b.config.Dialect.Untyped {
		// One slip or two leave a program that runs for a while before it goes wrong.
		b.slips = pick(b, 2000, 4000, 4000, 10_000)/(size+2) + 1
	}
}

func (b *builder) has(c ast.Construct) bool { return b.allowed.Has(c) }

func (b *builder) hasOp(op ast.Op) bool { return b.allowed.Has(op.Construct()) }

func (b *builder) hasAll(s ast.Constructs) bool { return s.Without(b.allowed) == ast.Constructs{} }

func (b *builder) chance(percent int) bool { return b.src.Intn(100) >= 100-percent }

func pick[T any](b *builder, items ...T) T { return items[b.src.Intn(len(items))] }

// operator picks one of those that are allowed.
func (b *builder) operator(among ...ast.Op) (ast.Op, bool) {
	among = slices.DeleteFunc(among, func(op ast.Op) bool { return !b.hasOp(op) })
	if len(among) == 0 {
		return 0, false
	}
	return pick(b, among...), true
}

// split shares size between two parts.
func (b *builder) split(size int) (int, int) {
	first := 1 + b.src.Intn(max(size-1, 1))
	return first, size - first
}

// rule is what a form or a declaration asks before it is chosen.
type rule struct {
	weight, leastSize int
	needs             ast.Constructs
}

// choose returns the index of one of count rules by weight, or -1 if none applies.
func (b *builder) choose(count, size int, at func(int) *rule) int {
	weight := func(i int) int {
		if r := at(i); size >= r.leastSize && b.hasAll(r.needs) {
			return r.weight
		}
		return 0
	}
	total := 0
	for i := range count {
		total += weight(i)
	}
	for i, left := 0, b.src.Intn(max(total, 1)); i < count; i++ {
		if left -= weight(i); left < 0 {
			return i
		}
	}
	return -1
}
