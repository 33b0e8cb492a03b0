package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/mlgen"
	"github.com/semprop/semprop/value"
)

// Generator makes cases that are valid in one dialect, and that mostly end.
// It is safe for concurrent use.
type Generator struct {
	config         Config
	allowed        ast.Constructs // those of the language, less Config.Without
	operators      bitset
	numbers        numbers
	vocabularies   []vocabulary
	procedureNames []ast.Name
	smallest       catalogue
	ml             *mlgen.Generator
	c0             *c0Generator
}

// New returns a generator of what c asks for.
func New(c Config) *Generator {
	if c.Size <= 0 {
		c.Size = DefaultSize
	}
	g := &Generator{
		config:         c,
		allowed:        c.Dialect.Lang.Constructs().Without(c.Without),
		numbers:        newNumbers(c),
		vocabularies:   newVocabularies(c.Names),
		procedureNames: newProcedureNames(c.Names),
		ml:             newML(c),
		c0:             newC0Generator(c),
	}
	g.operators = operators(g.allowed)
	return g
}

// Case returns the case that the choices of src lead to.
func (g *Generator) Case(src *Source) Case {
	switch g.config.Dialect.Lang {
	case ast.C0L1, ast.C0L2, ast.C0L3:
		return Case{Program: g.c0.program(src)}
	case ast.ML:
		return g.randomMLCase(src)
	default:
		b := g.builder(src)
		defer builders.Put(b)
		return b.wholeCase()
	}
}

// Expr returns an integer expression of imp over the first 64 of names.
// Some of the expressions divide by zero, unless the Config leaves division out.
func (g *Generator) Expr(src *Source, names []ast.Name) ast.Expr {
	return g.fragment(src, names, func(b *builder) ast.Expr { return b.integer(b.exprSize()) }, ast.Int(0))
}

// Condition is like Expr, but returns a truth value.
func (g *Generator) Condition(src *Source, names []ast.Name) ast.Expr {
	return g.fragment(src, names, func(b *builder) ast.Expr { return b.boolean(b.guardSize()) }, &ast.Bool{})
}

// fragment returns what build makes, or else fallback if the Config leaves too little to make anything of.
func (g *Generator) fragment(src *Source, names []ast.Name, build func(*builder) ast.Expr, fallback ast.Expr) ast.Expr {
	b := g.builder(src)
	defer builders.Put(b)
	b.chooseStyle(DefaultSize)
	b.vars = newVocabulary(names)
	b.visible = firstFew(len(b.vars))
	b.defined = b.visible
	clear(b.guess[:len(b.vars)])
	for range attempts {
		b.spoiled = false
		if e := build(b); !b.spoiled {
			return e
		}
	}
	return fallback
}

// State returns a starting state for the free variables of programs. Its values come from
// the programs' own constants and comparisons, from the edges of ranges, and from chance.
func (g *Generator) State(src *Source, programs ...*ast.Program) value.State {
	if !g.config.Dialect.Lang.HasGlobals() {
		return value.State{}
	}
	return newSearch(g, src, programs).state()
}
