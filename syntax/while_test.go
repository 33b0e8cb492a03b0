package syntax_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/syntax"
)

func dialect(t *testing.T, name string) ast.Dialect { return semtest.Parse(t, name, "skip").Dialect }

func TestSpellings(t *testing.T) {
	for _, test := range [][3]string{
		{"imp", "TEST X <= 1 THEN Y ::= 3 ELSE IFB (Y = 0) THEN Z ::= 4 FI FI", "if X <= 1 then Y := 3 else if Y = 0 then Z := 4 else skip end end"},
		{"imp", "TEST = 1; IFB = TEST", "TEST := 1; IFB := TEST"},
		// Closers.
		{"imp", "while a do x := 1; y := 2 od", "while a do x := 1; y := 2 end"},
		{"imp", "while a do x := 1; y := 2; done z := 3", "while a do x := 1; y := 2 end; z := 3"},
		{"imp", "while a do if b then x := 1 endif endwhile", "while a do if b then x := 1 else skip end end"},
		{"imp", "while a do if b then x := 1 end if; end while", "while a do if b then x := 1 else skip end end"},
		{"imp", "while a do x := 1; y := 2", "while a do x := 1 end; y := 2"},
		{"imp", "while a do { x := 1; y := 2 } z := 3", "while a do x := 1; y := 2 end; z := 3"},
		{"imp", "while a do begin x := 1; y := 2 end; z := 3", "while a do x := 1; y := 2 end; z := 3"},
		{"imp", "while a do begin x := 1; y := 2 end; z := 3 end", "while a do (x := 1; y := 2); z := 3 end"},
		{"imp", "begin while a do x := 1; y := 2 end", "while a do x := 1 end; y := 2"},
		{"imp", "while a do while b do x := 1 end", "while a do while b do x := 1 end end"},
		{"imp", "while a do if b then x := 1; y := 2 od", "while a do if b then x := 1 else skip end; y := 2 end"},
		{"imp", "while a do (x := 1); while b do y := 2; z := 3 end", "while a do x := 1 end; while b do y := 2; z := 3 end"},
		{"imp", "if a then begin x := 1 end; while b do y := 2 end", "if a then x := 1 else skip end; while b do y := 2 end"},
		{"imp", "if a then begin x := 1 end else begin x := 2 end; while b do y := 2 end", "if a then x := 1 else x := 2 end; while b do y := 2 end"},
		{"imp", "if a then x := 1; if b then y := 1 else y := 2", "if a then x := 1 else skip end; if b then y := 1 else y := 2 end"},
		{"imp", "if a then if b then x := 1 else x := 2 else x := 3", "if a then if b then x := 1 else x := 2 end else x := 3 end"},
		{"imp", "if a then x := 1 else if b then x := 2 else x := 3 end", "if a then x := 1 else if b then x := 2 else x := 3 end end"},
		{"imp", "if a then x := 1; y := 2 else z := 3", "if a then x := 1; y := 2 else z := 3 end"},
		// The look of C.
		{"imp", "if (a == 1) x = 1; else if (!b) { } else { x = 3; }", "if a = 1 then x := 1 else if not b then skip else x := 3 end end"},
		{"imp", "int x, y = 2, z; x = y;", "z := z; y := 2; x := y"},
		{"impe", "int x, y; x = 1;", "x := 1"},
		{"ref", "int x; while (!(!x > 2)) x++;", "let x = ref 0; while not !x > 2 do x +:= 1 end"},
		// Operators, words and blanks.
		{"imp", "X ::= 09;; WHILE ~X = 0 DO SKIP END", "X := 9; while not X = 0 do skip end"},
		{"imp", `if a /\ b \/ c && d || e ∧ f ∨ ¬g then skip`, "if a and b or c and d or e and f or not g then skip else skip end"},
		{"imp", "x ≔ a × b − c ∗ d mod 2 – e · f\ny\u00a0←\u200b1", "x := a * b - c * d % 2 - e * f; y := 1"},
		{"imp", "while a ⩽ b ∧ c ≠ d ∧ e ≥ f do skip", "while a <= b and c <> d and e >= f do skip end"},
		{"imp", "x := --3 - -(3) - (a - b) - ((c * d))", "x := --3 - -(3) - (a - b) - c * d"},
		{"imp", "# a\nx /* b */ := (* c (* d *) *) 1 // e", "x := 1"},
		{"imp", "TRUE := 1; x := TRUE + 1", "TRUE := 1; x := TRUE + 1"},
		{"imp", "while True do x := od + DO + OR", "while true do x := od + DO + OR end"},
		{"imp", "throw := par + ref; let = call\nvar := 1\nmod := mod mod 2; done := 1", "throw := par + ref; let := call; var := 1; mod := mod % 2; done := 1"},
		// The other languages.
		{"impe", "try x := 1; throw r catch r then y := 1; z := 2", "try x := 1; throw r catch r then y := 1 end; z := 2"},
		{"impe", "try { throw r } catch (r) { skip }", "try throw r catch r then skip end"},
		{"proc", "proc f(a, &b) { var t, u; b := a } call f(1, x)", "proc f(a, &b) { var t; var u; b := a }; f(1, x)"},
		{"proc", "x := 1; { var y; y := 2 }", "x := 1; begin var y; y := 2 end"},
		{"par", "x := 1 ∥ y := 2 || z := 3", "par x := 1 with par y := 2 with z := 3 end end"},
		{"par", "x := 0; (x := 1; y := 1) ∥ (x := 2); z := x", "x := 0; par x := 1; y := 1 with x := 2 end; z := x"},
		{"ref", "var x = 1; let y = ↑ ↓ x; x := x++ + ++y", "let x = ref 1; let y = ref !x; x := x++ + ++y"},
	} {
		p, err := syntax.Parse(dialect(t, test[0]), "p", test[1])
		if err != nil {
			t.Error(err)
		} else if got := syntax.PrintLine(p.Dialect.Lang, p.Body); got != test[2] {
			t.Errorf("%s\n got %s\nwant %s", test[1], got, test[2])
		}
	}
}

func checkRefusal(t *testing.T, text string, err error, want string) {
	t.Helper()
	if _, placed := errors.AsType[*syntax.Error](err); !placed || !strings.HasPrefix(err.Error(), "p:"+want) {
		t.Errorf("%.80s\n got %.300v\nwant %s", text, err, want)
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range [][3]string{
		{"imp", "// nothing", "1:1: expected a statement"},
		{"imp", "x := (1 + 2\n", `1:12: expected ")" for the "(" at 1:6`},
		{"imp", "x := 1 y := 2", `1:8: expected ";"`},
		{"imp", "x == 1", `1:3: expected ":=" after "x"`},
		{"imp", "for i := 1 to 3 do skip end", `1:1: there is no "for"`},
		{"imp", "if a then x := 1 elif b then skip fi", `1:18: there is no "elif"`},
		{"imp", "x := 1; print x", `1:9: there is no "print"`},
		{"imp", "x += 2", `1:3: there is no "+=": write x := x + ...`},
		{"imp", "x := 1.", `1:7: unexpected character '.'`},
		{"proc", "proc p is skip; call p", `1:8: expected "(", found "is": write proc p() { ... }`},
		{"imp", "x := 2y", "1:7: expected an operator"},
		{"imp", "x := 1.5", "1:6: expected an integer"},
		{"imp", "x := 1 @", "1:8: unexpected character '@'"},
		{"imp", "x := 1 /* y", "1:8: this comment is never closed"},
		{"imp", "while 1 < x < 3 do skip", "1:13: comparisons do not chain"},
		{"imp", "if x do skip", `1:6: expected "then"`},
		{"imp", "while x do end", "1:12: expected a statement"},
		{"imp", "while x do skip fi", `1:17: expected a statement, found "fi"`},
		{"imp", "skip; begin skip", `1:7: this "begin" is never closed`},
		{"imp", "skip }", `1:6: expected a statement or the end`},
		{"imp", "if a then skip else skip else skip", `1:26: expected a statement, found "else"`},
		{"imp", "if a then if b then x := 1 else x := 2", "1:11: this can be read two ways"},
		{"imp", "skip; while a do while b do x := 1; y := 2 end", "1:18: this can be read two ways"},
		{"imp", "while a do x := 1; while b do y := 2 end", "1:1: this can be read two ways"},
		{"par", "x := 1; x := 2 ∥ x := 3", "1:9: this can be read two ways"},
		{"par", "while a do x := 2 ∥ x := 3", "1:1: this can be read two ways"},
		// Constructs of other languages.
		{"imp", "skip; throw r", `1:7: imp has no "throw": that is in impe, proc`},
		{"imp", "par skip with skip end", `1:1: imp has no "par": that is in par`},
		{"imp", "x := ref 1", `1:6: imp has no "ref": that is in ref, ml`},
		{"imp", "let x = 1; skip", `1:1: imp has no "let": that is in ref`},
		{"impe", "var x; skip", `1:1: impe has no "var": that is in proc`},
		{"par", "call f()", "1:1: par has no calls: that is in proc, ref"},
		{"imp", "assert x > 0", `1:1: imp has no "assert": that is in c0-l3, c0-l4, Hoare triples`},
		{"imp", "while x invariant true do skip", `1:9: "invariant" belongs in a Hoare triple`},
		// Scopes and types.
		{"imp", "x := 1 < 2", "1:8: a variable holds an integer"},
		{"imp", "x := true + 1", "1:6: expected int, but this has type bool"},
		{"imp", "while true = 1 do skip", "1:14: expected bool, but this has type int"},
		{"impe", "throw type", "1:1: type is the name of an error"},
		{"proc", "f()", "1:1: unknown procedure f"},
		{"proc", "{ proc f() { skip } }; f()", "1:24: unknown procedure f"},
		{"proc", "proc f(a) { skip }; f(1, 2)", "1:21: f takes 1 argument, but is given 2"},
		{"proc", "proc f(&a) { skip }; f(1)", "1:24: f takes a by reference"},
		{"proc", "proc f(a, a) { skip }", "1:1: two parameters are named a"},
		{"proc", "proc f() { skip }; proc f() { skip }", "1:20: the procedure f is declared twice"},
		{"proc", "proc f() { skip }; x := f()", "1:25: a procedure gives no value"},
		{"proc", "proc f() { g() }; { proc h() { skip } }; skip; proc g() { skip }; f()", "1:12: unknown procedure g"},
		{"proc scope=dynamic", "proc f() { g() }; f()", "1:12: unknown procedure g"},
		{"proc call=reference", "proc f(a) { skip }; f(x + 1)", "1:25: f takes a by reference"},
		{"proc call=const", "proc f(a) { a := 1 }", "1:13: a is a constant"},
		{"proc call=const", "proc f(a, &b) { f(1, a) }", "1:22: f takes b by reference, but a is a constant"},
		{"ref", "x := 1", "1:1: x is not defined"},
		{"ref", "let x = 1; x := 2", "1:12: x is a constant of type int"},
		{"ref", "var x = 1; x := true", "1:17: expected int, but this has type bool"},
		{"ref", "var x = 1; x := x + 1", `1:17: expected int, but this has type int ref: "!" gives`},
		{"ref", "var x = true; x++", "1:15: x has type bool ref"},
		{"ref", "let x = !1; skip", `1:10: "!" needs a reference`},
		{"ref", "while 1 do skip", "1:7: expected bool"},
		{"ref", "proc p(a) { a := a }", "1:18: expected 'a, but this has type 'a ref"},
		{"ref", "proc p(a) { skip }; p(1); p(true)", "1:29: expected int"},
		{"ref", "proc p(a) { let b = a = a }; p(ref 1)", `1:23: "=" compares integers or truth values`},
		{"ref", "proc p(&a) { skip }; let x = 1; p(x)", "1:35: expected 'a ref"},
	} {
		_, err := syntax.Parse(dialect(t, test[0]), "p", test[1])
		checkRefusal(t, test[1], err, test[2])
	}
}

func TestChoicesThatMakeAProgramValid(t *testing.T) {
	for _, test := range [][3]string{
		{"proc", "scope=dynamic", "proc f() { g() }; skip; proc g() { skip }; f()"},
		{"ref", "call=value", "proc p(a) { a := !a + 1 }; p(1)"},
	} {
		if _, err := syntax.Parse(dialect(t, test[0]), "p", test[2]); err == nil {
			t.Errorf("%s is valid without %s", test[2], test[1])
		}
		semtest.Parse(t, test[0]+" "+test[1], test[2])
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"while a do\n  x := 1;\n  y := 2":         "3:3",
		"if a then\n  x := 1; y := 2":             "2:11",
		"while (a)\n\tx = 1;\n\ty = 2;":           "3:2",
		"WHILE a DO x := x + END":                 "1:21",
		"while a do\n  x := 1;\ny := 2":           "",
		"while a do\n  x := 1;\n  y := 2\nend":    "",
		"while a do {\n  x := 1\n}\n  y := 2":     "",
		"(while a do x := 1;\n y := 2); skip; ;;": "",
	} {
		got := ""
		p := syntax.Parser{Warn: func(w *syntax.Error) { got += w.Pos.Place() }}
		if _, err := p.Parse("p", text); err != nil || got != want {
			t.Errorf("%q: warned at %q, want %q (%v)", text, got, want, err)
		}
	}
}

func TestTriples(t *testing.T) {
	for text, want := range map[string]string{
		"{ a ==> b ==> c } skip { (a ==> b) ==> c }":                        "",
		"{ true } assume unknown(); assert x > 0 { true }":                  "",
		"{ true } x := 1 + (if a then 1 else 2) { true }":                   "",
		"function p(k) = k = 0 or p(k - 1)\n{ p(x) } skip { p(x) }":         "",
		"{{ true }} while (x) { x = 0 } {{ x = 0 }}":                        "{ true } while x do x := 0 end { x = 0 }",
		"{ true } if a then { x = 1 } else { x = 2 }; { x = 1 }":            "{ true } if a then x := 1 else x := 2 end { x = 1 }",
		"{ a } while x variant x invariant a invariant { b } do skip { a }": "{ a }\nwhile x invariant a and b variant x do skip end\n{ a }",
	} {
		if want == "" {
			want = text
		}
		if triple, err := (syntax.Parser{}).ParseTriple("p", text); err != nil {
			t.Error(err)
		} else if got := syntax.PrintTriple(triple); strings.Join(strings.Fields(got), " ") != strings.Join(strings.Fields(want), " ") {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
	for text, want := range map[string]string{
		"x := 1 { true }":                                "1:1: expected a precondition",
		"{ true } x := 1":                                "1:16: expected a postcondition",
		"{ f(1) } skip { true }":                         "1:3: unknown function f",
		"{ unknown() } skip { true }":                    "1:3: unknown() cannot stand in a precondition",
		"function f(k) = n { true } skip { true }":       "1:17: n is not defined",
		"function f(k) = k > 0 { true } x := f(1) { x }": "1:37: a variable holds an integer",
		"{ true } while x variant x > 0 do skip { x }":   "1:28: a variant is an integer",
	} {
		_, err := syntax.Parser{}.ParseTriple("p", text)
		checkRefusal(t, text, err, want)
	}
}
