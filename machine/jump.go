package machine

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// A jump of script unwinds K a frame at a time, as an exception does, since a finally may be on its way.
var (
	breaking   = prim.Signal("break")
	continuing = prim.Signal("continue")
	returning  = prim.Signal("return") // with machine.value
)

func (m *machine) jump(r rule, signal *prim.Stop) rule {
	m.stop = signal
	return r
}

// plugControl is plug for the frames of for, switch and finally.
func (m *machine) plugControl(f frame) rule {
	switch c := f.code; f.kind {
	case forRest:
		return m.step(c)
	case stepRest: // [for-again] () ▶ (step-done(e, t, s), K)  →  e ▷ (for(_, t, s), K)
		return m.descend(forAgain, whileHole, c)
	case caseMark:
		return m.endCase(c, int(f.index))
	case finallyMark: // [finally-normal] () ▶ (finally(f), K)  →  f ▶ K
		m.focus(c.second)
		return finallyNormal
	}
	// [finally-resume] () ▶ (resume(r), K)  →  r ↑ K
	m.value = pop(&m.operands)
	return m.jump(finallyResume, pop(&m.interrupted))
}

// land takes up the jump or the exception in focus, if f is a frame of script that stops it.
func (m *machine) land(f frame) (r rule, landed bool) {
	isLoop := f.kind == whileRest || f.kind == forRest
	switch c, stop := f.code, m.stop; {
	case f.isCaller() && stop == returning: // [return-to] S, ⟨η', K'⟩ ; η ⊢ return c ↑ ·  →  S ; η' ⊢ c ▷ K'    if ⟨η', K'⟩ is a caller's
		m.resume()
		r = returnTo
	case isLoop && stop == breaking: // [break-loop] break ↑ (while e do s, K)  →  () ▶ K,  and likewise for a for
		pop(&m.loops)
		r = breakLoop
	case isLoop && stop == continuing: // [continue-loop] continue ↑ (while e do s, K)  →  () ▶ (while e do s, K),  likewise
		m.push(f.kind, c)
		r = continueLoop
	case f.kind == caseMark && stop == breaking: // [break-switch] break ↑ (case(i), K)  →  () ▶ K
		r = breakSwitch
	case f.kind == catchMark && stop.Catchable(): // [catch] η ⊢ throw n ↑ (catch(x, h), K)  →  η[x ↦ n] ⊢ h ▶ K
		m.suspend(c)
		m.newVariable(c.name, stop.Thrown())
		r = m.catch(c.second)
	case f.kind == finallyMark: // [finally-abrupt] r ↑ (finally(f), K)  →  f ▶ (resume(r), K)    for a throw or a jump r
		m.frames = append(m.frames, frame{interruption, int32(len(m.interrupted)), c})
		m.interrupted, m.operands = append(m.interrupted, stop), append(m.operands, m.value)
		m.focus(c.second)
		r = finallyAbrupt
	default:
		return r, false
	}
	m.stop = nil
	return r, true
}

// [for] η ⊢ c ▷ (for (var x = _; e; t) s, K)  →  η[x ↦ c] ⊢ e ▷ (for(_, t, s), K)
// The test goes by the rules of while, and s runs in the frame for(e, t, s).
func (m *machine) startFor(c *code) rule {
	m.suspend(c)
	m.newVariable(c.name, m.value)
	m.loops = append(m.loops, prim.Loop{})
	return m.descend(forStart, whileHole, c)
}

// [for-fresh]  η ⊢ () ▶ (for(e, t, s), K)  →  η[x ↦ a copy of η(x)] ⊢ t ▶ (step-done(e, t, s), K)    under loopvar=fresh
// [for-shared] η ⊢ () ▶ (for(e, t, s), K)  →  η ⊢ t ▶ (step-done(e, t, s), K)                        under loopvar=shared
func (m *machine) step(c *code) rule {
	m.push(stepRest, c)
	m.focus(c.third)
	if m.Dialect.LoopVar == ast.SharedLoopVar {
		return forShared
	}
	copied := m.Renew(&m.loops[len(m.loops)-1], m.env.vars.Find(c.name).cell)
	m.env.vars = m.env.vars.Rebind(binding{cell: copied})
	return forFresh
}

// [switch-case]    n ▷ (switch (_) {…}, K)  →  sᵢ ▶ (case(i), K)    for the first case i that lists n
// [switch-default] n ▷ (switch (_) {…}, K)  →  sᵢ ▶ (case(i), K)    if none does, and case i is the default
// [switch-none]    n ▷ (switch (_) {…}, K)  →  () ▶ K               if there is no default either
func (m *machine) selectCase(c *code, s *ast.Switch) rule {
	if _, isInt := m.value.Int(); !isInt {
		return m.raise(wrong, prim.TypeError)
	}
	if i := slices.IndexFunc(s.Cases, func(k ast.SwitchCase) bool { return m.IsAmong(m.value, k.Values) }); i >= 0 {
		return m.enterCase(switchCase, c, i)
	}
	if i := slices.IndexFunc(s.Cases, func(k ast.SwitchCase) bool { return len(k.Values) == 0 }); i >= 0 {
		return m.enterCase(switchDefault, c, i)
	}
	return switchNone
}

func (m *machine) enterCase(r rule, c *code, i int) rule {
	m.frames = append(m.frames, frame{caseMark, int32(i), c})
	m.focus(c.first.parts[i])
	return r
}

// [fall-through] () ▶ (case(i), K)  →  sᵢ₊₁ ▶ (case(i + 1), K)    if case i falls through, and is not the last
// [case-end]     () ▶ (case(i), K)  →  () ▶ K                     otherwise
func (m *machine) endCase(c *code, i int) rule {
	if cases := c.source.(*ast.Switch).Cases; cases[i].FallsThrough && i+1 < len(cases) {
		return m.enterCase(fallThrough, c, i+1)
	}
	return caseEnd
}
