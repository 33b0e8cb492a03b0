package notation

import (
	"regexp"
	"slices"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// alternative is the words between two bars, and the number of the sort's line that they start on.
type alternative struct {
	words, annotations []piece
	level              int
}

var (
	annotation = regexp.MustCompile(`^@[a-zA-Z]{2,}$`)
	tightBar   = regexp.MustCompile(`^[\pL\pN]+(\|[\pL\pN]+)+$`)
)

// alternatives splits the body of a sort, a subset or a context. It may start with a bar.
func (r *reader) alternatives(s sortDeclaration) (all []alternative) {
	words := fields(s.body...)
	if len(words) == 0 {
		source.Fail(s.body[0].at, "%s needs at least one production after `::=`", s)
	}
	open, level := false, -1
	for i, word := range words {
		if word.text == "|" {
			if i > 0 && !open || i == len(words)-1 {
				source.Fail(word.at, "a production cannot be empty; give it a terminal such as `nil`, or write '|' if the bar is one")
			}
			open = false
			continue
		}
		if !open {
			if r.productions++; r.productions > maxProductions {
				source.Fail(word.at, "the grammar has more productions than the limit of %d", maxProductions)
			}
			if len(all) == 0 || all[len(all)-1].words[0].at.Line < word.at.Line {
				level++
			}
			all = append(all, alternative{level: level})
		}
		switch a := &all[len(all)-1]; {
		case a.annotations == nil && !annotation.MatchString(word.text):
			if tightBar.MatchString(word.text) {
				source.Fail(word.at, "put spaces around the `|` between productions, or write '%s' if this is one terminal", word.text)
			}
			a.words = append(a.words, word)
		case !open:
			source.Fail(word.at, "%s must come after a production", word.text)
		default:
			checkAnnotation(word, "@left", "@right", "@bind")
			a.annotations = append(a.annotations, word)
		}
		open = true
	}
	return all
}

// checkAnnotation refuses a word that looks like an annotation and is not one of these.
func checkAnnotation(word piece, allowed ...string) {
	if annotation.MatchString(word.text) && !slices.Contains(allowed, word.text) {
		if near := closest(word.text, allowed); near != "" {
			source.Fail(word.at, "there is no %s%s", quote(word.text), didYouMean(near))
		}
		source.Fail(word.at, "%s means nothing here; expected %s, or '%s' for a terminal", quote(word.text), oneOf(quoted(allowed)), word.text)
	}
}

func (r *reader) defineProductions(s sortDeclaration) {
	assoc := map[int]term.Assoc{}
	for _, a := range r.alternatives(s) {
		p := &term.Production{Sort: s.Sort, Symbols: r.symbols(a.words), Level: a.level}
		r.lineCount[s.Sort] = a.level + 1
		annotate(p, a.annotations, assoc)
		switch first := p.Symbols[0]; {
		case len(p.Symbols) == 1 && first.Sort != nil:
			r.include(s.Sort, first.Sort, a)
		case len(p.Symbols) == 3 && first.Text == "(" && p.Symbols[1].Sort == s.Sort && p.Symbols[2].Text == ")":
			// Parentheses always group, so this production says nothing new.
		case slices.ContainsFunc(s.Productions, func(q *term.Production) bool { return sameSymbols(p.Symbols, q.Symbols) }):
			source.Fail(a.words[0].at, "%s already has the production %s", s, quote(spell(p.Symbols)))
		default:
			s.Productions = append(s.Productions, p)
			r.noteTerminals(p)
		}
	}
	for _, p := range s.Productions {
		p.Assoc = assoc[p.Level]
	}
}

func (r *reader) include(outer, inner *term.Sort, a alternative) {
	if inner.Kind == term.Context {
		source.Fail(a.words[0].at, "a sort cannot include the context %s; give it a terminal, as in `cont %[1]s`", inner)
	}
	if !slices.Contains(outer.Includes, inner) {
		outer.Includes = append(outer.Includes, inner)
	}
	r.includedOn[inclusion{outer, inner}] = a.level
}

func (r *reader) noteTerminals(p *term.Production) {
	for _, s := range p.Symbols {
		if s.Sort == nil && !r.terminals[s.Text] {
			r.terminals[s.Text], r.terminalsFrom[s.Text[0]] = true, append(r.terminalsFrom[s.Text[0]], s.Text)
		}
	}
}

// annotate takes up the annotations of a production. Those for its whole line go into assoc.
func annotate(p *term.Production, words []piece, assoc map[int]term.Assoc) {
	for len(words) > 0 {
		keyword, rest := words[0], words[1:]
		end := slices.IndexFunc(rest, func(word piece) bool { return annotation.MatchString(word.text) })
		if end < 0 {
			end = len(rest)
		}
		words = rest[end:]
		switch side := map[string]term.Assoc{"@left": term.Left, "@right": term.Right}[keyword.text]; {
		case side == term.NoAssoc:
			bind(p, keyword, listed(rest[:end]...))
		case end > 0:
			source.Fail(rest[0].at, "%s ends a line; put `|` before the next production", keyword.text)
		case assoc[p.Level] != term.NoAssoc && assoc[p.Level] != side:
			source.Fail(keyword.at, "a line cannot be both @left and @right; give each its own line")
		default:
			assoc[p.Level] = side
		}
	}
}

func bind(p *term.Production, keyword piece, words []piece) {
	names, scopes, _ := cutAtWord(words, "in")
	if len(names) == 0 || len(scopes) == 0 {
		source.Fail(keyword.at, "a binding is written as in `@bind x in e`")
	}
	operands := operandsOf(p.Symbols)
	find := func(word piece) int {
		i := slices.IndexFunc(operands, func(s term.Symbol) bool { return s.Text == word.text })
		if i < 0 {
			source.Fail(word.at, "%s is not a metavariable of %s", quote(word.text), quote(spell(p.Symbols)))
		}
		if slices.Contains(operands[i+1:], operands[i]) {
			source.Fail(word.at, "%s has more than one %s; number them, as %[2]s1 and %[2]s2, to say which is meant", quote(spell(p.Symbols)), word.text)
		}
		return i
	}
	for _, name := range names {
		for _, scope := range scopes {
			switch b := (term.Binding{Name: find(name), Scope: find(scope)}); {
			case operands[b.Name].Sort.Kind != term.Names:
				source.Fail(name.at, "only a name can be bound, and %s is %s", name.text, describe(operands[b.Name].Sort))
			case b.Name == b.Scope:
				source.Fail(scope.at, "%s cannot be bound in itself", name.text)
			case !slices.Contains(p.Binds, b):
				p.Binds = append(p.Binds, b)
			}
		}
	}
}
