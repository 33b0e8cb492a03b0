package ast

import "github.com/semprop/semprop/value"

// The expressions of the imperative languages, most of which ml has too.
type (
	// Number is an integer literal, which may be negative.
	Number struct {
		Pos
		Value value.Int
	}

	// Bool is true or false.
	Bool struct {
		Pos
		Value bool
	}

	// Var reads a variable.
	Var struct {
		Pos
		Name Name
	}

	// Unary applies an operator to one operand.
	Unary struct {
		Pos
		Op      Op
		Operand Expr
	}

	// Binary applies an operator to two operands.
	Binary struct {
		Pos
		Op          Op
		Left, Right Expr
	}

	// Cond is C's "test ? then : else", and the if of ml.
	Cond struct {
		Pos
		Test, Then, Else Expr
	}

	// Increment is "x++" or "++x" in ref, where x names a reference.
	Increment struct {
		Pos
		Name   Name
		Prefix bool
	}

	// Call calls a procedure or a function by name. It is a Stmt as well as an Expr.
	Call struct {
		Pos
		Name Name
		Args []Expr
	}
)

// Int returns the literal n.
func Int(n int64) *Number { return &Number{Value: value.NewInt(n)} }

func (*Number) exprConstruct() Construct    { return NumberExpr }
func (*Bool) exprConstruct() Construct      { return BoolExpr }
func (*Var) exprConstruct() Construct       { return VarExpr }
func (n *Unary) exprConstruct() Construct   { return n.Op.Construct() }
func (n *Binary) exprConstruct() Construct  { return n.Op.Construct() }
func (*Cond) exprConstruct() Construct      { return CondExpr }
func (*Increment) exprConstruct() Construct { return IncrementExpr }
func (*Call) exprConstruct() Construct      { return CallExpr }
