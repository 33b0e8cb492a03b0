package script

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/value"
)

// How tightly each form of expression binds, loosest first.
const (
	assignmentLevel = iota
	conditionalLevel
	orLevel
	andLevel
	equalityLevel
	orderLevel
	sumLevel
	productLevel
	unaryLevel
	postfixLevel
)

type binaryOp struct {
	op    ast.Op
	level int
}

var (
	binaryOps = map[string]binaryOp{
		"||": {ast.Or, orLevel}, "&&": {ast.And, andLevel}, "==": {ast.Eq, equalityLevel}, "!=": {ast.Ne, equalityLevel},
		"<": {ast.Lt, orderLevel}, "<=": {ast.Le, orderLevel}, ">": {ast.Gt, orderLevel}, ">=": {ast.Ge, orderLevel},
		"+": {ast.Add, sumLevel}, "-": {ast.Sub, sumLevel},
		"*": {ast.Mul, productLevel}, "/": {ast.Div, productLevel}, "%": {ast.Mod, productLevel},
	}
	unaryOps    = map[string]ast.Op{"-": ast.Neg, "!": ast.Not}
	incDecOps   = map[string]ast.Op{"++": ast.Add, "--": ast.Sub}
	compoundOps = map[string]ast.Op{"+=": ast.Add, "-=": ast.Sub, "*=": ast.Mul, "/=": ast.Div, "%=": ast.Mod}
)

// values parses an expression, or a tuple of several.
func (p *parser) values() ast.Expr {
	at := p.token.at
	items := separated(p, p.expression)
	if len(items) == 1 {
		return items[0]
	}
	return &ast.Tuple{Pos: at, Items: items}
}

// parenthesised parses the one place where a comma is an operator:
//
//	( expr, ... )
func (p *parser) parenthesised() ast.Expr {
	opener := p.token
	p.expect("(")
	items := separated(p, p.expression)
	p.close(opener, ")")
	e := items[len(items)-1]
	for _, first := range slices.Backward(items[:len(items)-1]) {
		e = &ast.Then{Pos: first.Position(), First: first, Second: e}
	}
	return e
}

// expression parses
//
//	expr ::= conditional | target = expr | target op= expr
func (p *parser) expression() ast.Expr {
	p.enter()
	defer p.leave()
	left := p.conditional()
	op, compound := compoundOps[p.token.text]
	if !compound && !p.at("=") {
		return left
	}
	return &ast.InlineAssign{Pos: p.advance().at, Target: left, Compound: compound, Op: op, Value: p.expression()}
}

// conditional parses
//
//	conditional ::= binary | binary ? expr : expr
func (p *parser) conditional() ast.Expr {
	test := p.binary(orLevel)
	if !p.at("?") {
		return test
	}
	at := p.advance().at
	then := p.expression()
	p.expect(":")
	return &ast.Cond{Pos: at, Test: test, Then: then, Else: p.expression()}
}

// binary parses operators that bind at least as tightly as level. All associate to the left.
func (p *parser) binary(level int) ast.Expr {
	left := p.unary()
	for links := 0; ; links++ {
		next, found := binaryOps[p.token.text]
		if !found || next.level < level {
			return left
		}
		p.checkChain(links)
		left = &ast.Binary{Pos: p.advance().at, Op: next.op, Left: left, Right: p.binary(next.level + 1)}
	}
}

// checkChain stops what grows tall with no recursion in the parser, such as 1 + 1 + ... + 1.
func (p *parser) checkChain(links int) {
	if p.nesting+links > source.MaxNesting {
		panic(source.TooDeep(p.token.at))
	}
}

// unary parses
//
//	unary ::= postfix | - unary | ! unary | ++ unary | -- unary
func (p *parser) unary() ast.Expr {
	at := p.token.at
	op, isUnary := unaryOps[p.token.text]
	step, isStep := incDecOps[p.token.text]
	if !isUnary && !isStep {
		return p.postfix()
	}
	p.enter()
	defer p.leave()
	switch p.advance(); {
	case isStep:
		return &ast.IncDec{Pos: at, Op: step, Prefix: true, Target: p.unary()}
	case op == ast.Neg && p.token.kind == numeral:
		return &ast.Number{Pos: at, Value: p.integer().Neg()}
	}
	return &ast.Unary{Pos: at, Op: op, Operand: p.unary()}
}

// postfix parses
//
//	postfix ::= primary | postfix ( expr, ... ) | postfix [ expr ] | postfix . name | postfix ++ | postfix --
func (p *parser) postfix() ast.Expr {
	e := p.primary()
	for links := 0; ; links++ {
		p.checkChain(links)
		next := p.token
		switch step, isStep := incDecOps[next.text]; {
		case p.at("("):
			e = &ast.Invoke{Pos: next.at, Fn: e, Args: bracketed(p, "(", p.expression, ")")}
		case p.accept("["):
			e = &ast.Index{Pos: next.at, Array: e, Index: p.expression()}
			p.close(next, "]")
		case p.accept("."):
			e = &ast.Field{Pos: next.at, Record: e, Name: p.name()}
		case isStep:
			e = &ast.IncDec{Pos: p.advance().at, Op: step, Target: e}
		default:
			return e
		}
	}
}

// primary parses
//
//	primary ::= number | true | false | name | ( expr, ... ) | [ expr, ... ] | { name : expr, ... }
//	          | len ( expr ) | fun signature block
func (p *parser) primary() ast.Expr {
	at := p.token.at
	switch {
	case p.token.kind == numeral:
		return &ast.Number{Pos: at, Value: p.integer()}
	case p.at("true") || p.at("false"):
		return &ast.Bool{Pos: at, Value: p.advance().text == "true"}
	case p.at("("):
		return p.parenthesised()
	case p.at("["):
		return &ast.ArrayLiteral{Pos: at, Items: bracketed(p, "[", p.expression, "]")}
	case p.at("{"):
		return &ast.RecordLiteral{Pos: at, Fields: bracketed(p, "{", p.fieldValue, "}")}
	case p.accept("len"):
		return &ast.Length{Pos: at, Array: p.parenthesised()}
	case p.accept("fun"):
		return p.lambda(at)
	case p.token.kind != identifier:
		p.unexpected("an expression")
	}
	return &ast.Var{Pos: at, Name: p.name()}
}

func (p *parser) fieldValue() ast.FieldValue {
	name := p.name()
	p.expect(":")
	return ast.FieldValue{Name: name, Value: p.expression()}
}

// integer parses a decimal number with any sign.
func (p *parser) integer() value.Int {
	negative := p.accept("-")
	if p.token.kind != numeral {
		p.unexpected("a number")
	}
	t := p.advance()
	switch {
	case strings.Trim(t.text, "0123456789") != "":
		source.Fail(t.at, "%s is neither a name nor a decimal integer", source.Abridge(t.text))
	case len(t.text) > source.MaxDigits:
		source.Fail(t.at, "this number has more digits than the limit of %d", source.MaxDigits)
	case t.text[0] == '0' && t.text != "0":
		source.Fail(t.at, "a number cannot start with 0")
	}
	n, _ := value.ParseInt(t.text)
	if negative {
		return n.Neg()
	}
	return n
}
