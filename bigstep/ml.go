package bigstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// closure is a function with the scope of its making, which dynamic scope ignores.
type closure struct {
	prim.Closure
	fun  *ast.Fun
	home scope
}

// binding is with for ml, where "_" binds nothing.
func (env scope) binding(name ast.Name, b binding) scope {
	if name == ast.Wildcard {
		return env
	}
	return env.with(name, b)
}

// [apply-value] ρ ⊢ e₁ e₂ ⇓ w    if e₁ ⇓ ⟨x, e, ρ′⟩, e₂ ⇓ v and ρ′[x ↦ v] ⊢ e ⇓ w
// [apply-name]  ρ ⊢ e₁ e₂ ⇓ w    if e₁ ⇓ ⟨x, e, ρ′⟩ and ρ′[x ↦ ⟨e₂, ρ⟩] ⊢ e ⇓ w
func (d *deriver) apply(e *ast.Apply, env scope) (prim.Value, *prim.Stop) {
	var (
		fn   prim.Value
		arg  binding
		stop *prim.Stop
		r    rule
	)
	if d.Dialect.Call == ast.ByName {
		r, arg.thunk = applyByName, &premise{e.Arg, env}
		fn, stop = d.eval(e.Fn, env)
	} else {
		r = applyByValue
		fn, arg.constant, stop = d.operands(e.Fn, e.Arg, env)
	}
	if stop != nil {
		return fail(d.propagate(stop))
	}
	f, ok := fn.Function()
	if !ok {
		return fail(d.wrong(prim.TypeError))
	}
	d.by(r)
	if stop := d.Spend(); stop != nil {
		return fail(stop)
	}
	callee := f.(*closure)
	return d.as(callee.fun.Body, d.bodyScope(callee.home, env).binding(callee.fun.Param, arg))
}

// [let-value] ρ ⊢ let x = e₁ in e₂ ⇓ w    if e₁ ⇓ v and ρ[x ↦ v] ⊢ e₂ ⇓ w
// [let-name]  ρ ⊢ let x = e₁ in e₂ ⇓ w    if ρ[x ↦ ⟨e₁, ρ⟩] ⊢ e₂ ⇓ w
func (d *deriver) let(e *ast.Let, env scope) (prim.Value, *prim.Stop) {
	if d.Dialect.Call == ast.ByName {
		d.by(letByName)
		return d.as(e.Body, env.binding(e.Name, binding{thunk: &premise{e.Value, env}}))
	}
	v, stop := d.eval(e.Value, env)
	if stop != nil {
		return fail(d.propagate(stop))
	}
	d.by(letByValue)
	return d.as(e.Body, env.binding(e.Name, binding{constant: v}))
}

// [let-rec] ρ ⊢ let rec f = fun x -> b in e ⇓ v    if ρ′ ⊢ e ⇓ v, where ρ′ = ρ[f ↦ ⟨x, b, ρ′⟩]
func (d *deriver) letRec(e *ast.LetRec, env scope) (prim.Value, *prim.Stop) {
	d.by(letRec)
	closures := make([]closure, len(e.Defs))
	for i, def := range e.Defs {
		env = env.binding(def.Name, binding{constant: prim.Func(&closures[i])})
	}
	for i, def := range e.Defs {
		closures[i] = closure{fun: def.Fun, home: env}
	}
	return d.as(e.Body, env)
}

// [seq] e₁; e₂ ⇓ v₂    if e₁ ⇓ v₁ and e₂ ⇓ v₂
func (d *deriver) then(e *ast.Then, env scope) (prim.Value, *prim.Stop) {
	if _, stop := d.eval(e.First, env); stop != nil {
		return fail(d.propagate(stop))
	}
	d.by(sequence)
	return d.as(e.Second, env)
}
