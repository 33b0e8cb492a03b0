package ast_test

import (
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/semprop/semprop/ast"
)

func TestTypesAreEqualWhenTheyAreSpelledAlike(t *testing.T) {
	build := func(i int) ast.Type {
		return ast.PointerTo(ast.ArrayOf(ast.NamedRecord(ast.Name("s" + strconv.Itoa(i)))))
	}
	var built [4][100]ast.Type
	var workers sync.WaitGroup
	for w := range built {
		workers.Go(func() {
			for i := range built[w] {
				built[w][i] = build(i)
			}
		})
	}
	workers.Wait()
	for w := range built {
		for i, typ := range built[w] {
			if want := "struct s" + strconv.Itoa(i) + "[]*"; typ != build(i) || typ.String() != want {
				t.Fatalf("got %s as number %d, want %s as number %d", typ, typ, want, build(i))
			}
		}
	}
}

func TestATypeHasOneForm(t *testing.T) {
	pointer, array, record := ast.PointerTo(ast.BoolType), ast.ArrayOf(ast.BoolType), ast.NamedRecord("s")
	for _, typ := range []ast.Type{ast.IntType, pointer, array, record, ast.Type(1 << 31)} {
		pointee, isPointer := typ.Pointee()
		element, isArray := typ.Element()
		name, isRecord := typ.RecordName()
		if isPointer != (typ == pointer) || isArray != (typ == array) || isRecord != (typ == record) ||
			isPointer != (pointee == ast.BoolType) || isArray != (element == ast.BoolType) || isRecord != (name == "s") {
			t.Errorf("%q has the parts %q, %q and %q", typ, pointee, element, name)
		}
	}
}

func TestTypesOfScriptGiveBackTheirParts(t *testing.T) {
	both := []ast.Type{ast.IntType, ast.BoolType}
	fields := []ast.RecordField{{Name: "a", Type: ast.IntType}, {Name: "b", Type: ast.BoolType}}
	tuple, record := ast.TupleOf(both...), ast.RecordOf(fields...)
	function := ast.FuncOf(both, tuple)
	if params, result, ok := function.Func(); !ok || !slices.Equal(params, both) || result != tuple {
		t.Errorf("%s takes %v and gives %s", function, params, result)
	}
	if _, _, ok := tuple.Func(); ok || len(function.Items()) > 0 || len(tuple.Fields()) > 0 {
		t.Error("a type has parts of another form")
	}
	if !slices.Equal(tuple.Items(), both) || !slices.Equal(record.Fields(), fields) || record == ast.RecordOf(fields[1], fields[0]) {
		t.Errorf("got %v and %v", tuple.Items(), record.Fields())
	}
}
