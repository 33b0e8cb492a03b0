package machine

import (
	"fmt"

	"github.com/semprop/semprop/internal/prim"
)

// stack is S and K together: K is the frames above the topmost suspension.
// What only some frames hold is kept beside them, so that a frame stays small.
type stack struct {
	frames      []frame
	operands    []prim.Value
	pending     []binding // the arguments of calls that have more to evaluate
	loops       []prim.Loop
	suspended   []suspended
	interrupted []*prim.Stop // the exceptions and jumps that wait for a finally
	nextCheck   int
}

// frame is a term with a hole, or what is left of one to do.
type frame struct {
	kind  frameKind
	index int32 // of the argument in the hole, in the order of evaluation; or of a target, a case or an interruption
	code  *code
}

type frameKind uint8

const (
	unaryHole  frameKind = iota // op _
	firstHole                   // _ op e
	secondHole                  // c op _, with c in operands
	logicHole                   // _ and e
	truthHole                   // the right operand of and, or
	ifHole                      // if _ then … else …

	seqRest     // s
	assignHole  // x := _
	discardHole // _;
	whileHole   // while _ do s, with its iterations in loops
	whileRest   // while e do s, likewise

	tryMark    // try _ catch r then s
	handleMark // try _ with …
	assertHole // assert(_)

	declareHole  // var x = _; s
	argumentHole // f(c, _, e), with c in pending
	returnHole   // return _
	suspension   // the end of K, with the η of ⟨η, K'⟩ in suspended

	targetHole // _ := e, or _++
	storeHole  // r := _, with r and its content in operands

	lengthHole       // alloc_array(τ, _)
	loadHole         // load(_)
	pointeeHole      // &*_
	indexFirstHole   // &_[e]
	indexSecondHole  // &a[_], with a in operands
	fieldHole        // &_.f
	updateFirstHole  // update(_, e)
	updateSecondHole // update(ℓ, _), with ℓ in operands

	applyFirstHole  // _ e
	applySecondHole // v _, with v in operands
	letHole         // let x = _ in e
	matchHole       // match _ with …

	itemHole        // F(c, _, e), with c in pending
	modifyHole      // _ op= e
	modifyValueHole // ℓ = c op _, with ℓ and c in operands
	eachTargetHole  // _, t = (c, c), with the tuple in operands
	forRest         // for(e, t, s), with its iterations in loops
	stepRest        // step-done(e, t, s), likewise
	caseMark        // case(i)
	catchMark       // catch(x, h)
	finallyMark     // finally(f)
	interruption    // resume(r), with r in interrupted and the value of a return in operands
)

type suspended struct {
	env   env
	slots slotMark
}

func (s *stack) emptyStack() {
	s.frames, s.operands, s.pending = s.frames[:0], s.operands[:0], s.pending[:0]
	s.loops, s.suspended, s.interrupted = s.loops[:0], s.suspended[:0], s.interrupted[:0]
}

func (s *stack) push(kind frameKind, c *code) {
	s.frames = append(s.frames, frame{kind: kind, code: c})
}

func (s *stack) popFrame() frame {
	f := s.frames[len(s.frames)-1]
	s.frames = s.frames[:len(s.frames)-1]
	return f
}

// pop removes the last item of a stack, and lets go of what it refers to.
func pop[T any](items *[]T) T {
	var zero T
	last := len(*items) - 1
	item := (*items)[last]
	(*items)[last], *items = zero, (*items)[:last]
	return item
}

// holds reports whether the frame so many below the top is of a kind.
func (s *stack) holds(below int, kind frameKind) bool {
	return below < len(s.frames) && s.frames[len(s.frames)-1-below].kind == kind
}

// operandsOf returns how many of the operands belong to f.
func operandsOf(f frame) int {
	switch f.kind {
	case secondHole, applySecondHole, indexSecondHole, updateSecondHole, eachTargetHole, interruption:
		return 1
	case storeHole, modifyValueHole:
		return 2
	}
	return 0
}

// pendingOf returns how many of the pending arguments belong to f.
func pendingOf(f frame) int {
	if f.kind == argumentHole || f.kind == itemHole {
		return int(f.index)
	}
	return 0
}

// drop throws away what a popped frame held.
func (m *machine) drop(f frame) {
	switch f.kind {
	case whileHole, whileRest, forRest, stepRest:
		pop(&m.loops)
	case argumentHole, itemHole:
		m.pending = m.pending[:len(m.pending)-int(f.index)]
	case suspension:
		m.resume()
	case interruption:
		pop(&m.interrupted)
		pop(&m.operands)
	default:
		m.operands = m.operands[:len(m.operands)-operandsOf(f)]
	}
}

// suspend moves ⟨η, K⟩ to S before c changes η, unless K is empty and so has no use for η.
func (m *machine) suspend(c *code) {
	if len(m.frames) > 0 && !m.holds(0, suspension) {
		m.alwaysSuspend(c)
	}
}

func (m *machine) alwaysSuspend(c *code) {
	m.push(suspension, c)
	m.suspended = append(m.suspended, suspended{m.env, m.slots.mark})
}

func (m *machine) resume() {
	s := pop(&m.suspended)
	m.env = s.env
	m.slots.release(s.slots)
}

// leftOver returns the fault of a record that has outlived its frame, once K and S are empty.
// Such a record seldom changes a result, so this is where it shows.
func (m *machine) leftOver() *prim.Stop {
	if len(m.operands)+len(m.pending)+len(m.loops)+len(m.suspended)+len(m.slots.current) == 0 {
		return nil
	}
	return prim.Stuck(fmt.Sprintf("left on the stack: operands %d, arguments %d, loops %d, environments %d, variables %d",
		len(m.operands), len(m.pending), len(m.loops), len(m.suspended), len(m.slots.current)))
}

// The limits on S and K. Frames differ in how much they keep alive, so a deep stack also checks the heap.
const (
	maxFrames      = 10_000_000
	deepFrames     = 4 * prim.MinDepth
	framesPerCheck = 64
	maxLiveHeap    = 500 << 20
)

// spend pays for a call, and checks that there is room for it.
func (m *machine) spend() *prim.Stop {
	if stop := m.Spend(); stop != nil || len(m.frames) < m.nextCheck {
		return stop
	}
	m.nextCheck = len(m.frames) + framesPerCheck
	if len(m.frames) > maxFrames || prim.HeapExceeds(maxLiveHeap) {
		return prim.TooDeep
	}
	return nil
}
