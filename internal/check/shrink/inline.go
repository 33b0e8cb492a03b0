package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
)

// inline does away with a name by putting what it stands for where it is used.
func inline(v *view, at *site) []gen.Case {
	switch n := at.node.(type) {
	case *ast.Declare, *ast.Define, *ast.Let:
		return v.inlineBinding(at)
	case *ast.Apply:
		return v.put(at, applied(n.Fn, n.Arg)...)
	case *ast.Fun:
		return v.put(at, substitute(n.Body, n.Param, ast.Int(0)))
	case *ast.Match:
		var nodes []ast.Node
		for _, arm := range n.Arms {
			nodes = append(nodes, matched(arm.Pattern, n.Subject, arm.Body))
		}
		return v.put(at, nodes...)
	case *ast.Proc:
		return v.inlineProc(at, n)
	}
	return nil
}

func (v *view) inlineBinding(at *site) []gen.Case {
	b, _ := bindingOf(at.node)
	var nodes []ast.Node
	values := []ast.Expr{b.value, ast.Int(0)}
	if d, ok := at.node.(*ast.Declare); ok {
		values[1] = zeroOf(d.Type)
		if seq, ok := d.Body.(*ast.Seq); ok && variableOf(seq.First) == d.Name && v.has(feature.DeclaredTypes) {
			nodes = append(nodes, &ast.Declare{Name: d.Name, Type: d.Type, Init: seq.First.(*ast.Assign).Value, Body: seq.Second})
		}
	}
	if cell, ok := b.value.(*ast.Unary); ok && cell.Op == ast.NewRef {
		nodes = append(nodes, withoutDeleted(ast.Rewrite(substitute(b.body, b.name, cell), readThrough)))
	}
	for _, name := range v.visible(at) {
		values = append(values, &ast.Var{Name: name})
	}
	for _, e := range values {
		if e != nil {
			nodes = append(nodes, withoutDeleted(substitute(b.body, b.name, e)))
		}
	}
	cases := v.put(at, nodes...)
	if v.lang.HasGlobals() {
		x := v.unusedName(variables)
		for _, c := range v.put(at, substitute(b.body, b.name, &ast.Var{Name: x})) {
			cases = append(cases, withStart(c, x, zero))
		}
	}
	return cases
}

// applied returns the results of a beta step, looking for the function inside the lets around it.
func applied(fn ast.Node, arg ast.Expr) []ast.Node {
	switch fn := fn.(type) {
	case *ast.Fun:
		return []ast.Node{substitute(fn.Body, fn.Param, arg), &ast.Let{Name: fn.Param, Value: arg, Body: fn.Body}}
	case *ast.Let, *ast.LetRec, *ast.LetException, *ast.Then:
		children := ast.AppendChildren(nil, fn)
		results := applied(children[len(children)-1], arg)
		for i, result := range results {
			results[i] = withLastChild(fn, result)
		}
		return results
	}
	return nil
}

// readThrough turns "!(ref e)" into e.
func readThrough(n ast.Node) ast.Node {
	if read, ok := n.(*ast.Unary); ok && read.Op == ast.Deref {
		if cell, ok := read.Operand.(*ast.Unary); ok && cell.Op == ast.NewRef {
			return cell.Operand
		}
	}
	return n
}

// matched returns body with the names of p replaced by the parts of subject, or 0 where it shows none.
func matched(p *ast.Pattern, subject ast.Expr, body ast.Node) ast.Node {
	switch parts, ok := subject.(*ast.Binary); {
	case p.Kind == ast.NamePattern:
		return substitute(body, p.Name, subject)
	case p.Left == nil:
		return body
	case ok && (parts.Op == ast.Cons || parts.Op == ast.Pair):
		return matched(p.Left, parts.Left, matched(p.Right, parts.Right, body))
	case p.Kind == ast.ConsPattern:
		return matched(p.Left, ast.Int(0), matched(p.Right, subject, body))
	}
	return matched(p.Left, ast.Int(0), matched(p.Right, ast.Int(0), body))
}

// inlineProc replaces the calls of a procedure by its body, and drops it.
func (v *view) inlineProc(at *site, p *ast.Proc) []gen.Case {
	var cases []gen.Case
	for _, bind := range []func(ast.Param, ast.Expr, ast.Node) ast.Node{bySubstitution, v.byDeclaration} {
		var lastBody ast.Node
		expand := func(call *site, n ast.Node) ast.Node {
			c, ok := n.(*ast.Call)
			if !ok || c.Name != p.Name || len(c.Args) != len(p.Params) {
				return n
			}
			var body ast.Node = p.Body
			for i, param := range slices.Backward(p.Params) {
				body = bind(param, c.Args[i], body)
			}
			lastBody = body
			if result, ok := body.(*ast.Return); ok && result.Value != nil && call.isExpr() {
				return result.Value
			}
			return body
		}
		procs := at.parent.rewrite(expand).(*ast.Procs)
		rest := replaced(procs.Procs, at.child, deletedProc)
		cases = append(cases, v.put(at.parent, withoutDeleted(withoutDeletedProcs(&ast.Procs{Procs: rest, Body: procs.Body})))...)
		// A C0 function of several statements cannot go into an expression, but it can become main.
		if i := slices.IndexFunc(rest, func(p *ast.Proc) bool { return p.Name == mainName }); i >= 0 && lastBody != nil {
			rest = replaced(at.parent.node.(*ast.Procs).Procs, i, mainOf(lastBody.(ast.Stmt)))
			cases = append(cases, v.put(at.parent, withoutDeleted(&ast.Procs{Procs: without(rest, at.child), Body: procs.Body}))...)
		}
	}
	return cases
}

func mainOf(body ast.Stmt) *ast.Proc {
	return &ast.Proc{Name: mainName, Result: ast.IntType, Body: body}
}

func bySubstitution(param ast.Param, arg ast.Expr, body ast.Node) ast.Node {
	return substitute(body, param.Name, arg)
}

func (v *view) byDeclaration(param ast.Param, arg ast.Expr, body ast.Node) ast.Node {
	switch {
	case v.has(feature.DeclaredTypes):
		return &ast.Declare{Name: param.Name, Type: param.Type, Init: arg, Body: body.(ast.Stmt)}
	case v.has(feature.ConstantNames):
		return &ast.Define{Name: param.Name, Value: arg, Body: body.(ast.Stmt)}
	}
	return &ast.Seq{First: &ast.Assign{Name: param.Name, Value: arg}, Second: body.(ast.Stmt)}
}

// dropParameters drops a parameter of a procedure, with its argument in every call.
func dropParameters(v *view, at *site) []gen.Case {
	p, ok := at.node.(*ast.Proc)
	if !ok {
		return v.dropCurried(at)
	}
	var cases []gen.Case
	for i, param := range p.Params {
		values := []ast.Expr{&ast.Var{Name: param.Name}}
		procs := at.parent.rewrite(func(_ *site, n ast.Node) ast.Node {
			if call, ok := n.(*ast.Call); ok && call.Name == p.Name && i < len(call.Args) {
				values = append(values[:1], call.Args[i], zeroOf(param.Type))
				return &ast.Call{Name: call.Name, Args: without(call.Args, i)}
			}
			return n
		}).(*ast.Procs)
		for _, e := range values {
			body := withoutDeleted(substitute(procs.Procs[at.child].Body, param.Name, e)).(ast.Stmt)
			fewer := &ast.Proc{Name: p.Name, Params: without(p.Params, i), Result: p.Result, Body: body}
			cases = append(cases, v.put(at.parent, withChild(procs, at.child, fewer))...)
		}
		if param.ByReference {
			param.ByReference = false
			cases = append(cases, v.put(at, &ast.Proc{Name: p.Name, Params: replaced(p.Params, i, param), Body: p.Body})...)
		}
	}
	return cases
}

// dropCurried drops the first parameter of a named ml function.
func (v *view) dropCurried(at *site) []gen.Case {
	f, ok := at.node.(*ast.Fun)
	if !ok || at.parent == nil {
		return nil
	}
	var name ast.Name
	if let, ok := at.parent.node.(*ast.Let); ok && at.child == 0 {
		name = let.Name
	} else if at.isRecursiveDef() {
		name = at.parent.node.(*ast.LetRec).Defs[at.child].Name
	} else {
		return nil
	}
	return v.put(at.parent, at.parent.rewrite(func(here *site, n ast.Node) ast.Node {
		if here == at {
			return substitute(n.(*ast.Fun).Body, f.Param, ast.Int(0))
		}
		if call, ok := here.node.(*ast.Apply); ok && variableOf(call.Fn) == name {
			return call.Fn
		}
		return n
	}))
}
