package machine

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// [store-value] r ▷ (_ := e, K)  →  e ▷ (r := _, K)
// For +:= the frame keeps what r holds now, since e may change it.
func (m *machine) target(c *code) rule {
	cell, ok := m.value.Cell()
	if !ok {
		return m.raise(wrong, prim.TypeError)
	}
	content, _ := cell.Content()
	if c.form == incrementForm {
		return m.increment(c, cell, content)
	}
	m.operands = append(m.operands, m.value, content)
	return m.advance(storeValue, storeHole, c)
}

// [store]     c ▷ (r := _, K)   →  () ▶ K    with c in r
// [store-add] c ▷ (r +:= _, K)  →  () ▶ K    with c' + c in r, where the frame has kept c'
func (m *machine) store(c *code) rule {
	content := pop(&m.operands)
	cell, _ := pop(&m.operands).Cell()
	if !c.source.(*ast.Store).Add {
		m.Write(cell, m.value)
		return store
	}
	sum, stop := m.Binary(ast.Add, content, m.value)
	if stop == nil {
		m.Write(cell, sum)
	}
	return m.result(storeAdd, prim.Unit, stop)
}

// [post-increment] r ▷ (_++, K)  →  c ▷ K       with c + 1 in r, where r held c
// [pre-increment]  r ▷ (++_, K)  →  c + 1 ▷ K   likewise
func (m *machine) increment(c *code, cell *prim.Cell, content prim.Value) rule {
	next, stop := m.Binary(ast.Add, content, prim.Int(value.NewInt(1)))
	if stop == nil {
		m.Write(cell, next)
	}
	if c.source.(*ast.Increment).Prefix {
		return m.result(preIncrement, next, stop)
	}
	return m.result(postIncrement, content, stop)
}
