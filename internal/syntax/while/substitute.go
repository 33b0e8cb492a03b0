package while

import (
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
)

// Substitute returns e with its free variables replaced, all at once. It renames what a
// quantifier would capture. It leaves old(…) alone, since no assignment changes that.
func Substitute(e ast.Expr, by map[ast.Name]ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Var:
		if replacement := by[e.Name]; replacement != nil {
			return replacement
		}
		return e
	case *ast.Binary: // most of a formula is left as it is, and so is shared
		if left, right := Substitute(e.Left, by), Substitute(e.Right, by); left != e.Left || right != e.Right {
			return &ast.Binary{Pos: e.Pos, Op: e.Op, Left: left, Right: right}
		}
		return e
	case *ast.Old:
		return e
	case *ast.Quantifier:
		free := ast.FreeVars(e)
		by = maps.Clone(by)
		maps.DeleteFunc(by, func(name ast.Name, _ ast.Expr) bool { return !slices.Contains(free, name) })
		e = Apart(e, slices.Collect(maps.Values(by))...)
		e.Body = Substitute(e.Body, by)
		return e
	}
	return mapOperands(e, func(operand ast.Expr) ast.Expr { return Substitute(operand, by) })
}

func mapOperands(e ast.Expr, f func(ast.Expr) ast.Expr) ast.Expr {
	return ast.MapChildren(e, func(n ast.Node) ast.Node { return f(n.(ast.Expr)) }).(ast.Expr)
}

// Apart returns a copy of q that binds no variable of the others.
func Apart(q *ast.Quantifier, others ...ast.Expr) *ast.Quantifier {
	clashing := ast.FreeVars(&ast.Tuple{Items: others})
	renamed := &ast.Quantifier{Pos: q.Pos, Exists: q.Exists, Names: slices.Clone(q.Names), Body: q.Body}
	for i, name := range q.Names {
		if !slices.Contains(clashing, name) {
			continue
		}
		fresh := name
		for slices.Contains(clashing, fresh) || occurs(fresh, renamed) {
			fresh += "'"
		}
		renamed.Names[i], renamed.Body = fresh, rename(renamed.Body, map[ast.Name]ast.Name{name: fresh})
	}
	return renamed
}

// occurs reports whether e reads or binds a name.
func occurs(name ast.Name, e ast.Expr) bool {
	for n := range ast.All(e) {
		if q, ok := n.(*ast.Quantifier); ok && slices.Contains(q.Names, name) {
			return true
		}
	}
	return slices.Contains(ast.FreeVars(e), name)
}

// rename gives free variables other names, under old too. No quantifier in e may bind those.
func rename(e ast.Expr, to map[ast.Name]ast.Name) ast.Expr {
	switch e := e.(type) {
	case *ast.Var:
		if name := to[e.Name]; name != "" {
			return &ast.Var{Pos: e.Pos, Name: name}
		}
	case *ast.Quantifier:
		to = without(to, e.Names)
	}
	return mapOperands(e, func(operand ast.Expr) ast.Expr { return rename(operand, to) })
}

func without(renaming map[ast.Name]ast.Name, bound []ast.Name) map[ast.Name]ast.Name {
	renaming = maps.Clone(renaming)
	for _, name := range bound {
		delete(renaming, name)
	}
	return renaming
}
