package c

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

func (p *parser) atType() bool {
	if _, isTypedef := p.typedefs[p.token.text]; isTypedef || p.at("int") || p.at("bool") || p.at("void") {
		return true
	}
	if p.benchmark {
		return isSpecifier(p.token.text)
	}
	return p.at("struct")
}

// typeName parses
//
//	type ::= int | bool | void | name | struct name | type * | type [ ]
func (p *parser) typeName() ast.Type {
	if p.benchmark {
		return p.specifiers()
	}
	t := p.baseType()
	for p.at("*") || p.at("[") {
		if t == ast.VoidType {
			source.Fail(p.token.at, "there are no pointers to void or arrays of it: void is only the result type of a function")
		}
		t = p.typeSuffix(t)
	}
	return t
}

func (p *parser) baseType() ast.Type {
	t, known := p.typedefs[p.token.text]
	switch {
	case known:
	case p.at("int"):
		t = ast.IntType
	case p.at("bool"):
		p.need(ast.BoolExpr, "the type bool")
		t = ast.BoolType
	case p.at("void"):
		p.need(ast.ProcsStmt, "the type void")
		t = ast.VoidType
	case p.at("struct"):
		return p.structType()
	case p.token.kind == word && !p.reserved(p.token.text):
		p.unknownType()
	default:
		p.unexpected("a type")
	}
	p.advance()
	return t
}

func (p *parser) structType() ast.Type {
	at := p.keyword(ast.FieldExpr)
	name, _ := p.label("the name of a struct")
	if p.at("{") {
		source.Fail(at, "a struct is defined by itself, outside any function, struct or typedef")
	}
	return p.counted(ast.NamedRecord(name), 0)
}

func (p *parser) typeSuffix(t ast.Type) ast.Type {
	if p.at("*") {
		p.need(ast.PointeeExpr, "a pointer type")
		p.advance()
		return p.counted(ast.PointerTo(t), p.typeDepths[t]+1)
	}
	p.need(ast.IndexExpr, "an array type")
	if p.advance(); p.token.kind == numeral {
		source.Fail(p.token.at, "an array type has no length: write int[] a = alloc_array(int, n)")
	}
	p.expect("]")
	return p.counted(ast.ArrayOf(t), p.typeDepths[t]+1)
}

// counted holds types to the limits. Typedefs could otherwise build one as deep as the file is long.
func (p *parser) counted(t ast.Type, depth int) ast.Type {
	switch p.typeDepths[t] = depth; {
	case depth > source.MaxNesting:
		panic(source.TooDeep(p.previousEnd))
	case len(p.typeDepths) > source.MaxSequence:
		panic(&source.Error{At: p.previousEnd, PastLimit: true, Cause: fmt.Sprintf("there are more types than the limit of %d", source.MaxSequence)})
	}
	return t
}

func (p *parser) unknownType() {
	name := source.Abridge(p.token.text)
	switch {
	case p.isStruct(ast.Name(p.token.text)):
		source.Fail(p.token.at, "%s is not a type: write struct %[1]s, or give it that name with a typedef", name)
	case p.level.Has(ast.FieldExpr):
		source.Fail(p.token.at, "%s is not a type: a type starts with int, bool, struct, or a name that an earlier typedef gave", name)
	}
	source.Fail(p.token.at, "%s is not a type: a type is int, bool, or a name that an earlier typedef gave", name)
}

func (p *parser) isStruct(name ast.Name) bool {
	_, mentioned := p.typeDepths[ast.NamedRecord(name)]
	return mentioned
}

// atUnknownType reports whether a declaration starts here with a name that is no type: "t x", "t[]", "t* x =".
func (p *parser) atUnknownType() bool {
	if p.token.kind != word || p.reserved(p.token.text) {
		return false
	}
	ahead := p.lookAhead()
	switch next := ahead.next(); {
	case next.kind == word:
		return next.at.Line == p.token.at.Line
	case p.benchmark || p.declared[ast.Name(p.token.text)]:
		return false
	case next.text == "[":
		return ahead.next().text == "]"
	default:
		return next.text == "*" && ahead.next().kind == word && ahead.next().text == "="
	}
}

// valueType parses a type other than void.
func (p *parser) valueType(holder string) ast.Type {
	at := p.token.at
	t := p.typeName()
	if t == ast.VoidType {
		source.Fail(at, "%s cannot be void: void is only the result type of a function", holder)
	}
	return t
}

// label consumes the name of a struct or a field. Each has a name space of its own, so it may be a type's name too.
func (p *parser) label(wanted string) (ast.Name, ast.Pos) {
	switch {
	case p.token.kind != word:
		source.Fail(p.token.at, "expected %s", wanted)
	case p.reserved(p.token.text):
		source.Fail(p.token.at, "%s is a reserved word, so it cannot be %s", p.token.text, wanted)
	}
	t := p.advance()
	return ast.Name(t.text), t.at
}

// atStruct reports whether a struct is declared or defined here, and not just the result type of a function.
func (p *parser) atStruct() bool {
	if !p.at("struct") {
		return false
	}
	ahead := p.lookAhead()
	ahead.next()
	after := ahead.next().text
	return after == "{" || after == ";"
}

// structure parses a definition, or a declaration, which means nothing more than a mention does.
//
//	struct name ; | struct name { type name ; ... } ;
func (p *parser) structure() (r ast.RecordDef, defined bool) {
	p.keyword(ast.FieldExpr)
	r.Name, r.Pos = p.label("the name of a struct")
	p.counted(ast.NamedRecord(r.Name), 0)
	if defined = p.accept("{"); defined {
		for !p.accept("}") {
			field := ast.RecordField{Type: p.valueType("a field")}
			field.Name, field.Pos = p.label("the name of a field")
			p.endDeclarator(field.Name)
			if p.at("=") {
				source.Fail(p.token.at, "a field has no first value of its own: new memory holds 0, false or NULL")
			}
			p.expect(";")
			r.Fields = append(r.Fields, field)
		}
	}
	p.expect(";")
	return r, defined
}

// endDeclarator refuses what C, but not C0, allows after the name of a variable or a field.
func (p *parser) endDeclarator(name ast.Name) {
	switch {
	case p.benchmark:
	case p.at(","):
		source.Fail(p.token.at, "a declaration in C0 declares one variable or field")
	case p.at("["):
		p.need(ast.IndexExpr, "an array")
		source.Fail(p.token.at, "the brackets of an array follow its type, as in int[] %s, and alloc_array gives its length", source.Abridge(string(name)))
	}
}

// small returns t, unless it is a struct. The tree has no prototypes, so the parser checks signatures.
func small(at ast.Pos, holder string, t ast.Type) ast.Type {
	if _, large := t.RecordName(); large {
		panic(NotSmall(at, holder, t))
	}
	return t
}

// NotSmall returns the error for a struct where only a value that fits a register may be.
func NotSmall(at ast.Pos, holder string, t ast.Type) *source.Error {
	return source.Errorf(at, "%s cannot be a whole %s: use a pointer to it, or one of its fields", holder, source.Abridge(t.String()))
}
