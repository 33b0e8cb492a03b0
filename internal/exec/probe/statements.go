package probe

import (
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// This file asks about the statements of the While family.

// A branch is a way to write if. Its else, if it has one, goes where it has "…".
type branch struct{ template, otherwise string }

// Only the first few are tried with an unlikely layout or with no else, and fewer in capitals.
const commonBranches, branchesInCapitals = 9, 7

var branches = []branch{
	{"if $test then $then… end", " else $else"},
	{"if $test then $then… fi", " else $else"},
	{"if $test then $then… endif", " else $else"},
	{"if $test then $then… end if", " else $else"},
	{"if $test then $then…", " else $else"},
	{"if $test then { $then }…", " else { $else }"},
	{"if ($test) { $then }…", " else { $else }"},
	{"if $test { $then }…", " else { $else }"},
	{"if ($test) $then…", " else $else"},
	{"if $test then ($then)…", " else ($else)"},
	{"if ($test) then { $then }…", " else { $else }"},
	{"if ($test) then ($then)…", " else ($else)"},
	{"if ( $test ) then { $then }…", " else { $else }"},
	{"if ($test) then $then…", " else $else"},
	{"if ($test) then $then… end", " else $else"},
	{"if $test then begin $then end…", " else begin $else end"},
	{"if $test then\n$then…\nend", "\nelse\n$else"},
	{"if $test $then… end", " else $else"},
	// Where a body takes all that follows it, the whole statement needs brackets.
	{"(if $test then $then…)", " else $else"},
	{"{ if $test then $then… }", " else $else"},
	{"TEST $test THEN $then… FI", " ELSE $else"},
}

var loops = []string{
	"while $test do $body end", "while $test do $body od", "while $test do $body done", "while $test do $body endwhile",
	"while $test do $body end while", "while $test do $body", "while $test do { $body }", "while ($test) { $body }", "while $test { $body }",
	"while ($test) $body", "while $test do ($body)", "while ($test) do { $body }", "while ($test) do ($body)", "while ( $test ) do { $body }",
	"while ($test) do $body", "while ($test) do $body end", "while $test do begin $body end", "while $test do\n$body\nend", "while $test $body end",
	"while $test loop $body end loop", "(while $test do $body)", "{ while $test do $body }",
}

// A branching is an option for if, with the layout that it assumes.
type branching struct {
	draft
	layout int
	// withElse, for one that has no else, is how it would be spelled with one.
	withElse string
}

func (p *prober) branchings() (all []branching) {
	for _, hasElse := range []bool{true, false} {
		for i := range max(len(p.layouts), 1) {
			var start draft
			end := p.punctuation().afterCompound
			if i > 0 {
				start, end = p.layouts[i].draft(p.lang), p.layouts[i].afterCompound
			}
			var templates []string
			for _, b := range branches[:generic.Either(i == 0 && hasElse, len(branches), commonBranches)] {
				templates = append(templates, strings.Replace(b.template, "…", generic.Either(hasElse, b.otherwise, ""), 1)+end)
			}
			if !hasElse {
				start = start.with(items(without, "else"))
			}
			options := spellings(generic.Either(hasElse, "if", "if-then"), templates...)
			for k, option := range options[:len(templates)+generic.Either(i == 0, branchesInCapitals, 0)] {
				b := branches[k%len(templates)]
				whole := strings.Replace(b.template, "…", b.otherwise, 1) + end
				all = append(all, branching{start.with(option), i, generic.Either(hasElse, "", generic.Either(k < len(templates), whole, capitals(whole)))})
			}
		}
	}
	return all
}

// findBranches finds if, a comparison and the punctuation together, since none of them shows alone.
func (p *prober) findBranches() {
	branchings := p.branchings()
	var options []draft
	for _, b := range branchings {
		options = append(options, b.draft)
	}
	lackedElse := p.draft.index(without, "else") >= 0
	i := p.findTest(options)
	if i >= 0 && len(p.layouts) > 0 {
		p.layouts = p.layouts[branchings[i].layout:]
	}
	if i >= 0 && branchings[i].withElse != "" && !lackedElse {
		p.keepFaultyElse(branchings[i].withElse)
	}
}

var elseWord = regexp.MustCompile(`\s(?:else|ELSE)\b`)

// keepFaultyElse switches else on again if it is read otherwise than a word that means nothing, though it is not right.
func (p *prober) keepFaultyElse(template string) {
	d := slices.DeleteFunc(slices.Clone(p.draft), func(e entry) bool { return e.place == without && e.key == "else" })
	d = d.with(spell("if", template).because("accepted, though not right"))
	q := question{samples: p.tests("$yes", "$no")}
	taken, control := p.try(d, q.samples[0]), p.try(d.with(spell("if", elseWord.ReplaceAllString(template, " qqq"))), q.samples[0])
	if t := p.worst(d, q); t.verdict != right && taken.verdict > refused && (taken.verdict != control.verdict || !taken.got.Equal(control.got)) {
		p.draft = d.with(remark("else is accepted, but %s %s. That is left for check to show.", t.shown(), p.describe(t)))
		p.elseIsFaulty = true
	}
}

func (p *prober) findConditional() {
	p.findTest(spellings("conditional", "if $test then $then else $else end", "if $test then $then else $else fi"))
}

func (p *prober) findTest(options []draft) int {
	return p.findComparison(question{
		about: "if", lead: "if ", samples: p.tests("$yes", "$no"), options: options, lacks: []string{"if", "conditional", "bool-equality"},
		operator: generic.Either(p.lang.Has(ast.IfStmt), "if", ""), unreached: p.tests("$yes"),
	})
}

// findComparison answers a question together with the first comparison that its samples
// work with. It returns the index of the option that it adopted, or -1.
func (p *prober) findComparison(q question) int {
	asItIs, options := p.describe(p.worst(p.draft, q)), orNot(q.options...)
	// The likeliest options get every comparison before the others get any.
	for _, some := range [][2]int{{0, 1}, {1, 8}, {8, len(options)}} {
		from, to := min(some[0], len(options)), min(some[1], len(options))
		for _, p.comparison = range comparisons {
			for _, symbol := range orNot(p.infix(p.comparison.form, p.comparison.symbols...)...) {
				if i := p.firstRight(q, product([]draft{symbol}, options[from:max(from, to)])); i >= 0 {
					p.draft = p.draft.with(symbol.with(options[from+i]).because("%s %s, and was right with this", q.about, asItIs))
					return from + i - 1
				}
			}
		}
	}
	p.comparison = comparisons[0]
	p.askAll([]question{q})
	return -1
}

func (p *prober) bodies() []question {
	body := func(test string) string {
		return ended("x := 17; if " + test + " then y := 3; x := y + 5 end")
	}
	both := func(test string) string {
		return ended("if " + test + " then y := 3; x := y + 5 else y := 4; x := y + 7 end")
	}
	return []question{{
		about: "a body of two statements", samples: []string{both("$yes"), both("$no")}, otherwise: []string{body("$yes"), body("$no")},
		options: spellings("group", "{ $body }", "($body)", "( $body )", "begin $body end", "begin $body end;", "[ $body ]"),
	}}
}

var loopSamples = []string{ended("x := 9; while $low do x := x + 1 end"), ended("x := 0; y := 0; while $low do x := x + 1; y := y + 5 end; x := x + y")}

func (p *prober) findLoops() {
	templates := slices.Clone(loops)
	for i := range templates {
		templates[i] += p.punctuation().afterCompound
	}
	q := question{
		about: "while", lacks: []string{"while"}, operator: "while", options: spellings("while", templates...),
		samples: loopSamples, otherwise: []string{"var x = 0; while !x $is 0 do x := !x + 1 end"},
		unreached: unreachedStatement("while $low do x := x + 1; y := y + 5 end"),
	}
	if p.has(ast.IfStmt) {
		p.askAll([]question{q})
	} else {
		q.options = q.options[:commonBranches]
		p.findComparison(q)
	}
}

// simple returns the options for a statement that ends as an assignment does.
func (p *prober) simple(form string, templates ...string) []draft {
	for i := range templates {
		templates[i] += p.punctuation().afterSimple
	}
	return spellings(form, templates...)
}

func (p *prober) statements() []question {
	handlers := spellings("try", "try $body catch $name then $handler end", "try $body catch $name $handler end",
		"try $body catch $name then $handler", "try { $body } catch ($name) { $handler }", "try $body with $name -> $handler end")
	return []question{
		{
			about: "skip", lacks: []string{"skip"}, options: slices.Concat(p.simple("skip", "skip", "pass", "Skip"), spellings("skip", "{}", ";", "begin end")),
			samples: []string{ended("x := 17; skip"), ended("x := 17; if $yes then skip else x := 3 end")}, otherwise: []string{"let x = 1; skip"},
			operator: "skip", unreached: unreachedStatement("skip"),
		},
		{
			about: "try", lacks: []string{"throw", "try"}, options: product(p.simple("throw", "throw $name", "raise $name")[:2], handlers[:5]),
			samples: []string{ended("try x := 17; throw oops; x := 3 catch oops then x := x + 5 end")},
		},
		{
			about: "par", lacks: []string{"par"}, samples: []string{ended("par x := 17 with y := 3 end")},
			options: spellings("par", "($left || $right)", "($left par $right)", "{ $left } || { $right }", "par { $left } { $right }", "cobegin $left || $right coend"),
		},
		detail("increment", "x++", "var x = 1; let y = x++; let z = ++x"),
		p.procedures(),
	}
}
