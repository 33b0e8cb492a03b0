package probe

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/process"
)

// A layout is a way to write a list of assignments, and to see their results.
type layout struct {
	wrapper
	punctuation
	assign, print string
	// names, if not empty, are those of the variables.
	names string
}

// A wrapper surrounds the statements, which go where its program has "…".
type wrapper struct{ program, declaration string }

type punctuation struct {
	between string
	// afterSimple ends an assignment, and afterCompound an if or a while.
	afterSimple, afterCompound string
}

var (
	separators  = []punctuation{{between: "; "}, {between: " ; "}, {between: ";; "}, {between: "\n"}, {between: ";\n"}, {between: " "}}
	terminators = []punctuation{{" ", ";", ""}, {" ", ";", ";"}, {" ", " ;", ""}, {"\n", ";", ""}}

	wrappers = []wrapper{
		{"…", ""},
		{"{ … }", ""},
		{"begin … end", ""},
		{"$[int $names; $]…", ""},
		{"$[var $names; $]…", ""},
		{"$[${declarations| } $]…", "int $variable;"},
		{"$[${declarations| } $]…", "var $variable;"},
		{"$[${declarations| } $]…", "var $variable := 0;"},
		{"$[${declarations| } $]…", "var $variable = 0;"},
		{"$[${declarations| } $]…", "let $variable = 0;"},
		{"$[${declarations| } $]…", "var $variable : int;"},
		{"$[${declarations| } $]…", "new $variable := 0 in"},
		{"$[var $names; $]$[$procs; $]begin … end.", ""},
		{"$[VAR $names; $]$[$procs; $]BEGIN … END.", ""},
		{"program main; $[var $names : integer; $]$[$procs; $]begin … end.", ""},
		{"$[int $names; $]$[${procs| } $]int main() { … return 0; }", ""},
		{"program … end", ""},
		{"(…)", ""},
	}

	// A print with no hole shows the whole state, and one that returns shows one variable.
	prints = []string{
		"print $variable", "print($variable)", "write $variable", "write($variable)", "output $variable", "! $variable",
		"println($variable)", "writeln($variable)", "WRITE $variable", "PRINT $variable", `printf("$name = %d\n", $variable)`,
		"print", "dump", "return $variable",
	}

	// wholeSyntaxes are the built-in styles that no layout resembles.
	wholeSyntaxes = []string{"sexp", "python", "javascript", "go"}
)

func (l layout) draft(lang ast.Lang) draft {
	statements := "$body"
	switch {
	case strings.Contains(l.print, "$"):
		statements += "$[" + l.between + "${prints|" + l.between + "}$]"
	case l.print != "":
		statements += l.between + l.print + l.afterSimple
	}
	program := strings.Replace(l.program, "…", statements, 1)
	if !lang.Has(ast.ProcsStmt) {
		program = strings.NewReplacer("$[$procs; $]", "", "$[${procs| } $]", "").Replace(program)
	}
	d := spell("program", program).with(spell("assign", l.assign+l.afterSimple), spell("seq", "$first"+l.between+"$second"))
	if l.declaration != "" {
		d = d.with(spell("declaration", l.declaration))
	}
	if strings.Contains(l.print, "$") {
		d = d.with(spell("print", l.print+l.afterSimple))
	}
	if strings.HasPrefix(l.print, "return") {
		d = d.with(showOne)
	}
	if l.names != "" {
		d = d.with(words("names", strings.Fields(l.names)...))
	}
	return d
}

// bareLayouts returns those that print nothing, with one punctuation of each kind.
func bareLayouts() (all []layout) {
	add := func(wrappers []wrapper, names string, assignments ...string) {
		for _, w := range wrappers {
			for _, assign := range assignments {
				all = append(all, layout{w, separators[0], assign, "", names}, layout{w, terminators[0], assign, "", names})
			}
		}
	}
	const capitalNames, numberedNames = "X Y Z A B C D K N M", "x1 x2 x3 x4 x5 x6 x7 x8 x9"
	add(wrappers[:1], "", "$name := $value", "$name = $value", "$name ::= $value", "$name <- $value")
	add(wrappers[:1], capitalNames, "$name := $value", "$name = $value", "$name ::= $value")
	add(wrappers[1:], "", "$name := $value", "$name = $value")
	add(wrappers[:1], numberedNames, "$name := $value", "$name = $value")
	return all
}

// punctuated returns l with each punctuation. Whether the last statement takes a ";" shows little, since many allow both.
func (l layout) punctuated() (all []layout) {
	kinds := slices.Concat(separators, terminators)
	if l.afterSimple != "" {
		kinds = slices.Concat(terminators, separators)
	}
	for _, l.punctuation = range kinds {
		all = append(all, l)
	}
	return all
}

// findLayout looks for a layout under which the implementation shows its state, and failing that for a way to print it.
func (p *prober) findLayout() bool {
	whole := orNot()
	if p.Base != "" && p.adoptFirst(whole, unrefined) >= 0 {
		return true
	}
	bare := bareLayouts()
	if p.adoptLayout(bare[:4]) {
		return true
	}
	for _, name := range wholeSyntaxes {
		whole = append(whole, text(top, "base", name))
	}
	if p.adoptFirst(whole[1:], unrefined) >= 0 || p.adoptLayout(bare[4:]) {
		return true
	}
	var printing []layout
	for _, l := range p.likeliest(bare) {
		for _, l.print = range prints {
			printing = append(printing, l.punctuated()[0], l.punctuated()[1], l.punctuated()[3])
		}
	}
	return p.adoptLayout(printing)
}

// likeliest returns a few layouts that the implementation does not answer as it does a syntax error, or else the commonest.
func (p *prober) likeliest(bare []layout) []layout {
	const most = 6
	nonsense := p.tryLeast(p.draft.with(spell("assign", "$name := := ) $value"))).result
	likeNonsense := func(r process.Result) bool {
		return r.TimedOut || r.Exit == nonsense.Exit && (r.Exit != 0 || complaint(r, p.usual) != "" || r.Stderr != "" && nonsense.Stderr != "")
	}
	accepted := slices.DeleteFunc(slices.Clone(bare), func(l layout) bool { return likeNonsense(p.tryLeast(p.draft.with(l.draft(p.lang))).result) })
	return slices.Concat(accepted[:min(len(accepted), most)], bare[:4])
}

// adoptLayout adopts the first of some layouts that works, and keeps the other punctuations that do.
func (p *prober) adoptLayout(candidates []layout) bool {
	var frames []draft
	for _, l := range candidates {
		frames = append(frames, l.draft(p.lang))
	}
	i := p.adoptFirst(frames, func(i int) (refinements []draft) {
		for _, l := range candidates[i].punctuated() {
			refinements = append(refinements, l.draft(p.lang))
		}
		return product(orNot(spell("read", "!$name"), showOne), refinements)
	})
	if i < 0 {
		return false
	}
	p.layouts = slices.DeleteFunc(candidates[i].punctuated(), func(l layout) bool { return !p.confirms(p.draft.with(l.draft(p.lang))) })
	return true
}

// punctuation returns that of the likeliest layout, or for a style that was given, what its assignments show.
func (p *prober) punctuation() punctuation {
	switch {
	case len(p.layouts) > 0:
		return p.layouts[0].punctuation
	case strings.HasSuffix(p.spelled(p.draft, "assign"), ";"):
		return terminators[0]
	}
	return separators[0]
}
