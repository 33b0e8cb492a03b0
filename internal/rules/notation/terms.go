package notation

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/value"
)

// Term reads a term of a sort, such as a program. Its identifiers are names.
func (l *Language) Term(file, text string, s *term.Sort) (*term.Term, error) {
	return reading(file, text, func(whole piece) *term.Term { return l.readTerm(s, new(maxSteps), whole) })
}

func (l *Language) readTerm(s *term.Sort, steps *int, pieces ...piece) *term.Term {
	return l.member(l.parsers[inPrograms]().read(termOf(s), steps, pieces...), s)
}

// member returns the term of a tree without metavariables, if it is in a sort.
func (l *Language) member(t *tree, s *term.Sort) *term.Term {
	made := l.termOf(t)
	l.checkMember(t, made, s)
	return made
}

func (l *Language) checkMember(t *tree, made *term.Term, s *term.Sort) {
	if !s.Has(made) {
		l.checkHoles(t, s)
		source.Fail(t.at, "%s is not %s: it matches none of the alternatives of %s", l.show(t), describe(s), s)
	}
}

func (l *Language) termOf(t *tree) *term.Term {
	switch t.form {
	case identifier:
		return term.Name(t.sort, t.text)
	case number:
		return term.Integer(t.sort, integerOf(t))
	case emptyMap:
		return term.EmptyMap(t.sort)
	case hole:
		return term.Node(l.Grammar.Hole)
	case update:
		return l.member(t.args[0], t.sort).Update(l.member(t.args[1], t.sort.Key), l.member(t.args[2], t.sort.Value))
	}
	args := make([]*term.Term, len(t.args))
	for i, arg := range t.args {
		args[i] = l.termOf(arg)
	}
	made := term.Node(t.production, args...)
	for i := 0; made == nil; i++ {
		if place := t.production.Args[i]; place.Kind == term.Context || holesIn(t.args[i]) == nil {
			l.checkMember(t.args[i], args[i], place)
		}
	}
	return made
}

func integerOf(t *tree) value.Int {
	if len(t.text) > maxDigits {
		source.Fail(t.at, "this number has more digits than the limit of %d", maxDigits)
	}
	n, _ := value.ParseInt(t.text) // the lexer has checked it
	return n
}

// Case reads what PrintCase prints. For a claim that generates one metavariable, it also reads a bare term.
func (l *Language) Case(file, text string, c *spec.Claim) ([]*term.Term, error) {
	return reading(file, text, func(whole piece) (terms []*term.Term) {
		var lines []piece
		for i, raw := range strings.Split(whole.text, "\n") {
			if line := (piece{raw, ast.Pos{Line: int32(i + 1), Column: 1}}).from(0); line.text != "" && !l.isComment(line) {
				lines = append(lines, line)
			}
		}
		steps := new(maxSteps)
		failure := attempt(func() { terms = l.readBindings(c, lines, steps, whole.at) })
		if failure != nil && len(c.Generated) == 1 && len(lines) > 0 {
			bare := attempt(func() { terms = []*term.Term{l.readTerm(c.Generated[0].Sort, steps, lines...)} })
			if named, _ := bindingAt(c, lines[0]); bare == nil || named < 0 {
				failure = bare
			}
		}
		if failure != nil {
			panic(failure)
		}
		return terms
	})
}

// isComment allows for a language whose terms may start with #. The printer puts no space after that.
func (l *Language) isComment(line piece) bool {
	return line.text[0] == '#' && (!l.startsTerminal(line.text) || len(line.text) == 1 || line.text[1] == ' ')
}

// bindingAt returns which generated metavariable a line "e = …" gives, or -1, and the rest of the line.
func bindingAt(c *spec.Claim, line piece) (int, piece) {
	name, rest, found := line.cut("=")
	return slices.IndexFunc(c.Generated, func(v *spec.Variable) bool { return found && v.Name == name.text }), rest
}

func (l *Language) readBindings(c *spec.Claim, lines []piece, steps *int, start ast.Pos) []*term.Term {
	texts, open := make([][]piece, len(c.Generated)), -1
	for _, line := range lines {
		switch i, rest := bindingAt(c, line); {
		case i >= 0 && texts[i] == nil:
			texts[i], open = []piece{rest}, i
		case open >= 0:
			texts[open] = append(texts[open], line)
		case len(c.Generated) == 0:
			source.Fail(line.at, "the claim %s generates nothing, so its case is empty", c.Name)
		default:
			source.Fail(line.at, "expected a line `%s = …`: a case has one for each metavariable that %s generates", c.Generated[0].Name, c.Name)
		}
	}
	terms := make([]*term.Term, len(texts))
	for i, v := range c.Generated {
		if texts[i] == nil {
			source.Fail(start, "the case has no line `%s = …`", v.Name)
		}
		terms[i] = l.readTerm(v.Sort, steps, texts[i]...)
	}
	return terms
}

// Query reads a premise whose identifiers are names. Each _ in its outputs becomes a Variable of the claim.
func (l *Language) Query(file, text string) (*spec.Claim, error) {
	return reading(file, text, func(whole piece) *spec.Claim {
		s := l.newScope()
		p := s.premise(l.parsers[inQueries]().readQuery(whole))
		newFlow(s, "the query", []*spec.Premise{p}).premise(p)
		for _, arg := range p.Args {
			arg.Walk(func(e *spec.Expr) {
				if e.Kind == spec.Wildcard {
					e.Kind, e.Variable = spec.Meta, s.newVariable("_", e.Sort)
				}
			})
		}
		return &spec.Claim{At: p.At, Name: "query", Variables: s.variables, Premises: []*spec.Premise{p}}
	})
}

// readQuery reads a premise, or a lone call f(…) as f(…) = _.
func (p *parser) readQuery(whole piece) *tree {
	if tokens := p.split(whole); len(tokens) > 0 && p.functions[tokens[0].text] != 0 && !p.accepts(anyPremise, tokens) && p.accepts(anyTerm, tokens) {
		return p.read(anyPremise, new(maxSteps), whole, piece{"= _", whole.end()})
	}
	return p.read(anyPremise, new(maxSteps), whole)
}
