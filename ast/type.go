package ast

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/semprop/semprop/internal/generic"
)

// Type is a type as C0 or script declares it. The other languages leave it NoType.
//
// Types are the same exactly when they are ==. The number of one that is not a
// constant depends on what the process has built, so it is not to be stored or sorted by.
type Type uint32

// The types that have no parts.
const (
	NoType Type = iota
	IntType
	BoolType
	VoidType
)

// PointerTo returns the type "t*".
func PointerTo(t Type) Type { return shape{form: pointerForm, part: t}.intern() }

// ArrayOf returns the type "t[]".
func ArrayOf(t Type) Type { return shape{form: arrayForm, part: t}.intern() }

// NamedRecord returns the type "struct name". A program's RecordDef of that name, if it has one, gives the fields.
func NamedRecord(name Name) Type { return shape{form: recordForm, name: name}.intern() }

// Pointee returns what t points to, if it is a pointer type.
func (t Type) Pointee() (Type, bool) { return t.part(pointerForm) }

// Element returns the type of t's elements, if it is an array type.
func (t Type) Element() (Type, bool) { return t.part(arrayForm) }

// RecordName returns the name of t, if it is a NamedRecord.
func (t Type) RecordName() (Name, bool) {
	s := t.shape()
	return s.name, s.form == recordForm
}

// FuncOf returns the type "fun(params): result".
func FuncOf(params []Type, result Type) Type {
	return shape{form: funcForm, part: result, members: unnamed(params)}.intern()
}

// TupleOf returns the type "(items)" of several results.
func TupleOf(items ...Type) Type { return shape{form: tupleForm, members: unnamed(items)}.intern() }

// RecordOf returns the type "{a: int, b: bool}" of script, which needs no
// definition. The order of its fields is part of it.
func RecordOf(fields ...RecordField) Type {
	return shape{form: fieldsForm, members: chain(fields)}.intern()
}

// Func returns the parameters and the result of t, if it is a FuncOf.
func (t Type) Func() (params []Type, result Type, ok bool) {
	result, ok = t.part(funcForm)
	return typesOf(t.members(funcForm)), result, ok
}

// Items returns the items of t if it is a TupleOf, and else none.
func (t Type) Items() []Type { return typesOf(t.members(tupleForm)) }

// Fields returns the fields of t if it is a RecordOf, and else none.
func (t Type) Fields() []RecordField { return t.members(fieldsForm) }

// String returns t as its language spells it.
func (t Type) String() string {
	var suffixes []string
	for ; t.shape().form == pointerForm || t.shape().form == arrayForm; t = t.shape().part {
		suffixes = append(suffixes, [...]string{pointerForm: "*", arrayForm: "[]"}[t.shape().form])
	}
	slices.Reverse(suffixes)
	if t.shape().form == funcForm && suffixes != nil {
		return "(" + t.stem() + ")" + strings.Join(suffixes, "")
	}
	return t.stem() + strings.Join(suffixes, "")
}

// stem spells a type that is neither a pointer nor an array.
func (t Type) stem() string {
	s := t.shape()
	members := strings.Join(generic.Map(t.members(s.form), func(m RecordField) string {
		if m.Name == "" {
			return m.Type.String()
		}
		return string(m.Name) + ": " + m.Type.String()
	}), ", ")
	switch {
	case s.form == recordForm:
		return "struct " + string(s.name)
	case s.form == fieldsForm:
		return "{" + members + "}"
	case s.form == tupleForm:
		return "(" + members + ")"
	case s.form == funcForm && s.part == VoidType:
		return "fun(" + members + ")"
	case s.form == funcForm:
		return "fun(" + members + "): " + s.part.String()
	}
	return s.keyword
}

type form uint8

const (
	basicForm form = iota
	pointerForm
	arrayForm
	recordForm
	funcForm
	tupleForm
	fieldsForm
	memberForm // a link in a chain of members, which is no type itself
)

// shape is what the number of a Type stands for.
type shape struct {
	form    form
	part    Type
	members Type // the next link, or NoType
	name    Name
	keyword string
}

var basicShapes = []shape{NoType: {}, IntType: {keyword: "int"}, BoolType: {keyword: "bool"}, VoidType: {keyword: "void"}}

// interned numbers each distinct shape once. It only grows, so reading takes no lock.
var interned struct {
	growing sync.Mutex
	numbers sync.Map // from shape to Type
	shapes  atomic.Pointer[[]shape]
}

func allShapes() []shape {
	if shapes := interned.shapes.Load(); shapes != nil {
		return *shapes
	}
	return slices.Clip(basicShapes)
}

func (s shape) intern() Type {
	if t, known := interned.numbers.Load(s); known {
		return t.(Type)
	}
	interned.growing.Lock()
	defer interned.growing.Unlock()
	if t, known := interned.numbers.Load(s); known {
		return t.(Type)
	}
	s.name = Name(strings.Clone(string(s.name))) // or it would keep its whole source file alive
	shapes := append(allShapes(), s)
	interned.shapes.Store(&shapes)
	t := Type(len(shapes) - 1)
	interned.numbers.Store(s, t)
	return t
}

// shape returns what t stands for. A number that is no type is like NoType.
func (t Type) shape() shape {
	if shapes := allShapes(); int(t) < len(shapes) {
		return shapes[t]
	}
	return shape{}
}

func (t Type) part(f form) (Type, bool) {
	if s := t.shape(); s.form == f {
		return s.part, true
	}
	return NoType, false
}

// chain interns a list link by link, which keeps a shape comparable.
func chain(members []RecordField) Type {
	rest := NoType
	for _, m := range slices.Backward(members) {
		rest = shape{form: memberForm, name: m.Name, part: m.Type, members: rest}.intern()
	}
	return rest
}

func unnamed(types []Type) Type {
	return chain(generic.Map(types, func(t Type) RecordField { return RecordField{Type: t} }))
}

func typesOf(members []RecordField) []Type {
	return generic.Map(members, func(m RecordField) Type { return m.Type })
}

func (t Type) members(f form) []RecordField {
	s := t.shape()
	if s.form != f {
		return nil
	}
	var members []RecordField
	for s.members != NoType {
		s = s.members.shape()
		members = append(members, RecordField{Name: s.name, Type: s.part})
	}
	return members
}
