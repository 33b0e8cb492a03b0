package machine

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// env is η, but for the globals and the variables of C0.
type env struct {
	vars     *prim.Env[binding]
	declared *prim.Env[*declaration]
}

// binding is a variable's cell, an argument passed by name, or else a value.
type binding struct {
	cell  *prim.Cell
	thunk *closure
	value prim.Value
}

// closure is code with its environment: a function, a procedure or a thunk.
type closure struct {
	prim.Closure
	code *code
	env  env
}

// declaration is a procedure, or an exception of ml.
type declaration struct {
	procedure closure
	exception *prim.Stop
}

func (e *env) bind(name ast.Name, b binding) { e.vars = e.vars.Bind(name, b) }

// lookup returns η(x) for the name in c: its cell if it has one, else its
// binding. Both are nil if the name is unbound.
func (m *machine) lookup(c *code) (*prim.Cell, *binding) {
	if c.slot != noSlot {
		return &m.slots.current[c.slot], nil
	}
	if m.env.vars != nil {
		if b := m.env.vars.Find(c.name); b != nil {
			return b.cell, b
		}
	}
	return c.global, nil
}

// enter makes η the environment that the body of a callee starts from.
func (m *machine) enter(callee *closure) {
	if m.Dialect.Scope == ast.Static {
		m.env = callee.env
	} else {
		m.env.vars = m.sweeper.Sweep(m.env.vars)
	}
}

// slots holds the variables of C0. Nothing outlives its call there, so cells
// are cut from chunks, which never move, and are used again after the return.
type slots struct {
	current []prim.Cell
	mark    slotMark
	chunks  [][]prim.Cell
}

// slotMark is where current lies in the chunks.
type slotMark struct{ chunk, from, to int32 }

// empty keeps the first chunk, which is enough for most runs.
func (s *slots) empty() {
	s.current, s.mark = nil, slotMark{}
	if len(s.chunks) > 0 {
		clear(s.chunks[0])
		clear(s.chunks[1:])
		s.chunks = s.chunks[:1]
	}
}

// claim makes current n cells that no suspended call uses.
func (s *slots) claim(n int32) {
	next := slotMark{s.mark.chunk, s.mark.to, s.mark.to + n}
	for {
		if int(next.chunk) == len(s.chunks) {
			s.chunks = append(s.chunks, make([]prim.Cell, max(n, 16<<min(next.chunk, 10))))
		}
		if int(next.to) <= len(s.chunks[next.chunk]) {
			s.release(next)
			return
		}
		next = slotMark{next.chunk + 1, 0, n}
	}
}

// release makes current what it was at a mark.
func (s *slots) release(mark slotMark) {
	if s.chunks != nil {
		s.mark, s.current = mark, s.chunks[mark.chunk][mark.from:mark.to]
	}
}
