// Package script generates the programs of script.
//
// They end by construction. A loop has a counter that can only move towards its bound, and a recursive call
// lowers a parameter that nothing assigns. The type of any other function bounds the fuel that a call of it
// takes, and a function calls only what is cheaper than itself. Types also say how long an array is, and
// whether a function may throw. What a block has built or changed, it prints before it ends.
package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

type generator struct{ *kit.Limits }

// New returns the generator of script.
func New(l *kit.Limits) kit.Family { return generator{l} }

// builder makes one program.
type builder struct {
	kit.Builder
	mix
	context
	access

	names     kit.Vocabulary
	types     []*kind // those of this program's arrays, records and function values
	scope     []*variable
	out       []ast.Stmt // the block being written; a declaration gets its Body when that closes
	functions int        // how many have been named
	focus     *variable  // the one that the statement being written keeps coming back to
}

// context is where in the program the builder is. What changes it puts it back.
type context struct {
	function              *function
	nesting               int // of functions
	repeats               int // the most times that this place runs in one call of the function
	inLoop                bool
	canBreak, canContinue bool
	canThrow              bool // a handler is waiting, or the function's callers have one
	inTry                 bool
	constant              bool // expressions are to have no variables
	constantDepth         int  // how many operations on constants of a chosen value are around this place
	terse                 bool // statements are to be all control, with the least between
}

// mix is what one program overdoes: each field is a weight, or a percentage.
type mix struct {
	loops, branches, tries, switches, jumps, closures, objects, several, effects, constants, nests, truths, temporaries int

	shadowing int  // the percentage of declarations that hide another
	watching  int  // the percentage of changed variables that a block prints
	wide      bool // some literals pass 32 bits, so variables are not multiplied together
	unbounded bool // no care is taken to keep integers small
}

// swarmGroups are the constructs that a program leaves out together.
var swarmGroups = []ast.Constructs{
	kit.Constructs(ast.ThrowValueStmt, ast.CatchStmt), kit.Constructs(ast.FinallyStmt), kit.Constructs(ast.SwitchStmt),
	kit.Constructs(ast.ArrayLiteralExpr), kit.Constructs(ast.RecordLiteralExpr), kit.Constructs(ast.CondExpr),
	kit.Constructs(ast.InlineAssignExpr), kit.Constructs(ast.IncDecExpr), kit.Constructs(ast.ThenExpr),
	kit.Constructs(ast.TupleExpr, ast.AssignEachStmt, ast.DeclareEachStmt), kit.Constructs(ast.ContinueStmt),
}

func (g generator) Random(src *kit.Source) (ast.Node, value.State) {
	b := &builder{}
	b.Begin(g.Limits, src)
	target := max(src.Between(g.Size/2, g.Size*3/2), 1)
	b.chooseMix()
	b.chooseTypes()
	b.context = context{function: &function{}, repeats: 1}
	for failures := 0; b.Nodes < target-min(target*2/5, 25) && failures < kit.Attempts; {
		size := min(b.Between(40, 240), (target-b.Nodes)*2/3+1)
		if !b.attempt(func() { b.section(size) }) {
			failures++
		}
	}
	b.attempt(b.ending)
	return closed(b.out), value.State{}
}

func (b *builder) chooseMix() {
	b.LeaveOut(swarmGroups)
	b.ChooseOperators()
	b.ChooseNumbers()
	for _, weight := range []*int{&b.loops, &b.branches, &b.tries, &b.switches, &b.jumps, &b.closures, &b.objects, &b.several, &b.effects, &b.constants, &b.nests, &b.truths, &b.temporaries} {
		*weight = kit.Pick(b.Source, 1, 1, 2, 2, 2, 6)
	}
	b.shadowing, b.watching = kit.Pick(b.Source, 0, 5, 30), kit.Pick(b.Source, 100, 100, 80, 50)
	b.wide, b.unbounded = b.OneIn(5), b.Chance(2+kit.If(b.Dialect.Width != 0, 15))
	b.names = b.Variables(kit.PlainNames)
}

// section emits a part of the program that shares little with the others, so that one jump hides little.
// Most are the body of a function, since that is where optimisers work.
func (b *builder) section(size int) {
	const fuel = 300
	b.function.fuel = fuel
	before := b.Nodes
	switch b.Weighted(3, kit.If(size > 20 && b.canName(), 6), kit.If(size > 20 && b.Can(ast.LambdaExpr), 1)) {
	case 0:
		if len(b.scope) < 8 && b.OneIn(2) { // what it declares is global to the later sections
			b.fill(size)
		} else {
			b.emit(b.block(func() { b.fill(size) }))
		}
	case 1:
		b.emit(b.block(func() {
			f := b.define(b.signature(fuel/2), size*9/10)
			b.observe(b.read(f), f.kind)
			b.observeChanged(0)
		}))
	default:
		k := functionOf(nil, nil, fuel-1)
		b.emit(b.discard(b.invoke(b.lambda(k, size), k, 0)))
	}
	b.Require(b.Nodes > before)
}

// ending makes a few programs fail, once they have printed all else.
func (b *builder) ending() {
	b.function.fuel = 50
	switch b.Weighted(93, 4, 3) {
	case 1:
		b.canThrow = true
		b.emit(b.block(func() { b.statement(12); b.attempt(b.throw) }))
	case 2:
		b.Unguarded = 60
		b.emit(b.block(func() { b.fill(min(b.Size/4, 30)); b.attempt(b.failure) }))
	}
}

// failure emits a division by zero or an index out of range.
func (b *builder) failure() {
	if b.Wants(ast.ArrayLiteralExpr) && b.OneIn(2) {
		b.print(b.index(b.literal(arrayOf(integer, 2), 3), b.Fitting(kit.Pick(b.Source, 2, -1))))
	} else {
		b.print(b.Binary(b.Operator(b.Divisions), b.integer(3), b.Small(0)))
	}
}

// attempt emits what write does, unless that breaks a limit.
func (b *builder) attempt(write func()) bool {
	nodes, scope, out, rejected, around, function := b.Nodes, len(b.scope), len(b.out), b.Rejected, b.context, *b.function
	access, focus := b.access, b.focus
	b.Rejected, b.reads, b.writes = false, false, false
	write()
	ok := !b.Rejected
	if !ok {
		b.Nodes, b.scope, b.out, b.context = nodes, b.scope[:scope], b.out[:out], around
		*b.function = function
	}
	b.Rejected, b.access, b.focus = rejected, access, focus
	return ok
}
