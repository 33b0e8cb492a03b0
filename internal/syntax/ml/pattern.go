package ml

import (
	"strings"

	"github.com/semprop/semprop/ast"
)

func (p *parser) startsPattern() bool { return p.startsAtom() || p.atAny("_", "-") }

// pattern = consPattern [ "," consPattern ]
func (p *parser) pattern() *ast.Pattern {
	left := p.consPattern()
	if p.accept(",") {
		left = &ast.Pattern{Pos: left.Pos, Kind: ast.PairPattern, Left: left, Right: p.consPattern()}
		p.refuseThird()
	}
	if p.token.is("|") {
		refuse(p.token.at, "or-patterns")
	}
	return left
}

// consPattern = simplePattern [ "::" consPattern ]
func (p *parser) consPattern() *ast.Pattern {
	p.descend()
	head := p.simplePattern()
	if p.accept("::") {
		head = &ast.Pattern{Pos: head.Pos, Kind: ast.ConsPattern, Left: head, Right: p.consPattern()}
	}
	p.depth--
	return head
}

// simplePattern = name | "_" | [ "-" ] number | "true" | "false" | "(" [ pattern ] ")" | "[" itemPatterns
func (p *parser) simplePattern() *ast.Pattern {
	switch start := p.token; {
	case start.kind == lowerName:
		return &ast.Pattern{Pos: start.at, Name: p.binder()}
	case start.kind == number:
		return &ast.Pattern{Pos: start.at, Kind: ast.NumberPattern, Number: p.integer()}
	case start.kind == upperName:
		refuse(start.at, "variant constructors (here "+start.String()+")")
	case start.is("exception"):
		refuse(start.at, "exception cases in a match")
	case p.accept("_"):
		return &ast.Pattern{Pos: start.at, Name: ast.Wildcard}
	case p.accept("-"):
		if p.token.kind != number {
			p.expected("a number")
		}
		return &ast.Pattern{Pos: start.at, Kind: ast.NumberPattern, Number: p.integer().Neg()}
	case p.accept("true"), p.accept("false"):
		return &ast.Pattern{Pos: start.at, Kind: ast.BoolPattern, Bool: start.text == "true"}
	case p.accept("["):
		return p.itemPatterns(start)
	case p.accept("("):
		if p.accept(")") {
			return &ast.Pattern{Pos: start.at, Kind: ast.UnitPattern}
		}
		p.refuseSection()
		inner := p.pattern()
		p.expectAfter(start, ")")
		return inner
	}
	p.expected("a name or a pattern")
	return nil
}

// itemPatterns = "]" | pattern ( "]" | ";" itemPatterns )
func (p *parser) itemPatterns(opener token) *ast.Pattern {
	if p.accept("]") {
		return &ast.Pattern{Pos: opener.at, Kind: ast.NilPattern}
	}
	p.descend()
	head := p.pattern()
	if !p.accept(";") && !p.token.is("]") {
		p.expectAfter(opener, "]")
	}
	tail := p.itemPatterns(opener)
	p.depth--
	return &ast.Pattern{Pos: head.Pos, Kind: ast.ConsPattern, Left: head, Right: tail}
}

func (p *parser) binder() ast.Name {
	if p.token.kind != lowerName || strings.Contains(p.token.text, ".") {
		p.expected("a name")
	}
	return ast.Name(p.advance().text)
}
