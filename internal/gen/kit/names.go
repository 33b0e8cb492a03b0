package kit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
)

// Vocabulary holds the variables that a case may use, as leaves that all cases share.
type Vocabulary []*ast.Var

// NewVocabulary returns the first MaxVariables different names.
func NewVocabulary[Name ~string](names []Name) (vars Vocabulary) {
	for _, name := range names {
		if len(vars) < MaxVariables && vars.Index(ast.Name(name)) < 0 {
			vars = append(vars, &ast.Var{Name: ast.Name(name)})
		}
	}
	return vars
}

// Padded returns the names in a text, and then numbered ones up to MaxVariables.
func Padded(text string) Vocabulary {
	names := strings.Fields(text)
	for len(names) < MaxVariables {
		names = append(names, "v"+strconv.Itoa(len(names)))
	}
	return NewVocabulary(names)
}

// PlainLetters are the first of the PlainNames.
const PlainLetters = "x y z a b c i j k n m u v w s t d e h l o"

// PlainNames are the usual variables of the languages with statements.
var PlainNames = Padded(PlainLetters)

// Index returns the index of a name, or -1.
func (vars Vocabulary) Index(name ast.Name) int {
	return slices.IndexFunc(vars, func(v *ast.Var) bool { return v.Name == name })
}

// Variables returns the names that the Config gives, or else a family's usual ones.
func (l *Limits) Variables(usual Vocabulary) Vocabulary {
	if len(l.Given) > 0 {
		return l.Given
	}
	return usual
}

var functionNames = [...]ast.Name{"f", "g", "p", "q", "r", "f1", "g1", "p1"}

// FunctionName returns the name of procedure or function i, which the Config gives to no variable.
func (l *Limits) FunctionName(i int) ast.Name {
	name := functionNames[i%len(functionNames)]
	if i >= len(functionNames) {
		name += ast.Name("_" + strconv.Itoa(i))
	}
	for l.Given.Index(name) >= 0 {
		name += "f"
	}
	return name
}
