package ast

// Op is an operator.
type Op uint8

// The unary operators, then the binary ones.
const (
	Neg Op = iota
	Not
	Complement
	NewRef
	Deref
	Head
	Tail
	Fst
	Snd

	Add
	Sub
	Mul
	Div
	Mod
	ShiftLeft
	ShiftRight
	BitAnd
	BitOr
	BitXor
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	And
	Or
	Implies
	Cons
	Pair
	SetRef // the := of ml

	opCount
)

var opSpellings = [opCount]struct{ symbol, name string }{
	Neg: {"-", "neg"}, Not: {"not", "not"}, Complement: {"~", "complement"},
	NewRef: {"ref", "ref"}, Deref: {"!", "deref"},
	Head: {"hd", "hd"}, Tail: {"tl", "tl"}, Fst: {"fst", "fst"}, Snd: {"snd", "snd"},
	Add: {"+", "add"}, Sub: {"-", "sub"}, Mul: {"*", "mul"}, Div: {"/", "div"}, Mod: {"%", "mod"},
	ShiftLeft: {"<<", "shl"}, ShiftRight: {">>", "shr"},
	BitAnd: {"&", "bitand"}, BitOr: {"|", "bitor"}, BitXor: {"^", "bitxor"},
	Eq: {"=", "eq"}, Ne: {"<>", "ne"}, Lt: {"<", "lt"}, Le: {"<=", "le"}, Gt: {">", "gt"}, Ge: {">=", "ge"},
	And: {"and", "and"}, Or: {"or", "or"}, Implies: {"==>", "implies"},
	Cons: {"::", "cons"}, Pair: {",", "pair"}, SetRef: {":=", "setref"},
}

// String returns the operator as imp spells it, or else as its own language does.
func (op Op) String() string { return opSpellings[op].symbol }

// IsUnary reports whether op takes one operand.
func (op Op) IsUnary() bool { return op <= Snd }

// IsArithmetic reports whether op takes two integers to an integer.
func (op Op) IsArithmetic() bool { return Add <= op && op <= BitXor }

// IsComparison reports whether op is one of = <> < <= > >=.
func (op Op) IsComparison() bool { return Eq <= op && op <= Ge }

// IsLogical reports whether op takes two truth values to a truth value.
func (op Op) IsLogical() bool { return And <= op && op <= Implies }
