package cause

import (
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/syntax/static/scope"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// oddName is the trigger of a fault that goes away when each variable is named by a small letter.
const oddName = "odd name"

var word = regexp.MustCompile(`[\pL_][\pL\pN_']*`)

// WithPlainNames returns a case whose variables are each named by a small letter, and the names that it replaced.
// It replaces none if the letters run out.
func (p Programs) WithPlainNames(c gen.Case) (gen.Case, []ast.Name) {
	var odd []ast.Name
	for name := range c.State.All() {
		odd = append(odd, name)
	}
	for n := range ast.All(c.Program.Body) {
		switch n := n.(type) {
		case *ast.Var:
			odd = append(odd, n.Name)
		case *ast.Assign:
			odd = append(odd, n.Name)
		}
		odd = append(odd, scope.VariablesBound(n)...)
	}
	text := syntax.Print(c.Program)
	taken := word.FindAllString(text+c.State.String(), -1)
	letters := slices.DeleteFunc(strings.Split("xyzabcdeuvwstijkmnhlopqr", ""), func(letter string) bool { return slices.Contains(taken, letter) })
	slices.Sort(odd)
	odd = slices.DeleteFunc(slices.Compact(odd), func(name ast.Name) bool {
		return name == ast.Wildcard || len(name) == 1 && 'a' <= name[0] && name[0] <= 'z'
	})
	if len(odd) == 0 || len(odd) > len(letters) {
		return c, nil
	}
	plain := func(name string) string {
		if i := slices.Index(odd, ast.Name(name)); i >= 0 {
			return letters[i]
		}
		return name
	}
	var bindings []value.Binding
	for name, v := range c.State.All() {
		bindings = append(bindings, value.Binding{Name: ast.Name(plain(string(name))), Value: v})
	}
	program, err := syntax.Parse(c.Program.Dialect, "", word.ReplaceAllStringFunc(text, plain))
	if renamed := (gen.Case{Program: program, State: value.NewState(bindings...)}); err == nil && p.valid(renamed) {
		return renamed, odd
	}
	return c, nil
}
