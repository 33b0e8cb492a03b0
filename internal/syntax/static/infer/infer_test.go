package infer_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim/termview"
	"github.com/semprop/semprop/internal/syntax/ml"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/internal/testing/testenv"
)

func program(t testing.TB, text string) *ast.Program {
	t.Helper()
	body, err := ml.Parse(text)
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return &ast.Program{Dialect: ast.ML.Dialect(), Body: body}
}

func answer(t infer.T, err error) string {
	if err != nil {
		return err.Error()
	}
	return t.String()
}

func TestTypes(t *testing.T) {
	for _, c := range [][2]string{
		{"fun x y z -> x z (y z)", "('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c"},
		{"((1, true), [ref ((), fun x -> x + 1)])", "(int * bool) * (unit * (int -> int)) ref list"},
		{"fun (a, b) -> a < b", "'a * 'a -> bool"},
		{"let rec fold f a l = match l with [] -> a | h :: t -> fold f (f a h) t in fold", "('a -> 'b -> 'a) -> 'a -> 'b list -> 'a"},
		{"let rec f x = g x and g y = f y in (f, g)", "('a -> 'b) * ('c -> 'd)"},
		{"let twice f x = f (f x) in (twice not true, twice tl [1])", "bool * int list"},
		{"fun x -> let y = x in (y, y)", "'a -> 'a * 'a"},
		{"fun x -> let f y = x = y in f", "'a -> 'a -> bool"},
		{"let (f, n) = ((fun x -> x), -(1)) in (f n, f true)", "int * bool"},
		{"match [] with l -> (1 :: l, true :: l)", "int list * bool list"},
		{"let f = (ref 0 := 1; if 1 < 2 then fun x -> x else raise Exit) in (f 1, f ())", "int * unit"},
		{"try raise Not_found with Exit -> [] | _ -> [1]", "int list"},
		{"ref []", "'_weak1 list ref"},
		{"(fun x -> x) (fun x y -> x)", "'_weak1 -> '_weak2 -> '_weak1"},
		{"let exception E in fun x -> x", "'_weak1 -> '_weak1"},
		{"let r = ref [] in r := [1]; r", "int list ref"},
		{"fun " + strings.Repeat("_ ", 26) + "x -> x", "'a -> 'b -> 'c -> 'd -> 'e -> 'f -> 'g -> 'h -> 'i -> 'j -> 'k -> 'l -> 'm -> " +
			"'n -> 'o -> 'p -> 'q -> 'r -> 's -> 't -> 'u -> 'v -> 'w -> 'x -> 'y -> 'z -> 'a1 -> 'a1"},

		{"1 + (2 < 3)", "1:6: this expression has type bool but type int is expected"},
		{"[1; 2; ()]", "1:8: this expression has type unit but type int is expected"},
		{"4 5", "1:1: this expression has type int but type 'a -> 'b is expected"},
		{"if true then 1", "1:14: this expression has type int but type unit is expected"},
		{"match 1 with [] -> 0", "1:14: this pattern has type 'a list but type int is expected"},
		{"fun l -> l :: l", "1:15: this expression has type 'a but type 'a list is expected, and a type cannot contain itself"},
		{"fun f -> (f 1, f true)", "1:18: this expression has type bool but type int is expected"},
		{"let rec f x = f 1; f true in f", "1:22: this expression has type bool but type int is expected"},
		{"match ref [] with r -> r := [1]; r := [()]", "1:39: this expression has type unit list but type int list is expected"},
		{"let r = ref [] in let s = r in s := [1]; s := [()]", "1:47: this expression has type unit list but type int list is expected"},
		{"(fun x -> x) x", "1:14: the name x is not bound"},
		{"fun (x, x) -> x", "1:6: the name x is bound twice in this pattern"},
		{"let rec f x = x and f y = y in f", "1:1: the name f is bound twice in this let rec"},
		{"(let exception E in 1) + raise E", "1:26: the exception E is not declared"},
		{"raise Failure", "1:1: Failure takes an argument, and exceptions with arguments are outside the ml subset of OCaml"},
	} {
		if got := answer(infer.Type(program(t, c[0]))); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestRules(t *testing.T) {
	p := program(t, "(tl [], (ref [], fun x -> x))")
	for rules, want := range map[infer.Rules]string{
		infer.ValueRestriction: "'_weak1 list * ('_weak2 list ref * ('_weak3 -> '_weak3))",
		infer.Relaxed:          "'a list * ('_weak1 list ref * ('_weak2 -> '_weak2))",
		infer.Unrestricted:     "'a list * ('b list ref * ('c -> 'c))",
	} {
		if got := answer(rules.Type(p)); got != want {
			t.Errorf("rules %d: got %s, want %s", rules, got, want)
		}
	}
}

func TestInstanceOf(t *testing.T) {
	a, b, integer := infer.Var(1), infer.Var(2), infer.T{}
	pair := func(x, y infer.T) infer.T { return infer.Make(infer.Pair, x, y) }
	for _, c := range []struct {
		t, general infer.T
		want       bool
	}{
		{pair(integer, integer), pair(a, a), true},
		{pair(a, a), pair(b, a), true},
		{pair(b, a), pair(a, b), true},
		{pair(a, b), pair(a, a), false},
		{a, integer, false},
		{infer.Make(infer.List, a), infer.Make(infer.Ref, a), false},
	} {
		if c.t.InstanceOf(c.general) != c.want {
			t.Errorf("%s instance of %s: want %t", c.t, c.general, c.want)
		}
	}
}

func TestConfiguration(t *testing.T) {
	expr := func(text string) ast.Expr { return program(t, text).Body.(ast.Expr) }
	store := []termview.Location{{Name: "knot", Content: expr("fun n -> !knot (n + 1)")}, {Name: "empty", Content: expr("[]")}}
	for text, want := range map[string]string{
		"if true then knot else raise Undeclared":     "(int -> '_weak1) ref",
		"let r = empty in r := [1]; true :: !r":       "1:36: this expression has type int list but type bool list is expected",
		"(fun x -> x) (empty := [(1, true)]); !empty": "(int * bool) list",
	} {
		if got := answer(infer.ValueRestriction.Configuration(expr(text), store)); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestUntyped(t *testing.T) {
	for _, c := range []struct {
		body  ast.Node
		scope ast.Scope
		valid bool
	}{
		{program(t, "1 + true").Body, ast.Static, true},
		{program(t, "fun _ -> y").Body, ast.Static, false},
		{program(t, "fun _ -> y; raise E").Body, ast.Dynamic, true},
		{&ast.Var{Name: "fst"}, ast.Dynamic, false},
		{&ast.Skip{}, ast.Static, false},
		{&ast.Unary{Op: ast.Complement, Operand: ast.Int(1)}, ast.Static, false},
		{&ast.Match{Subject: ast.Int(1)}, ast.Static, false},
	} {
		err := infer.Check(&ast.Program{Dialect: ast.Dialect{Lang: ast.ML, Scope: c.scope, Untyped: true}, Body: c.body})
		if (err == nil) != c.valid {
			t.Errorf("%s: %v", ml.PrintLine(c.body), err)
		}
	}
}

// chain returns first, then n copies of step with their number and the one before, then the last name.
func chain(first, step string, n int, last string) string {
	var text strings.Builder
	text.WriteString(first)
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, step, i, i-1)
	}
	return text.String() + fmt.Sprintf(last, n)
}

func TestExponentialTypesHitTheLimit(t *testing.T) {
	for _, text := range []string{
		chain("let f0 x = (x, x) in ", "let f%d x = f%d (f%[2]d x) in ", 40, "f%d; 0"),
		chain("let x0 y = y in ", "let x%d = (x%d, x%[2]d) in ", 40, "x%d; 0"),
		chain("let x0 = 1 in ", "let x%d = (x%d, x%[2]d) in ", 40, "x%d"),
	} {
		var limit *infer.LimitError
		if _, err := infer.Type(program(t, text)); !errors.As(err, &limit) {
			t.Errorf("%.60s: %v", text, err)
		}
	}
}

// The limit on work is linear in the program, so to pass is to be linear.
func TestLongChainsStayUnderTheLimit(t *testing.T) {
	links := testenv.Cases(10_000, 50_000)
	for _, text := range []string{
		chain("let f0 x = x in ", "let f%d x = f%d x in ", links, "f%d 1"),
		chain("let x0 = 1 in ", "let x%d = [x%d] in ", links, "x%d = x%[1]d; 1"),
		chain("(fun x0 -> ", "let x%d = (x%d, x%[2]d) in ", links, "x%d; 1) ()"),
	} {
		if got := answer(infer.Type(program(t, text))); got != "int" {
			t.Errorf("%.60s: %s", text, got)
		}
	}
}

func TestAnOperatorNeedsItsNumberOfOperands(t *testing.T) {
	zero := ast.Int(0)
	for _, e := range []ast.Expr{&ast.Unary{Op: ast.Add, Operand: zero}, &ast.Binary{Op: ast.Neg, Left: zero, Right: zero}} {
		err := infer.Check(&ast.Program{Dialect: ast.ML.Dialect(), Body: e})
		if err == nil || !strings.Contains(err.Error(), "wrong number of operands") {
			t.Errorf("%T: got %v", e, err)
		}
	}
}
