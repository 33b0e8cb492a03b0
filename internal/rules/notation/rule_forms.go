package notation

import (
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// relations has the spellings of the built-in premises. The first is printed.
var relations = map[spec.PremiseKind][]string{
	spec.Equal: {"="}, spec.NotEqual: {"≠", "!="},
	spec.Less: {"<"}, spec.LessOrEqual: {"≤", "<="}, spec.Greater: {">"}, spec.GreaterOrEqual: {"≥", ">="},
	spec.In: {"∈", "in"}, spec.NotIn: {"∉", "notin"},
}

func (p *parser) addComputedForms() {
	p.addArithmetic()
	p.addSubstitution()
	for _, f := range p.language.Functions {
		if _, known := p.functions[f.Name]; !known {
			p.functions[f.Name] = p.newSymbol(quote(f.Name), true)
			p.define(f.Name, class{symbol: p.functions[f.Name]})
		}
		body := []symbol{p.functions[f.Name], p.word("(")}
		for i, param := range f.Params {
			if i > 0 {
				body = append(body, p.word(","))
			}
			body = append(body, p.place(param, 0))
		}
		called, l := p.newSymbol("a call of "+f.Name, false), &label{form: call, sort: f.Result, function: f}
		p.add(called, l, 0, append(body, p.word(")"))...)
		if len(f.Params) == 0 && p.language.terminals["()"] {
			p.add(called, l, 0, body[0], p.word("()"))
		}
		p.add(p.head(f.Result), nil, 0, called)
		p.equations[f] = p.newSymbol("an equation of "+f.Name, false)
		p.add(p.equations[f], &label{form: equation}, 0, called, p.word("="), p.place(f.Result, 0))
	}
}

// addArithmetic lets the integers of any sorts be operands. A calculation has an operator, and the sort of its place.
func (p *parser) addArithmetic() {
	if len(p.language.sortsOf[term.Integers]) == 0 {
		return
	}
	product, factor := p.newSymbol("an integer", false), p.newSymbol("an integer", false)
	operation := func(head symbol, operator string, body ...symbol) {
		l := &label{form: arithmetic, text: operator}
		p.add(head, l, 0, body...)
		p.add(p.calculation, l, 0, body...)
	}
	for _, operator := range []string{"+", "-"} {
		operation(p.sum, operator, p.sum, p.word(operator), product)
	}
	for _, operator := range []string{"*", "/", "%"} {
		operation(product, operator, product, p.word(operator), factor)
	}
	operation(factor, "-", p.prefixMinus, factor)
	p.add(p.sum, nil, 0, product)
	p.add(product, nil, 0, factor)
	for _, head := range []symbol{factor, p.calculation} {
		p.add(head, nil, 0, p.word("("), p.calculation, p.word(")"))
	}
	for _, s := range p.language.sortsOf[term.Integers] {
		p.add(factor, nil, 0, p.atom(s))
	}
	if p.tolerant {
		p.add(factor, &label{form: wrongSort, sort: p.language.sortsOf[term.Integers][0]}, fault+fault/2, p.anyTerm)
	}
	p.add(p.anyTerm, nil, -secondChoice, p.calculation)
}

// addSubstitution lets a name be replaced by a term of any sort that includes it.
func (p *parser) addSubstitution() {
	replaced, l := p.newSymbol("a substitution `v/x`", false), &label{form: replacement}
	for _, s := range p.language.Grammar.Sorts {
		if s.Of != nil {
			continue
		}
		for _, names := range p.language.sortsOf[term.Names] {
			if names.Within(s) {
				p.add(replaced, l, 0, p.place(s, 0), p.word("/"), p.atom(names))
			}
		}
		if s.Kind == term.Terms || s.Kind == term.Maps {
			p.add(p.head(s), &label{form: substitution}, -secondChoice, p.atom(s), p.word("["), replaced, p.word("]"))
		}
	}
}

func (p *parser) addPremises() {
	p.premise, p.conclusion = p.newSymbol("a premise", false), p.newSymbol("a judgement", false)
	derived := p.newSymbol("a judgement", false)
	p.add(derived, nil, 0, p.conclusion)
	p.add(derived, nil, secondChoice, p.word("("), derived, p.word(")"))
	p.add(p.premise, nil, 0, derived)
	overName := -secondChoice // in a query, `no` could be a name
	if p.language.terminals["no"] {
		overName = 0
	}
	p.add(p.premise, &label{form: negation}, overName, p.keyword("no"), derived)
	for _, j := range p.language.Judgements {
		body := p.body(j.Symbols, func(int) int { return 0 })
		p.add(p.conclusion, &label{form: premise, relation: spec.Holds, judgement: j}, 0, body...)
		if hasSteps(j) {
			p.add(derived, &label{form: premise, relation: spec.Steps, judgement: j}, secondChoice, body[0], p.word(j.Symbols[1].Text+"*"), body[2])
		}
	}
	p.addRelations()
}

// hasSteps reports whether a judgement has the form c ⟶* c' too.
func hasSteps(j *spec.Judgement) bool {
	return len(j.Symbols) == 3 && j.Symbols[1].Sort == nil && len(j.Inputs) == 1 && len(j.Outputs) == 1 && j.Places[0] == j.Places[1]
}

func (p *parser) addRelations() {
	related, terms := p.newSymbol("a premise", false), p.newSymbol("a term", false)
	p.relation = related
	p.add(p.premise, nil, builtIn, related)
	p.add(related, nil, secondChoice, p.word("("), related, p.word(")"))
	relate := func(kind spec.PremiseKind, c cost, left, right symbol) {
		p.add(related, &label{form: premise, relation: kind}, c, left, p.keyword(relations[kind]...), right)
	}
	for kind := spec.Less; kind <= spec.GreaterOrEqual; kind++ {
		relate(kind, 0, p.sum, p.sum)
	}
	p.add(terms, nil, 0, p.anyTerm)
	p.add(terms, &label{form: list}, -secondChoice, terms, p.word(","), p.anyTerm)
	for _, s := range p.language.Grammar.Sorts {
		if s.Of != nil {
			continue
		}
		var c cost // so that a comparison is read at the narrowest sort
		for _, inner := range p.language.Grammar.Sorts {
			if inner.Within(s) && s.Kind != term.Integers {
				c += notIntegers
			}
		}
		relate(spec.Equal, c, p.place(s, 0), p.place(s, 0))
		relate(spec.NotEqual, c, p.place(s, 0), p.place(s, 0))
		switch s.Kind {
		case term.Maps:
			relate(spec.In, 0, p.place(s.Key, 0), p.place(s, 0))
			relate(spec.NotIn, 0, p.place(s.Key, 0), p.place(s, 0))
		case term.Names, term.Integers:
			p.add(related, &label{form: premise, relation: spec.Fresh}, 0, p.atom(s), p.keyword("fresh"), p.keyword("for"), terms)
		}
	}
}
