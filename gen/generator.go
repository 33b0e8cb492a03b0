// Package gen makes programs and starting states, at random and by enumeration.
package gen

import (
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/c0"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/gen/ml"
	"github.com/semprop/semprop/internal/gen/script"
	"github.com/semprop/semprop/internal/gen/while"
	"github.com/semprop/semprop/value"
)

// Case is a program with the state that it starts from.
// The state is empty unless the language has globals.
type Case struct {
	Program *ast.Program
	State   value.State
}

// DefaultSize is the mean number of nodes aimed at when a Config gives none: 26.
// A language with a heap gets three times as many, since it takes more nodes to build something and use it.
// One that prints gets twenty times as many: it shows every result, and is meant for implementations that are slow to start.
const DefaultSize = kit.DefaultSize

// Config says what to generate. The zero value asks for all of imp. It is a struct with these fields:
//
//   - Dialect ([ast.Dialect]) is the language, with its choices.
//   - Size (int) is the mean number of nodes to aim at.
//   - Without ([ast.Constructs]) holds the constructs to leave out. Without NegativeNumber,
//     starting values are not negative either. If no statement is left, programs are "skip".
//   - Names (a slice of [ast.Name]), if not empty, are the only names that variables get. The first 64 are used.
//   - Width (int), if not 0, keeps literals and starting values within this many bits of two's complement.
type Config kit.Config

// Generator makes cases that are valid in one dialect, and that mostly end.
// It is safe for concurrent use.
type Generator struct {
	limits *kit.Limits
	family kit.Family

	mutex    sync.Mutex
	smallest []smallCase // as many as have been asked for
	complete bool        // there are no more
}

type smallCase struct {
	body  ast.Node
	start value.State
}

var families = [...]func(*kit.Limits) kit.Family{feature.While: while.New, feature.C: c0.New, feature.ML: ml.New, feature.Script: script.New}

// New returns a generator of what c asks for.
func New(c Config) *Generator {
	if c.Size <= 0 && c.Dialect.Lang.Has(ast.AllocExpr) {
		c.Size = 3 * DefaultSize
	}
	if c.Size <= 0 && feature.Output.In(c.Dialect.Lang) {
		c.Size = 20 * DefaultSize
	}
	limits := kit.NewLimits(kit.Config(c))
	return &Generator{limits: limits, family: families[feature.FamilyOf(c.Dialect.Lang)](limits)}
}

// Case returns the case that the choices of src lead to.
func (g *Generator) Case(src *Source) Case {
	body, start := g.family.Random((*kit.Source)(src))
	return Case{Program: (*kit.Source)(src).Program(&g.limits.Dialect, body), State: start}
}

// Nth returns case k, from 0, of the smallest cases in order of size. No two
// differ only in their names. It returns false past the last, which is at most case 131,071.
func (g *Generator) Nth(k int) (Case, bool) {
	const most = 1 << 17
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if len(g.smallest) <= k && k < most && !g.complete {
		// Starting again with four times as many keeps the work linear, and needs no coroutine.
		want := min(max(4*k, 256), most)
		g.smallest = make([]smallCase, 0, want)
		for body, start := range g.family.Smallest {
			if g.smallest = append(g.smallest, smallCase{body, start}); len(g.smallest) == want {
				break
			}
		}
		g.complete = len(g.smallest) < want
	}
	if k < 0 || k >= len(g.smallest) {
		return Case{}, false
	}
	return Case{Program: &ast.Program{Dialect: g.limits.Dialect, Body: g.smallest[k].body}, State: g.smallest[k].start}, true
}

// Expr returns an integer expression of imp over the first 64 of names.
// Some of the expressions divide by zero, unless the Config leaves division out.
func (g *Generator) Expr(src *Source, names []ast.Name) ast.Expr {
	return while.Expr(g.limits, (*kit.Source)(src), names, ast.IntType)
}

// Condition is like Expr, but returns a truth value.
func (g *Generator) Condition(src *Source, names []ast.Name) ast.Expr {
	return while.Expr(g.limits, (*kit.Source)(src), names, ast.BoolType)
}

// State returns a starting state for the free variables of programs. Its values come from
// the programs' own constants and comparisons, from the edges of ranges, and from chance.
func (g *Generator) State(src *Source, programs ...*ast.Program) value.State {
	if !g.limits.Dialect.Lang.HasGlobals() {
		return value.State{}
	}
	bodies := make([]ast.Node, len(programs))
	for i, p := range programs {
		bodies[i] = p.Body
	}
	return kit.NewStates(g.limits, bodies...).Picker((*kit.Source)(src), 0).State()
}
