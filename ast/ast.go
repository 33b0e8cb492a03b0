// Package ast declares the one tree that all the languages share, and the
// dialects that say which constructs and choices a language has.
//
// Trees are immutable by convention, so subtrees may be shared.
package ast

import (
	"strconv"

	"github.com/semprop/semprop/value"
)

// Name is the name of a variable, a procedure or an exception.
type Name = value.Name

// Pos is a place in source text, counted in characters from 1.
// A node that was not parsed has the zero Pos.
type Pos struct {
	Line, Column int32
}

// Position returns p. Every node embeds a Pos, and so has this method.
func (p Pos) Position() Pos { return p }

// Place returns p as "line:column".
func (p Pos) Place() string { return strconv.Itoa(int(p.Line)) + ":" + strconv.Itoa(int(p.Column)) }

// Node is an Expr, a Stmt or a *Proc.
type Node interface {
	Position() Pos
	node()
}

func (Pos) node() {}

// Expr is an expression.
type Expr interface {
	Node
	exprConstruct() Construct
}

// Stmt is a statement.
type Stmt interface {
	Node
	stmtConstruct() Construct
}

// Program is a tree with the dialect that gives it a meaning.
//
// The body is an Expr in ml and a Stmt elsewhere. The body of a C0 program is
// a Procs of its functions around the statement "return main()".
type Program struct {
	Dialect Dialect
	Body    Node
}

// With returns a program of p's dialect with another body.
func (p *Program) With(body Node) *Program { return &Program{Dialect: p.Dialect, Body: body} }

// In returns p's body as a program of another dialect.
func (p *Program) In(d Dialect) *Program { return &Program{Dialect: d, Body: p.Body} }
