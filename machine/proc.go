package machine

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
)

// [decl-value] var x = e; s ▶ K  →  e ▷ (var x = _; s, K)
func (m *machine) startDeclare(c *code) rule {
	if c.first != nil {
		return m.descend(declareValue, declareHole, c)
	}
	m.value = prim.Value{}
	return m.declare(c)
}

// [decl]   η ⊢ c ▷ (var x = _; s, K)  →  η[x ↦ c] ⊢ s ▶ K
// [define] η ⊢ c ▷ (let x = _; s, K)  →  η[x ↦ c] ⊢ s ▶ K    where x is a constant
// Where x can hide another variable, η is suspended until s ends.
func (m *machine) declare(c *code) rule {
	m.focus(c.second)
	if c.slot != noSlot {
		m.slots.current[c.slot] = *m.NewCell(c.name, m.value)
		return declare
	}
	cell := m.NewCell(c.name, m.value)
	if c.topLevel {
		m.Expose(cell)
	}
	m.suspend(c)
	if feature.ConstantNames.In(m.Dialect.Lang) {
		m.env.bind(c.name, binding{value: m.value})
		return define
	}
	m.env.bind(c.name, binding{cell: cell})
	return declare
}

// [procs] η ⊢ proc f(x) { s' }; s ▶ K  →  η' ⊢ s ▶ K   where η' = η[f ↦ ⟨x, s', η'⟩]
func (m *machine) procedures(c *code) rule {
	m.suspend(c)
	group := make([]declaration, len(c.parts))
	for i, p := range c.parts {
		m.env.declared = m.env.declared.Bind(p.name, &group[i])
	}
	for i, p := range c.parts {
		group[i].procedure = closure{code: p, env: m.env}
	}
	m.focus(c.first)
	return procedures
}

// arguments turns to the next argument, from the ith on, that has to be
// evaluated. If there is none, it makes the call.
func (m *machine) arguments(c *code, i int) rule {
	if c.first != nil {
		return m.argumentsOfC0(c, i)
	}
	callee, found := m.env.declared.Lookup(c.name)
	if !found {
		return m.raise(wrong, prim.Unbound(c.name))
	}
	params := callee.procedure.code.source.(*ast.Proc).Params
	if len(params) != len(c.parts) {
		return m.raise(wrong, prim.TypeError)
	}
	for ; i < len(params); i++ {
		arg := c.parts[i]
		switch m.passing(params[m.position(c, i)], arg) {
		case wrong:
			return m.raise(wrong, prim.TypeError)
		case passThunk:
			m.pending = append(m.pending, m.delay(arg))
		case passAlias:
			switch cell, b := m.lookup(arg); {
			case cell != nil:
				m.pending = append(m.pending, binding{cell: cell})
			case b != nil:
				m.pending = append(m.pending, *b)
			default:
				return m.raise(wrong, prim.Unbound(arg.name))
			}
		default:
			return m.argument(c, i)
		}
	}
	return m.call(c, &callee.procedure, params)
}

func (m *machine) argument(c *code, i int) rule {
	m.frames = append(m.frames, frame{argumentHole, int32(i), c})
	m.focus(c.parts[i])
	return argument
}

// position returns the place in the source of the argument that runs ith, and the other way round.
func (m *machine) position(c *code, i int) int {
	if m.Dialect.Order == ast.RightFirst {
		return len(c.parts) - 1 - i
	}
	return i
}

// passing returns the rule by which an argument reaches its parameter. These
// rules are part of the step that makes the call, and fire with it.
//
//	[pass-value] x ↦ a new variable that holds c
//	[pass-const] x ↦ c
//	[pass-alias] x ↦ η(y)      for the argument y, by reference or by name
//	[pass-thunk] x ↦ ⟨e, η⟩    for any other argument e, by name
func (m *machine) passing(param ast.Param, arg *code) rule {
	switch passing, isVar := m.Dialect.Passing(param), arg.form == varForm; {
	case passing == ast.ByValue:
		return passValue
	case passing == ast.ByName && !isVar:
		return passThunk
	case passing == ast.ByReference && !isVar:
		return wrong
	case passing == ast.ByConst, passing == ast.ByReference && feature.ConstantNames.In(m.Dialect.Lang):
		return passConstant
	}
	return passAlias
}

// takeArguments pops the arguments of a call, in the order that they ran.
func (m *machine) takeArguments(c *code) []binding {
	rest := len(m.pending) - len(c.parts)
	args := m.pending[rest:]
	m.pending = m.pending[:rest]
	return args
}

// [call] S ; η ⊢ c₂ ▷ (f(c₁, _), K)  →  S, ⟨η, K⟩ ; η'[x₁ ↦ c₁, x₂ ↦ c₂] ⊢ s ▶ ·
// where η' is f's own environment, or η under dynamic scope.
func (m *machine) call(c *code, callee *closure, params []ast.Param) rule {
	if stop := m.spend(); stop != nil {
		return m.raise(call, stop)
	}
	m.suspend(c)
	m.enter(callee)
	args := m.takeArguments(c)
	for place, param := range params {
		i := m.position(c, place)
		b, r := args[i], m.passing(param, c.parts[i])
		m.Fired.Add(uint8(r))
		switch {
		case r == passValue && feature.ConstantNames.In(m.Dialect.Lang):
			b.value, _ = m.Unary(ast.NewRef, b.value)
		case r == passValue:
			b = binding{cell: m.NewCell(param.Name, b.value)}
		}
		m.env.bind(param.Name, b)
	}
	m.focus(callee.code.first)
	return call
}
