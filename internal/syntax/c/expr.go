package c

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/value"
)

// How tightly each form of expression binds, loosest first.
const (
	conditionalLevel = iota
	orLevel
	andLevel
	bitOrLevel
	bitXorLevel
	bitAndLevel
	equalityLevel
	orderLevel
	shiftLevel
	sumLevel
	productLevel
	unaryLevel
	primaryLevel
)

// levels has the binary operators.
var levels = map[ast.Op]int{
	ast.Or: orLevel, ast.And: andLevel, ast.BitOr: bitOrLevel, ast.BitXor: bitXorLevel, ast.BitAnd: bitAndLevel,
	ast.Eq: equalityLevel, ast.Ne: equalityLevel,
	ast.Lt: orderLevel, ast.Le: orderLevel, ast.Gt: orderLevel, ast.Ge: orderLevel,
	ast.ShiftLeft: shiftLevel, ast.ShiftRight: shiftLevel,
	ast.Add: sumLevel, ast.Sub: sumLevel,
	ast.Mul: productLevel, ast.Div: productLevel, ast.Mod: productLevel,
}

var binaryOps = func() map[string]ast.Op {
	ops := map[string]ast.Op{}
	for op := range levels {
		ops[Symbol(op)] = op
	}
	return ops
}()

var unaryOps = map[string]ast.Op{"-": ast.Neg, "!": ast.Not, "~": ast.Complement}

// expression parses an expression that is not part of another.
func (p *parser) expression() ast.Expr {
	e := p.conditional()
	checkHeight(e, source.MaxNesting-p.nesting)
	return e
}

// checkHeight catches the trees that grow tall with no recursion in the parser, such as 1 + 1 + ... + 1.
func checkHeight(n ast.Node, room int) {
	if room < 0 {
		panic(source.TooDeep(n.Position()))
	}
	var children [3]ast.Node
	for _, child := range ast.AppendChildren(children[:0], n) {
		checkHeight(child, room-1)
	}
}

// conditional parses
//
//	expr ::= binary | binary ? expr : expr
func (p *parser) conditional() ast.Expr {
	p.enter()
	defer p.leave()
	test := p.binary(orLevel)
	if !p.at("?") {
		return test
	}
	p.need(ast.CondExpr, "the operator ?:")
	at := p.advance().at
	then := p.conditional()
	p.expect(":")
	return &ast.Cond{Pos: at, Test: test, Then: then, Else: p.conditional()}
}

// binary parses operators that bind at least as tightly as level. All associate to the left.
func (p *parser) binary(level int) ast.Expr {
	left := p.unary()
	for {
		op, found := binaryOps[p.token.text]
		if !found || levels[op] < level {
			return left
		}
		at := p.operator(op)
		left = &ast.Binary{Pos: at, Op: op, Left: left, Right: p.binary(levels[op] + 1)}
	}
}

// operator consumes a token that applies op, if the language has it.
func (p *parser) operator(op ast.Op) ast.Pos {
	if p.benchmark && !ast.Imp.Has(op.Construct()) {
		source.Fail(p.token.at, "the operator %s is beyond the benchmark form, whose integers are not made of bits", p.token.text)
	}
	p.need(op.Construct(), "the operator "+p.token.text)
	return p.advance().at
}

// unary parses
//
//	unary ::= postfix | - unary | ! unary | ~ unary
func (p *parser) unary() ast.Expr {
	for p.benchmark && p.at("+") {
		p.advance()
	}
	if p.at("*") && !p.benchmark {
		return p.pointee()
	}
	op, found := unaryOps[p.token.text]
	if !found {
		return p.postfix()
	}
	p.enter()
	defer p.leave()
	at := p.operator(op)
	if op == ast.Neg && p.token.kind == numeral {
		return &ast.Number{Pos: at, Value: p.number().Neg()}
	}
	return &ast.Unary{Pos: at, Op: op, Operand: p.unary()}
}

// primary parses
//
//	primary ::= number | true | false | NULL | allocation | name | name ( expr, ... ) | ( expr )
func (p *parser) primary() ast.Expr {
	switch at := p.token.at; {
	case p.token.kind == numeral:
		return &ast.Number{Pos: at, Value: p.number()}
	case p.at("true") || p.at("false"):
		p.need(ast.BoolExpr, p.token.text)
		return &ast.Bool{Pos: at, Value: p.advance().text == "true"}
	case p.at("NULL") && !p.benchmark:
		return &ast.Null{Pos: p.keyword(ast.NullExpr)}
	case (p.at("alloc") || p.at("alloc_array")) && !p.benchmark:
		return p.allocation()
	case p.accept("("):
		e := p.conditional()
		p.expect(")")
		return e
	case p.atType():
		source.Fail(at, "expected an expression, found the type %s", p.token.text)
	case p.token.kind != word || p.reserved(p.token.text):
		p.unexpected("an expression")
	}
	name, at := p.name()
	if p.at("(") {
		return p.call(name, at)
	}
	if body, isMacro := p.macros[string(name)]; isMacro {
		return body
	}
	return &ast.Var{Pos: at, Name: name}
}

func (p *parser) call(name ast.Name, at ast.Pos) *ast.Call {
	p.need(ast.CallExpr, "a call")
	if !p.benchmark && p.functions[name] == nil {
		source.Fail(at, "the function %s is not declared: a prototype or its definition must come before a call", name)
	}
	call := &ast.Call{Pos: at, Name: name}
	p.list(func() { call.Args = append(call.Args, p.conditional()) })
	return call
}

// list parses
//
//	( ) | ( item, ... )
func (p *parser) list(item func()) {
	p.expect("(")
	for more := !p.at(")"); more; more = p.accept(",") {
		item()
	}
	p.expect(")")
}

func (p *parser) number() value.Int {
	if p.benchmark {
		return cNumber(p.advance())
	}
	return c0Number(p.advance())
}

func c0Number(t token) value.Int {
	if digits, isHex := strings.CutPrefix(strings.ToLower(t.text), "0x"); isHex {
		if digits == "" || strings.Trim(digits, "0123456789abcdef") != "" {
			source.Fail(t.at, "%s is not a number: 0x takes the digits 0-9 and a-f", source.Abridge(t.text))
		}
		bits, err := strconv.ParseUint(digits, 16, 32)
		if err != nil {
			source.Fail(t.at, "%s is too large: a hexadecimal number must fit in 32 bits", source.Abridge(t.text))
		}
		return value.NewInt(int64(int32(bits)))
	}
	n, err := strconv.ParseInt(t.text, 10, 64)
	switch {
	case strings.Trim(t.text, "0123456789") != "":
		source.Fail(t.at, "%s is neither a number nor a name: a name cannot start with a digit", source.Abridge(t.text))
	case t.text[0] == '0' && t.text != "0":
		source.Fail(t.at, "a decimal number cannot start with 0")
	case err != nil || n > -math.MinInt32:
		source.Fail(t.at, "%s is too large: a decimal number is at most 2147483648", source.Abridge(t.text))
	}
	return value.NewInt(n)
}

func cNumber(t token) value.Int {
	const mostDigits = 1000
	digits := strings.TrimRight(t.text, "lLuU")
	if len(digits) > mostDigits {
		source.Fail(t.at, "a number has at most %d digits", mostDigits)
	}
	n, ok := new(big.Int).SetString(digits, 0)
	switch {
	case !ok || strings.ContainsAny(digits, "_oO"):
		source.Fail(t.at, "%s is not an integer", source.Abridge(t.text))
	case strings.ContainsAny(t.text, "uU"):
		source.Fail(t.at, "%s", noUnsigned)
	}
	return value.FromBig(n)
}
