package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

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
