package bigstep

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// breaking and continuing leave the statements around them as returning does.
var (
	breaking   = prim.Signal("break")
	continuing = prim.Signal("continue")
)

func isJump(stop *prim.Stop) bool { return stop == returning || stop == breaking || stop == continuing }

// afterBody takes up the way that the body of a loop ended abruptly, and reports whether the loop goes on.
//
//	[loop-break]    while e do s ⇓    if e ⇓ true and s ⇑ break; likewise for a for
//	[loop-continue] while e do s ⇓    if e ⇓ true, s ⇑ continue and while e do s ⇓; likewise
func (d *deriver) afterBody(ended *prim.Stop) (again bool, stop *prim.Stop) {
	switch ended {
	case breaking:
		d.by(loopBreak)
		return false, nil
	case continuing:
		d.by(loopContinue)
		return true, nil
	}
	return false, d.propagate(ended)
}

// Once its variable is declared, a loop L is written with "var x = x" in a derivation.
//
//	[for]       ρ ⊢ for (var x = e₀; e; t) s ⇓    if e₀ ⇓ v, and ρ[x ↦ ℓ] ⊢ L ⇓ from σ[ℓ ↦ v], for a new ℓ
//	[for-true]  ρ ⊢ L ⇓    if e ⇓ true, s ⇓, ρ′ ⊢ t ⇓ and ρ′ ⊢ L ⇓
//	[for-false] ρ ⊢ L ⇓    if e ⇓ false
//
// ρ′ is ρ under loopvar=shared. Under loopvar=fresh it has a new ℓ for x, which holds what x does after s.
func (d *deriver) forLoop(s *ast.For, env scope) *prim.Stop {
	v, stop := d.eval(s.Init, env)
	if stop != nil {
		return d.propagate(stop)
	}
	d.by(forStart)
	x, declared := d.NewCell(s.Name, v), s
	if d.tree != nil {
		declared = &ast.For{Name: s.Name, Init: &ast.Var{Name: s.Name}, Test: s.Test, Step: s.Step, Body: s.Body}
	}
	var execution prim.Loop
	for inner := env.with(s.Name, binding{cell: x}); ; {
		open(d, declared, inner)
		if again, stop := d.iteration(s, inner, &execution); !again {
			return stop
		}
		if d.Dialect.LoopVar == ast.FreshLoopVar {
			x = d.Renew(&execution, x)
			inner = env.with(s.Name, binding{cell: x})
		}
		if stop := d.exec(s.Step, inner); stop != nil {
			return d.propagate(stop)
		}
	}
}

// iteration proves the test of a for and then its body, and reports whether the step is to run.
func (d *deriver) iteration(s *ast.For, env scope, execution *prim.Loop) (bool, *prim.Stop) {
	holds, stop := d.test(s.Test, env)
	if stop != nil {
		return false, stop
	}
	switch d.choose(s, when{forTrue, holds}, when{forFalse, !holds}) {
	case forTrue:
		if stop := d.Iterate(execution); stop != nil {
			return false, stop
		}
		if stop := d.exec(s.Body, env); stop != nil {
			return d.afterBody(stop)
		}
		return true, nil
	case forFalse:
		return false, nil
	}
	return false, prim.NoRule
}

// [switch-case]    switch (e) { … } ⇓    if e ⇓ n, case i is the first that lists n, and the cases run from i
// [switch-default] switch (e) { … } ⇓    if e ⇓ n, no case lists n, case i is the default, and the cases run from i
// [switch-none]    switch (e) { … } ⇓    if e ⇓ n, no case lists n, and there is no default
func (d *deriver) selection(s *ast.Switch, env scope) *prim.Stop {
	n, stop := d.eval(s.Subject, env)
	if stop != nil {
		return d.propagate(stop)
	}
	_, isInt := n.Int()
	listing := slices.IndexFunc(s.Cases, func(c ast.SwitchCase) bool { return d.IsAmong(n, c.Values) })
	otherwise := slices.IndexFunc(s.Cases, func(c ast.SwitchCase) bool { return len(c.Values) == 0 })
	switch d.choose(s,
		when{switchCase, listing >= 0},
		when{switchDefault, isInt && listing < 0 && otherwise >= 0},
		when{switchNone, isInt && listing < 0 && otherwise < 0},
		when{wrong, !isInt}) {
	case switchCase:
		return d.runCases(s.Cases[listing:], env)
	case switchDefault:
		return d.runCases(s.Cases[otherwise:], env)
	case switchNone:
		return nil
	case wrong:
		return prim.TypeError
	}
	return prim.NoRule
}

// runCases proves that the cases run from the first of these. Its rules are side conditions, like those of pass.
//
//	[case-end]     the cases run from i    if sᵢ ⇓, and case i is the last or does not fall through
//	[case-break]   the cases run from i    if sᵢ ⇑ break
//	[fall-through] the cases run from i    if sᵢ ⇓, case i falls through, and the cases run from i + 1
func (d *deriver) runCases(cases []ast.SwitchCase, env scope) *prim.Stop {
	for ; ; cases = cases[1:] {
		switch stop := d.exec(cases[0].Body, env); {
		case stop == breaking:
			d.Fired.Add(uint8(caseBreak))
			return nil
		case stop != nil:
			return d.propagate(stop)
		case len(cases) == 1 || !cases[0].FallsThrough:
			d.Fired.Add(uint8(caseEnd))
			return nil
		}
		d.Fired.Add(uint8(fallThrough))
	}
}

// [throw-value] throw e ⇑ throw n    if e ⇓ n
func (d *deriver) throwValue(s *ast.ThrowValue, env scope) *prim.Stop {
	n, stop := d.eval(s.Value, env)
	if stop != nil {
		return d.propagate(stop)
	}
	return d.byAccess(throwValue, prim.Thrown(n))
}

// [try-normal] ρ ⊢ try s catch (x) h ⇓                 if s ⇓
// [try-catch]  ρ ⊢ try s catch (x) h ends as h does    in ρ[x ↦ ℓ] from σ[ℓ ↦ n], for a new ℓ, if s ⇑ throw n
// [try-pass]   ρ ⊢ try s catch (x) h ⇑ r               if s ⇑ r, and r is a jump or an error
func (d *deriver) catch(s *ast.Catch, env scope) *prim.Stop {
	stop := d.exec(s.Body, env)
	if isCutShort(stop) {
		return stop
	}
	switch d.choose(s,
		when{tryNormal, stop == nil},
		when{tryCatch, stop != nil && stop.Catchable()},
		when{tryPass, stop != nil && !stop.Catchable()}) {
	case tryNormal, tryPass:
		return stop
	case tryCatch:
		return d.exec(s.Handler, d.variableFor(s.Name, stop.Thrown(), env))
	}
	return prim.NoRule
}

// isCutShort reports whether a premise has no derivation, for a limit or a cycle.
func isCutShort(stop *prim.Stop) bool { return stop != nil && !stop.IsError() && !isJump(stop) }

// [finally-normal]   try s finally f ends as f does    if s ⇓
// [finally-resume]   try s finally f ⇑ r               if s ⇑ r and f ⇓, where r is a throw or a jump
// [finally-override] try s finally f ⇑ r′              if s ⇑ r and f ⇑ r′, likewise
func (d *deriver) finally(s *ast.Finally, env scope) *prim.Stop {
	body := d.exec(s.Body, env)
	if body != nil && !body.Catchable() && !isJump(body) {
		return d.propagate(body)
	}
	returned := d.returned
	cleanup := d.exec(s.Cleanup, env)
	if isCutShort(cleanup) {
		return cleanup
	}
	switch d.choose(s,
		when{finallyNormal, body == nil},
		when{finallyResume, body != nil && cleanup == nil},
		when{finallyOverride, body != nil && cleanup != nil}) {
	case finallyNormal, finallyOverride:
		return cleanup
	case finallyResume:
		d.returned = returned
		return body
	}
	return prim.NoRule
}
