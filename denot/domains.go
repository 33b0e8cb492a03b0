package denot

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// The semantic domains. Every meaning also takes a store to a store. No store is
// ever used again once it has a successor, so there is one, changed in place.
type (
	// expression is the meaning of an expression.
	expression func(environment) (prim.Value, *prim.Stop)
	// condition is the meaning of an expression that stands as a guard.
	condition func(environment) (bool, *prim.Stop)
	// command is the meaning of a statement.
	command func(environment) *prim.Stop
	// declaration is the meaning of a declaration: it gives the environment of its scope.
	declaration func(environment) (environment, *prim.Stop)
)

// Results that are neither values nor errors. They pass every handler.
var (
	undefined  = prim.Signal("⊥")
	returning  = prim.Signal("return") // with model.returned
	breaking   = prim.Signal("break")
	continuing = prim.Signal("continue")
	tailCall   = prim.Signal("tail call") // with model.pending
)

// environment says what names denote. A variable that it lacks is a global.
type environment struct {
	names      *prim.Env[denotable]
	procedures *prim.Env[procedure]
}

func (env environment) with(name ast.Name, d denotable) environment {
	env.names = env.names.Bind(name, d)
	return env
}

// denotable is what a name can denote: the field that is not nil, or else the constant.
type denotable struct {
	location  *prim.Cell
	thunk     func() (prim.Value, *prim.Stop)
	exception *prim.Stop
	constant  prim.Value
}

// model builds the meanings of one program's phrases, and holds the store that they work on.
type model struct {
	ast.Dialect
	standIn standIn
	// nesting counts the phrases around the one being given a meaning, up to its function.
	nesting int

	main     *prim.Run
	run      *prim.Run // main, except while a trace tries an approximant
	chains   *chains
	depth    int
	returned prim.Value
	pending  pendingCall
	sweeper  prim.Sweeper[denotable]
}

// maxDepth bounds the Go stack, in meanings being applied. A simple recursive call takes about seven.
const maxDepth = 1_400_000

// callFrames is what a call adds to the depth, besides the phrases around it.
const callFrames = 3

// descend takes the fuel and the stack for a call. If it gives no stop, the caller gives the stack back.
func (m *model) descend(frames int) *prim.Stop {
	if stop := m.run.Spend(); stop != nil {
		return stop
	}
	if m.depth+frames > maxDepth {
		return prim.TooDeep
	}
	m.depth += frames
	return nil
}

// detached builds a meaning that is applied from elsewhere: a body, or a thunk.
func detached[M any](m *model, build func() M) M {
	outer := m.nesting
	m.nesting = 0
	meaning := build()
	m.nesting = outer
	return meaning
}

func (m *model) write(location *prim.Cell, v prim.Value) {
	if m.run != m.main {
		_ = m.run.Store(prim.Variable(location), v) // which can be undone, and cannot fail
		return
	}
	m.run.Write(location, v)
}

func unexpected(n ast.Node) string { return fmt.Sprintf("denot: no equation for %T", n) }
