package explain

import (
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// workedOut returns a pattern with its computed parts replaced by their values, where they have them.
func workedOut(e *spec.Expr, env derive.Env) *spec.Expr {
	if e.Computed {
		if t := valueOf(e, env); t != nil {
			return literal(abridge(t, new(maxNodes)))
		}
	}
	worked := *e
	worked.Args = nil
	for _, arg := range e.Args {
		worked.Args = append(worked.Args, workedOut(arg, env))
	}
	return &worked
}

// valueOf is nil for a term that fails, or has a part that is not known.
func valueOf(e *spec.Expr, env derive.Env) *term.Term {
	known := true
	e.Walk(func(part *spec.Expr) {
		known = known && part.Kind != spec.Wildcard && (part.Kind != spec.Meta || env[part.Variable.Slot] != nil)
	})
	if !known {
		return nil
	}
	if t := derive.New(derive.RunFuel).Value(e, env); t != nil && e.Sort.Has(t) {
		return t
	}
	return nil
}
