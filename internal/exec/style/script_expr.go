package style

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/lower"
	"github.com/semprop/semprop/internal/generic"
)

// ownExpr spells an expression of a script, or returns nil for one that is spelled as in any language.
func (s *scriptRenderer) ownExpr(e ast.Expr) phrase {
	construct := ast.ConstructOf(e)
	left := func(e ast.Expr) phrase { return s.operand(construct, e, true) }
	switch e := e.(type) {
	case *ast.Var:
		return s.variable(e.Name)
	case *ast.Cond:
		return s.spell("conditional", left(e.Test), left(e.Then), s.operand(construct, e.Else, false))
	case *ast.Then:
		return s.spell("then", s.expr(e.First), s.expr(e.Second))
	case *ast.Lambda:
		if form := s.oneOf(detailOf(e.Body), "lambda", only(lower.Result(e) != nil, "short-lambda")); form == "short-lambda" {
			return s.spell(form, s.unlikeBlock(lower.Result(e)), s.params(e), s.writtenType(e.Result))
		}
		return s.spell("lambda", s.functionBody(e), s.params(e), s.writtenType(e.Result))
	case *ast.Invoke:
		return s.spell("invoke", left(e.Fn), s.exprs(e.Args))
	case *ast.Tuple:
		return s.spell("tuple", s.exprs(e.Items))
	case *ast.ArrayLiteral:
		return s.spell("array", s.exprs(e.Items), s.writtenType(s.TypeOf(e)))
	case *ast.Index:
		return s.spell("index", left(e.Array), s.expr(e.Index))
	case *ast.Length:
		return s.spell("length", left(e.Array))
	case *ast.RecordLiteral:
		return s.record(e)
	case *ast.Field:
		return s.spell("field", left(e.Record), s.fieldName(e.Name))
	case *ast.InlineAssign:
		return s.spell(generic.Either(e.Compound, compoundForm(e.Op), "assignment"), s.expr(e.Target), s.expr(e.Value))
	case *ast.IncDec:
		return s.spell(only(e.Prefix, "pre-")+generic.Either(e.Op == ast.Add, "increment", "decrement"), s.expr(e.Target))
	}
	return nil
}

func (s *scriptRenderer) exprs(all []ast.Expr) phrase { return s.commas(generic.Map(all, s.expr)) }

func (s *scriptRenderer) record(e *ast.RecordLiteral) phrase {
	values := generic.Map(e.Fields, func(f ast.FieldValue) phrase { return s.expr(f.Value) })
	fields := make([]phrase, len(values))
	for i, f := range e.Fields {
		fields[i] = s.spell("field-value", s.fieldName(f.Name), values[i])
	}
	return s.spell("record", s.commas(fields), s.commas(values), s.recordName(s.TypeOf(e)))
}

// unlikeBlock spells an expression where a brace or the keyword of a function would start something else.
func (s *scriptRenderer) unlikeBlock(e ast.Expr) phrase {
	construct := ast.ConstructOf(e)
	return s.inParentheses(e, (construct == ast.RecordLiteralExpr || construct == ast.LambdaExpr) && s.isOpen(construct))
}

// startsWithName reports whether a call or a target does.
func startsWithName(e ast.Node) bool {
	switch e.(type) {
	case *ast.Invoke, *ast.Index, *ast.Field:
		return startsWithName(ast.AppendChildren(nil, e)[0])
	}
	return ast.ConstructOf(e) == ast.VarExpr
}

func (s *scriptRenderer) params(f *ast.Lambda) phrase {
	return s.commas(generic.Map(f.Params, func(p ast.Param) phrase { return s.spell("param", s.variable(p.Name), s.writtenType(p.Type)) }))
}

func (s *scriptRenderer) function(form string, def ast.FuncDef) phrase {
	f := def.Lambda
	return s.spell(form, s.variable(def.Name), s.functionBody(f), s.params(f), s.writtenType(f.Result), s.writtenType(f.Type()))
}

func (s *scriptRenderer) functionBody(f *ast.Lambda) phrase {
	var parts []phrase
	if s.spells("nonlocal") {
		enclosing, global := s.Outer(f)
		if s.frame == "program-in-function" {
			enclosing, global = append(enclosing, global...), nil
		}
		for i, names := range [][]ast.Name{enclosing, global} {
			if len(names) > 0 {
				parts = append(parts, s.spell(generic.Either(i == 0, "nonlocal", "nonlocal-global"), s.commas(generic.Map(names, s.variable))))
			}
		}
	}
	parts = append(parts, s.stmt(f.Body))
	if f.Result != ast.VoidType && s.spells("unreachable") && !endsInReturn(f.Body) {
		parts = append(parts, s.spell("unreachable"))
	}
	return s.sequence(parts)
}

// endsInReturn reports whether every path through s has a return or a throw as its very last statement.
func endsInReturn(s ast.Node) bool {
	switch s := s.(type) {
	case *ast.Return, *ast.ThrowValue:
		return true
	case *ast.If:
		return endsInReturn(s.Then) && endsInReturn(s.Else)
	case *ast.Seq, *ast.Declare, *ast.DeclareEach, *ast.Funcs:
		children := ast.AppendChildren(nil, s)
		return endsInReturn(children[len(children)-1])
	}
	return false
}
