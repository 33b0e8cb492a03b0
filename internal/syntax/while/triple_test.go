package while

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static"
)

// readingOf returns a triple as it is printed, on one line, or else the fault in it. It checks that the print reads back.
func readingOf(t *testing.T, text string) string {
	t.Helper()
	triple, err := ParseTriple(ast.Imp.Dialect(), text, nil)
	if err == nil {
		err = static.CheckTriple(triple)
	}
	if err != nil {
		return err.Error()
	}
	printed := PrintTriple(triple)
	again, err := ParseTriple(ast.Imp.Dialect(), printed, nil)
	if err != nil || !ast.Equal(again.Pre, triple.Pre) || !ast.Equal(again.Program.Body, triple.Program.Body) || !ast.Equal(again.Post, triple.Post) {
		t.Errorf("%s\nis printed as %s\nwhich does not read back: %v", text, printed, err)
	}
	return strings.Join(strings.Fields(printed), " ")
}

// checkReadings puts each text, and each answer that is no error, in the place of the … in a frame.
func checkReadings(t *testing.T, frame string, rows map[string]string) {
	t.Helper()
	for text, want := range rows {
		got := readingOf(t, strings.Replace(frame, "…", text, 1))
		if cause, isError := strings.CutPrefix(want, "error: "); isError && !strings.Contains(got, cause) ||
			!isError && got != strings.Replace(frame, "…", want, 1) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestAssertionNotation(t *testing.T) {
	checkReadings(t, "{ true } skip { … }", map[string]string{
		"0 <= x < n = m":            "0 <= x and x < n and n = m",
		"not 2 > x >= 0":            "not (2 > x and x >= 0)",
		"x > 0 -> y > 0 <==> x = y": "(x > 0 ==> y > 0) = (x = y)",
		"x ↔ y":                     "(x <> 0) = (y <> 0)",
		"-2 ^ n = (-2) ** n":        "-2 ^ n = (-2) ^ n",
		"2 ^ n ^ m = (2 ^ n) ^ 2":   "2 ^ n ^ m = 2 ^ n * 2 ^ n",
		"2 ^ n! = -(n - 1)! * 3":    "2 ^ n! = -(n - 1)! * 3",
		"n!=0":                      "n <> 0",
		"min(x, y, 3) = abs(x)":     "min(min(x, y), 3) = abs(x)",
		"a.Length = length(old(a))": "len(a) = len(old(a))",
		"(x > y) [x |-> x + 1]":     "x + 1 > y",
		"len(a) > 0 and a = old(a)": "len(a) > 0 and (len(a) = len(old(a)) and (forall k :: 0 <= k < len(a) and k < len(old(a)) ==> a[k] = old(a)[k]))",

		"(forall k :: old(x + k) < x) [x |-> k]": "forall k' :: old(x + k') < k",

		"a < b > c":                   "error: 1:23: a chain of comparisons goes one way",
		"a <> b <> c":                 "error: a chain of comparisons goes one way",
		"x > 0 = y > 0":               "error: could be a chain, or compare two truth values",
		"x = 1 <==> y = 1 <==> z = 1": "error: does not chain",
		"n!= 1 and m! = 1":            "error: 1:18: this can be read two ways",
		"n!! = 1":                     "error: no double factorial",
		"|a| > 0":                     `error: write "len(a)" or "abs(x)"`,
		"a[0] > a + 1":                "error: 1:24: a is used as an array elsewhere",
		"a[0][1] > 0":                 "error: no arrays of arrays",
		"a[0..n] > 0":                 "error: 1:20: there are no slices",
		"a = [1, 2]":                  "error: an array cannot be written out",
		"a(0) < len(a)":               "error: a is an array, not a function",
		"size(a) > 0":                 "error: unknown function size: define it",
		"x = 1, y = 2":                `error: 1:22: a comma does not join conditions`,
		"x = 1 implies y = 2":         `error: write "==>"`,
		"x ∈ [0, 2]":                  "error: stands only after the names of a quantifier",
		"a[x > 0] > 0":                "error: an index is an integer",
		"len(a, b) > 0":               "error: len takes 1 argument",
		"x > 0 [x |-> 1]":             "error: put brackets around",
	})
}

func TestQuantifierSpellings(t *testing.T) {
	const two = "forall i, j :: i < j"
	checkReadings(t, "{ true } skip { … }", map[string]string{
		"forall i j, i < j": two, "forall i, j, i < j": two, "∀i,j. i < j": two, "FORALL i, j: i < j": two, "∀i j (i < j)": two,
		"forall i: int, j: int :: i < j": two, "forall (i j : Z), i < j": two, "forall (i: int) (j: int), i < j": two, "∀ i, j ∈ ℤ • i < j": two,

		"forall i, j < i":                     "forall i :: j < i",
		"∀i ∃j. i < j":                        "forall i :: exists j :: i < j",
		"exists k: nat. x = k":                "exists k :: k >= 0 and x = k",
		"forall k | k < n :: k < m":           "forall k :: k < n ==> k < m",
		"(exists k : k < n : k > m) or x = 1": "(exists k :: k < n and k > m) or x = 1",
		"∀k ∈ [0, n). k < m":                  "forall k :: k >= 0 and k < n ==> k < m",
		"x = 1 and forall k :: k = 1 or true": "x = 1 and (forall k :: k = 1 or true)",
		"forall p, q :: 0 <= p < q < n ==> not 1 < p < 3 and x = 1 and 0 < q <= 2": "forall p, q :: 0 <= p < q < n ==> not (1 < p < 3) and x = 1 and (0 < q <= 2)",
		"forall > exists": "forall > exists",

		"∀k (k > 0) and x = 1":       "error: can be read two ways",
		"forall k in 0..n :: k < m":  `error: write a range as "[0, n)"`,
		"forall k k > 0":             `error: expected "::"`,
		"forall k, k :: k > 0":       "error: binds k twice",
		"forall a :: a[0] > 0":       "error: a quantifier ranges over integers",
		"forall k :: k > unknown()":  "error: unknown() cannot stand in a quantifier",
		"forall 0 <= k < n :: k < m": "error: expected a name for the quantifier to bind",
	})
}

func TestStatementNotation(t *testing.T) {
	checkReadings(t, "{ true } … { true }", map[string]string{
		"a[i] = 1; x, a[x] := a[x], x":                         "a[i] := 1; x, a[x] := a[x], x",
		"while x inv x > 0; inv: y > 0 decreases x, y do skip": "while x invariant x > 0 and y > 0 variant x, y do skip end",
		"while x variant (x, y) do skip":                       "while x variant x, y do skip end",
		"while x variant (x) - y do skip":                      "while x variant x - y do skip end",
		"while x { x > 0 } do skip od":                         "while x invariant x > 0 do skip end",
		"inv x > 0 while (x) { skip }":                         "while x invariant x > 0 do skip end",
		"inv := old; while (len) inv := min":                   "inv := old; while len do inv := min end",

		"->> { x > 0 } x := 1 {{ x = 1 }}; y := 2; { y > x } ->> { y > 0 }": "{ x > 0 } x := 1; {{ x = 1 }} y := 2; { y > x } { y > 0 }",
		"while x do { x = 1 } skip; { y > 0 } end":                          "while x do {{ x = 1 }} skip; { y > 0 } end",
		"while x do { x = 1 and y = 1 } skip end":                           "while x do { x = 1 and y = 1 } skip end",
		"while (x) { { x > 0 } x := 1 }":                                    "while x do { x > 0 } x := 1 end",
		"if x then { x = 1 } else { { skip } }":                             "if x then x := 1 else skip end",
		"{ x > 0 } while (x) { x = x - 1 }":                                 "{ x > 0 } while x do x := x - 1 end",

		"{ x > 0 } if x then { x = 1 } else skip end": "error: could hold an assertion or an assignment",
		"while x do { x > 0 } x := 1":                 `error: 1:10: this "while" needs an "end"`,
		"{ x > 0 } ->> skip":                          `error: expected an assertion in "{ }" after "->>"`,
		"while x do inv x > 0 x := 1 end":             `error: 1:21: this is in the body of the loop`,
		"x, y := 1":                                   "error: 2 on the left and 1 on the right",
		"x, x := 1, 2":                                "error: 1:13: x is assigned twice",
		"a[0] := 1; a := b":                           "error: a is used as an array elsewhere",
		"x := old(x)":                                 "error: 1:15: old(…) belongs in an assertion",
		"if exists k :: k > x then skip end":          "error: a quantifier belongs in an assertion",
		"assert 0 < unknown() < 2":                    "error: would repeat an effect",
	})
}

func TestWholeTriples(t *testing.T) {
	const own = "function f(k) = old(len(k)) function old(k) = k function len(k) = forall(k) function forall(k) = abs(k) function abs(k) = 1 "
	checkReadings(t, "…", map[string]string{
		"program p pre x > 0 pre y > 0 post y > 1 is if x then y := 2; end end": "{ x > 0 and y > 0 } if x then y := 2 else skip end { y > 1 }",
		"requires x > 0 ensures x > 1 { x = x + 1 }":                            "{ x > 0 } x := x + 1 { x > 1 }",
		"pre x > 0; post := 1; post post = 1;":                                  "{ x > 0 } post := 1 { post = 1 }",
		"{ true } x := 1; { x = 1 };":                                           "{ true } x := 1 { x = 1 }",
		"{{ true }} x := 1 {{ x = 1 }};":                                        "{ true } x := 1 { x = 1 }",
		"post x = 1 x := 1":                                                     "{ true } x := 1 { x = 1 }",
		"{ x > 1 } ->> { x > 0 }":                                               "{ x > 1 } skip { x > 0 }",
		own + "{ true } x := old(abs(x)) { true }":                              own + "{ true } x := old(abs(x)) { true }",

		"predicate p(b) = q(b) predicate q(c) = c[0] > 0 { p(a) } skip { p(old(a)) }": "function p(b) = q(b) function q(c) = c[0] > 0 { p(a) } skip { p(old(a)) }",

		"program p is skip": `error: expected "end" for the "program"`,
		"function f(b) = b[0] { f(1) > 0 } skip { true }": "error: expected the name of an array",
		"function f(k) = old(k) { true } skip { true }":   "error: a function knows no starting state",
	})
}

func TestProgramsHaveNoneOfTheNotation(t *testing.T) {
	for _, text := range []string{"a[0] := 1", "x, y := y, x", "x := 2 ^ y", "x := y!", "x := abs(y)", "if 0 < x < 2 then skip", "while x inv x > 0 do skip"} {
		if p, err := Parse(ast.Imp.Dialect(), text, nil); err == nil && static.Check(p) == nil {
			t.Errorf("%s was read as a program", text)
		}
	}
}
