package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// ParseTriple reads functions and a Hoare triple from decoded text. Warn may be nil.
func ParseTriple(d ast.Dialect, text string, warn func(*source.Error)) (_ *ast.Triple, err error) {
	defer source.Catch(&err)
	p := newParser(d, text, warn)
	p.inTriple = true
	t := &ast.Triple{}
	for p.meaning() == "function" {
		t.Functions = append(t.Functions, p.function())
	}
	t.Pre = p.braced(`a precondition in "{ }"`)
	t.Program = p.program()
	t.Post = p.braced(`a postcondition in "{ }"`)
	if p.tok.kind != endOfText {
		p.expected("the end of the text")
	}
	p.checkSubscripts()
	p.checkTruthValues(t)
	return t, nil
}

// function ::= function f ( x, ... ) = e
func (p *parser) function() *ast.Function {
	f := &ast.Function{Pos: p.advance().at}
	f.Name = p.name("the name of a function")
	p.list(func() { f.Params = append(f.Params, p.name("a parameter")) })
	if !p.accept(":=") {
		p.expect("=")
	}
	f.Body = p.assertion()
	p.accept(";")
	return f
}

func (p *parser) assertion() ast.Expr {
	p.inAssertion = true
	e := p.expr()
	p.inAssertion = false
	p.checkDepth(e)
	return e
}

// braced ::= { e } | {{ e }}
func (p *parser) braced(what string) ast.Expr {
	opener := p.tok
	if !p.accept("{") {
		p.expected(what)
	}
	double := p.accept("{")
	e := p.assertion()
	if p.expectClosing("}", opener); double {
		p.expectClosing("}", opener)
	}
	return e
}

// annotations reads a loop's invariants, which are joined with "and", and its variant.
func (p *parser) annotations(s *ast.While) {
	for p.meaning() == "invariant" || p.meaning() == "variant" {
		t := p.advance()
		if !p.inTriple {
			fail(t.at, "%s belongs in a Hoare triple, not in a program of %s", t, p.dialect.Lang)
		}
		var e ast.Expr
		if p.tok.means == "{" {
			e = p.braced("an assertion")
		} else {
			e = p.assertion()
		}
		switch {
		case t.means == "variant" && s.Variant != nil:
			fail(t.at, "this loop already has a variant")
		case t.means == "variant":
			s.Variant = e
		case s.Invariant != nil:
			s.Invariant = &ast.Binary{Pos: t.at, Op: ast.And, Left: s.Invariant, Right: e}
		default:
			s.Invariant = e
		}
	}
}

// peekGroup looks from the "{" at hand to the next brace, which keeps all the looking linear.
// It reports whether only closing braces are left from there, and whether the group has a ";" or ":=".
func (p *parser) peekGroup() (endsText, hasStatements bool) {
	l, t := p.lexer, p.ahead
	if t.means == "{" {
		t = l.next()
	}
	for ; t.means != "}"; t = l.next() {
		if t.means == "{" || t.kind == endOfText {
			return t.kind == endOfText, hasStatements || t.means == "{"
		}
		hasStatements = hasStatements || t.means == ";" || t.means == ":="
	}
	if t = l.next(); t.means == "}" && p.ahead.means == "{" {
		t = l.next()
	}
	return t.kind == endOfText, hasStatements
}

// atPostcondition tells the last braces of a triple from a body in braces.
func (p *parser) atPostcondition() bool {
	endsText, hasStatements := p.peekGroup()
	return endsText && !hasStatements
}

// refuseAssertion keeps "{ x = 1 }" between statements from being run as an assignment.
func (p *parser) refuseAssertion() {
	if p.tok.means != "{" || p.ahead.means != "" && p.ahead.means != "{" && p.ahead.means != "true" {
		return
	}
	if _, hasStatements := p.peekGroup(); !hasStatements {
		fail(p.tok.at, `these braces could hold an assertion or a statement: between statements, write "assert e" or "x := e"`)
	}
}
