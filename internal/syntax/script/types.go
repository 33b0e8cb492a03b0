package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// lambda parses
//
//	( name : type, ... ) result block
func (p *parser) lambda(at ast.Pos) *ast.Lambda {
	p.enter()
	defer p.leave()
	return &ast.Lambda{Pos: at, Params: bracketed(p, "(", p.param, ")"), Result: p.result(), Body: p.block()}
}

func (p *parser) param() ast.Param {
	field := p.typedName()
	return ast.Param{Name: field.Name, Type: field.Type}
}

func (p *parser) typedName() ast.RecordField {
	at := p.token.at
	name := p.name()
	if !p.accept(":") {
		source.Fail(at, "%s needs a type, as in %[1]s: int", name)
	}
	return ast.RecordField{Name: name, Type: p.typ()}
}

func (p *parser) result() ast.Type {
	if !p.accept(":") {
		return ast.VoidType
	}
	return p.typ()
}

// typ parses
//
//	type ::= int | bool | type [ ] | { name : type, ... } | fun ( type, ... ) (: type)? | ( type, ... )
func (p *parser) typ() ast.Type {
	p.enter()
	defer p.leave()
	t := p.stem()
	for links := 0; p.accept("["); links++ {
		p.checkChain(links)
		p.expect("]")
		t = ast.ArrayOf(t)
	}
	return t
}

func (p *parser) stem() ast.Type {
	switch {
	case p.accept("int"):
		return ast.IntType
	case p.accept("bool"):
		return ast.BoolType
	case p.at("{"):
		return ast.RecordOf(bracketed(p, "{", p.typedName, "}")...)
	case p.accept("fun"):
		return ast.FuncOf(bracketed(p, "(", p.typ, ")"), p.result())
	case !p.at("("):
		p.unexpected("a type, such as int, bool, int[], {x: int} or fun(int): int")
	}
	items := bracketed(p, "(", p.typ, ")")
	if len(items) == 1 {
		return items[0]
	}
	return ast.TupleOf(items...)
}
