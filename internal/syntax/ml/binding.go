package ml

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// definition = "let" ( "exception" Name | "rec" recursive | name { parameter } "=" sequence | pattern "=" sequence )
func (p *parser) definition() link {
	p.descend()
	defer func() { p.depth-- }()
	at := p.advance().at
	switch {
	case p.token.is("exception"):
		return p.exception(at)
	case p.accept("rec"):
		return p.recursive(at)
	}
	pattern := p.pattern()
	if (pattern.Kind != ast.NamePattern || pattern.Name == ast.Wildcard) && !p.token.is("=") {
		p.expected(`"="`) // only a name takes parameters
	}
	value := p.function("=")
	if p.token.is("and") {
		refuse(p.token.at, `simultaneous definitions ("and" without "rec")`)
	}
	return func(body ast.Expr) ast.Expr {
		if pattern.Kind == ast.NamePattern {
			return &ast.Let{Pos: at, Name: pattern.Name, Value: value, Body: body}
		}
		return &ast.Match{Pos: at, Subject: value, Arms: []ast.Arm{{Pattern: pattern, Body: body}}}
	}
}

// recursive = name { parameter } "=" sequence [ "and" recursive ]
func (p *parser) recursive(at ast.Pos) link {
	var defs []ast.RecDef
	for more := true; more; more = p.accept("and") {
		name := p.binder()
		value := p.function("=")
		fun, isFun := value.(*ast.Fun)
		if !isFun {
			refuse(value.Position(), "recursive definitions of values that are not functions")
		}
		defs = append(defs, ast.RecDef{Name: name, Fun: fun})
		checkLength(p.token.at, len(defs))
	}
	return func(body ast.Expr) ast.Expr { return &ast.LetRec{Pos: at, Defs: defs, Body: body} }
}

// exception = "exception" Name
func (p *parser) exception(at ast.Pos) link {
	p.advance()
	name := p.exceptionName()
	if p.token.is("=") {
		refuse(p.token.at, "second names for exceptions")
	}
	return func(body ast.Expr) ast.Expr { return &ast.LetException{Pos: at, Name: name, Body: body} }
}

func (p *parser) exceptionName() ast.Name {
	if p.token.kind != upperName {
		p.expected("the name of an exception, which starts with a capital")
	}
	return ast.Name(p.advance().text)
}

// function = { parameter } separator sequence
//
// It returns "fun p1 -> ... fun pn -> sequence". The parameters start with those already read.
func (p *parser) function(separator string, parameters ...*ast.Pattern) ast.Expr {
	for p.startsPattern() {
		parameters = append(parameters, p.simplePattern())
	}
	p.expect(separator)
	body := p.sequence()
	for _, parameter := range slices.Backward(parameters) {
		if parameter.Kind == ast.NamePattern {
			body = &ast.Fun{Pos: parameter.Pos, Param: parameter.Name, Body: body}
		} else {
			body = p.byCases(parameter.Pos, []ast.Arm{{Pattern: parameter, Body: body}})
		}
	}
	return body
}

// byCases returns "function arms".
func (p *parser) byCases(at ast.Pos, arms []ast.Arm) ast.Expr {
	subject := &ast.Var{Pos: at, Name: p.argument}
	return &ast.Fun{Pos: at, Param: p.argument, Body: &ast.Match{Pos: at, Subject: subject, Arms: arms}}
}

// arms = [ "|" ] pattern caseBody { "|" pattern caseBody }
func (p *parser) arms() []ast.Arm {
	return cases(p, func() ast.Arm { return ast.Arm{Pattern: p.pattern(), Body: p.caseBody()} })
}

// handlers = [ "|" ] caught caseBody { "|" caught caseBody }
func (p *parser) handlers() []ast.Handler {
	return cases(p, func() ast.Handler { return ast.Handler{Name: p.caught(), Body: p.caseBody()} })
}

func cases[Case any](p *parser, one func() Case) []Case {
	var all []Case
	p.accept("|")
	for more := true; more; more = p.accept("|") {
		all = append(all, one())
		checkLength(p.token.at, len(all))
	}
	return all
}

// caseBody = "->" sequence
func (p *parser) caseBody() ast.Expr {
	if p.token.is("|") {
		refuse(p.token.at, "or-patterns")
	}
	p.expect("->")
	return p.sequence()
}

// caught = "_" | Name [ "_" ] | "(" caught ")"
func (p *parser) caught() ast.Name {
	return p.parenthesized(func() ast.Name {
		if p.accept("_") {
			return ast.Wildcard
		}
		if p.token.kind == lowerName {
			refuse(p.token.at, "exceptions as values (write _ to catch them all)")
		}
		name := p.exceptionName()
		if !p.accept("_") && p.startsPattern() {
			refuse(p.token.at, "exceptions with arguments")
		}
		return name
	})
}

// raised = Name | "(" raised ")"
func (p *parser) raised() ast.Name {
	enclosed := p.token.is("(")
	return p.parenthesized(func() ast.Name {
		if p.token.kind == lowerName {
			refuse(p.token.at, "exceptions as values")
		}
		name := p.exceptionName()
		if enclosed && p.startsAtom() {
			refuse(p.token.at, "exceptions with arguments")
		}
		return name
	})
}

func (p *parser) parenthesized(inner func() ast.Name) ast.Name {
	open := 0
	for p.accept("(") {
		open++
	}
	name := inner()
	for range open {
		p.expect(")")
	}
	return name
}
