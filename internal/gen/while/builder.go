// Package while generates the programs of imp, impe, proc, ref and par.
// An Extension builds on its statements and expressions.
package while

import (
	"cmp"
	"math"
	"math/bits"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

type generator struct{ *kit.Limits }

// New returns the generator of the While languages.
func New(l *kit.Limits) kit.Family { return generator{l} }

func (g generator) Random(src *kit.Source) (ast.Node, value.State) {
	b := begin(g.Limits, src)
	defer b.Release()
	return b.wholeCase()
}

// Expr returns an expression of type t over names. It is a literal if the limits leave too little to make anything of.
func Expr(l *kit.Limits, src *kit.Source, names []ast.Name, t ast.Type) ast.Expr {
	b := begin(l, src)
	defer b.Release()
	b.chooseMix(kit.DefaultSize)
	b.Vars = kit.NewVocabulary(names)
	b.Visible = kit.Below(len(b.Vars))
	b.defined = b.Visible
	clear(b.guess[:len(b.Vars)])
	if t == ast.BoolType {
		return cmp.Or[ast.Expr](b.ValidExpr(func() ast.Expr { return b.Boolean(b.guardSize()) }), &ast.Bool{})
	}
	return cmp.Or[ast.Expr](b.ValidExpr(func() ast.Expr { return b.Integer(b.ExprSize()) }), ast.Int(0))
}

// Builder makes one case at a time.
//
// Its methods take the number of nodes to aim at. They work in the order of
// the program's text, so what is known of the variables flows forwards.
type Builder struct {
	kit.Builder
	caseState

	pending []ast.Stmt                  // the statements of the sequences that are still open
	start   [kit.MaxVariables]value.Int // the starting state
	guess   [kit.MaxVariables]value.Int // what each variable is likely to hold

	integerTerms, booleanTerms recentTerms
}

// caseState is the part of a builder that is cleared for each case.
type caseState struct {
	addsStatements bool // the language has exceptions, threads or references
	hasRefs        bool
	extension      Extension // or nil
	MaxWork        int       // bounds Work
	Vars           kit.Vocabulary
	mix
	scope
	surroundings
	footprint // of the program so far, or of the procedure under construction

	given          kit.Set // variables that the starting state may list
	defined        kit.Set // variables that can be read without error
	unmodified     kit.Set // variables that still hold their starting value
	Unread         kit.Set // variables whose last value nothing has read
	mentioned      kit.Set // variables that procedures use
	focus          kit.Set // variables that an idiom is about
	zeroIterations bool    // the next loop is to run no times
	triesLeft      int     // the tries at statements that are left
	lastUsed       int
	throws         int
	Effects        int // increments and calls, which a remembered term does not have
	threads        threads

	procs    [maxProcedures]*procedure // those that may be called, by the index of their names
	declared kit.Set
	called   kit.Set
}

// surroundings describes what encloses the code under construction.
type surroundings struct {
	Locked     kit.Set // counters, which only their own loops may write to
	Iterations int     // about how often the code will run
	handlers   kit.Set // the exceptions that something will catch
	procDepth  int
	aliased    bool // two names may stand for one variable
}

var builders = sync.Pool{New: func() any { return new(Builder) }}

func begin(l *kit.Limits, src *kit.Source) *Builder {
	b := builders.Get().(*Builder)
	b.Begin(l, src)
	b.caseState = caseState{MaxWork: math.MaxInt, surroundings: surroundings{Iterations: 1}}
	lang := l.Dialect.Lang
	b.hasRefs = feature.ConstantNames.In(lang)
	b.addsStatements = b.hasRefs || lang.Has(ast.TryStmt) || lang.Has(ast.ParStmt)
	b.forget()
	return b
}

// Release ends the use of b.
func (b *Builder) Release() { builders.Put(b) }

func (b *Builder) wholeCase() (ast.Node, value.State) {
	size, variables := b.dimensions()
	b.triesLeft = kit.Attempts * size
	b.chooseMix(size)
	if b.hasRefs {
		b.ChooseNames(awkwardNames, variables+3)
		clear(b.guess[:len(b.Vars)])
	} else {
		b.ChooseNames(awkwardNames, variables+kit.If(b.Can(ast.ProcsStmt) || b.Dialect.Unset == ast.UnsetIsError, 1))
		b.chooseStart()
	}
	body := b.block(size)
	if !b.manyVariables {
		b.given &= b.reads | b.writes | b.mentioned
	}
	if b.given == 0 {
		return body, value.State{}
	}
	return body, b.startingState()
}

// startingState sorts the variables by insertion, which for so few is quicker than the sort in NewState.
func (b *Builder) startingState() value.State {
	bindings, n := b.Bindings(b.given.Len()), 0
	for v := range b.given.All() {
		name, i := b.Vars[v].Name, n
		for ; i > 0 && name < bindings[i-1].Name; i-- {
			bindings[i] = bindings[i-1]
		}
		bindings[i].Name, bindings[i].Value = name, value.Of(b.start[v])
		n++
	}
	return value.NewState(bindings...)
}

// dimensions returns the size of the program and the number of its variables.
func (b *Builder) dimensions() (size, variables int) {
	// Declarations and calls overshoot by about a node.
	most := b.Size*7/4 - kit.If(b.Can(ast.ProcsStmt), 1) - kit.If(b.hasRefs, 1)
	size = b.Between(max(b.Size/4, 2), most)
	if b.OneIn(64) {
		size *= 3
		if b.manyVariables = b.OneIn(2); b.manyVariables {
			return size, b.Between(9, kit.MaxVariables)
		}
	}
	return size, b.Between(2, 3) + b.Intn(max(bits.Len(uint(size))*2-7, 0)) + min(size/40, 40)
}

// chooseStart gives the variables their starting values.
func (b *Builder) chooseStart() {
	b.Visible = kit.Below(len(b.Vars))
	// Now and then the variables start far from the program's own constants: at the edges, or at least away from 0.
	far := b.Weighted(60, 25, 6+kit.If(b.Dialect.Width != 0, 12))
	omitted := 2 + kit.If(b.Dialect.Unset == ast.UnsetIsError, 2) // of 16
	for v := range b.Vars {
		roll := b.Intn(16)
		b.given.Put(v, roll >= omitted)
		switch {
		case roll < omitted:
			b.start[v] = value.Int{}
		case roll == omitted && v > 0:
			b.start[v] = b.start[v-1]
		case roll >= 6 && far == 1:
			b.start[v] = kit.Int(b.Between(-99, 99))
		case roll >= 6 && far == 2:
			b.start[v] = kit.Pick(b.Source, b.Extremes...)
		default:
			b.start[v] = b.Draw()
		}
		b.start[v] = b.Admissible(b.start[v])
		b.guess[v] = b.start[v]
	}
	b.defined = b.Visible
	if b.Dialect.Unset == ast.UnsetIsError {
		b.defined = b.given
	}
	b.unmodified = b.defined
}
