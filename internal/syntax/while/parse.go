// Package while reads and prints imp, the languages built on it, and Hoare triples.
//
// It reads every construct in every one of these languages, so that the static
// checks can refuse a foreign one by name.
//
// Closers such as "end" are optional, so statements are read in three steps:
// the text becomes a flat list of items (item.go), closers are matched to
// openers (match.go), and the one reading becomes a tree (build.go).
package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

type parser struct {
	dialect ast.Dialect
	text    string
	warn    func(*source.Error)

	lexer            lexer
	last, tok, ahead token
	tokens, depth    int

	inTriple, inAssertion bool
	procDepth             int
	// mentions are the variables of "int x, y;".
	mentions []token
	// assigned holds the keywords that the text assigns to, once that has mattered.
	assigned map[string]bool
	// spellings holds the first name with each skeleton.
	spellings   map[string]token
	subscripted []token // those of them that have a lowered letter
	// repeatedNodes counts the nodes that powers, chains and substitutions have copied.
	repeatedNodes int

	tripleReading
}

// Parse reads a program from decoded text. Warn may be nil.
func Parse(d ast.Dialect, text string, warn func(*source.Error)) (_ *ast.Program, err error) {
	defer source.Catch(&err)
	p := newParser(d, text, warn, false)
	if p.tok.means == "{" || p.tok.means == "function" {
		// Some triples could even be run, with "{ x = 1 }" for an assignment.
		if _, err := ParseTriple(d, text, nil); err == nil {
			source.Fail(p.tok.at, `this is a Hoare triple, not a program: use "semprop hoare"`)
		}
	}
	program := p.program()
	if p.tok.kind != endOfText {
		p.expected("a statement or the end of the text")
	}
	p.checkSubscripts()
	return program, nil
}

func newParser(d ast.Dialect, text string, warn func(*source.Error), inTriple bool) *parser {
	p := &parser{dialect: d, text: text, warn: warn, inTriple: inTriple, lexer: newLexer(text, inTriple), spellings: map[string]token{}}
	p.advance()
	p.advance()
	return p
}

// hasReferences reports whether names are constants, so that ":=" stores in a reference and "!" reads one.
func (p *parser) hasReferences() bool { return p.dialect.Lang.Has(ast.StoreStmt) }

func (p *parser) program() *ast.Program {
	return p.programOf(p.items())
}

func (p *parser) programOf(items []item) *ast.Program {
	body := p.build(items, match(items), true)
	p.checkDepth(body)
	return &ast.Program{Dialect: p.dialect, Body: p.withMentions(body)}
}

// withMentions gives "x := x" to each variable that only "int x;" names, so
// that it shows in the state. Where unset variables are errors, it has no value to show.
func (p *parser) withMentions(body ast.Stmt) ast.Stmt {
	if len(p.mentions) == 0 || p.dialect.Unset == ast.UnsetIsError {
		return body
	}
	seen := map[ast.Name]bool{}
	for _, name := range ast.FreeVars(body) {
		seen[name] = true
	}
	for _, t := range slices.Backward(p.mentions) {
		if name := ast.Name(t.text); !seen[name] {
			seen[name] = true
			body = &ast.Seq{Pos: t.at, First: &ast.Assign{Pos: t.at, Name: name, Value: &ast.Var{Pos: t.at, Name: name}}, Second: body}
		}
	}
	p.checkDepth(body)
	return body
}

func (p *parser) checkDepth(n ast.Node) {
	if p.tokens < source.MaxNesting/2 {
		return
	}
	if err := source.CheckDepth(n); err != nil {
		panic(err)
	}
}

// descend bounds the parser's own recursion. One level of a tree may take it
// three (an operator, a bracket and an operand); checkDepth holds the exact limit.
func (p *parser) descend(at ast.Pos) {
	if p.depth++; p.depth > 3*source.MaxNesting {
		panic(source.TooDeep(at))
	}
}

func (p *parser) ascend() { p.depth-- }

func (p *parser) advance() token {
	p.last, p.tok, p.ahead = p.tok, p.ahead, p.lexer.next()
	if p.tokens++; p.last.isName() {
		p.noteName(p.last)
	}
	return p.last
}

// meaning returns the symbol or keyword at hand. A word that is being assigned to is a name.
func (p *parser) meaning() string {
	if p.tok.isName() && p.ahead.assigns() {
		return ""
	}
	return p.tok.means
}

func (p *parser) accept(means string) bool {
	found := p.meaning() == means
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(means string) {
	if !p.accept(means) {
		p.expected(`"` + means + `"`)
	}
}

func (p *parser) expectClosing(means string, opener token) {
	if !p.accept(means) {
		p.expected(`"` + means + `" for the ` + opener.String() + " at " + opener.at.Place())
	}
}

func (p *parser) expected(what string) { source.Fail(p.tok.at, "expected %s, found %s", what, p.tok) }

func (p *parser) name(what string) ast.Name {
	if !p.tok.isName() {
		p.expected(what)
	}
	return ast.Name(p.advance().text)
}

// list reads "( element, ... )".
func (p *parser) list(element func()) {
	p.expect("(")
	for first := true; !p.accept(")"); first = false {
		if !first && !p.accept(",") {
			p.expected(`"," or ")"`)
		}
		element()
	}
}

// reads reports whether read succeeds from here. It moves nothing.
func (p *parser) reads(read func(*parser)) bool {
	trial := *p
	trial.warn = nil
	return func() (err error) {
		defer source.Catch(&err)
		read(&trial)
		return nil
	}() == nil
}

func (p *parser) warnf(at ast.Pos, format string, args ...any) {
	if p.warn != nil {
		p.warn(source.Errorf(at, format, args...))
	}
}

// isAssigned reports whether the text assigns to a word anywhere, as in "TRUE := 1".
func (p *parser) isAssigned(text string) bool {
	if p.assigned == nil {
		p.assigned = map[string]bool{}
		l := newLexer(p.text, p.inTriple)
		for before, t := (token{}), l.next(); t.kind != endOfText; {
			after := l.next()
			starts := t.startsLine || before.means == ";" || before.means == "let" || before.means == "var"
			if t.means != "" && (after.means == ":=" || after.means == "=" && starts || before.means == "int") {
				p.assigned[t.text] = true
			}
			before, t = t, after
		}
	}
	return p.assigned[text]
}
