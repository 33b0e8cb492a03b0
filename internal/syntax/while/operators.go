package while

import (
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// The operators of this file are written as on paper, and most are read as other operators.

// maxRepeatedNodes bounds the nodes that the notation of a text copies, since nested uses multiply.
const maxRepeatedNodes = 100_000

// repeat allows for copies of e in what is written at a place.
func (p *parser) repeat(e ast.Expr, copies int, at ast.Pos, reading string) {
	for n := range ast.All(e) {
		if construct := ast.ConstructOf(n); construct == ast.UnknownExpr || construct == ast.IncrementExpr {
			source.Fail(at, "%s, which would repeat an effect: assign the operand to a variable first", reading)
		}
		if p.tokens, p.repeatedNodes = p.tokens+copies, p.repeatedNodes+copies; p.repeatedNodes > maxRepeatedNodes {
			source.Fail(at, "%s, and written out the text has more nodes than the limit of %d", reading, maxRepeatedNodes)
		}
	}
}

// comparisons reads those after a first operand. In a triple, a < b <= c is a < b and b <= c.
func (p *parser) comparisons(left ast.Expr) (chain ast.Expr) {
	var ops []ast.Op
	for op, ok := binaryOp(p.meaning()); ok && op.IsComparison(); op, ok = binaryOp(p.meaning()) {
		before := p.last
		operator := p.advance()
		if operator.text == "!=" && before.touches(operator) {
			p.unequal = append(p.unequal, operator.at)
			if p.inTriple && !operator.touches(p.tok) {
				p.warnf(operator.at, `this is read as "not equal": for a factorial, write "n! = …"`)
			}
		}
		if ops = append(ops, op); chain != nil {
			p.checkChain(ops, operator.at)
			p.repeat(left, 1, operator.at, "a chain is read as several comparisons")
		}
		link := &ast.Binary{Pos: operator.at, Op: op, Left: left, Right: p.binary(sumLevel)}
		if left = link.Right; chain == nil {
			chain = link
		} else {
			chain = &ast.Binary{Pos: operator.at, Op: ast.And, Left: chain, Right: link}
		}
	}
	return chain
}

// checkChain refuses a chain whose last operator leaves doubt about what it means.
func (p *parser) checkChain(ops []ast.Op, at ast.Pos) {
	has := func(a, b ast.Op) bool { return slices.Contains(ops, a) || slices.Contains(ops, b) }
	switch {
	case !p.inTriple:
		source.Fail(at, `comparisons do not chain: join them with "and"`)
	case len(ops) > source.MaxNesting:
		panic(source.TooDeep(at))
	case has(ast.Ne, ast.Ne) || has(ast.Lt, ast.Le) && has(ast.Gt, ast.Ge):
		source.Fail(at, `a chain of comparisons goes one way, and has no "<>": join these with "and"`)
	case len(ops) == 3 && ops[0] != ast.Eq && ops[1] == ast.Eq && ops[2] != ast.Eq:
		source.Fail(at, `this could be a chain, or compare two truth values: write "and" or "<==>"`)
	}
}

// checkUnequal refuses "n!= 1" in a text that has factorials.
func (p *parser) checkUnequal() {
	if p.hasFactorial && len(p.unequal) > 0 {
		source.Fail(p.unequal[0], `this can be read two ways: write "n! = …" for a factorial, or "n != …" for "not equal"`)
	}
}

// equivalence reads "<==> e" after its left operand, as an "=" between truth values.
func (p *parser) equivalence(left ast.Expr) ast.Expr {
	e := &ast.Binary{Pos: p.advance().at, Op: ast.Eq, Left: left, Right: p.binary(impliesLevel)}
	if p.tok.means == "<==>" {
		source.Fail(p.tok.at, `this can be read two ways, for %s does not chain: add brackets, or join two with "and"`, p.tok)
	}
	p.equivalences = append(p.equivalences, e)
	return e
}

// postfixed reads what may follow an operand: an index, "!", and an exponent.
func (p *parser) postfixed(e ast.Expr) ast.Expr {
	if e = p.indexed(e); p.tok.means == "." && p.ahead.isWord("length") && p.last.touches(p.tok) {
		p.advance()
		p.advance()
		e = &ast.Length{Pos: e.Position(), Array: e}
	}
	if p.inTriple && p.tok.means == "!" && !p.tok.startsLine {
		e, p.hasFactorial = &ast.Factorial{Pos: p.advance().at, Operand: e}, true
		if p.tok.means == "!" {
			source.Fail(p.tok.at, `there is no double factorial: for the factorial of one, write "(n!)!"`)
		}
	}
	switch t := p.tok; {
	case t.kind == exponent:
		factors, err := strconv.Atoi(norm.NFKC.String(p.advance().text))
		if err != nil || factors < 1 || factors > maxRepeatedNodes {
			source.Fail(t.at, "an exponent must be from 1 to %d", maxRepeatedNodes)
		}
		return p.product(e, factors, t.at)
	case t.means == "^":
		return p.power(e)
	}
	return e
}

// A power with a literal exponent is read as a product of up to so many nodes.
const maxProductNodes = 200

func (p *parser) power(base ast.Expr) ast.Expr {
	e := &ast.Power{Pos: p.advance().at, Base: base, Exponent: p.binary(prefixLevel)}
	literal, isLiteral := e.Exponent.(*ast.Number)
	if !isLiteral {
		return e
	}
	factors, fits := literal.Value.Int64()
	if !fits || factors < 1 || factors > 16 {
		return e
	}
	nodes := int64(0)
	for n := range ast.All(base) {
		if nodes += factors; nodes > maxProductNodes || ast.ConstructOf(n) == ast.UnknownExpr {
			return e
		}
	}
	return p.product(base, int(factors), e.Pos)
}

// product returns x * x * x for x³.
func (p *parser) product(base ast.Expr, factors int, at ast.Pos) ast.Expr {
	p.repeat(base, factors, at, "a power is read as a product")
	product := base
	for range factors - 1 {
		product = &ast.Binary{Pos: at, Op: ast.Mul, Left: product, Right: base}
	}
	return product
}

// indexed reads each "[ i ]" after an array, and each "[ x |-> e ]" after an assertion in brackets.
func (p *parser) indexed(e ast.Expr) ast.Expr {
	for length := 0; p.tok.means == "["; length++ {
		inBrackets := p.last.means == ")" || length > 0
		opener := p.advance()
		switch {
		case length > source.MaxNesting:
			panic(source.TooDeep(opener.at))
		case p.ahead.means != "|->":
			e = &ast.Index{Pos: e.Position(), Array: e, Index: p.expr()}
			if p.tok.means == ".." || p.tok.means == ":" {
				source.Fail(p.tok.at, `there are no slices: write "forall k :: lo <= k < hi ==> …", or pass the bounds to a function`)
			}
		case !inBrackets:
			source.Fail(opener.at, `put brackets around what this substitution applies to, as in "(x > 0) [x |-> 1]"`)
		default:
			name := p.name("a name")
			p.advance()
			e = Substitute(e, map[ast.Name]ast.Expr{name: p.expr()})
			p.repeat(e, 1, opener.at, "a substitution is carried out")
		}
		p.expectClosing("]", opener)
	}
	return e
}
