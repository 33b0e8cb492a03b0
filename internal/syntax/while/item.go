package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// role is the part that an item plays in nesting.
type role uint8

const (
	simple     role = iota // a whole statement or declaration
	bracketed              // a whole statement in ( ) or { }
	openBlock              // begin
	openLoop               // while e do
	openBranch             // if e then
	openRest               // try s catch r then, and par s with
	elseWord
	closeAny    // end
	closeLoop   // od, done, endwhile
	closeBranch // fi, endif
)

func (r role) opens() bool  { return openBlock <= r && r <= openRest }
func (r role) closes() bool { return r >= closeAny }

func (r role) brackets() bool { return r == bracketed || r == openBlock }

// ends reports whether a sequence stops at an item of this role.
func (r role) ends() bool { return r >= elseWord }

func (r role) fits(opener role) bool {
	return r == closeAny || r == closeLoop && opener == openLoop || r == closeBranch && opener == openBranch
}

// An item is a piece of a sequence whose nesting is not yet known.
type item struct {
	role role
	// likeC marks "while (e) s" and "if (e) s", which never take a closer.
	likeC bool
	// parallel says that "∥" joins this item to the statement before it.
	parallel bool
	// endsGroup says that "in" follows, so that a next procedure is declared apart.
	endsGroup bool
	first     token
	// stmts are a simple item's statements, or an opener's one. Their bodies are still nil.
	stmts []ast.Stmt
}

// maxItems lets each statement of the longest sequence be an if with both branches and a closer.
const maxItems = 5 * source.MaxSequence

// items reads at least one item, up to a closing bracket, "catch", "with", a postcondition or the end of the text.
func (p *parser) items() []item {
	p.descend(p.tok.at)
	defer p.ascend()
	var items []item
	parallel, wanted := false, false
	for !p.atEndOfItems() {
		var opener *item
		if wanted {
			opener = &items[len(items)-1]
		}
		it := p.item(opener)
		if wanted && it.role.ends() {
			source.Fail(it.first.at, "expected a statement, found %s", it.first)
		}
		it.parallel, parallel = parallel, false
		if wanted = it.role == elseWord || it.role.opens() && it.role != openBlock; !wanted && it.role != openBlock {
			parallel = p.separator(&it)
			wanted = parallel
		}
		if items = append(items, it); len(items) > maxItems {
			panic(source.TooLong(it.first.at))
		}
	}
	if wanted || len(items) == 0 {
		p.expected("a statement")
	}
	return items
}

func (p *parser) atEndOfItems() bool {
	switch p.meaning() {
	case ")", "}", "catch", "with":
		return true
	case "{":
		return p.inTriple && !p.inClauses && p.atPostcondition()
	}
	return p.tok.kind == endOfText || p.inClauses && p.atClause(postWords...)
}

// separator reads what follows a statement, and reports whether that was "∥".
func (p *parser) separator(it *item) bool {
	switch means := p.meaning(); {
	case means == "∥", p.tok.text == "||":
		p.advance()
		return true
	case means == "in" && len(it.stmts) > 0 && isDeclaration(it.stmts[0]):
		it.endsGroup = p.accept("in")
	case means == ";":
		for p.tok.means == ";" {
			p.advance()
		}
	case means == "else", means == "end", means == "od", means == "fi", means == "{" && p.inTriple:
	case it.role == simple && p.last.means != "}" && !p.tok.startsLine && !p.atEndOfItems():
		refuseForeign(p.tok)
		p.expected(`";" or an operator`)
	}
	return false
}

// item reads one item. If it starts a body, opener is the item before it.
func (p *parser) item(opener *item) item {
	var before ast.While // the annotations that stand before a loop
	if p.inTriple && p.atAnnotation() {
		first := p.tok
		switch p.annotations(&before); {
		case p.meaning() == "while":
		case opener != nil && opener.role == openLoop:
			source.Fail(first.at, `this is in the body of the loop: %s stands between the guard and "do"`, first)
		default:
			p.expected(`"while" after an invariant or a variant`)
		}
	}
	if p.atCoqIf() {
		p.tok.means = "if"
	}
	it := item{first: p.tok}
	switch p.meaning() {
	case "(", "{":
		if p.inTriple && p.atDecoration(opener) {
			it.stmts = []ast.Stmt{p.decoration()}
		} else {
			it.role, it.stmts = bracketed, []ast.Stmt{p.brackets()}
		}
	case "while":
		s := &ast.While{Pos: p.advance().at, Test: p.expr(), Invariant: before.Invariant, Variant: before.Variant}
		p.annotations(s)
		it.role, it.likeC, it.stmts = openLoop, p.bodyFollows("do"), []ast.Stmt{s}
	case "if":
		s := &ast.If{Pos: p.advance().at, Test: p.expr()}
		it.role, it.likeC, it.stmts = openBranch, p.bodyFollows("then"), []ast.Stmt{s}
	case "try":
		p.try(&it)
	case "par":
		p.advance()
		it.role, it.stmts = openRest, []ast.Stmt{&ast.Par{Pos: it.first.at, Left: p.upTo("with", it.first)}}
	case "begin", "else", "end", "od", "fi":
		it.role = p.marker()
	default:
		it.stmts = p.simple()
	}
	return it
}

// atCoqIf reports whether the word at hand is the "if" of earlier editions of
// Software Foundations. Anywhere but at the start of a statement, these words are names.
func (p *parser) atCoqIf() bool {
	isCall := p.ahead.means == "(" && p.dialect.Lang.Has(ast.CallExpr)
	return (p.tok.text == "TEST" || p.tok.text == "IFB") && !isCall && !p.ahead.assigns() && p.ahead.means != "++"
}

func (p *parser) marker() role {
	switch p.advance().means {
	case "begin":
		return openBlock
	case "else":
		return elseWord
	case "od":
		return closeLoop
	case "fi":
		return closeBranch
	}
	// "end if" and "end while" are closers where no guard follows.
	alone := !p.tok.startsLine && (p.ahead.startsLine || p.ahead.means == ";" || p.ahead.means == "end" || p.ahead.means == "else")
	switch {
	case alone && p.accept("if"):
		return closeBranch
	case alone && p.accept("while"):
		return closeLoop
	}
	return closeAny
}

func (p *parser) try(it *item) {
	s := &ast.Try{Pos: p.advance().at, Body: p.upTo("catch", it.first)}
	if opener := p.tok; p.accept("(") {
		s.Name = p.name("the name of an exception")
		p.expectClosing(")", opener)
	} else {
		s.Name = p.name("the name of an exception")
	}
	it.role, it.likeC, it.stmts = openRest, p.bodyFollows("then"), []ast.Stmt{s}
}

// bodyFollows reads the keyword before a body, and reports whether it is left out as in C.
func (p *parser) bodyFollows(keyword string) bool {
	if p.accept(keyword) {
		return false
	}
	if means := p.meaning(); means == "do" || means == "then" || p.last.means != ")" && means != "{" {
		p.expected(`"` + keyword + `"`)
	}
	return true
}

func (p *parser) brackets() ast.Stmt {
	opener := p.advance()
	if opener.means == "(" {
		return p.upTo(")", opener)
	}
	if p.accept("}") {
		return &ast.Skip{Pos: opener.at}
	}
	return p.upTo("}", opener)
}

// upTo reads a sequence and the token that must end it.
func (p *parser) upTo(closer string, opener token) ast.Stmt {
	items := p.items()
	p.expectClosing(closer, opener)
	return p.build(items, match(items), false)
}
