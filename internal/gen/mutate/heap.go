package mutate

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

// The structs that the forms select from: s has a field of each kind of type.
var (
	innerRecord = ast.RecordDef{Name: "t", Fields: []ast.RecordField{{Name: "a", Type: ast.IntType}}}
	outerRecord = ast.RecordDef{Name: "s", Fields: []ast.RecordField{
		{Name: "a", Type: ast.IntType}, {Name: "b", Type: ast.BoolType}, {Name: "c", Type: ast.NamedRecord(innerRecord.Name)},
		{Name: "x", Type: ast.PointerTo(ast.IntType)}, {Name: "f", Type: ast.ArrayOf(ast.IntType)},
	}}
)

func heapForms() []ast.Expr {
	all := []ast.Expr{&ast.AllocArray{Element: ast.IntType, Length: hole}, &ast.Pointee{Pointer: hole}, &ast.Index{Array: hole, Index: hole}}
	for _, field := range outerRecord.Fields {
		all = append(all, &ast.Field{Record: hole, Name: field.Name})
	}
	return all
}

// operandsFor returns constants to fill a form with. For a place, they lead to each kind of type.
func operandsFor(lang ast.Lang, form ast.Expr) (operands []ast.Expr) {
	for _, field := range outerRecord.Fields {
		switch form.(type) {
		case *ast.Pointee:
			operands = append(operands, &ast.Alloc{Type: field.Type})
		case *ast.Index:
			operands = append(operands, &ast.AllocArray{Element: field.Type, Length: ast.Int(1)})
		case *ast.Field:
			return []ast.Expr{&ast.Pointee{Pointer: &ast.Alloc{Type: ast.NamedRecord(outerRecord.Name)}}}
		default:
			return constants[lang]
		}
	}
	return operands
}

// collectRecords notes the fields of a program, and the types that its structs make possible.
func (m *mutator) collectRecords(records []ast.RecordDef) {
	m.types = []ast.Type{ast.IntType, ast.BoolType, ast.VoidType, ast.NamedRecord("undefined")}
	for _, r := range records {
		m.types = append(m.types, ast.NamedRecord(r.Name))
		for _, field := range r.Fields {
			m.fields, m.types = append(m.fields, field.Name), append(m.types, field.Type)
		}
	}
}

// heapType returns any type, also one that no variable may have.
func (m *mutator) heapType() ast.Type {
	t := gen.Pick(m.src, m.types...)
	return gen.Pick(m.src, t, ast.PointerTo(t), ast.ArrayOf(t))
}

// heapNode changes what n holds besides its children, or returns nil.
func (m *mutator) heapNode(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Null, *ast.Alloc:
		return gen.Pick[ast.Expr](m.src, &ast.Alloc{Type: m.heapType()}, &ast.Null{}, m.operand())
	case *ast.AllocArray:
		return &ast.AllocArray{Element: m.heapType(), Length: n.Length}
	case *ast.Field:
		return &ast.Field{Record: n.Record, Name: m.name(m.fields, "a")}
	case *ast.Update:
		return &ast.Update{Target: gen.Pick(m.src, m.places...), Compound: m.src.Chance(40), Op: ast.Add, Value: n.Value}
	case *ast.Procs:
		if len(n.Records) > 0 {
			return &ast.Procs{Procs: n.Procs, Body: n.Body, Records: m.withOtherField(n.Records)}
		}
	}
	return nil
}

// withOtherField adds, changes or drops a field of one of the records.
func (m *mutator) withOtherField(records []ast.RecordDef) []ast.RecordDef {
	records = slices.Clone(records)
	r := &records[m.src.Intn(len(records))]
	r.Fields = edit(m.src, r.Fields, ast.RecordField{Name: m.name(m.fields, "a"), Type: m.heapType()})
	return records
}
