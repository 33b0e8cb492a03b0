package notation

import (
	"maps"
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// newParser turns a language's grammar, and the forms that the notation adds in a mode, into a cfg.
func newParser(l *Language, m mode, tolerant bool) *parser {
	p := &parser{
		mode: m, tolerant: tolerant, own: map[string]symbol{}, keywords: map[string]symbol{},
		levels: map[*term.Sort][]symbol{}, heads: map[*term.Sort]symbol{}, places: map[place]symbol{}, equations: map[*spec.Function]symbol{},
		lexer: lexer{language: l, concrete: m.concrete(), words: map[string][]class{}, leaves: map[*term.Sort]symbol{}, functions: map[string]symbol{}},
	}
	p.digits, p.sign, p.prefixMinus = p.newSymbol("a number", true), p.newSymbol("a number", true), p.newSymbol("`-`", true)
	p.define("-", class{symbol: p.prefixMinus})
	p.anyTerm, p.sum, p.calculation = p.newSymbol("a term", false), p.newSymbol("an integer", false), p.newSymbol("an integer", false)
	for _, s := range l.Grammar.Sorts {
		p.leaves[s], p.heads[s] = p.newSymbol(describe(s), true), p.newSymbol(describe(s), false)
		for range l.lineCount[s] + 1 {
			p.levels[s] = append(p.levels[s], p.newSymbol(describe(s), false))
		}
	}
	for _, s := range l.Grammar.Sorts {
		p.addAtoms(s)
		switch s.Kind {
		case term.Terms:
			p.addProductions(s)
		case term.Maps:
			p.addMap(s)
		case term.Context:
			p.addContext(s)
		}
	}
	if m.computes() {
		p.addComputedForms()
		p.addPremises()
	}
	p.finish()
	return p
}

// word returns the terminal for a symbol of the language, or for punctuation that the notation shares with it.
func (p *parser) word(text string) symbol {
	if _, known := p.own[text]; !known {
		p.own[text] = p.newSymbol(quote(text), true)
		p.define(text, class{symbol: p.own[text]})
	}
	return p.own[text]
}

// keyword returns a terminal of the notation that has several spellings, or gives way to the language's own.
func (p *parser) keyword(spellings ...string) symbol {
	s, known := p.keywords[spellings[0]]
	if !known {
		s = p.newSymbol(quote(spellings[0]), true)
		p.keywords[spellings[0]] = s
		for _, text := range spellings {
			c := class{symbol: s}
			if text == "hole" && p.mode == inAlternatives {
				c.cost = -secondChoice
			} else if p.language.terminals[text] && (text == "_" || text == "hole" || text == "□") {
				c.cost = secondChoice
			}
			p.define(text, c)
		}
	}
	return s
}

func (p *parser) atom(s *term.Sort) symbol { return p.levels[s.Base()][p.language.lineCount[s.Base()]] }

// head returns the nonterminal for the metavariables and computed terms of a sort.
func (p *parser) head(s *term.Sort) symbol {
	if s.Kind == term.Context {
		return p.heads[s]
	}
	return p.heads[s.Base()]
}

// place returns the nonterminal for an operand.
func (p *parser) place(s *term.Sort, level int) symbol {
	s = s.Base()
	if known, found := p.places[place{s, level}]; found {
		return known
	}
	operand := p.levels[s][level]
	if calculated := s.Kind == term.Integers && p.mode.computes(); calculated || p.tolerant {
		operand = p.newSymbol(describe(s), false)
		p.add(operand, nil, 0, p.levels[s][level])
		if calculated {
			p.add(operand, nil, 0, p.calculation)
		}
	}
	if p.tolerant {
		p.add(operand, &label{form: tooLoose, sort: s}, fault, p.levels[s][0])
		p.add(operand, &label{form: wrongSort, sort: s}, fault+fault/2, p.anyTerm)
	}
	p.places[place{s, level}] = operand
	return operand
}

func (p *parser) addAtoms(s *term.Sort) {
	switch {
	case !p.concrete:
		p.add(p.head(s), &label{form: metavariable, sort: s}, 0, p.leaves[s])
	case s.Kind == term.Names:
		p.add(p.head(s), &label{form: identifier, sort: s}, 0, p.leaves[s])
	}
	if s.Of != nil {
		return
	}
	atom, whole := p.atom(s), p.levels[s][0]
	p.place(s, 0)
	p.add(p.anyTerm, nil, 0, whole)
	p.add(atom, nil, 0, p.head(s))
	p.add(p.head(s), nil, 0, p.word("("), whole, p.word(")"))
	p.add(p.head(s), nil, 0, p.word(p.language.ascription(s)), whole, p.word(")"))
	if p.mode != inPrograms {
		p.add(atom, &label{form: wildcard}, 0, p.keyword("_"))
	}
	if len(p.language.sortsOf[term.Context]) > 0 {
		p.add(atom, &label{form: hole}, 0, p.keyword("hole", "□"))
	}
	if i := slices.Index(p.language.sortsOf[term.Integers], s); i >= 0 {
		p.add(atom, &label{form: number, sort: s}, cost(i), p.digits)
		p.add(atom, &label{form: number, sort: s}, cost(i), p.sign, p.digits)
	}
}

func (p *parser) addProductions(s *term.Sort) {
	levels := p.levels[s]
	for i, tighter := range levels[1:] {
		p.add(levels[i], nil, 0, tighter)
	}
	for _, included := range s.Includes {
		if included.Base().Kind == term.Terms {
			p.add(levels[p.language.includedOn[inclusion{s, included}]], nil, 0, p.levels[included.Base()][0])
		}
		p.add(p.atom(s), nil, 0, p.atom(included))
	}
	for _, production := range s.Productions {
		l := &label{form: node, sort: s, production: production}
		body := p.body(production.Symbols, func(i int) int { return leastLevel(production, i) })
		p.add(p.head(s), l, 0, slices.Concat([]symbol{p.word(p.language.numbering(production))}, body, []symbol{p.word(")")})...)
		switch {
		case len(body) == 1, isClosed(production) && production.Level == len(levels)-2:
			p.add(p.atom(s), l, 0, body...)
		case isClosed(production):
			p.add(p.atom(s), l, secondChoice, body...)
			fallthrough
		default:
			p.add(levels[production.Level], l, p.language.costOf(production), body...)
		}
	}
}

func (p *parser) body(symbols []term.Symbol, level func(int) int) (body []symbol) {
	for i, s := range symbols {
		switch {
		case s.Sort != nil:
			body = append(body, p.place(s.Sort, level(i)))
		case s.Text == "-" && (i == 0 || symbols[i-1].Sort == nil):
			body = append(body, p.prefixMinus)
		default:
			body = append(body, p.word(s.Text))
		}
	}
	return body
}

func (p *parser) addMap(s *term.Sort) {
	empty := &label{form: emptyMap, sort: s}
	p.add(p.head(s), empty, secondChoice, p.word("{"), p.word("}"))
	if p.language.terminals["{}"] {
		p.add(p.head(s), empty, secondChoice, p.word("{}"))
	}
	if p.mode != inAlternatives {
		p.add(p.head(s), &label{form: update, sort: s}, -secondChoice,
			p.atom(s), p.word("["), p.place(s.Key, 0), p.keyword("↦", "|->"), p.place(s.Value, 0), p.word("]"))
	}
	if p.mode.computes() {
		p.add(p.head(s.Value), &label{form: lookup, sort: s.Value}, -secondChoice, p.head(s), p.word("("), p.place(s.Key, 0), p.word(")"))
	}
}

func (p *parser) addContext(s *term.Sort) {
	if p.mode == inPrograms {
		return
	}
	p.add(p.atom(s), nil, secondChoice, p.head(s))
	fillings := map[symbol]bool{}
	if p.mode == inAlternatives {
		fillings[p.anyTerm] = true
	} else {
		for _, filling := range s.HoleSorts() {
			fillings[p.place(filling, 0)] = true
		}
	}
	for _, filling := range slices.Sorted(maps.Keys(fillings)) {
		p.add(p.head(s.Of), &label{form: plug, sort: s.Of}, 0, p.head(s), p.word("["), filling, p.word("]"))
	}
}
