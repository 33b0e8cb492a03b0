package style_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// A script that is printed in its own syntax, without some forms, does what it did.
func TestRewritingKeepsAScriptsMeaning(t *testing.T) {
	const header = "languages = ['script']\n"
	digitInName := regexp.MustCompile(`[a-z]\d|[_A-Z]`)
	for _, text := range []string{
		header,
		header + "without = ['repeated-name', 'block-scope']\nspelling = {tuple = '', lambda = '', add-assign = '', div-assign = ''}",
		header + "without = ['repeated-name', 'late-shadowing', 'unused-variable']\nspelling = {switch = '', for = ''}",
		header + "without = ['repeated-name', 'digit-in-name', 'unused-parameter', 'negative-zero', 'field-order']\nspelling = {tuple = ''}",
		header + "spelling = {switch = '', for = '', continue = '', catch-finally = '', sub-assign = '', tuple = ''}",
	} {
		s := format2(t, strings.Replace(text, "spelling = {", "spelling = {bare-body = '$body', ", 1))
		for _, settings := range []string{"loopvar=fresh assign=targets", "loopvar=shared assign=values", "loopvar=fresh assign=mixed"} {
			for _, c := range scriptsFor(t, s, 500, strings.Fields(settings)...)(testenv.Cases(2, 50)) {
				p, err := syntax.Parse(c.Program.Dialect, "", c.text)
				if err != nil {
					t.Fatalf("%v\n%s", err, c.text)
				}
				if strings.Contains(text, "digit-in-name") && digitInName.MatchString(c.text) {
					t.Fatalf("a name has more than small letters:\n%s", c.text)
				}
				if got := machine.Run(p, value.State{}, eval.Options{}); !got.Equal(c.want) {
					t.Fatalf("under %s\n%s\ngives %s, but\n%s\ngives %s", settings, c.text, got, syntax.Print(c.Program), c.want)
				}
			}
		}
	}
}

func TestSpellingsOfScripts(t *testing.T) {
	const (
		function = "fun f(x: int): int { return x; } print f(1);"
		loop     = "var f = fun (): int { return 0; }; for (var i = 0; i < 2; i += 1) { f = fun (): int { return i; }; } print f();"
	)
	for _, test := range []struct{ style, program, some, none string }{
		{"js", "var x = 1; x += 1;", "let x = 1;|var x = 1;|x++;|++x;|x = x + 1;|x += 1;|function main() { let x", "const"},
		{"js", function, "function f(x) { return x; } console|const f = (x) => {|= (x) => x;|(f(1)); function f(x)", ""},
		{"js", "var a = false; if (a) { if (a) { throw 1; } } else { throw 2; }", "if (a) { if (a) { throw 1; } else { ; } } else { throw 2; }|else throw 2;", "if (a) if"},
		{"js", loop, "for (let i", "for (var i"},
		{"js", "var x = 1; { var x = x + 1; print x; } print x;", "x_2 = x + 1", ""},
		{"js", "switch (1) { case 1: print 1; var x = 1; default: print 2; var x = 2; }", "case 1: { console.log(1); let x = 1; }", ""},
		{"es5", loop, "for (var i", "let|=>"},
		{"javascript", "var y = -1; print -y;", "function main() { let y = -1n;|-y", ""},
		{"go", "var y = 0; y = 10 + 7 / 2;", "y := 0 _ = y y = 10 + 7 / 2|var y int func main() {", "import"},
		{"go", "var x = 1; { var x = x + 1; print x; } print x;", "x := x + 1", "x_2"},
		{"lua", "var end = [1]; for (var i = 0; i < 1; i += 1) { print end[i]; }", "for i = 0, 0 do print(end_2[i + 1]) end", ""},
		{"python", "var x = 1; fun f() { x = 2; } f();", "def f(): global x|def f(): nonlocal x", ""},
		{"lox", "var r = {f: fun (): int { return 1; }}; print r.f();", "class Record1 { init(f) { this.f = f; } }|fun fn() { return 1; } var r = Record1(fn); print (r.f)();", ""},
		{"lox", "fun f(x: int) { var y = 1; } f(1);", "fun f(x) { x; var y = 1; y; }", ""},
		{"lox", "var x = 0; x *= -1; print -x * 2; if (x == 0) { print x * x; }", "x = x * -1 + 0; print (-x + 0) * 2;|print x * x + 0;", ""},
		{"lox", "var x = 0; print -x;", "print -x;", "+ 0"},
		{"lox", "fun f() { g(); } fun g() { print 1; } f();", "var g; fun f() { g(); } { fun fn() { print 1; } g = fn; } f();", ""},
	} {
		s := testenv.Must(style.LoadFor(test.style, ast.Script))(t)
		dialect := strings.Join(append([]string{"script"}, s.Settings...), " ")
		all := strings.Join(s.Texts(gen.Case{Program: semtest.Parse(t, dialect, test.program)}), "\n")
		spaced := strings.Join(strings.Fields(all), " ")
		for want := range strings.SplitSeq(test.some, "|") {
			if !strings.Contains(spaced, want) {
				t.Errorf("%s never has %q:\n%s", test.style, want, all)
			}
		}
		for unwanted := range strings.SplitSeq(test.none, "|") {
			if unwanted != "" && strings.Contains(spaced, unwanted) {
				t.Errorf("%s has %q:\n%s", test.style, unwanted, all)
			}
		}
	}
}

func TestFieldsAreOrderedByACall(t *testing.T) {
	s := format2(t, "languages = ['script']\nwithout = ['field-order']")
	text := s.Text(gen.Case{Program: semtest.Parse(t, "script", "var x = 1; var r = {b: x++, a: x}; r = {b: x, a: 1};")})
	if got := strings.Join(strings.Fields(text), " "); !strings.Contains(got, "return {b: b, a: a}; })(x++, x); r = {b: x, a: 1};") {
		t.Errorf("got %s", text)
	}
}

// In Monkey an if is an expression, which a parenthesis on the next line would call, and a name has no digit.
func TestTheManualsStyleForMonkey(t *testing.T) {
	_, page, _ := strings.Cut(string(testenv.Must(os.ReadFile("../../../docs/targets.md"))(t)), "```toml\n")
	file, _, _ := strings.Cut(page, "```")
	s := testenv.Must(style.Parse("monkey", file))(t)
	text := s.Text(gen.Case{Program: semtest.Parse(t, "script", "var x = 1; if (x < 2) { var x = 3; } fun () { print x; }();")})
	const want = `let x = 1; if (x < 2) { let xzb = 3; }; (fn() { puts(x); })(); "end";`
	if got := strings.Join(strings.Fields(text), " "); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRefusalOfScripts(t *testing.T) {
	for _, test := range []struct{ style, program, want string }{
		{"base = 'go'", "var x = 1; if (false) { x /= 2 - 2; }", "bad-constant"},
		{"base = 'go'", "if (false) { print 4611686018427387904 * 2; }", "bad-constant"},
		{"base = 'go'", "var x = [1]; if (false) { print x[0 - 1]; }", "bad-constant"},
		{"mentions = 3", "fun f() { print 1 + 2 + 3 + 4; }", "more than 3 names and numbers"},
		{"base = 'lox'", "print [1][0];", "the construct index"},
		{"spelling = {switch = ''}\nwithout = ['assign']", "switch (1) { case 1: fallthrough; default: print 1; }", "only with assign"},
		{"spelling = {switch = ''}\nwithout = ['or']", "switch (1) { case 1, 2: print 1; }", "only with or"},
	} {
		s := format2(t, "languages = ['script']\n"+test.style)
		if got := s.Refusal(gen.Case{Program: semtest.Parse(t, "script", test.program)}); !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.program, got, test.want)
		}
	}
}
