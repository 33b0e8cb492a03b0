package assertion

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/while"
)

// No name that can be written has this suffix. It marks an array as it is after an assignment.
const updated = " updated"

// beforeUpdate returns the weakest precondition of an assignment to elements, or to several targets at once.
// After a[i] := e, a[j] is "if j = i then e else a[j]". It fails if post passes such an array to a function.
func beforeUpdate(d ast.Dialect, s ast.Stmt, post ast.Expr) (ast.Expr, error) {
	targets, values := Targets(s)
	var conditions []ast.Expr
	by, u := map[ast.Name]ast.Expr{}, update{arrays: map[ast.Name]ast.Name{}}
	for i, target := range targets {
		name := NameOf(target)
		conditions, by[name] = append(conditions, Defined(d, values[i])...), values[i]
		if element, ok := target.(*ast.Index); ok {
			conditions = append(conditions, Binary(ast.Int(0), ast.Le, element.Index), Binary(element.Index, ast.Lt, &ast.Length{Array: element.Array}))
			by[name], u.arrays[name+updated] = Var(name+updated), name
			u.elements, u.values = append(u.elements, element), append(u.values, values[i])
		}
	}
	pre := u.apply(Substitute(post, by))
	return And(append(conditions, pre)...), u.err
}

// update is the part of an assignment that stores in arrays.
type update struct {
	arrays   map[ast.Name]ast.Name // from the marked name to the plain one
	elements []*ast.Index
	values   []ast.Expr
	err      error
}

func (u *update) array(e ast.Expr) ast.Name {
	if v, ok := e.(*ast.Var); ok {
		return u.arrays[v.Name]
	}
	return ""
}

func (u *update) apply(e ast.Expr) ast.Expr {
	switch n := e.(type) {
	case *ast.Var:
		if u.array(n) != "" {
			u.err = errArrayArgument
		}
	case *ast.Length:
		if name := u.array(n.Array); name != "" {
			return &ast.Length{Pos: n.Pos, Array: Var(name)}
		}
	case *ast.Index:
		if name := u.array(n.Array); name != "" {
			return u.read(name, u.apply(n.Index))
		}
	case *ast.Quantifier:
		stored := slices.Clone(u.values)
		for _, element := range u.elements {
			stored = append(stored, element)
		}
		e = while.Apart(n, stored...)
	}
	return ast.MapChildren(e, func(n ast.Node) ast.Node { return u.apply(n.(ast.Expr)) }).(ast.Expr)
}

// read returns an element after the stores, of which the last counts.
func (u *update) read(array ast.Name, index ast.Expr) ast.Expr {
	var e ast.Expr = &ast.Index{Array: Var(array), Index: index}
	for i, element := range u.elements {
		switch {
		case NameOf(element) != array:
		case ast.Equal(index, element.Index):
			e = u.values[i]
		default:
			e = &ast.Cond{Test: Binary(index, ast.Eq, element.Index), Then: u.values[i], Else: e}
		}
	}
	return e
}

// atStart returns what e says of the starting state, where old(x) is x.
func atStart(e ast.Expr) ast.Expr {
	return ast.Rewrite(e, func(n ast.Node) ast.Node {
		if old, ok := n.(*ast.Old); ok {
			return old.Value
		}
		return n
	}).(ast.Expr)
}
