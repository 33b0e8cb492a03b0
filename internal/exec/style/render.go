package style

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/syntax"
)

// A renderer spells one program by a style's grammar. This file has what all languages share.
type renderer struct {
	*grammar
	style   *Style
	dialect ast.Dialect
	variant variant
	turns   map[string]int

	unused     *nameSupply
	procedures map[ast.Name]ast.Name // those that are renamed
	types      map[ast.Expr]infer.T  // of an ml program, if the grammar writes them
	// printsAt, if not nil, is a statement that stands for prints.
	printsAt ast.Stmt
	prints   phrase
	// bracketed has the operands that were given parentheses.
	bracketed []ast.Expr
	// script is nil for the other languages.
	script *scriptRenderer
}

func (s *Style) renderer(c gen.Case, v variant) *renderer {
	r := &renderer{grammar: s.grammar, style: s, dialect: c.Program.Dialect, variant: v, turns: map[string]int{}, unused: &nameSupply{of: c}}
	r.procedures, _ = s.procedureNames(r.unused)
	return r
}

func (s *Style) render(c gen.Case, v variant) string {
	r := s.renderer(c, v)
	switch family := feature.FamilyOf(r.dialect.Lang); {
	case family == feature.While || r.version == 1:
		return r.programWithState(c).String()
	case family == feature.ML:
		return r.programOfDefinitions(c.Program).String()
	case family == feature.Script:
		return r.wholeScript(c.Program).String()
	}
	return r.spell("program", r.body(c.Program)).String()
}

func (s *Style) bare(p *ast.Program) string {
	return s.renderer(gen.Case{Program: p}, variant{}).body(p).String()
}

// body spells a program that neither sets variables first nor prints them.
func (r *renderer) body(p *ast.Program) phrase {
	switch family := feature.FamilyOf(p.Dialect.Lang); {
	case family == feature.While:
		return r.stmt(flatten(p.Body).(ast.Stmt))
	case r.version == 1:
		return literal(syntax.Print(p))
	case family == feature.ML:
		return r.expr(r.annotated(p))
	case family == feature.Script:
		script := r.lowered(p, "program")
		return script.stmt(script.Body)
	}
	return r.functions(flatten(p.Body).(*ast.Procs))
}

func (r *renderer) spell(form string, holes ...phrase) phrase {
	if r.spellings[form] == nil {
		return literal("") // a script's style has taken it away
	}
	t, spaces := r.choose(form)
	return t.fill(spaces, holes...)
}

// spellIfAny spells a form that only wraps its hole, and that some grammars lack.
func (r *renderer) spellIfAny(form string, hole phrase) phrase {
	if r.spellings[form] == nil {
		return hole
	}
	return r.spell(form, hole)
}

func (r *renderer) commas(items []phrase) phrase { return list(r.spell("comma"), items) }

func (r *renderer) variable(name ast.Name) phrase { return r.spell("variable", literal(name)) }

func (r *renderer) exception(name ast.Name) phrase {
	return r.spellIfAny("exception-name", literal(name))
}

// guard is an integer where a truth value is wanted.
type guard struct{ ast.Expr }

func (r *renderer) asTruth(e ast.Expr) ast.Expr {
	if !r.dialect.Lang.Has(ast.IntGuard) || !isInteger(e) {
		return e
	}
	for _, t := range r.spellings["int-guard"] {
		// A style that spells an integer guard as the integer alone has no operator for it.
		if t[0].text != "" || t[1].text != "" {
			return guard{e}
		}
	}
	return e
}

func (r *renderer) expr(e ast.Expr) phrase {
	e = r.style.writtenOut(r.dialect, e)
	if r.script != nil {
		if own := r.script.ownExpr(e); own != nil {
			return own
		}
	}
	construct := r.operatorOf(e)
	switch e := e.(type) {
	case guard:
		return r.spell("int-guard", r.operand(construct, e.Expr, true))
	case *ast.Number:
		digits, negative := strings.CutPrefix(e.Value.String(), "-")
		if r.spells("least-integer") && r.style.isLeast(r.dialect, e.Value) {
			return r.spell("least-integer", literal(digits))
		}
		return r.spell(generic.Either(negative, "negative-number", "number"), literal(digits))
	case *ast.Bool:
		return r.spell(strconv.FormatBool(e.Value))
	case *ast.Var:
		return r.spellIfAny("read", r.variable(e.Name))
	case *ast.Increment:
		return r.spell(generic.Either(e.Prefix, "pre-increment", "increment"), r.variable(e.Name))
	case *ast.Unary:
		return r.spell(construct.String(), r.operand(construct, e.Operand, false))
	case *ast.Binary:
		if e.Op == ast.Pair || construct == ast.NilExpr {
			return r.aggregate(e)
		}
		return r.spell(construct.String(), r.operand(construct, e.Left, true), r.operand(construct, e.Right, false))
	case *ast.Cond:
		return r.spell("conditional", r.part(e, "conditional", "test", e.Test), r.item(e.Then), r.part(e, "conditional", "else", e.Else))
	case *ast.Call:
		return r.spell("call", r.procedure(e.Name), r.commas(generic.Map(e.Args, r.expr)))
	case *ast.Null, *ast.Alloc, *ast.AllocArray, *ast.Pointee, *ast.Index, *ast.Field:
		return r.heapExpr(e)
	case *ast.Unit, *ast.Nil, *ast.Fun, *ast.Apply, *ast.Let, *ast.LetRec, *ast.Match, *ast.Then, *ast.LetException, *ast.Raise, *ast.Handle:
		return r.mlExpr(e)
	default:
		panic(fmt.Sprintf("style: no spelling for the expression %T", e))
	}
}

// operatorOf returns the construct that gives e its precedence.
func (r *renderer) operatorOf(e ast.Expr) ast.Construct {
	switch e := e.(type) {
	case guard:
		return ast.IntGuard
	case *ast.Number:
		if e.Value.Sign() < 0 {
			return ast.NegativeNumber
		}
	case *ast.Binary:
		if _, isLiteral := listItems(e); isLiteral && !r.style.lacks(listLiteral) {
			return ast.NilExpr
		}
	}
	return ast.ConstructOf(e)
}

// asOperand returns e as it is written under an operator, and whether it needs parentheses there.
func (r *renderer) asOperand(of ast.Construct, e ast.Expr, onLeft bool) (ast.Expr, bool) {
	if op, isOp := of.Op(); isOp && (op == ast.Not || op.IsLogical()) {
		e = r.asTruth(e)
	}
	e = r.style.writtenOut(r.dialect, e)
	return e, r.needsParentheses(of, r.operatorOf(e), onLeft)
}

func (r *renderer) operand(of ast.Construct, e ast.Expr, onLeft bool) phrase {
	return r.inParentheses(r.asOperand(of, e, onLeft))
}

func (r *renderer) inParentheses(e ast.Expr, needed bool) phrase {
	if !needed {
		return r.expr(e)
	}
	r.bracketed = append(r.bracketed, e)
	return r.spell("parentheses", r.expr(e))
}

// part spells what fills a hole of a form that is no operator. It is an operand only at an end of the template.
func (r *renderer) part(of ast.Expr, form, hole string, e ast.Expr) phrase {
	starts, ends := r.edges(form, hole)
	_, onLeft := r.asOperand(ast.ConstructOf(of), e, true)
	_, onRight := r.asOperand(ast.ConstructOf(of), e, false)
	return r.inParentheses(e, starts && onLeft || ends && onRight)
}

// item spells an expression before a separator, which a form that extends to the right would swallow.
func (r *renderer) item(e ast.Expr) phrase {
	switch construct := r.operatorOf(e); construct {
	case ast.ApplyExpr, ast.RaiseExpr, ast.PointeeExpr, ast.IndexExpr, ast.FieldExpr:
		return r.expr(e)
	default:
		return r.inParentheses(e, (compoundForms.Has(construct) || construct == ast.SetRef.Construct()) && r.isOpen(construct))
	}
}
