package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// site is a place for a tree. Its context is the number of variables in scope, all integers.
type site = kit.Site[int]

// Smallest yields the programs of up to seven nodes that print something, over a few numbers.
func (g generator) Smallest(yield func(ast.Node, value.State) bool) {
	for body := range kit.Enumerate(g.Limits, g.statement, 7) {
		for n := range ast.All(body) {
			if ast.ConstructOf(n) != ast.PrintStmt {
				continue
			}
			if !yield(body, value.State{}) {
				return
			}
			break
		}
	}
}

// scope lists the statements that see one more variable.
func (g generator) scope(at site) {
	at = at.Then(func(variables int) (int, bool) { return variables - 1, true })
	at.Context++
	g.statement(at)
}

func (g generator) statement(at site) {
	g.single(at)
	at.Node(&ast.Seq{}, g.single, g.statement)
}

func (g generator) single(at site) {
	vars := g.Variables(kit.PlainNames)
	empty := func(at site) { at.Node(&ast.Skip{}) }
	optional := func(at site) { empty(at); g.statement(at) }
	at.Node(&ast.Print{Value: kit.Hole}, g.integer)
	at.Node(&ast.ThrowValue{Value: kit.Hole}, func(at site) { at.Numbers(1) })
	at.Node(&ast.If{Test: kit.Hole}, g.condition, g.statement, optional)
	at.Node(&ast.Finally{}, g.statement, g.statement)
	for _, v := range vars[:at.Context] {
		at.Node(&ast.Assign{Name: v.Name, Value: kit.Hole}, g.integer)
	}
	if at.Context < len(vars) {
		name := vars[at.Context].Name
		at.Node(&ast.Declare{Name: name, Init: kit.Hole}, g.integer, g.scope)
		at.Node(&ast.Catch{Name: name}, g.statement, g.scope)
	}
	once := func(at site) { at.Node(&ast.Seq{}, g.single, func(at site) { at.Node(&ast.Break{}) }) }
	at.Node(&ast.While{Test: kit.Hole}, site.Bools, once)
}

func (g generator) integer(at site) {
	for _, v := range g.Variables(kit.PlainNames)[:at.Context] {
		at.Node(v)
		at.Node(&ast.IncDec{Target: kit.Hole, Op: ast.Add}, func(at site) { at.Node(v) })
	}
	at.Numbers(0, 1, -1, 2)
	at.Operators(kit.Only(int(ast.Neg))|kit.AdditiveOps|kit.Only(int(ast.Mul)), g.integer)
	for op := range g.Divisions.All() {
		at.Node(&ast.Binary{Op: ast.Op(op), Left: kit.Hole, Right: kit.Hole}, g.integer, func(at site) { at.Numbers(2, -2) })
	}
	at.Node(&ast.Cond{Test: kit.Hole, Then: kit.Hole, Else: kit.Hole}, g.condition, func(at site) { at.Numbers(1) }, func(at site) { at.Numbers(0) })
}

func (g generator) condition(at site) {
	at.Bools()
	at.Operators(kit.ComparisonOps, g.integer)
	at.Operators(kit.ConnectiveOps|kit.Only(int(ast.Not)), g.condition)
}
