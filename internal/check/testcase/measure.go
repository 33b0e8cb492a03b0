package testcase

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

// Measure returns the size of a case's program, and the constructs in it.
func Measure(c gen.Case) (nodes int, uses ast.Constructs) {
	var m measure
	m.node(c.Program.Body)
	return m.nodes, m.uses
}

// measure runs on every case, so it takes the commonest nodes without the general walk.
type measure struct {
	nodes int
	uses  ast.Constructs
}

func (m *measure) count(c ast.Construct) { m.nodes, m.uses = m.nodes+1, m.uses.With(c) }

func (m *measure) node(n ast.Node) {
	m.count(ast.ConstructOf(n))
	var room [4]ast.Node
	for _, child := range ast.AppendChildren(room[:0], n) {
		switch child := child.(type) {
		case ast.Stmt:
			m.stmt(child)
		case ast.Expr:
			m.expr(child)
		default:
			m.node(child)
		}
	}
}

func (m *measure) stmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Assign:
		m.count(ast.AssignStmt)
		m.expr(s.Value)
	case *ast.Seq:
		m.count(ast.SeqStmt)
		m.stmt(s.First)
		m.stmt(s.Second)
	default:
		m.node(s)
	}
}

func (m *measure) expr(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Number:
		m.count(ast.NumberExpr)
	case *ast.Var:
		m.count(ast.VarExpr)
	case *ast.Binary:
		m.count(e.Op.Construct())
		m.expr(e.Left)
		m.expr(e.Right)
	default:
		m.node(e)
	}
}
