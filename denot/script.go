package denot

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// These are the equations of script for values and functions. Those for its
// assignments are in assignments.go, and those for its exits in exits.go.

func (m *model) scriptExpr(e ast.Expr) expression {
	switch e := e.(type) {
	case *ast.Lambda:
		return m.anonymous(e)
	case *ast.Invoke:
		return m.invoke(e)
	case *ast.Tuple: // [tuple] ⟦e₁, e₂⟧ρ = (⟦e₁⟧ρ, ⟦e₂⟧ρ)
		return m.constructor(tuple, m.list(e.Items), prim.Tuple)
	case *ast.ArrayLiteral: // [array] ⟦[e₁, e₂]⟧ρσ = newArray(v₁, v₂, σ′)    where ⟦e₁⟧ρ and ⟦e₂⟧ρ take σ to v₁, v₂ and σ′
		return m.constructor(array, m.list(e.Items), func(items []prim.Value) prim.Value { return m.run.NewArray(items) })
	case *ast.RecordLiteral:
		return m.record(e.Fields)
	case *ast.Length: // [length] ⟦len(e)⟧ρ = length(⟦e⟧ρ)
		return m.onStore(m.expr(e.Array), length, m.main.Length)
	case *ast.InlineAssign:
		if e.Compound {
			return m.modify(e.Target, e.Op, e.Value)
		}
		return m.assignment(e.Target, e.Value)
	case *ast.IncDec:
		return m.incDec(e)
	default:
		panic(unexpected(e))
	}
}

func (m *model) scriptStmt(s ast.Stmt) command {
	switch s := s.(type) {
	case *ast.Print: // [print] ⟦print e⟧ρσ = σ′ with n added to its output    where ⟦e⟧ρσ = n, σ′
		return m.consume(printValue, m.expr(s.Value), func(n prim.Value) *prim.Stop { return m.run.Print(n) })
	case *ast.AssignEach:
		if m.Assign == ast.TargetsFirst {
			return m.assignTargets(s)
		}
		return m.assignValues(s)
	case *ast.For:
		return m.forLoop(s)
	case *ast.Break: // [break] ⟦break⟧ρσ = break, σ
		return m.exit(breakOut, breaking)
	case *ast.Continue: // [continue] ⟦continue⟧ρσ = continue, σ
		return m.exit(continueOut, continuing)
	case *ast.Switch:
		return m.selection(s)
	case *ast.ThrowValue: // [throw-value] ⟦throw e⟧ρσ = throw n, σ′    where ⟦e⟧ρσ = n, σ′
		return m.consume(throwValue, m.expr(s.Value), prim.Thrown)
	case *ast.Catch:
		return m.catch(m.stmt(s.Body), s.Name, m.stmt(s.Handler))
	case *ast.Finally:
		return m.finally(m.stmt(s.Body), m.stmt(s.Cleanup))
	default:
		panic(unexpected(s))
	}
}

// consume returns the command that does something with the value of e.
func (m *model) consume(by equation, e expression, action func(prim.Value) *prim.Stop) command {
	return func(env environment) *prim.Stop {
		v, stop := e(env)
		if stop != nil {
			return stop
		}
		m.use(by)
		return action(v)
	}
}

// values is the meaning of several expressions, with the store passed through them from the left.
type values func(environment) ([]prim.Value, *prim.Stop)

func (m *model) list(items []ast.Expr) values {
	meanings := make([]expression, len(items))
	for i, e := range items {
		meanings[i] = m.part(e)
	}
	return inOrder(meanings)
}

func inOrder(meanings []expression) values {
	return func(env environment) (results []prim.Value, stop *prim.Stop) {
		results = make([]prim.Value, len(meanings))
		for i := 0; i < len(meanings) && stop == nil; i++ {
			results[i], stop = meanings[i](env)
		}
		return results, stop
	}
}

// unpacked returns the meaning of an expression that gives n values at once.
func (m *model) unpacked(n int, e ast.Expr) values {
	meaning := m.part(e)
	return func(env environment) ([]prim.Value, *prim.Stop) {
		v, stop := meaning(env)
		items, ok := v.Items(n)
		if stop == nil && !ok {
			stop = prim.TypeError
		}
		return items, stop
	}
}

func (m *model) constructor(by equation, items values, build func([]prim.Value) prim.Value) expression {
	return func(env environment) (prim.Value, *prim.Stop) {
		parts, stop := items(env)
		if stop != nil {
			return prim.Value{}, stop
		}
		m.use(by)
		return build(parts), nil
	}
}

// [record] ⟦{f: e₁, g: e₂}⟧ρσ = newRecord(f: v₁, g: v₂, σ′)    where ⟦e₁⟧ρ and ⟦e₂⟧ρ take σ to v₁, v₂ and σ′
func (m *model) record(fields []ast.FieldValue) expression {
	items := make([]ast.Expr, len(fields))
	for i, f := range fields {
		items[i] = f.Value
	}
	return m.constructor(record, m.list(items), func(items []prim.Value) prim.Value { return m.run.NewRecord(fields, items) })
}

// closure is a routine as a value.
type closure struct {
	prim.Closure
	procedure
}

// routineOf returns the function from ρ to λℓ. ⟦s⟧ρ[x ↦ ℓ], and the function from such a routine to its value.
func (m *model) routineOf(e *ast.Lambda) (func(environment) routine, func(routine) prim.Value) {
	params := e.Params
	return m.abstraction(params, e.Body), func(r routine) prim.Value { return prim.Func(&closure{procedure: procedure{params, r}}) }
}

// [lambda] ⟦fun (x) { s }⟧ρ = λℓ. ⟦s⟧ρ[x ↦ ℓ]
func (m *model) anonymous(e *ast.Lambda) expression {
	meaning, asValue := m.routineOf(e)
	return func(env environment) (prim.Value, *prim.Stop) {
		m.use(lambda)
		return asValue(meaning(env)), nil
	}
}

// [functions] ⟦fun f(x) { s }⟧ρ = ρ[f ↦ fix F]    where F(g) = ⟦fun (x) { s }⟧ρ[f ↦ g]
// F is taken over tuples when there are several functions.
func (m *model) functions(s *ast.Funcs) declaration {
	definitions := make([]definition[[]denotable], len(s.Defs))
	for i, def := range s.Defs {
		meaning, asValue := m.routineOf(def.Lambda)
		definitions[i] = definition[[]denotable]{meaning, func(env environment, r routine) environment {
			return env.with(def.Name, denotable{constant: asValue(r)})
		}}
	}
	extend := recursion(m, s, definitions, m.showAll)
	return func(env environment) (environment, *prim.Stop) {
		m.use(functions)
		return extend(env), nil
	}
}

// [invoke] ⟦e(e₁)⟧ρ = (⟦e⟧ρ)(a new location that holds ⟦e₁⟧ρ)
func (m *model) invoke(e *ast.Invoke) expression {
	operands, frames := m.list(append([]ast.Expr{e.Fn}, e.Args...)), m.nesting+callFrames
	return func(env environment) (prim.Value, *prim.Stop) {
		given, stop := operands(env)
		if stop != nil {
			return prim.Value{}, stop
		}
		callee, passed, stop := m.passTo(given[0], given[1:])
		if stop == nil {
			stop = m.descend(frames)
		}
		if stop != nil {
			return prim.Value{}, stop
		}
		m.use(invoke)
		v, stop := callee(env, passed)
		m.depth -= frames
		return v, stop
	}
}

func (m *model) passTo(fn prim.Value, args []prim.Value) (routine, []denotable, *prim.Stop) {
	f, _ := fn.Function()
	callee, ok := f.(*closure)
	if !ok || len(callee.params) != len(args) {
		return nil, nil, prim.TypeError
	}
	passed := make([]denotable, len(args))
	for i, v := range args {
		passed[i] = m.fresh(callee.params[i].Name, v)
	}
	return callee.routine, passed, nil
}

// [declare-each] ⟦var x₁, x₂ = e⟧ρσ = ρ[xᵢ ↦ ℓᵢ], σ′[ℓᵢ ↦ vᵢ] for new ℓᵢ    where ⟦e⟧ρσ = (v₁, v₂), σ′
func (m *model) declareEach(s *ast.DeclareEach) declaration {
	names, initial := s.Names, m.unpacked(len(s.Names), s.Init)
	return func(env environment) (environment, *prim.Stop) {
		items, stop := initial(env)
		if stop != nil {
			return env, stop
		}
		m.use(declareEach)
		for i, name := range names {
			env = env.with(name, m.fresh(name, items[i]))
		}
		return env, nil
	}
}
