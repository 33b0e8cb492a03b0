package denot

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// [throw] ⟦throw r⟧ρσ = r, σ
func (m *model) throw(exception *prim.Stop) command {
	return func(environment) *prim.Stop {
		m.use(throw)
		return exception
	}
}

// [try-normal] ⟦try s catch r then h⟧ρσ = σ′        if ⟦s⟧ρσ = σ′
// [try-catch]  ⟦try s catch r then h⟧ρσ = ⟦h⟧ρσ′    if ⟦s⟧ρσ = r, σ′
// [try-pass]   ⟦try s catch r then h⟧ρσ = r′, σ′    if ⟦s⟧ρσ = r′, σ′ for another r′
func (m *model) try(body command, name ast.Name, handler command) command {
	return func(env environment) *prim.Stop {
		stop := body(env)
		switch {
		case stop == nil:
			m.use(tryNormal)
		case stop.CaughtBy(name):
			m.use(tryCatch)
			return handler(env)
		case stop.Catchable():
			m.use(tryPass)
		}
		return stop
	}
}

// exception returns the exception that a name denotes in ml, or the error that it denotes none.
func (env environment) exception(name ast.Name) *prim.Stop {
	if d, found := env.names.Lookup(name); found {
		return d.exception
	}
	if builtIn := prim.Predefined(name); builtIn != nil {
		return builtIn
	}
	return prim.Unbound(name)
}

// [let-exception] ⟦let exception E in e⟧ρ = ⟦e⟧ρ[E ↦ r] for a new r
func (m *model) letException(name ast.Name, body expression) expression {
	return func(env environment) (prim.Value, *prim.Stop) {
		m.use(letException)
		return body(env.with(name, denotable{exception: prim.Exception(name)}))
	}
}

// [throw] ⟦raise E⟧ρ = ρ(E)
func (m *model) raise(name ast.Name) expression {
	return func(env environment) (prim.Value, *prim.Stop) {
		m.use(throw)
		return prim.Value{}, env.exception(name)
	}
}

// handle is try for ml, where the first handler whose name denotes the exception takes it.
func (m *model) handle(e *ast.Handle, tail bool) expression {
	type handler struct {
		name ast.Name
		body expression
	}
	body, handlers := m.expr(e.Body), make([]handler, len(e.Handlers))
	for i, h := range e.Handlers {
		handlers[i] = handler{h.Name, m.exprAt(h.Body, tail)}
	}
	return func(env environment) (prim.Value, *prim.Stop) {
		v, stop := body(env)
		if stop == nil {
			m.use(tryNormal)
		}
		if stop == nil || !stop.Catchable() {
			return v, stop
		}
		for _, h := range handlers {
			caught := stop
			if h.name != ast.Wildcard {
				caught = env.exception(h.name)
			}
			if caught == stop {
				m.use(tryCatch)
				return h.body(env)
			}
			if !caught.Catchable() {
				return v, caught
			}
		}
		m.use(tryPass)
		return v, stop
	}
}
