package c0

import (
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// shape is a type together with what the generator keeps true of all its values: a pointer is not NULL
// unless it is optional, and an array has one length. So it knows which accesses are safe without a run.
type shape struct {
	typ      ast.Type
	kind     kind
	part     *shape // of a pointer or an array
	optional bool
	length   int
	fields   []field
	routes   []route // see allRoutes
}

type kind uint8

const (
	scalar kind = iota
	pointer
	array
	record
)

type field struct {
	name  ast.Name
	shape *shape
}

var (
	intShape  = &shape{typ: ast.IntType}
	boolShape = &shape{typ: ast.BoolType}
)

func (s *shape) isReference() bool { return s.kind == pointer || s.kind == array }

// accepts reports whether a cell of shape s may hold any value of another.
func (s *shape) accepts(other *shape) bool {
	return s == other || s.optional && other.kind == pointer && other.part == s.part
}

// holdsAtFirst reports whether new memory is of shape s as it stands.
func (s *shape) holdsAtFirst() bool {
	switch s.kind {
	case pointer:
		return s.optional
	case array:
		return s.length == 0
	default:
		return !slices.ContainsFunc(s.fields, func(f field) bool { return !f.shape.holdsAtFirst() })
	}
}

// allocatesAtOnce reports whether one alloc or alloc_array gives a reference of shape s.
func (s *shape) allocatesAtOnce() bool {
	return s.kind == array && s.length == 0 || s.part.holdsAtFirst()
}

// toFill counts the references that a new cell of shape s must be given.
func (s *shape) toFill() (count int) {
	switch {
	case s.holdsAtFirst():
	case s.kind == pointer:
		return 1 + s.part.toFill()
	case s.kind == array:
		return 1 + s.length*s.part.toFill()
	}
	for _, f := range s.fields {
		count += f.shape.toFill()
	}
	return count
}

// step leads from a value of one shape to a part of it: its pointee, or the field or the element of an index.
type step struct {
	from  *shape
	index int
}

func (s step) isIndex() bool { return s.from.kind == array }

// route leads from a reference to a cell that is no record. It has no steps if it ends at the reference itself.
type route struct {
	steps []step
	to    *shape
	nodes int // of its place, with literal indices
	// doubts counts the steps that may fail: through an optional pointer, or into an empty array.
	doubts int
}

func (r route) then(s step, to *shape) route {
	return route{
		steps: append(slices.Clip(r.steps), s), to: to, nodes: r.nodes + 1 + kit.If(s.from.kind == array, 1),
		doubts: r.doubts + kit.If(s.from.optional || s.from.kind == array && s.from.length == 0, 1),
	}
}

// allRoutes returns the routes from s that have at most one doubtful step.
func (s *shape) allRoutes() []route {
	const mostSteps = 7
	var follow func(r route)
	follow = func(r route) {
		if r.doubts > 1 || len(r.steps) > mostSteps {
			return
		}
		if r.to.kind != record {
			s.routes = append(s.routes, r)
		}
		if r.to.isReference() {
			follow(r.then(step{from: r.to}, r.to.part))
		}
		for i, f := range r.to.fields {
			follow(r.then(step{r.to, i}, f.shape))
		}
	}
	if s.routes == nil {
		follow(route{to: s, nodes: 1})
	}
	return s.routes
}

var (
	pointers = kit.Constructs(ast.AllocExpr, ast.PointeeExpr)
	arrays   = kit.Constructs(ast.AllocArrayExpr, ast.IndexExpr)
	// comparing is what it takes to turn a reference or a truth value into a part of the result.
	comparing = kit.Ops(ast.Eq, ast.Ne).With(ast.CondExpr)
)

func (b *builder) canAll(c ast.Constructs) bool { return c.Without(b.Allowed) == ast.Constructs{} }

func (b *builder) hasPointers() bool { return b.canAll(pointers) }

func (b *builder) hasArrays() bool { return b.canAll(arrays) && !b.Exceeds(kit.Int(8)) }

func (b *builder) hasNull() bool {
	return b.hasPointers() && b.Can(ast.NullExpr) && b.canAll(comparing)
}

// chooseShapes gives the program a few shapes of reference, so that values of one shape often meet.
// Later ones are built on earlier ones.
func (b *builder) chooseShapes() {
	for range b.Between(1, min(1+b.target/35, 6)) {
		part := b.partShape(0)
		if b.Can(ast.FieldExpr) && b.Chance(50) {
			part = b.recordShape(0)
		}
		b.heap.shapes = append(b.heap.shapes, b.referenceTo(part))
	}
	if b.heap.wantsList && !slices.ContainsFunc(b.heap.records, (*shape).isListNode) {
		node := &shape{kind: record, typ: ast.NamedRecord("list"), fields: []field{{"a", intShape}}}
		if other := b.partShape(1); other.holdsAtFirst() {
			node.fields = slices.Insert(node.fields, b.Intn(2), field{"b", other})
		}
		b.addLink(node)
		b.heap.records = append(b.heap.records, node)
	}
}

// referenceTo returns a shape of pointer or of array.
func (b *builder) referenceTo(part *shape) *shape {
	if !b.hasArrays() || b.hasPointers() && b.Chance(45+kit.If(part.kind == record, 20)) {
		return b.pointerTo(part, false)
	}
	length := kit.Pick(b.Source, 2, 1, 2, 2, 3, 3, 4, 5, 8, b.Between(2, 20), kit.Pick(b.Source, 0, 33, 70, 300))
	if !part.holdsAtFirst() || b.Exceeds(kit.Int(2*length)) {
		length = min(length, 2)
	}
	return b.shared(&shape{typ: ast.ArrayOf(part.typ), kind: array, part: part, length: length})
}

func (b *builder) pointerTo(part *shape, optional bool) *shape {
	return b.shared(&shape{typ: ast.PointerTo(part.typ), kind: pointer, part: part, optional: optional})
}

// shared returns the program's one copy of a shape of reference.
func (b *builder) shared(s *shape) *shape {
	for _, known := range b.heap.known {
		if known.kind == s.kind && known.part == s.part && known.optional == s.optional && known.length == s.length {
			return known
		}
	}
	b.heap.known = append(b.heap.known, s)
	return s
}

// partShape returns one for a pointee, an element or a field, so many levels within others.
func (b *builder) partShape(depth int) *shape {
	const deepest = 2
	nests := depth < deepest
	s := kit.Choose(b.Source, []kit.Choice[func() *shape]{
		{50, func() *shape { return intShape }},
		{kit.If(b.canAll(comparing) && b.Can(ast.BoolExpr), b.heap.truths), func() *shape { return boolShape }},
		{kit.If(len(b.heap.shapes) > 0, 20), func() *shape { return kit.Pick(b.Source, b.heap.shapes...) }},
		{kit.If(nests, 14), func() *shape { return b.referenceTo(b.partShape(depth + 1)) }},
		{kit.If(nests && b.hasNull(), 7), func() *shape { return b.pointerTo(b.partShape(deepest), true) }},
		{kit.If(len(b.heap.records) > 0, 8), func() *shape { return kit.Pick(b.Source, b.heap.records...) }},
		{kit.If(nests && depth > 0 && b.Can(ast.FieldExpr), 14), func() *shape { return b.recordShape(depth) }},
	})()
	if s.toFill() > kit.If(b.Can(ast.UpdateStmt), 1+min(b.target/60, 3)) {
		return intShape
	}
	return s
}

// Structs and fields have name spaces of their own, so they often take the names of variables and functions.
var (
	recordNames = [...]ast.Name{"s", "t", "x", "f", "main", "A", "node"}
	fieldNames  = [...]ast.Name{"a", "b", "c", "x", "f", "s", "A", "main"}
)

func numbered(names []ast.Name, i int) ast.Name {
	if i < len(names) {
		return names[i]
	}
	return names[0] + ast.Name(strconv.Itoa(i))
}

// recordShape defines a struct. A wide one has offsets that no longer fit in a byte.
func (b *builder) recordShape(depth int) *shape {
	s := &shape{kind: record}
	count := kit.Pick(b.Source, 2, 1, 2, 2, 3, 3, 3, 4, 5)
	if b.OneIn(16) {
		count = kit.Pick(b.Source, kit.If(depth > 0, b.Intn(2)), 40) + kit.If(depth == 0, 1)
	}
	// Structs share the names of their fields, at other offsets.
	firstName := b.Intn(3)
	for i := range count {
		part := b.partShape(depth + 1 + kit.If(count > 5, 2))
		if s.toFill()+part.toFill() > kit.If(count <= 5, 2+min(b.target/60, 3)) {
			part = intShape
		}
		s.fields = append(s.fields, field{numbered(fieldNames[:], firstName+i), part})
	}
	s.typ = ast.NamedRecord(numbered(recordNames[:], len(b.heap.records)))
	if b.heap.records = append(b.heap.records, s); b.hasNull() && count > 0 && b.Chance(25) {
		b.addLink(s)
	}
	return s
}

// addLink gives a record a field that points to another like it.
func (b *builder) addLink(s *shape) {
	s.fields = slices.Insert(s.fields, b.Intn(len(s.fields)+1), field{"next", b.pointerTo(s, true)})
}

func (s *shape) isListNode() bool {
	return s.link() >= 0 && s.holdsAtFirst() && slices.ContainsFunc(s.fields, func(f field) bool { return f.shape.kind == scalar })
}

// link returns the index of the field of a record that points to another like it, or -1.
func (s *shape) link() int {
	return slices.IndexFunc(s.fields, func(f field) bool { return f.shape.optional && f.shape.part == s })
}

// definitions returns the program's structs, each after those within it.
func (h *heap) definitions() (records []ast.RecordDef) {
	for _, s := range h.records {
		name, _ := s.typ.RecordName()
		r := ast.RecordDef{Name: name}
		for _, f := range s.fields {
			r.Fields = append(r.Fields, ast.RecordField{Name: f.name, Type: f.shape.typ})
		}
		records = append(records, r)
	}
	return records
}
