package c

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// ParseBenchmark reads C as loop-invariant benchmarks write it: one main over
// unbounded integers, with assume, assert and unknown(). The result is a triple
// over d, a dialect of imp, whose precondition and postcondition are true.
func ParseBenchmark(d ast.Dialect, text string) (triple *ast.Triple, err error) {
	defer source.Catch(&err)
	p := &parser{benchmark: true, macros: map[string]ast.Expr{}}
	p.start(text, nil)
	file := &block{Pos: p.token.at}
	var main *block
	for p.token.kind != endOfFile {
		if p.at("typedef") {
			p.typedef()
		} else if name, isFunction := p.functionAhead(); !isFunction {
			file.statements = append(file.statements, p.globals()...)
		} else if body := p.benchmarkFunction(name); body != nil {
			if main != nil {
				source.Fail(body.Pos, "main is already defined, at line %d", main.Line)
			}
			main = body
		}
	}
	if main == nil {
		source.Fail(p.previousEnd, "the program does not define main")
	}
	file.statements = append(file.statements, main)
	always := &ast.Bool{Pos: main.Pos, Value: true}
	return &ast.Triple{Pre: always, Program: &ast.Program{Dialect: d, Body: translate(file, p.declared)}, Post: always}, nil
}

// globals parses a declaration of variables outside functions, which may be empty.
func (p *parser) globals() []statement {
	if p.accept(";") {
		return nil
	}
	elsewhere := p.accept("extern")
	globals := p.declarations()
	p.count(len(globals))
	p.expect(";")
	for _, s := range globals {
		if d := s.(*ast.Declare); d.Init == nil && !elsewhere {
			d.Init = &ast.Number{Pos: d.Pos} // C starts a global at 0
		}
	}
	return globals
}

// functionAhead returns the name of the function that is declared next, if one is.
func (p *parser) functionAhead() (token, bool) {
	ahead := p.lexer
	for last := p.token; last.kind == word || last.text == "*"; {
		next := ahead.next()
		if next.text == "(" {
			return last, true
		}
		last = next
	}
	return token{}, false
}

// benchmarkFunction returns the body of main. It skips prototypes, and the
// definitions that a file gives to the functions whose meaning is built in.
func (p *parser) benchmarkFunction(name token) *block {
	for ; !p.at("{"); p.advance() {
		if p.accept(";") {
			return nil
		} else if p.token.kind == endOfFile {
			p.unexpected("; or {")
		}
	}
	if name.text == "main" {
		return p.block()
	}
	if builtinOf(ast.Name(name.text)) == notBuiltin {
		source.Fail(name.at, "the benchmark form has no function but main, so %s cannot be defined", name.text)
	}
	open := p.advance()
	for depth := 1; depth > 0; {
		switch t := p.advance(); {
		case t.kind == endOfFile:
			source.Fail(open.at, "this { is never closed")
		case t.text == "{":
			depth++
		case t.text == "}":
			depth--
		}
	}
	return nil
}

// directive skips #include, and reads a #define of a constant.
func (p *parser) directive(line token) {
	start := ast.Pos{Line: line.at.Line, Column: line.at.Column + 1}
	words := &parser{benchmark: true, macros: p.macros, lexer: lexer{Cursor: source.Cursor{Rest: line.text[1:], At: start}}}
	switch words.lexer.next().text {
	case "include", "pragma":
		return
	case "define":
		name := words.lexer.next()
		if builtinOf(ast.Name(name.text)) != notBuiltin {
			return
		}
		if name.kind == word && !strings.HasPrefix(words.lexer.Rest, "(") && !strings.Contains(words.lexer.Rest, "#") {
			words.advance()
			if body, isNumber := words.unary().(*ast.Number); isNumber && words.token.kind == endOfFile {
				p.macros[name.text] = body
				return
			}
		}
	}
	source.Fail(line.at, "the benchmark form has no directives but #include and a #define of a number")
}

const noUnsigned = "unsigned numbers are beyond the benchmark form, whose integers are unbounded"

func isSpecifier(text string) bool {
	switch text {
	case "int", "long", "short", "signed", "unsigned", "bool", "_Bool", "void", "float", "double", "const", "register":
		return true
	}
	return false
}

// specifiers parses the words that make a type in C. All its signed integers are one type here.
func (p *parser) specifiers() ast.Type {
	if !p.atType() {
		p.unexpected("a type")
	}
	typ := ast.IntType
	for ; p.atType(); p.advance() {
		switch named, isTypedef := p.typedefs[p.token.text]; {
		case isTypedef:
			typ = named
		case p.at("bool") || p.at("_Bool"):
			typ = ast.BoolType
		case p.at("void"):
			typ = ast.VoidType
		case p.at("unsigned"):
			source.Fail(p.token.at, "%s", noUnsigned)
		case p.at("float") || p.at("double"):
			source.Fail(p.token.at, "%s", p.beyond("floating-point numbers"))
		}
	}
	return typ
}

// benchmarkControl parses the statements that C has and C0 lacks, or returns nil.
//
//	do stmt while ( expr ) ; | break ; | continue ;
func (p *parser) benchmarkControl() statement {
	var s statement
	switch at := p.token.at; p.token.text {
	case "do":
		p.advance()
		body := p.body()
		p.expect("while")
		s = &loop{Pos: at, body: body, test: p.condition(), step: &block{}, testsLast: true}
	case "break", "continue":
		s = &jump{Pos: at, breaks: p.advance().text == "break"}
	case "goto", "switch", "static":
		source.Fail(at, "%s is beyond the benchmark form", p.token.text)
	default:
		return nil
	}
	p.expect(";")
	return s
}

// benchmarkEffects parses
//
//	effects ::= effect | ++ name | -- name | name = effects | ( effects ) | effects , effects
func (p *parser) benchmarkEffects() []statement {
	list := p.benchmarkEffect()
	for p.accept(",") {
		list = append(list, p.benchmarkEffect()...)
	}
	return list
}

func (p *parser) benchmarkEffect() []statement {
	p.enter()
	defer p.leave()
	switch {
	case p.at("(") && p.assignmentAhead():
		open := 0
		for p.accept("(") {
			open++
		}
		list := p.benchmarkEffect()
		for range open {
			if p.accept(",") {
				list = append(list, p.benchmarkEffects()...)
			}
			p.expect(")")
		}
		return list
	case p.at("++") || p.at("--"):
		operator := p.advance()
		name, at := p.name()
		return []statement{increment(&ast.Var{Pos: at, Name: name}, operator)}
	}
	return p.assignmentChain(p.effect())
}

// assignmentChain reads the rest of "x = y = e", where s is "x = y", and returns "y = e" and then s.
func (p *parser) assignmentChain(s ast.Stmt) []statement {
	chain := []statement{s}
	for last, isAssign := s.(*ast.Assign); isAssign && p.at("="); {
		last = p.assignment(p.lvalue(last.Value, last.Value.Position()))
		chain = append(chain, last)
	}
	slices.Reverse(chain)
	return chain
}

// assignmentAhead reports whether the parentheses that open here start with an assignment.
func (p *parser) assignmentAhead() bool {
	ahead := p.lexer
	t := ahead.next()
	for t.text == "(" {
		t = ahead.next()
	}
	if t.kind == word {
		t = ahead.next()
	}
	_, compound := assignmentOps[t.text]
	return compound || t.text == "=" || t.text == "++" || t.text == "--"
}
