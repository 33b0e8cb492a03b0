package shrink

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/value"
)

// numbersOf lists the starting values of c, and then its literals.
func numbersOf(c gen.Case) []value.Int {
	return append(stateNumbers(c.State), Literals(c.Program.Body)...)
}

// Literals lists the numbers that are written in a tree, those in its patterns too.
func Literals(tree ast.Node) (numbers []value.Int) {
	for n := range ast.All(tree) {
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
	case *ast.Switch:
		return &ast.Switch{Subject: n.Subject, Cases: generic.Map(n.Cases, func(c ast.SwitchCase) ast.SwitchCase { c.Values = generic.Map(c.Values, f); return c })}
	case *ast.Match:
		return mapPatterns(n, ast.NumberPattern, func(p *ast.Pattern) { p.Number = f(p.Number) })
	}
	return n
}

// literals returns the shrinker of the current case's literals and starting values.
func (s *search) literals() numberShrinker {
	return numberShrinker{&s.budget, func() []value.Int { return numbersOf(s.at.Case) }, s.tryNumbers}
}

func (s *search) tryNumbers(numbers []value.Int) bool {
	width := s.at.Program.Dialect.Width
	for i, old := range numbersOf(s.at.Case) {
		if n := numbers[i]; width != 0 && !n.Equal(old) && !n.Wrap(width).Equal(n) {
			return false
		}
	}
	return s.try(withNumbers(s.at.Case, numbers))
}

// exchangeBits turns every 0 into 1, and every 1 into 0, which inverts the guards.
func exchangeBits(v *view, at *site) []gen.Case {
	if at.parent != nil {
		return nil
	}
	numbers := numbersOf(v.Case)
	for i, n := range numbers {
		if n.Equal(zero) || n.Equal(one) {
			numbers[i] = one.Sub(n)
		}
	}
	return []gen.Case{withNumbers(v.Case, numbers)}
}
