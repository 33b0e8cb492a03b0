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
	var e ast.Expr
	if p.tok.means == "{" {
		e = p.braced("an assertion")
	} else {
		e = p.assertion()
	}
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

func (p *parser) assertion() ast.Expr {
	p.inAssertion = true
	e := p.expr()
	p.inAssertion = false
	p.checkDepth(e)
	return e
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
	if p.expectClosing("}", opener); double {
		p.expectClosing("}", opener)
	}
}

func (p *parser) atAnnotation() bool {
	if !p.inTriple {
		return p.meaning() == "invariant" || p.meaning() == "variant"
	}
	return p.atClause("invariant", "inv", "variant", "decreases")
}

// annotations reads a loop's invariants, which are joined with "and", and its variant.
func (p *parser) annotations(s *ast.While) {
	for {
		switch t := p.tok; {
		case p.inTriple && s.Invariant == nil && p.atBareInvariant():
			s.Invariant = p.braced("an invariant")
		case !p.atAnnotation():
			return
		case !p.inTriple:
			source.Fail(t.at, "%s belongs in a Hoare triple, not in a program of %s", t, p.dialect.Lang)
		case t.isWord("invariant", "inv"):
			s.Invariant = p.conjoinClause(s.Invariant)
		case s.Variant != nil:
			source.Fail(t.at, `this loop already has a variant: write a lexicographic one as "variant x, y"`)
		default:
			p.advance()
			p.accept(":")
			s.Variant = p.variant()
			p.accept(";")
		}
	}
}

// atBareInvariant reports whether the braces at hand are those of "while e { I } do".
func (p *parser) atBareInvariant() bool {
	if p.tok.means != "{" {
		return false
	}
	after, hasStatements := p.peekGroup()
	return !hasStatements && after.means == "do"
}

// variant ::= e, ... | ( e, ... ) | { e, ... }
func (p *parser) variant() ast.Expr {
	var measures []ast.Expr
	at := p.tok.at
	switch {
	case p.tok.means == "{":
		p.inBraces("a variant", func() { measures = p.commaSeparated(p.assertion) })
	case p.reads(func(p *parser) { p.expect("("); p.assertion(); p.expect(",") }):
		p.list(func() { measures = append(measures, p.assertion()) })
	default:
		measures = p.commaSeparated(p.assertion)
	}
	if len(measures) == 1 {
		return measures[0]
	}
	return &ast.Tuple{Pos: at, Items: measures}
}
