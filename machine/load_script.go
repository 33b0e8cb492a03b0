package machine

import (
	"github.com/semprop/semprop/ast"
)

// nodes returns the code of each of some terms.
func nodes[N ast.Node](l *loader, terms ...N) []*code {
	codes := make([]*code, len(terms))
	for i, n := range terms {
		codes[i] = l.node(n)
	}
	return codes
}

func (l *loader) scriptExpr(c *code, n ast.Node) {
	c.form = operandsForm
	switch n := n.(type) {
	case *ast.Lambda:
		l.fill(c, lambdaForm, n.Body)
	case *ast.Invoke:
		c.form, c.parts = invokeForm, append(nodes(l, n.Fn), nodes(l, n.Args...)...)
	case *ast.Tuple:
		c.parts = nodes(l, n.Items...)
	case *ast.ArrayLiteral:
		c.parts = nodes(l, n.Items...)
	case *ast.RecordLiteral:
		c.parts = nodes(l, ast.AppendChildren(nil, n)...)
	case *ast.Length:
		c.parts = nodes(l, n.Array)
	case *ast.InlineAssign:
		l.update(c, n.Target, n.Compound, n.Op, n.Value)
	case *ast.IncDec:
		l.update(c, n.Target, true, n.Op, ast.Int(1))
	default:
		panic(unexpected(n))
	}
}

func (l *loader) scriptStmt(c *code, s ast.Stmt) {
	c.form = operandsForm
	switch s := s.(type) {
	case *ast.Print:
		c.parts = nodes(l, s.Value)
	case *ast.Funcs:
		l.fill(c, funcsForm, s.Body)
		for _, def := range s.Defs {
			c.parts = append(c.parts, l.node(def.Lambda))
		}
	case *ast.DeclareEach:
		c.parts, c.first = nodes(l, s.Init), l.node(s.Body)
	case *ast.AssignEach:
		for _, t := range s.Targets {
			c.parts = append(c.parts, l.target(t))
		}
		if l.run.Dialect.Assign != ast.TargetsFirst {
			c.first, c.parts = &code{parts: c.parts}, nil
		}
		c.parts = append(c.parts, l.node(s.Value))
	case *ast.For:
		c.name, c.parts = s.Name, nodes(l, s.Init)
		l.fill(c, operandsForm, s.Test, s.Body, s.Step)
	case *ast.Break:
		c.form = breakForm
	case *ast.Continue:
		c.form = continueForm
	case *ast.Switch:
		c.parts, c.first = nodes(l, s.Subject), &code{}
		for _, k := range s.Cases {
			c.first.parts = append(c.first.parts, l.node(k.Body))
		}
	case *ast.ThrowValue:
		c.parts = nodes(l, s.Value)
	case *ast.Catch:
		c.name = s.Name
		l.fill(c, catchForm, s.Body, s.Handler)
	case *ast.Finally:
		l.fill(c, finallyForm, s.Body, s.Cleanup)
	default:
		panic(unexpected(s))
	}
}

// target is place for the left side of an assignment, which may be a variable.
func (l *loader) target(t ast.Expr) *code {
	x, isVariable := t.(*ast.Var)
	if !isVariable {
		return l.place(t)
	}
	c := l.make(x)
	c.form = variablePlaceForm
	l.resolve(c, x.Name)
	return c
}
