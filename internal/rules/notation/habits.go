package notation

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// explainHabit knows what textbooks write for maps and substitution, and says what to write instead.
func (p *parser) explainHabit(tokens []token, stuck int) *source.Error {
	if p.mode != inRules || stuck == len(tokens) {
		return nil
	}
	// text and isOf take a distance from the token that does not fit.
	text := func(i int) string {
		if i += stuck; i >= 0 && i < len(tokens) {
			return tokens[i].text
		}
		return ""
	}
	isOf := func(i int, kinds ...term.Kind) bool {
		s := p.language.sortOfMetavariable(text(i))
		return s != nil && slices.Contains(kinds, s.Kind)
	}
	at := tokens[stuck].at
	switch {
	case text(0) == "," && isOf(-1, term.Maps) && isOf(1, term.Names) && text(2) == ":":
		return source.Errorf(at, "a map is extended as in `%s[%s ↦ …]`, and not with a comma", text(-1), text(1))
	case text(0) == "]" && text(-2) == "[" && isOf(-3, term.Maps):
		return source.Errorf(at, "a map is read as in `%s(%s)`, and changed as in `%[1]s[%[2]s ↦ …]`", text(-3), text(-1))
	case strings.EqualFold(text(0), "dom") && slices.Contains([]string{"∈", "∉", "in", "notin"}, text(-1)):
		return source.Errorf(at, "leave out %s: %s takes the map itself, and looks among its keys", quote(text(0)), quote(text(-1)))
	}
	// These are e[x := v], e[x ↦ v] and e[x/v].
	for name := -2; name < 0; name++ {
		if isOf(name-2, term.Terms) && text(name-1) == "[" && isOf(name, term.Names) && slices.Contains([]string{":", ":=", "↦", "|->", "/"}, text(name+1)) {
			return source.Errorf(at, "a substitution is written `%s[…/%s]`, with the new term first and the name last", text(name-2), text(name))
		}
	}
	return nil
}
