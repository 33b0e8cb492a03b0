package gen

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// builder makes the cases of imp, impe, proc, ref and par, one at a time.
//
// Its methods take the number of nodes to aim at. They work in the order of
// the program's text, so what is known of the variables flows forwards. The
// choice 0 is always a simple one, so that rapid and the fuzzer can shrink.
type builder struct {
	g       *Generator
	dialect ast.Dialect
	allowed ast.Constructs
	arena   arena
	draft

	pending []ast.Stmt              // the statements of the sequences that are still open
	start   [maxVariables]value.Int // the starting state
	guess   [maxVariables]value.Int // what each variable is likely to hold
	palette [4]value.Int            // the integers of a narrow case
	terms   [2]memory               // recent integer expressions and conditions
}

// draft is the part of a builder that is cleared for each case.
type draft struct {
	src  *Source
	vars vocabulary
	style
	scope
	setting
	footprint // of the program so far, or of the procedure under construction

	size      int
	spoiled   bool   // something was made that the Config rules out
	given     bitset // variables that the starting state may list
	defined   bitset // variables that can be read without error
	pristine  bitset // variables that still hold their starting value
	unread    bitset // variables whose last value nothing has read
	mentioned bitset // variables that procedures use
	focus     bitset // variables that an idiom is about
	dormant   bool   // the next loop is to run no times
	patience  int    // the tries at statements that are left
	lastUsed  int
	throws    int
	effects   int // increments
	threads   threads

	procs    [maxProcedures]*procedure // those that may be called, by the index of their names
	declared bitset
	called   bitset
}

// setting describes the surroundings of the code under construction.
type setting struct {
	locked    bitset // counters, which only their own loops may write to
	trips     int    // about how often the code will run
	risk      int    // the chance in a thousand that an expression is made to fail
	handlers  bitset // the exceptions that something will catch
	procDepth int
	aliased   bool // two names may stand for one variable
}

// attempts bounds the tries at making something within the Config's limits.
const attempts = 12

// builders serve all generators. A campaign has one for each of a hundred
// dialects, and so many arenas would not stay in the processor's cache.
var builders = sync.Pool{New: func() any { return new(builder) }}

func (g *Generator) builder(src *Source) *builder {
	b := builders.Get().(*builder)
	b.g, b.dialect, b.allowed = g, g.config.Dialect, g.allowed
	if b.arena.nodes += b.size + 1; b.arena.nodes > arenaNodes {
		b.arena = arena{}
	}
	b.draft = draft{src: src, setting: setting{trips: 1}}
	b.forget()
	return b
}

func (b *builder) wholeCase() Case {
	size, variables := b.dimensions()
	b.patience = attempts * size
	b.chooseStyle(size)
	if b.hasRefs() {
		b.chooseNames(variables + 3)
		clear(b.guess[:len(b.vars)])
	} else {
		b.chooseNames(variables + provided(b.can(ast.ProcsStmt) || b.dialect.Unset == ast.UnsetIsError, 1))
		b.chooseStart()
	}
	program := b.arena.programs.next()
	program.Dialect, program.Body = b.dialect, b.block(size)
	given := b.given
	if !b.crowded {
		given &= b.reads | b.writes | b.mentioned
	}
	return Case{Program: program, State: b.startingState(given)}
}

// dimensions returns the size of the program and the number of its variables.
func (b *builder) dimensions() (size, variables int) {
	mean := b.g.config.Size
	// Declarations and calls overshoot by about a node.
	most := mean*7/4 - provided(b.can(ast.ProcsStmt), 1) - provided(b.hasRefs(), 1)
	size = b.src.between(max(mean/4, 2), most)
	if b.src.oneIn(64) {
		size *= 3
		if b.crowded = b.src.oneIn(2); b.crowded {
			return size, b.src.between(9, maxVariables)
		}
	}
	return size, b.src.between(2, 3) + b.src.Intn(max(bits.Len(uint(size))*2-7, 0)) + min(size/40, 40)
}

// chooseStart gives the variables their starting values.
func (b *builder) chooseStart() {
	b.visible = firstFew(len(b.vars))
	// Now and then the variables start far from the program's own constants: at the edges, or at least away from 0.
	far := b.src.weighted(60, 25, 6+provided(b.dialect.Width != 0, 12))
	omitted := 2 + provided(b.dialect.Unset == ast.UnsetIsError, 2) // of 16
	for v := range b.vars {
		roll := b.src.Intn(16)
		b.given.put(v, roll >= omitted)
		switch {
		case roll < omitted:
			b.start[v] = value.Int{}
		case roll == omitted && v > 0:
			b.start[v] = b.start[v-1]
		case roll >= 6 && far == 1:
			b.start[v] = intOf(b.src.between(-99, 99))
		case roll >= 6 && far == 2:
			b.start[v] = Pick(b.src, b.g.numbers.extremes...)
		default:
			b.start[v] = b.draw()
		}
		b.start[v] = b.g.startable(b.start[v])
		b.guess[v] = b.start[v]
	}
	b.defined = b.visible
	if b.dialect.Unset == ast.UnsetIsError {
		b.defined = b.given
	}
	b.pristine = b.defined
}

// startable returns n, or a number like it that a starting state may hold.
func (g *Generator) startable(n value.Int) value.Int {
	if n = g.numbers.fit(n); !g.allowed.Has(ast.NegativeNumber) && n.Sign() < 0 {
		return plus(n, 1).Neg()
	}
	return n
}

func (b *builder) startingState(given bitset) value.State {
	if given == 0 {
		return value.State{}
	}
	order := make([]int, 0, maxVariables)
	for v := range given.all() {
		at := len(order)
		for at > 0 && b.vars[v].Name < b.vars[order[at-1]].Name {
			at--
		}
		order = slices.Insert(order, at, v)
	}
	bindings := b.arena.bindings.take(len(order))
	for i, v := range order {
		bindings[i] = value.Binding{Name: b.vars[v].Name, Value: value.Of(b.start[v])}
	}
	return value.NewState(bindings...)
}
