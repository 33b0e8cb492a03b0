package probe

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/c"
)

// choiceQuestions returns samples that tell the values of each choice apart. Where
// nothing can fail, a program that ends under one value alone has to do.
func (p *prober) choiceQuestions() map[string]question {
	const endless = "let rec f x = f x in "
	return map[string]question{
		// With the sum on each side, some survive a parser that has no precedence.
		"division": {samples: p.numbers("-7 / 2 + 20", "7 / -2 + 20", "-7 % 2 + 20", "7 % -2 + 20", "20 + -7 / 2", "20 + 7 / -2")},
		"logic": {
			samples:   p.tests("$no and 1 / 0 $is 1", "$yes or 1 / 0 $is 1", "$no and 1 % 0 $is 1"),
			otherwise: []string{endless + "if $no && f 0 $is 1 then 5 else 7", endless + "if $yes || f 0 $is 1 then 7 else 5"},
		},
		"order": {samples: []string{
			"(fun x -> (fun y -> 1) (x := 7) + !x) (ref 5)",
			"let exception A in let exception B in try raise A + raise B with A -> 5 | B -> 7",
			"var x = 5; let y = x++ + x++ * 2",
			"int f() { assert(false); return 1; } " + c.InMain("return f() + 1 / 0;"),
			ended("x := y + 1 / 0"),
		}},
		"scope": {samples: []string{
			ended("proc f() { x := x + y }; proc g() { var y; y := 7; f() }; x := 1; y := 2; g()"),
			ended("proc f(n) { x := x + y }; proc g(y) { f(1) }; x := 1; y := 2; g(7)"),
			"let y = 2 in let f = fun x -> x + y in (fun y -> f 1) 7",
		}},
		"call": {
			samples: []string{
				ended("proc f(n) { n := n + 7 }; x := 5; f(x)"), ended("proc f(n) { y := 7; x := n }; y := 5; f(y + 1)"),
				"(fun x -> 7) (1 / 0)", "(fun x -> (fun y -> y + y) ((fun z -> !x) (x := !x + 1))) (ref 5)",
			},
			otherwise: []string{endless + "(fun y -> 7) (f 0)"},
		},
	}
}

func (p *prober) findChoices() {
	p.findUnset()
	questions := p.choiceQuestions()
	// What is evaluated at all comes first, since the other samples rest on it.
	for _, name := range []string{"call", "scope", "division", "logic", "order"} {
		if i := slices.IndexFunc(p.lang.Choices(), func(c ast.Choice) bool { return c.Name == name }); i >= 0 && !p.isSet(name) {
			p.choose(p.lang.Choices()[i], p.samplesFor(p.draft, questions[name]))
		}
	}
	p.findLazyData()
}

// findLazyData keeps errors from a language whose pairs and lists are lazy, as its calls are. No choice describes that.
func (p *prober) findLazyData() {
	if !p.isSet("call") || !feature.Functional.In(p.lang) {
		return
	}
	t := p.worst(p.draft, question{samples: []string{"fst (7, 1 / 0)", "match 1 / 0 :: [] with [] -> 5 | x :: y -> 7"}})
	if t.verdict == wrong {
		p.draft = p.draft.with(p.lacking([]string{"run-time-error"}).because("data is lazy too: %s %s", t.shown(), p.describe(t)))
	}
}

func (p *prober) isSet(choice string) bool {
	return slices.ContainsFunc(p.draft, func(e entry) bool {
		return e.place == set && len(e.key) > len(choice) && e.key[:len(choice)+1] == choice+"="
	})
}

// choose takes the value that makes most samples right, and of equals the one that the draft has.
func (p *prober) choose(choice ast.Choice, samples []string) {
	failures := func(d draft) (failed []trial) {
		for _, sample := range samples {
			if t := p.try(d, sample); t.verdict != right {
				failed = append(failed, t)
			}
		}
		return failed
	}
	// A choice must not be taken to excuse a construct that is known to be faulty.
	samples = slices.DeleteFunc(samples, func(sample string) bool {
		_, c, _ := p.write(p.draft, sample)
		return p.draft.blames(c.Program)
	})
	usual := failures(p.draft)
	best, least := draft(nil), usual
	for _, v := range choice.Values {
		option := items(set, choice.Name+"="+v)
		if failed := failures(p.draft.with(option)); len(failed) < len(least) {
			best, least = option.because("%s %s", usual[0].shown(), p.describe(usual[0])), failed
		}
	}
	// A fault that is known already may well be the cause.
	if len(least) > 0 && !slices.ContainsFunc(p.draft, func(e entry) bool { return e.place == remarks }) {
		best = best.with(remark("No value of %s fits every sample: %s %s. That is left for check to show.", choice.Name, least[0].shown(), p.describe(least[0])))
	}
	p.draft = p.draft.with(best)
}

// findUnset makes unset variables errors only if they are, even where they are assigned later or the value is never used,
// and if a variable that is never read may stay unset. Otherwise every program sets its variables first.
func (p *prober) findUnset() {
	if !p.lang.HasGlobals() || p.isSet("unset") {
		return
	}
	fails := p.draft.with(items(set, "unset=error"))
	t := p.worst(fails, question{samples: []string{ended("x := y + 1"), ended("x := x + 1"), ended("x := y + 1; x := 17"), ended("x := 17; if $no then y := 1 $else end")}})
	switch usual := p.lang.Dialect().Unset; {
	case t.verdict == right && usual != ast.UnsetIsError:
		p.draft = p.draft.with(items(set, "unset=error").because("x := y + 1 was an error, with y unset"))
	case t.verdict != right && usual == ast.UnsetIsError:
		p.draft = p.draft.with(items(set, "unset=zero").because("with y unset, %s %s", t.shown(), p.describe(t)))
	}
}
