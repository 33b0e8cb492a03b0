package machine

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// A long run of C0 spends most of its steps in expressions that change nothing. The steps
// from e ▷ K to c ▷ K then leave no mark, so a run that nobody watches takes them as one.
// To record which rules fire is to watch, so a check can compare the rules with the shortcuts.

// markPure notes whether c changes nothing and costs no fuel or work, given that of its parts.
func (l *loader) markPure(c *code) {
	if l.slotOf == nil || l.run.Dialect.Width == 0 {
		return
	}
	switch c.form {
	case literalForm:
		c.pure = true
	case varForm:
		c.pure = c.slot != noSlot
	case unaryForm, loadForm, pointeeForm, fieldForm:
		c.pure = c.first.pure
	case binaryForm, logicForm, indexForm:
		c.pure = c.first.pure && c.second.pure
	case ifForm:
		c.pure = c.first.pure && c.second.pure && c.third.pure
	}
}

// shortcut takes a pure expression to its value. If it meets an error, it
// turns shortcuts off, and leaves the rules to find that error and end the run.
func (m *machine) shortcut(c *code) {
	v, stop := m.valueOf(c)
	if stop != nil {
		m.shortcuts = false
		return
	}
	m.control, m.value = nil, v
}

func (m *machine) valueOf(c *code) (prim.Value, *prim.Stop) {
	if v, ok := m.atom(c); ok {
		return v, nil
	}
	var stop *prim.Stop
	first, ok := m.atom(c.first)
	if !ok {
		if first, stop = m.valueOf(c.first); stop != nil {
			return first, stop
		}
	}
	switch c.form {
	case unaryForm:
		return m.Unary(c.op, first)
	case loadForm:
		return m.Load(first)
	case pointeeForm:
		return m.Pointee(first)
	case fieldForm:
		return m.Field(first, c.name)
	case logicForm, ifForm:
		switch holds, stop := m.Truth(first); {
		case stop != nil, c.form == logicForm && holds == (c.op == ast.Or):
			return first, stop
		case c.form == ifForm && !holds:
			return m.valueOf(c.third)
		}
		return m.valueOf(c.second)
	}
	second, ok := m.atom(c.second)
	if !ok {
		if second, stop = m.valueOf(c.second); stop != nil {
			return second, stop
		}
	}
	left, right := m.inSourceOrder(first, second)
	if c.form == indexForm {
		return m.Element(left, right)
	}
	return m.Binary(c.op, left, right)
}

// atom returns the value of a literal or a variable. Most operands are those, and this saves them a call.
func (m *machine) atom(c *code) (prim.Value, bool) {
	if c.form == varForm {
		return m.slots.current[c.slot].Content()
	}
	return c.value, c.form == literalForm
}
