package ml_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/ml"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/testing/testenv"
)

func parse(t *testing.T, text string) ast.Expr {
	t.Helper()
	e, err := ml.Parse(text)
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return e
}

// Each text on the left is in printed form, and means what the brackets on the right say.
func TestPrecedence(t *testing.T) {
	for _, c := range [][2]string{
		{"a - b - c * d mod e", "(a - b) - ((c * d) mod e)"},
		{"a - (b - c)", "a - (b - c)"},
		{"-f x * -y", "(-(f x)) * (-y)"},
		{"f - 1", "(f) - (1)"},
		{"f (-1) !r", "(f (-1)) (!r)"},
		{"!f x", "(!f) x"},
		{"!(!r) + -(!r) + -(3) + -(-3)", "(! !r) + (- !r) + (-(3)) + (- -3)"},
		{"a + 1 :: b :: c = d", "((a + 1) :: (b :: c)) = d"},
		{"(a :: b) :: c", "(a :: b) :: c"},
		{"a = b = c", "(a = b) = c"},
		{"a || b && c && not d || e", "a || ((b && (c && (not d))) || e)"},
		{"r := s := (a, b || c)", "r := (s := (a, (b || c)))"},
		{"if a then r := 1 else r := 2; b", "(if a then (r := 1) else (r := 2)); b"},
		{"1 + if a then 2 else 3 + 4", "1 + (if a then 2 else (3 + 4))"},
		{"(if a then 2 else 3) + 4", "(if a then 2 else 3) + 4"},
		{"fun x -> a; b", "fun x -> (a; b)"},
		{"a; let x = 1 in b; c", "a; (let x = 1 in (b; c))"},
		{"(a; b); c", "(a; b); c"},
		{"[(fun x -> x); fun y -> y]", "(fun x -> x) :: (fun y -> y) :: []"},
		{"((fun x -> x), fun y -> y)", "(fun x -> x), (fun y -> y)"},
		{"match a with 0 -> b | _ -> match c with 1 -> d | _ -> e", "match a with 0 -> b | _ -> (match c with 1 -> d | _ -> e)"},
		{"match a with 0 -> fun x -> (try b with E -> c) | _ -> d", "match a with 0 -> (fun x -> try b with E -> c) | _ -> d"},
		{"(true) 1 []", "(true 1) []"},
		{"fst p x", "(fst p) x"},
		{"1 + raise E", "1 + (raise (E))"},
		{"match a with ((x :: y) :: z, [-1; _]) -> 0", "match a with | (x :: y) :: z, -1 :: _ :: [] -> 0"},
	} {
		printed, bracketed := parse(t, c[0]), parse(t, c[1])
		if !ast.Equal(printed, bracketed) {
			t.Errorf("%s is not read as %s", c[0], c[1])
		}
		if got := ml.PrintLine(bracketed); got != c[0] {
			t.Errorf("%s prints as %s, want %s", c[1], got, c[0])
		}
	}
}

func TestSugar(t *testing.T) {
	for _, c := range [][2]string{
		{"let f = fun x -> fun y -> x in f", "let f x y = x in f"},
		{"function [] -> 0 | _ -> 1", "fun arg -> match arg with [] -> 0 | _ -> 1"},
		{"fun (arg, arg_) -> arg", "fun arg__ -> match arg__ with (arg, arg_) -> arg"},
		{"let a, b = p in a", "match p with (a, b) -> a"},
		{"let rec f x = g x and g = fun y -> f y in f", "let rec f x = g x and g y = f y in f"},
		{"exception E let x = 1;; f x;; let y = 2;; y;;", "let exception E in let x = 1 in f x; let y = 2 in y"},
		{"let x = 1", "let x = 1 in ()"},
		{"if a then if b then c else d", "if a then if b then c else d else ()"},
		{"begin a; b; end; begin end", "(a; b); ()"},
		{"[1; 2;]", "[1; 2]"},
		{"r:=!r+0x1F+0b11+0o7+1_000+010", "r := !r + 31 + 3 + 7 + 1000 + 10"},
		{"hd (List.tl l)", "List.hd (List.tl l)"},
		{"map fst", "map (fun arg -> fst arg)"},
		{"let rec f x = hd x and hd y = List.hd y in hd", "let rec f x = hd x and hd y = List.hd y in hd"},
		{"fun not -> not (Stdlib.not b)", "fun not -> not (Stdlib.not b)"},
		{"try a with | Failure _ -> 1 | (Exit) -> 2 | _ -> 3", "try a with Failure _ -> 1 | Exit -> 2 | _ -> 3"},
		{`(* a (* nested *) "*)" '"' comment *) 1`, "1"},
		{"λ x\u00a0→ ¬ (x ≤ 2 × −3) ∧ x ≠ 0", "fun x -> not (x <= 2 * -3) && x <> 0"},
		{"let letter = 1 in letter' iffy", "let letter = 1 in letter' iffy"},
	} {
		if got := ml.PrintLine(parse(t, c[0])); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][2]string{
		{`print_string "a"`, "1:14: strings are outside"},
		{"1.5", "1:1: floats"},
		{"1e9", "1:1: floats"},
		{"a +. b", "1:3: floats"},
		{"'a'", "1:1: characters"},
		{"{x = 1}", "1:1: records"},
		{"r.contents", "1:2: record fields"},
		{"[|1|]", "1:1: arrays"},
		{"type t = A", "1:1: type definitions"},
		{"fun (x : int) -> x", "1:8: type annotations"},
		{"List.map f", `1:1: modules (here "List.map"`},
		{"open List", "1:1: modules"},
		{"while a do b done", "1:1: while loops"},
		{"a;\nfor i = 1 to 2 do b done", "2:1: for loops"},
		{"(1, 2, 3)", "1:6: tuples of three"},
		{"fun (a, b, c) -> a", "1:10: tuples of three"},
		{"match a with x when x -> 1", "1:16: guards"},
		{"match a with 0 | 1 -> 1", "1:16: or-patterns"},
		{"try a with A | B -> 1", "1:14: or-patterns"},
		{"match a with x as y -> 1", "1:16: alias patterns"},
		{"match a with exception E -> 1", "1:14: exception cases"},
		{"exception E of int", "1:13: exceptions with arguments"},
		{"raise (E 1)", "1:10: exceptions with arguments"},
		{"try a with E x -> 1", "1:14: exceptions with arguments"},
		{"try a with e -> raise e", "1:12: exceptions as values"},
		{"Some 1", "1:1: variant constructors"},
		{"let a = 1 and b = 2 in a", "1:11: simultaneous definitions"},
		{"let rec l = 1 :: l in l", "1:13: recursive definitions of values"},
		{"fold ( + ) 0", "1:8: operators as functions"},
		{"a == b", "1:3: physical comparisons"},
		{"a @ b", "1:3: list concatenations"},
		{"a % b", "1:3: unknown operator \"%\": the remainder is written mod"},
		{"a=-1", `1:2: unknown operator "=-"`},
		{"12ab", `1:1: "12ab" is not a number`},
		{"", "1:1: expected an expression or a definition"},
		{"(1 + 2", `1:7: expected ")" for the "(" at 1:1, found the end of the text`},
		{"1 )", `1:3: unexpected ")"`},
		{"let x = 1\nlet y = 2 in y", `2:1: an expression that follows a definition needs ";;"`},
		{"é (* (* *)", "1:1: unexpected character 'é'"},
		{"(* é *) (* (* *)", "1:9: this comment is never closed"},
	} {
		if _, err := ml.Parse(c[0]); err == nil || !strings.HasPrefix(err.Error(), c[1]) {
			t.Errorf("%s\n got %v\nwant %s", c[0], err, c[1])
		}
	}
}

func TestLayout(t *testing.T) {
	const want = `let rec partition keep items =
  match items with
  | [] -> ([], [])
  | item :: others ->
    let rest = partition keep others in
    if keep item then (item :: fst rest, snd rest)
    else (fst rest, item :: snd rest) in
partition (fun n -> n mod 2 = 0) [1; 2; 3]`
	if got := ml.Print(parse(t, want)); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		before, last, after string
		limit               int
		cause               string
	}{
		{"f (", "1", ")", source.MaxNesting, "nested more than"},
		{"", "1", " + 1", source.MaxNesting, "nested more than"},
		{"fun x -> ", "x", "", source.MaxNesting, "nested more than"},
		{"let x = ", "1", " in x", source.MaxNesting, "nested more than"},
		{"let x = 1 in ", "x", "", source.MaxSequence, "follow one another"},
		{"1 :: ", "[]", "", source.MaxSequence, "follow one another"},
	} {
		if c.limit == source.MaxSequence && !testenv.Thorough() {
			continue // the texts are megabytes long
		}
		text := func(n int) string { return strings.Repeat(c.before, n) + c.last + strings.Repeat(c.after, n) }
		if e := parse(t, text(c.limit)); !ast.Equal(e, parse(t, ml.Print(e))) {
			t.Errorf("%s does not survive printing at its limit", text(2))
		}
		if _, err := ml.Parse(text(c.limit + 1)); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s past its limit: %v", text(2), err)
		}
	}
	for _, opener := range []string{"(", "[", "! ", "- ", "fun (", "fun [", "if ", "let x = "} {
		text := opener + strings.Repeat(strings.TrimPrefix(opener, "fun "), testenv.Cases(5*source.MaxNesting, 1_000_000))
		if _, err := ml.Parse(text); err == nil || !strings.Contains(err.Error(), "nested more than") {
			t.Errorf("very many of %q: %v", opener, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"let rec f x = match x with [] -> 0 | (a, -1) :: t -> a + f t and g () = f [] in g",
		"exception E;; let r = ref [1; 2];; try r := tl !r; raise E with E -> hd !r | Failure _ -> -0x1",
		"(* (* \"*)\" *) *) fun fst -> if fst then begin Stdlib.fst (1, 2) mod 3 end",
		"function true -> λ x → - - x | _ -> not",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := ml.Parse(text)
		if err != nil {
			if at := err.(*source.Error).At; at.Line < 1 || at.Column < 1 { //nolint:errorlint // Parse promises this very type.
				t.Fatalf("no position: %v", err)
			}
			return
		}
		for _, printed := range []string{ml.Print(e), ml.PrintLine(e)} {
			if !ast.Equal(e, parse(t, printed)) {
				t.Fatalf("%q prints as %q, which is another tree", text, printed)
			}
		}
	})
}
