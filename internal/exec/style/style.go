// Package style prints cases in the syntax that somebody else's implementation
// reads, and says which cases that implementation supports.
package style

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/value"
)

// Style is one implementation's syntax and limits.
type Style struct {
	Name, About string
	// Langs are the languages that it can print. The first is the default.
	Langs []ast.Lang
	// Ending is that of its files, with the dot. If it is empty, the language's is used.
	Ending string
	// Settings are the choices that the implementation makes, as in "division=floor".
	Settings []string
	// Without holds the constructs that it lacks.
	Without ast.Constructs
	// Names, if not empty, are the only names that variables may have.
	Names []ast.Name
	// Width, if not 0, is the bits of its integers. A run that needs more is not compared.
	Width int
	// Nesting, if not 0, is how deeply loops and try statements may nest.
	Nesting int
	// NeedsLines says that line breaks in its text cannot become spaces.
	NeedsLines bool
	// Render returns a whole file that runs a case from its state and prints the result.
	Render func(gen.Case) string
	// Bare, if not nil, returns the program alone: it neither sets variables nor prints them.
	Bare func(*ast.Program) string
	// Accept, if not nil, rules out cases besides those that the fields above do.
	Accept func(gen.Case) bool
}

// Dialect returns lang with the style's choices, as far as they apply to it.
func (s *Style) Dialect(lang ast.Lang) (ast.Dialect, error) {
	d := lang.Dialect()
	if !slices.Contains(s.Langs, lang) {
		names := english.Join(s.Langs, ", ", ast.Lang.String)
		return d, fmt.Errorf("the style %s cannot print %s: its languages are %s", s.Name, lang, names)
	}
	return d.Set(slices.DeleteFunc(slices.Clone(s.Settings), func(setting string) bool { return !applies(setting, lang) })...)
}

func applies(setting string, lang ast.Lang) bool {
	name, _, _ := strings.Cut(setting, "=")
	return slices.ContainsFunc(lang.Choices(), func(c ast.Choice) bool { return c.Name == strings.TrimSpace(name) })
}

// Config asks a generator for what the style supports.
func (s *Style) Config(d ast.Dialect, size int) gen.Config {
	return gen.Config{Dialect: d, Size: size, Without: s.Without, Names: s.Names, Width: s.Width}
}

// FileEnding returns the ending of a file of lang in this style.
func (s *Style) FileEnding(lang ast.Lang) string { return cmp.Or(s.Ending, lang.Ending()) }

// Text returns the file for a case, with its last newline.
func (s *Style) Text(c gen.Case) string { return strings.TrimRight(s.Render(c), "\n") + "\n" }

// Allows reports whether the implementation supports a case, as far as its text shows.
func (s *Style) Allows(c gen.Case) bool { return s.Refusal(c) == "" }

// Check is Allows with an error that says what the implementation lacks.
func (s *Style) Check(c gen.Case) error {
	if why := s.Refusal(c); why != "" {
		return fmt.Errorf("the style %s does not support %s", s.Name, why)
	}
	return nil
}

// Refusal names something in a case that the implementation does not support, or returns "".
func (s *Style) Refusal(c gen.Case) string {
	for name, v := range c.State.All() {
		n, _ := v.Int()
		if why := cmp.Or(s.refuseName(name), s.refuseNumber(n)); why != "" {
			return why
		}
	}
	if why := s.refuseTree(c.Program.Dialect.Lang, c.Program.Body, 0); why != "" {
		return why
	}
	if s.Accept != nil && !s.Accept(c) {
		return "a program of this form"
	}
	return ""
}

func (s *Style) refuseTree(lang ast.Lang, n ast.Node, nesting int) string {
	switch n.(type) {
	case *ast.While, *ast.Try:
		if nesting++; s.Nesting > 0 && nesting > s.Nesting {
			return fmt.Sprintf("nesting more than %d deep", s.Nesting)
		}
	}
	if why := s.refuseNode(lang, n); why != "" {
		return why
	}
	var room [4]ast.Node
	for _, child := range ast.AppendChildren(room[:0], n) {
		if why := s.refuseTree(lang, child, nesting); why != "" {
			return why
		}
	}
	return ""
}

func (s *Style) refuseNode(lang ast.Lang, n ast.Node) string {
	// Every C0 program is wrapped in procedures and a call, even at a level that has neither.
	if construct := ast.ConstructOf(n); s.Without.Has(construct) && lang.Has(construct) {
		return s.refuse(construct)
	}
	switch n := n.(type) {
	case *ast.Number:
		return s.refuseNumber(n.Value)
	case *ast.Var:
		return s.refuseName(n.Name)
	case *ast.Assign:
		return s.refuseName(n.Name)
	case *ast.Proc:
		if slices.ContainsFunc(n.Params, func(p ast.Param) bool { return p.ByReference }) {
			return s.refuse(ast.ReferenceParam)
		}
	}
	if s.Without.Has(ast.IntGuard) && lang.Has(ast.IntGuard) && slices.ContainsFunc(guards(n), isInteger) {
		return s.refuse(ast.IntGuard)
	}
	return ""
}

func (s *Style) refuse(c ast.Construct) string {
	if s.Without.Has(c) {
		return "the construct " + c.String()
	}
	return ""
}

func (s *Style) refuseName(name ast.Name) string {
	if len(s.Names) > 0 && !slices.Contains(s.Names, name) {
		return "the name " + string(name)
	}
	return ""
}

func (s *Style) refuseNumber(n value.Int) string {
	switch {
	case s.Width > 0 && n.Width() > s.Width:
		return fmt.Sprintf("a number of more than %d bits", s.Width)
	case n.Sign() < 0:
		return s.refuse(ast.NegativeNumber)
	}
	return ""
}

// guards returns the children of n that stand where a truth value is wanted.
func guards(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.If:
		return []ast.Expr{n.Test}
	case *ast.While:
		return []ast.Expr{n.Test}
	case *ast.Unary:
		if n.Op == ast.Not {
			return []ast.Expr{n.Operand}
		}
	case *ast.Binary:
		if n.Op.IsLogical() {
			return []ast.Expr{n.Left, n.Right}
		}
	}
	return nil
}

// isInteger reports whether e is an integer in a language whose variables hold nothing else.
func isInteger(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Number, *ast.Var:
		return true
	case *ast.Unary:
		return e.Op == ast.Neg
	case *ast.Binary:
		return e.Op.IsArithmetic()
	}
	return false
}
