// Package c reads and prints C0, levels 1 to 4, and reads the form of C that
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

	typedefs   map[string]ast.Type
	typeDepths map[ast.Type]int       // how many * and [] are in each type so far that is not a keyword
	declared   map[ast.Name]bool      // the names of the variables so far
	functions  map[ast.Name]*ast.Proc // C0 only: the definition of each, or else its first prototype
	macros     map[string]ast.Expr    // benchmarks only

	nesting   int // the constructs that are open
	following int // the statements that run before this one in its sequence and in those around it
}

func (p *parser) start(text string, warn func(*source.Error)) {
	p.lexer = lexer{source.Start(text), !p.benchmark, warn}
	p.typedefs, p.typeDepths, p.declared = map[string]ast.Type{}, map[ast.Type]int{}, map[ast.Name]bool{}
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
	ahead := p.lookAhead()
	return ahead.next()
}

// lookAhead returns a lexer for the tokens after the current one. It is silent, since they will be read again.
func (p *parser) lookAhead() lexer {
	ahead := p.lexer
	ahead.warn = nil
	return ahead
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

// unexpected fails at the current token, naming the rule that it breaks if one is known.
func (p *parser) unexpected(wanted string) {
	if rule := p.ruleAgainst(p.token); rule != "" {
		source.Fail(p.token.at, "%s", rule)
	}
	if p.token.kind == endOfFile {
		source.Fail(p.previousEnd, "expected %s, found the end of the file", wanted)
	}
	source.Fail(p.token.at, "expected %s, found %s", wanted, source.Abridge(p.token.text))
}

// heapTokens says what each token would bring into the benchmark form.
var heapTokens = map[string]string{"struct": "structs", ".": "structs", "*": "pointers", "->": "pointers", "&": "pointers", "[": "arrays"}

func (p *parser) ruleAgainst(t token) string {
	if things := heapTokens[t.text]; things != "" && p.benchmark {
		return p.beyond(things)
	}
	switch t.text {
	case "&":
		return "C0 cannot take an address: pointers come only from alloc"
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
		return "C0 levels 1 to 4 have no # directives, and libraries are not supported"
	}
	return ""
}

func (p *parser) beyond(things string) string {
	if p.benchmark {
		return things + " are beyond the benchmark form, which has only integer variables"
	}
	return things + " are beyond level 4 of C0"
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
	source.Fail(at, "%s is not in %s: it needs %s", what, p.level, least)
}

// name consumes the name of a variable, a function or a new type.
func (p *parser) name() (ast.Name, ast.Pos) {
	switch _, isType := p.typedefs[p.token.text]; {
	case p.at("="):
		source.Fail(p.token.at, "expected a name, found =")
	case p.token.kind != word:
		p.unexpected("a name")
	case p.reserved(p.token.text):
		source.Fail(p.token.at, "%s is a reserved word, so it cannot be a name", p.token.text)
	case isType:
		source.Fail(p.token.at, "%s is already the name of a type, so it cannot name anything else", p.token.text)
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

func (p *parser) enter() {
	if p.nesting++; p.nesting > source.MaxNesting {
		panic(source.TooDeep(p.token.at))
	}
}

func (p *parser) leave() { p.nesting-- }
