package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/generic"
)

// kind is a type, with what makes the use of its values safe.
type kind struct {
	ast.Type

	element *kind // of an array
	length  int
	fields  []*kind // of a record, named by fieldNames

	isFunction      bool
	params, results []*kind
	fuel            int  // the most that the body takes
	throws          bool // a call needs a handler
	pure            bool // it is a declared function that writes only its own variables
	depth           int  // if not 0, it recurses on its first argument, which may be at most this
}

var (
	integer = &kind{Type: ast.IntType}
	truth   = &kind{Type: ast.BoolType}
)

var fieldNames = [...]ast.Name{"a", "b", "c", "d"}

func arrayOf(element *kind, length int) *kind {
	return &kind{Type: ast.ArrayOf(element.Type), element: element, length: length}
}

func recordOf(fields []*kind) *kind {
	named := make([]ast.RecordField, len(fields))
	for i, field := range fields {
		named[i] = ast.RecordField{Name: fieldNames[i], Type: field.Type}
	}
	return &kind{Type: ast.RecordOf(named...), fields: fields}
}

func functionOf(params, results []*kind, fuel int) *kind {
	return &kind{Type: ast.FuncOf(typesOf(params), resultType(results)), isFunction: true, params: params, results: results, fuel: fuel}
}

func typesOf(kinds []*kind) []ast.Type {
	return generic.Map(kinds, func(k *kind) ast.Type { return k.Type })
}

func resultType(results []*kind) ast.Type {
	switch len(results) {
	case 0:
		return ast.VoidType
	case 1:
		return results[0].Type
	}
	return ast.TupleOf(typesOf(results)...)
}

// fits reports whether a value of k can stand where one of wanted is expected.
func (k *kind) fits(wanted *kind) bool {
	return k == wanted || k.isFunction && k.Type == wanted.Type && k.depth == 0 && k.fuel <= wanted.fuel && (!k.throws || wanted.throws) &&
		slices.Equal(k.params, wanted.params) && slices.Equal(k.results, wanted.results)
}

func (k *kind) isScalar() bool { return k == integer || k == truth }

// leaves is about how many nodes it takes to make a value of k and to use it.
func (k *kind) leaves() int {
	count := 1 + kit.If(k.isFunction, 1)
	if k.element != nil {
		count += k.length * k.element.leaves()
	}
	for _, part := range slices.Concat(k.fields, k.params, k.results) {
		count += part.leaves()
	}
	return count
}

// chooseTypes settles on a few types, so that values of one type meet.
func (b *builder) chooseTypes() {
	const mostLeaves = 12
	functions := kit.If(b.Can(ast.LambdaExpr) && b.Can(ast.InvokeExpr) && b.Can(ast.ReturnStmt), b.closures)
	arrays := kit.If(b.Wants(ast.ArrayLiteralExpr) && b.Can(ast.IndexExpr), b.objects)
	records := kit.If(b.Wants(ast.RecordLiteralExpr) && b.Can(ast.FieldExpr), b.objects)
	for range kit.If(functions+arrays+records > 0, b.Between(2, 6)) {
		var k *kind
		switch b.Weighted(arrays, records, functions) {
		case 0:
			k = arrayOf(b.someKind(), kit.Pick(b.Source, 2, 3, 3, 4, 1, 6))
		case 1:
			k = recordOf(b.someKinds(b.Between(1, 3)))
		default:
			k = b.signature(0)
		}
		if k.leaves() <= min(mostLeaves, b.Size/8) {
			b.types = append(b.types, k)
		}
	}
}

func (b *builder) someKind() *kind {
	switch b.Weighted(14, kit.If(b.Can(ast.BoolExpr), 1+b.truths), kit.If(len(b.types) > 0, 3+b.objects+b.closures/2)) {
	case 0:
		return integer
	case 1:
		return truth
	}
	return kit.Pick(b.Source, b.types...)
}

func (b *builder) someKinds(n int) (kinds []*kind) {
	for range n {
		kinds = append(kinds, b.someKind())
	}
	return kinds
}

// signature returns a new function type. If fuel is 0, it gets enough to call what it is given.
func (b *builder) signature(fuel int) *kind {
	params := b.someKinds(min(kit.Pick(b.Source, 0, 0, 1, 1, 1, 2, 2, 3, 5), len(b.names)))
	count := kit.If(b.Can(ast.ReturnStmt), b.Weighted(2, 8, kit.If(b.Wants(ast.TupleExpr) && b.Wants(ast.DeclareEachStmt), b.several)))
	if count == 2 && b.OneIn(4) {
		count++
	}
	if fuel == 0 {
		fuel = kit.Pick(b.Source, 2, 6, 10)
		for _, param := range params {
			fuel += 2 * param.fuel
		}
	}
	k := functionOf(params, b.someKinds(count), fuel)
	k.throws = b.Wants(ast.ThrowValueStmt) && b.Wants(ast.CatchStmt) && b.Chance(8*b.tries)
	return k
}
