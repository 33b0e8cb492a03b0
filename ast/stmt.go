package ast

// The statements.
//
// A declaration (Declare, Define, Procs) holds its scope as its Body. It is
// top-level, and shows in the final state, when the path to it from the root
// passes only through such bodies and the Second of a Seq.
type (
	// Skip does nothing.
	Skip struct{ Pos }

	// Assign is "Name := Value" on a variable.
	Assign struct {
		Pos
		Name  Name
		Value Expr
	}

	// Seq is "First; Second". Parsers nest it to the right.
	Seq struct {
		Pos
		First, Second Stmt
	}

	// If chooses a branch. A missing else is a Skip.
	If struct {
		Pos
		Test       Expr
		Then, Else Stmt
	}

	// While is a loop. Invariant and Variant are nil outside triples.
	While struct {
		Pos
		Test               Expr
		Body               Stmt
		Invariant, Variant Expr
	}

	// Throw raises an exception.
	Throw struct {
		Pos
		Name Name
	}

	// Try is "try Body catch Name then Handler end".
	Try struct {
		Pos
		Body    Stmt
		Name    Name
		Handler Stmt
	}

	// Par interleaves two statements.
	Par struct {
		Pos
		Left, Right Stmt
	}

	// Declare makes a variable for Body. If Init is nil, the variable starts at 0.
	Declare struct {
		Pos
		Name Name
		Type Type
		Init Expr
		Body Stmt
	}

	// Define is "let Name = Value; Body" in ref. The name is a constant.
	Define struct {
		Pos
		Name  Name
		Value Expr
		Body  Stmt
	}

	// Store is "Name := Value" in ref, which writes to the reference that Name
	// stands for. With Add it is "Name +:= Value".
	Store struct {
		Pos
		Name  Name
		Add   bool
		Value Expr
	}

	// Procs declares mutually recursive procedures for Body, and the records that
	// they use. A record comes after those that it has as fields.
	Procs struct {
		Pos
		Procs   []*Proc
		Body    Stmt
		Records []RecordDef
	}

	// Return leaves a function. Value is nil in a void one.
	Return struct {
		Pos
		Value Expr
	}

	// Discard is "Value;" for an expression that is not a Call.
	Discard struct {
		Pos
		Value Expr
	}

	// Assert ends the run with the error abort unless Test holds.
	//
	// A Decoration is written "{ Test }" between the statements of a triple. A run checks it like
	// any other, but it is also a step of a proof: what follows may rely on Test alone.
	Assert struct {
		Pos
		Test       Expr
		Decoration bool
	}

	// Assume rules out the runs of a triple in which Test does not hold.
	Assume struct {
		Pos
		Test Expr
	}
)

// Proc is a procedure, or a function of C0.
type Proc struct {
	Pos
	Name   Name
	Params []Param
	Result Type
	Body   Stmt
}

// Param is a parameter of a Proc or a Lambda.
type Param struct {
	Name        Name
	Type        Type
	ByReference bool // written &x
}

// Sequence joins statements with Seq, nested to the right. None give a Skip.
func Sequence(statements ...Stmt) Stmt {
	if len(statements) == 0 {
		return &Skip{}
	}
	rest := statements[len(statements)-1]
	for i := len(statements) - 2; i >= 0; i-- {
		rest = &Seq{Pos: statements[i].Position(), First: statements[i], Second: rest}
	}
	return rest
}

// Statements returns the parts of s in order, however its Seqs are nested.
func Statements(s Stmt) []Stmt { return appendStatements(nil, s) }

func appendStatements(list []Stmt, s Stmt) []Stmt {
	for {
		seq, ok := s.(*Seq)
		if !ok {
			return append(list, s)
		}
		list, s = appendStatements(list, seq.First), seq.Second
	}
}

func (*Skip) stmtConstruct() Construct    { return SkipStmt }
func (*Assign) stmtConstruct() Construct  { return AssignStmt }
func (*Seq) stmtConstruct() Construct     { return SeqStmt }
func (*If) stmtConstruct() Construct      { return IfStmt }
func (*While) stmtConstruct() Construct   { return WhileStmt }
func (*Throw) stmtConstruct() Construct   { return ThrowStmt }
func (*Try) stmtConstruct() Construct     { return TryStmt }
func (*Par) stmtConstruct() Construct     { return ParStmt }
func (*Declare) stmtConstruct() Construct { return DeclareStmt }
func (*Define) stmtConstruct() Construct  { return DefineStmt }
func (*Store) stmtConstruct() Construct   { return StoreStmt }
func (*Procs) stmtConstruct() Construct   { return ProcsStmt }
func (*Call) stmtConstruct() Construct    { return CallExpr }
func (*Return) stmtConstruct() Construct  { return ReturnStmt }
func (*Discard) stmtConstruct() Construct { return DiscardStmt }
func (*Assert) stmtConstruct() Construct  { return AssertStmt }
func (*Assume) stmtConstruct() Construct  { return AssumeStmt }
