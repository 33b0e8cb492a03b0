package gotest

import "github.com/semprop/semprop/ast"

// DropPlusZero turns e + 0 into e.
func DropPlusZero(p *ast.Program) *ast.Program {
	return p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		if sum, ok := n.(*ast.Binary); ok && sum.Op == ast.Add && ast.Equal(sum.Right, ast.Int(0)) {
			return sum.Left
		}
		return n
	}))
}

// DropSkips turns skip; s into s.
func DropSkips(p *ast.Program) *ast.Program {
	return p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		if seq, ok := n.(*ast.Seq); ok && ast.Equal(seq.First, &ast.Skip{}) {
			return seq.Second
		}
		return n
	}))
}
