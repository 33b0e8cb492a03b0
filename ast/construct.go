package ast

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"
)

// Construct is a form of node, or an operator, that a language may have.
// Op.Construct gives those of the operators.
type Construct uint8

// The constructs that are not operators.
const (
	NumberExpr Construct = iota + Construct(opCount)
	BoolExpr
	VarExpr
	CondExpr
	IncrementExpr
	CallExpr
	UnknownExpr
	UnitExpr
	NilExpr
	FunExpr
	ApplyExpr
	LetExpr
	LetRecExpr
	MatchExpr
	ThenExpr
	LetExceptionExpr
	RaiseExpr
	HandleExpr
	SkipStmt
	AssignStmt
	SeqStmt
	IfStmt
	WhileStmt
	ThrowStmt
	TryStmt
	ParStmt
	DeclareStmt
	DefineStmt
	StoreStmt
	ProcsStmt
	ReturnStmt
	DiscardStmt
	AssertStmt
	AssumeStmt

	// IntGuard is an integer where a truth value is wanted, as in "while x do".
	// It and the next two are uses of nodes, so ConstructOf never returns them.
	IntGuard
	// NegativeNumber is a literal below zero.
	NegativeNumber
	// ReferenceParam is a parameter written &x.
	ReferenceParam

	NullExpr
	AllocExpr
	AllocArrayExpr
	PointeeExpr
	IndexExpr
	FieldExpr
	UpdateStmt

	LambdaExpr
	InvokeExpr
	TupleExpr
	ArrayLiteralExpr
	RecordLiteralExpr
	LengthExpr
	InlineAssignExpr
	IncDecExpr
	PrintStmt
	FuncsStmt
	DeclareEachStmt
	AssignEachStmt
	ForStmt
	BreakStmt
	ContinueStmt
	SwitchStmt
	ThrowValueStmt
	CatchStmt
	FinallyStmt

	// These three are no nodes, but uses of nodes whose meaning some target of script leaves open.

	// OpenOrder is an effect in one operand while another reads what an effect could change.
	OpenOrder
	// LoopCapture is a function that mentions a name declared in the body of a loop around it.
	LoopCapture
	// RepeatedTarget is an AssignEach of which two targets may be one place.
	RepeatedTarget

	QuantifierExpr
	OldExpr
	PowerExpr
	FactorialExpr

	constructCount
)

var constructNames = [constructCount]string{
	NumberExpr: "number", BoolExpr: "bool", VarExpr: "variable", CondExpr: "conditional",
	IncrementExpr: "increment", CallExpr: "call", UnknownExpr: "unknown",
	UnitExpr: "unit", NilExpr: "nil", FunExpr: "fun", ApplyExpr: "apply", LetExpr: "let",
	LetRecExpr: "let-rec", MatchExpr: "match", ThenExpr: "then",
	LetExceptionExpr: "exception", RaiseExpr: "raise", HandleExpr: "handle",
	SkipStmt: "skip", AssignStmt: "assign", SeqStmt: "seq", IfStmt: "if", WhileStmt: "while",
	ThrowStmt: "throw", TryStmt: "try", ParStmt: "par", DeclareStmt: "declare", DefineStmt: "define",
	StoreStmt: "store", ProcsStmt: "proc", ReturnStmt: "return", DiscardStmt: "discard",
	AssertStmt: "assert", AssumeStmt: "assume",
	IntGuard: "int-guard", NegativeNumber: "negative-number", ReferenceParam: "reference-param",
	NullExpr: "null", AllocExpr: "alloc", AllocArrayExpr: "alloc-array",
	PointeeExpr: "pointee", IndexExpr: "index", FieldExpr: "field", UpdateStmt: "update",
	LambdaExpr: "lambda", InvokeExpr: "invoke", TupleExpr: "tuple", ArrayLiteralExpr: "array",
	RecordLiteralExpr: "record", LengthExpr: "length", InlineAssignExpr: "assignment", IncDecExpr: "inc-dec",
	PrintStmt: "print", FuncsStmt: "function", DeclareEachStmt: "declare-each", AssignEachStmt: "assign-each",
	ForStmt: "for", BreakStmt: "break", ContinueStmt: "continue", SwitchStmt: "switch",
	ThrowValueStmt: "throw-value", CatchStmt: "catch", FinallyStmt: "finally",
	OpenOrder: "open-order", LoopCapture: "loop-capture", RepeatedTarget: "repeated-target",
	QuantifierExpr: "quantifier", OldExpr: "old", PowerExpr: "power", FactorialExpr: "factorial",
}

// Construct returns op as a Construct.
func (op Op) Construct() Construct { return Construct(op) }

// Op returns the operator that c is, if it is one.
func (c Construct) Op() (Op, bool) { return Op(c), c < Construct(opCount) }

// String returns the name that c has in style files and reports.
func (c Construct) String() string {
	if op, ok := c.Op(); ok {
		return opSpellings[op].name
	}
	return constructNames[c]
}

// ParseConstruct returns the construct of a name.
func ParseConstruct(name string) (Construct, error) {
	var names []string
	for c := range constructCount {
		if c.String() == name {
			return c, nil
		}
		names = append(names, c.String())
	}
	return 0, fmt.Errorf("unknown construct %q: the constructs are %s", name, strings.Join(names, ", "))
}

// ConstructOf returns the construct that n is an instance of.
func ConstructOf(n Node) Construct {
	switch n := n.(type) {
	case Expr:
		return n.exprConstruct()
	case Stmt:
		return n.stmtConstruct()
	case *Proc:
		return ProcsStmt
	}
	panic(unexpected(n))
}

// Constructs is a set of constructs. The zero value is empty.
type Constructs struct{ low, high uint64 } // not an array, which the compiler would keep out of registers

// Has reports whether c is in s.
func (s Constructs) Has(c Construct) bool {
	if c >= 64 {
		s.low = s.high
	}
	return s.low>>(c%64)&1 != 0
}

// With returns s with more constructs.
func (s Constructs) With(more ...Construct) Constructs {
	for _, c := range more {
		s.low, s.high = s.low|1<<c, s.high|1<<(c-64)
	}
	return s
}

// Without returns the constructs of s that are not in t.
func (s Constructs) Without(t Constructs) Constructs {
	return Constructs{s.low &^ t.low, s.high &^ t.high}
}

// All yields the constructs in s.
func (s Constructs) All() iter.Seq[Construct] {
	return func(yield func(Construct) bool) {
		for i, word := range [...]uint64{s.low, s.high} {
			for ; word != 0; word &= word - 1 {
				if !yield(Construct(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

func (s Constructs) withOps(ops ...Op) Constructs {
	for _, op := range ops {
		s = s.With(op.Construct())
	}
	return s
}
