package smallstep

import "github.com/semprop/semprop/ast"

// hidden is what a binder puts for its own name, so that substitution leaves that name alone.
var hidden = new(delayed)

func (s substitution) hiding(names ...ast.Name) substitution {
	for _, name := range names {
		s = s.with(name, binding{delayed: hidden})
	}
	return s
}

// substitute carries out s on an expression of ml. What it puts in is closed, so no binder can capture it.
// The other languages keep their names, whose locations show in the state.
func (r *reader) substitute(e ast.Expr, s substitution) ast.Expr {
	if !r.functional {
		return r.abridge(e).(ast.Expr)
	}
	if !r.spend() {
		return ellipsis()
	}
	switch e := e.(type) {
	case *ast.Var:
		switch b, found := s.names.Lookup(e.Name); {
		case !found || b.delayed == hidden:
			return e
		case b.delayed != nil:
			return r.substitute(b.delayed.expr, b.delayed.subst)
		default:
			return r.value(b.value)
		}
	case *ast.Fun:
		return &ast.Fun{Param: e.Param, Body: r.substitute(e.Body, s.hiding(e.Param))}
	case *ast.Let:
		return &ast.Let{Name: e.Name, Value: r.substitute(e.Value, s), Body: r.substitute(e.Body, s.hiding(e.Name))}
	case *ast.LetRec:
		return r.letRec(e, s)
	case *ast.Match:
		return &ast.Match{Subject: r.substitute(e.Subject, s), Arms: r.arms(e.Arms, s)}
	case *ast.LetException:
		s = s.hiding(e.Name)
		return &ast.LetException{Name: r.substituteException(e.Name, s), Body: r.substitute(e.Body, s)}
	case *ast.Raise:
		return &ast.Raise{Name: r.substituteException(e.Name, s)}
	case *ast.Handle:
		return &ast.Handle{Body: r.substitute(e.Body, s), Handlers: r.handlers(e.Handlers, s)}
	}
	return ast.MapChildren(e, func(child ast.Node) ast.Node { return r.substitute(child.(ast.Expr), s) }).(ast.Expr)
}

func (r *reader) letRec(e *ast.LetRec, s substitution) ast.Expr {
	if len(e.Defs) > r.room {
		r.room = -1
		return ellipsis()
	}
	for _, def := range e.Defs {
		s = s.hiding(def.Name)
	}
	defs := make([]ast.RecDef, len(e.Defs))
	for i, def := range e.Defs {
		defs[i] = ast.RecDef{Name: def.Name, Fun: &ast.Fun{Param: def.Fun.Param, Body: r.substitute(def.Fun.Body, s.hiding(def.Fun.Param))}}
	}
	return &ast.LetRec{Defs: defs, Body: r.substitute(e.Body, s)}
}

func (r *reader) arms(arms []ast.Arm, s substitution) []ast.Arm {
	var result []ast.Arm
	for _, arm := range arms {
		result = append(result, ast.Arm{Pattern: arm.Pattern, Body: r.substitute(arm.Body, s.hiding(arm.Pattern.Names()...))})
		if r.room < 0 {
			break
		}
	}
	return result
}

func (r *reader) handlers(handlers []ast.Handler, s substitution) []ast.Handler {
	var result []ast.Handler
	for _, h := range handlers {
		result = append(result, ast.Handler{Name: r.substituteException(h.Name, s), Body: r.substitute(h.Body, s)})
		if r.room < 0 {
			break
		}
	}
	return result
}

// substituteException returns the name for an exception. A binder could capture a
// predefined one that is substituted under it, so declared ones are all renamed.
func (r *reader) substituteException(name ast.Name, s substitution) ast.Name {
	switch b, _ := s.names.Lookup(name); {
	case b.exception != nil:
		return r.exceptionName(b.exception)
	case b.delayed == hidden && name != ast.Wildcard && !r.brief:
		return name + "#"
	}
	return name
}
