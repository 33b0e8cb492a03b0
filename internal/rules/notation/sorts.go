package notation

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// sortDeclaration is a sort that has its letters, and the words that define it.
type sortDeclaration struct {
	*term.Sort
	at ast.Pos
	// of is what follows "of", and body what follows "::=", or the ":" of a map.
	of, body []piece
}

var sortKinds = map[string]term.Kind{
	"::=": term.Terms, "names": term.Names, "integers": term.Integers, "map": term.Maps, "subset": term.Subset, "context": term.Context,
}

const mapExample = "a map is declared as in `map σ : x -> n`"

// declareSorts reads only the letters, since any declaration may use any of them.
func (r *reader) declareSorts(declarations []*declaration) (sorts []sortDeclaration) {
	for _, d := range declarations {
		kind, isSort := sortKinds[d.keyword]
		if !isSort {
			continue
		}
		if len(sorts) == maxSorts {
			source.Fail(d.at, "the file has more sorts than the limit of %d", maxSorts)
		}
		s, letters := sortDeclaration{Sort: &term.Sort{Kind: kind}, at: d.at}, d.lines
		var found bool
		switch kind {
		case term.Terms:
			letters, s.body, _ = cutLines(d.lines, "::=")
		case term.Maps:
			if letters, s.body, found = cutLines(d.lines, ":"); !found {
				source.Fail(d.at, mapExample)
			}
		case term.Subset, term.Context:
			letters, s.body, found = cutLines(d.lines, "::=")
			if letters, s.of, _ = cutAtWord(fields(letters...), "of"); !found || len(s.of) != 1 {
				source.Fail(d.at, "a %s is declared as in `%[1]s %s of e ::= …`", d.keyword, map[term.Kind]string{term.Subset: "v", term.Context: "E"}[kind])
			}
		}
		r.declareLetters(s, listed(letters...))
		sorts, r.sortsOf[kind] = append(sorts, s), append(r.sortsOf[kind], s.Sort)
	}
	return sorts
}

// cutLines returns the text before and after the first separator in some lines.
func cutLines(lines []piece, separator string) (before, after []piece, found bool) {
	for i, line := range lines {
		if left, right, found := line.cut(separator); found {
			return append(lines[:i:i], left), append([]piece{right}, lines[i+1:]...), true
		}
	}
	return lines, nil, false
}

func (r *reader) declareLetters(s sortDeclaration, letters []piece) {
	if len(letters) == 0 {
		source.Fail(s.at, "this sort needs a letter for its metavariables")
	}
	if keyword := closest(letters[0].text, []string{"subset", "context"}); s.Kind == term.Terms && len(letters) > 2 && letters[len(letters)-2].text == "of" {
		source.Fail(s.at, "only a `subset` or a `context` is of another sort%s", didYouMean(keyword))
	}
	for _, letter := range letters {
		foreign := func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
		}
		switch earlier, taken := r.declared[letter.text]; {
		case taken:
			source.Fail(letter.at, "%s is already the letter of a sort, on line %d", quote(letter.text), earlier.Line)
		case isSuffix(lastRune(letter.text)) && unicode.IsLetter(firstRune(letter.text)):
			source.Fail(letter.at, "the letter of a sort cannot end in a digit, a subscript or a prime: those tell its metavariables apart")
		case !unicode.IsLetter(firstRune(letter.text)) || strings.ContainsFunc(letter.text, foreign):
			source.Fail(letter.at, "%s cannot be the letter of a sort; use a letter or a word, such as `e`, `σ` or `env`", quote(letter.text))
		case len(r.letters) == maxLetters:
			source.Fail(letter.at, "the sorts have more letters than the limit of %d", maxLetters)
		}
		s.Letters, r.letters[letter.text], r.declared[letter.text] = append(s.Letters, letter.text), s.Sort, letter.at
		r.lettersFrom[letter.text[0]] = append(r.lettersFrom[letter.text[0]], letter.text)
	}
}

// sortNamed returns the sort of a letter or a metavariable.
func (r *reader) sortNamed(word piece) *term.Sort {
	s := r.sortOfMetavariable(word.text)
	if s == nil {
		letters := slices.Sorted(maps.Keys(r.letters))
		if near := closest(word.text, letters); near != "" {
			source.Fail(word.at, "%s is not the letter of a sort%s", quote(word.text), didYouMean(near))
		}
		source.Fail(word.at, "%s is not the letter of a sort; expected %s", quote(word.text), oneOf(quoted(letters)))
	}
	return s
}

func (r *reader) defineSorts(declared []sortDeclaration) {
	var sorts []*term.Sort
	defaults := map[*term.Sort][]piece{}
	for _, s := range declared {
		if sorts = append(sorts, s.Sort); s.of != nil {
			r.defineBase(s)
		}
	}
	for _, s := range declared {
		switch s.Kind {
		case term.Terms:
			r.defineProductions(s)
		case term.Maps:
			defaults[s.Sort] = r.defineMap(s)
		}
	}
	checkCycles(declared, func(s *term.Sort) []*term.Sort {
		if s.Kind == term.Subset {
			return []*term.Sort{s.Of}
		}
		return s.Includes
	})
	r.Grammar = term.NewGrammar(sorts, r.keywords())
	r.defineAlternatives(declared)
	r.Grammar.Finish()
	checkInhabited(declared, r.Grammar.Least())
	r.noteFirstNames()
	r.noteWidestSorts()
	// A default may hold a map whose own default comes later.
	for range 2 {
		for _, s := range r.sortsOf[term.Maps] {
			if defaults[s] != nil {
				s.Default = r.readTerm(s.Value, &r.steps, defaults[s]...)
			}
		}
	}
}

func (r *reader) defineBase(s sortDeclaration) {
	switch s.Of = r.sortNamed(s.of[0]); {
	case s.Of.Kind == term.Subset || s.Of.Kind == term.Context:
		source.Fail(s.of[0].at, "%s is itself a subset or a context; write the sort that it is of here, and use %[1]s in the alternatives", s.Of)
	case s.Of.Kind != term.Terms && (s.Of.Kind != term.Integers || s.Kind != term.Subset):
		source.Fail(s.of[0].at, "%s is not declared with `::=`, so it has no subsets or contexts", s.Of)
	}
}

// defineMap returns the text of the default, if there is one.
func (r *reader) defineMap(s sortDeclaration) []piece {
	sorts, fallback, hasDefault := cutLines(s.body, "@default")
	for _, word := range fields(sorts...) {
		checkAnnotation(word, "@default")
	}
	for _, arrow := range []string{"|->", "->", "→", "⟶", "↦", "⇀"} {
		key, value, _ := cutLines(sorts, arrow)
		if key, value = fields(key...), fields(value...); len(key) == 1 && len(value) == 1 {
			if s.Key, s.Value = r.sortNamed(key[0]), r.sortNamed(value[0]); hasDefault && fields(fallback...) == nil {
				source.Fail(fallback[0].at, "@default needs a term after it")
			}
			return fallback
		}
	}
	source.Fail(s.at, mapExample+", with one sort on each side")
	return nil
}

// keywords returns the words that generated names avoid, so that they read well in a premise.
func (r *reader) keywords() []string {
	words := []string{"hole", "no", "in", "notin", "fresh", "for"}
	for _, f := range r.Functions {
		words = append(words, f.Name)
	}
	for _, j := range r.Judgements {
		for _, s := range j.Symbols {
			if s.Sort == nil {
				words = append(words, s.Text)
			}
		}
	}
	return words
}

func (r *reader) noteFirstNames() {
	for _, s := range slices.Backward(r.sortsOf[term.Names]) {
		for name := range s.Names {
			if isDigit(name[len(name)-1]) {
				break
			}
			r.firstNames[name] = s
		}
	}
}

// describe returns what errors call a term of a sort.
func describe(s *term.Sort) string {
	switch s.Kind {
	case term.Names:
		return "a name " + s.String()
	case term.Integers:
		return "an integer " + s.String()
	case term.Maps:
		return "a map " + s.String()
	case term.Context:
		return "a context " + s.String()
	}
	return "a term of sort " + s.String()
}
