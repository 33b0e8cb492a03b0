package probe

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/syntax/c"
)

// This file asks about the expressions that all languages share. They are written as in imp, but with "is" for "=".

// A comparison gives samples their truth values.
type comparison struct {
	form, operator string
	symbols        []string
	// yes is true and no is false. low is true while x counts up from 0, but not for long.
	yes, no, low string
}

var comparisons = []comparison{
	{"lt", "<", []string{"<"}, "1 < 2", "2 < 1", "x < 3"},
	{"le", "<=", []string{"<=", "≤", "=<"}, "1 <= 2", "2 <= 1", "x <= 2"},
	{"eq", "is", []string{"=", "=="}, "1 is 1", "2 is 1", "x is 0"},
	{"gt", ">", []string{">"}, "2 > 1", "1 > 2", "3 > x"},
	{"ne", "<>", []string{"!="}, "1 <> 2", "2 <> 2", "x <> 9"},
}

var translations = [...]*strings.Replacer{
	feature.While: strings.NewReplacer(),
	feature.C:     strings.NewReplacer(" and ", " && ", " or ", " || ", "not ", "!", "<>", "!="),
	feature.ML:    strings.NewReplacer(" and ", " && ", " or ", " || ", " % ", " mod "),
}

// ended makes a statement into a sample. Its last assignment shows that all of it was read.
func ended(statement string) string { return statement + "; z := x + 50" }

// number returns a sample that shows the value of an integer expression.
func (p *prober) number(e string) string {
	switch e = translations[feature.FamilyOf(p.lang)].Replace(e); {
	case feature.MainFunction.In(p.lang):
		return c.InMain("return " + e + ";")
	case feature.Functional.In(p.lang):
		return e
	case feature.ConstantNames.In(p.lang):
		return "let x = " + e
	}
	return ended("x := " + e)
}

// guarded returns a sample that shows the value of a test, and that of a number if the test holds.
func (p *prober) guarded(test, e string) string {
	translate := translations[feature.FamilyOf(p.lang)].Replace
	switch test, e = translate(test), translate(e); {
	case feature.MainFunction.In(p.lang):
		return c.InMain("if (" + test + ") return " + e + "; return 29;")
	case feature.Functional.In(p.lang):
		return "if " + test + " then " + e + " else 29"
	case feature.ConstantNames.In(p.lang):
		return "var x = 17; if " + test + " then x := " + e + " $else end"
	}
	return ended("x := 17; if " + test + " then x := " + e + " $else end")
}

func (p *prober) numbers(expressions ...string) (samples []string) {
	for _, e := range expressions {
		samples = append(samples, p.number(e))
	}
	return samples
}

func (p *prober) tests(tests ...string) (samples []string) {
	for _, test := range tests {
		samples = append(samples, p.guarded(test, "23"))
	}
	return samples
}

func (p *prober) has(c ast.Construct) bool { return len(p.lacking([]string{c.String()})) > 0 }

// infix returns the options of an operator with each of some symbols, in parentheses of its own if addition needs them.
func (p *prober) infix(form string, symbols ...string) (options []draft) {
	for _, symbol := range inBothCases(symbols) {
		options = append(options, spell(form, "$left "+symbol+" $right"))
	}
	if add := p.spelled(p.draft, "add"); strings.HasPrefix(add, "(") && strings.Contains(add, "$left +") {
		for _, symbol := range symbols {
			options = append(options, spell(form, strings.Replace(add, "+", symbol, 1)).with(items(parenthesised, form)))
		}
	}
	return options
}

func (p *prober) additions() []question {
	bracketed := product(spellings("add", "($left + $right)", "( $left + $right )"), []draft{items(parenthesised, "add")})
	return []question{{samples: p.numbers("40 + 23"), options: bracketed, lacks: []string{"add"}}}
}

// operator asks about a binary operator, which has some usual symbols and some rare ones.
func (p *prober) operator(form, usual, rare string, examples ...string) question {
	q := question{
		lacks: []string{form}, operator: form,
		options: p.infix(form, strings.Fields(usual)...), rare: p.infix(form, strings.Fields(rare)...),
		samples: p.numbers(examples...), unreached: p.unreachedNumbers(examples[0]),
	}
	if construct, _ := ast.ParseConstruct(form); !isArithmetic(construct) {
		q.samples, q.unreached = p.tests(examples...), p.unreachedTest(examples[0])
	}
	return q
}

func isArithmetic(c ast.Construct) bool {
	op, _ := c.Op()
	return !op.IsComparison() && !op.IsLogical()
}

func (p *prober) unreachedNumbers(expressions ...string) (samples []string) {
	for _, e := range expressions {
		samples = append(samples, p.guarded("$no", e))
	}
	return samples
}

func (p *prober) unreachedTest(test string) []string {
	switch test = translations[feature.FamilyOf(p.lang)].Replace(test); {
	case feature.MainFunction.In(p.lang):
		return []string{c.InMain("if ($no) { if (" + test + ") return 23; } return 29;")}
	case feature.Functional.In(p.lang):
		return []string{"if $no then (if " + test + " then 23 else 5) else 29"}
	}
	return unreachedStatement("if " + test + " then x := 23 $else end")
}

func unreachedStatement(statement string) []string {
	return []string{ended("x := 17; if $no then " + statement + " $else end")}
}

func (p *prober) operators() []question {
	compare := func(form, operator, usual, rare string) question {
		q := p.operator(form, usual, rare, "1 "+operator+" 2", "2 "+operator+" 2", "3 "+operator+" 2")
		if form == p.comparison.form {
			q.otherwise = loopSamples
		}
		return q
	}
	var truths []draft
	for _, pair := range [][2]string{{"True", "False"}, {"TRUE", "FALSE"}, {"tt", "ff"}, {"#t", "#f"}} {
		truths = append(truths, spell("true", pair[0]).with(spell("false", pair[1])))
	}
	return []question{
		p.operator("sub", "-", "", "14 - 3"),
		p.operator("mul", "*", "×", "14 * 3"),
		p.operator("div", "/", "div //", "14 / 4"),
		p.operator("mod", "% mod", "rem", "14 % 4"),
		compare("eq", "is", "= ==", ""),
		compare("ne", "<>", "<> != /=", "# ≠ ~= =/="),
		compare("lt", "<", "<", ""),
		compare("le", "<=", "<= ≤", "=<"),
		compare("gt", ">", ">", ""),
		compare("ge", ">=", ">= ≥", "=>"),
		{samples: p.tests("true", "false"), unreached: p.unreachedTest("true"), rare: truths, lacks: []string{"bool"}, operator: "true"},
		{samples: p.numbers("1 + (2 + 3)"), options: spellings("parentheses", "( $value )"), lacks: []string{"arith-parentheses"}},
	}
}

func (p *prober) prefixes() []question {
	alone := func(form string, templates ...string) []draft {
		return product(spellings(form, templates...), []draft{items(parenthesised, form)})
	}
	literals, negations := []string{"-7", "3 + -7", "3 - -7", "3 * -7", "-7 + 3"}, []string{"-(3 + 4)", "3 + -(3 + 4)", "3 * -(3 + 4)"}
	return []question{{
		samples: p.numbers(literals...), unreached: p.unreachedNumbers(literals...), lacks: []string{"negative-number"}, operator: "negative-number",
		rare: slices.Concat(alone("negative-number", "(-$digits)"), spellings("negative-number", "~$digits")),
	}, {
		samples: p.numbers(negations...), unreached: p.unreachedNumbers(negations...), lacks: []string{"neg"}, operator: "neg",
		rare: slices.Concat(alone("neg", "(-$operand)"), spellings("neg", "- $operand", "~$operand")),
	}, {
		// As in C, it may bind more tightly than a comparison.
		samples: p.tests("not ($yes)", "not ($no)"), lacks: []string{"not"}, operator: "not",
		// Where there are references, a "!" that fails only when it runs is no negation.
		unreached: generic.Either(p.lang.Has(ast.Deref.Construct()), nil, p.unreachedTest("not ($yes)")),
		options:   product(spellings("not", "not $operand", "!$operand", "¬$operand", "~$operand", "¬ $operand", "! $operand", "!{ $operand }"), orNot(items(parenthesised, "not"))),
	}}
}

func (p *prober) connectives() []question {
	connective := func(form, usual, rare string) question {
		q := p.operator(form, usual, rare, "$yes "+form+" $no", "$no "+form+" $yes", "$yes "+form+" $yes", "$no "+form+" $no")
		// As in Pascal, it may bind more tightly than a comparison.
		for _, options := range []*[]draft{&q.options, &q.rare} {
			*options = slices.Concat(*options, product(*options, []draft{items(parenthesised, form)}))
		}
		for _, symbol := range strings.Fields(usual)[:2] {
			q.rare = append(q.rare, spell(form, "($left "+symbol+" $right)").with(items(parenthesised, form)))
		}
		return q
	}
	return []question{connective("and", `and && ∧ /\`, "& andalso ^"), connective("or", `or || ∨ \/`, "| orelse")}
}

// groupings asks where parentheses may and must stand.
func (p *prober) groupings() []question {
	convention := func(samples []string, operators ...string) question {
		options := []draft{items(parenthesised, operators...), text(top, "parentheses", "all")}
		return question{samples: samples, options: options, isConvention: true}
	}
	return []question{
		convention(p.numbers("1 + 2 + 3", "20 - 7 - 3", "20 - 7 + 3"), "add", "sub"),
		convention(p.numbers("2 * 3 + 4", "2 + 3 * 4", "2 * 3 * 4"), "mul", "div", "mod"),
		{
			samples: p.tests("1 + 1 $is 2 + 0", "0 + 1 $is 1 + 1", "1 * 2 $is 3 * 2", "4 / 2 $is 6 / 3"), isConvention: true,
			options: []draft{
				items(parenthesised, "eq", "ne", "lt", "le", "gt", "ge"), items(parenthesised, "add", "sub", "mul", "div", "mod"), text(top, "parentheses", "all"),
			},
		},
		convention(p.tests("$yes and $yes and $no", "$no or $no or $yes", "$yes or $yes and $no", "$no and $no or $yes"), "and", "or"),
		convention(p.numbers("-(-(3 + 4))", "-(-7)"), "neg"),
		{
			samples: p.tests("not (not ($yes))", "(not ($no)) and $no", "$yes and (not ($no))", "(not ($yes)) or $yes"),
			options: []draft{items(parenthesised, "not")},
		},
		detail("bool-parentheses", "", p.tests("$yes and ($yes and $no)", "$no or ($no or $yes)", "($yes or $no) and $no")...),
		detail("bool-equality", "", p.tests("($yes) is ($no)", "($yes) <> ($no)", "($no) is ($no)", "true is ($yes)", "true is true")...),
		detail("int-guard", "if 2 then", p.tests("2", "0", "1 + 1", "not 2", "2 and 1", "0 or 2")...),
	}
}

func (p *prober) names() []question {
	named := func(name string) string {
		switch {
		case feature.MainFunction.In(p.lang):
			return c.InMain("int " + name + " = 7; return " + name + ";")
		case feature.Functional.In(p.lang):
			return "let " + name + " = 7 in " + name
		case feature.ConstantNames.In(p.lang):
			return "let " + name + " = 7"
		}
		return ended(name + " := 7; x := " + name)
	}
	odd := detail("digit-in-name", "a name such as v1, v_1 or N", named("v1"), named("v_1"), named("vN"), named("N"), named("_v"))
	if feature.Functional.In(p.lang) {
		odd.about, odd.samples = "a name such as v1, v_1 or v'", append(odd.samples, named("v'"))
	}
	return []question{
		odd,
		detail("long-name", "the name total", named("total")),
		{about: "a name such as a or t", samples: []string{named("a"), named("t")}, options: []draft{words("names", "x", "y", "z")}},
	}
}

// findSpacing lets the spaces vary if they may be left out. A minus is not asked about, since "12-3" is where lexers go wrong.
func (p *prober) findSpacing() {
	tight := p.draft
	for _, form := range []string{"assign", "add", "mul", p.comparison.form} {
		if template := p.spelled(p.draft, form); template != "" && !firstWord.MatchString(template) {
			tight = tight.with(spell(form, strings.ReplaceAll(template, " ", "")))
		}
	}
	q := question{samples: slices.Concat(p.numbers("12 + 3", "2 * 3"), p.tests("$yes"))}
	if p.draft.index(top, "spacing") < 0 && p.worst(tight, q).verdict == right {
		p.draft = p.draft.with(text(top, "spacing", "varied").because("12+3 was right, with no spaces"))
	}
}
