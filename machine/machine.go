// Package machine is an abstract machine of continuations and stack frames,
// after Pfenning's lecture notes on the dynamic semantics of C0. Its states are
//
//	S ; η ⊢ e ▷ K    evaluate e and pass its value to the continuation K
//	S ; η ⊢ s ▶ K    execute s and go on with K
//	S ; η ⊢ r ↑ K    unwind K in search of a handler for the exception or the jump r
//
// where η is the environment and S the stack of suspended pairs ⟨η, K⟩.
// A language that allocates has a heap too, and its states start "H ;".
// Nothing is suspended when K is empty, so tail calls take no space outside C0 and script.
//
// Programs must pass syntax.Check, as those from syntax.Parse and gen do.
package machine

import (
	"cmp"
	"errors"
	"math"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// Supports returns an error for par, which needs more than one continuation.
func Supports(d ast.Dialect) error {
	if feature.Interleaving.In(d.Lang) {
		return errors.New("the machine has one continuation, so it cannot interleave the sides of a par")
	}
	return nil
}

// Run steps the machine from a starting state to a final one. If the options
// ask for a trace, each of its Steps has "S ; η" as its State and the rest as
// its Term. The outcome in a dialect that Supports refuses is unknown.
func Run(p *ast.Program, start value.State, o eval.Options) value.Outcome {
	m := machines.Get().(*machine)
	defer m.release()
	m.Start(p, start, o)
	if Supports(p.Dialect) != nil {
		return m.Finish(prim.Limit("the machine's languages"))
	}
	m.nextCheck = deepFrames
	m.focus(m.loader.load(p, &m.Run))
	if o.Trace != nil {
		m.runTraced()
	}
	m.shortcuts = o.Trace == nil && o.Fired == nil
	m.run(math.MaxInt)
	return m.FinishWith(m.value, m.stop)
}

// machine is a state. Its focus is control if that is not nil, else stop if that is not nil, else value.
type machine struct {
	prim.Run
	control   *code
	stop      *prim.Stop
	value     prim.Value
	halted    bool
	shortcuts bool // see shortcut

	env env
	stack
	slots   slots
	sweeper prim.Sweeper[binding]
	loader  loader
}

var machines = sync.Pool{New: func() any { return new(machine) }}

// release empties m, and keeps its storage for another run unless this one was long or deep.
func (m *machine) release() {
	const maxPooledFrames = 1024
	if !m.Reusable() || cap(m.frames) > maxPooledFrames {
		return
	}
	m.control, m.stop, m.value, m.halted, m.shortcuts = nil, nil, prim.Value{}, false, false
	m.env, m.sweeper = env{}, prim.Sweeper[binding]{}
	m.emptyStack()
	m.slots.empty()
	m.loader.codes.Reset()
	machines.Put(m)
}

// run makes so many transitions, or fewer if the machine halts, and returns the rule of the last.
func (m *machine) run(steps int) (r rule) {
	for ; steps > 0 && !m.halted; steps-- {
		if m.shortcuts && m.control != nil && m.control.pure {
			m.shortcut(m.control)
		}
		switch c := m.control; {
		case c != nil:
			m.control = nil
			r = m.start(c)
		case len(m.frames) == 0: // [halt] · ; η ⊢ c ▷ ·  →  value(c),  and  r ↑ ·  →  exception(r)
			r, m.halted, m.stop = halt, true, cmp.Or(m.leftOver(), m.stop)
		case m.stop != nil:
			r = m.unwind(m.popFrame())
		default:
			r = m.plug(m.popFrame())
		}
		m.Fired.Add(uint8(r))
	}
	return r
}

// start takes apart the term in focus.
func (m *machine) start(c *code) rule {
	switch c.form {
	case varForm:
		return m.variable(c)
	case unaryForm: // [unary-operand] op e ▷ K  →  e ▷ (op _, K)
		return m.descend(unaryOperand, unaryHole, c)
	case binaryForm: // [binary-first] e₁ op e₂ ▷ K  →  e₁ ▷ (_ op e₂, K)
		return m.descend(binaryFirst, firstHole, c)
	case logicForm: // [logic-left] e₁ and e₂ ▷ K  →  e₁ ▷ (_ and e₂, K)
		return m.descend(logicLeft, logicHole, c)
	case ifForm: // [if-test] if e then s₁ else s₂ ▶ K  →  e ▷ (if _ then s₁ else s₂, K)
		return m.descend(ifTest, ifHole, c)

	case skipForm: // [nop] skip ▶ K  →  () ▶ K
		return nop
	case seqForm: // [seq] s₁; s₂ ▶ K  →  s₁ ▶ (s₂, K)
		return m.descend(seq, seqRest, c)
	case assignForm: // [assign-value] x := e ▶ K  →  e ▷ (x := _, K)
		return m.descend(assignValue, assignHole, c)
	case discardForm: // [discard-value] e; ▶ K  →  e ▷ (discard(_), K)
		return m.descend(discardValue, discardHole, c)
	case whileForm: // [while-test] while e do s ▶ K  →  e ▷ (while _ do s, K)
		m.loops = append(m.loops, prim.Loop{})
		return m.descend(whileTest, whileHole, c)

	case throwForm: // [throw] throw r ▶ K  →  r ↑ K
		return m.raise(throw, prim.Exception(c.name))
	case tryForm: // [try] try s catch r then h ▶ K  →  s ▶ (try _ catch r then h, K)
		return m.descend(try, tryMark, c)
	case assertForm: // [assert-test] assert(e) ▶ K  →  e ▷ (assert(_), K)
		return m.descend(assertTest, assertHole, c)

	case declareForm:
		return m.startDeclare(c)
	case procsForm:
		return m.procedures(c)
	case callForm:
		return m.arguments(c, 0)
	case returnForm:
		return m.startReturn(c)

	case storeForm, incrementForm: // [target] x := e ▶ K  →  x ▷ (_ := e, K),  and likewise for x++
		return m.descend(target, targetHole, c)

	case allocForm, allocArrayForm, loadForm, pointeeForm, indexForm, fieldForm, updateForm:
		return m.startHeap(c)

	case operandsForm, invokeForm, lambdaForm, funcsForm, variablePlaceForm, modifyForm, breakForm, continueForm, catchForm, finallyForm:
		return m.startScript(c)
	}
	return m.startML(c)
}

// plug passes the value in focus, or the end of a statement, to the frame f.
func (m *machine) plug(f frame) rule {
	switch c := f.code; f.kind {
	case unaryHole: // [unary] c ▷ (op _, K)  →  op c ▷ K
		v, stop := m.Unary(c.op, m.value)
		return m.result(unary, v, stop)
	case firstHole: // [binary-second] c₁ ▷ (_ op e₂, K)  →  e₂ ▷ (c₁ op _, K)
		m.operands = append(m.operands, m.value)
		return m.advance(binarySecond, secondHole, c)
	case secondHole:
		return m.binary(c)
	case logicHole:
		return m.shortCircuit(c)
	case truthHole:
		return m.truth()
	case ifHole:
		return m.branch(c)

	case seqRest: // [seq-next] () ▶ (s, K)  →  s ▶ K
		m.focus(c.second)
		return seqNext
	case assignHole:
		return m.assign(c)
	case discardHole: // [discard] c ▷ (discard(_), K)  →  () ▶ K
		return discard
	case whileHole:
		return m.loop(c)
	case whileRest: // [while-again] () ▶ (while e do s, K)  →  e ▷ (while _ do s, K)
		return m.descend(whileAgain, whileHole, c)

	case tryMark, handleMark, catchMark: // [try-normal] c ▷ (try _ …, K)  →  c ▷ K
		return tryNormal
	case assertHole:
		return m.assert()

	case declareHole:
		return m.declare(c)
	case argumentHole: // [argument] c₁ ▷ (f(_, e₂), K)  →  e₂ ▷ (f(c₁, _), K)
		m.pending = append(m.pending, binding{value: m.value})
		return m.arguments(c, int(f.index)+1)
	case returnHole:
		return m.leave(returnValue)
	case suspension: // [resume] S, ⟨η, K⟩ ; η' ⊢ c ▷ ·  →  S ; η ⊢ c ▷ K
		if m.resume(); f.isCaller() {
			m.value = prim.Unit
		}
		return resume

	case targetHole:
		return m.target(c)
	case storeHole:
		return m.store(c)

	case lengthHole, loadHole, pointeeHole, indexFirstHole, indexSecondHole, fieldHole, updateFirstHole, updateSecondHole:
		return m.plugHeap(f)

	case itemHole, modifyHole, modifyValueHole, eachTargetHole, forRest, stepRest, caseMark, finallyMark, interruption:
		return m.plugScript(f)
	}
	return m.plugML(f)
}

// focus turns to a term. A literal is a value already.
func (m *machine) focus(c *code) {
	if c.form == literalForm {
		m.value = c.value
	} else {
		m.control = c
	}
}

// descend applies a rule that turns to the first part of c, and leaves the rest of it as a frame.
func (m *machine) descend(r rule, kind frameKind, c *code) rule {
	m.push(kind, c)
	m.focus(c.first)
	return r
}

// advance is descend for the second part.
func (m *machine) advance(r rule, kind frameKind, c *code) rule {
	m.push(kind, c)
	m.focus(c.second)
	return r
}

// raise applies a rule that puts a stop in focus. One that no handler can catch ends the run at once.
//
//	[wrong] any state  →  exception(type) or exception(undef(x))    if no other rule takes its value, or x is not bound
func (m *machine) raise(r rule, stop *prim.Stop) rule {
	m.stop, m.halted = stop, !stop.Catchable()
	return r
}
