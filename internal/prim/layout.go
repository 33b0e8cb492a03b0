package prim

import "github.com/semprop/semprop/ast"

// layout is how a record lies in the heap: its fields in order, with those of a record within it in line.
type layout struct {
	size   int // in cells, or maxAllocated+1 if it is more than that
	fields []field
	byName map[ast.Name]*field // nil if a scan is faster
}

type field struct {
	name   ast.Name
	typ    ast.Type
	offset int
}

const fewFields = 8

// layouts has the records that a program defines.
type layouts map[ast.Type]*layout

// layOut takes records that each come after those that they embed. It leaves out any other.
func layOut(records []ast.RecordDef) layouts {
	all := make(layouts, len(records))
	for _, record := range records {
		if l, ok := all.of(record); ok {
			all[ast.NamedRecord(record.Name)] = l
		}
	}
	return all
}

func (all layouts) of(record ast.RecordDef) (*layout, bool) {
	l := &layout{fields: make([]field, len(record.Fields))}
	for i, f := range record.Fields {
		size, ok := all.sizeOf(f.Type)
		if !ok {
			return nil, false
		}
		l.fields[i] = field{f.Name, f.Type, l.size}
		l.size = min(l.size+size, maxAllocated+1)
	}
	if len(l.fields) > fewFields {
		l.byName = make(map[ast.Name]*field, len(l.fields))
		for i := range l.fields {
			l.byName[l.fields[i].name] = &l.fields[i]
		}
	}
	return l, true
}

// sizeOf returns the cells that a value of a type takes, and false if there is no such value.
func (all layouts) sizeOf(t ast.Type) (int, bool) {
	if t == ast.IntType || !isRecord(t) {
		return 1, t != ast.VoidType && t != ast.NoType
	}
	if l := all[t]; l != nil {
		return l.size, true
	}
	return 0, false
}

func isRecord(t ast.Type) bool {
	_, ok := t.RecordName()
	return ok
}

func isArray(t ast.Type) bool {
	_, ok := t.Element()
	return ok
}

// field returns the field of a name, or nil.
func (l *layout) field(name ast.Name) *field {
	if l == nil {
		return nil
	}
	if l.byName != nil {
		return l.byName[name]
	}
	for i := range l.fields {
		if f := &l.fields[i]; sameName(f.name, name) {
			return f
		}
	}
	return nil
}
