package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// tripleReading is what a parser keeps for a triple alone.
type tripleReading struct {
	// inClauses says that the triple is written with "pre" and "post", not with braces.
	inClauses bool
	// decorated says that the text has an assertion between its statements, and
	// doubtful that it has braces which may hold an assertion or an assignment.
	decorated, doubtful bool
	// defined holds the names of the text's own functions, and called the predefined ones that it uses.
	defined map[ast.Name]bool
	called  []*ast.Function

	// These can be judged only once the whole text is read.
	arrows       []*ast.Binary // "=>", which may be a slip for ">="
	equivalences []*ast.Binary // "<==>"
	hasFactorial bool
	unequal      []ast.Pos // each "!=" that touches its left operand
}

// ParseTriple reads functions and a Hoare triple from decoded text. Warn may be nil.
func ParseTriple(d ast.Dialect, text string, warn func(*source.Error)) (*ast.Triple, error) {
	var warnings []*source.Error
	read := func(decorated bool) (_ *ast.Triple, p *parser, err error) {
		defer source.Catch(&err)
		warnings = nil
		p = newParser(d, text, func(w *source.Error) { warnings = append(warnings, w) }, true)
		p.decorated = decorated
		return p.triple(), p, nil
	}
	t, p, err := read(false)
	if p != nil && p.decorated && p.doubtful {
		t, _, err = read(true)
	}
	for _, w := range warnings {
		if warn != nil {
			warn(w)
		}
	}
	return t, err
}

// triple ::= function ... { e } s { e } | function ... clauses
func (p *parser) triple() *ast.Triple {
	t := &ast.Triple{}
	for p.atFunction() {
		t.Functions = append(t.Functions, p.function())
	}
	if p.atClause("program") || p.atClause(preWords...) || p.atClause(postWords...) {
		p.clauses(t)
	} else {
		t.Pre = p.braced(`a precondition in "{ }"`)
		if p.consequence() && p.atPostcondition() {
			t.Program = &ast.Program{Dialect: p.dialect, Body: &ast.Skip{Pos: p.last.at}}
		} else {
			t.Program = p.program()
		}
		t.Post = p.braced(`a postcondition in "{ }"`)
		p.accept(";")
	}
	if p.tok.kind != endOfText {
		p.expected("the end of the text")
	}
	return p.finished(t)
}

// finished makes the checks that need the whole text.
func (p *parser) finished(t *ast.Triple) *ast.Triple {
	t.Functions = append(t.Functions, p.called...)
	p.checkSubscripts()
	p.checkUnequal()
	p.checkTruthValues(t)
	compareArrays(t)
	return t
}

var (
	preWords  = []string{"pre", "precondition", "requires", "require"}
	postWords = []string{"post", "postcondition", "ensures", "ensure"}
)

// atClause reports whether one of some words is at hand, and is not being assigned to.
func (p *parser) atClause(words ...string) bool {
	return p.tok.isWord(words...) && !p.ahead.assigns() && p.ahead.means != "[" && p.ahead.means != ","
}

// clauses ::= conditions s conditions | program f conditions is s end
func (p *parser) clauses(t *ast.Triple) {
	p.inClauses = true
	header := p.tok
	named := p.atClause("program")
	if named {
		p.advance()
		p.name("the name of the program")
	}
	p.conditions(t)
	if named {
		if !p.tok.isWord("is") {
			p.expected(`"pre", "post" or "is"`)
		}
		p.advance()
	}
	items := p.items()
	if last := len(items) - 1; named && items[last].role != closeAny {
		p.expected(`"end" for the ` + header.String() + " at " + header.at.Place())
	} else if named {
		items[last].role, items[last].stmts = simple, nil
	}
	t.Program = p.programOf(items)
	p.conditions(t)
	for _, e := range []*ast.Expr{&t.Pre, &t.Post} {
		if *e == nil {
			*e = &ast.Bool{Pos: header.at, Value: true}
		}
	}
}

// conditions ::= (pre e | post e) ...
func (p *parser) conditions(t *ast.Triple) {
	for {
		switch {
		case p.atClause(preWords...):
			t.Pre = p.conjoinClause(t.Pre)
		case p.atClause(postWords...):
			t.Post = p.conjoinClause(t.Post)
		default:
			return
		}
	}
}

// conjoinClause reads a keyword and an assertion, and joins that to any earlier one.
func (p *parser) conjoinClause(earlier ast.Expr) ast.Expr {
	at := p.advance().at
	p.accept(":")
	e := p.optionallyBraced()
	if p.accept(";"); earlier != nil {
		e = &ast.Binary{Pos: at, Op: ast.And, Left: earlier, Right: e}
		p.checkDepth(e)
	}
	return e
}

func (p *parser) atFunction() bool { return p.meaning() == "function" || p.atClause("predicate") }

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
