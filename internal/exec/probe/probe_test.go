package probe

import (
	"context"
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

type target func(text string) process.Result

func options(run target, base string, langs ...ast.Lang) Options {
	return Options{Langs: langs, Base: base, Timeout: time.Second, Jobs: 2,
		Run: func(_ context.Context, _, text string, _ time.Duration) (process.Result, error) {
			return run(text), nil
		}}
}

// fit probes a target, and returns its style and the first random program that the target then gets wrong.
func fit(t *testing.T, run target, base string, langs ...ast.Lang) (file string, s *style.Style, wrongOn string) {
	t.Helper()
	found := testenv.Must(Run(t.Context(), options(run, base, langs...)))(t)
	s = testenv.Must(style.Parse("probed", found.Style))(t)
	for line := range strings.Lines(found.Style) {
		if strings.Contains(line, `"`) && !strings.Contains(line, "# ") {
			t.Errorf("no comment on the line %s", line)
		}
	}
	g, decided, cases := gen.New(s.Config(testenv.Must(s.Dialect(found.Lang))(t), 0)), 0, testenv.Cases(60, 600)
	for k := range cases {
		src := gen.Seeded(1, uint64(k))
		c := s.Draw(func() gen.Case { return g.Case(src) })
		allowed := semantics.Reference(found.Lang).Outcomes(c.Program, c.State, eval.Options{Fuel: 300, MaxWidth: generic.Either(s.Width > 0, s.Width, 512)})
		if !s.Allows(c) || !allowed[0].Ended() || !s.Admits(allowed[0]) {
			continue
		}
		decided++
		for _, text := range s.Texts(c) {
			if process.Judge(s.Reading, s.Expected(c, allowed), run(text)).Fault != "" {
				return found.Style, s, text
			}
		}
	}
	if decided < cases/2 {
		t.Errorf("only %d of %d cases were run under\n%s", decided, cases, found.Style)
	}
	return found.Style, s, ""
}

func pairs(text string) map[string]string {
	words := map[string]string{}
	for pair := range strings.FieldsSeq(text) {
		word, own, _ := strings.Cut(pair, "→")
		words[word] = own
	}
	return words
}

func TestWhatIsPrintedFitsATextbookInterpreter(t *testing.T) {
	for name, test := range map[string]struct {
		habits
		// untested is all that may be off, besides what a textbook grammar never has.
		untested, settings string
	}{
		"closers": {habits{words: pairs("neg→- <>→!="), floor: true, strict: true}, "", "division=floor logic=strict"},
		"a REPL that lacks much": {
			habits{words: pairs("%→ <>→ >→ >=→ or→ not→¬ and→∧ skip→"), open: "(", close: ")", isREPL: true, binding: "> NAME is VALUE", names: regexp.MustCompile("^[a-z]+$")},
			"mod ne gt ge or neg negative-number skip digit-in-name", "",
		},
		"like C": {
			habits{words: pairs(":=→= =→== <>→!= not→! and→&& or→|| then→ do→ neg→-"), open: "{", close: "}", terminated: true, declared: true, bits: 32},
			"", "ints=wrap32",
		},
		"capitals and bare numbers": {
			habits{
				words: pairs(":=→::= if→IF then→THEN else→ELSE fi→END while→WHILE do→DO od→END skip→SKIP print→PRINT neg→-"),
				names: regexp.MustCompile("^[A-Z]$"), prints: true, binding: "VALUE",
			}, "", "",
		},
		"no if":             {habits{words: pairs("if→ neg→- <→ <=→ =→ >→ <>→!=")}, "if eq lt le gt ge bool not and or", ""},
		"unset is an error": {habits{words: pairs("neg→-"), unsetFails: true}, "", "unset=error"},
		"lazy":              {habits{words: pairs("neg→- /→ %→"), unsetFails: true, isLazy: true}, "div mod", ""},
		"compares factors":  {habits{words: pairs("neg→-"), comparesFactors: true}, "", ""},
		"only sums":         {habits{words: pairs("neg→- while→ *→"), bits: 32}, "mul while", "ints=wrap32"},
		"zero if assigned":  {habits{words: pairs("neg→-"), unsetFails: true, zeroIfAssigned: true}, "", ""},
		"stops in silence":  {habits{words: pairs("/→ %→ fi→end od→end"), isLax: true, binding: "NAME VALUE"}, "div mod neg negative-number", ""},
	} {
		t.Run(name, func(t *testing.T) {
			rare := []string{"no if", "only sums", "zero if assigned", "compares factors"}
			if t.Parallel(); slices.Contains(rare, name) {
				testenv.Slow(t) // a rare habit
			}
			file, s, wrongOn := fit(t, test.run, "", ast.Imp)
			untested := slices.DeleteFunc(s.Untested(ast.Imp), func(what string) bool { return strings.HasPrefix(what, "names other than") })
			want := strings.Fields(test.untested + " int-guard bool-equality")
			slices.Sort(untested)
			slices.Sort(want)
			if wrongOn != "" || !slices.Equal(untested, want) || strings.Join(s.Settings, " ") != test.settings || strings.Contains(file, "left for check") {
				t.Errorf("false alarm on %q, with %v untested, under\n%s", wrongOn, untested, file)
			}
		})
	}
}

func TestAFaultIsNeverSwitchedOff(t *testing.T) {
	breaking := func(broken string, wrong func(left, right *big.Int) *big.Int) habits {
		return habits{words: pairs("neg→-"), compute: func(operator string, left, right, result *big.Int) *big.Int {
			if operator == broken {
				return wrong(left, right)
			}
			return result
		}}
	}
	for name, test := range map[string]struct {
		habits
		remark string
	}{
		"a wrong answer":       {breaking("%", func(left, _ *big.Int) *big.Int { return left }), "14 % 4 is accepted, but gave 14 for 2"},
		"a crash when it runs": {breaking("*", func(_, _ *big.Int) *big.Int { panic(failure("no such method")) }), "14 * 3 is accepted, but failed (no such method)"},
		"12-3":                 {habits{words: pairs("neg→-"), signedNumbers: true}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			file, s, wrongOn := fit(t, test.run, "", ast.Imp)
			if wrongOn == "" || !strings.Contains(file, test.remark) || len(s.Untested(ast.Imp)) != len([]string{"int-guard", "bool-equality"}) {
				t.Errorf("found %q, with %v untested, under\n%s", wrongOn, s.Untested(ast.Imp), file)
			}
		})
	}
}

func TestAWrongIfHidesNoRefusal(t *testing.T) {
	if t.Parallel(); !testenv.Thorough() {
		t.Skip("skipped: ruling out every other if takes seconds: set SEMPROP_THOROUGH=true")
	}
	file := testenv.Must(Run(t.Context(), options(habits{alwaysThen: true}.run, "", ast.Imp)))(t).Style
	if !strings.Contains(file, `"int-guard",`) || strings.Contains(file, `"if",`) {
		t.Errorf("got\n%s", file)
	}
}

func TestDivisionIsFoundPastAFaultOfGrouping(t *testing.T) {
	file := testenv.Must(Run(t.Context(), options(habits{groupsRight: true, floor: true}.run, "", ast.Imp)))(t).Style
	if !strings.Contains(file, `"division=floor"`) || !strings.Contains(file, "2 * 3 + 4 gave 14 for 10") {
		t.Errorf("got\n%s", file)
	}
}

func TestAFaultOfMemoryIsNoRefusal(t *testing.T) {
	for name, test := range map[string]struct {
		crashes func(text string, r process.Result) bool
		isFault bool
	}{
		"on true":               {func(text string, _ process.Result) bool { return strings.Contains(text, "true") }, true},
		"on every syntax error": {func(_ string, r process.Result) bool { return strings.HasPrefix(r.Stderr, "expected") }, false},
	} {
		file := testenv.Must(Run(t.Context(), options(func(text string) process.Result {
			r := habits{}.run(text)
			return generic.Either(test.crashes(text, r), process.Result{Signal: 11}, r)
		}, "", ast.Imp)))(t).Style
		if strings.Contains(file, "is accepted, but crashed (SIGSEGV)") != test.isFault || strings.Contains(file, `"bool"`) || !strings.Contains(file, `"neg"`) {
			t.Errorf("%s: got\n%s", name, file)
		}
	}
}

func TestAFormThatFailsOnlyWhenItRunsStaysOn(t *testing.T) {
	faulty := map[string]habits{"else ignored": {ignoresElse: true}}
	for _, form := range []string{"neg", "not", "true", "skip", "while", "else"} {
		faulty[form] = habits{crashes: form}
	}
	for name, h := range faulty {
		t.Run(name, func(t *testing.T) {
			if t.Parallel(); name != "neg" {
				testenv.Slow(t)
			}
			h.words = pairs("neg→-")
			file, s, wrongOn := fit(t, h.run, "", ast.Imp)
			off := slices.DeleteFunc(s.Untested(ast.Imp), func(name string) bool { return name == "int-guard" || name == "bool-equality" })
			if wrongOn == "" || !strings.Contains(file, "is accepted, but") || len(s.Settings)+len(off) > 0 {
				t.Errorf("found %q, with %v untested, under\n%s", wrongOn, s.Untested(ast.Imp), file)
			}
		})
	}
}

func TestNoChoiceExcusesAFaultyMinus(t *testing.T) {
	dropsSign := regexp.MustCompile(`(= |[-+*/%(] ?)-(\d)`)
	run := func(text string) process.Result { return habits{}.run(dropsSign.ReplaceAllString(text, "$1$2")) }
	if file := testenv.Must(Run(t.Context(), options(run, "", ast.Imp)))(t).Style; !strings.Contains(file, "-7 is accepted") || strings.Contains(file, "division") {
		t.Errorf("got\n%s", file)
	}
}

func TestAnEchoIsNoImplementation(t *testing.T) {
	testenv.Slow(t) // ruling out every layout takes seconds
	echo := func(text string) process.Result { return process.Result{Stdout: text} }
	if found, err := Run(t.Context(), options(echo, "", ast.Imp)); err == nil {
		t.Errorf("got\n%s", found.Style)
	}
}

func TestNumbersThatEndAtADoubleGetAWidth(t *testing.T) {
	double := habits{compute: func(_ string, _, _, result *big.Int) *big.Int {
		rounded, _ := new(big.Float).SetPrec(53).SetInt(result).Int(nil)
		return rounded
	}}
	if file, s, wrongOn := fit(t, double.run, "", ast.Imp); s.Width != 54 || wrongOn != "" {
		t.Errorf("false alarm on %q under\n%s", wrongOn, file)
	}
}

// dialectOf is the reference behind a front end that refuses one pattern and respells some words.
func dialectOf(lang ast.Lang, settings, refuses string, words map[string]string, show func(value.Outcome) process.Result) target {
	d, _ := lang.Dialect().Set(strings.Fields(settings)...)
	refused := regexp.MustCompile(refuses)
	return func(text string) process.Result {
		isRefused := refused.MatchString(text)
		for own, word := range words {
			text = strings.ReplaceAll(text, own, word)
		}
		p, err := syntax.Parse(d, "", text)
		if err != nil || isRefused {
			return process.Result{Stderr: "syntax error", Exit: 2}
		}
		return show(machine.Run(p, value.State{}, eval.Options{Fuel: 5000}))
	}
}

func TestOtherLanguages(t *testing.T) {
	plainly := func(o value.Outcome) process.Result {
		return process.Result{Stdout: o.String(), Exit: generic.Either(o.Kind == value.Normal, 0, 1)}
	}
	repl := func(o value.Outcome) process.Result {
		if o.Error == "Invalid_argument" {
			return process.Result{Stdout: "ml> cannot compare functions\nml> "}
		} else if o.Kind != value.Normal {
			return process.Result{Stdout: "ml> Run-time error\nml> "}
		}
		return process.Result{Stdout: "ml> it is <<" + o.Result.String() + ">>\nml> "}
	}
	inStatus := func(o value.Outcome) process.Result {
		if o.Kind != value.Normal {
			return process.Result{Signal: map[string]int{"arith": 8, "abort": 6}[o.Error]}
		}
		status, _ := process.Reading{}.StatusOf(o)
		return process.Result{Exit: status}
	}
	for name, test := range map[string]struct {
		run   target
		langs []ast.Lang
		lines []string
	}{
		"MiniML": {
			dialectOf(ast.ML, "order=right ints=wrap63", `->|fun\s+\w+\s+\w|List\.|'|\band\b|[^;\s]\s*\z`, pairs("=>→->"), repl), []ast.Lang{ast.ML},
			[]string{`"order=right"`, `"ints=wrap63"`, `"curried-function"`, `"digit-in-name"`, `"mutual-recursion"`, `fun = "fun $params => $body"`, `hd = "hd $operand"`, `program = "$body;;"`, `"error"`, `"cannot"`},
		},
		"a MiniML with lists of integers, and names before :=": {
			dialectOf(ast.ML, "", `\[(true|1 < 2)\]|(\)|ref \w+) *:=`, nil, plainly), []ast.Lang{ast.ML}, []string{`"non-integer-list"`, `"computed-target"`},
		},
		"procedures": {
			dialectOf(ast.ProcLang, "scope=dynamic call=name", `\bproc(edure)?\b|&|\b(throw|try)\b`, pairs("function→proc"), plainly), []ast.Lang{ast.ProcLang},
			[]string{`"scope=dynamic"`, `"call=name"`, `"reference-param"`, `"try"`, `proc = "function $name($params) { $body }"`},
		},
		"C0 with its result in the exit status": {
			dialectOf(ast.C0L3, "", `<<|assert`, nil, inStatus), []ast.Lang{ast.ML, ast.C0L4},
			[]string{`languages = ["c0-l4"]`, `status = "result"`, `"shl"`, `"assert"`, `"alloc"`},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			file, _, wrongOn := fit(t, test.run, "", test.langs...)
			if wrongOn != "" || slices.ContainsFunc(test.lines, func(line string) bool { return !strings.Contains(file, line) }) {
				t.Errorf("false alarm on %q, or not all of %v, in\n%s", wrongOn, test.lines, file)
			}
		})
	}
}

func TestLazyDataIsGivenNoErrors(t *testing.T) {
	if t.Parallel(); !testenv.Thorough() {
		t.Skip("skipped: a rare habit: set SEMPROP_THOROUGH=true")
	}
	strictPairs := dialectOf(ast.ML, "call=name", `\x00`, nil, func(o value.Outcome) process.Result {
		return process.Result{Stdout: o.String(), Exit: generic.Either(o.Kind == value.Normal, 0, 1)}
	})
	projection := regexp.MustCompile(`fst \((\d+), [^()]*\)`)
	for _, isLazy := range []bool{false, true} {
		file := testenv.Must(Run(t.Context(), options(func(text string) process.Result {
			return strictPairs(generic.Either(isLazy, projection.ReplaceAllString(text, "$1"), text))
		}, "", ast.ML)))(t).Style
		if !strings.Contains(file, "call=name") || strings.Contains(file, `"run-time-error",`) != isLazy {
			t.Errorf("got\n%s", file)
		}
	}
}

func TestTheReferenceNeedsNoLine(t *testing.T) {
	testenv.Slow(t)
	for _, lang := range []ast.Lang{ast.Imp, ast.ImpE, ast.ProcLang, ast.RefLang, ast.ML, ast.C0L1, ast.C0L4} {
		t.Run(lang.String(), func(t *testing.T) {
			t.Parallel()
			reference := dialectOf(lang, "", `\x00`, nil, func(o value.Outcome) process.Result {
				return process.Result{Stdout: o.String(), Exit: generic.Either(o.Kind == value.Normal, 0, 1)}
			})
			file := testenv.Must(Run(t.Context(), options(reference, "", lang)))(t).Style
			if lines := strings.Split(strings.TrimSpace(file), "\n"); len(lines) > len([]string{"version", "languages", "spacing"}) {
				t.Errorf("got\n%s", file)
			}
		})
	}
}

func TestAStyleOfTheUsersIsKeptAndCompleted(t *testing.T) {
	testenv.Slow(t)
	path := filepath.Join(t.TempDir(), "start.toml")
	testenv.Must(0, os.WriteFile(path, []byte("version = 1\nwithout = [\"mul\"]\n[spelling]\nassign = \"$name gets $value\"\n"), 0o600))(t)
	odd := habits{words: pairs(":=→gets")}
	if _, err := Run(t.Context(), options(odd.run, "", ast.Imp)); err == nil || !strings.Contains(err.Error(), "--style") || !strings.Contains(err.Error(), "expected :=") {
		t.Errorf("with no style to start from: %v", err)
	}
	if file, s, wrongOn := fit(t, odd.run, path, ast.Imp); wrongOn != "" || !s.Without.Has(ast.Mul.Construct()) || s.Without.Has(ast.WhileStmt) {
		t.Errorf("false alarm on %q under\n%s", wrongOn, file)
	}
}

func TestWhatAnImplementationSaysStaysAComment(t *testing.T) {
	hostile := func(text string) process.Result {
		r := habits{}.run(text)
		if r.Exit != 0 {
			r.Stderr = "error \"\x00\x1b\xff\r]\" $value\u2028width = 9"
		}
		return r
	}
	if file, s, wrongOn := fit(t, hostile, "", ast.Imp); s.Width != 0 || wrongOn != "" {
		t.Errorf("false alarm on %q under\n%s", wrongOn, file)
	}
}

func TestACommandThatCannotWorkStopsProbing(t *testing.T) {
	gone := errors.New("gone")
	for want, answer := range map[string]func() (process.Result, error){
		"did not end": func() (process.Result, error) { return process.Result{TimedOut: true}, nil },
		"gone":        func() (process.Result, error) { return process.Result{}, gone },
	} {
		o, runs := options(nil, "", ast.Imp, ast.ML), 0
		o.Run = func(context.Context, string, string, time.Duration) (process.Result, error) { runs++; return answer() }
		if _, err := Run(t.Context(), o); err == nil || !strings.Contains(err.Error(), want) || runs != 1 {
			t.Errorf("after %d runs: %v", runs, err)
		}
	}
}
