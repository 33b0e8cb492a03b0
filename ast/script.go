package ast

import (
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/value"
)

// The expressions of script, of which triples have Tuple and Length. A target is a Var, an Index or a Field.
type (
	// Lambda is "fun (Params): Result { Body }", a closure that shares the
	// variables of its scope. Result is VoidType for none, and a TupleOf for several.
	Lambda struct {
		Pos
		Params []Param
		Result Type
		Body   Stmt
	}

	// Invoke is "Fn(Args)", a call of the function that Fn gives.
	Invoke struct {
		Pos
		Fn   Expr
		Args []Expr
	}

	// Tuple is two or more values at once. No variable holds one: it is the
	// value of a Return, an AssignEach or a DeclareEach.
	Tuple struct {
		Pos
		Items []Expr
	}

	// ArrayLiteral is "[Items]", a new array of at least one item.
	ArrayLiteral struct {
		Pos
		Items []Expr
	}

	// RecordLiteral is "{a: 1, b: 2}", a new record of at least one field.
	RecordLiteral struct {
		Pos
		Fields []FieldValue
	}

	// Length is "len(Array)".
	Length struct {
		Pos
		Array Expr
	}

	// InlineAssign is an Assign or an Update within an expression. It gives the value that it stores.
	InlineAssign struct {
		Pos
		Target   Expr
		Compound bool
		Op       Op
		Value    Expr
	}

	// IncDec is "Target++" if Op is Add, and "Target--" if it is Sub.
	// It gives the old value, or with Prefix the new one.
	IncDec struct {
		Pos
		Target Expr
		Op     Op
		Prefix bool
	}
)

// The statements of script, of which triples have AssignEach.
type (
	// Print adds an integer to the output.
	Print struct {
		Pos
		Value Expr
	}

	// Funcs declares mutually recursive functions for Body. Unlike those of a
	// Procs, their names are among the variables, though they cannot be assigned to.
	Funcs struct {
		Pos
		Defs []FuncDef
		Body Stmt
	}

	// DeclareEach is "var a, b = Init; Body", where Init is a Tuple or an Invoke.
	DeclareEach struct {
		Pos
		Names []Name
		Init  Expr
		Body  Stmt
	}

	// AssignEach is "a, b = Value", where Value is a Tuple or an Invoke.
	AssignEach struct {
		Pos
		Targets []Expr
		Value   Expr
	}

	// For is "for (var Name = Init; Test; Step) Body". Step is a Skip, an
	// Assign, an Update, an AssignEach or a Discard.
	For struct {
		Pos
		Name       Name
		Init, Test Expr
		Step, Body Stmt
	}

	// Break leaves the nearest loop or Switch.
	Break struct{ Pos }

	// Continue ends an iteration of the nearest loop.
	Continue struct{ Pos }

	// Switch runs the case that lists the value of Subject, or else the default, if there is one.
	Switch struct {
		Pos
		Subject Expr
		Cases   []SwitchCase
	}

	// ThrowValue throws an integer.
	ThrowValue struct {
		Pos
		Value Expr
	}

	// Catch is "try Body catch (Name) Handler". Name is a variable that holds what was thrown.
	Catch struct {
		Pos
		Body    Stmt
		Name    Name
		Handler Stmt
	}

	// Finally is "try Body finally Cleanup". A try with both clauses is the Finally of a Catch.
	Finally struct {
		Pos
		Body, Cleanup Stmt
	}
)

// FieldValue is one field of a RecordLiteral.
type FieldValue struct {
	Name  Name
	Value Expr
}

// FuncDef is one function of a Funcs.
type FuncDef struct {
	Name   Name
	Lambda *Lambda
}

// SwitchCase is one case of a Switch. The default has no Values, and may stand anywhere.
type SwitchCase struct {
	Values []value.Int
	Body   Stmt
	// FallsThrough is that the next case's body, if there is one, runs when Body reaches its end.
	FallsThrough bool
}

// Type returns the type of the function.
func (l *Lambda) Type() Type {
	return FuncOf(generic.Map(l.Params, func(p Param) Type { return p.Type }), l.Result)
}

func (*Lambda) exprConstruct() Construct        { return LambdaExpr }
func (*Invoke) exprConstruct() Construct        { return InvokeExpr }
func (*Tuple) exprConstruct() Construct         { return TupleExpr }
func (*ArrayLiteral) exprConstruct() Construct  { return ArrayLiteralExpr }
func (*RecordLiteral) exprConstruct() Construct { return RecordLiteralExpr }
func (*Length) exprConstruct() Construct        { return LengthExpr }
func (*InlineAssign) exprConstruct() Construct  { return InlineAssignExpr }
func (*IncDec) exprConstruct() Construct        { return IncDecExpr }
func (*Print) stmtConstruct() Construct         { return PrintStmt }
func (*Funcs) stmtConstruct() Construct         { return FuncsStmt }
func (*DeclareEach) stmtConstruct() Construct   { return DeclareEachStmt }
func (*AssignEach) stmtConstruct() Construct    { return AssignEachStmt }
func (*For) stmtConstruct() Construct           { return ForStmt }
func (*Break) stmtConstruct() Construct         { return BreakStmt }
func (*Continue) stmtConstruct() Construct      { return ContinueStmt }
func (*Switch) stmtConstruct() Construct        { return SwitchStmt }
func (*ThrowValue) stmtConstruct() Construct    { return ThrowValueStmt }
func (*Catch) stmtConstruct() Construct         { return CatchStmt }
func (*Finally) stmtConstruct() Construct       { return FinallyStmt }
