package tester

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

var arrayBinding = regexp.MustCompile(`([^,=\[\]]*)=\s*\[([^\[\]]*)\]\s*(,|$)`)

// ParseState reads a starting state of a triple, written as "x=1,a=[2,3]".
func ParseState(t *ast.Triple, text string) (value.State, error) {
	state, err := value.ParseState(arrayBinding.ReplaceAllString(text, "$1=0,"))
	if err != nil && strings.ContainsAny(arrayBinding.ReplaceAllString(text, ""), "[]") {
		err = fmt.Errorf("%q has an array that is not of the form a=[1,2,3]", text)
	}
	if err != nil {
		return state, err
	}
	for _, match := range arrayBinding.FindAllStringSubmatch(text, -1) {
		name, elements := ast.Name(strings.TrimSpace(match[1])), []value.Int{}
		for digits := range strings.FieldsFuncSeq(match[2], func(r rune) bool { return r == ',' || r == ' ' }) {
			n, isInteger := value.ParseInt(digits)
			if !isInteger {
				return state, fmt.Errorf("an element of %s, %q, is not an integer", name, digits)
			}
			elements = append(elements, n)
		}
		if width := t.Program.Dialect.Width; len(inRange(elements, width)) < len(elements) {
			return state, fmt.Errorf("%s has %d elements, which is more than an integer of %d bits can count", name, len(elements), width)
		}
		state = state.With(name, value.Array(elements))
	}
	variables, arrays := ast.FreeVars(assertion.Whole(t)), assertion.Arrays(t)
	for name, v := range state.All() {
		switch _, isArray := v.Elements(); {
		case !slices.Contains(variables, name):
			return state, fmt.Errorf("the triple has no variable %s", name)
		case isArray && !arrays.Has(name):
			return state, fmt.Errorf("%s is an integer, not an array", name)
		case !isArray && arrays.Has(name):
			return state, fmt.Errorf("%s is an array: write it as %[1]s=[1,2,3]", name)
		}
	}
	return state, nil
}
