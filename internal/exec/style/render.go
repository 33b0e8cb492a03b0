package style

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/syntax"
)

// A renderer spells one program by a grammar.
type renderer struct {
	*grammar
	lang ast.Lang
}

func (g *grammar) render(c gen.Case) string {
	r := renderer{g, c.Program.Dialect.Lang}
	globals, p := globalsOf(c), setFirst(c)
	shown := slices.Concat(globals, prim.TopLevelNames(p.Body))
	each := func(form string, names []ast.Name) phrase {
		return joined(names, literal("\n"), func(name ast.Name) phrase { return r.spell(form, r.variable(name), literal(name)) })
	}
	return r.spell("program", literal(g.bare(p)), each("declaration", globals), each("print", shown),
		joined(globals, r.spell("comma"), r.variable)).String()
}

// bare spells the While family. C0 and ml keep their own syntax, and a style only wraps and limits them.
func (g *grammar) bare(p *ast.Program) string {
	if feature.FamilyOf(p.Dialect.Lang) != feature.While {
		return syntax.Print(p)
	}
	return renderer{g, p.Dialect.Lang}.stmt(flatten(p.Body).(ast.Stmt)).String()
}

func (r renderer) spell(form string, holes ...phrase) phrase { return r.spellings[form].fill(holes...) }

func (r renderer) variable(name ast.Name) phrase { return r.spell("variable", literal(name)) }

func (r renderer) stmt(s ast.Stmt) phrase {
	switch s := s.(type) {
	case *ast.Skip:
		return r.spell("skip")
	case *ast.Assign:
		return r.spell("assign", r.variable(s.Name), r.expr(s.Value))
	case *ast.Seq:
		return r.spell("seq", r.scoped(s.First), r.stmt(s.Second))
	case *ast.If:
		return r.spell("if", r.expr(r.asTruth(s.Test)), r.body(s.Then), r.body(s.Else))
	case *ast.While:
		return r.spell("while", r.expr(r.asTruth(s.Test)), r.body(s.Body))
	case *ast.Throw:
		return r.spell("throw", literal(s.Name))
	case *ast.Try:
		return r.spell("try", r.body(s.Body), literal(s.Name), r.body(s.Handler))
	case *ast.Par:
		return r.spell("par", r.body(s.Left), r.body(s.Right))
	case *ast.Declare:
		if s.Init == nil {
			return r.spell("declare", r.variable(s.Name), r.stmt(s.Body))
		}
		return r.spell("declare-with", r.variable(s.Name), r.expr(s.Init), r.stmt(s.Body))
	case *ast.Define:
		return r.spell("define", r.variable(s.Name), r.expr(s.Value), r.stmt(s.Body))
	case *ast.Store:
		return r.spell(either(s.Add, "store-add", "store"), r.variable(s.Name), r.expr(s.Value))
	case *ast.Procs:
		if _, another := s.Body.(*ast.Procs); another {
			return r.spell("procs", r.procs(s.Procs), r.scoped(s.Body))
		}
		return r.spell("procs", r.procs(s.Procs), r.stmt(s.Body))
	case *ast.Call:
		return r.spell("call", literal(s.Name), joined(s.Args, r.spell("comma"), r.expr))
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

func (r renderer) procs(procs []*ast.Proc) phrase {
	if len(procs) > 1 {
		return r.spell("seq", r.procs(procs[:1]), r.procs(procs[1:]))
	}
	param := func(p ast.Param) phrase {
		return r.spell(either(p.ByReference, "reference-param", "param"), r.variable(p.Name))
	}
	return r.spell("proc", literal(procs[0].Name), joined(procs[0].Params, r.spell("comma"), param), r.stmt(procs[0].Body))
}

// scoped keeps a declaration from reaching what follows it.
func (r renderer) scoped(s ast.Stmt) phrase {
	switch s.(type) {
	case *ast.Declare, *ast.Define, *ast.Procs:
		return r.spell("scope", r.stmt(s))
	}
	return r.stmt(s)
}

// body makes s one statement, for a syntax whose bodies have no closer.
func (r renderer) body(s ast.Stmt) phrase {
	switch s.(type) {
	case *ast.Seq, *ast.Declare, *ast.Define, *ast.Procs:
		return r.spell("group", r.stmt(s))
	}
	return r.stmt(s)
}

// guard is an integer where a truth value is wanted.
type guard struct{ ast.Expr }

func (r renderer) asTruth(e ast.Expr) ast.Expr {
	// A style that spells an integer guard as the integer alone has no operator for it.
	if t := r.spellings["int-guard"]; r.lang.Has(ast.IntGuard) && isInteger(e) && (t[0].text != "" || t[1].text != "") {
		return guard{e}
	}
	return e
}

func (r renderer) expr(e ast.Expr) phrase {
	construct := operatorOf(e)
	switch e := e.(type) {
	case guard:
		return r.spell("int-guard", r.operand(construct, e.Expr, true))
	case *ast.Number:
		digits, negative := strings.CutPrefix(e.Value.String(), "-")
		return r.spell(either(negative, "negative-number", "number"), literal(digits))
	case *ast.Bool:
		return r.spell(strconv.FormatBool(e.Value))
	case *ast.Var:
		return r.variable(e.Name)
	case *ast.Increment:
		return r.spell(either(e.Prefix, "pre-increment", "increment"), r.variable(e.Name))
	case *ast.Unary:
		return r.spell(construct.String(), r.operand(construct, e.Operand, false))
	case *ast.Binary:
		return r.spell(construct.String(), r.operand(construct, e.Left, true), r.operand(construct, e.Right, false))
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
func (r renderer) operand(of ast.Construct, e ast.Expr, onLeft bool) phrase {
	if op, isOp := of.Op(); isOp && (op == ast.Not || op.IsLogical()) {
		e = r.asTruth(e)
	}
	if r.needsParentheses(of, operatorOf(e), onLeft) {
		return r.spell("parentheses", r.expr(e))
	}
	return r.expr(e)
}
