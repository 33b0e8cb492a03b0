package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/syntax/static/scope"
)

// The moves in this file do away with the names and the functions of script.

// inlineName puts what a name stands for where it is used, or joins a declaration with the assignment after it.
func inlineName(v *view, at *site) []gen.Case {
	var nodes []ast.Node
	switch n := at.node.(type) {
	case *ast.Funcs:
		for i, def := range n.Defs {
			rest := n.Body
			if len(n.Defs) > 1 {
				rest = &ast.Funcs{Defs: without(n.Defs, i), Body: n.Body}
			}
			inlined := substitute(rest, def.Name, def.Lambda)
			nodes = append(nodes, withCallsInlined(inlined, def.Lambda), inlined)
		}
	case *ast.Declare:
		nodes = append(nodes, substitute(n.Body, n.Name, n.Init))
		if l, ok := n.Init.(*ast.Lambda); ok {
			nodes = slices.Insert(nodes, 0, withCallsInlined(nodes[0], l))
		}
		for _, below := range at.below {
			if a, ok := below.node.(*ast.Assign); ok && a.Name == n.Name {
				rest := at.children[1].rewrite(func(here *site, n ast.Node) ast.Node {
					if here == below {
						return deleted
					}
					return n
				}).(ast.Stmt)
				nodes = append(nodes, substitute(rest, n.Name, a.Value), &ast.Declare{Name: n.Name, Init: substitute(a.Value, n.Name, n.Init).(ast.Expr), Body: rest})
			}
		}
		for _, name := range v.visible(at) {
			nodes = append(nodes, substitute(n.Body, n.Name, &ast.Var{Name: name}))
		}
	}
	return v.put(at, nodes...)
}

// withCallsInlined replaces the calls of l by its body, where that needs no new statement.
func withCallsInlined(tree ast.Node, l *ast.Lambda) ast.Node {
	return ast.Rewrite(tree, func(n ast.Node) ast.Node {
		discard, isStatement := n.(*ast.Discard)
		call, isCall := n.(*ast.Invoke)
		if isStatement {
			call, isCall = discard.Value.(*ast.Invoke)
		}
		if !isCall || len(call.Args) != len(l.Params) || !ast.Equal(call.Fn, l) {
			return n
		}
		body := withArguments(l, call.Args, bySubstitution)
		if result, returns := body.(*ast.Return); returns && !isStatement && result.Value != nil {
			return result.Value
		} else if isStatement {
			return withoutJumps(body, ast.ReturnStmt)
		}
		return n
	})
}

func byDeclaration(param ast.Param, arg ast.Expr, body ast.Stmt) ast.Stmt {
	return &ast.Declare{Name: param.Name, Init: arg, Body: body}
}

func withArguments(l *ast.Lambda, args []ast.Expr, bind func(ast.Param, ast.Expr, ast.Stmt) ast.Stmt) ast.Stmt {
	body := l.Body
	for i, param := range slices.Backward(l.Params) {
		body = bind(param, args[i], body)
	}
	return body
}

// inlineCall replaces the statement that calls a function literal by its body. The statement takes the place of each return.
func inlineCall(v *view, at *site) (cases []gen.Case) {
	call, isCall := at.node.(*ast.Invoke)
	if !isCall {
		return nil
	}
	l, isLiteral := call.Fn.(*ast.Lambda)
	if !isLiteral {
		return nil
	}
	statement := at.statement()
	for _, bind := range []func(ast.Param, ast.Expr, ast.Stmt) ast.Stmt{bySubstitution, byDeclaration} {
		cases = append(cases, v.put(statement, withResults(withArguments(l, call.Args, bind), func(result ast.Expr) ast.Node {
			if _, isDropped := at.parent.node.(*ast.Discard); isDropped && ast.ConstructOf(result) != ast.InvokeExpr {
				return deleted
			}
			return statement.rewrite(func(here *site, n ast.Node) ast.Node {
				if here == at {
					return result
				}
				return n
			})
		}))...)
	}
	return cases
}

// withResults replaces each return of a function's body by what use makes of its value.
func withResults(body ast.Stmt, use func(result ast.Expr) ast.Node) ast.Stmt {
	return outsideFunctions(body, func(n ast.Node) ast.Node {
		switch r, isReturn := n.(*ast.Return); {
		case !isReturn:
			return n
		case r.Value == nil:
			return deleted
		default:
			return use(r.Value)
		}
	}).(ast.Stmt)
}

// openFunction replaces a statement, or the whole script, by the body of a function within it, which prints its result.
func openFunction(v *view, at *site) (cases []gen.Case) {
	l, ok := at.node.(*ast.Lambda)
	if !ok {
		return nil
	}
	for way := range 2 {
		args := generic.Map(l.Params, func(p ast.Param) ast.Expr {
			values := v.leastValues(p.Type)
			return values[way%len(values)].(ast.Expr)
		})
		body := withResults(withArguments(l, args, byDeclaration), func(result ast.Expr) ast.Node {
			switch l.Result {
			case ast.IntType:
				return v.observing("", result)[0]
			case ast.BoolType:
				return v.observing("", result)[1]
			}
			return deleted
		})
		called := &ast.Invoke{Fn: l, Args: args}
		cases = slices.Concat(cases, v.put(v.root(), body), v.put(at.statement(), body, &ast.Print{Value: called}, &ast.Discard{Value: called}))
	}
	return cases
}

// simplifySignature drops a parameter or a result of a function, and of its calls. It does so for the one
// function, and then for all of its type, which is what one needs that is passed around.
func simplifySignature(v *view, at *site) (cases []gen.Case) {
	l, ok := at.node.(*ast.Lambda)
	if !ok {
		return nil
	}
	var name ast.Name
	if names := scope.VariablesBound(at.parent.node); at.parent.isStmt() && at.child < len(names) {
		name = names[at.child]
	}
	alone := func(other *site) bool { return other == at || name != "" && variableOf(other.node) == name }
	alike := func(other *site) bool { return v.typeOf(other) == l.Type() }
	for i, among := range []func(*site) bool{alone, alike} {
		changes := []signatureChange{withoutResults()}
		for j := range l.Result.Items() {
			changes = append(changes, withoutResult(l, j))
		}
		for j := range l.Params {
			changes = append(changes, v.withoutParameter(l, j, among)...)
		}
		for _, change := range changes {
			retyped := v.root().rewrite(func(here *site, n ast.Node) ast.Node { return change.apply(here, n, among) })
			if i > 0 {
				retyped = withType(retyped, l.Type(), change.function(l).Type())
			}
			cases = append(cases, v.with(retyped))
		}
	}
	return cases
}

// signatureChange says how to rewrite a function, a call of it, and a statement that takes the results of one.
type signatureChange struct {
	function func(*ast.Lambda) *ast.Lambda
	call     func(*ast.Invoke) ast.Expr
	taker    func(n ast.Node) ast.Node
}

func (c signatureChange) apply(at *site, n ast.Node, among func(*site) bool) ast.Node {
	calls := func(at *site) bool { return ast.ConstructOf(at.node) == ast.InvokeExpr && among(at.children[0]) }
	switch l, isLambda := n.(*ast.Lambda); {
	case isLambda && among(at):
		return c.function(l)
	case calls(at) && c.call != nil:
		return c.call(n.(*ast.Invoke))
	case at.isStmt() && c.taker != nil && slices.ContainsFunc(at.children, calls):
		return c.taker(n)
	}
	return n
}

func (v *view) withoutParameter(l *ast.Lambda, i int, among func(*site) bool) (changes []signatureChange) {
	values := []ast.Expr{v.leastValues(l.Params[i].Type)[0].(ast.Expr)}
	for _, at := range v.sites {
		if call, ok := at.node.(*ast.Invoke); ok && among(at.children[0]) && i < len(call.Args) {
			values = append(values[:1], call.Args[i])
		}
	}
	for _, e := range slices.Backward(values) {
		changes = append(changes, signatureChange{
			function: func(l *ast.Lambda) *ast.Lambda {
				return &ast.Lambda{Params: without(l.Params, i), Result: l.Result, Body: bySubstitution(l.Params[i], e, l.Body)}
			},
			call: func(call *ast.Invoke) ast.Expr {
				if i >= len(call.Args) { // another function of the same name
					return call
				}
				return &ast.Invoke{Fn: call.Fn, Args: without(call.Args, i)}
			},
		})
	}
	return changes
}

func withoutResults() signatureChange {
	return signatureChange{
		function: func(l *ast.Lambda) *ast.Lambda {
			body := withResults(l.Body, func(result ast.Expr) ast.Node {
				if ast.ConstructOf(result) == ast.InvokeExpr {
					return ast.Sequence(&ast.Discard{Value: result}, &ast.Return{})
				}
				return &ast.Return{}
			})
			return &ast.Lambda{Params: l.Params, Result: ast.VoidType, Body: withoutLastReturn(body)}
		},
		taker: func(n ast.Node) ast.Node {
			children := ast.AppendChildren(nil, n)
			switch n.(type) {
			case *ast.Declare, *ast.DeclareEach:
				return ast.Sequence(&ast.Discard{Value: children[0].(ast.Expr)}, children[1].(ast.Stmt))
			case *ast.Print, *ast.Assign, *ast.Update, *ast.AssignEach:
				return &ast.Discard{Value: children[len(children)-1].(ast.Expr)}
			}
			return n
		},
	}
}

func withoutLastReturn(s ast.Stmt) ast.Stmt {
	switch s.(type) {
	case *ast.Return:
		return deleted
	case *ast.Seq, *ast.Declare, *ast.DeclareEach, *ast.Funcs:
		return withLastChild(s, withoutLastReturn(child(-1)(s).(ast.Stmt))).(ast.Stmt)
	}
	return s
}

func withoutResult(l *ast.Lambda, i int) signatureChange {
	count, rest := len(l.Result.Items()), without(l.Result.Items(), i)
	result := rest[0]
	if len(rest) > 1 {
		result = ast.TupleOf(rest...)
	}
	return signatureChange{
		function: func(l *ast.Lambda) *ast.Lambda {
			return &ast.Lambda{Params: l.Params, Result: result, Body: withResults(l.Body, func(e ast.Expr) ast.Node {
				if items := itemsOf(e); items != nil {
					e = oneOrMore(without(items, i))
				}
				return &ast.Return{Value: e}
			})}
		},
		taker: func(n ast.Node) ast.Node {
			if d, ok := n.(*ast.DeclareEach); ok && len(d.Names) == count {
				return declaring(without(d.Names, i), d.Init, d.Body)
			} else if a, ok := n.(*ast.AssignEach); ok && len(a.Targets) == count {
				return assigning(without(a.Targets, i), a.Value)
			}
			return n
		},
	}
}
