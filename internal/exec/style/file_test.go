package style_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func parsed(t *testing.T, text string) *style.Style {
	t.Helper()
	s, err := style.Parse("s", "version = 1\n"+text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEveryBuiltInStyleLoads(t *testing.T) {
	for _, name := range style.Names() {
		if s, err := style.Load(name); err != nil || s.About == "" {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// semprop reads the course spellings itself, so each file must do from no state what its case does.
func TestCourseStylesKeepTheMeaning(t *testing.T) {
	styles := []*style.Style{parsed(t, ""), parsed(t, `parentheses = "all"`), parsed(t, `precedence = ["left add"]`)}
	for _, name := range []string{"plain", "od", "done", "pascal", "parens", "symbols", "capitals", "braces"} {
		s, err := style.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		styles = append(styles, s)
	}
	options := eval.Options{Fuel: 300, MaxWidth: 256}
	for _, s := range styles {
		for _, lang := range s.Langs[:min(len(s.Langs), 5)] {
			g := gen.New(s.Config(lang.Dialect(), 0))
			for k := range testenv.Cases(30, 3000) {
				src := gen.Seeded(1, uint64(k))
				c := s.Draw(func() gen.Case { return g.Case(src) })
				p, err := syntax.Parse(lang.Dialect(), s.Name, s.Text(c))
				if err != nil || !s.Allows(c) {
					t.Fatalf("%s: %v %s\n%s", s.Name, err, s.Refusal(c), s.Text(c))
				}
				if got, want := bigstep.Run(p, value.State{}, options), bigstep.Run(c.Program, c.State, options); want.Ended() && !got.Equal(want) {
					t.Fatalf("%s gives %s, but %s gives %s", s.Text(c), got, syntax.Print(c.Program), want)
				}
			}
		}
	}
}

func TestText(t *testing.T) {
	for _, test := range [][4]string{
		{"", "imp", "(x := y; skip); z := 1", "x := 7; y := 0; z := 0; x := y; skip; z := 1"},
		{"", "impe", "z := x + y", "x := 7; z := x + y"},
		{"", "proc", "var a; proc f() { x := a }; f()", "var a; proc f() { x := a }; x := 7; f()"},
		{`base = "sexp"`, "imp", "x := (x - 1) * -x", "(seq (:= x 7) (:= x (* (- x 1) (- x))))"},
		{`base = "parens"`, "imp", "while not x <= 1 do skip; skip end", "x := 7; while ¬(x ≤ 1) do (skip; skip)"},
		{`precedence = ["right add sub"]`, "imp", "x := 1 - 2 - (3 - 4)", "x := 7; x := (1 - 2) - 3 - 4"},
		{"[spelling]\nvariable = '$$$name'\nprogram = '$body; show($names)'", "imp", "y := x", "$x := 7; $y := 0; $y := $x; show($x, $y)"},
		{
			"[spelling]\nseq = \"$first\\n$second\"\nwhile = \"while $test:\\n  $body\"\nint-guard = '$operand <> 0'", "imp",
			"while x do while not x do skip; skip end end", "x := 7\nwhile x <> 0:\n  while not x <> 0:\n    skip\n    skip",
		},
		{"languages = ['ml']\n[spelling]\nprogram = 'print ($body)'", "ml", "1 + 2", "print (1 + 2)"},
	} {
		c := gen.Case{Program: semtest.Parse(t, test[1], test[2]), State: value.NewState(value.Binding{Name: "x", Value: value.Printed("7")})}
		if got := parsed(t, test[0]).Text(c); got != test[3]+"\n" {
			t.Errorf("got %q, want %q", got, test[3])
		}
	}
}

func TestRefusal(t *testing.T) {
	s := parsed(t, "without = ['mod', 'int-guard', 'negative-number']\nnames = ['x']\nwidth = 8\nnesting = 1")
	for text, want := range map[string]string{
		"while x < 127 do x := x / 2":      "",
		"x := 1 % 2":                       "the construct mod",
		"while not x do skip":              "the construct int-guard",
		"x := -1":                          "the construct negative-number",
		"x := y":                           "the name y",
		"x := 128":                         "a number of more than 8 bits",
		"while true do while true do skip": "nesting more than 1 deep",
	} {
		if got := s.Refusal(gen.Case{Program: semtest.Parse(t, "imp", text)}); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestBadFiles(t *testing.T) {
	for text, want := range map[string]string{
		"":                                                           "1:1: expected version = 2",
		"\nversion = 3\nnew = 1":                                     "2:1: expected version = 2",
		"version = 1\n  witout = []":                                 `2:3: unknown key "witout"`,
		"version = 1\nwidth = 'x'":                                   "2:9: this key does not take",
		"version = 1\nwidth = ":                                      "2:",
		"version = 1\nwidth = 3":                                     "2:1: the width is from 8",
		"version = 1\nbase = 'pascl'":                                `2:1: the base cannot be "pascl"`,
		"version = 1\nending = '/../x'":                              "2:1: an ending is",
		"version = 1\nnames = [\"a\", \"if\"]":                       `2:15: "if" is not a name`,
		"version = 1\nwithout = [\n  \"modulo\"]":                    `3:3: unknown construct "modulo"`,
		"version = 1\nwithout = ['seq']":                             "2:1: no style can do without seq",
		"version = 1\nlanguages = [\"java\"]":                        `2:14: unknown language "java"`,
		"version = 1\nset = [\"division=up\"]":                       `2:8: division cannot be "up"`,
		"version = 1\nprecedence = [\"add sub\"]":                    "2:15: a line of precedence",
		"version = 1\nspacing = 'varied'":                            "2:1: the key spacing is new in format 2: raise",
		"version = 1\n[output]\nstatus = 'result'":                   "2:1: the key output is new in format 2",
		"version = 1\nwithout = [\"else\"]":                          "2:12: else is new in format 2",
		"version = 1\nbase = 'plain-ml'":                             "2:1: the base plain-ml is new in format 2",
		"version = 1\nbase = 'pl0'":                                  "2:1: the base pl0 is new in format 2",
		"version = 1\n[spelling]\nskip = ['a', 'b']":                 "3:1: an array of spellings is new in format 2",
		"version = 1\n[spelling]\nif-then = ''":                      "3:1: the spelling if-then is new in format 2",
		"version = 1\n[spelling]\nprogram = '$procs $body'":          "3:1: this use of holes in program is new in format 2",
		"version = 2\nwithout = [\"else\"]":                          "2:12: a style without else must spell if-then",
		"version = 2\nlanguages = [\"imp\", \"ml\"]":                 "2:21: ml needs a style of its own",
		"version = 2\nspelling.fun = ''":                             `2:1: fun is a form of other languages, as with languages = ["ml"]`,
		"version = 2\nshow = 'two'":                                  "2:1: a style shows",
		"version = 2\nspelling.skip = 1":                             "2:1: a spelling is a string",
		"version = 2\nspelling.skip = []":                            "2:1: a form has from 1 to 8",
		"version = 2\nspelling.program = '$[$body'":                  "2:1: the spelling of program has a $[ with no $]",
		"version = 2\nspelling.program = '$body$]'":                  "2:1: the spelling of program has a $] with no $[",
		"version = 2\nspelling.program = '${body|;}'":                "2:1: the spelling of program gives a separator to $body",
		"version = 2\nspelling.program = ['$body', '$procs $body']":  "2:1: every spelling of program must use $procs",
		"version = 2\n[spelling]\ntrue = '1'\n[output]\ntrue = '$x'": "5:1: true ",
		"version = 2\n[output]\nvalues = ''":                         `3:1: unknown key "output.values": the keys are binding`,
		"version = 1\n[batch]\ncases = 2":                            "2:1: the key batch is new in format 2",
		"version = 2\n[batch]\ncases = 2":                            "3:1: the base does not say how cases are put together",
		"version = 2\n[batch]\ncases = -1":                           "3:1: a batch has from 1 to 1000",
		"version = 2\n[batch]\nprogram = '$cases $calls'":            "3:1: a batch needs both call and $calls",
		"version = 2\n[batch]\nsize = 2":                             `3:1: unknown key "batch.size": the keys are cases`,
		"version = 2\n[batch]\nprogram = '$calls'":                   "3:1: the template program must use $cases",
		"version = 2\n[batch]\nprogram = '$cases'\nrename = '('":     "4:1: rename is a regular expression",
		"version = 2\n[batch]\nprogram = '$cases'\nrename = 'f'":     "4:1: rename is a regular expression: it needs one group",
		"version = 1\n[spelling]\nloop = ''":                         `3:1: unknown spelling "loop"`,
		"version = 1\n[spelling]\nif = '$cond'":                      "3:1: the spelling of if has no hole $cond",
		"version = 1\n[spelling]\nadd = '$left +'":                   "3:1: the spelling of add must use $right",
	} {
		if _, err := style.Parse("s", text); err == nil || !strings.HasPrefix(err.Error(), "s:"+want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestFileSavedOnWindows(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.toml")
	text := "\ufeff# caf\xe9\r\nversion\u00a0=\u00a01\r\nbase = \"python\"\r\n"
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := style.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	if d, _ := s.Dialect(ast.Imp); d.Division != value.Floor || s.Ending != ".py" || !s.NeedsLines {
		t.Errorf("got %+v", s)
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{"python", "sexp", "pl0"} {
		text, _ := style.Source(name)
		f.Add(text)
	}
	c := gen.Case{Program: semtest.Parse(f, "imp", "while x do x := -x + 1")}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := style.Parse("s", text)
		if _, placed := errors.AsType[*syntax.Error](err); err != nil && !placed {
			t.Fatalf("an error without a place: %v", err)
		}
		if err == nil && s.Langs[0].HasGlobals() && !strings.Contains(s.Text(c), "x") {
			t.Errorf("the variable is lost: %s", s.Text(c))
		}
	})
}
