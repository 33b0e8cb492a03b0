package passes

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

func scopes() []Pass {
	ml, proc, ref := dialect(ast.ML), dialect(ast.ProcLang), dialect(ast.RefLang)
	return []Pass{
		{"unused-let", "dead code had an effect", ml, on(unusedLet), "let x = raise Exit in 0", ""},
		{"unused-local", "dead code had an effect", dialect(ast.C0L1), on(unusedLocal), "int main() { int x = 0 / 0; return 0; }", ""},
		{"inline-captures", "capture", ml, on(inlineCaptures), "let x = 0 in let y = x in let x = 1 in y", ""},
		{"inline-repeats-effect", "order of effects", ml, on(inlineAllocation), "let x = ref 0 in (x, x)", ""},
		{"closures-share-a-cell", "capture", ml, on(shareCell), "let f = fun x -> ref 0 in (f 0, f 0)", ""},
		{"eta-reduce", "order of effects", ml, on(etaReduce), "let f = fun x -> (raise Exit) x in 0", ""},
		{"increment-last", "order of effects", ref, on(incrementLast), "let x = ref 0; proc f(a, b) { x := b }; call f(++x, !x)", ""},
		{"copy-the-reference", "aliasing", ref, on(copyReference), "let x = ref 0; let y = x", ""},
		{"local-leaks-into-handler", "scope", proc, on(localLeaksIntoHandler), "try { var x; throw e } catch e then y := x end", "x=1"},
		{"parameter-write-lost", "parameters", proc, on(parameterWriteLost), "proc f(x) { x := 1; y := x }; f(0)", ""},
		{"reference-by-value", "parameters", proc, on(referenceByValue), "proc f(&x) { x := 1 }; f(x)", "x=0"},
		{"tail-call-in-place", "order of effects", dialect(ast.C0L3), on(tailCallInPlace), "int f(int x, int y) { return x == 0 ? y : f(0, x); } int main() { return f(1, 0); }", ""},
	}
}

func unusedLet(n *ast.Let) ast.Node { return only(!mentions(n.Body, n.Name), n.Body) }

func unusedLocal(n *ast.Declare) ast.Node { return only(!mentions(n.Body, n.Name), n.Body) }

// replace puts e for the free uses of a name in body, without regard to capture.
func replace(body ast.Node, name ast.Name, e ast.Expr) ast.Node {
	switch {
	case !mentions(body, name):
		return body
	case isA[*ast.Var](body):
		return e
	}
	index := -1
	return ast.MapChildren(body, func(child ast.Node) ast.Node {
		index++
		switch n := body.(type) {
		case *ast.Let:
			if index == 1 && n.Name == name {
				return child
			}
		case *ast.Match:
			if index > 0 && slices.Contains(n.Arms[index-1].Pattern.Names(), name) {
				return child
			}
		}
		return replace(child, name, e)
	})
}

func inlineCaptures(n *ast.Let) ast.Node {
	return when(isA[*ast.Var](n.Value), func() ast.Node { return replace(n.Body, n.Name, n.Value) })
}

// inlineAllocation takes "ref 0" for a constant.
func inlineAllocation(n *ast.Let) ast.Node {
	cell, ok := n.Value.(*ast.Unary)
	return when(ok && cell.Op == ast.NewRef && ast.Size(cell) == 2 && !has[*ast.Var](cell), func() ast.Node { return replace(n.Body, n.Name, cell) })
}

// shareCell lifts "ref 0" out of a function, so that all its calls and the closures that they make get one cell.
func shareCell(n *ast.Let) ast.Node {
	cell, ok := find(n.Value, func(e *ast.Unary) bool { return e.Op == ast.NewRef && isA[*ast.Number](e.Operand) })
	return when(ok && isA[*ast.Fun](n.Value), func() ast.Node {
		shared := &ast.Let{Name: ".cell", Value: cell, Body: exchange(n.Value, cell, read(".cell"))}
		return &ast.Let{Name: n.Name, Value: shared, Body: n.Body}
	})
}

// etaReduce turns "let f = fun x -> e x" into "let f = e", which runs e early.
func etaReduce(n *ast.Let) ast.Node {
	f, ok := n.Value.(*ast.Fun)
	if !ok {
		return nil
	}
	call, ok := f.Body.(*ast.Apply)
	return when(ok && ast.Equal(call.Arg, read(f.Param)) && !mentions(call.Fn, f.Param), func() ast.Node {
		return &ast.Let{Name: n.Name, Value: call.Fn, Body: n.Body}
	})
}

// incrementLast moves an argument that assigns to after the one that follows it.
func incrementLast(n *ast.Call) ast.Node {
	if len(n.Args) < 2 || !has[*ast.Increment](n.Args[0]) || isA[*ast.Var](n.Args[1]) {
		return nil
	}
	call := &ast.Call{Name: n.Name, Args: slices.Clone(n.Args)}
	call.Args[1] = read(".early")
	return &ast.Define{Name: ".early", Value: n.Args[1], Body: call}
}

// copyReference gives "let y = x" a cell of its own, if x was bound to a new one just before.
func copyReference(n *ast.Define) ast.Node {
	cell, isUnary := n.Value.(*ast.Unary)
	alias, ok := n.Body.(*ast.Define)
	return when(isUnary && cell.Op == ast.NewRef && ok && ast.Equal(alias.Value, read(n.Name)), func() ast.Node {
		copied := &ast.Unary{Op: ast.NewRef, Operand: &ast.Unary{Op: ast.Deref, Operand: alias.Value}}
		return &ast.Define{Name: n.Name, Value: cell, Body: &ast.Define{Name: alias.Name, Value: copied, Body: alias.Body}}
	})
}

func localLeaksIntoHandler(n *ast.Try) ast.Node {
	local, ok := n.Body.(*ast.Declare)
	return when(ok, func() ast.Node {
		wider := &ast.Declare{Name: local.Name, Init: local.Init, Body: &ast.Try{Body: local.Body, Name: n.Name, Handler: n.Handler}}
		return ast.Sequence(wider, &ast.Skip{})
	})
}

func parameterWriteLost(n *ast.Proc) ast.Node {
	body := ast.Statements(n.Body)
	for i, s := range body {
		if a, ok := s.(*ast.Assign); ok && slices.Contains(n.Params, ast.Param{Name: a.Name}) {
			body[i] = assign(".lost", a.Value)
		}
	}
	return &ast.Proc{Name: n.Name, Params: n.Params, Body: ast.Sequence(body...)}
}

func referenceByValue(n *ast.Proc) ast.Node {
	params := slices.Clone(n.Params)
	for i := range params {
		params[i].ByReference = false
	}
	return &ast.Proc{Name: n.Name, Params: params, Body: n.Body}
}

// tailCallInPlace assigns the parameters of a recursive call one by one, so
// that the second argument sees the first parameter's new value.
func tailCallInPlace(n *ast.Proc) ast.Node {
	if len(n.Params) < 2 {
		return nil
	}
	return ast.Rewrite(n, func(e ast.Node) ast.Node {
		call, ok := e.(*ast.Call)
		if !ok || call.Name != n.Name || has[*ast.Call](call.Args[0]) {
			return e
		}
		args := slices.Clone(call.Args)
		args[1] = replace(args[1], n.Params[0].Name, args[0]).(ast.Expr)
		return &ast.Call{Name: call.Name, Args: args}
	})
}
