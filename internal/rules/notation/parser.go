package notation

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// mode is a kind of text. Each has its own parser.
type mode uint8

const (
	inPrograms     mode = iota // names, and no computed forms
	inQueries                  // names, computed forms and premises
	inRules                    // metavariables, computed forms and premises
	inAlternatives             // of subsets and contexts: metavariables, and no computed forms
	modes
)

func (m mode) concrete() bool { return m == inPrograms || m == inQueries }
func (m mode) computes() bool { return m == inQueries || m == inRules }

// The costs of readings. Each outweighs any likely number of those before it. The first sorts of names and integers cost 0, 1, 2...
const (
	secondChoice cost = 1 << 8
	notIntegers  cost = 1 << 24 // a comparison of other terms, for each sort that theirs includes
	builtIn      cost = 1 << 32 // a premise that is not a declared judgement
	fault        cost = 1 << 40 // what only a tolerant parser reads
)

// parser reads one kind of text in one language.
type parser struct {
	cfg
	lexer
	mode mode
	// tolerant lets a term stand in a place of another sort, or without its parentheses, so that an error can say so.
	tolerant bool

	own, keywords map[string]symbol
	// levels has a nonterminal for each line of a sort, and a last one for what binds tightest.
	levels map[*term.Sort][]symbol
	// heads are the terms that may come before (x) or [e]: metavariables, calls and so on.
	heads                                                    map[*term.Sort]symbol
	places                                                   map[place]symbol
	equations                                                map[*spec.Function]symbol
	anyTerm, sum, calculation, premise, conclusion, relation symbol
}

// place is where a term of a sort can stand, if it is from this line of the sort or a later one.
type place struct {
	sort  *term.Sort
	level int
}

// goal picks the nonterminal that a text is to be read as.
type goal func(*parser) symbol

func termOf(s *term.Sort) goal     { return func(p *parser) symbol { return p.places[place{s.Base(), 0}] } }
func anyTerm(p *parser) symbol     { return p.anyTerm }
func anyPremise(p *parser) symbol  { return p.premise }
func anyRelation(p *parser) symbol { return p.relation }
func conclusion(p *parser) symbol  { return p.conclusion }

func equationOf(f *spec.Function) goal { return func(p *parser) symbol { return p.equations[f] } }

// try returns the cheapest reading of some tokens, or nil and the index of the first that does not fit.
func (p *parser) try(g goal, tokens []token, steps *int) (whole *span, stuck int) {
	return (&chart{cfg: &p.cfg, tokens: tokens, start: g(p), steps: steps}).run()
}

// read returns the only reading of some pieces of text, of which there is at least one.
func (p *parser) read(g goal, steps *int, pieces ...piece) *tree {
	tokens := p.split(pieces...)
	c := &chart{cfg: &p.cfg, tokens: tokens, start: g(p), steps: steps}
	switch whole, stuck := c.run(); {
	case *steps <= 0 && c.firstAmbiguity != nil:
		likely := p.language.explainAmbiguity(c.firstAmbiguity)
		source.Fail(likely.At, "reading the text takes more than the limit of %d steps, probably because %s", maxSteps, likely.Cause)
	case *steps <= 0:
		source.Fail(positionOf(tokens, stuck, pieces[0].at), "reading up to here takes more than the limit of %d steps", maxSteps)
	case whole == nil:
		panic(p.explain(g, pieces, tokens, stuck))
	case whole.ambiguity != nil:
		panic(p.language.explainAmbiguity(whole.ambiguity))
	case whole.tree.depth > maxNesting:
		source.Fail(whole.tree.at, "this is nested more deeply than the limit of %d (each operator of a chain counts)", maxNesting)
	default:
		if g(p) == p.premise && whole.tree.judgement != nil {
			p.refuseRelation(whole.tree, tokens, steps)
		}
		return whole.tree
	}
	return nil
}

// positionOf returns where a token is, or where the last ends, or if there is none the start of the text.
func positionOf(tokens []token, i int, start ast.Pos) ast.Pos {
	switch {
	case i < len(tokens):
		return tokens[i].at
	case i > 0:
		return tokens[i-1].end()
	}
	return start
}
