package c

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// Parse reads a C0 program at the level of d. It checks the rules about what
// the tree leaves out (typedefs, prototypes, the order of declarations) and no others.
// warn, if not nil, is told of each pasted character that is read as its ASCII twin, and of nothing else.
//
// Sequences come out nested to the right, with no Skip in them. A block shows
// only as the scope of the variables that it declares.
func Parse(d ast.Dialect, text string, warn func(*source.Error)) (program *ast.Program, err error) {
	defer source.Catch(&err)
	p := &parser{level: d.Lang}
	// Every program starts as if with the prototype of main.
	p.functions = map[ast.Name]*ast.Proc{"main": {Name: "main", Result: ast.IntType}}
	p.start(text, warn)
	var defined []*ast.Proc
	var records []ast.RecordDef
	for p.token.kind != endOfFile {
		if len(defined) > 0 && p.atType() {
			p.need(ast.ProcsStmt, "a declaration after main")
		}
		switch {
		case p.at("typedef"):
			p.typedef()
		case p.atStruct():
			if r, isDefinition := p.structure(); isDefinition {
				records = append(records, r)
			}
		default:
			if f := p.function(); f != nil {
				defined = append(defined, f)
			}
		}
	}
	main := p.functions["main"]
	if main.Body == nil {
		source.Fail(p.previousEnd, "the program does not define int main()")
	}
	start := &ast.Return{Pos: main.Pos, Value: &ast.Call{Pos: main.Pos, Name: "main"}}
	return &ast.Program{Dialect: d, Body: &ast.Procs{Pos: defined[0].Pos, Procs: defined, Body: start, Records: records}}, nil
}

// typedef parses
//
//	typedef type name ;
func (p *parser) typedef() {
	p.keyword(ast.ProcsStmt)
	typ := p.valueType("a typedef")
	name, at := p.name()
	if p.functions[name] != nil {
		source.Fail(at, "%s is already the name of a function, so it cannot name a type", name)
	}
	p.typedefs[string(name)] = typ
	p.expect(";")
}

// function parses a definition, or a prototype, for which it returns nil.
//
//	type name ( type name, ... ) block | type name ( type name, ... ) ;
func (p *parser) function() *ast.Proc {
	at := p.token.at
	f := &ast.Proc{Result: small(at, "the result of a function", p.typeName())}
	if !p.at("main") && p.token.kind == word {
		p.need(ast.ProcsStmt, "a function other than main")
	}
	f.Name, f.Pos = p.name()
	if p.at("=") || p.at(";") {
		source.Fail(f.Pos, "C0 has no global variables")
	}
	f.Params = p.parameters()
	known := p.declare(f)
	if p.at(";") {
		p.need(ast.ProcsStmt, "a prototype")
		p.advance()
		return nil
	}
	if known.Body != nil {
		source.Fail(f.Pos, "the function %s is already defined, at line %d", f.Name, known.Line)
	}
	p.functions[f.Name] = f
	p.following = 0
	f.Body = lower(p.block())
	return f
}

func (p *parser) parameters() []ast.Param {
	var params []ast.Param
	seen := map[ast.Name]bool{}
	p.list(func() {
		start := p.token.at
		typ := small(start, "a parameter", p.valueType("a parameter"))
		name, at := p.name()
		if p.at("[") {
			p.endDeclarator(name)
		}
		if seen[name] {
			source.Fail(at, "two parameters are named %s", name)
		}
		seen[name], p.declared[name] = true, true
		params = append(params, ast.Param{Name: name, Type: typ})
	})
	return params
}

// declare makes f visible, and checks it against its earlier declarations.
func (p *parser) declare(f *ast.Proc) *ast.Proc {
	if p.functions[f.Name] == nil {
		p.functions[f.Name] = f
	}
	known := p.functions[f.Name]
	sameType := func(a, b ast.Param) bool { return a.Type == b.Type }
	switch {
	case f.Result == known.Result && slices.EqualFunc(f.Params, known.Params, sameType):
	case f.Name == "main":
		source.Fail(f.Pos, "main must be declared as int main()")
	default:
		source.Fail(f.Pos, "the types of %s differ from those of its declaration at line %d", f.Name, known.Line)
	}
	return known
}

// lower turns blocks that run one after another into a tree.
func lower(blocks ...*block) ast.Stmt {
	var list []ast.Stmt
	for _, b := range blocks {
		list = appendBlock(list, b)
	}
	return sequence(list, blocks[0].Pos)
}

func sequence(list []ast.Stmt, at ast.Pos) ast.Stmt {
	if len(list) == 0 {
		return &ast.Skip{Pos: at}
	}
	return ast.Sequence(list...)
}

func appendBlock(list []ast.Stmt, b *block) []ast.Stmt {
	var open []int // where in list the declarations of this block are
	for _, s := range b.statements {
		switch s := s.(type) {
		case *block:
			list = appendBlock(list, s)
		case *ast.Declare:
			open, list = append(open, len(list)), append(list, s)
		case *branch:
			list = append(list, &ast.If{Pos: s.Pos, Test: s.test, Then: lower(s.then), Else: lower(s.otherwise)})
		case *loop:
			list = append(list, &ast.While{Pos: s.Pos, Test: s.test, Body: lower(s.body, s.step)})
		case ast.Stmt:
			list = append(list, s)
		default:
			panic(fmt.Sprintf("c: C0 has no statement %T", s))
		}
	}
	// Each declaration takes the rest of the block as its body.
	for _, i := range slices.Backward(open) {
		d := list[i].(*ast.Declare)
		d.Body, list = sequence(list[i+1:], d.Pos), list[:i+1]
	}
	return list
}
