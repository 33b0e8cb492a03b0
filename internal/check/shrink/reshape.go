package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

// reshape trades a construct for a smaller one that does part of its work.
func reshape(v *view, at *site) []gen.Case { return v.put(at, smallerShapes(at.node)...) }

func smallerShapes(n ast.Node) []ast.Node {
	var nodes []ast.Node
	switch n := n.(type) {
	case *ast.Binary:
		if n.Op.IsArithmetic() {
			nodes = append(nodes, &ast.Unary{Op: ast.Neg, Operand: n.Right}, &ast.Unary{Op: ast.Neg, Operand: n.Left})
		}
		if n.Op.IsComparison() {
			nodes = append(nodes, &ast.Unary{Op: ast.Not, Operand: n.Left}, &ast.Unary{Op: ast.Not, Operand: n.Right})
		}
	case *ast.If:
		nodes = append(nodes, &ast.While{Test: n.Test, Body: n.Then}, &ast.While{Test: n.Test, Body: n.Else})
		if not, ok := n.Test.(*ast.Unary); ok {
			nodes = append(nodes, &ast.If{Test: not.Operand, Then: n.Else, Else: n.Then})
		}
		nodes = append(nodes, returnEither(n.Test, n.Then, n.Else)...)
	case *ast.Seq:
		switch first := n.First.(type) {
		case *ast.If:
			nodes = append(returnEither(first.Test, first.Then, n.Second), returnEither(first.Test, n.Second, first.Else)...)
		case *ast.While:
			nodes = returnEither(first.Test, first.Body, n.Second)
		}
	case *ast.Cond:
		if not, ok := n.Test.(*ast.Unary); ok {
			nodes = append(nodes, &ast.Cond{Test: not.Operand, Then: n.Else, Else: n.Then})
		}
		nodes = append(nodes, &ast.Then{First: n.Test, Second: n.Then}, &ast.Then{First: n.Test, Second: n.Else})
	case *ast.Unary:
		if literal, ok := n.Operand.(*ast.Number); ok {
			nodes = append(nodes, &ast.Number{Value: literal.Value.Neg()})
		}
	case *ast.Let:
		nodes = append(nodes, &ast.Then{First: n.Value, Second: n.Body})
	}
	return nodes
}

// returnEither joins two returns into one.
func returnEither(test ast.Expr, then, otherwise ast.Stmt) []ast.Node {
	a, isReturn := then.(*ast.Return)
	if b, ok := otherwise.(*ast.Return); ok && isReturn && a.Value != nil && b.Value != nil {
		return []ast.Node{&ast.Return{Value: &ast.Cond{Test: test, Then: a.Value, Else: b.Value}}}
	}
	return nil
}

// recount gives a loop the plainest counter in place of its own, and keeps the rest of its body.
func recount(v *view, at *site) []gen.Case {
	loop, ok := at.node.(*ast.While)
	if !ok || !v.lang.HasGlobals() {
		return nil
	}
	counters := ast.FreeVars(loop.Test)
	rest := slices.DeleteFunc(ast.Statements(loop.Body), func(s ast.Stmt) bool { return slices.Contains(counters, variableOf(s)) })
	x := &ast.Var{Name: v.unusedName(variables)}
	counting := func(next ast.Expr) []gen.Case {
		return v.put(at, &ast.While{Test: x, Body: ast.Sequence(append(slices.Clip(rest), v.assign(x.Name, next))...)})
	}
	down := &ast.Binary{Op: ast.Sub, Left: x, Right: ast.Int(1)}
	laps := value.NewInt(int64(len(v.judgements(at)) - 1))
	return slices.Concat(v.starting(x.Name, one, counting(ast.Int(0))), v.starting(x.Name, two, counting(down)), v.starting(x.Name, laps, counting(down)))
}

// countingLoop tries a loop that does nothing but go round as often as the longest did.
func countingLoop(v *view, at *site) []gen.Case {
	if at.parent != nil || !v.lang.Has(ast.WhileStmt) {
		return nil
	}
	laps := value.NewInt(int64(reference(v.Case, eval.Options{Fuel: fuel}).LongestLoop))
	if laps.Sign() == 0 {
		return nil
	}
	x := v.usualName(variables, 0)
	var read, start ast.Expr = &ast.Var{Name: x}, &ast.Number{Value: laps}
	if v.lang == ast.RefLang {
		read, start = &ast.Unary{Op: ast.Deref, Operand: read}, &ast.Unary{Op: ast.NewRef, Operand: start}
	}
	count := v.assign(x, &ast.Binary{Op: ast.Sub, Left: read, Right: ast.Int(1)})
	loop := &ast.While{Test: &ast.Binary{Op: ast.Lt, Left: ast.Int(0), Right: read}, Body: count}
	if v.lang.HasGlobals() {
		return v.starting(x, laps, v.put(at, &ast.While{Test: read, Body: count}, loop))
	}
	return v.put(at, v.enclose(at, v.declare(x, start, loop)))
}

// mergeNames makes one name of two.
func mergeNames(v *view, at *site) []gen.Case {
	const most = 6
	if at.parent != nil {
		return nil
	}
	all := symbols(v.Case)
	all = all[:min(len(all), most)]
	var cases []gen.Case
	for i, a := range all {
		for _, b := range all[i+1:] {
			if a.space == b.space {
				cases = append(cases, rename(v.Case, map[symbol]ast.Name{b: a.name}), rename(v.Case, map[symbol]ast.Name{a: b.name}))
			}
		}
	}
	for name, start := range v.State.All() {
		if len(cases) > most*most {
			break
		}
		if n, isInt := start.Int(); isInt {
			cases = append(cases, pruned(v.with(closeGaps(substitute(v.Program.Body, name, &ast.Number{Value: n})))))
		}
		if v.Program.Dialect.Unset == ast.UnsetIsError {
			cases = append(cases, gen.Case{Program: v.Program, State: v.State.Only(func(other ast.Name) bool { return other != name })})
		}
	}
	return cases
}

// simplifyInPlace changes one node for a commoner one.
func simplifyInPlace(v *view, at *site) []gen.Case {
	switch n := at.node.(type) {
	case *ast.Var:
		return v.put(at, append(v.values(at), v.leaves(at)[0])...)
	case *ast.Bool, *ast.Unit, *ast.Nil, *ast.Raise:
		if v.lang == ast.ML {
			return v.put(at, ast.Int(0))
		}
	case *ast.Binary:
		return v.put(at, plainer(n)...)
	case *ast.Store:
		return v.put(at, &ast.Store{Name: n.Name, Value: n.Value})
	}
	return nil
}

// plainer returns an operation with commoner operators.
func plainer(n ast.Node) []ast.Node {
	e, ok := n.(*ast.Binary)
	if !ok {
		return nil
	}
	with := func(op ast.Op) ast.Node { return &ast.Binary{Op: op, Left: e.Left, Right: e.Right} }
	switch {
	case e.Op == ast.Mod:
		return []ast.Node{with(ast.Add), with(ast.Div)}
	case e.Op.IsArithmetic():
		return []ast.Node{with(ast.Add)}
	case e.Op.IsComparison():
		return []ast.Node{with(ast.Eq), with(ast.Lt)}
	}
	return nil
}
