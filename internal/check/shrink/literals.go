package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

// numbersOf lists the starting values of c, and then its literals.
func numbersOf(c gen.Case) []value.Int {
	numbers := stateNumbers(c.State)
	for n := range ast.All(c.Program.Body) {
		renumberNode(n, func(n value.Int) value.Int {
			numbers = append(numbers, n)
			return n
		})
	}
	return numbers
}

// withNumbers is the inverse of numbersOf. If the list ends with the state, the program stays as it is.
func withNumbers(c gen.Case, numbers []value.Int) gen.Case {
	next := func(value.Int) (n value.Int) {
		n, numbers = numbers[0], numbers[1:]
		return n
	}
	var renumber func(ast.Node) ast.Node
	renumber = func(n ast.Node) ast.Node { return ast.MapChildren(renumberNode(n, next), renumber) }
	if c.State, numbers = withStateNumbers(c.State, numbers); len(numbers) > 0 {
		c.Program = c.Program.With(renumber(c.Program.Body))
	}
	return c
}

func stateNumbers(s value.State) (numbers []value.Int) {
	for _, v := range s.All() {
		if n, isInt := v.Int(); isInt {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// withStateNumbers is the inverse of stateNumbers. It also returns the numbers left over.
func withStateNumbers(s value.State, numbers []value.Int) (value.State, []value.Int) {
	bindings := make([]value.Binding, 0, s.Len())
	for name, v := range s.All() {
		if _, isInt := v.Int(); isInt {
			v, numbers = value.Of(numbers[0]), numbers[1:]
		}
		bindings = append(bindings, value.Binding{Name: name, Value: v})
	}
	return value.NewState(bindings...), numbers
}

func renumberNode(n ast.Node, f func(value.Int) value.Int) ast.Node {
	switch n := n.(type) {
	case *ast.Number:
		return &ast.Number{Value: f(n.Value)}
	case *ast.Match:
		arms := slices.Clone(n.Arms)
		for i := range arms {
			if arms[i].Pattern.Kind == ast.NumberPattern {
				arms[i].Pattern = &ast.Pattern{Kind: ast.NumberPattern, Number: f(arms[i].Pattern.Number)}
			}
		}
		return &ast.Match{Subject: n.Subject, Arms: arms}
	}
	return n
}

func (s *search) numbers() []value.Int { return numbersOf(s.at.Case) }

func (s *search) tryNumbers(numbers []value.Int) bool {
	width := s.at.Program.Dialect.Width
	for i, old := range s.numbers() {
		if n := numbers[i]; width != 0 && !n.Equal(old) && !n.Wrap(width).Equal(n) {
			return false
		}
	}
	return s.try(withNumbers(s.at.Case, numbers))
}
