package style

import (
	"fmt"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/syntax"
)

// A renderer writes one program by a grammar.
type renderer struct {
	page
	*grammar
	lang ast.Lang
}

func (g *grammar) render(c gen.Case) string {
	r := &renderer{grammar: g, lang: c.Program.Dialect.Lang}
	globals, p := globalsOf(c), setFirst(c)
	each := func(form string, names []ast.Name) func() {
		return func() {
			for i, name := range names {
				if i > 0 {
					r.write("\n")
				}
				r.spell(form, r.variable(name), r.text(name))
			}
		}
	}
	r.spell("program", func() { r.write(g.bare(p)) }, each("declaration", globals), each("print", shown(globals, p.Body)),
		commas(r, globals, func(name ast.Name) { r.variable(name)() }))
	return r.String()
}

// shown returns the variables of the final state: the globals, and the top-level declarations of s.
func shown(globals []ast.Name, s ast.Node) []ast.Name {
	names := append([]ast.Name{}, globals...)
	for {
		switch n := s.(type) {
		case *ast.Seq:
			s = n.Second
		case *ast.Procs:
			s = n.Body
		case *ast.Declare:
			names, s = append(names, n.Name), n.Body
		case *ast.Define:
			names, s = append(names, n.Name), n.Body
		default:
			return names
		}
	}
}

// bare spells the While family. C0 and ml keep their own syntax, and a style only wraps and limits them.
func (g *grammar) bare(p *ast.Program) string {
	if feature.FamilyOf(p.Dialect.Lang) != feature.While {
		return syntax.Print(p)
	}
	r := &renderer{grammar: g, lang: p.Dialect.Lang}
	r.stmt(flatten(p.Body).(ast.Stmt))
	return r.String()
}

func (r *renderer) spell(form string, holes ...func()) { r.fill(r.spellings[form], holes...) }

func (r *renderer) text(name ast.Name) func() { return func() { r.write(string(name)) } }

func (r *renderer) variable(name ast.Name) func() {
	return func() { r.spell("variable", r.text(name)) }
}

func commas[T any](r *renderer, items []T, write func(T)) func() {
	return func() {
		for i, item := range items {
			if i > 0 {
				r.spell("comma")
			}
			write(item)
		}
	}
}

func (r *renderer) stmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Skip:
		r.spell("skip")
	case *ast.Assign:
		r.spell("assign", r.variable(s.Name), r.value(s.Value))
	case *ast.Seq:
		r.spell("seq", r.scoped(s.First), r.rest(s.Second))
	case *ast.If:
		r.spell("if", r.test(s.Test), r.body(s.Then), r.body(s.Else))
	case *ast.While:
		r.spell("while", r.test(s.Test), r.body(s.Body))
	case *ast.Throw:
		r.spell("throw", r.text(s.Name))
	case *ast.Try:
		r.spell("try", r.body(s.Body), r.text(s.Name), r.body(s.Handler))
	case *ast.Par:
		r.spell("par", r.body(s.Left), r.body(s.Right))
	case *ast.Declare:
		if s.Init == nil {
			r.spell("declare", r.variable(s.Name), r.rest(s.Body))
		} else {
			r.spell("declare-with", r.variable(s.Name), r.value(s.Init), r.rest(s.Body))
		}
	case *ast.Define:
		r.spell("define", r.variable(s.Name), r.value(s.Value), r.rest(s.Body))
	case *ast.Store:
		r.spell(either(s.Add, "store-add", "store"), r.variable(s.Name), r.value(s.Value))
	case *ast.Procs:
		body := r.rest(s.Body)
		if _, another := s.Body.(*ast.Procs); another {
			body = r.scoped(s.Body)
		}
		r.spell("procs", func() { r.procs(s.Procs) }, body)
	case *ast.Call:
		r.spell("call", r.text(s.Name), commas(r, s.Args, r.expr))
	default:
		panic(fmt.Sprintf("style: no spelling for the statement %T", s))
	}
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

func (r *renderer) procs(procs []*ast.Proc) {
	if len(procs) > 1 {
		r.spell("seq", func() { r.procs(procs[:1]) }, func() { r.procs(procs[1:]) })
		return
	}
	param := func(p ast.Param) { r.spell(either(p.ByReference, "reference-param", "param"), r.variable(p.Name)) }
	r.spell("proc", r.text(procs[0].Name), commas(r, procs[0].Params, param), r.rest(procs[0].Body))
}

func (r *renderer) rest(s ast.Stmt) func() { return func() { r.stmt(s) } }

// scoped keeps a declaration from reaching what follows it.
func (r *renderer) scoped(s ast.Stmt) func() {
	switch s.(type) {
	case *ast.Declare, *ast.Define, *ast.Procs:
		return func() { r.spell("scope", r.rest(s)) }
	}
	return r.rest(s)
}

// body makes s one statement, for a syntax whose bodies have no closer.
func (r *renderer) body(s ast.Stmt) func() {
	switch s.(type) {
	case *ast.Seq, *ast.Declare, *ast.Define, *ast.Procs:
		return func() { r.spell("group", r.rest(s)) }
	}
	return r.rest(s)
}

func (r *renderer) value(e ast.Expr) func() { return func() { r.expr(e) } }

// guard is an integer where a truth value is wanted.
type guard struct{ ast.Expr }

func (r *renderer) asTruth(e ast.Expr) ast.Expr {
	// A style that spells an integer guard as the integer alone has no operator for it.
	if t := r.spellings["int-guard"]; r.lang.Has(ast.IntGuard) && isInteger(e) && (t[0].text != "" || t[1].text != "") {
		return guard{e}
	}
	return e
}

func (r *renderer) test(e ast.Expr) func() { return r.value(r.asTruth(e)) }

func (r *renderer) expr(e ast.Expr) {
	construct := operatorOf(e)
	switch e := e.(type) {
	case guard:
		r.spell("int-guard", r.operand(construct, e.Expr, true))
	case *ast.Number:
		if e.Value.Sign() < 0 {
			r.spell("negative-number", func() { r.write(e.Value.Neg().String()) })
		} else {
			r.spell("number", func() { r.write(e.Value.String()) })
		}
	case *ast.Bool:
		r.spell(strconv.FormatBool(e.Value))
	case *ast.Var:
		r.variable(e.Name)()
	case *ast.Increment:
		r.spell(either(e.Prefix, "pre-increment", "increment"), r.variable(e.Name))
	case *ast.Unary:
		r.spell(construct.String(), r.operand(construct, e.Operand, false))
	case *ast.Binary:
		r.spell(construct.String(), r.operand(construct, e.Left, true), r.operand(construct, e.Right, false))
	default:
		panic(fmt.Sprintf("style: no spelling for the expression %T", e))
	}
}

func operatorOf(e ast.Expr) ast.Construct {
	switch e := e.(type) {
	case guard:
		return ast.IntGuard
	case *ast.Number:
		if e.Value.Sign() < 0 {
			return ast.NegativeNumber
		}
	}
	return ast.ConstructOf(e)
}

// operand adds the parentheses that precedence needs.
func (r *renderer) operand(of ast.Construct, e ast.Expr, onLeft bool) func() {
	if op, isOp := of.Op(); isOp && (op == ast.Not || op.IsLogical()) {
		e = r.asTruth(e)
	}
	if r.needsParentheses(of, operatorOf(e), onLeft) {
		return func() { r.spell("parentheses", r.value(e)) }
	}
	return r.value(e)
}
