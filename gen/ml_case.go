package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/mlgen"
)

// newML returns nil for the other languages.
func newML(c Config) *mlgen.Generator {
	if c.Dialect.Lang != ast.ML {
		return nil
	}
	return mlgen.New(mlgen.Config{Dialect: c.Dialect, Size: c.Size, Without: c.Without, Names: c.Names, Width: c.Width})
}

func (g *Generator) mlCase(body ast.Expr) Case {
	return Case{Program: &ast.Program{Dialect: g.config.Dialect, Body: body}}
}

func (g *Generator) randomMLCase(src *Source) Case {
	body, _ := g.ml.Program(src)
	return g.mlCase(body)
}

func (g *Generator) smallMLCases(yield func(Case) bool) {
	for body := range g.ml.Smallest {
		if !yield(g.mlCase(body)) {
			return
		}
	}
}
