package gen

import (
	"slices"
	"strings"
	"sync"

	"github.com/semprop/semprop/ast"
)

// vocabulary holds the variables that a case may use, as leaves that all cases share.
type vocabulary []*ast.Var

const plainNames = `x y z a b c i j k n m u v w s t d e h l o
	x1 x2 x3 x4 x5 x6 x7 x8 x9 y1 y2 y3 y4 y5 y6 y7 y8 y9 z1 z2 z3 z4 z5 z6 z7 z8 z9
	a1 a2 a3 a4 a5 a6 a7 a8 b1 b2 b3 b4 b5 b6 b7 b8`

// awkwardNames trip careless lexers and symbol tables. None is a keyword, in any mix of
// capitals, of these languages or of Python, JavaScript, Go or C. Like names are neighbours,
// because a case takes a run of them.
const awkwardNames = `iffy done1 whilex skipper dot ending thence elsewhere notx order android
	truest falsey modulo odd fig x X xx x1 x10 x_1 x_ xX a ab abc aB Ab ba
	if1 do_it end_ or2 and1 note trying thrown parity within variance procs lets refs
	integer beginner caller catcher a_rather_long_name_1 a_rather_long_name_2 n N n0 n00 e1 tmp_2 Total`

// newVocabularies returns the usual vocabulary, then the awkward one unless names are given.
func newVocabularies(names []ast.Name) []vocabulary {
	if len(names) > 0 {
		return []vocabulary{newVocabulary(names)}
	}
	return builtInVocabularies()
}

var builtInVocabularies = sync.OnceValue(func() []vocabulary {
	return []vocabulary{newVocabulary(splitNames(plainNames)), newVocabulary(splitNames(awkwardNames))}
})

func splitNames(text string) []ast.Name {
	var names []ast.Name
	for word := range strings.FieldsSeq(text) {
		names = append(names, ast.Name(word))
	}
	return names
}

func newVocabulary(names []ast.Name) vocabulary {
	var vars vocabulary
	for _, name := range names {
		if len(vars) < maxVariables && !slices.ContainsFunc(vars, func(v *ast.Var) bool { return v.Name == name }) {
			vars = append(vars, &ast.Var{Name: name})
		}
	}
	return vars
}

// chooseNames gives the case count variables, if there are so many.
func (b *builder) chooseNames(count int) {
	all, from := b.g.vocabularies[0], 0
	if len(b.g.vocabularies) > 1 && b.src.Chance(15) {
		all = b.g.vocabularies[1]
		from = b.src.between(0, len(all)-count)
	} else if len(b.g.config.Names) > 0 && b.src.Chance(30) {
		from = b.src.between(0, len(all)-count)
	}
	b.vars = all[from:min(from+count, len(all))]
}
