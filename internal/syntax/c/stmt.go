package c

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// statement is a statement as it was written: one of the forms below, or an
// ast.Stmt that holds no other, such as a Declare that has no Body yet.
// C0 and the benchmark form each lower it to the tree.
type statement interface{ Position() ast.Pos }

type (
	block struct {
		ast.Pos
		statements []statement
	}

	branch struct {
		ast.Pos
		test            ast.Expr
		then, otherwise *block
	}

	// loop is while, do-while, or a for whose first part has moved to a block around it.
	loop struct {
		ast.Pos
		test       ast.Expr
		body, step *block
		testsLast  bool
	}

	// jump is break or continue.
	jump struct {
		ast.Pos
		breaks bool
	}
)

var assignmentOps = map[string]ast.Op{
	"+=": ast.Add, "-=": ast.Sub, "*=": ast.Mul, "/=": ast.Div, "%=": ast.Mod,
	"&=": ast.BitAnd, "|=": ast.BitOr, "^=": ast.BitXor, "<<=": ast.ShiftLeft, ">>=": ast.ShiftRight,
}

// block parses
//
//	block ::= { stmt ... }
func (p *parser) block() *block {
	b := &block{Pos: p.token.at}
	p.expect("{")
	for !p.accept("}") {
		if p.token.kind == endOfFile {
			source.Fail(b.Pos, "this { is never closed")
		}
		b.statements = append(b.statements, p.statement()...)
	}
	return b
}

// body parses a branch or the body of a loop, which is a scope even without braces.
func (p *parser) body() *block {
	before := p.following
	defer func() { p.following = before }()
	if p.at("{") {
		return p.block()
	}
	at := p.token.at
	return &block{at, p.statement()}
}

// statement parses
//
//	stmt ::= simple ; | block | if | while | for | return expr? ; | assert ( expr ) ;
//
// It returns a list because the benchmark form has "int x, y;" and ";".
func (p *parser) statement() []statement {
	p.enter()
	defer p.leave()
	if s := p.control(); s != nil {
		p.count(1)
		return []statement{s}
	}
	if p.benchmark && p.accept(";") {
		return nil
	}
	if p.at(";") {
		source.Fail(p.token.at, "C0 has no empty statement: remove this ;")
	}
	list := p.simple()
	p.expect(";")
	return list
}

func (p *parser) count(statements int) {
	if p.following += statements; p.following > source.MaxSequence {
		panic(source.TooLong(p.previousEnd))
	}
}

// control parses a statement that starts with a keyword or a brace, or returns nil.
func (p *parser) control() statement {
	switch p.token.text {
	case "{":
		b := p.block()
		if !p.at("}") && p.token.kind != endOfFile {
			p.need(ast.IfStmt, "a statement after an inner block")
		}
		return b
	case "if":
		return p.branch()
	case "while":
		at := p.keyword(ast.WhileStmt)
		return &loop{Pos: at, test: p.condition(), body: p.body(), step: &block{}}
	case "for":
		return p.forLoop()
	case "return":
		s := &ast.Return{Pos: p.keyword(ast.ReturnStmt)}
		if !p.at(";") {
			s.Value = p.expression()
		}
		p.expect(";")
		return s
	case "assert":
		s := &ast.Assert{Pos: p.keyword(ast.AssertStmt), Test: p.condition()}
		p.expect(";")
		return s
	case "typedef":
		source.Fail(p.token.at, "a typedef cannot stand inside a function")
	}
	if p.benchmark {
		return p.benchmarkControl()
	}
	return nil
}

func (p *parser) keyword(of ast.Construct) ast.Pos {
	p.need(of, p.token.text)
	return p.advance().at
}

func (p *parser) condition() ast.Expr {
	p.expect("(")
	test := p.expression()
	p.expect(")")
	return test
}

// branch parses
//
//	if ::= if ( expr ) stmt | if ( expr ) stmt else stmt
func (p *parser) branch() *branch {
	b := &branch{Pos: p.keyword(ast.IfStmt), test: p.condition(), then: p.body()}
	b.otherwise = &block{Pos: b.Pos}
	if p.accept("else") {
		b.otherwise = p.body()
	}
	return b
}

// forLoop parses
//
//	for ::= for ( simple? ; expr ; simple? ) stmt
func (p *parser) forLoop() *block {
	at := p.keyword(ast.WhileStmt)
	l := &loop{Pos: at, test: &ast.Bool{Pos: at, Value: true}, step: &block{}}
	var first []statement
	if p.expect("("); !p.at(";") {
		first = p.simple()
	}
	if p.expect(";"); !p.at(";") {
		l.test = p.expression()
	} else if !p.benchmark {
		source.Fail(p.token.at, "a for loop needs a condition")
	}
	if p.expect(";"); p.atType() {
		source.Fail(p.token.at, "the step of a for loop cannot be a declaration")
	}
	if !p.at(")") {
		l.step.statements = p.simple()
	}
	p.expect(")")
	l.body = p.body()
	return &block{at, append(first, l)}
}

// simple parses
//
//	simple ::= type name | type name = expr | effect
//
// In the benchmark form, commas join several declarators or several effects.
func (p *parser) simple() []statement {
	var list []statement
	switch {
	case p.atType():
		list = p.declarations()
	case p.atUnknownType():
		p.unknownType()
	case p.benchmark:
		list = p.benchmarkEffects()
	default:
		list = []statement{p.effect()}
	}
	p.count(len(list))
	return list
}

func (p *parser) declarations() []statement {
	if p.atStruct() {
		p.need(ast.FieldExpr, "struct")
		source.Fail(p.token.at, "a struct cannot be declared or defined inside a function")
	}
	typ := p.valueType("a variable")
	var list []statement
	for {
		name, at := p.name()
		p.endDeclarator(name)
		d := &ast.Declare{Pos: at, Name: name, Type: typ}
		if p.accept("=") {
			d.Init = p.expression()
		}
		p.declared[name] = true
		list = append(list, d)
		switch {
		case p.at("("):
			source.Fail(at, "a function cannot be declared inside another")
		case !p.at(","):
			return list
		case !p.benchmark:
			source.Fail(p.token.at, "a declaration in C0 declares one variable")
		}
		p.advance()
	}
}

// effect parses
//
//	effect ::= lvalue = expr | lvalue op= expr | lvalue ++ | lvalue -- | expr
func (p *parser) effect() ast.Stmt {
	first, start := p.token, p.token.at
	e := p.expression()
	if ast.IsPlace(e) {
		if s := p.placeEffect(e, first); s != nil {
			return s
		}
	}
	op, compound := assignmentOps[p.token.text]
	switch {
	case p.at("="):
		return p.assignment(p.lvalue(e, start))
	case compound:
		return update(p.lvalue(e, start), p.operator(op), op, p.expression())
	case p.at("++") || p.at("--"):
		p.checkStep()
		return increment(p.lvalue(e, start), p.advance())
	}
	if call, isCall := e.(*ast.Call); isCall {
		return call
	}
	if p.at(";") {
		p.needAt(start, ast.DiscardStmt, "an expression as a statement")
	}
	return &ast.Discard{Pos: start, Value: e}
}

// checkStep checks that the ++ or -- here ends a statement.
func (p *parser) checkStep() {
	if after := p.peek().text; after != ";" && after != ")" && after != "," {
		p.unexpected(";")
	}
	p.need(ast.WhileStmt, "the statement x"+p.token.text)
}

func (p *parser) lvalue(e ast.Expr, start ast.Pos) *ast.Var {
	target, isVar := e.(*ast.Var)
	switch {
	case isVar:
	case p.level.Has(ast.UpdateStmt):
		source.Fail(start, "only a variable, *p, a[i], s.f or p->f can stand to the left of %s", p.token.text)
	default:
		source.Fail(start, "only a variable can stand to the left of %s", p.token.text)
	}
	return target
}

// assignment parses the "= expr" after its target.
func (p *parser) assignment(target *ast.Var) *ast.Assign {
	p.advance()
	return &ast.Assign{Pos: target.Pos, Name: target.Name, Value: p.expression()}
}

// update returns "target = target op operand".
func update(target *ast.Var, at ast.Pos, op ast.Op, operand ast.Expr) *ast.Assign {
	return &ast.Assign{Pos: target.Pos, Name: target.Name, Value: &ast.Binary{Pos: at, Op: op, Left: target, Right: operand}}
}

func increment(target *ast.Var, operator token) *ast.Assign {
	return update(target, operator.at, binaryOps[operator.text[:1]], number(operator.at, 1))
}
