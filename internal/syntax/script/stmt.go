package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// statements parses as far as the end of a block, a case or the file. A declaration takes what follows it as its body.
func (p *parser) statements() ast.Stmt {
	type item struct {
		stmt  ast.Stmt
		scope *ast.Stmt // the body of a declaration, which is yet to be filled in
	}
	var items []item
	for !p.atEndOfStatements() {
		if len(items) > source.MaxSequence {
			panic(source.TooLong(p.token.at))
		}
		if p.accept(";") {
			continue
		}
		s, scope := p.declaration()
		if s == nil {
			s = p.statement()
		}
		items = append(items, item{s, scope})
	}
	var rest ast.Stmt
	for _, it := range slices.Backward(items) {
		switch {
		case rest == nil:
			rest = it.stmt
		case it.scope != nil:
			*it.scope, rest = rest, it.stmt
		default:
			rest = &ast.Seq{Pos: it.stmt.Position(), First: it.stmt, Second: rest}
		}
	}
	if rest == nil {
		return &ast.Skip{Pos: p.token.at}
	}
	return rest
}

func (p *parser) atEndOfStatements() bool {
	return p.token.kind == endOfFile || p.at("}") || p.at("case") || p.at("default") || p.at("fallthrough")
}

func (p *parser) atFunction() bool { return p.at("fun") && p.peek().text != "(" }

// declaration parses one if it is next, and returns it with the place of its body.
//
//	var name, ... = expr, ... ;
//	fun name signature block ...
func (p *parser) declaration() (ast.Stmt, *ast.Stmt) {
	at := p.token.at
	if p.atFunction() {
		group := &ast.Funcs{Pos: at, Body: &ast.Skip{Pos: at}}
		for p.atFunction() {
			p.checkLength(len(group.Defs))
			start := p.advance().at
			group.Defs = append(group.Defs, ast.FuncDef{Name: p.name(), Lambda: p.lambda(start)})
		}
		return group, &group.Body
	}
	if !p.accept("var") {
		return nil, nil
	}
	names := separated(p, p.name)
	if p.at(";") || p.at(":") {
		source.Fail(p.token.at, "expected =: a variable needs a first value, and takes its type from that")
	}
	p.expect("=")
	init := p.values()
	p.expect(";")
	if len(names) == 1 {
		one := &ast.Declare{Pos: at, Name: names[0], Init: init, Body: &ast.Skip{Pos: at}}
		return one, &one.Body
	}
	several := &ast.DeclareEach{Pos: at, Names: names, Init: init, Body: &ast.Skip{Pos: at}}
	return several, &several.Body
}

func (p *parser) statement() ast.Stmt {
	p.enter()
	defer p.leave()
	switch at := p.token.at; {
	case p.at("var") || p.atFunction():
		source.Fail(at, "a declaration here needs braces around it")
	case p.at("{"):
		return p.block()
	case p.accept("if"):
		s := &ast.If{Pos: at, Test: p.parenthesised(), Then: p.statement(), Else: &ast.Skip{Pos: at}}
		if p.accept("else") {
			s.Else = p.statement()
		}
		return s
	case p.accept("while"):
		return &ast.While{Pos: at, Test: p.parenthesised(), Body: p.statement()}
	case p.accept("for"):
		return p.forLoop(at)
	case p.accept("switch"):
		return p.switchCases(at)
	case p.accept("try"):
		return p.try(at)
	}
	s := p.shortStatement()
	p.expect(";")
	return s
}

// shortStatement parses a statement that ends with a semicolon, up to that.
func (p *parser) shortStatement() ast.Stmt {
	switch at := p.token.at; {
	case p.accept("print"):
		return &ast.Print{Pos: at, Value: p.expression()}
	case p.accept("throw"):
		return &ast.ThrowValue{Pos: at, Value: p.expression()}
	case p.accept("break"):
		return &ast.Break{Pos: at}
	case p.accept("continue"):
		return &ast.Continue{Pos: at}
	case !p.accept("return"):
		return p.simple()
	case p.at(";") || p.at("}"):
		return &ast.Return{Pos: at}
	default:
		return &ast.Return{Pos: at, Value: p.values()}
	}
}

// ownWords has script's word for those that start a declaration in its targets.
var ownWords = map[string]string{
	"let": "var", "const": "var", "local": "var", "int": "var", "bool": "var",
	"function": "fun", "func": "fun", "fn": "fun", "def": "fun",
}

// simple parses
//
//	expr | target op= expr | target, ... = expr, ...
func (p *parser) simple() ast.Stmt {
	at := p.token.at
	if own := ownWords[p.token.text]; own != "" && p.peek().kind == identifier {
		source.Fail(at, "script has no declaration with %s: write %s", p.token.text, own)
	}
	targets := separated(p, p.conditional)
	if len(targets) > 1 {
		p.expect("=")
		return &ast.AssignEach{Pos: at, Targets: targets, Value: p.values()}
	}
	if op, found := compoundOps[p.token.text]; found {
		p.advance()
		return &ast.Update{Pos: at, Target: targets[0], Compound: true, Op: op, Value: p.expression()}
	}
	if !p.accept("=") {
		return &ast.Discard{Pos: at, Value: targets[0]}
	}
	if x, isVar := targets[0].(*ast.Var); isVar {
		return &ast.Assign{Pos: at, Name: x.Name, Value: p.values()}
	}
	return &ast.Update{Pos: at, Target: targets[0], Value: p.values()}
}

func (p *parser) block() ast.Stmt {
	opener := p.token
	p.expect("{")
	body := p.statements()
	p.close(opener, "}")
	return body
}

// forLoop parses
//
//	( var name = expr ; expr ; simple? ) statement
func (p *parser) forLoop(at ast.Pos) ast.Stmt {
	if p.expect("("); !p.accept("var") {
		source.Fail(p.token.at, "a for loop declares its variable, as in for (var i = 0; i < n; i++)")
	}
	s := &ast.For{Pos: at, Name: p.name(), Step: &ast.Skip{Pos: at}}
	p.expect("=")
	s.Init = p.expression()
	p.expect(";")
	s.Test = p.expression()
	if p.expect(";"); !p.at(")") {
		s.Step = p.simple()
	}
	p.expect(")")
	s.Body = p.statement()
	return s
}

func (p *parser) switchCases(at ast.Pos) ast.Stmt {
	s := &ast.Switch{Pos: at, Subject: p.parenthesised()}
	opener := p.token
	for p.expect("{"); !p.at("}") && p.token.kind != endOfFile; {
		p.checkLength(len(s.Cases))
		s.Cases = append(s.Cases, p.switchCase())
	}
	p.close(opener, "}")
	return s
}

// switchCase parses
//
//	(case integer, ... | default) : statements (fallthrough ;)?
func (p *parser) switchCase() (c ast.SwitchCase) {
	at := p.token.at
	if p.accept("case") {
		c.Values = separated(p, p.integer)
	} else if !p.accept("default") {
		p.unexpected("case, default or }")
	}
	if p.expect(":"); p.at("case") || p.at("default") {
		p.warn(source.Errorf(at, "this case does nothing: to go on to the next, end it with fallthrough;"))
	}
	c.Body = p.statements()
	if c.FallsThrough = p.accept("fallthrough"); c.FallsThrough {
		p.expect(";")
	}
	return c
}

// try parses
//
//	block (catch ( name ) block)? (finally block)?
func (p *parser) try(at ast.Pos) ast.Stmt {
	s := p.block()
	if !p.at("catch") && !p.at("finally") {
		p.unexpected("catch or finally")
	}
	if p.accept("catch") {
		p.expect("(")
		name := p.name()
		p.expect(")")
		s = &ast.Catch{Pos: at, Body: s, Name: name, Handler: p.block()}
	}
	if p.accept("finally") {
		s = &ast.Finally{Pos: at, Body: s, Cleanup: p.block()}
	}
	return s
}
