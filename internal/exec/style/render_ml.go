package style

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
	mlsyntax "github.com/semprop/semprop/internal/syntax/ml"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// programOfDefinitions spells an ml file. Its outermost lets go in $definitions, if it has that hole.
func (r *renderer) programOfDefinitions(p *ast.Program) phrase {
	e := r.annotated(p)
	var definitions []phrase
	for r.uses("program", "definitions") && scopeOf(e) != nil {
		definitions, e = append(definitions, r.definition(e, true)), scopeOf(e)
	}
	return r.spell("program", r.expr(e), lines(definitions))
}

// annotated returns the body of p, and finds its types if the grammar writes them.
func (r *renderer) annotated(p *ast.Program) ast.Expr {
	if !r.writesTypes() {
		return p.Body.(ast.Expr)
	}
	var body ast.Expr
	body, r.types = infer.Monomorphic.Annotate(p)
	return body
}

// scopeOf returns the body of a let of any kind, or nil.
func scopeOf(n ast.Node) ast.Expr {
	switch n := n.(type) {
	case *ast.Let:
		return n.Body
	case *ast.LetRec:
		return n.Body
	case *ast.LetException:
		return n.Body
	}
	return nil
}

func (r *renderer) mlExpr(e ast.Expr) phrase {
	switch e := e.(type) {
	case *ast.Unit:
		return r.spell("unit")
	case *ast.Nil:
		return r.spell("nil", r.inferredType(argument(r.types[e], 0)))
	case *ast.Fun:
		params, body, result := r.curried(e)
		return r.spell("fun", params, r.part(e, "fun", "body", body), result)
	case *ast.Apply:
		fn, bracketed := r.asOperand(ast.ApplyExpr, e.Fn, true)
		// "hd l x" is an application of "hd l" only where hd is a function and not a keyword.
		if inner := r.operatorOf(fn); inner != ast.ApplyExpr && r.isOpen(inner) && r.isOpen(ast.ApplyExpr) {
			bracketed = true
		}
		return r.spell("apply", r.inParentheses(fn, bracketed), r.part(e, "apply", "argument", e.Arg))
	case *ast.Match:
		return r.match(e)
	case *ast.Then:
		return r.spell("then", r.item(e.First), r.part(e, "then", "second", e.Second))
	case *ast.Raise:
		return r.spell("raise", r.exception(e.Name))
	case *ast.Handle:
		return r.spell("handle", r.part(e, "handle", "body", e.Body), list(literal(" | "), generic.Map(e.Handlers, r.handler)))
	}
	return r.definition(e, false)
}

// definition spells a let of any kind. At the top level it has no body.
func (r *renderer) definition(e ast.Expr, topLevel bool) phrase {
	spell := func(form string, before []phrase, after ...phrase) phrase {
		if topLevel {
			return r.spell("top-"+form, slices.Concat(before, after)...)
		}
		return r.spell(form, slices.Concat(before, []phrase{r.part(e, form, "body", scopeOf(e))}, after)...)
	}
	switch e := e.(type) {
	case *ast.Let:
		if fun, ok := e.Value.(*ast.Fun); ok && e.Name != ast.Wildcard && !r.style.lacks(letFunction) {
			holes := r.function(e.Name, fun)
			return spell("let-function", holes[:3], holes[3:]...)
		}
		return spell("let", []phrase{r.binder(e.Name), r.expr(e.Value)}, r.inferredType(r.types[e.Value]))
	case *ast.LetRec:
		holes := r.function(e.Defs[0].Name, e.Defs[0].Fun)
		others := generic.Map(e.Defs[1:], func(d ast.RecDef) phrase { return r.spell("rec-and", r.function(d.Name, d.Fun)...) })
		return spell("let-rec", holes[:3], holes[3], holes[4], list(literal(" "), others))
	}
	return spell("exception", []phrase{r.exception(e.(*ast.LetException).Name)})
}

// function returns $name, $params, $value, $result and $type.
func (r *renderer) function(name ast.Name, fun *ast.Fun) []phrase {
	params, body, result := r.curried(fun)
	return []phrase{r.binder(name), params, r.expr(body), result, r.inferredType(r.types[fun])}
}

func (r *renderer) curried(fun *ast.Fun) (params phrase, body ast.Expr, result phrase) {
	var names []ast.Name
	var items []phrase
	for {
		names = append(names, fun.Param)
		items = append(items, r.spell("param", r.binder(fun.Param), r.inferredType(argument(r.types[fun], 0))))
		inner, more := fun.Body.(*ast.Fun)
		// Some dialects take the parameters of one function for one pattern, where a name may not repeat.
		if !more || r.style.lacks(curriedFunction) || slices.Contains(names, inner.Param) {
			return list(literal(" "), items), fun.Body, r.inferredType(argument(r.types[fun], 1))
		}
		fun = inner
	}
}

func (r *renderer) binder(name ast.Name) phrase {
	switch {
	case name != ast.Wildcard:
		return r.variable(name)
	case r.style.lacks(wildcard):
		return r.variable(r.unused.next(r.style.Names))
	}
	return r.spell("wildcard")
}

// listItems returns the heads of a chain of ::, and whether it ends in [].
func listItems(e ast.Expr) (items []ast.Expr, isLiteral bool) {
	for cons, ok := e.(*ast.Binary); ok && cons.Op == ast.Cons; cons, ok = e.(*ast.Binary) {
		items, e = append(items, cons.Left), cons.Right
	}
	_, isLiteral = e.(*ast.Nil)
	return items, isLiteral
}

// aggregate spells a pair or a list literal.
func (r *renderer) aggregate(e *ast.Binary) phrase {
	switch {
	case e.Op != ast.Pair:
		items, _ := listItems(e)
		return r.spell("list", list(literal("; "), generic.Map(items, r.item)))
	case r.isOpen(e.Op.Construct()):
		return r.spell("pair", r.operand(e.Op.Construct(), e.Left, true), r.operand(e.Op.Construct(), e.Right, false))
	}
	return r.spell("pair", r.item(e.Left), r.item(e.Right))
}

func (r *renderer) match(e *ast.Match) phrase {
	if isListMatch(e) && r.spells("match-list") {
		cons := e.Arms[1]
		return r.spell("match-list", r.part(e, "match-list", "subject", e.Subject), r.item(e.Arms[0].Body),
			r.binder(cons.Pattern.Left.Name), r.binder(cons.Pattern.Right.Name), r.item(cons.Body), r.inferredType(argument(r.types[e.Subject], 0)))
	}
	return r.spell("match", r.part(e, "match", "subject", e.Subject), list(literal(" | "), generic.Map(e.Arms, func(arm ast.Arm) phrase {
		return r.spell("arm", r.pattern(arm.Pattern, r.types[e.Subject]), r.item(arm.Body))
	})))
}

// isListMatch reports whether the arms of e are "[] -> … | head :: tail -> …".
func isListMatch(e *ast.Match) bool {
	if len(e.Arms) != 2 {
		return false
	}
	empty, cons := e.Arms[0].Pattern, e.Arms[1].Pattern
	return empty.Kind == ast.NilPattern && cons.Kind == ast.ConsPattern && cons.Left.Kind == ast.NamePattern && cons.Right.Kind == ast.NamePattern
}

func (r *renderer) pattern(p *ast.Pattern, t infer.T) phrase {
	switch p.Kind {
	case ast.NamePattern:
		return r.binder(p.Name)
	case ast.NumberPattern:
		return r.expr(&ast.Number{Value: p.Number})
	case ast.BoolPattern:
		return r.expr(&ast.Bool{Value: p.Bool})
	case ast.UnitPattern:
		return r.expr(&ast.Unit{})
	case ast.NilPattern:
		return r.spell("nil", r.inferredType(argument(t, 0)))
	}
	op, right := ast.Cons, t
	if p.Kind == ast.PairPattern {
		op, right = ast.Pair, argument(t, 1)
	}
	operands := []phrase{r.pattern(p.Left, argument(t, 0)), r.pattern(p.Right, right)}
	for i, operand := range []*ast.Pattern{p.Left, p.Right} {
		inner, compound := map[ast.PatternKind]ast.Op{ast.ConsPattern: ast.Cons, ast.PairPattern: ast.Pair}[operand.Kind]
		if compound && r.needsParentheses(op.Construct(), inner.Construct(), i == 0) {
			operands[i] = r.spell("parentheses", operands[i])
		}
	}
	return r.spell(op.Construct().String(), operands...)
}

func (r *renderer) handler(h ast.Handler) phrase {
	name := r.exception(h.Name)
	switch {
	case h.Name == ast.Wildcard:
		name = r.spell("wildcard")
	case mlsyntax.TakesArgument(h.Name):
		name = r.spell("apply", name, r.spell("wildcard"))
	}
	return r.spell("handler", name, r.item(h.Body))
}

// argument returns a part of a type, or int for a part of a type that is not known.
func argument(t infer.T, i int) infer.T {
	if i < len(t.Args) {
		return t.Args[i]
	}
	return infer.T{}
}

// typeForms makes a type variable int, since nothing in the program depends on it.
var typeForms = map[infer.Kind]string{
	infer.Int: "int-type", infer.Variable: "int-type", infer.Bool: "bool-type", infer.Unit: "unit-type",
	infer.List: "list-type", infer.Ref: "ref-type", infer.Pair: "pair-type", infer.Arrow: "function-type",
}

func (r *renderer) inferredType(t infer.T) phrase {
	parts := generic.Map(t.Args, r.inferredType)
	for i := range parts {
		if bracketsPart(t, i) {
			parts[i] = r.spell("parentheses", parts[i])
		}
	}
	return r.spell(typeForms[t.Kind], parts...)
}
