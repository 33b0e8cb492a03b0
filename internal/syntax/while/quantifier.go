package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// atQuantifier tells a quantifier from a variable or a function that is called forall or exists.
func (p *parser) atQuantifier() bool {
	switch {
	case p.tok.means == "∀" || p.tok.means == "∃":
		return true
	case !p.inTriple || !p.tok.isWord("forall", "exists") || p.ahead.startsLine:
		return false
	case p.ahead.means == "(":
		return !p.defines(ast.Name(p.tok.text))
	}
	return p.ahead.kind == number || p.ahead.kind == word && p.ahead.means == "" && !p.ahead.isWord("inv", "decreases")
}

// quantifier ::= (forall | exists) binders [(| or :) range] (:: or . or , or :) e
func (p *parser) quantifier() ast.Expr {
	keyword := p.advance()
	q := &ast.Quantifier{Pos: keyword.at, Exists: keyword.means == "∃" || keyword.isWord("exists")}
	var within []ast.Expr // what restricts the names
	for more := true; more; more = p.moreBinders() {
		opener := p.tok
		bracketed := p.accept("(")
		names, ranges := p.binders()
		if q.Names, within = append(q.Names, names...), append(within, ranges...); bracketed {
			p.expectClosing(")", opener)
		}
	}
	switch separator := p.tok; {
	case p.accept("|"), p.accept(":"):
		if q.Body = p.expr(); p.accept("::") || p.accept(":") || p.accept(".") {
			within, q.Body = append(within, q.Body), p.expr()
		} else if separator.means == "|" {
			p.expected(`"::" after the range of the quantifier`)
		}
	case p.accept("::"), p.accept("."), p.accept(","), separator.text == "·" && p.accept("*"), p.atQuantifier():
		q.Body = p.expr()
	case separator.means == "(":
		q.Body = p.atom()
		if _, goesOn := binaryOp(p.meaning()); goesOn || p.tok.means == "<==>" {
			source.Fail(q.Pos, `this can be read two ways, for %s may end at the bracket or go on: write "::" after its names, or put it in brackets`, keyword)
		}
	default:
		p.expected(`"::" after the names of the quantifier`)
	}
	join := ast.Implies
	if q.Exists {
		join = ast.And
	}
	if len(within) > 0 {
		q.Body = &ast.Binary{Pos: q.Pos, Op: join, Left: conjunction(q.Pos, within...), Right: q.Body}
	} else {
		p.checkRange(q)
	}
	return q
}

// checkRange warns of a range that is joined to the rest by the other quantifier's connective.
func (p *parser) checkRange(q *ast.Quantifier) {
	body, ok := q.Body.(*ast.Binary)
	switch {
	case !ok || !startsWithBound(body.Left, q.Names):
	case q.Exists && body.Op == ast.Implies:
		p.warnf(body.Pos, `any value outside the range makes this "exists" true: its range is usually followed by "and"`)
	case !q.Exists && body.Op == ast.And:
		p.warnf(body.Pos, `any value outside the range makes this "forall" false: its range is usually followed by "==>"`)
	}
}

// startsWithBound reports whether the first conjunct of e orders one of some names against a limit that does not have it.
func startsWithBound(e ast.Expr, names []ast.Name) bool {
	b, ok := e.(*ast.Binary)
	if ok && b.Op == ast.And {
		return startsWithBound(b.Left, names)
	}
	limits := func(limit, bound ast.Expr) bool {
		v, isVar := bound.(*ast.Var)
		return isVar && slices.Contains(names, v.Name) && !occurs(v.Name, limit)
	}
	return ok && b.Op.IsComparison() && b.Op != ast.Eq && b.Op != ast.Ne && (limits(b.Left, b.Right) || limits(b.Right, b.Left))
}

func conjunction(at ast.Pos, parts ...ast.Expr) ast.Expr {
	all := parts[0]
	for _, part := range parts[1:] {
		all = &ast.Binary{Pos: at, Op: ast.And, Left: all, Right: part}
	}
	return all
}

// binders ::= x, y ... [: type | in interval]. It returns the names, and what those say of them.
func (p *parser) binders() (names []ast.Name, ranges []ast.Expr) {
	for names = append(names, p.name("a name for the quantifier to bind")); p.tok.means != "(" && p.moreBinders() && p.tok.means != "("; {
		names = append(names, p.name("a name"))
	}
	at := p.tok.at
	restrict := func(op ast.Op, bound ast.Expr) {
		p.repeat(bound, len(names), at, "a range is read as comparisons")
		for _, name := range names {
			ranges = append(ranges, &ast.Binary{Pos: at, Op: op, Left: &ast.Var{Pos: at, Name: name}, Right: bound})
		}
	}
	isMember := p.tok.means == "∈" || p.tok.means == "in"
	switch {
	case (isMember || p.tok.means == ":") && p.atType():
		if p.advance(); p.advance().isWord("nat", "ℕ") {
			restrict(ast.Ge, &ast.Number{Pos: at})
		}
	case isMember:
		p.advance()
		lower, upper := map[string]ast.Op{"[": ast.Ge, "(": ast.Gt}, map[string]ast.Op{"]": ast.Le, ")": ast.Lt}
		op, isInterval := lower[p.tok.means]
		if !isInterval {
			source.Fail(p.tok.at, `write a range as "[0, n)" or "[0, n - 1]", which says whether its ends belong to it`)
		}
		p.advance()
		if restrict(op, p.binary(sumLevel)); !p.accept("..") {
			p.expect(",")
		}
		last := p.binary(sumLevel)
		if op, isInterval = upper[p.tok.means]; !isInterval {
			p.expected(`"]" or ")"`)
		}
		p.advance()
		restrict(op, last)
	}
	return names, ranges
}

// atType reports whether the token ahead names a type of integers, and is not the start of the quantifier's body.
func (p *parser) atType() bool {
	l := p.lexer
	after := l.next()
	return (p.ahead.isWord("int", "integer", "nat", "ℤ", "ℕ") || p.ahead.text == "Z") && (endsBinder(after) || after.means == ")")
}

func endsBinder(t token) bool {
	switch t.means {
	case ",", "::", ".", ":", "|", "∈", "in":
		return true
	}
	return t.text == "·"
}

// moreBinders reports whether more names follow, and reads any comma before them. A comma may also come before the body.
func (p *parser) moreBinders() bool {
	l := p.lexer
	isBinder := func(t token) bool { return t.isName() && t.means == "" && !t.isWord("forall", "exists") }
	switch after := l.next(); p.tok.means {
	case ",":
		return isBinder(p.ahead) && (endsBinder(after) || isBinder(after)) && p.accept(",")
	case "(":
		return isBinder(p.ahead) && (after.means == ":" || isBinder(after))
	}
	return isBinder(p.tok)
}
