package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// edit returns what to put at a place, or nil if it does not apply there.
// It is given the node with the edits below it already made.
type edit func(at *site, n ast.Node) ast.Node

// dropInBulk makes many edits with each run, so that a large program takes a
// number of runs that grows with the logarithm of its size.
func (s *search) dropInBulk() {
	const large = 40
	s.editInChunks(unusedDeclaration, 1)
	if s.at.cost.nodes > large {
		s.editInChunks(func(*view) edit { return emptyFunction }, 1)
		s.editInChunks(unusedDeclaration, 1)
		s.editInChunks(func(*view) edit { return dropStatement }, 2)
		s.editInChunks(unusedDeclaration, 1)
	}
}

func (s *search) editInChunks(editOf func(*view) edit, least int) {
	var places []*site
	var e edit
	list := func() int {
		places, e = nil, editOf(s.at)
		for i := range s.at.sites {
			if at := &s.at.sites[i]; e(at, at.node) != nil {
				places = append(places, at)
			}
		}
		return len(places)
	}
	inChunks(s, list, least, func(from, to int) bool {
		chosen := map[*site]bool{}
		for _, at := range places[from:to] {
			chosen[at] = true
		}
		return s.try(s.at.with(withoutDeleted(s.at.root().rewrite(func(at *site, n ast.Node) ast.Node {
			if procs, ok := n.(*ast.Procs); ok {
				return withoutDeletedProcs(procs)
			}
			if chosen[at] {
				return e(at, n)
			}
			return n
		}))))
	})
}

// deletedProc marks where a procedure was, until withoutDeletedProcs takes it out.
var deletedProc = &ast.Proc{Body: deleted}

func withoutDeletedProcs(n *ast.Procs) ast.Stmt {
	kept := slices.DeleteFunc(slices.Clone(n.Procs), func(p *ast.Proc) bool { return p == deletedProc })
	if len(kept) == 0 {
		return n.Body
	}
	return &ast.Procs{Procs: kept, Body: n.Body}
}

// dropStatement leaves declarations and returns, which the rest needs to be valid.
func dropStatement(at *site, _ ast.Node) ast.Node {
	switch at.node.(type) {
	case *ast.Skip, *ast.Seq, *ast.Declare, *ast.Define, *ast.Procs, *ast.Return:
		return nil
	}
	if !at.isStmt() || at.parent == nil {
		return nil
	}
	return deleted
}

func emptyFunction(_ *site, n ast.Node) ast.Node {
	p, ok := n.(*ast.Proc)
	if !ok || p.Name == mainName {
		return nil
	}
	var body ast.Stmt = &ast.Skip{}
	if p.Result == ast.IntType || p.Result == ast.BoolType {
		body = &ast.Return{Value: zeroOf(p.Result)}
	}
	if ast.Equal(p.Body, body) {
		return nil
	}
	return &ast.Proc{Name: p.Name, Params: p.Params, Result: p.Result, Body: body}
}

func zeroOf(t ast.Type) ast.Expr {
	if t == ast.BoolType {
		return &ast.Bool{}
	}
	return ast.Int(0)
}

// unusedDeclaration drops variables that their scope does not use, and procedures that are never called.
func unusedDeclaration(v *view) edit {
	used := map[*site]bool{}
	scopes := map[symbol][]*site{}
	var mark func(at *site)
	mark = func(at *site) {
		use := symbol{variables, variableOf(at.node)}
		if call, ok := at.node.(*ast.Call); ok {
			use = symbol{procedures, call.Name}
		}
		if scope := scopes[use]; len(scope) > 0 {
			used[scope[len(scope)-1]] = true
		}
		inside := slices.Collect(at.children())
		if b, ok := bindingOf(at.node); ok && b.value != nil {
			mark(inside[0])
			inside = inside[1:]
		}
		declared := declarations(at)
		for s, by := range declared {
			scopes[s] = append(scopes[s], by)
		}
		for _, child := range inside {
			mark(child)
		}
		for s := range declared {
			scopes[s] = scopes[s][:len(scopes[s])-1]
		}
	}
	mark(v.root())
	return func(at *site, n ast.Node) ast.Node {
		if b, ok := bindingOf(n); ok && !used[at] {
			return b.body
		}
		if _, ok := n.(*ast.Proc); ok && !used[at] {
			return deletedProc
		}
		return nil
	}
}

// declarations returns the names that a binding or a Procs declares, each with the place that stands for it.
func declarations(at *site) map[symbol]*site {
	if b, ok := bindingOf(at.node); ok {
		return map[symbol]*site{{variables, b.name}: at}
	}
	if _, ok := at.node.(*ast.Procs); !ok {
		return nil
	}
	declared := map[symbol]*site{}
	for child := range at.children() {
		if p, ok := child.node.(*ast.Proc); ok {
			declared[symbol{procedures, p.Name}] = child
		}
	}
	return declared
}
