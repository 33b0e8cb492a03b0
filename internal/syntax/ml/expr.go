package ml

import (
	"math/big"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/value"
)

// maxDigits is a little under what the widest integer of a run has.
const maxDigits = 300_000

func (p *parser) startsAtom() bool {
	return p.token.kind != symbol && p.token.kind != endOfText || p.atAny("(", "[", "!", "begin", "true", "false", "raise")
}

func (p *parser) startsExpr() bool {
	return p.startsAtom() || p.atAny("-", "if", "let", "fun", "function", "match", "try")
}

func (p *parser) infix() (ast.Op, bool) {
	op, found := infixOps[p.token.text]
	return op, found
}

// expr = operand { infix operand }, with no operator looser than least.
func (p *parser) expr(least level) ast.Expr {
	p.descend()
	left := p.operand()
	for op, found := p.infix(); found && infixes[op].level >= least; op, found = p.infix() {
		if op == ast.Cons {
			left = p.consChain(left)
			continue
		}
		p.advance()
		_, rightLevel := infixes[op].operandLevels()
		left = &ast.Binary{Pos: left.Position(), Op: op, Left: left, Right: p.expr(rightLevel)}
		if op == ast.Pair {
			p.refuseThird()
		}
	}
	p.depth--
	return left
}

func (p *parser) refuseThird() {
	if p.token.is(",") {
		refuse(p.token.at, "tuples of three or more (nest pairs instead)")
	}
}

func (p *parser) consChain(first ast.Expr) ast.Expr {
	items := []ast.Expr{first}
	for p.accept("::") {
		checkLength(p.token.at, len(items))
		items = append(items, p.expr(consLevel+1))
	}
	return consAll(items[:len(items)-1], items[len(items)-1])
}

func consAll(items []ast.Expr, tail ast.Expr) ast.Expr {
	for _, item := range slices.Backward(items) {
		tail = &ast.Binary{Pos: item.Position(), Op: ast.Cons, Left: item, Right: tail}
	}
	return tail
}

// operand = "-" operand | conditional | application
//
//	| definition "in" sequence | "fun" parameter { parameter } "->" sequence | "function" arms
//	| "match" sequence "with" arms | "try" sequence "with" handlers
func (p *parser) operand() ast.Expr {
	switch start := p.token; {
	case start.is("let"):
		return p.sequence()
	case p.accept("-"):
		return p.negation(start.at)
	case p.accept("if"):
		return p.conditional(start)
	case p.accept("fun"):
		fun := p.function("->", p.simplePattern()).(*ast.Fun)
		fun.Pos = start.at
		return fun
	case p.accept("function"):
		return p.byCases(start.at, p.arms())
	case p.accept("match"):
		subject := p.sequence()
		p.expectAfter(start, "with")
		return &ast.Match{Pos: start.at, Subject: subject, Arms: p.arms()}
	case p.accept("try"):
		body := p.sequence()
		p.expectAfter(start, "with")
		return &ast.Handle{Pos: start.at, Body: body, Handlers: p.handlers()}
	}
	return p.application()
}

func (p *parser) negation(at ast.Pos) ast.Expr {
	bare := p.token.kind == number
	operand := p.expr(negateLevel)
	if n, isNumber := operand.(*ast.Number); isNumber && bare {
		return &ast.Number{Pos: at, Value: n.Value.Neg()}
	}
	return &ast.Unary{Pos: at, Op: ast.Neg, Operand: operand}
}

// conditional = "if" sequence "then" expr [ "else" expr ]
func (p *parser) conditional(start token) ast.Expr {
	cond := &ast.Cond{Pos: start.at, Test: p.sequence(), Else: &ast.Unit{Pos: start.at}}
	p.expectAfter(start, "then")
	cond.Then = p.expr(assignLevel)
	if p.accept("else") {
		cond.Else = p.expr(assignLevel)
	}
	return cond
}

// application = ( "raise" raised | atom ) { atom }
func (p *parser) application() ast.Expr {
	var e ast.Expr
	at := p.token.at
	if p.accept("raise") {
		e = &ast.Raise{Pos: at, Name: p.raised()}
	} else {
		e = p.atom()
	}
	for p.startsAtom() {
		e = &ast.Apply{Pos: at, Fn: e, Arg: p.atom()}
	}
	return e
}

// atom = number | name | "true" | "false" | "!" atom | list | "(" [ sequence ] ")" | "begin" [ sequence ] "end"
func (p *parser) atom() ast.Expr {
	switch start := p.token; {
	case start.kind == number:
		return &ast.Number{Pos: start.at, Value: p.integer()}
	case start.kind == lowerName:
		return &ast.Var{Pos: start.at, Name: ast.Name(p.advance().text)}
	case start.kind == upperName:
		refuse(start.at, "variant constructors and exceptions as values (here "+start.String()+")")
	case start.is("raise"):
		source.Fail(start.at, `"raise" and its exception need parentheses here`)
	case p.accept("true"), p.accept("false"):
		return &ast.Bool{Pos: start.at, Value: start.text == "true"}
	case p.accept("!"):
		p.descend()
		operand := p.atom()
		p.depth--
		return &ast.Unary{Pos: start.at, Op: ast.Deref, Operand: operand}
	case p.accept("["):
		return p.list(start)
	case p.accept("("):
		p.refuseSection()
		return p.group(start, ")")
	case p.accept("begin"):
		return p.group(start, "end")
	}
	p.expected("an expression")
	return nil
}

// refuseSection names the construct in "( + )", whose "(" has been read.
func (p *parser) refuseSection() {
	if _, found := p.infix(); found || p.token.is("!") {
		if ahead := p.lexer; ahead.next().is(")") {
			refuse(p.token.at, "operators as functions")
		}
	}
}

func (p *parser) group(opener token, closer string) ast.Expr {
	if p.accept(closer) {
		return &ast.Unit{Pos: opener.at}
	}
	e := p.sequence()
	p.expectAfter(opener, closer)
	return e
}

// list = "[" [ expr { ";" expr } [ ";" ] ] "]"
func (p *parser) list(opener token) ast.Expr {
	var items []ast.Expr
	for more := true; more && !p.token.is("]"); more = p.accept(";") {
		items = append(items, p.expr(assignLevel))
		checkLength(p.token.at, len(items))
	}
	p.expectAfter(opener, "]")
	list := consAll(items, &ast.Nil{Pos: opener.at})
	if first, ok := list.(*ast.Binary); ok {
		first.Pos = opener.at
	}
	return list
}

// integer reads a literal in any of OCaml's four bases.
func (p *parser) integer() value.Int {
	t := p.token
	if len(t.text) > maxDigits {
		source.Fail(t.at, "this number has more than %d digits", maxDigits)
	}
	digits, base := strings.ReplaceAll(t.text, "_", ""), 10
	if len(digits) > 2 && digits[0] == '0' && strings.Contains("xXoObB", digits[1:2]) {
		base = 0
	}
	n, ok := new(big.Int).SetString(digits, base)
	switch rest := strings.TrimLeft(digits, "0123456789"); {
	case ok:
	case rest[0] == 'e' || rest[0] == 'E':
		refuse(t.at, "floats")
	case rest == "l" || rest == "L" || rest == "n":
		refuse(t.at, "int32, int64 and nativeint literals")
	default:
		source.Fail(t.at, "%s is not a number", t)
	}
	p.advance()
	return value.FromBig(n)
}
