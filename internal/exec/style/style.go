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
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/render/english"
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
	// Reading says how its results and errors are read.
	Reading process.Reading
	// Batch is nil if cases cannot be put together in one program.
	Batch *Batch

	// grammar is nil for a style that is not written in a file.
	grammar *grammar
	// lacking has the details that it lacks, in the order of their table.
	lacking []*detail
	show    show
	// avoidsLeast writes the least integer as a subtraction, since a lexer may take its digits for a number of their own.
	avoidsLeast bool
}

func (s *Style) isFormat2() bool { return s.grammar != nil && s.grammar.version > 1 }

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
func (s *Style) Text(c gen.Case) string { return asFile(s.Render(c)) }

func asFile(text string) string { return strings.TrimRight(text, "\n") + "\n" }
