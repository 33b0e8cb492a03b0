package prim

import (
	"strconv"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

func TestAReusedRunHasItsOwnGlobalsAndLeavesEarlierOutcomesAlone(t *testing.T) {
	names := []ast.Name{"x", "X", "xx", "é", "_", "z"}
	for i := range 300 { // these put the letters past any index that fits in a byte
		names = append(names, ast.Name("v"+strconv.Itoa(i)))
	}
	var r Run
	var starts, ends []value.State
	for _, count := range []int{3, 6, 1, len(names), 0, 13, 2, 2, 2, 5} {
		var start value.State
		for i, name := range names[:count] {
			start = start.With(name, value.Of(value.NewInt(int64(1000*len(starts)+i))))
		}
		r.Start(&ast.Program{Body: &ast.Skip{}}, start, eval.Options{})
		for i, name := range names {
			if c := r.Global(name); (c != nil) != (i < count) || c != nil && c.Name() != name {
				t.Fatalf("of %d globals, %s is %v", count, name, c)
			}
		}
		starts, ends = append(starts, start), append(ends, r.Finish(nil).State)
	}
	for i, end := range ends {
		if !end.Equal(starts[i]) {
			t.Errorf("run %d ended in %s, which has become %s", i, starts[i], end)
		}
	}
}
