package machine

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// These are the rules of script for values and functions. Those for its
// assignments are in assignment.go, and those for its jumps in jump.go.

// startScript is start for the terms that only script has.
func (m *machine) startScript(c *code) rule {
	switch c.form {
	case lambdaForm: // [lambda] η ⊢ fun (x) { s } ▷ K  →  η ⊢ ⟨x, s, η⟩ ▷ K
		m.value = prim.Func(&closure{code: c, env: m.env})
		return lambda
	case funcsForm:
		return m.functions(c)
	case variablePlaceForm:
		return m.variablePlace(c)
	case modifyForm: // [modify-target] t op= e ▷ K  →  &t ▷ (_ op= e, K),  and likewise for t++
		return m.descend(modifyTarget, modifyHole, c)
	case breakForm: // [break] break ▶ K  →  break ↑ K
		return m.jump(breakOut, breaking)
	case continueForm: // [continue] continue ▶ K  →  continue ↑ K
		return m.jump(continueOut, continuing)
	case catchForm: // [try] try s catch (x) h ▶ K  →  s ▶ (catch(x, h), K)
		return m.descend(try, catchMark, c)
	case finallyForm: // [finally] try s finally f ▶ K  →  s ▶ (finally(f), K)
		return m.descend(finally, finallyMark, c)
	}
	return m.items(c, 0)
}

// plugScript is plug for the frames that only script has.
func (m *machine) plugScript(f frame) rule {
	switch c := f.code; f.kind {
	case itemHole:
		m.pending = append(m.pending, binding{value: m.value})
		return m.items(c, int(f.index)+1)
	case modifyHole:
		return m.readTarget(c)
	case modifyValueHole:
		return m.modify(c)
	case eachTargetHole:
		return m.storeItem(c, int(f.index))
	}
	return m.plugControl(f)
}

// items turns to the ith operand of a term F whose operands all run before it
// does, from the left. If there is none left, it applies the rule for F.
//
//	[operand] c₁ ▷ (F(_, e₂), K)  →  e₂ ▷ (F(c₁, _), K),  and  F(e₁, e₂) ▷ K  →  e₁ ▷ (F(_, e₂), K)
func (m *machine) items(c *code, i int) rule {
	if i < len(c.parts) {
		m.frames = append(m.frames, frame{itemHole, int32(i), c})
		m.focus(c.parts[i])
		return operand
	}
	operands := m.takeArguments(c)
	switch n := c.source.(type) {
	case *ast.Invoke:
		return m.invoke(c, operands[0].value, operands[1:])
	case *ast.Tuple: // [tuple] c₂ ▷ ((c₁, _), K)  →  (c₁, c₂) ▷ K
		m.value = prim.Tuple(valuesOf(operands))
		return tuple
	case *ast.ArrayLiteral: // [array] H ⊢ c₂ ▷ ([c₁, _], K)  →  H[a ↦ [c₁, c₂]] ⊢ a ▷ K    for a new a
		m.value = m.NewArray(valuesOf(operands))
		return array
	case *ast.RecordLiteral: // [record] H ⊢ c ▷ ({f: _}, K)  →  H[a ↦ {f: c}] ⊢ a ▷ K    for a new a
		m.value = m.NewRecord(n.Fields, valuesOf(operands))
		return record
	case *ast.Length: // [length] a ▷ (len(_), K)  →  length(a) ▷ K
		v, stop := m.Length(m.value)
		return m.result(length, v, stop)
	case *ast.Print: // [print] n ▷ (print _, K)  →  () ▶ K    with n added to the output
		return m.result(printValue, prim.Unit, m.Print(m.value))
	case *ast.DeclareEach:
		return m.declareEach(c, n.Names)
	case *ast.AssignEach:
		return m.assignEach(c, n, operands)
	case *ast.For:
		return m.startFor(c)
	case *ast.Switch:
		return m.selectCase(c, n)
	}
	// [throw-value] n ▷ (throw _, K)  →  throw n ↑ K
	return m.raise(throwValue, prim.Thrown(m.value))
}

func valuesOf(operands []binding) []prim.Value {
	values := make([]prim.Value, len(operands))
	for i, b := range operands {
		values[i] = b.value
	}
	return values
}

// newVariable extends η with a variable that holds v.
func (m *machine) newVariable(name ast.Name, v prim.Value) {
	m.env.bind(name, binding{cell: m.NewCell(name, v)})
}

// [functions] η ⊢ fun f(x) { s' } s ▶ K  →  η' ⊢ s ▶ K   where η' = η[f ↦ ⟨x, s', η'⟩]
func (m *machine) functions(c *code) rule {
	m.suspend(c)
	group := make([]closure, len(c.parts))
	for i, def := range c.source.(*ast.Funcs).Defs {
		m.env.bind(def.Name, binding{value: prim.Func(&group[i])})
	}
	for i, function := range c.parts {
		group[i].code, group[i].env = function, m.env
	}
	m.focus(c.first)
	return functions
}

// [invoke] S ; η ⊢ c ▷ (⟨x, s, η'⟩(_), K)  →  S, ⟨η, K⟩ ; η'[x ↦ c] ⊢ s ▶ ·
// The pair ⟨η, K⟩ is marked as a caller's, which is where a return stops.
func (m *machine) invoke(c *code, fn prim.Value, args []binding) rule {
	f, ok := fn.Function()
	if !ok {
		return m.raise(wrong, prim.TypeError)
	}
	callee := f.(*closure)
	params := callee.code.source.(*ast.Lambda).Params
	if len(params) != len(args) {
		return m.raise(wrong, prim.TypeError)
	}
	if stop := m.spend(); stop != nil {
		return m.raise(invoke, stop)
	}
	m.alwaysSuspend(c)
	m.env = callee.env
	for i, param := range params {
		m.newVariable(param.Name, args[i].value)
	}
	m.focus(callee.code.first)
	return invoke
}

// isCaller reports whether f is where a call of script suspended its caller.
func (f frame) isCaller() bool { return f.kind == suspension && f.code.form == invokeForm }

// [decl-each] η ⊢ (c₁, c₂) ▷ (var x₁, x₂ = _; s, K)  →  η[x₁ ↦ c₁, x₂ ↦ c₂] ⊢ s ▶ K
func (m *machine) declareEach(c *code, names []ast.Name) rule {
	values, ok := m.value.Items(len(names))
	if !ok {
		return m.raise(wrong, prim.TypeError)
	}
	m.suspend(c)
	for i, v := range values {
		m.newVariable(names[i], v)
	}
	m.focus(c.first)
	return declareEach
}
