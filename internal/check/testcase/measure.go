package testcase

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/style"
)

// Measure returns the size of a case's program, and the constructs in it.
func Measure(c gen.Case) (nodes int, uses ast.Constructs) {
	var m measure
	m.node(c.Program.Body)
	return m.nodes, m.uses
}

type measure struct {
	nodes int
	uses  ast.Constructs
}

func (m *measure) add(c ast.Construct) { m.nodes, m.uses = m.nodes+1, m.uses.With(c) }

// node counts any node. The commonest have a shorter way, by expr and stmt, since every case is measured.
func (m *measure) node(n ast.Node) {
	switch n := n.(type) {
	case ast.Expr:
		m.expr(n)
	case ast.Stmt:
		m.stmt(n)
	default:
		m.byChildren(n)
	}
}

func (m *measure) byChildren(n ast.Node) {
	m.add(ast.ConstructOf(n))
	var room [4]ast.Node
	for _, child := range ast.AppendChildren(room[:0], n) {
		m.node(child)
	}
}

func (m *measure) expr(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Number:
		m.add(ast.NumberExpr)
	case *ast.Var:
		m.add(ast.VarExpr)
	case *ast.Unary:
		m.add(e.Op.Construct())
		m.expr(e.Operand)
	case *ast.Binary:
		m.add(e.Op.Construct())
		m.expr(e.Left)
		m.expr(e.Right)
	default:
		m.byChildren(e)
	}
}

func (m *measure) stmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Skip:
		m.add(ast.SkipStmt)
	case *ast.Assign:
		m.add(ast.AssignStmt)
		m.expr(s.Value)
	case *ast.Seq:
		m.add(ast.SeqStmt)
		m.stmt(s.First)
		m.stmt(s.Second)
	case *ast.If:
		m.add(ast.IfStmt)
		m.expr(s.Test)
		m.stmt(s.Then)
		m.stmt(s.Else)
	default:
		m.byChildren(s)
	}
}

// Within reports whether a case keeps to the constructs and the numbers that a generator's Config allows.
func Within(config gen.Config, c gen.Case) bool {
	limits := style.Style{Without: config.Without, Width: config.Width}
	return limits.Allows(c)
}
