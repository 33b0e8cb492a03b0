package bigstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// These are the rules of script for values and functions. Those for its
// assignments are in assignment.go, and those for its jumps in jump.go.

// lambda is a function of script, with the scope of its making.
type lambda struct {
	prim.Closure
	*ast.Lambda
	home scope
}

func (d *deriver) scriptExpression(e ast.Expr, env scope) (prim.Value, *prim.Stop) {
	switch e := e.(type) {
	case *ast.Lambda: // [lambda] ρ ⊢ fun (x) { b } ⇓ ⟨x, b, ρ⟩
		d.by(lambdaValue)
		return prim.Func(&lambda{Lambda: e, home: env}), nil
	case *ast.Invoke:
		return d.invoke(e, env)
	case *ast.Tuple: // [tuple] e₁, e₂ ⇓ (v₁, v₂)    if e₁ ⇓ v₁ and e₂ ⇓ v₂
		return d.construct(tuple, e.Items, env, prim.Tuple)
	case *ast.ArrayLiteral: // [array] [e₁, e₂] ⇓ a, σ[a[0] ↦ v₁, a[1] ↦ v₂]    likewise, for a new a
		return d.construct(array, e.Items, env, d.NewArray)
	case *ast.RecordLiteral:
		return d.record(e, env)
	case *ast.Length:
		return d.length(e, env)
	case *ast.InlineAssign:
		if e.Compound {
			return d.modify(e.Target, e.Op, e.Value, env)
		}
		return d.put(e.Target, e.Value, env)
	case *ast.IncDec:
		return d.incDec(e, env)
	default:
		panic(unexpected(e))
	}
}

func (d *deriver) scriptStatement(s ast.Stmt, env scope) *prim.Stop {
	switch s := s.(type) {
	case *ast.Print:
		return d.print(s, env)
	case *ast.AssignEach:
		return d.assignEach(s, env)
	case *ast.For:
		return d.forLoop(s, env)
	case *ast.Break: // [break] break ⇑ break
		d.by(breakOut)
		return breaking
	case *ast.Continue: // [continue] continue ⇑ continue
		d.by(continueOut)
		return continuing
	case *ast.Switch:
		return d.selection(s, env)
	case *ast.ThrowValue:
		return d.throwValue(s, env)
	case *ast.Catch:
		return d.catch(s, env)
	case *ast.Finally:
		return d.finally(s, env)
	default:
		panic(unexpected(s))
	}
}

// all proves that each of some expressions has a value, from the left. If it
// returns a stop, that concludes the current judgement.
func (d *deriver) all(list []ast.Expr, env scope) ([]prim.Value, *prim.Stop) {
	values := make([]prim.Value, len(list))
	for i, e := range list {
		var stop *prim.Stop
		if values[i], stop = d.eval(e, env); stop != nil {
			return nil, d.propagate(stop)
		}
	}
	return values, nil
}

func (d *deriver) construct(r rule, items []ast.Expr, env scope, build func([]prim.Value) prim.Value) (prim.Value, *prim.Stop) {
	values, stop := d.all(items, env)
	if stop != nil {
		return fail(stop)
	}
	d.by(r)
	return build(values), nil
}

// [record] {f: e₁, g: e₂} ⇓ a, σ[a.f ↦ v₁, a.g ↦ v₂]    if e₁ ⇓ v₁ and e₂ ⇓ v₂, for a new a
func (d *deriver) record(e *ast.RecordLiteral, env scope) (prim.Value, *prim.Stop) {
	items := make([]ast.Expr, len(e.Fields))
	for i, f := range e.Fields {
		items[i] = f.Value
	}
	return d.construct(record, items, env, func(values []prim.Value) prim.Value { return d.NewRecord(e.Fields, values) })
}

// [length] len(e) ⇓ length(a)    if e ⇓ a
func (d *deriver) length(e *ast.Length, env scope) (prim.Value, *prim.Stop) {
	a, stop := d.eval(e.Array, env)
	if stop != nil {
		return fail(d.propagate(stop))
	}
	n, stop := d.Length(a)
	return n, d.byAccess(length, stop)
}

// [print] print e ⇓    if e ⇓ n, which is added to the output in σ
func (d *deriver) print(s *ast.Print, env scope) *prim.Stop {
	n, stop := d.eval(s.Value, env)
	if stop != nil {
		return d.propagate(stop)
	}
	return d.byAccess(printValue, d.Print(n))
}

// variableFor returns ρ[x ↦ ℓ], for a new ℓ that holds v.
func (d *deriver) variableFor(name ast.Name, v prim.Value, env scope) scope {
	return env.with(name, binding{cell: d.NewCell(name, v)})
}

// [functions] ρ ⊢ fun f(x) { b } s ⇓    if ρ′ ⊢ s ⇓, where ρ′ = ρ[f ↦ ⟨x, b, ρ′⟩]
func (d *deriver) functions(s *ast.Funcs, env scope) scope {
	d.by(functions)
	group := make([]lambda, len(s.Defs))
	for i, def := range s.Defs {
		env = env.with(def.Name, binding{constant: prim.Func(&group[i])})
	}
	for i, def := range s.Defs {
		group[i] = lambda{Lambda: def.Lambda, home: env}
	}
	return env
}

// [invoke]        ρ ⊢ e(e₁) ⇓ ()    if e ⇓ ⟨x, b, ρ′⟩, e₁ ⇓ v₁, and ρ′[x ↦ ℓ] ⊢ b ⇓ from σ[ℓ ↦ v₁], for a new ℓ
// [invoke-return] ρ ⊢ e(e₁) ⇓ v     likewise, if ρ′[x ↦ ℓ] ⊢ b ⇑ return v
func (d *deriver) invoke(e *ast.Invoke, env scope) (prim.Value, *prim.Stop) {
	body, inner, stop := d.entry(e, env)
	if stop != nil {
		return fail(stop)
	}
	switch stop := d.exec(body, inner); stop {
	case nil:
		d.by(invoke)
		return prim.Unit, nil
	case returning:
		d.by(invokeReturn)
		return d.returned, nil
	default:
		return fail(d.propagate(stop))
	}
}

// entry returns the body of the function that e calls, and its scope with the parameters bound.
func (d *deriver) entry(e *ast.Invoke, env scope) (ast.Stmt, scope, *prim.Stop) {
	fn, stop := d.eval(e.Fn, env)
	if stop != nil {
		return nil, env, d.propagate(stop)
	}
	args, stop := d.all(e.Args, env)
	if stop != nil {
		return nil, env, stop
	}
	f, _ := fn.Function()
	callee, ok := f.(*lambda)
	if !ok || len(callee.Params) != len(args) {
		return nil, env, d.wrong(prim.TypeError)
	}
	inner := callee.home
	for i, param := range callee.Params {
		inner = d.variableFor(param.Name, args[i], inner)
	}
	return callee.Body, inner, d.Spend()
}

// several proves that e gives n values at once. If it returns a stop, that concludes the current judgement.
func (d *deriver) several(n int, e ast.Expr, env scope) ([]prim.Value, *prim.Stop) {
	v, stop := d.eval(e, env)
	if stop != nil {
		return nil, d.propagate(stop)
	}
	values, ok := v.Items(n)
	if !ok {
		return nil, d.wrong(prim.TypeError)
	}
	return values, nil
}

// [declare-each] ρ ⊢ var x₁, x₂ = e; s ⇓    if e ⇓ (v₁, v₂), and ρ[xᵢ ↦ ℓᵢ] ⊢ s ⇓ from σ[ℓᵢ ↦ vᵢ], for new ℓᵢ
func (d *deriver) declareEach(s *ast.DeclareEach, env scope) (ast.Stmt, scope, *prim.Stop) {
	values, stop := d.several(len(s.Names), s.Init, env)
	if stop != nil {
		return nil, env, stop
	}
	d.by(declareEach)
	for i, name := range s.Names {
		env = d.variableFor(name, values[i], env)
	}
	return s.Body, env, nil
}
