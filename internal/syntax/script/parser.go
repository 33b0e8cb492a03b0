// Package script reads and prints the language script. Errors are of type *source.Error.
package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// Parse reads the statements of a script, and tells warn of what is legal but probably not meant.
func Parse(text string, warn func(*source.Error)) (_ ast.Stmt, err error) {
	defer source.Catch(&err)
	p := parser{lexer: lexer{source.Start(text)}, warn: warn}
	p.advance()
	body := p.statements()
	if p.token.kind != endOfFile {
		p.unexpected("a statement")
	}
	if fault := source.CheckDepth(body); fault != nil {
		return nil, fault
	}
	return body, nil
}

type parser struct {
	lexer lexer
	token token
	// previousEnd is where the last token ended, which is where a missing ; belongs.
	previousEnd ast.Pos
	nesting     int
	warn        func(*source.Error)
}

// advance moves to the next token and returns the one that it leaves.
func (p *parser) advance() token {
	left := p.token
	p.previousEnd = p.lexer.At
	p.token = p.lexer.next()
	return left
}

// peek returns the token after the current one.
func (p *parser) peek() token {
	ahead := p.lexer
	return ahead.next()
}

func (p *parser) at(text string) bool { return p.token.text == text }

func (p *parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	switch {
	case p.accept(text):
	case text == ";" && p.token.at.Line > p.previousEnd.Line:
		source.Fail(p.previousEnd, "expected ; at the end of this line")
	default:
		p.unexpected(text)
	}
}

// close consumes the bracket that closes another.
func (p *parser) close(opener token, closer string) {
	if p.token.kind == endOfFile {
		source.Fail(opener.at, "this %s is never closed", opener.text)
	}
	p.expect(closer)
}

func (p *parser) unexpected(wanted string) {
	if p.token.kind == endOfFile {
		source.Fail(p.previousEnd, "expected %s, found the end of the file", wanted)
	}
	source.Fail(p.token.at, "expected %s, found %s", wanted, source.Abridge(p.token.text))
}

func (p *parser) name() ast.Name {
	if p.token.kind == keyword {
		source.Fail(p.token.at, "%s is a reserved word, so it cannot be a name", p.token.text)
	}
	if p.token.kind != identifier {
		p.unexpected("a name")
	}
	return ast.Name(p.advance().text)
}

// enter opens a construct that the parser recurses into.
func (p *parser) enter() {
	if p.nesting++; p.nesting > source.MaxNesting {
		panic(source.TooDeep(p.token.at))
	}
}

func (p *parser) leave() { p.nesting-- }

// separated parses one item or more, with commas between them.
func separated[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		p.checkLength(len(items))
		items = append(items, item())
	}
	return items
}

// bracketed parses any number of items between brackets. The last may have a comma too.
func bracketed[T any](p *parser, open string, item func() T, closer string) []T {
	opener := p.token
	p.expect(open)
	var items []T
	for more := true; more && !p.at(closer); more = p.accept(",") {
		p.checkLength(len(items))
		items = append(items, item())
	}
	p.close(opener, closer)
	return items
}

func (p *parser) checkLength(soFar int) {
	if soFar >= source.MaxSequence {
		fault := source.Errorf(p.token.at, "this list is longer than the limit of %d", source.MaxSequence)
		fault.PastLimit = true
		panic(fault)
	}
}
