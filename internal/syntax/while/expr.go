package while

import (
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/value"
)

// level is how tightly an expression binds.
type level uint8

const (
	condLevel level = iota
	iffLevel
	impliesLevel
	orLevel
	andLevel
	notLevel
	compareLevel
	sumLevel
	productLevel
	prefixLevel
	powerLevel
	factorialLevel
	atomLevel
)

func levelOf(op ast.Op) level {
	switch {
	case op == ast.Implies:
		return impliesLevel
	case op == ast.Or:
		return orLevel
	case op == ast.And:
		return andLevel
	case op == ast.Not:
		return notLevel
	case op.IsComparison():
		return compareLevel
	case op == ast.Add || op == ast.Sub:
		return sumLevel
	case op == ast.Mul || op == ast.Div || op == ast.Mod:
		return productLevel
	case op.IsUnary():
		return prefixLevel
	}
	return condLevel
}

func binaryOp(means string) (ast.Op, bool) {
	for _, op := range [...]ast.Op{
		ast.Add, ast.Sub, ast.Mul, ast.Div, ast.Mod, ast.Eq, ast.Ne, ast.Lt, ast.Le, ast.Gt, ast.Ge, ast.And, ast.Or, ast.Implies,
	} {
		if op.String() == means {
			return op, true
		}
	}
	return ast.Eq, means == "=="
}

func (p *parser) expr() ast.Expr { return p.binary(condLevel) }

// binary reads operands joined by operators that bind at least as tightly as least.
func (p *parser) binary(least level) ast.Expr {
	p.descend(p.tok.at)
	defer p.ascend()
	left := p.prefixed()
	for length := 0; ; length++ {
		op, isOperator := binaryOp(p.meaning())
		switch {
		case p.tok.means == "<==>" && iffLevel >= least:
			return p.equivalence(left)
		case !isOperator || levelOf(op) < least:
			return left
		case length > source.MaxNesting:
			panic(source.TooDeep(p.tok.at))
		case op.IsComparison():
			left = p.comparisons(left)
			continue
		}
		operator := p.advance()
		if operator.text == "=>" && !p.inTriple {
			source.Fail(operator.at, `there is no "=>": write ">="`)
		}
		right := levelOf(op) + 1
		if op == ast.Implies {
			right = impliesLevel
		}
		e := &ast.Binary{Pos: operator.at, Op: op, Left: left, Right: p.binary(right)}
		if operator.text == "=>" {
			p.arrows = append(p.arrows, e)
		}
		left = e
	}
}

// prefixed ::= - prefixed | not comparison | ref prefixed | ! prefixed | ++ x | if e then e else e | power
func (p *parser) prefixed() ast.Expr {
	t, inRef := p.tok, p.hasReferences()
	if p.atQuantifier() {
		return p.quantifier()
	}
	if t.isName() && !p.keywordAsOperand() {
		return p.postfixed(p.variable())
	}
	switch {
	case t.means == "-" && p.ahead.kind == number:
		p.advance()
		if p.ahead.kind == exponent || p.inTriple && (p.ahead.means == "^" || p.ahead.means == "!") { // -3² is -(3²)
			return &ast.Unary{Pos: t.at, Op: ast.Neg, Operand: p.prefixed()}
		}
		return &ast.Number{Pos: t.at, Value: p.number().Neg()}
	case t.means == "-":
		return p.unary(ast.Neg, prefixLevel)
	case t.means == "not", t.means == "!" && !inRef:
		return p.unary(ast.Not, notLevel)
	case t.means == "ref":
		return p.unary(ast.NewRef, prefixLevel)
	case t.means == "!", t.means == "↓":
		e := p.unary(ast.Deref, prefixLevel)
		if t.means == "!" && IsCondition(e.Operand) {
			e.Op = ast.Not
		}
		return e
	case t.means == "++":
		p.advance()
		return &ast.Increment{Pos: t.at, Name: p.name("a name"), Prefix: true}
	case t.means == "if" && p.inTriple:
		return p.conditional()
	case t.means == "|":
		source.Fail(t.at, `bars are not read: write "len(a)" or "abs(x)"`)
	case t.means == "[":
		source.Fail(t.at, `an array cannot be written out: it is an input, so say "len(a) = 2 and a[0] = 1 and …" in the precondition`)
	}
	return p.postfixed(p.atom())
}

// keywordAsOperand reports whether a word that could be a name starts an expression as a keyword.
func (p *parser) keywordAsOperand() bool {
	switch p.tok.means {
	case "true", "false", "not":
		return !p.isAssigned(p.tok.text)
	case "if":
		return p.inTriple && !p.isAssigned(p.tok.text)
	case "ref":
		next := p.ahead
		operandFollows := next.kind == number || next.means == "(" || next.kind == word && next.means == ""
		return p.hasReferences() || operandFollows && !next.startsLine
	}
	return false
}

// IsCondition reports whether e is plainly a truth value, which "!" can only negate.
func IsCondition(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Unary:
		return e.Op == ast.Not
	case *ast.Binary:
		return !e.Op.IsArithmetic()
	case *ast.Quantifier:
		return true
	case *ast.Old:
		return IsCondition(e.Value)
	}
	_, isBool := e.(*ast.Bool)
	return isBool
}

func (p *parser) unary(op ast.Op, operand level) *ast.Unary {
	at := p.advance().at
	return &ast.Unary{Pos: at, Op: op, Operand: p.binary(operand)}
}

func (p *parser) conditional() ast.Expr {
	e := &ast.Cond{Pos: p.advance().at}
	e.Test = p.expr()
	p.expect("then")
	e.Then = p.expr()
	p.expect("else")
	e.Else = p.expr()
	// Among statements, a closer is a statement's.
	if p.inAssertion && !p.accept("end") {
		p.accept("fi")
	}
	return e
}

// atom ::= n | true | false | ( e )
func (p *parser) atom() ast.Expr {
	switch t := p.tok; {
	case t.kind == number:
		return &ast.Number{Pos: t.at, Value: p.number()}
	case t.means == "true", t.means == "false":
		p.advance()
		return &ast.Bool{Pos: t.at, Value: t.means == "true"}
	case t.means == "(":
		p.advance()
		e := p.expr()
		p.expectClosing(")", t)
		return e
	}
	p.expected("an expression")
	return nil
}

// variable ::= x | x ++ | f ( e, ... )
func (p *parser) variable() ast.Expr {
	t := p.tok
	name := ast.Name(t.text)
	switch t.means {
	case "od", "fi", "end", "then", "else", "do":
		// More likely than not an operand is missing, unless an operator or a bracket follows.
		if _, goesOn := binaryOp(p.ahead.means); !goesOn && p.ahead.means != ")" && !p.isAssigned(t.text) {
			p.warnf(t.at, "%s is read as a variable here", t)
		}
	}
	p.advance()
	switch {
	case p.tok.startsLine:
	case p.accept("++"):
		return &ast.Increment{Pos: t.at, Name: name}
	case p.tok.means == "(":
		call := &ast.Call{Pos: t.at, Name: name, Args: p.arguments()}
		if p.inTriple {
			return p.predefined(call)
		}
		return call
	}
	return &ast.Var{Pos: t.at, Name: name}
}

func (p *parser) arguments() (args []ast.Expr) {
	p.list(func() { args = append(args, p.expr()) })
	return args
}

func (p *parser) number() value.Int {
	t := p.advance()
	digits := strings.TrimLeft(t.text, "0")
	switch {
	case len(digits) > source.MaxDigits:
		source.Fail(t.at, "this number has more digits than the limit of %d", source.MaxDigits)
	case p.tok.kind == word && p.tok.means == "" && t.touches(p.tok):
		p.expected("an operator after the number")
	}
	n, _ := value.ParseInt("0" + digits)
	return n
}
