package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/generic"
)

// LeastValue returns the least literal of a type of script, or nil if that is void. Names are as in Options.
func LeastValue(t ast.Type, names []ast.Name) ast.Expr {
	if values := (&view{lang: ast.Script, preferred: names}).leastValues(t); values != nil {
		return values[0].(ast.Expr)
	}
	return nil
}

// leastValues returns the least literals of a type of script. A void one has none.
func (v *view) leastValues(t ast.Type) []ast.Node {
	least := func(t ast.Type) ast.Expr { return LeastValue(t, v.preferred) }
	if element, isArray := t.Element(); isArray {
		return []ast.Node{&ast.ArrayLiteral{Items: []ast.Expr{least(element)}}}
	}
	if params, result, isFunc := t.Func(); isFunc {
		l := &ast.Lambda{Result: result, Body: &ast.Skip{}}
		for i, param := range params {
			l.Params = append(l.Params, ast.Param{Name: v.canonicalName(variables, i), Type: param})
		}
		if result != ast.VoidType {
			l.Body = &ast.Return{Value: least(result)}
		}
		return []ast.Node{l}
	}
	switch {
	case t == ast.IntType:
		return []ast.Node{ast.Int(0), ast.Int(1)}
	case t == ast.BoolType:
		return []ast.Node{&ast.Bool{}, &ast.Bool{Value: true}}
	case len(t.Items()) > 0:
		return []ast.Node{&ast.Tuple{Items: generic.Map(t.Items(), least)}}
	case len(t.Fields()) > 0:
		return []ast.Node{&ast.RecordLiteral{Fields: generic.Map(t.Fields(), func(f ast.RecordField) ast.FieldValue {
			return ast.FieldValue{Name: f.Name, Value: least(f.Type)}
		})}}
	}
	return nil
}

// withType replaces a type wherever it is written.
func withType(tree ast.Node, old, with ast.Type) ast.Node {
	return ast.Rewrite(tree, func(n ast.Node) ast.Node {
		return retypeNode(n, func(t ast.Type) ast.Type {
			return mapType(t, func(was, rebuilt ast.Type) ast.Type {
				if was == old {
					return with
				}
				return rebuilt
			})
		})
	})
}

// simplifyData changes the type of a literal throughout the script. An array or a record becomes one of
// its parts, or loses one. A function becomes its result. Anything becomes an integer.
func simplifyData(v *view, at *site) (cases []gen.Case) {
	const mostParts = 4
	t, form := v.typeOf(at), ast.ConstructOf(at.node)
	if !slices.Contains([]ast.Construct{ast.ArrayLiteralExpr, ast.RecordLiteralExpr, ast.LambdaExpr}, form) {
		return nil
	}
	// retype rewrites the literals of the type, and what selects from a value of it.
	retype := func(with ast.Type, literal, selection edit) {
		cases = append(cases, v.with(withType(v.root().rewrite(func(here *site, n ast.Node) ast.Node {
			switch c := ast.ConstructOf(here.node); {
			case c == form && v.typeOf(here) == t:
				return literal(n)
			case (c == ast.IndexExpr || c == ast.FieldExpr || c == ast.InvokeExpr) && v.typeOf(here.children[0]) == t:
				return selection(n)
			case c == ast.LengthExpr && v.typeOf(here.children[0]) == t && with != t:
				return ast.Int(1)
			}
			if u, ok := n.(*ast.Update); ok && !u.Compound {
				return assigning([]ast.Expr{u.Target}, u.Value)
			}
			return n
		}), t, with)))
	}
	same := func(n ast.Node) ast.Node { return n }
	retype(ast.IntType, func(ast.Node) ast.Node { return ast.Int(0) }, child(0))
	switch n := at.node.(type) {
	case *ast.Lambda:
		if n.Result != ast.VoidType && len(n.Result.Items()) == 0 {
			retype(n.Result, func(l ast.Node) ast.Node {
				if r, ok := l.(*ast.Lambda).Body.(*ast.Return); ok {
					return r.Value
				}
				return v.leastValues(n.Result)[0]
			}, child(0))
		}
	case *ast.ArrayLiteral:
		for i := range min(len(n.Items), mostParts) {
			retype(v.typeOf(at.children[0]), child(i), child(0))
		}
		for i := range min(len(n.Items)-1, mostParts) {
			retype(t, func(n ast.Node) ast.Node { return withoutItem(n.(*ast.ArrayLiteral), i) }, func(n ast.Node) ast.Node { return shiftedDown(n.(*ast.Index), i) })
		}
	case *ast.RecordLiteral:
		for i, field := range t.Fields() {
			if retype(field.Type, child(i), child(0)); len(n.Fields) > 1 {
				retype(ast.RecordOf(without(t.Fields(), i)...), func(n ast.Node) ast.Node {
					return &ast.RecordLiteral{Fields: without(n.(*ast.RecordLiteral).Fields, i)}
				}, same)
			}
		}
	}
	return cases
}

func withoutItem(array *ast.ArrayLiteral, i int) ast.Node {
	if i >= len(array.Items) || len(array.Items) == 1 {
		return array
	}
	return &ast.ArrayLiteral{Items: without(array.Items, i)}
}

// shiftedDown lowers a literal index that is past an item which has gone.
func shiftedDown(e *ast.Index, gone int) ast.Node {
	if n, ok := e.Index.(*ast.Number); ok {
		if i, fits := n.Value.Int64(); fits && i > int64(gone) {
			return &ast.Index{Array: e.Array, Index: ast.Int(i - 1)}
		}
	}
	return e
}
