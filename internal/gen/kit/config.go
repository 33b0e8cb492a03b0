// Package kit holds what the generators of all languages share: choices, limits,
// literals, swarm testing, hazards, nodes, enumeration and starting states.
//
// The choice 0 is always a simple one, so that rapid and the fuzzer can shrink.
package kit

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/value"
)

// Family is the generator of a family of languages. A case is the body of a program and its starting state.
type Family interface {
	// Random returns the case that the choices of src lead to.
	Random(src *Source) (ast.Node, value.State)
	// Smallest yields the smallest cases in order of size.
	Smallest(yield func(ast.Node, value.State) bool)
}

// DefaultSize is the mean number of nodes aimed at when a Config gives none.
const DefaultSize = 26

// Config says what to generate. It is gen.Config, whose comment describes the fields.
type Config struct {
	Dialect ast.Dialect
	Size    int
	Without ast.Constructs
	Names   []ast.Name
	Width   int
}

// Limits is a Config with its defaults applied, and what follows from it. It never changes.
type Limits struct {
	Config
	*Numbers
	Allowed   ast.Constructs // those of the language, less Without
	Operators Set            // the allowed ones
	Divisions Set            // those among them that divide
	Given     Vocabulary     // of Names
}

// NewLimits returns the limits of c.
func NewLimits(c Config) *Limits {
	if c.Size <= 0 {
		c.Size = DefaultSize
	}
	// C's literals have 32 bits, whatever its integers have.
	literals := If(feature.FamilyOf(c.Dialect.Lang) == feature.C, 32)
	c.Width = max(c.Width, 0)
	for _, width := range []int{c.Dialect.Width, literals} {
		if width != 0 && (c.Width == 0 || width < c.Width) {
			c.Width = width
		}
	}
	l := &Limits{Config: c, Numbers: numbersOf(c.Width), Allowed: c.Dialect.Lang.Constructs().Without(c.Without), Given: NewVocabulary(c.Names)}
	for construct := range l.Allowed.All() {
		if op, isOp := construct.Op(); isOp {
			l.Operators |= Only(int(op))
		}
	}
	l.Divisions = l.Operators & DivisionOps
	return l
}

// Can reports whether programs may have c.
func (l *Limits) Can(c ast.Construct) bool { return l.Allowed.Has(c) }

// CanApply reports whether programs may have op.
func (l *Limits) CanApply(op ast.Op) bool { return l.Operators.Has(int(op)) }

// Admissible returns n, or a number like it that a literal or a starting state may hold.
func (l *Limits) Admissible(n value.Int) value.Int {
	if n = l.Fit(n); !l.Can(ast.NegativeNumber) && n.Sign() < 0 {
		return Plus(n, 1).Neg()
	}
	return n
}
