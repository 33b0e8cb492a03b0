package semtest

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

// deepRecursion checks that s.Depth nested calls run, in each language that has calls.
func (s Semantics) deepRecursion(t *testing.T) {
	calls := s.Depth
	if !testenv.Thorough() {
		calls = min(calls, 10_000)
	}
	for _, c := range []Case{
		{Dialect: "proc", Source: "proc f(k) { if k > 0 then f(k - 1); x := x + 1 end }; f(%d)", Want: "{x = %d}"},
		{Dialect: "c0-l3", Source: "int f(int k) { if (k == 0) return 0; return f(k - 1) + 1; } int main() { return f(%d); }", Want: "%d"},
		{Dialect: "c0-l4", Source: "int f(int[] a, int k) { if (k == 0) return 0; a[0] = f(a, k - 1) + 1; return a[0]; } int main() { return f(alloc_array(int, 1), %d); }", Want: "%d"},
		{Dialect: "script", Source: "fun f(k: int): int { if (k == 0) { return 0; } return f(k - 1) + 1; } print f(%d);", Want: "output %d"},
		{Dialect: "ml", Source: "let rec f k = if k = 0 then 0 else f (k - 1) + 1 in f %d", Want: "%d"},
	} {
		c.Source, c.Want, c.Fuel = fmt.Sprintf(c.Source, calls), fmt.Sprintf(c.Want, calls), 2*calls
		c.check(t, s.Run(c.Load(t)))
	}
}

// endlessRecursion checks that a recursion with no end is unknown, with the default fuel.
func (s Semantics) endlessRecursion(t *testing.T) {
	testenv.Slow(t) // takes seconds and much memory
	for _, c := range []Case{
		{Dialect: "proc", Source: "proc f(a, b) { f(b, a + 1); x := 1 }; f(0, 0)"},
		{Dialect: "proc call=name", Source: "proc f(a) { f(a + 1); x := a }; f(0)"},
		{Dialect: "ref", Source: "proc f(a) { let b = ref a; call f(a + 1); b := 1 }; call f(0)"},
		{Dialect: "c0-l3", Source: "int f(int a, int b) { while (true) { if (a != b) return -f(b, a) + 1; } return 0; } int main() { return f(0, 1); }"},
		{Dialect: "c0-l4", Source: "struct s { int n; }; int f(struct s[] a) { a[a[a[a[f(a)].n].n].n].n += 1; return 0; } int main() { return f(alloc_array(struct s, 1)); }"},
		{Dialect: "c0-l4", Source: "int f(int[] a) { return a[a[a[a[a[a[a[a[f(a)]]]]]]]]; } int main() { return f(alloc_array(int, 1)); }"},
		{Dialect: "script", Source: "fun f(a: int[]): int { for (var i = 0; true; i++) { switch (i) { default: try { a[0], i = 1, [{n: f(a)}][0].n; } finally { } } } return 0; } print f([0]);"},
		{Dialect: "script", Source: "fun f(n: int): int { return f(f(f(f(f(f(f(f(n)))))))); } print f(0);"},
		{Dialect: "script", Source: "fun f(n: int): int { return n += n += n += n += n += n += len([{n: len([f(n)])}]); } print f(0);"},
		{Dialect: "ml", Source: "let rec f a b = (try f b (a + 1) with Exit -> 0) + a in f 0 0"},
	} {
		p, start, _ := c.Load(t)
		if got := s.Run(p, start, eval.Options{}); got.Kind != value.Unknown {
			t.Errorf("%s\n got %s\nwant unknown", c.Source, got)
		}
	}
}

// endlessOutput checks that a loop that prints without end meets the limit on output.
func (s Semantics) endlessOutput(t *testing.T) {
	const source = "var n = 2; for (var i = 0; i < 16; i++) { n *= n; } while (true) { print n++; }"
	c := Case{Dialect: "script", Source: source, Want: "unknown (past the limit on output size)", Spent: 16 + 1024}
	c.check(t, s.Run(c.Load(t)))
}

// longPrograms checks a sequence of up to 250,000 statements, and a scope of up to 20,000 variables.
func (s Semantics) longPrograms(t *testing.T) {
	length, variables := testenv.Cases(25_000, 250_000), testenv.Cases(2_000, 20_000)
	p := Parse(t, "imp", "x := x + 1")
	statements := slices.Repeat([]ast.Stmt{p.Body.(ast.Stmt)}, length)
	Case{Source: "x := x + 1; …", Want: fmt.Sprintf("{x = %d}", length)}.check(t, s.Run(p.With(ast.Sequence(statements...)), value.State{}, eval.Options{}))

	var declarations strings.Builder
	for i := range variables {
		fmt.Fprintf(&declarations, "int v%d = v%d + v0; ", i+1, i)
	}
	c := Case{Dialect: "c0-l1", Source: fmt.Sprintf("int main() { int v0 = 1; %sreturn v%d; }", &declarations, variables), Want: fmt.Sprint(variables + 1)}
	c.check(t, s.Run(c.Load(t)))
}

// constantSpace checks that what a loop or a chain of tail calls keeps alive,
// on the heap and the stack together, does not grow with its iterations.
func (s Semantics) constantSpace(t *testing.T) {
	const slack = 1 << 20
	iterations := testenv.Cases(80_000, 200_000)
	for _, c := range []Case{
		{Dialect: "imp", Source: "while true do x := x + 1 end"},
		{Dialect: "proc", Source: "proc f(a) { var b; b := a; x := b + 1; throw e }; while true do try f(x) catch e then skip end end"},
		{Dialect: "ref", Source: "var x = 0; while true do begin let y = ref !x; x := !y + 1 end end"},
		{Dialect: "c0-l3", Source: "int f(int a) { while (true) return a + 1; return 0; } int main() { int x = 0; while (true) { int y = f(x); x = y; } return x; }"},
		{Dialect: "script", Source: "var f = fun (): int { return 0; }; for (var i = 0; true; i++) { var a = [i]; try { f = fun (): int { return a[0]; }; continue; } finally { f(); } }"},
		{Dialect: "ml", Source: "let rec f n = match n with 0 -> f 1 | _ -> let m = n + 1 in if m > 0 then f m else 0 in f 0"},
	} {
		c.Fuel, c.Want = iterations, "unknown (out of fuel)"
		p, start, o := c.Load(t)
		if growth := PeakGrowth(func() { c.check(t, s.Run(p, start, o)) }); growth > slack {
			t.Errorf("%s\nkept %d bytes alive over %d iterations", c.Source, growth, iterations)
		}
	}
}

// PeakGrowth returns the most memory that work was seen to keep alive, in bytes.
// It collects garbage over and over while work runs.
func PeakGrowth(work func()) int {
	runtime.GC() // the second collection empties pools
	before, peak := alive(), 0
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for {
		peak = max(peak, alive()-before)
		select {
		case <-done:
			return peak
		default:
		}
	}
}

// alive leaves out what was allocated during the collection, which it could not free.
func alive() int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	runtime.GC()
	runtime.ReadMemStats(&after)
	return int(after.HeapAlloc+after.StackInuse) - int(after.TotalAlloc-before.TotalAlloc)
}
