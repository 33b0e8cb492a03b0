package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/generic"
)

// The moves in this file simplify the statements of script.

func dropStatement(v *view, at *site) []gen.Case {
	return v.put(at, generic.Map(withoutStatement(v, at), func(change edit) ast.Node { return change(at.node) })...)
}

// withoutJumps deletes some kinds of jump, but not those within a function.
func withoutJumps(s ast.Stmt, kinds ...ast.Construct) ast.Stmt {
	return outsideFunctions(s, func(n ast.Node) ast.Node {
		if slices.Contains(kinds, ast.ConstructOf(n)) {
			return deleted
		}
		return n
	}).(ast.Stmt)
}

// outsideFunctions is ast.Rewrite for the statements of one function.
func outsideFunctions(n ast.Node, f func(ast.Node) ast.Node) ast.Node {
	if _, isExpr := n.(ast.Expr); isExpr {
		return n
	}
	return f(ast.MapChildren(n, func(child ast.Node) ast.Node { return outsideFunctions(child, f) }))
}

func once(body ast.Stmt) ast.Stmt { return withoutJumps(body, ast.BreakStmt, ast.ContinueStmt) }

// unwrap replaces a loop, a try or a switch by statements of it that run once.
func unwrap(v *view, at *site) []gen.Case {
	var nodes []ast.Node
	switch n := at.node.(type) {
	case *ast.While:
		nodes = append(nodes, once(n.Body), &ast.If{Test: n.Test, Then: once(n.Body), Else: &ast.Skip{}})
	case *ast.For:
		nodes = append(nodes, once(n.Body))
		for _, body := range []ast.Stmt{once(n.Body), &ast.While{Test: n.Test, Body: n.Body}, ast.Sequence(once(n.Body), n.Step)} {
			nodes = append(nodes, &ast.Declare{Name: n.Name, Init: n.Init, Body: body})
		}
		nodes = append(nodes, &ast.Declare{Name: n.Name, Init: ast.Int(1), Body: once(n.Body)}, &ast.While{Test: &ast.Bool{Value: true}, Body: n.Body})
	case *ast.Finally:
		nodes = append(nodes, n.Body, n.Cleanup, ast.Sequence(n.Body, n.Cleanup))
	case *ast.Catch:
		body := withoutJumps(n.Body, ast.ThrowValueStmt)
		handler := substitute(n.Handler, n.Name, ast.Int(0)).(ast.Stmt)
		nodes = append(nodes, n.Body, body, handler, ast.Sequence(body, handler), &ast.Declare{Name: n.Name, Init: ast.Int(0), Body: n.Handler})
	case *ast.Switch:
		for _, c := range n.Cases {
			nodes = append(nodes, withoutJumps(c.Body, ast.BreakStmt))
		}
	}
	return v.put(at, nodes...)
}

// dropMember drops one of the functions, cases, values, items or targets that a node lists.
func dropMember(v *view, at *site) []gen.Case {
	var nodes []ast.Node
	switch n := at.node.(type) {
	case *ast.Funcs:
		for i, def := range n.Defs {
			if rest := without(n.Defs, i); len(rest) > 0 {
				fewer := &ast.Funcs{Defs: rest, Body: n.Body}
				nodes = append(nodes, fewer, substitute(fewer, def.Name, &ast.Var{Name: rest[0].Name}))
			}
		}
	case *ast.Switch:
		for i, c := range n.Cases {
			if len(n.Cases) > 1 {
				nodes = append(nodes, &ast.Switch{Subject: n.Subject, Cases: without(n.Cases, i)})
			}
			simpler := []ast.SwitchCase{{Values: c.Values, Body: c.Body}, {Body: c.Body, FallsThrough: c.FallsThrough}}
			for j := range c.Values {
				simpler = append(simpler, ast.SwitchCase{Values: without(c.Values, j), Body: c.Body, FallsThrough: c.FallsThrough})
			}
			for _, other := range simpler {
				nodes = append(nodes, &ast.Switch{Subject: n.Subject, Cases: replaced(n.Cases, i, other)})
			}
		}
	case *ast.ArrayLiteral:
		for keep := 1; keep < len(n.Items); keep += (len(n.Items) - keep + 1) / 2 {
			nodes = append(nodes, &ast.ArrayLiteral{Items: n.Items[:keep]})
		}
		if len(n.Items) > 1 {
			nodes = append(nodes, &ast.ArrayLiteral{Items: n.Items[1:]})
		}
	case *ast.DeclareEach:
		for i := range itemsOf(n.Init) {
			nodes = append(nodes, declaring(without(n.Names, i), oneOrMore(without(itemsOf(n.Init), i)), n.Body))
		}
		if items := itemsOf(n.Init); items != nil {
			nodes = append(nodes, declaring(n.Names[:1], items[0], declaring(n.Names[1:], oneOrMore(items[1:]), n.Body)))
		}
	case *ast.AssignEach:
		for i := range itemsOf(n.Value) {
			nodes = append(nodes, assigning(without(n.Targets, i), oneOrMore(without(itemsOf(n.Value), i))))
		}
	}
	return v.put(at, nodes...)
}

func itemsOf(e ast.Expr) []ast.Expr {
	if tuple, ok := e.(*ast.Tuple); ok {
		return tuple.Items
	}
	return nil
}

func oneOrMore(items []ast.Expr) ast.Expr {
	if len(items) == 1 {
		return items[0]
	}
	return &ast.Tuple{Items: items}
}

func declaring(names []ast.Name, e ast.Expr, body ast.Stmt) ast.Stmt {
	if len(names) == 1 {
		return &ast.Declare{Name: names[0], Init: e, Body: body}
	}
	return &ast.DeclareEach{Names: names, Init: e, Body: body}
}

func assigning(targets []ast.Expr, e ast.Expr) ast.Stmt {
	if len(targets) > 1 {
		return &ast.AssignEach{Targets: targets, Value: e}
	}
	if name := variableOf(targets[0]); name != "" {
		return &ast.Assign{Name: name, Value: e}
	}
	return &ast.Update{Target: targets[0], Value: e}
}

// printPart replaces a statement by one that shows an expression within it, or only evaluates it.
func printPart(v *view, at *site) []gen.Case {
	if !at.isStmt() {
		return nil
	}
	var nodes []ast.Node
	for _, child := range at.children {
		for _, part := range append([]*site{child}, child.near()...) {
			if e, isExpr := part.node.(ast.Expr); isExpr && child.isExpr() && (len(part.below) > 0 || part == child) {
				nodes = append(nodes, v.observing("", e)...)
				if hasAny(e, ast.InvokeExpr, ast.InlineAssignExpr, ast.IncDecExpr) {
					nodes = append(nodes, &ast.Discard{Value: e})
				}
			}
		}
	}
	return v.put(at, append(nodes, &ast.Print{Value: ast.Int(0)})...)
}

// respell replaces a construct by a plainer one that does much the same.
func respell(v *view, at *site) []gen.Case {
	var nodes []ast.Node
	switch n := at.node.(type) {
	case *ast.Var:
		nodes = append(v.values(at), v.leastValues(v.typeOf(at))...)
	case *ast.Binary:
		nodes = simplerShapes(n)
	case *ast.InlineAssign:
		nodes = append(nodes, &ast.IncDec{Target: n.Target, Op: ast.Add}, &ast.InlineAssign{Target: n.Target, Value: n.Value})
	case *ast.IncDec:
		nodes = append(nodes, &ast.IncDec{Target: n.Target, Op: ast.Add, Prefix: n.Prefix})
	case *ast.Update:
		nodes = append(nodes, assigning([]ast.Expr{n.Target}, n.Value), assigning([]ast.Expr{n.Target}, ast.Int(1)),
			&ast.Update{Target: n.Target, Compound: true, Op: ast.Add, Value: n.Value})
	case *ast.Discard:
		if a, ok := n.Value.(*ast.InlineAssign); ok {
			nodes = append(nodes, assigning([]ast.Expr{a.Target}, a.Value))
		}
	case *ast.Assign:
		if sum, ok := n.Value.(*ast.Binary); ok && sum.Op.IsArithmetic() {
			nodes = append(nodes, &ast.Update{Target: &ast.Var{Name: n.Name}, Compound: true, Op: sum.Op, Value: sum.Right})
		}
	case *ast.If:
		nodes = append(nodes, &ast.If{Test: n.Test, Then: n.Else, Else: deleted})
		if not, ok := n.Test.(*ast.Unary); ok {
			nodes = append(nodes, &ast.If{Test: not.Operand, Then: n.Else, Else: n.Then})
		}
	case *ast.Declare:
		nodes = append(asFor(n), ast.Sequence(&ast.Discard{Value: n.Init}, n.Body))
		if l, ok := n.Init.(*ast.Lambda); ok {
			nodes = append(nodes, &ast.Funcs{Defs: []ast.FuncDef{{Name: n.Name, Lambda: l}}, Body: n.Body})
		}
	case *ast.For:
		nodes = append(nodes, counting(n.Name, 1, n.Body), counting(n.Name, 2, n.Body))
	case *ast.Continue, *ast.Return, *ast.ThrowValue:
		nodes = append(nodes, &ast.Break{}, &ast.Return{})
	}
	return v.put(at, nodes...)
}

func counting(name ast.Name, n int64, body ast.Stmt) ast.Stmt {
	i := &ast.Var{Name: name}
	step := &ast.Update{Target: i, Compound: true, Op: ast.Add, Value: ast.Int(1)}
	return &ast.For{Name: name, Init: ast.Int(0), Test: &ast.Binary{Op: ast.Lt, Left: i, Right: ast.Int(n)}, Step: step, Body: body}
}

// asFor joins a counter and the while after it.
func asFor(d *ast.Declare) []ast.Node {
	statements := ast.Statements(d.Body)
	loop, ok := statements[0].(*ast.While)
	if !ok {
		return nil
	}
	body := outsideFunctions(loop.Body, func(n ast.Node) ast.Node {
		if variableOf(n) == d.Name || updatedVariable(n) == d.Name {
			return deleted
		}
		return n
	}).(ast.Stmt)
	return []ast.Node{ast.Sequence(replaced(statements, 0, counting(d.Name, 2, body))...)}
}

// toVariable replaces an expression by a variable of the nearest scopes.
func toVariable(v *view, at *site) []gen.Case {
	if !at.isExpr() || len(at.below) == 0 {
		return nil
	}
	return v.put(at, generic.Map(v.visible(at), func(name ast.Name) ast.Node { return &ast.Var{Name: name} })...)
}

// expand writes out two iterations of a loop, or each call of a function.
func expand(v *view, at *site) []gen.Case {
	switch n := at.node.(type) {
	case *ast.While:
		return v.put(at, ast.Sequence(once(n.Body), once(n.Body)))
	case *ast.For:
		return v.put(at, &ast.Declare{Name: n.Name, Init: n.Init, Body: ast.Sequence(once(n.Body), n.Step, once(n.Body))})
	case *ast.Funcs:
		if def := n.Defs[0]; len(n.Defs) == 1 { // a recursive call gets a copy, whose own calls do nothing
			inner := substitute(def.Lambda, def.Name, v.leastValues(def.Lambda.Type())[0].(ast.Expr)).(ast.Expr)
			return v.put(at, substitute(n.Body, def.Name, inner), substitute(n.Body, def.Name, substitute(def.Lambda, def.Name, inner).(ast.Expr)))
		}
	}
	return nil
}
