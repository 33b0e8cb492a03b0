package ast

// Triple is a Hoare triple over imp. Besides the constructs of imp, it may use:
//
//   - Cond, Implies, Unknown, Power, Factorial and calls of Functions;
//   - Quantifier and Old, in assertions;
//   - Assert and Assume;
//   - Index, Length and the Update of an Index. The array is a Var, or the Old of one.
//     A name that is used so, or is passed for a parameter that is, holds an array of integers;
//   - AssignEach of a Tuple, whose targets are Vars and Indexes. It evaluates the
//     indexes and the values, and then stores from left to right;
//   - a Tuple as the Variant of a While, which is ordered lexicographically.
type Triple struct {
	Functions []*Function
	Pre       Expr
	Program   *Program
	Post      Expr
}

// Function is a mathematical function that assertions may call.
type Function struct {
	Pos
	Name   Name
	Params []Name
	Body   Expr
}

// The expressions that only triples have.
type (
	// Unknown is "unknown()" in a triple: any integer, chosen afresh each time.
	Unknown struct{ Pos }

	// Quantifier is "forall Names :: Body", or "exists Names :: Body". The names range over the integers.
	//
	// One instance of Body that is false decides a forall, and one that is true an exists.
	// If none decides it, and one raises an error, so does the Quantifier.
	Quantifier struct {
		Pos
		Exists bool
		Names  []Name
		Body   Expr
	}

	// Old is "old(Value)": Value in the starting state. Names that a Quantifier binds keep their values.
	Old struct {
		Pos
		Value Expr
	}

	// Power is "Base ^ Exponent". 0 ^ 0 is 1, and a negative exponent raises the error arith.
	Power struct {
		Pos
		Base, Exponent Expr
	}

	// Factorial is "Operand!". A negative operand raises the error arith.
	Factorial struct {
		Pos
		Operand Expr
	}
)

func (*Unknown) exprConstruct() Construct    { return UnknownExpr }
func (*Quantifier) exprConstruct() Construct { return QuantifierExpr }
func (*Old) exprConstruct() Construct        { return OldExpr }
func (*Power) exprConstruct() Construct      { return PowerExpr }
func (*Factorial) exprConstruct() Construct  { return FactorialExpr }
