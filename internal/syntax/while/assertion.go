package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// ParseAssertion reads a text that is one assertion, as the precondition of a triple that does nothing. Warn may be nil.
func ParseAssertion(d ast.Dialect, text string, warn func(*source.Error)) (_ *ast.Triple, err error) {
	defer source.Catch(&err)
	p := newParser(d, text, warn, true)
	t := &ast.Triple{Pre: p.optionallyBraced(), Program: &ast.Program{Dialect: d, Body: &ast.Skip{}}, Post: &ast.Bool{Value: true}}
	if refuseConnective(p.tok); p.tok.kind != endOfText {
		p.expected("the end of the condition")
	}
	return p.finished(t), nil
}

func (p *parser) assertion() ast.Expr {
	p.inAssertion = true
	e := p.expr()
	p.inAssertion = false
	p.checkDepth(e)
	return e
}

func (p *parser) optionallyBraced() ast.Expr {
	if p.tok.means == "{" {
		return p.braced("an assertion")
	}
	return p.assertion()
}

// braced ::= { e } | {{ e }}
func (p *parser) braced(what string) (e ast.Expr) {
	p.inBraces(what, func() { e = p.assertion() })
	return e
}

func (p *parser) inBraces(what string, read func()) {
	opener := p.tok
	if !p.accept("{") {
		p.expected(what)
	}
	double := p.accept("{")
	read()
	refuseConnective(p.tok)
	if p.expectClosing("}", opener); double {
		p.expectClosing("}", opener)
	}
}

// refuseConnective names what other notations put between the parts of an assertion.
func refuseConnective(t token) {
	switch {
	case t.means == ",":
		source.Fail(t.at, `a comma does not join conditions: write "and"`)
	case t.isWord("implies"):
		source.Fail(t.at, `there is no %s: write "==>"`, t)
	case t.isWord("iff"):
		source.Fail(t.at, `there is no %s: write "<==>"`, t)
	case t.means == "∈", t.means == "in":
		source.Fail(t.at, `%s stands only after the names of a quantifier: write "lo <= x < hi", or "exists k :: …"`, t)
	}
}
