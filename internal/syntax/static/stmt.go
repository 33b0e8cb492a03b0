package static

import (
	"fmt"

	"github.com/semprop/semprop/ast"
)

// stmt checks s, looping along sequences and scopes so that long ones need no stack.
func (c *checker) stmt(s ast.Stmt) {
	variables, procs := c.variables.Mark(), c.procs.Mark()
	for s != nil {
		c.admit(s)
		s = c.step(s)
	}
	c.variables.Leave(variables)
	c.procs.Leave(procs)
}

// step checks all of s but its last statement, which it returns.
func (c *checker) step(s ast.Stmt) ast.Stmt {
	switch s := s.(type) {
	case *ast.Seq:
		c.stmt(s.First)
		return s.Second
	case *ast.Update:
		if _, isElement := s.Target.(*ast.Index); !isElement || s.Compound {
			fail(s, `an update has the form "a[i] := e"`)
		}
		c.assignment([]ast.Expr{s.Target}, []ast.Expr{s.Value})
	case *ast.AssignEach:
		values, isTuple := s.Value.(*ast.Tuple)
		if !isTuple || len(values.Items) != len(s.Targets) || len(s.Targets) < 2 {
			fail(s, "a simultaneous assignment has two or more targets, and a value for each")
		}
		c.assignment(s.Targets, values.Items)
	case *ast.Assign:
		c.refuseArray(s, s.Name)
		if c.variable(s, s.Name).isConst {
			fail(s, "%s is a constant, since call=const, and cannot be assigned to", s.Name)
		}
		c.integer(s.Value, "a variable holds")
	case *ast.Store:
		content := intType
		if !s.Add {
			content = fresh()
		}
		c.store(s, s.Name, content)
		c.want(s.Value, content)
	case *ast.If:
		c.truth(s.Test)
		c.stmt(s.Then)
		return s.Else
	case *ast.While:
		c.truth(s.Test)
		c.annotations(s)
		return s.Body
	case *ast.Throw:
		c.exception(s, s.Name)
	case *ast.Try:
		c.stmt(s.Body)
		c.exception(s, s.Name)
		return s.Handler
	case *ast.Par:
		c.stmt(s.Left)
		return s.Right
	case *ast.Declare:
		if s.Init != nil {
			c.integer(s.Init, "a variable holds")
		}
		c.variables.Bind(s.Name, variable{})
		return s.Body
	case *ast.Define:
		c.variables.Bind(s.Name, variable{typ: c.expr(s.Value)})
		return s.Body
	case *ast.Procs:
		c.declareProcs(s)
		return s.Body
	case *ast.Call:
		c.callProc(s)
	case *ast.Assert:
		within := ""
		if s.Decoration {
			within = "an assertion in braces"
		}
		c.assertion(s.Test, within)
	case *ast.Assume:
		c.assertion(s.Test, "")
	case *ast.Skip:
	default:
		panic(fmt.Sprintf("static: no rule for %T", s))
	}
	return nil
}

func (c *checker) integer(e ast.Expr, what string) {
	if !unify(c.expr(e), intType) {
		fail(e, "%s an integer, but this is a truth value", what)
	}
}

// store checks that a name stands for a reference to content.
func (c *checker) store(at ast.Node, name ast.Name, content typ) {
	switch t := c.variable(at, name).typ; {
	case unify(t, content.under(1)):
	case t.resolved().refs == 0:
		fail(at, "%s is a constant of type %s, and only a reference can be assigned to", name, t)
	default:
		fail(at, "%s has type %s, and only an int ref can be added to", name, t)
	}
}

func (c *checker) exception(at ast.Node, name ast.Name) {
	if name == "type" {
		fail(at, "type is the name of an error that cannot be thrown or caught")
	}
}
