package shrink_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/internal/testing/faultbench/passes"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func parse(t testing.TB, d ast.Dialect, text, state string) gen.Case {
	t.Helper()
	p, err := syntax.Parse(d, "test", text)
	if err != nil {
		t.Fatal(err)
	}
	start, err := value.ParseState(state)
	if err != nil {
		t.Fatal(err)
	}
	return gen.Case{Program: p, State: start}
}

func show(c gen.Case) string {
	return syntax.PrintLine(c.Program.Dialect.Lang, c.Program.Body) + " from " + c.State.String()
}

func passNamed(name string) passes.Pass {
	all := passes.All()
	return all[slices.IndexFunc(all, func(p passes.Pass) bool { return p.Name == name })]
}

func TestCaseReachesTheLeastWitness(t *testing.T) {
	for _, test := range []struct{ pass, text, state, want string }{
		{"halve-by-shift", "a := 7; b := 0; while a > -9 do a := a - 3; if a < 0 then b := b + (a * a * a) / 2 else skip end end", "",
			"x := -1 / 2 from {}"},
		{"three-iterations", "s := 1; i := n; while i <= 2 * n and s <> 0 do s := s * i; i := i + 1 end", "n=9",
			"while x do x := x - 1 end from {x = 4}"},
		{"self-difference", "r := (a + 5 % (b - c)) - (a + 5 % (b - c))", "a=1,b=4,c=4,r=2",
			"x := 0 / 0 - 0 / 0 from {}"},
		{"inner-loop-runs-once", "i := 0; while i < 3 do j := 0; while j < i + 2 do t := t + i * j; j := j + 1 end; i := i + 1 end", "",
			"while x do while y do y := y - 1 end; x := 0 end from {x = 1, y = 2}"},
		{"keyword-prefix", "total := 3; endgame := total + 1", "", "endg := 1 from {}"},
		{"reference-by-value", "proc add(n, &sum, m) { var t; t := n + m; sum := sum + t }; proc idle() { skip }; idle(); add(2, r, 5)", "r=1",
			"proc f(&x) { x := 1 }; f(x) from {x = 0}"},
		{"remainder-by-mask", `int wrap(int n, bool neg) { if (neg) n = -n; return n % 8; }
			int unused(int n) { return unused(n); }
			int main() { int sum = 0; for (int i = 8; i < 20; i++) { sum += wrap(i * i, i == 11); } return sum; }`, "",
			"int main() { return -1 % 8; } from {}"},
		{"index-may-equal-length", `struct row { bool used; int[] cells; int width; }; typedef struct row* row;
			row make(int n) { row r = alloc(struct row); r->cells = alloc_array(int, n); r->width = n; return r; }
			int main() { row r = make(12); int sum = 0; for (int i = 0; i <= r->width; i++) { r->cells[i] = i; sum += r->cells[i]; } return sum; }`, "",
			"int main() { return alloc_array(int, 0)[0]; } from {}"},
		{"store-forwarded-past-alias", `struct node { struct node* next; int[] counts; int key; };
			int main() { struct node* first = alloc(struct node); first->counts = alloc_array(int, 40); first->next = alloc(struct node);
			int[] counts = first->counts; first->key = 9; counts[17] = 4; first->counts[17] += 3; return counts[17] * first->key; }`, "",
			"int main() { int* x = alloc(int); int* y = x; *y = 0; *x = 1; return *y; } from {}"},
		{"inner-struct-takes-one-word", `struct point { int x; int y; int z; }; struct spare { bool b; }; struct box { bool open; struct point at; int size; };
			void grow(struct box[] all, int i) { all[i].size++; }
			int main() { struct box[] all = alloc_array(struct box, 9); grow(all, 7); return all[7].at.y * 10 + all[2].at.z; }`, "",
			"struct s { int a; int b; }; struct t { struct s c; int d; }; int main() { struct t* x = alloc(struct t); x->d = 1; return x->c.b; } from {}"},
		{"unused-let", "let rec nth l n = match l with [] -> raise Exit | h :: t -> if n = 0 then h else nth t (n - 1) in let third = nth [1; 2] 2 in [true]", "",
			"let x = raise Exit in 0 from {}"},
		{"copy-the-reference", "let n = 4; let a = ref (n + 1); let b = a; b := !a * 2; while !a > n do a +:= -1 end", "",
			"let x = ref 0; let y = x; skip from {}"},
	} {
		pass := passNamed(test.pass)
		c := parse(t, pass.Dialect, test.text, test.state)
		if !pass.Breaks(c) {
			t.Fatalf("%s keeps the meaning of %s", pass.Name, test.text)
		}
		if least, runs := shrink.Case(c, shrink.Options{}, pass.Breaks); show(least) != test.want || runs > 300 {
			t.Errorf("%s: got %s in %d runs, want %s", pass.Name, show(least), runs, test.want)
		}
	}
}

func TestCaseOnGeneratedFailures(t *testing.T) {
	seeds, cases := 1, 300
	if testenv.Thorough() {
		seeds, cases = 5, 5000
	}
	var counts []int
	far := 0
	for _, pass := range passes.All() {
		if pass.Dialect.Lang.Has(ast.UpdateStmt) { // faultbench holds each of these to its least witness
			continue
		}
		witness := pass.Least()
		g := gen.New(gen.Config{Dialect: pass.Dialect})
		for seed := range seeds {
			for k := range cases {
				if c := g.Case(gen.Seeded(uint64(seed), uint64(k))); pass.Breaks(c) {
					least, runs := shrink.Case(c, shrink.Options{}, pass.Breaks)
					if counts = append(counts, runs); ast.Size(least.Program.Body) > ast.Size(witness.Program.Body)+2 {
						t.Logf("%s: %s", pass.Name, show(least))
						far++
					}
					break
				}
			}
		}
	}
	slices.Sort(counts)
	if len(counts) < 15 || far*10 > len(counts) || counts[len(counts)/2] > 300 {
		t.Errorf("%d results are more than two nodes from the least; the runs were %v", far, counts)
	}
}

// The failure here is a hash of the text, which sends the search down paths that no real fault would.
func TestCaseKeepsItsPromises(t *testing.T) {
	untyped := ast.ML.Dialect()
	untyped.Untyped = true
	dialects := []ast.Dialect{untyped}
	for _, lang := range ast.Langs() {
		dialects = append(dialects, lang.Dialect())
	}
	for _, d := range dialects {
		for k := range testenv.Cases(1, 4) {
			start := gen.New(gen.Config{Dialect: d, Size: testenv.Size()}).Case(gen.Seeded(9, uint64(k)))
			allow := func(c gen.Case) bool { return ast.Size(c.Program.Body)%7 != 0 }
			fails := func(c gen.Case) bool {
				sum := 0
				for _, r := range show(c) {
					sum = (sum*31 + int(r)) % 1009
				}
				return sum%12 == 0 && 2*ast.Size(c.Program.Body) > ast.Size(start.Program.Body)
			}
			o := shrink.Options{MaxRuns: 300, Allow: allow}
			tried := map[string][]gen.Case{show(start): {start}}
			calls := 0
			least, runs := shrink.Case(start, o, func(c gen.Case) bool {
				again := slices.ContainsFunc(tried[show(c)], func(old gen.Case) bool { return ast.Equal(old.Program.Body, c.Program.Body) })
				if err := static.Check(c.Program); err != nil || again || !allow(c) {
					t.Fatalf("%s was tried: error %v, again %v, allowed %v", show(c), err, again, allow(c))
				}
				tried[show(c)] = append(tried[show(c)], c)
				calls++
				return fails(c)
			})
			if runs != calls || runs > o.MaxRuns || show(least) != show(start) && !fails(least) || ast.Size(least.Program.Body) > ast.Size(start.Program.Body) {
				t.Errorf("%s became %s in %d runs, of which %d were reported", show(start), show(least), calls, runs)
			}
			if second, _ := shrink.Case(start, o, fails); show(second) != show(least) {
				t.Errorf("%s became %s, and then %s", show(start), show(least), show(second))
			}
		}
	}
}

func TestCaseTriesOnlyProgramsThatEndIfTheFirstDid(t *testing.T) {
	c := parse(t, ast.Imp.Dialect(), "while x < 5 do x := x + 1 end", "x=0")
	shrink.Case(c, shrink.Options{}, func(c gen.Case) bool {
		outcome := bigstep.Run(c.Program, c.State, eval.Options{Fuel: 10_000})
		if !outcome.Ended() {
			t.Errorf("%s was tried", show(c))
		}
		return outcome.Fuel > 0
	})
}

func TestCaseUsesTheGivenNames(t *testing.T) {
	pass := passNamed("times-ten")
	least, _ := shrink.Case(parse(t, pass.Dialect, "q := p * 10", "p=3,r=1"), shrink.Options{Names: []ast.Name{"A", "B"}}, pass.Breaks)
	if want := "A := A * 10 from {A = 1}"; show(least) != want {
		t.Errorf("got %s, want %s", show(least), want)
	}
}

// longProgram has one division of a negative odd number, which depends on every statement before it.
func longProgram(t testing.TB, statements int) gen.Case {
	var text strings.Builder
	for i := range statements {
		if fmt.Fprintf(&text, "v%d := v%d + %d;\n", i+1, i, i%7-3); i == statements/3 {
			fmt.Fprintf(&text, "q := (2 * v%d - 1001) / 2;\n", i)
		}
	}
	return parse(t, ast.Imp.Dialect(), text.String(), "")
}

func TestCaseDeletesInChunks(t *testing.T) {
	least, runs := shrink.Case(longProgram(t, 3000), shrink.Options{}, passNamed("halve-by-shift").Breaks)
	if ast.Size(least.Program.Body) != 4 || runs > 150 {
		t.Errorf("got %s in %d runs", show(least), runs)
	}
}

func BenchmarkLongProgram(b *testing.B) {
	for _, statements := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(statements), func(b *testing.B) {
			c := longProgram(b, statements)
			for b.Loop() {
				shrink.Case(c, shrink.Options{}, passNamed("halve-by-shift").Breaks)
			}
		})
	}
}

func TestADeepNestShrinksInFewRuns(t *testing.T) {
	c := parse(t, ast.Imp.Dialect(), "x := y / z"+strings.Repeat(" + y", 2000), "")
	least, runs := shrink.Case(c, shrink.Options{}, func(c gen.Case) bool { return strings.Contains(show(c), "/") })
	if ast.Size(least.Program.Body) != 4 || runs > 200 {
		t.Errorf("got %s in %d runs", show(least), runs)
	}
}
