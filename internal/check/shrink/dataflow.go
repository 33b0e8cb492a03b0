package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/mutate"
	"github.com/semprop/semprop/internal/syntax/static/scope"
)

// The moves in this file shorten the way by which a value gets from a cell to the result. They are for languages with a
// heap, where a statement can seldom be isolated from the state that it ran in, since no literal gives that state.

// function returns the body of the function that at is in.
func (at *site) function() *site {
	for at.parent.parent.parent != nil {
		at = at.parent
	}
	return at
}

// statement returns the innermost one that at is in.
func (at *site) statement() *site {
	for !at.isStmt() {
		at = at.parent
	}
	return at
}

// propagate puts the value of an assignment for its variable, which goes.
func propagate(v *view, at *site) []gen.Case {
	assignment, ok := at.node.(*ast.Assign)
	if !ok {
		return nil
	}
	body := at.function().rewrite(func(here *site, n ast.Node) ast.Node {
		if here == at {
			return deleted
		}
		if d, declares := n.(*ast.Declare); declares && d.Name == assignment.Name && slices.Contains(here.below, at) {
			return substitute(d.Body, d.Name, assignment.Value)
		}
		return n
	})
	return v.put(at.function(), widened(substitute(body, assignment.Name, assignment.Value))) // which is for a parameter
}

// widened extends the scope of each declaration over what follows its block.
func widened(body ast.Node) ast.Node {
	var join func(first, second ast.Stmt) ast.Stmt
	join = func(first, second ast.Stmt) ast.Stmt {
		switch s := first.(type) {
		case *ast.Declare:
			return withLastChild(s, join(s.Body, second)).(ast.Stmt)
		case *ast.Seq:
			return &ast.Seq{First: s.First, Second: join(s.Second, second)}
		}
		return &ast.Seq{First: first, Second: second}
	}
	return ast.Rewrite(body, func(n ast.Node) ast.Node {
		if s, ok := n.(*ast.Seq); ok {
			return join(s.First, s.Second)
		}
		return n
	})
}

// returnFromLoop gives a loop the function's result as its way out, in the place of its counter.
func returnFromLoop(v *view, at *site) []gen.Case {
	if ast.ConstructOf(at.node) != ast.WhileStmt {
		return nil
	}
	return v.returningAfter(at, 1)
}

// returningAfter is returnFromLoop with so many copies of the loop's body.
func (v *view) returningAfter(at *site, copies int) (cases []gen.Case) {
	loop := at.node.(*ast.While)
	var results []ast.Expr
	ending := lastReplaced(at.function().node.(ast.Stmt), func(e ast.Expr) ast.Stmt {
		results = append(results, e)
		return &ast.Return{Value: ast.Int(0)}
	})
	counters := ast.FreeVars(loop.Test)
	var rest []ast.Stmt
	for _, s := range ast.Statements(loop.Body) {
		if step, assigns := s.(*ast.Assign); assigns && slices.Contains(counters, step.Name) {
			results = append(results, step.Value)
		} else {
			rest = append(rest, s)
		}
	}
	for _, result := range results {
		once := &ast.While{Test: &ast.Bool{Value: true}, Body: ast.Sequence(append(slices.Repeat(rest, copies), &ast.Return{Value: result})...)}
		cases = append(cases, v.put(at.function(), mutate.Replace(v.Program.With(ending), loop, once).Body)...)
	}
	return cases
}

// nameCell gives the reference that a cell holds a variable of its own, which takes the cell's place
// throughout the function. That may free the memory on the way to the cell.
func nameCell(v *view, at *site) (cases []gen.Case) {
	u, ok := at.node.(*ast.Update)
	if !ok {
		return nil
	}
	t := v.typeOf(at.children[0])
	if _, isReference := referent(t); !isReference {
		return nil
	}
	x := &ast.Var{Name: v.unusedName(variables)}
	for _, init := range []ast.Expr{u.Value, defaultOf(t)} {
		body := at.function().rewrite(func(here *site, n ast.Node) ast.Node {
			switch update, updates := n.(*ast.Update); {
			case here == at && init == u.Value:
				return deleted
			case updates:
				return writing(update)
			case ast.Equal(here.node, u.Target):
				return x
			}
			return n
		})
		cases = append(cases, v.put(at.function(), &ast.Declare{Name: x.Name, Type: t, Init: init, Body: body.(ast.Stmt)})...)
	}
	return cases
}

// readCell makes a program's result one of the cells that it writes, or the like of that cell under another variable.
func readCell(v *view, at *site) (cases []gen.Case) {
	if _, returns := at.node.(*ast.Return); !returns || at.parent.parent == nil || len(at.children) == 0 {
		return nil
	}
	for _, other := range sample(v.sitesWhere(func(at *site) bool { return ast.ConstructOf(at.node) == ast.UpdateStmt }), 4) {
		place := other.children[0].node
		cases = append(cases, v.put(at.children[0], place)...)
		for _, root := range ast.FreeVars(place) {
			for _, name := range v.visible(at) {
				cases = append(cases, v.put(at.children[0], substitute(place, root, &ast.Var{Name: name}))...)
			}
		}
	}
	return cases
}

// compareReferences ends a function as soon as it has a second reference of one type, with whether the two are the same.
func compareReferences(v *view, at *site) (cases []gen.Case) {
	d, ok := at.node.(*ast.Declare)
	if !ok {
		return nil
	}
	for _, name := range v.visible(at) {
		if other, _, isReference := at.referenceFor(name); isReference && other.Type == d.Type {
			same := &ast.Binary{Op: ast.Eq, Left: &ast.Var{Name: name}, Right: &ast.Var{Name: d.Name}}
			cases = append(cases, v.put(at.children[len(at.children)-1], v.observing("", same)...)...)
		}
	}
	return cases
}

// referenceFor returns a declaration of the variable of a name, if at sees it as a pointer or an array.
// It has the value that it was declared with if that needs no other variable, and else new memory.
func (at *site) referenceFor(name ast.Name) (ast.Param, ast.Expr, bool) {
	for ; at.parent != nil; at = at.parent {
		if !slices.Contains(scope.BoundIn(at.parent.node, at.child), name) {
			continue
		}
		var declared ast.Param
		var init ast.Expr
		switch binder := at.parent.node.(type) {
		case *ast.Declare:
			declared, init = ast.Param{Name: name, Type: binder.Type}, binder.Init
		case *ast.Proc:
			declared = binder.Params[slices.Index(scope.BoundIn(binder, 0), name)]
		}
		if init == nil || len(ast.FreeVars(init)) > 0 {
			init = zeroOf(declared.Type)
		}
		_, isReference := referent(declared.Type)
		return declared, init, isReference
	}
	return ast.Param{}, nil, false
}
