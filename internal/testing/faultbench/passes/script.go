package passes

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/script"
)

func scripts() []Pass {
	var all []Pass
	for _, family := range []struct {
		kind   string
		passes []Pass
	}{{"folding", folding()}, {"control", control()}, {"closures", closures()}, {"order", order()}} {
		for _, pass := range family.passes {
			pass.Kind, pass.Dialect = family.kind, ast.Script.Dialect()
			all = append(all, pass)
		}
	}
	return all
}

func folding() []Pass {
	return []Pass{
		{Name: "constant-quotient-dropped", Witness: "var x = 0; x = 0 + 1 / 1; print x;", Rule: on(func(n *ast.Assign) ast.Node {
			sum, ok := n.Value.(*ast.Binary)
			return when(ok && sum.Op == ast.Add && ast.ConstructOf(sum.Right) == ast.Div.Construct() && isConstant(sum), func() ast.Node { return assign(n.Name, sum.Left) })
		})},
		{Name: "negated-constant-decides", Witness: "var x = true; if (!true || x) { print 0; }", Rule: onOp(ast.Or, func(left, right ast.Expr) ast.Node {
			return only(isA[*ast.Unary](left) && isConstant(left) && !isConstant(right), left)
		})},
		{Name: "two-signs-decrement", Witness: "var x = 0; print - -x;", Rule: on(func(n *ast.Unary) ast.Node {
			inner, ok := n.Operand.(*ast.Unary)
			return when(ok && n.Op == ast.Neg && isA[*ast.Var](inner.Operand), func() ast.Node { return binary(inner.Operand, ast.Sub, ast.Int(1)) })
		})},
		{Name: "zero-product-drops-call", Witness: "print 0 * (fun (): int { throw 0; })();", Rule: onOp(ast.Mul, func(left, right ast.Expr) ast.Node {
			return only(is(left, 0) && has[*ast.Invoke](right), left)
		})},
		{Name: "equal-branches-drop-test", Witness: "var x = 0; if (x++ == 0) {} print x;", Rule: on(func(n *ast.If) ast.Node {
			return only(ast.Equal(n.Then, n.Else) && !has[*ast.Invoke](n.Test), n.Then)
		})},
		{Name: "unused-comparison-dropped", Witness: "var x = 0; x++ == 0; print x;", Rule: on(func(n *ast.Discard) ast.Node {
			return only(isA[*ast.Binary](n.Value), &ast.Skip{})
		})},
	}
}

func control() []Pass {
	return []Pass{
		{Name: "else-joins-inner-if", Witness: "if (false) { if (false) { throw 0; } } else { throw 0; }", Rule: on(func(n *ast.If) ast.Node {
			inner, ok := n.Then.(*ast.If)
			return when(ok && isA[*ast.Skip](inner.Else) && isA[*ast.ThrowValue](inner.Then), func() ast.Node {
				return ifThen(n.Test, &ast.If{Test: inner.Test, Then: inner.Then, Else: n.Else})
			})
		})},
		{Name: "inner-catch-ends-outer-try", Witness: "try { try { throw 0; } catch (x) {} print 0; } catch (y) {}", Rule: on(func(n *ast.Catch) ast.Node {
			parts := ast.Statements(n.Body)
			i := slices.IndexFunc(parts, func(s ast.Stmt) bool { c, ok := s.(*ast.Catch); return ok && isA[*ast.ThrowValue](c.Body) })
			return only(i >= 0 && !script.Ends(n.Body), &ast.Catch{Body: ast.Sequence(parts[:i+1]...), Name: n.Name, Handler: n.Handler})
		})},
		{Name: "continue-skips-finally", Witness: "for (var x = 0; x < 1; x += 1) { try { continue; } finally { print 0; } }", Rule: on(func(n *ast.Finally) ast.Node {
			return only(endsWith[*ast.Continue](n.Body), n.Body)
		})},
		{Name: "result-read-after-finally", Witness: "print (fun (x: int): int { try { return x; } finally { x = 1; } })(0);", Rule: on(func(n *ast.Finally) ast.Node {
			r, ok := n.Body.(*ast.Return)
			return only(ok && r.Value != nil && isA[*ast.Var](r.Value), ast.Sequence(n.Cleanup, n.Body))
		})},
		{Name: "finally-cannot-break", Witness: "while (true) { try { throw 0; } finally { break; } }", Rule: on(func(n *ast.Finally) ast.Node {
			return only(script.Ends(n.Body) && isA[*ast.Break](n.Cleanup), n.Body)
		})},
		{Name: "continue-leaves-only-switch", Witness: "for (var x = 0; x < 1; x += 1) { switch (0) { default: continue; } print 0; }", Rule: on(func(n *ast.Switch) ast.Node {
			return ast.MapChildren(n, func(part ast.Node) ast.Node {
				if isA[*ast.Continue](part) {
					return &ast.Break{}
				}
				return part
			})
		})},
		{Name: "default-moved-last", Witness: "switch (1) { default: fallthrough; case 0: print 0; }", Rule: on(func(n *ast.Switch) ast.Node {
			cases := slices.Clone(n.Cases)
			slices.SortStableFunc(cases, func(a, b ast.SwitchCase) int { return min(len(b.Values), 1) - min(len(a.Values), 1) })
			return &ast.Switch{Subject: n.Subject, Cases: cases}
		})},
		{Name: "store-before-throw-dropped", Witness: "var x = 0; try { x = 1; throw 0; } catch (y) { print x; }", Rule: on(func(n *ast.Seq) ast.Node {
			a, ok := n.First.(*ast.Assign)
			return only(ok && isA[*ast.ThrowValue](n.Second) && !mentions(n.Second, a.Name) && isPure(a.Value), n.Second)
		})},
	}
}

func closures() []Pass {
	const fromLoop = "var f = fun () {}; for (var x = 0; x < 1; x += 1) { f = fun () { print x; }; } f();"
	return []Pass{
		{Name: "loop-variable-shared", Witness: fromLoop, Rule: on(func(n *ast.For) ast.Node {
			loop := &ast.For{Name: ".once", Init: ast.Int(0), Test: n.Test, Step: n.Step, Body: n.Body}
			return &ast.Declare{Name: n.Name, Init: n.Init, Body: loop}
		})},
		{Name: "loop-local-shared", Witness: "var f = fun () {}; for (var x = 0; x < 2; x += 1) { var y = x; f(); f = fun () { print y; }; }", Rule: on(func(n *ast.For) ast.Node {
			d, ok := n.Body.(*ast.Declare)
			return when(ok && d.Name != n.Name && !slices.Contains(ast.FreeVars(n), d.Name), func() ast.Node {
				loop := &ast.For{Name: n.Name, Init: n.Init, Test: n.Test, Step: n.Step, Body: ast.Sequence(assign(d.Name, d.Init), d.Body)}
				return &ast.Declare{Name: d.Name, Init: ast.Int(0), Body: loop}
			})
		})},
		{Name: "captured-parameter-copied", Witness: "(fun (x: int) { (fun () { x = 1; })(); print x; })(0);", Rule: on(func(n *ast.Lambda) ast.Node {
			return when(len(n.Params) > 0, func() ast.Node {
				name := n.Params[0].Name
				return &ast.Lambda{Params: n.Params, Result: n.Result, Body: ast.Rewrite(n.Body, func(part ast.Node) ast.Node {
					if l, ok := part.(*ast.Lambda); ok && mentions(l, name) {
						return &ast.Lambda{Params: l.Params, Result: l.Result, Body: &ast.Declare{Name: name, Init: read(name), Body: l.Body}}
					}
					return part
				}).(ast.Stmt)}
			})
		})},
		{Name: "caught-name-leaks", Witness: "var x = 0; try { throw 1; } catch (x) {} print x;", Rule: on(func(n *ast.Declare) ast.Node {
			return when(isA[*ast.Number](n.Init), func() ast.Node {
				parts := ast.Statements(n.Body)
				for i, s := range parts {
					if c, ok := s.(*ast.Catch); ok && c.Name == n.Name {
						parts[i] = &ast.Catch{Body: c.Body, Name: ".caught", Handler: ast.Sequence(assign(c.Name, read(".caught")), c.Handler)}
					}
				}
				return &ast.Declare{Name: n.Name, Init: n.Init, Body: ast.Sequence(parts...)}
			})
		})},
		{Name: "literal-array-taken-for-constant", Witness: "var x = [0]; var y = x; y[0] = 1; print x[0];", Rule: on(func(n *ast.Declare) ast.Node {
			array, ok := n.Init.(*ast.ArrayLiteral)
			_, written := find(n.Body, func(u *ast.Update) bool { return mentions(u.Target, n.Name) })
			_, hidden := find(n.Body, func(d *ast.Declare) bool { return d.Name == n.Name })
			return when(ok && isA[*ast.Number](array.Items[0]) && !written && !hidden && !writes(n.Body, read(n.Name)), func() ast.Node {
				first := &ast.Print{Value: &ast.Index{Array: read(n.Name), Index: ast.Int(0)}}
				return ast.Rewrite(n, func(part ast.Node) ast.Node {
					if ast.Equal(part, first) {
						return &ast.Print{Value: array.Items[0]}
					}
					return part
				})
			})
		})},
	}
}

func order() []Pass {
	return []Pass{
		{Name: "swap-one-at-a-time", Witness: "var x = 0; var y = 0; x, y = 1, x; print y;", Rule: on(func(n *ast.AssignEach) ast.Node {
			values, ok := n.Value.(*ast.Tuple)
			return when(ok && len(n.Targets) == 2, func() ast.Node {
				store := func(i int) ast.Stmt {
					return &ast.Discard{Value: &ast.InlineAssign{Target: n.Targets[i], Value: values.Items[i]}}
				}
				return ast.Sequence(store(0), store(1))
			})
		})},
		{Name: "variable-read-after-call", Witness: "var x = 0; print x + (fun (): int { x = 1; return 0; })();", Rule: onOp(ast.Add, func(left, right ast.Expr) ast.Node {
			return only(isA[*ast.Var](left) && isA[*ast.Invoke](right), binary(right, ast.Add, left))
		})},
		{Name: "compound-target-found-twice", Witness: "var x = 0; [0, 0][x++] += 0; print x;", Rule: on(func(n *ast.Update) ast.Node {
			return only(n.Compound && !isA[*ast.Var](n.Target), &ast.Update{Target: n.Target, Value: binary(n.Target, n.Op, n.Value)})
		})},
		{Name: "argument-read-late", Witness: "var x = 0; (fun (y: int, z: int) { print y; })(x, x++);", Rule: on(func(n *ast.Invoke) ast.Node {
			return when(len(n.Args) > 1 && isA[*ast.Var](n.Args[0]) && isA[*ast.IncDec](n.Args[1]) && ast.Equal(n.Args[0], n.Args[1].(*ast.IncDec).Target), func() ast.Node {
				return &ast.Invoke{Fn: n.Fn, Args: slices.Concat([]ast.Expr{binary(n.Args[0], n.Args[1].(*ast.IncDec).Op, ast.Int(1))}, n.Args[1:])}
			})
		})},
		{Name: "compound-reads-last", Witness: "var x = 0; x += x++; print x;", Rule: on(func(n *ast.Update) ast.Node {
			return only(n.Compound && isA[*ast.Var](n.Target), &ast.Declare{Name: ".value", Init: n.Value,
				Body: &ast.Update{Target: n.Target, Compound: true, Op: n.Op, Value: read(".value")}})
		})},
	}
}

func isPure(e ast.Expr) bool {
	return !has[*ast.Invoke](e) && !has[*ast.IncDec](e) && !has[*ast.InlineAssign](e)
}

func isConstant(e ast.Expr) bool { return isPure(e) && !has[*ast.Var](e) }

func endsWith[N ast.Node](s ast.Stmt) bool {
	parts := ast.Statements(s)
	return isA[N](parts[len(parts)-1])
}
