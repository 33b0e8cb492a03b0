package c

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// postfix parses
//
//	postfix ::= primary | postfix [ expr ] | postfix . name | postfix -> name
func (p *parser) postfix() ast.Expr {
	e := p.primary()
	for steps := 0; !p.benchmark; steps++ {
		if steps > source.MaxNesting {
			panic(source.TooDeep(p.token.at))
		}
		switch at := p.token.at; p.token.text {
		case "[":
			p.need(ast.IndexExpr, "an array")
			p.advance()
			e = &ast.Index{Pos: at, Array: e, Index: p.conditional()}
			p.expect("]")
		case "->":
			e = p.field(&ast.Pointee{Pos: at, Pointer: e})
		case ".":
			if _, isNumber := e.(*ast.Number); isNumber {
				source.Fail(at, "C0 has no fractions: its only numbers are ints")
			}
			e = p.field(e)
		default:
			return e
		}
	}
	return e
}

func (p *parser) field(record ast.Expr) *ast.Field {
	p.need(ast.FieldExpr, "the operator "+p.token.text)
	at := p.advance().at
	name, _ := p.label("the name of a field")
	return &ast.Field{Pos: at, Record: record, Name: name}
}

// pointee parses
//
//	unary ::= * unary
func (p *parser) pointee() *ast.Pointee {
	p.enter()
	defer p.leave()
	p.need(ast.PointeeExpr, "the * of a pointer")
	return &ast.Pointee{Pos: p.advance().at, Pointer: p.unary()}
}

// allocation parses
//
//	alloc ( type ) | alloc_array ( type , expr )
func (p *parser) allocation() (e ast.Expr) {
	single := p.at("alloc")
	at := p.keyword(ast.AllocExpr)
	p.expect("(")
	if t := p.valueType("what is allocated"); single {
		e = &ast.Alloc{Pos: at, Type: t}
	} else {
		p.expect(",")
		e = &ast.AllocArray{Pos: at, Element: t, Length: p.conditional()}
	}
	p.expect(")")
	return e
}

// placeEffect parses what follows a place that starts a statement with first, or returns nil if that is no assignment.
func (p *parser) placeEffect(place ast.Expr, first token) *ast.Update {
	s := &ast.Update{Pos: first.at, Target: place}
	switch s.Op, s.Compound = assignmentOps[p.token.text]; {
	case s.Compound || p.at("="):
		p.advance()
		s.Value = p.expression()
	case !p.at("++") && !p.at("--"):
		return nil
	case first.text == "*":
		source.Fail(p.token.at, "*p%s would step the pointer in C, so C0 refuses it: write (*p)%[1]s", p.token.text)
	default:
		p.checkStep()
		step := p.advance()
		s.Op, s.Compound, s.Value = binaryOps[step.text[:1]], true, number(step.at, 1)
	}
	return s
}
