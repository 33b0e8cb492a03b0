// Package ml generates the programs of ml, from their types down.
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
	*kit.Limits
	// Unrestricted lets a let generalise any value, so programs are typed only by infer.Unrestricted.
	Unrestricted bool
}

// New returns the generator of ml.
func New(l *kit.Limits) kit.Family { return &Generator{Limits: l} }

var names = kit.NewVocabulary(strings.Fields("x y z a b f g h k n r x'"))

// Random returns a program, whose state is empty.
func (g *Generator) Random(src *kit.Source) (ast.Node, value.State) {
	body, _ := g.Program(src)
	return body, value.State{}
}

// Program returns a closed program with the type that it was built to have.
// In an untyped dialect, some parts are built to have another type than their place wants.
func (g *Generator) Program(src *kit.Source) (ast.Expr, infer.T) {
	// The last leaves of a program take it a few nodes past its aim.
	size := g.Size - min(g.Size/4, 3)
	for range kit.Attempts {
		b := g.builder(src, size)
		b.LeaveOut(swarmGroups)
		b.ChooseNumbers()
		b.ChooseHazards(size)
		b.shadowing, b.effects = pick(b, 5, 20, 60), pick(b, 0, 0, 10, 40)
		if g.Dialect.Untyped && !b.Planted {
			// One ill-typed part or two leave a program that runs for a while before it goes wrong.
			b.Risk = pick(b, 2000, 4000, 4000, 10_000)/(size+2) + 1
		}
		if e, t := b.program(size/2 + src.Intn(size+1)); !b.Rejected {
			return e, t
		}
	}
	for e := range g.Smallest {
		t, _ := infer.Unrestricted.Configuration(e.(ast.Expr), nil)
		return e.(ast.Expr), t
	}
	return &ast.Unit{}, unit // the limits allow no program at all
}

// builder makes one program.
type builder struct {
	kit.Builder
	unrestricted bool
	env          []entry
	exceptions   []ast.Name
	raised       ast.Name  // the last exception that was given a raise
	latest       value.Int // the last integer that was drawn
	variables    int       // how many type variables have been made
	shadowing    int       // the percentage of bindings that take a name in scope
	effects      int       // the percentage of operands that get an effect
	room         int       // how many more expressions may be more than leaves, whatever the source chooses
}

func (g *Generator) builder(src *kit.Source, size int) *builder {
	b := &builder{unrestricted: g.Unrestricted, room: 4*size + 20, env: make([]entry, 0, 8)}
	b.Begin(g.Limits, src)
	return b
}

// swarmGroups are the constructs that a program leaves out together.
var swarmGroups = []ast.Constructs{
	kit.Ops(ast.NewRef, ast.Deref, ast.SetRef),
	kit.Constructs(ast.LetExceptionExpr, ast.RaiseExpr, ast.HandleExpr),
	kit.Ops(ast.Cons, ast.Head, ast.Tail),
	kit.Ops(ast.Head, ast.Tail),
	kit.Ops(ast.Div, ast.Mod),
	kit.Ops(ast.And, ast.Or, ast.Not),
	kit.Constructs(ast.LetRecExpr),
	kit.Constructs(ast.MatchExpr),
}

func (b *builder) wantsOp(op ast.Op) bool { return b.Wants(op.Construct()) }

func pick[T any](b *builder, items ...T) T { return kit.Pick(b.Source, items...) }

// operator picks one of those that the case wants. Repeats are weights.
func (b *builder) operator(among ...ast.Op) (ast.Op, bool) {
	among = slices.DeleteFunc(among, func(op ast.Op) bool { return !b.wantsOp(op) })
	if len(among) == 0 {
		return 0, false
	}
	return pick(b, among...), true
}

// rule is a way to make something, with what it asks before it is chosen.
type rule[Make any] struct {
	weight, leastSize int
	needs             ast.Constructs
	make              Make
}

// choose returns one of the rules that apply, by weight, or false if there is none.
func choose[Make any](b *builder, rules []rule[Make], size int) (Make, bool) {
	weights := make([]int, 0, 16)
	for i := range rules {
		weights = append(weights, kit.If(size >= rules[i].leastSize && b.WantsAll(rules[i].needs), rules[i].weight))
	}
	i := b.Weighted(weights...)
	return rules[i].make, weights[i] > 0
}
