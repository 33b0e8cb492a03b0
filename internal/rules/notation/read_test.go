package notation

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

func textOf(t testing.TB, language string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "languages", language+".rules"))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// load reads a language of testdata, with some more paragraphs.
func load(t testing.TB, language string, more ...string) *Language {
	t.Helper()
	l, err := Read(language, strings.Join(append([]string{textOf(t, language)}, more...), "\n\n"))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

var exprNames = map[spec.ExprKind]string{spec.Plug: "plug", spec.Update: "update", spec.Substitute: "substitute", spec.Lookup: "lookup"}

// structure shows a term without the printer. A node is in brackets, and a part that a pattern computes has a !.
func structure(e *spec.Expr) string {
	args := structures(e.Args)
	switch e.Kind {
	case spec.Meta:
		return e.Variable.Name
	case spec.Wildcard:
		return "_:" + e.Sort.String()
	case spec.Literal:
		return map[term.Kind]string{term.Integers: e.Term.Int.String(), term.Names: e.Term.Name, term.Maps: "{}"}[e.Term.Sort.Kind] + ":" + e.Term.Sort.String()
	case spec.Node:
		return "[" + filled(e.Production.Symbols, args) + "]"
	}
	name := exprNames[e.Kind]
	switch e.Kind {
	case spec.Call:
		name = fmt.Sprint(e.Function.Name, e.Function.Params)
	case spec.Arithmetic:
		name = string(e.Operator) + e.Sort.String()
	}
	if e.Computed {
		name = "!" + name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func structures(exprs []*spec.Expr) (all []string) {
	for _, e := range exprs {
		all = append(all, structure(e))
	}
	return all
}

func filled(symbols []term.Symbol, args []string) string {
	var words []string
	for _, s := range symbols {
		if s.Sort != nil {
			s.Text, args = args[0], args[1:]
		}
		words = append(words, s.Text)
	}
	return strings.Join(words, " ")
}

func premiseStructure(p *spec.Premise) string {
	name := "fresh"
	switch {
	case p.Judgement != nil:
		name = spell(p.Judgement.Symbols) + map[bool]string{true: " *"}[p.Kind == spec.Steps] + map[bool]string{true: " negated"}[p.Negated]
	case p.Kind != spec.Fresh:
		name = relations[p.Kind][0]
	}
	return name + ": " + strings.Join(structures(p.Args), "; ")
}

func TestReadings(t *testing.T) {
	for language, cases := range map[string][][2]string{
		"statements": {
			{"a1 - a2 - a3 * a4, σ ⇓ _", "a , σ ⇓ n: [[a1 - a2] - [a3 * a4]]; σ; _:n"},
			{"⟨while a do s1; s2; s3, σ₁'⟩ →* c_1", "c → c' *: [⟨ [[while a do s1] ; [s2 ; s3]] , σ₁' ⟩]; c_1"},
			{"no (c→c')", "c → c' negated: c; c'"},
			{"n = n1 -1", "=: n; !-n(n1, 1:n)"},
			{"n = -n1 * -1 % (n2 + 2)", "=: n; !%n(!*n(!-n(0:n, n1), -1:n), !+n(n2, 2:n))"},
			{"a = n1 + n2", "=: a; [n1 + n2]"},
			{"n1 + n2 != 0", "≠: !+n(n1, n2); 0:n"},
			{"n1 + 1, σ ⇓ n1 + 1", "a , σ ⇓ n: [n1 + 1:n]; σ; !+n(n1, 1:n)"},
			{"n1 ≤ a", "a ≤ a: n1; a"},
			{"n1 <= σ(x)", "≤: n1; !lookup(σ, x)"},
			{"σ[x |-> 1][x1 ↦ n + 1](x) > 0", ">: !lookup(!update(!update(σ, x, 1:n), x1, !+n(n, 1:n)), x); 0:n"},
			{"{} = ρ[x ↦ n]", "=: {}:σ; update(ρ, x, n)"},
			{"{} = {}[x ↦ n]", "=: {}:σ; update({}:σ, x, n)"},
			{"x notin σ", "∉: x; σ"},
			{"bit set", "bit set: bit"},
			{"n set", "n set: n"},
		},
		"calculus": {
			{"Γ⊢λx:τ.e1 e2:τ→τ1→τ2", "Γ ⊢ e : τ: Γ; [λ x : τ . [e1 e2]]; [τ → [τ1 → τ2]]"},
			{"{} ⊢ int ok", "Γ ⊢ τ ok: {}:Γ; [int]"},
			{"{} ⊢ e ⇓ error", "env ⊢ e ⇓ r: {}:env; e; [error]"},
			{"env1 ⊢ x ⇓ e1", "env ⊢ e ⇓ r: env1; x; e1"},
			{"e = e1 -1", "=: e; [e1 - 1:n]"},
			{"e = (-1, - 1)", "=: e; [( -1:n , [- 1:n] )]"},
			{"l = 0", "=: l; 0:l"},
			{"l = n + 1", "=: l; !+l(n, 1:n)"},
			{"e = (@l 0)", "=: e; 0:l"},
			{"size(e) < size(int)", "<: !size[e](e); !size[τ]([int])"},
			{"τ = free-in_Δ()(x)", "=: τ; !lookup(!free-in_Δ[](), x)"},
			{"e1 e[int → α/α][v/x] ⟶ _", "e ⟶ e': [e1 !substitute(!substitute(e, [[int] → α], α), v, x)]; _:e"},
			{"c = C[v1 + v2]", "=: c; plug(C, [v1 + v2])"},
			{"K[e] ⟶ K[e']", "e ⟶ e': !plug(K, e); plug(K, e')"},
			{"K[e] ⟶ K[e]", "e ⟶ e': !plug(K, e); !plug(K, e)"},
			{"K = K1[hole e]", "=: K; plug(K1, [:hole e])"},
			{"e, μ ⇓ e1, μ1", "e , μ ⇓ v , μ': e; μ; e1; μ1"},
			{"y fresh for e, (e1, e2), Γ", "fresh: y; e; [( e1 , e2 )]; Γ"},
		},
		"keywords": {
			{"no (e ⇓a _)", "e ⇓a e' negated: e; [_]"},
			{"(no e) ⇓a e1", "e ⇓a e': [no e]; e1"},
			{"not e ⇓a not(e)", "e ⇓a e': [not e]; !not[e](e)"},
			{"x = e == do e", "s == s: [x = e]; [do e]"},
			{"e = (e1 < e2)", "=: e; [e1 < e2]"},
			{"n1 / n2 < zero()", "<: !/n(n1, n2); !zero[]()"},
			{"e[e1 / e2/x] ⇓a s1 | 0", "e ⇓a e': !substitute(e, [e1 / e2], x); [[s1] | [0]]"},
			{"x fresh for fresh x1", "fresh: x; [fresh x1]"},
			{"m = {}", "=: m; {}:m"},
			{"E[hole] ⇓a m[{} ↦ [e]]", "e ⇓a e': !plug(E, [hole]); update(m, [{}], [[ e ]])"},
		},
	} {
		for _, c := range cases {
			l := load(t, language, "--- claim c\n"+c[0])
			p := l.Claims[0].Alternatives[0][0]
			if got := premiseStructure(p); got != c[1] {
				t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
			}
		}
	}
}

func TestWhatAClaimGenerates(t *testing.T) {
	for _, c := range []struct{ above, below, want string }{
		{"e ⟶ e1    e ⟶ e2", "e1 = e2", "e"},
		{"Γ ⊢ e : τ", "e = v\nor\ne ⟶ e'", "Γ e"},
		{"", "e ⟶ e1\ne1 ⟶ e2\nor\ne3 ⟶ e1", "e e3"},
		{"n = size(e)", "n > n1", "e n1"},
		{"e = K[e1]", "e1 ⟶ _", "e"},
		{"λx:_. e1 = e", "e1 ⟶ _", "e"},
		{"no e ⟶ e1", "e1 ⟶ e", "e e1"},
		{"x fresh for e", "e[v/x] = e", "e v"},
		{"Γ1 = Γ[x ↦ τ]", "x ∈ Γ1", "Γ x τ"},
		{"Γ1 = Γ[x ↦ _]", "x ∈ Γ1", "Γ1"},
		{"e ⟶ e1[v/x]", "e1 = e", "e e1 v x"},
	} {
		var names []string
		for _, v := range load(t, "calculus", c.above+"\n--- claim c\n"+c.below).Claims[0].Generated {
			names = append(names, v.Name)
		}
		if got := strings.Join(names, " "); got != c.want {
			t.Errorf("%q over %q generates %s, want %s", c.above, c.below, got, c.want)
		}
	}
}

func TestTheKnownSideOfAnEquality(t *testing.T) {
	when := load(t, "calculus").Functions[1].Equations[0].When
	if len(when) != 2 || when[0].Known != 1 || when[1].Known != 0 {
		t.Errorf("got %+v, want two premises whose calls are known", when)
	}
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	text := textOf(t, "calculus")
	summary := func(text string) (all []string) {
		l, err := Read("f", text)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range l.Rules {
			all = append(all, fmt.Sprint(r.Name, len(r.Premises), premiseStructure(r.Conclusion)))
		}
		return all
	}
	want := summary(text)
	for name, changed := range map[string]string{
		"CRLF and a mark":     "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"),
		"trailing spaces":     strings.ReplaceAll(text, "\n", " \t \n"),
		"non-breaking spaces": strings.ReplaceAll(text, " ", "\u00a0"),
		"tabs":                strings.ReplaceAll(text, "    ", "\t"),
		"all indented":        strings.ReplaceAll("\n"+text, "\n", "\n\t"),
		"trailing comments":   regexp.MustCompile(`(.)\n`).ReplaceAllString(text, "$1   # why\n"),
	} {
		if got := summary(changed); len(got) != 3 || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestLayoutsOfEquations(t *testing.T) {
	for _, c := range []struct {
		equations string
		premises  []int
	}{
		{"  f(x) = x\n\n  f(e) = e when e ≠ no e", []int{0, 1}},
		{"f(x) = x\nf(e) =\n  e when e", []int{0, 0}},
		{"  f(e1 or e2) = e\n    when f(e1) = e   e ≠ e2\n         f(e2) = e\n  f(e) = e", []int{3, 0}},
		{"  f(e1 or e2) = e when\n  f(e1) = e\n  f(e1 when e2) = e1 when e2", []int{1, 0}},
	} {
		var got []int
		for _, eq := range load(t, "keywords", "function f(e) : e\n"+c.equations).Functions[2].Equations {
			got = append(got, len(eq.When))
		}
		if !slices.Equal(got, c.premises) {
			t.Errorf("%q: the equations have %v premises, want %v", c.equations, got, c.premises)
		}
	}
}

func TestAHashMayBeATerminal(t *testing.T) {
	l, err := Read("f", "e ::= z | #1 e\njudgement e ok\n\n  # a comment\n  #1 z ok\n#1 z ok is a comment too\n--- r\nz ok")
	if err != nil || len(l.Rules[0].Premises) != 1 {
		t.Errorf("got %v, want a rule with one premise", err)
	}
}

func TestTheSharedFilesLoad(t *testing.T) {
	paths, _ := filepath.Glob("../../../../shared/rules/*.rules")
	if len(paths) == 0 {
		t.Skip("there is no ../shared")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		l, err := Read(path, string(text))
		if err != nil {
			t.Fatal(err)
		}
		checkRoundTrips(t, l, 500, 5)
	}
}

func TestQueries(t *testing.T) {
	l := load(t, "statements")
	for text, want := range map[string]string{
		"⟨eval := 1, {}⟩ →* _":   "c → c' *: [⟨ [eval:x := 1:n] , {}:σ ⟩]; _",
		"eval(a, {}[a ↦ 2]) = _": "=: !eval[a σ](a:x, !update({}:σ, a:x, 2:n)); _",
	} {
		q, err := l.Query("q", text)
		if err != nil {
			t.Fatal(err)
		}
		if got := premiseStructure(q.Premises[0]); got != want || len(q.Variables) != 1 || q.Generated != nil {
			t.Errorf("%s: got %s with %d variables, want %s with one", text, got, len(q.Variables), want)
		}
	}
	_, err := l.Query("q", "_ → ⟨skip, {}⟩")
	wantError(t, err, "`_` stands where a term has to be known")
}

func TestLongProgramsTakeLinearWork(t *testing.T) {
	// Since a ; can also follow a whole sequence, one token does not show where that ends.
	l := load(t, "statements", "loop ::= for ( s ; a ; s )")
	p := l.parsers[inPrograms]()
	for _, text := range []string{strings.Repeat("x := x * 2 + 1; ", 5000) + "skip", "x := " + strings.Repeat("x + ", 5000) + "1", strings.Repeat("while x do ", 5000) + "skip"} {
		tokens, steps := p.split(piece{text: text}), maxSteps
		whole, _ := p.try(termOf(l.letters["s"]), tokens, &steps)
		if each := (maxSteps - steps) / len(tokens); whole == nil || each > 50 {
			t.Errorf("%.20s…: read %v, in %d steps a token", text, whole != nil, each)
		}
	}
}
