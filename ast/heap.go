package ast

// The nodes that make, read and write the heap. Pointers, arrays and records
// are all shared by reference. C0's structs are such records: it can neither
// copy one nor take the address of a part, so nothing shows that one lies within another.
//
// Pointee, Index and Field are the places. As an expression, a place gives what it holds.
type (
	// Null is the pointer to nothing.
	Null struct{ Pos }

	// Alloc is "alloc(Type)": a pointer to a new cell that holds the default of Type.
	// That is 0, false, Null, an array with no valid index, or a new record of defaults.
	Alloc struct {
		Pos
		Type Type
	}

	// AllocArray is "alloc_array(Element, Length)": a new array of defaults.
	AllocArray struct {
		Pos
		Element Type
		Length  Expr
	}

	// Pointee is "*Pointer".
	Pointee struct {
		Pos
		Pointer Expr
	}

	// Index is "Array[Index]".
	Index struct {
		Pos
		Array, Index Expr
	}

	// Field is "Record.Name". C0's "p->f" is the Field of a Pointee.
	Field struct {
		Pos
		Record Expr
		Name   Name
	}

	// Update is "Target = Value", or if Compound "Target Op= Value", which finds
	// its place once. Target is a place, or in script a Var if Compound.
	Update struct {
		Pos
		Target   Expr
		Compound bool
		Op       Op
		Value    Expr
	}
)

// RecordDef defines the fields of a NamedRecord. It is not a Node.
type RecordDef struct {
	Pos
	Name   Name
	Fields []RecordField
}

// RecordField is one field of a RecordDef or a RecordOf.
type RecordField struct {
	Pos
	Name Name
	Type Type
}

// IsPlace reports whether e is a Pointee, an Index or a Field.
func IsPlace(e Expr) bool {
	switch e.(type) {
	case *Pointee, *Index, *Field:
		return true
	}
	return false
}

func (*Null) exprConstruct() Construct       { return NullExpr }
func (*Alloc) exprConstruct() Construct      { return AllocExpr }
func (*AllocArray) exprConstruct() Construct { return AllocArrayExpr }
func (*Pointee) exprConstruct() Construct    { return PointeeExpr }
func (*Index) exprConstruct() Construct      { return IndexExpr }
func (*Field) exprConstruct() Construct      { return FieldExpr }
func (*Update) stmtConstruct() Construct     { return UpdateStmt }
