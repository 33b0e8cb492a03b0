// Package c reads and prints C0, levels 1 to 3, and reads the form of C that
// loop-invariant benchmarks use. The two share a lexer and the grammar of
// expressions and statements. Errors are of type *source.Error.
package c

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/source"
)

type parser struct {
	lexer lexer
	token token
	// previousEnd is where the last token ended, which is where a missing ; belongs.
	previousEnd ast.Pos

	// benchmark selects the benchmark form. Otherwise level is the level of C0.
	benchmark bool
	level     ast.Lang

	typedefs  map[string]ast.Type
	declared  map[ast.Name]bool      // the names of the variables so far
	functions map[ast.Name]*ast.Proc // C0 only: the definition of each, or else its first prototype
	macros    map[string]ast.Expr    // benchmarks only

	nesting   int // the constructs that are open
	following int // the statements that run before this one in its sequence and in those around it
}

func (p *parser) start(text string) {
	p.lexer = lexer{source.Start(text), !p.benchmark}
	p.typedefs, p.declared = map[string]ast.Type{}, map[ast.Name]bool{}
	p.advance()
}

// advance moves to the next token and returns the one that it leaves.
func (p *parser) advance() token {
	left := p.token
	p.previousEnd = p.lexer.At
	for p.token = p.lexer.next(); p.benchmark && p.token.kind == directive; p.token = p.lexer.next() {
		p.directive(p.token)
	}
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
		fail(p.previousEnd, "expected ; at the end of this line")
	default:
		p.unexpected(text)
	}
}

// unexpected fails at the current token, naming the rule that it breaks if one is known.
func (p *parser) unexpected(wanted string) {
	if rule := p.ruleAgainst(p.token); rule != "" {
		fail(p.token.at, "%s", rule)
	}
	if p.token.kind == endOfFile {
		fail(p.previousEnd, "expected %s, found the end of the file", wanted)
	}
	fail(p.token.at, "expected %s, found %s", wanted, source.Abridge(p.token.text))
}

func (p *parser) ruleAgainst(t token) string {
	switch t.text {
	case "struct", ".":
		return p.beyond("structs")
	case "*", "->", "&", "NULL", "alloc":
		return p.beyond("pointers")
	case "[", "alloc_array":
		return p.beyond("arrays")
	case "break", "continue":
		return "C0 reserves the word " + t.text + " but has no such statement"
	case "++", "--":
		return t.text + " is one token, and makes a statement such as x" + t.text + "; it cannot be part of an expression"
	}
	switch _, assigns := assignmentOps[t.text]; {
	case assigns || t.text == "=":
		return "unexpected " + t.text + ": an assignment is a statement, and cannot be part of an expression"
	case t.kind == quoted || t.text == "char" || t.text == "string":
		return p.beyond("characters and strings")
	case t.kind == directive:
		return "C0 levels 1 to 3 have no # directives, and libraries are not supported"
	}
	return ""
}

func (p *parser) beyond(things string) string {
	if p.benchmark {
		return things + " are beyond the benchmark form, which has only integer variables"
	}
	return things + " are beyond level 3 of C0"
}

// need fails at the current token unless the level of C0 has a construct. The error
// calls the thing what: the construct itself, or something that the same level brings.
func (p *parser) need(construct ast.Construct, what string) { p.needAt(p.token.at, construct, what) }

func (p *parser) needAt(at ast.Pos, construct ast.Construct, what string) {
	if p.benchmark || p.level.Has(construct) {
		return
	}
	all := feature.C.Langs()
	least := all[slices.IndexFunc(all, func(l ast.Lang) bool { return l.Has(construct) })]
	fail(at, "%s is not in %s: it needs %s", what, p.level, least)
}

// name consumes the name of a variable, a function or a new type.
func (p *parser) name() (ast.Name, ast.Pos) {
	switch _, isType := p.typedefs[p.token.text]; {
	case p.at("="):
		fail(p.token.at, "expected a name, found =")
	case p.token.kind != word:
		p.unexpected("a name")
	case p.reserved(p.token.text):
		fail(p.token.at, "%s is a reserved word, so it cannot be a name", p.token.text)
	case isType:
		fail(p.token.at, "%s is already the name of a type, so it cannot name anything else", p.token.text)
	}
	t := p.advance()
	return ast.Name(t.text), t.at
}

func (p *parser) reserved(text string) bool {
	switch text {
	case "struct", "typedef", "if", "else", "while", "for", "continue", "break", "return",
		"true", "false", "int", "bool", "void", "char":
		return true
	case "assert", "NULL", "alloc", "alloc_array", "string":
		return !p.benchmark
	case "do", "goto", "switch", "sizeof", "enum", "union", "extern":
		return p.benchmark
	}
	return p.benchmark && isSpecifier(text)
}

func (p *parser) atType() bool {
	_, isTypedef := p.typedefs[p.token.text]
	return isTypedef || p.at("int") || p.at("bool") || p.at("void") || p.benchmark && isSpecifier(p.token.text)
}

// typeName parses
//
//	type ::= int | bool | void | name
func (p *parser) typeName() ast.Type {
	if p.benchmark {
		return p.specifiers()
	}
	t, known := p.typedefs[p.token.text]
	switch {
	case known:
	case p.at("int"):
		t = ast.IntType
	case p.at("bool"):
		p.need(ast.BoolExpr, "the type bool")
		t = ast.BoolType
	case p.at("void"):
		p.need(ast.ProcsStmt, "the type void")
		t = ast.VoidType
	case p.token.kind == word && !p.reserved(p.token.text):
		p.unknownType()
	default:
		p.unexpected("a type")
	}
	p.advance()
	return t
}

func (p *parser) unknownType() {
	fail(p.token.at, "%s is not a type: a type is int, bool, or a name that an earlier typedef gave", source.Abridge(p.token.text))
}

// valueType parses the type of something that holds a value.
func (p *parser) valueType(holder string) ast.Type {
	at := p.token.at
	t := p.typeName()
	if t == ast.VoidType {
		fail(at, "%s cannot be void: void is only the result type of a function", holder)
	}
	return t
}

func (p *parser) enter() {
	if p.nesting++; p.nesting > source.MaxNesting {
		panic(source.TooDeep(p.token.at))
	}
}

func (p *parser) leave() { p.nesting-- }
