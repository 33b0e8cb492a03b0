// Package ml reads and prints the subset of OCaml that is the language ml.
package ml

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// Parse returns the expression that a program stands for, or a *source.Error.
// It checks neither scopes nor types.
func Parse(text string) (program ast.Expr, err error) {
	defer source.Catch(&err)
	p := parser{lexer: lexer{source.Start(text)}, argument: unusedName(text)}
	p.advance()
	return resolve(p.program(), p.argument), nil
}

type parser struct {
	lexer lexer
	token token
	depth int
	// argument names the parameter of a function whose text gives it no name.
	argument ast.Name
}

// unusedName returns "arg" with more underscores after it than it has anywhere in text.
func unusedName(text string) ast.Name {
	underscores := 0
	for _, after := range strings.Split(text, "arg")[1:] {
		underscores = max(underscores, len(after)-len(strings.TrimLeft(after, "_"))+1)
	}
	return ast.Name("arg" + strings.Repeat("_", underscores))
}

func (p *parser) advance() token {
	t := p.token
	p.token = p.lexer.next()
	return t
}

func (p *parser) atAny(texts ...string) bool { return slices.ContainsFunc(texts, p.token.is) }

func (p *parser) accept(text string) bool {
	if !p.token.is(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expected(what string) {
	source.Fail(p.token.at, "expected %s, found %s", what, p.token)
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(`"` + text + `"`)
	}
}

// expectAfter is expect for a token that belongs with an earlier one.
func (p *parser) expectAfter(opener token, text string) {
	if !p.accept(text) {
		p.expected(`"` + text + `" for the ` + opener.String() + " at " + opener.at.Place())
	}
}

// descend bounds the parser's own recursion. A level of the tree may take
// two of these, with its parentheses; resolve holds the tree to the exact limit.
func (p *parser) descend() {
	if p.depth++; p.depth > 2*source.MaxNesting+2 {
		tooDeep(p.token.at)
	}
}

func tooDeep(at ast.Pos) {
	source.Fail(at, "the program is nested more than %d deep", source.MaxNesting)
}

func checkLength(at ast.Pos, length int) {
	if length > source.MaxSequence {
		source.Fail(at, "more than %d definitions, statements or list items follow one another", source.MaxSequence)
	}
}

// link is a construct that lacks only the expression that follows it, as
// "let x = 1 in" and "f x;" do. A chain of them is read in a loop, so that its length costs no stack.
type link func(rest ast.Expr) ast.Expr

func join(links []link, last ast.Expr) ast.Expr {
	for _, l := range slices.Backward(links) {
		last = l(last)
	}
	return last
}

func then(first ast.Expr) link {
	return func(rest ast.Expr) ast.Expr { return &ast.Then{Pos: first.Position(), First: first, Second: rest} }
}

// program = { definition | "exception" Name | sequence | ";;" }
//
// As in OCaml, an expression stands first or after ";;".
func (p *parser) program() ast.Expr {
	var links []link
	var last ast.Expr // the latest phrase, if it is an expression
	for separated := true; p.token.kind != endOfText; {
		if p.accept(";;") {
			separated = true
			continue
		}
		if last != nil {
			links = append(links, then(last))
		}
		var definition link
		if definition, last = p.phrase(separated); definition != nil {
			links = append(links, definition)
		}
		checkLength(p.token.at, len(links))
		separated = false
	}
	switch {
	case last != nil:
		return join(links, last)
	case len(links) == 0:
		p.expected("an expression or a definition")
	}
	return join(links, &ast.Unit{Pos: p.token.at})
}

// phrase returns either a definition or an expression.
func (p *parser) phrase(separated bool) (link, ast.Expr) {
	switch start := p.token; {
	case start.is("exception"):
		return p.exception(start.at), nil
	case start.is("let"):
		definition := p.definition()
		if !p.token.is("in") {
			return definition, nil
		}
		if !separated {
			source.Fail(start.at, `an expression that follows a definition needs ";;" before it`)
		}
		p.advance()
		return nil, definition(p.sequence())
	case !separated && p.startsExpr():
		p.expected(`";;" before another expression`)
	case !separated:
		source.Fail(start.at, "unexpected %s", start)
	}
	return nil, p.sequence()
}

// sequence = definition "in" sequence | expr [ ";" [ sequence ] ]
func (p *parser) sequence() ast.Expr {
	var links []link
	for {
		checkLength(p.token.at, len(links))
		if start := p.token; start.is("let") {
			links = append(links, p.definition())
			p.expectAfter(start, "in")
			continue
		}
		e := p.expr(assignLevel)
		if !p.accept(";") || !p.startsExpr() {
			return join(links, e)
		}
		links = append(links, then(e))
	}
}
