package c0

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// heapGrammar is that of the smallest programs with a heap. It has few numbers and one
// operator, which can fail, or arithmetic would crowd out all else.
type heapGrammar struct{ *kit.Limits }

// heapSite is a place for a tree. Its context has the types of the variables in scope, and then NoType.
type heapSite = kit.Site[[2]ast.Type]

var (
	pairRecord = ast.RecordDef{Name: "s", Fields: []ast.RecordField{{Name: "a", Type: ast.IntType}, {Name: "b", Type: ast.IntType}}}

	intPointer  = ast.PointerTo(ast.IntType)
	intArray    = ast.ArrayOf(ast.IntType)
	pairPointer = ast.PointerTo(ast.NamedRecord(pairRecord.Name))
)

func (g heapGrammar) smallest(yield func(ast.Node, value.State) bool) {
	for body := range kit.Enumerate(g.Limits, g.body, 11) {
		p := program(&ast.Proc{Name: "main", Result: ast.IntType, Body: body.(ast.Stmt)})
		for n := range ast.All(body) {
			if d, declares := n.(*ast.Declare); declares && d.Type == pairPointer || ast.ConstructOf(n) == ast.FieldExpr {
				p.Records = []ast.RecordDef{pairRecord}
			}
		}
		if !yield(p, value.State{}) {
			return
		}
	}
}

func (g heapGrammar) body(at heapSite) {
	at.Node(&ast.Return{Value: kit.Hole}, g.integer)
	at.Node(&ast.Seq{}, g.update, g.body)
	vars, next := g.Variables(kit.PlainNames), kit.If(at.Context[0] != ast.NoType, 1)
	if next >= len(vars) || at.Context[next] != ast.NoType {
		return
	}
	for _, t := range []ast.Type{intPointer, intArray, pairPointer} {
		init := func(at heapSite) {
			if g.reference(t)(at); t != intArray {
				at.Node(&ast.Null{})
			}
		}
		at.Node(&ast.Declare{Name: vars[next].Name, Type: t, Init: kit.Hole}, init, func(at heapSite) {
			at.Context[next] = t
			g.body(at)
		})
	}
}

func (g heapGrammar) update(at heapSite) {
	target := func(at heapSite) { g.place(at, g.variable) }
	at.Node(&ast.Update{Target: kit.Hole, Value: kit.Hole}, target, g.integer)
	if g.CanApply(ast.Div) {
		at.Node(&ast.Update{Target: kit.Hole, Compound: true, Op: ast.Div, Value: kit.Hole}, target, g.integer)
	}
}

func (g heapGrammar) integer(at heapSite) {
	g.place(at, g.reference)
	at.Numbers(0, 1, -1)
	at.Operators(1<<ast.Div, g.integer)
}

// place lists the cells of an integer that are one step from a reference.
func (g heapGrammar) place(at heapSite, from func(ast.Type) kit.Nonterminal[[2]ast.Type]) {
	at.Node(&ast.Pointee{Pointer: kit.Hole}, from(intPointer))
	at.Node(&ast.Index{Array: kit.Hole, Index: kit.Hole}, from(intArray), g.integer)
	for _, f := range pairRecord.Fields {
		at.Node(&ast.Field{Record: kit.Hole, Name: f.Name}, func(at heapSite) { at.Node(&ast.Pointee{Pointer: kit.Hole}, from(pairPointer)) })
	}
}

func (g heapGrammar) variable(t ast.Type) kit.Nonterminal[[2]ast.Type] {
	return func(at heapSite) {
		for v, declared := range at.Context {
			if declared == t {
				at.Node(g.Variables(kit.PlainNames)[v])
			}
		}
	}
}

func (g heapGrammar) reference(t ast.Type) kit.Nonterminal[[2]ast.Type] {
	return func(at heapSite) {
		g.variable(t)(at)
		if part, isPointer := t.Pointee(); isPointer {
			at.Node(&ast.Alloc{Type: part})
		} else {
			at.Node(&ast.AllocArray{Element: ast.IntType, Length: kit.Hole}, g.integer)
		}
		if t != pairPointer { // what new memory holds
			at.Node(&ast.Pointee{Pointer: kit.Hole}, func(at heapSite) { at.Node(&ast.Alloc{Type: t}) })
		}
	}
}
