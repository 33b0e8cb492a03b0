package probe

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
)

// This file asks about the procedures and declarations of the While family.

var headings = []string{
	"proc $name($params) { $body }",
	"proc $name$[($params)$] is $body end",
	"proc $name$[($params)$] is ($body)",
	"proc $name($params) begin $body end",
	"procedure $name($params) begin $body end",
	"procedure $name$[($params)$]; $[var $locals; $]$[$procs; $]begin $body end",
	"procedure $name$[($params)$]; $[var $locals : integer; $]$[$procs; $]begin $body end",
	"procedure $name($params) { $body }",
	"function $name($params) { $body }",
	"function $name($params) $body end",
	"func $name($params) { $body }",
	"fun $name($params) { $body }",
	"fn $name($params) { $body }",
	"def $name($params) { $body }",
	"void $name($params) { $[int $locals; $]$body }",
}

// inProcedure returns samples that run a body with and without a parameter, since a language may lack either.
func inProcedure(body string) (samples, otherwise []string) {
	return []string{ended("proc f() { " + body + " }; x := 5; f()")}, []string{ended("proc f(n) { " + body + " }; x := 5; f(1)")}
}

func (p *prober) procedures() question {
	end := p.punctuation()
	calls := product(spellings("call", "$name($args)", "call $name($args)", "call $name$[($args)$]", "$name$[($args)$]"),
		[]draft{spell("call-statement", "$call"+end.afterSimple)})
	joins := spellings("procs", "$procs"+end.between+"$body", "$procs $body", "begin $procs; $body end")[:3]
	if strings.Contains(p.spelled(p.draft, "program"), "procs") {
		joins = orNot()
	}
	q := question{about: "a procedure", lacks: []string{"proc", "call"}}
	q.samples, q.otherwise = inProcedure("x := x + 7")
	// A heading shows by being accepted, before any call is known.
	declared := question{samples: []string{ended("proc f() { x := 7 }; x := 5")}, otherwise: []string{ended("proc f(n) { x := 7 }; x := 5")}}
	forms := product(orNot(items(without, "parameterless")), spellings("proc", headings...), joins)
	if len(p.samplesFor(p.draft, declared)) > 0 {
		if i := p.firstRight(declared, forms); i >= 0 {
			q.options = product(forms[i:i+1], calls)
		}
	}
	q.otherwise = append(q.otherwise, "proc f() { skip }; let x = 1; call f()")
	return q
}

func (p *prober) declarations() []question {
	local := question{
		about: "var y", lacks: []string{"declare"},
		options: spellings("declare", "var $name := 0; $body", "var $name = 0; $body", "int $name = 0; $body", "let $name = 0; $body",
			"local $name = 0; $body", "var $name := 0 in $body end", "let $name = 0 in $body end", "(new $name := 0 in $body)"),
	}
	samples, otherwise := inProcedure("var y; y := y + 7; x := x + y")
	local.samples, local.otherwise = slices.Concat(samples, otherwise), []string{ended("x := 5; begin var y; y := y + 7; x := x + y end")}
	if writable := p.samplesFor(p.draft, local); len(writable) > 0 {
		local.samples = writable[:1]
	}
	if !p.has(ast.ProcsStmt) {
		local.options = product(blockForms(), orNot(local.options...))
	}
	typed := product(spellings("param", "int $name", "$name : integer", "$name : int")[:3], orNot(
		spell("proc", strings.Replace(p.spelled(p.draft, "proc"), "$params", "${params|; }", 1))))
	return []question{local, {
		about: "a parameter", lacks: []string{"parameter"}, options: typed,
		samples: []string{ended("proc f(n, m) { x := n + n + m }; f(20, 3)")},
	}}
}

func blockForms() []draft {
	return orNot(spellings("scope", "{ $body }", "($body)", "begin $body end", "$body")...)
}

func (p *prober) blocks() []question {
	declare := p.spelled(p.draft, "declare")
	initialised := question{
		about: "var y := 2", lacks: []string{"initialiser"},
		options: spellings("declare-with", strings.Replace(strings.Replace(declare, "$name;", "$name = 0;", 1), "0", "$value", 1)),
	}
	initialised.samples, initialised.otherwise = inProcedure("var y := 2; x := x + y")
	initialised.otherwise = append(initialised.otherwise, ended("x := 5; begin var y := 2; x := x + y end"))
	nested := question{about: "a procedure within another", lacks: []string{"nested-procedure"}}
	nested.samples, _ = inProcedure("proc g() { x := x + 7 }; g()")
	_, nested.otherwise = inProcedure("proc g(m) { x := x + 7 }; g(1)")
	return []question{initialised, nested, {
		about: "a block within another", lacks: []string{"nested-block"}, options: blockForms(),
		samples: []string{ended("x := 5; begin var y; y := 7; x := x + y end"), ended("x := 5; if $yes then var y; y := 7; x := x + y $else end")},
	}, {
		about: "&n", lacks: []string{"reference-param"}, samples: []string{ended("proc f(&n) { n := 7 }; x := 5; f(x)")},
		otherwise: []string{"var x = 5; proc f(&n) { n := 7 }; call f(x)"},
		rare:      spellings("reference-param", "var $name", "var $name : integer", "ref $name", "int &$name"),
	}}
}

func (p *prober) scopes() []question {
	within := func(name, about, body string) question {
		q := question{about: about, lacks: []string{name}}
		q.samples, q.otherwise = inProcedure(body)
		return q
	}
	// Each of these is written with a parameter too, for a language whose procedures must have one.
	among := func(name, about, program string) question {
		withParameter := strings.NewReplacer("() {", "(n) {", "()", "(1)").Replace(program)
		return question{about: about, lacks: []string{name}, samples: []string{ended(program)}, otherwise: []string{ended(withParameter)}}
	}
	hides := within("shadowing", "a local that hides a global", "var x; x := 7")
	hides.samples = append(hides.samples, ended("x := 5; begin var x; x := 7 end"), ended("proc f(y) { x := y }; y := 5; f(7)"),
		ended("proc f() { proc f() { x := 7 }; f() }; x := 5; f()"))
	return []question{
		hides,
		within("late-declaration", "a declaration after a statement", "x := 6; var y; y := 7; x := x + y"),
		detail("redeclaration", "a name declared twice", ended("proc f(n) { var n; n := 7; x := n }; f(1)"), ended("proc f() { var y; var y; y := 7; x := y }; f()"),
			ended("x := 5; begin var y; var y; y := 7; x := y end")),
		among("recursion", "recursion", "proc f() { if $low then x := x + 1; f() end }; x := 0; f()"),
		among("forward-reference", "a call of a later procedure", "proc f() { g() }; proc g() { x := 7 }; f()"),
		among("mutual-recursion", "mutual recursion", "proc f() { if $low then x := x + 1; g() end }; proc g() { f() }; x := 0; f()"),
		detail("builtin-exception", "catch div0", ended("try x := 1 / 0 catch div0 then x := 7 end"), ended("try throw div0 catch div0 then x := 7 end")),
	}
}
