package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// Braces in a triple hold statements, an assertion between statements, or the postcondition.

// peekGroup looks from the "{" at hand to the next brace, which keeps all the looking linear.
// It returns the token after a group that has no other in it, and whether the group must hold statements.
// A ";" that ends the text does not count.
func (p *parser) peekGroup() (after token, hasStatements bool) {
	l, t := p.lexer, p.ahead
	double := t.means == "{"
	if double {
		t = l.next()
	}
	for ; t.means != "}"; t = l.next() {
		if t.means == "{" || t.kind == endOfText {
			return t, hasStatements || t.means == "{"
		}
		hasStatements = hasStatements || t.means == ";" || t.means == ":="
	}
	if t = l.next(); double && t.means == "}" {
		t, double = l.next(), false
	}
	if t.means == ";" && l.next().kind == endOfText {
		t = token{kind: endOfText}
	}
	return t, hasStatements || double && t.kind != endOfText
}

// atPostcondition tells the last braces of a triple from a body in braces.
func (p *parser) atPostcondition() bool {
	after, hasStatements := p.peekGroup()
	return after.kind == endOfText && !hasStatements
}

// atDecoration reports whether an assertion in braces is at hand. Opener is nil unless it starts a body.
//
// Since "=" both assigns and compares, "{ x = 1 }" could be either. Between statements it is an assertion.
// As the start of a body it is an assignment, unless the text has other decorations.
func (p *parser) atDecoration(opener *item) bool {
	if p.tok.means != "{" || opener != nil && opener.likeC || p.inClauses && opener == nil && p.atWholeBody() {
		return false
	}
	after, hasStatements := p.peekGroup()
	if hasStatements {
		return false
	}
	switch p.ahead.means {
	case "}", "skip", "while", "begin":
		return false
	}
	isAssertion := p.reads(func(p *parser) { p.braced("") })
	endsBody := after.means == "else" || after.means == "end" || after.means == "fi" || after.means == "od" || after.kind == endOfText
	switch isBlock := p.atBlock(); {
	case !isBlock:
		return isAssertion || p.ahead.means == "" || !p.ahead.isName() && p.ahead.means != "if"
	case !isAssertion:
		return false
	case opener == nil && p.ahead.means == "", after.means == "->>":
		return true
	case p.decorated && opener != nil && endsBody:
		source.Fail(p.tok.at, `these braces could hold an assertion or an assignment: write "x := e", or "skip" after the assertion`)
	case !p.decorated && !endsBody && after.means != "{" && after.means != ";":
		p.warnf(p.tok.at, `these braces are read as an assignment: for an assertion, write "{{ }}"`)
	}
	p.doubtful = p.doubtful || !p.decorated
	return p.decorated
}

// atWholeBody reports whether the braces at hand hold all of a program that comes after its clauses.
func (p *parser) atWholeBody() bool {
	after, _ := p.peekGroup()
	return after.kind == endOfText && p.atBlock()
}

// atBlock reports whether the braces at hand can be read as statements of a triple.
func (p *parser) atBlock() bool {
	var block ast.Stmt
	return p.reads(func(p *parser) { block = p.brackets() }) && !holdsCondition(block)
}

// holdsCondition reports whether s makes sense only as an assertion, as "x = 1 and y = 2" and "sorted(a)" do.
func holdsCondition(s ast.Stmt) bool {
	switch s := s.(type) {
	case *ast.Assign:
		return IsCondition(s.Value)
	case *ast.Update:
		return IsCondition(s.Value)
	case *ast.Assert:
		return s.Decoration
	case *ast.If:
		return holdsCondition(s.Then) || holdsCondition(s.Else)
	}
	_, isCall := s.(*ast.Call)
	return isCall
}

// decoration ::= { e } | { e } ->>
func (p *parser) decoration() ast.Stmt {
	p.decorated = true
	s := &ast.Assert{Pos: p.tok.at, Decoration: true}
	s.Test = p.braced("an assertion")
	p.consequence()
	return s
}

// consequence reads the arrow between two assertions in braces, if there is one.
func (p *parser) consequence() bool {
	if !p.accept("->>") && !p.accept("==>") {
		return false
	}
	if p.decorated = true; p.tok.means != "{" {
		p.expected(`an assertion in "{ }" after ` + p.last.String())
	}
	return true
}
