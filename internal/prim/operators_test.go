package prim

import (
	"math/big"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

func started(d ast.Dialect, o eval.Options) *Run {
	r := new(Run)
	r.Start(&ast.Program{Dialect: d, Body: &ast.Skip{}}, value.State{}, o)
	return r
}

func word(n int64) Value { return Int(value.NewInt(n)) }

// exact is what an operator gives in d, by math/big alone.
func exact(d ast.Dialect, op ast.Op, x, y *big.Int) string {
	z, width := new(big.Int), int64(d.Width)
	wrap := func(n *big.Int) *big.Int { return value.FromBig(n).Wrap(d.Width).Big() }
	if op.IsComparison() {
		order := x.Cmp(y)
		truths := map[ast.Op]bool{ast.Eq: order == 0, ast.Ne: order != 0, ast.Lt: order < 0, ast.Le: order <= 0, ast.Gt: order > 0, ast.Ge: order >= 0}
		return map[bool]string{true: "true", false: "false"}[truths[op]]
	}
	switch op {
	case ast.Div, ast.Mod:
		if y.Sign() == 0 {
			return map[bool]string{true: "error arith", false: "error div0"}[d.Lang.IsC0()]
		}
		switch {
		case d.Division == value.Truncate:
			z.Quo(x, y)
		case d.Division == value.Floor && y.Sign() < 0:
			z.Div(new(big.Int).Neg(x), new(big.Int).Neg(y))
		default:
			z.Div(x, y)
		}
		if d.Lang.IsC0() && wrap(z).Cmp(z) != 0 {
			return "error arith"
		}
		if op == ast.Mod {
			z.Sub(x, z.Mul(z, y))
		}
	case ast.ShiftLeft, ast.ShiftRight:
		if width == 0 {
			width = 32
		}
		if y.Sign() < 0 || y.Cmp(big.NewInt(width)) >= 0 {
			return "error arith"
		}
		map[ast.Op]func(*big.Int, uint) *big.Int{ast.ShiftLeft: z.Lsh, ast.ShiftRight: z.Rsh}[op](x, uint(y.Int64()))
	default:
		map[ast.Op]func(a, b *big.Int) *big.Int{
			ast.Add: z.Add, ast.Sub: z.Sub, ast.Mul: z.Mul, ast.BitAnd: z.And, ast.BitOr: z.Or, ast.BitXor: z.Xor,
		}[op](x, y)
	}
	return wrap(z).String()
}

func TestOperatorsAgreeWithMathBig(t *testing.T) {
	var numbers []value.Int
	for _, bits := range []uint{0, 3, 5, 31, 63, 70} {
		n := value.FromBig(new(big.Int).Lsh(big.NewInt(1), bits))
		numbers = append(numbers, n, n.Neg(), n.Sub(value.NewInt(1)), value.NewInt(-1).Sub(n))
	}
	for _, d := range []ast.Dialect{
		{}, {Division: value.Floor}, {Division: value.Euclid}, {Width: 8}, {Width: 33, Division: value.Floor}, {Width: 64},
		{Lang: ast.C0L2, Width: 32}, {Lang: ast.C0L2, Width: 8, Division: value.Euclid}, {Lang: ast.C0L2},
	} {
		r := started(d, eval.Options{})
		for op := ast.Add; op <= ast.Ge; op++ {
			for _, x := range numbers {
				for _, y := range numbers {
					v, stop := r.Binary(op, r.Number(x), r.Number(y))
					got := r.Show(v)
					if stop != nil {
						got = stop.String()
					}
					if want := exact(d, op, x.Wrap(d.Width).Big(), y.Wrap(d.Width).Big()); got != want {
						t.Fatalf("%s: %s %s %s is %s, want %s", d, x, op, y, got, want)
					}
				}
			}
		}
	}
}

func TestMaxWidth(t *testing.T) {
	for _, d := range []ast.Dialect{{}, {Width: 16}} {
		r := started(d, eval.Options{MaxWidth: 8})
		if _, stop := r.Binary(ast.Add, word(126), word(1)); stop != nil {
			t.Errorf("%s: 127 gives %s", d, stop)
		}
		if _, stop := r.Binary(ast.Add, word(127), word(1)); stop != TooWide {
			t.Errorf("%s: 128 gives %v, want the limit", d, stop)
		}
	}
}

func TestLargeValuesMeetALimit(t *testing.T) {
	r := started(ast.ML.Dialect(), eval.Options{Fuel: 1})
	doubled, nested := Unit, Unit
	for range 60 {
		doubled, _ = r.Binary(ast.Pair, doubled, doubled)
	}
	for range maxValueDepth + 1 {
		nested, _ = r.Binary(ast.Pair, nested, Unit)
	}
	if _, stop := r.Binary(ast.Eq, nested, nested); stop != tooLarge {
		t.Errorf("comparing a deep value gives %v", stop)
	}
	if _, stop := r.Binary(ast.Eq, doubled, doubled); stop != TooMuchWork {
		t.Errorf("comparing 2^60 leaves gives %v", stop)
	}
	if got := r.FinishWith(nested, nil); got.Limit != "value size" {
		t.Errorf("a deep result gives %s", got)
	}
	if got := r.Show(doubled); len(got) > 2*maxShown {
		t.Errorf("2^60 leaves show as %d bytes", len(got))
	}
}

func TestStatesShowSharingAndCycles(t *testing.T) {
	stateOf := func(aliased bool) value.State {
		r := started(ast.RefLang.Dialect(), eval.Options{})
		a, b := r.NewCell("ref", word(1)), r.NewCell("ref", word(1))
		if aliased {
			b = a
		}
		r.Expose(r.NewCell("a", Ref(a)))
		r.Expose(r.NewCell("b", Ref(b)))
		return r.State()
	}
	if a, b := stateOf(true), stateOf(false); a.String() != b.String() || a.Equal(b) || !a.Equal(stateOf(true)) {
		t.Errorf("%s and %s should differ in their sharing alone", a, b)
	}
	r := started(ast.ML.Dialect(), eval.Options{})
	c := r.NewCell("ref", Unit)
	r.Write(c, Ref(c))
	if got := r.Show(Ref(c)); got != "{contents = <cycle>}" {
		t.Errorf("got %s", got)
	}
}

func TestGlobalsAreThoseMentionedOrGiven(t *testing.T) {
	start, _ := value.ParseState("a=1,cc=2,d=300,z=4")
	body := &ast.Assign{Name: "b", Value: &ast.Binary{Op: ast.Add, Left: &ast.Var{Name: "d"}, Right: &ast.Var{Name: "zz"}}}
	for d, want := range map[ast.Dialect]string{
		{Width: 8}:                "{a = 1, b = 0, cc = 2, d = 44, z = 4, zz = 0}",
		{Unset: ast.UnsetIsError}: "{a = 1, cc = 2, d = 300, z = 4}",
	} {
		var r Run
		r.Start(&ast.Program{Dialect: d, Body: body}, start, eval.Options{})
		if got := r.State().String(); got != want || r.Global("zz").Name() != "zz" || r.Global("c") != nil {
			t.Errorf("%s starts from %s, want %s", d, got, want)
		}
	}
}
