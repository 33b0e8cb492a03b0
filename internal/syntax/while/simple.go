package while

import (
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// simple reads a statement that has no body, or a declaration.
func (p *parser) simple() []ast.Stmt {
	if means := p.meaning(); p.ahead.kind == word && (means == "int" || means == "var" || means == "let") {
		return p.declarations()
	}
	return []ast.Stmt{p.statement()}
}

func (p *parser) statement() ast.Stmt {
	t, means, nameFollows := p.tok, p.meaning(), p.ahead.kind == word
	switch {
	case means == "skip":
		p.advance()
		return &ast.Skip{Pos: t.at}
	case means == "throw" && p.ahead.means != "(":
		p.advance()
		return &ast.Throw{Pos: t.at, Name: p.name("the name of an exception")}
	case means == "proc" && nameFollows:
		return &ast.Procs{Pos: t.at, Procs: []*ast.Proc{p.procedure()}}
	case means == "call" && nameFollows:
		p.advance()
		return &ast.Call{Pos: t.at, Name: p.name("the name of a procedure"), Args: p.arguments()}
	case means == "assert" && p.isAssertion():
		p.advance()
		return &ast.Assert{Pos: t.at, Test: p.expr()}
	case means == "assume" && p.isAssertion():
		p.advance()
		return &ast.Assume{Pos: t.at, Test: p.expr()}
	case means == "function" && nameFollows:
		source.Fail(t.at, "functions are defined only above a Hoare triple")
	case means == "++":
		p.advance()
		return increment(t.at, p.name("a name"))
	}
	return p.assignmentOrCall()
}

// isAssertion tells "assert (e)" from a call of a procedure that has that name.
func (p *parser) isAssertion() bool {
	return p.ahead.means != "(" || !p.dialect.Lang.Has(ast.CallExpr)
}

func increment(at ast.Pos, name ast.Name) ast.Stmt {
	return &ast.Store{Pos: at, Name: name, Add: true, Value: &ast.Number{Pos: at, Value: ast.Int(1).Value}}
}

func (p *parser) assignmentOrCall() ast.Stmt {
	at := p.tok.at
	name := p.name("a statement")
	switch {
	case p.tok.means == "(":
		return &ast.Call{Pos: at, Name: name, Args: p.arguments()}
	case p.inTriple && (p.tok.means == "[" || p.tok.means == ","):
		return p.assignment(&ast.Var{Pos: at, Name: name})
	case p.accept("++"):
		return increment(at, name)
	case p.accept("+:="):
		return &ast.Store{Pos: at, Name: name, Add: true, Value: p.expr()}
	case !p.accept(":=") && !p.accept("="):
		refuseForeign(p.last)
		if p.ahead.means == "=" && strings.Contains("+-*/%", p.tok.text) {
			source.Fail(p.tok.at, `there is no "%s=": write %s := %[2]s %[1]s ...`, p.tok.text, name)
		}
		p.expected(`":=" after ` + p.last.String())
	}
	switch {
	case p.hasReferences():
		return &ast.Store{Pos: at, Name: name, Value: p.expr()}
	case p.dialect.Lang.Has(ast.ParStmt):
		// A variable holds no truth value, so a "||" here is "∥".
		return &ast.Assign{Pos: at, Name: name, Value: p.binary(andLevel)}
	}
	return &ast.Assign{Pos: at, Name: name, Value: p.expr()}
}

// assignment ::= a [ e ] := e | target, target, ... := e, e, ...
func (p *parser) assignment(first *ast.Var) ast.Stmt {
	targets := []ast.Expr{p.indexed(first)}
	for p.accept(",") {
		at := p.tok.at
		targets = append(targets, p.indexed(&ast.Var{Pos: at, Name: p.name("a name")}))
	}
	operator := p.tok
	if !p.accept(":=") && !p.accept("=") {
		p.expected(`":=" after ` + p.last.String())
	}
	values := p.commaSeparated(p.expr)
	switch {
	case len(values) != len(targets):
		source.Fail(operator.at, "there must be a value for each target, but there are %d on the left and %d on the right", len(targets), len(values))
	case len(targets) == 1:
		return &ast.Update{Pos: first.Pos, Target: targets[0], Value: values[0]}
	}
	return &ast.AssignEach{Pos: first.Pos, Targets: targets, Value: &ast.Tuple{Pos: values[0].Position(), Items: values}}
}

func (p *parser) commaSeparated(read func() ast.Expr) []ast.Expr {
	list := []ast.Expr{read()}
	for p.accept(",") {
		list = append(list, read())
	}
	return list
}

// refuseForeign names a statement of other languages, where a word cannot be read as a name.
func refuseForeign(t token) {
	switch strings.ToLower(t.text) {
	case "for", "repeat", "until", "break", "continue":
		source.Fail(t.at, `there is no %s: the only loop is "while e do s end"`, t)
	case "elif", "elsif", "elseif":
		source.Fail(t.at, `there is no %s: write "else if"`, t)
	case "print", "write", "output", "read", "input", "return":
		source.Fail(t.at, "there is no %s: a program starts from a state, and its result is the final state", t)
	}
}

// declarations ::= (int | var | let) x [= e], ...
func (p *parser) declarations() (stmts []ast.Stmt) {
	keyword := p.advance()
	if keyword.means == "int" && p.procDepth > 0 && p.dialect.Lang.Has(ast.DeclareStmt) {
		p.warnf(keyword.at, `"int" makes no local variable: "var" does`)
	}
	for at := keyword.at; ; at = p.tok.at {
		t := p.tok
		name := p.name("a name")
		var init ast.Expr
		if p.accept("=") || p.accept(":=") {
			init = p.expr()
		}
		switch {
		case keyword.means == "let" && init == nil:
			p.expected(`"="`)
		case keyword.means == "let":
			stmts = append(stmts, &ast.Define{Pos: at, Name: name, Value: init})
		case p.hasReferences():
			if init == nil {
				init = &ast.Number{Pos: t.at}
			}
			stmts = append(stmts, &ast.Define{Pos: at, Name: name, Value: &ast.Unary{Pos: t.at, Op: ast.NewRef, Operand: init}})
		case keyword.means == "var":
			stmts = append(stmts, &ast.Declare{Pos: at, Name: name, Init: init})
		case init != nil:
			stmts = append(stmts, &ast.Assign{Pos: t.at, Name: name, Value: init})
		default:
			p.mentions = append(p.mentions, t)
		}
		if !p.accept(",") {
			return stmts
		}
	}
}

// procedure ::= proc f ( [&] x, ... ) { s }
func (p *parser) procedure() *ast.Proc {
	proc := &ast.Proc{Pos: p.advance().at}
	proc.Name = p.name("the name of a procedure")
	if p.tok.text == "is" {
		source.Fail(p.tok.at, `expected "(", found "is": write proc %s() { ... }`, proc.Name)
	}
	p.list(func() {
		byReference := p.accept("&")
		proc.Params = append(proc.Params, ast.Param{Name: p.name("a parameter"), ByReference: byReference})
	})
	if p.tok.means != "{" && p.tok.means != "(" {
		p.expected(`"{"`)
	}
	p.procDepth++
	proc.Body = p.brackets()
	p.procDepth--
	return proc
}
