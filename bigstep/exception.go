package bigstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// [try-normal] try s catch r then h ⇓                 if s ⇓
// [try-catch]  try s catch r then h ends as h does    if s ⇑ r
// [try-pass]   try s catch r then h ⇑ r′              if s ⇑ r′ and r′ ≠ r
func (d *deriver) try(s *ast.Try, env scope) *prim.Stop {
	stop := d.exec(s.Body, env)
	if stop != nil && !stop.IsError() {
		return stop
	}
	switch d.choose(s,
		when{tryNormal, stop == nil},
		when{tryCatch, stop != nil && stop.CaughtBy(s.Name)},
		when{tryPass, stop != nil && !stop.CaughtBy(s.Name)}) {
	case tryNormal, tryPass:
		return stop
	case tryCatch:
		return d.exec(s.Handler, env)
	}
	return prim.NoRule
}

// [assert-true]  assert(e) ⇓          if e ⇓ true
// [assert-false] assert(e) ⇑ abort    if e ⇓ false
func (d *deriver) assert(s *ast.Assert, env scope) *prim.Stop {
	holds, stop := d.test(s.Test, env)
	if stop != nil {
		return stop
	}
	switch d.choose(s, when{assertTrue, holds}, when{assertFalse, !holds}) {
	case assertTrue:
		return nil
	case assertFalse:
		return prim.Abort
	}
	return prim.NoRule
}

// [let-exception] ρ ⊢ let exception E in e ⇓ v    if ρ[E ↦ r] ⊢ e ⇓ v, for a new r
func (d *deriver) letException(e *ast.LetException, env scope) (prim.Value, *prim.Stop) {
	d.by(letException)
	env.labels = env.labels.Bind(e.Name, label{exception: prim.Exception(e.Name)})
	return d.as(e.Body, env)
}

// exception returns the ml exception that a name stands for, or nil.
func (env scope) exception(name ast.Name) *prim.Stop {
	if l, found := env.labels.Lookup(name); found {
		return l.exception
	}
	return prim.Predefined(name)
}

// [raise] ρ ⊢ raise E ⇑ ρ(E)
func (d *deriver) raise(e *ast.Raise, env scope) *prim.Stop {
	raised := env.exception(e.Name)
	if raised == nil {
		return d.wrong(prim.Unbound(e.Name))
	}
	d.by(raise)
	return raised
}

// [try-normal] ρ ⊢ try e with E -> h | … ⇓ v    if e ⇓ v
// [try-catch]  ρ ⊢ try e with E -> h | … ⇓ v    if e ⇑ r and h ⇓ v, for the first E that is _ or has ρ(E) = r
// [try-pass]   ρ ⊢ try e with E -> h | … ⇑ r    if e ⇑ r and there is no such E
func (d *deriver) handle(e *ast.Handle, env scope) (prim.Value, *prim.Stop) {
	v, stop := d.eval(e.Body, env)
	if stop != nil && !stop.IsError() {
		return fail(stop)
	}
	handler, unbound := env.handlerFor(stop, e.Handlers)
	switch d.choose(e,
		when{tryNormal, stop == nil},
		when{tryCatch, handler != nil},
		when{tryPass, stop != nil && handler == nil && unbound == nil},
		when{wrong, unbound != nil}) {
	case tryNormal, tryPass:
		return v, stop
	case tryCatch:
		return d.as(handler, env)
	case wrong:
		return fail(unbound)
	}
	return fail(prim.NoRule)
}

// handlerFor returns the body of the first handler that catches raised, if
// any, or the error of coming to a handler whose name is not in scope.
func (env scope) handlerFor(raised *prim.Stop, handlers []ast.Handler) (ast.Expr, *prim.Stop) {
	if raised == nil || !raised.Catchable() {
		return nil, nil
	}
	for _, h := range handlers {
		switch named := env.exception(h.Name); {
		case h.Name == ast.Wildcard, named == raised:
			return h.Body, nil
		case named == nil:
			return nil, prim.Unbound(h.Name)
		}
	}
	return nil, nil
}
