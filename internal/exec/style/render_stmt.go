package style

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/prim"
	csyntax "github.com/semprop/semprop/internal/syntax/c"
)

// programWithState spells a file that sets the variables of a case, runs it, and prints them.
func (r *renderer) programWithState(c gen.Case) phrase {
	shown := r.style.Shown(c)
	if r.style.wantsOnlyGlobals(r.dialect.Lang) {
		c.Program = c.Program.With(asGlobals(c.Program.Body.(ast.Stmt)))
	}
	globals, p := globalsOf(c), setFirst(c)
	if r.version == 1 {
		shown = slices.Concat(globals, prim.TopLevelNames(p.Body))
	}
	var procs []*ast.Proc
	if group, ok := flatten(p.Body).(*ast.Procs); ok && r.uses("program", "procs") {
		procs, p = group.Procs, p.With(group.Body)
	}
	lineEach := func(form string, names []ast.Name) phrase {
		return lines(generic.Map(names, func(name ast.Name) phrase { return r.spell(form, r.variable(name), literal(name)) }))
	}
	prints := lineEach("print", shown)
	if len(shown) > 0 && r.printsWithinDefinitions() {
		r.printsAt = &ast.Throw{}
		r.prints = r.sequence(generic.Map(shown, func(name ast.Name) phrase { return r.spell("print", r.variable(name), literal(name)) }))
		p, prints = p.With(atEnd(p.Body.(ast.Stmt), r.printsAt)), lineEach("print", nil)
	}
	return r.spell("program", r.body(p), lineEach("declaration", globals), prints,
		r.commas(generic.Map(globals, r.variable)), r.commas(generic.Map(shown, r.variable)), r.sequence(generic.Map(procs, r.proc)), r.sequence(r.forwards(procs)))
}

// printsWithinDefinitions reports whether the scope of a top-level definition may have closed where $prints stands.
func (r *renderer) printsWithinDefinitions() bool {
	return r.version > 1 && r.dialect.Lang.Has(ast.DefineStmt) && r.uses("program", "prints") &&
		(!r.endsWith("define", "body") || !r.endsWith("procs", "body") || r.style.lacks(lateDeclaration))
}

func (r *renderer) stmt(s ast.Stmt) phrase {
	if s == r.printsAt {
		return r.prints
	}
	switch s := s.(type) {
	case *ast.Skip:
		return r.spell("skip")
	case *ast.Assign:
		return r.spell("assign", r.variable(s.Name), r.expr(s.Value))
	case *ast.Seq:
		return r.spell("seq", r.scoped(s.First, true), r.scoped(s.Second, r.style.lacks(lateDeclaration)))
	case *ast.If:
		return r.branch(s)
	case *ast.While:
		return r.spell("while", r.expr(r.asTruth(s.Test)), r.single(s.Body))
	case *ast.Throw:
		return r.spell("throw", r.exception(s.Name))
	case *ast.Try:
		return r.spell("try", r.single(s.Body), r.exception(s.Name), r.single(s.Handler))
	case *ast.Par:
		return r.spell("par", r.single(s.Left), r.single(s.Right))
	case *ast.Declare:
		if s.Init == nil {
			return r.spell("declare", r.variable(s.Name), r.stmt(s.Body), r.declaredType(s.Type))
		}
		return r.spell("declare-with", r.variable(s.Name), r.expr(s.Init), r.stmt(s.Body), r.declaredType(s.Type))
	case *ast.Define:
		return r.spell("define", r.variable(s.Name), r.expr(s.Value), r.stmt(s.Body))
	case *ast.Store:
		return r.spell(generic.Either(s.Add, "store-add", "store"), r.variable(s.Name), r.expr(s.Value))
	case *ast.Procs:
		_, another := s.Body.(*ast.Procs)
		return r.spell("procs", r.sequence(generic.Map(s.Procs, r.proc)), r.scoped(s.Body, another || r.style.lacks(lateDeclaration)), r.sequence(r.forwards(s.Procs)))
	case *ast.Call:
		return r.spellIfAny("call-statement", r.expr(s))
	case *ast.Return:
		if s.Value == nil {
			return r.spell("return-nothing")
		}
		return r.spell("return", r.expr(s.Value))
	case *ast.Discard:
		return r.spell("discard", r.expr(s.Value))
	case *ast.Assert:
		return r.spell("assert", r.expr(s.Test))
	case *ast.Update:
		if s.Compound {
			return r.spell("update-with", r.expr(s.Target), r.expr(s.Value), literal(csyntax.Symbol(s.Op)))
		}
		return r.spell("update", r.expr(s.Target), r.expr(s.Value))
	default:
		panic(fmt.Sprintf("style: no spelling for the statement %T", s))
	}
}

// branch groups a first branch where it would not be clear which if an else is of.
func (r *renderer) branch(s *ast.If) phrase {
	test, short := r.expr(r.asTruth(s.Test)), r.omitsElse(s)
	then := r.single(s.Then)
	if short && r.endsWith("if-then", "then") && r.endsInIf(s.Then, false) || !short && r.endsInIf(s.Then, true) {
		then = r.spell("group", then)
	}
	if short {
		return r.spell("if-then", test, then)
	}
	return r.spell("if", test, then, r.single(s.Else))
}

func (g *grammar) omitsElse(s *ast.If) bool { return isSkip(s.Else) && g.spells("if-then") }

func isSkip(n ast.Node) bool { return ast.ConstructOf(n) == ast.SkipStmt }

// endsInIf reports whether the text of s ends in an if with no closer: one that has no else, or one that has.
func (g *grammar) endsInIf(s ast.Stmt, short bool) bool {
	switch s := s.(type) {
	case *ast.If:
		if g.omitsElse(s) {
			return g.endsWith("if-then", "then") && short
		}
		return g.endsWith("if", "else") && (!short || g.endsInIf(s.Else, short))
	case *ast.While:
		return g.endsWith("while", "body") && g.endsInIf(s.Body, short)
	case *ast.Try:
		return g.endsWith("try", "handler") && g.endsInIf(s.Handler, short)
	case *ast.Par:
		return g.endsWith("par", "right") && g.endsInIf(s.Right, short)
	}
	return false
}

func isDeclaration(n ast.Node) bool {
	switch n.(type) {
	case *ast.Declare, *ast.Define, *ast.Procs:
		return true
	}
	return false
}

// scoped gives a declaration a block of its own, if one is wanted.
func (r *renderer) scoped(s ast.Stmt, wanted bool) phrase {
	if wanted && isDeclaration(s) {
		return r.spell("scope", r.stmt(s))
	}
	return r.stmt(s)
}

// single makes s one statement, for a syntax whose bodies have no closer.
func (r *renderer) single(s ast.Stmt) phrase {
	if ast.ConstructOf(s) == ast.SeqStmt || isDeclaration(s) {
		return r.spell("group", r.stmt(s))
	}
	return r.stmt(s)
}

// sequence joins declarations as statements are joined, unless their hole has a separator.
func (r *renderer) sequence(items []phrase) phrase {
	if len(items) == 0 {
		return nil
	}
	joined := items[len(items)-1]
	for _, item := range slices.Backward(items[:len(items)-1]) {
		joined = r.spell("seq", item, joined)
	}
	return func(out *page, at place) {
		if at.separator != nil {
			lines(items)(out, at)
		} else {
			joined(out, at)
		}
	}
}

func (r *renderer) procedure(name ast.Name) phrase {
	return r.spellIfAny("procedure-name", literal(cmp.Or(r.procedures[name], name)))
}

func (r *renderer) params(p *ast.Proc) phrase {
	return r.commas(generic.Map(p.Params, func(p ast.Param) phrase {
		return r.spell(generic.Either(p.ByReference, "reference-param", "param"), r.variable(p.Name), r.declaredType(p.Type))
	}))
}

// proc moves the first declarations of a body to the heading, if that has holes for them.
func (r *renderer) proc(p *ast.Proc) phrase {
	if r.version == 1 {
		return r.spell("proc", r.procedure(p.Name), r.params(p), r.stmt(p.Body))
	}
	var locals []phrase
	var zeros []ast.Stmt // since a heading gives a variable no value
	body := p.Body
	for d, ok := body.(*ast.Declare); ok && d.Init == nil && r.uses("proc", "locals"); d, ok = body.(*ast.Declare) {
		locals, body = append(locals, r.spell("local", r.variable(d.Name), r.declaredType(d.Type))), d.Body
		if !feature.DeclaredTypes.In(r.dialect.Lang) {
			zeros = append(zeros, &ast.Assign{Name: d.Name, Value: ast.Int(0)})
		}
	}
	var nested []*ast.Proc
	if group, ok := body.(*ast.Procs); ok && r.uses("proc", "procs") {
		nested, body = group.Procs, group.Body
	}
	return r.spell("proc", r.procedure(p.Name), r.stmt(afterProcedures(zeros, body)), r.params(p),
		r.commas(locals), r.sequence(generic.Map(nested, r.proc)), r.sequence(r.forwards(nested)), r.declaredType(p.Result))
}

func (r *renderer) forwards(group []*ast.Proc) []phrase {
	if !r.spells("forward") {
		return nil
	}
	return generic.Map(csyntax.CalledEarly(group), func(p *ast.Proc) phrase {
		return r.spell("forward", r.procedure(p.Name), r.params(p), r.declaredType(p.Result))
	})
}
