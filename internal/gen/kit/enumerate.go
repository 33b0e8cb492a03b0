package kit

import (
	"iter"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Nonterminal lists the productions of a grammar that may stand at a site, by calling the site's methods.
// C is the context that the text before a tree has settled, such as the names in scope.
type Nonterminal[C any] func(at Site[C])

// Site is a place for trees of exactly one size.
type Site[C any] struct {
	*enumeration
	Context C
	Size    int
	yield   func(tree ast.Node, after C)
}

type enumeration struct {
	*Limits
	triesLeft int // below 0 once the enumeration is over
}

// maxTries bounds the search for the next tree. A Config may allow
// countless expressions and no statement that can hold one.
const maxTries = 100_000

// Hole stands for an expression in a template.
var Hole ast.Expr = &ast.Unknown{}

// Enumerate yields the trees of a grammar that the limits allow, up to a size and in order of it.
// Each comes with the context at its end.
func Enumerate[C any](l *Limits, start Nonterminal[C], largest int) iter.Seq2[ast.Node, C] {
	return func(yield func(ast.Node, C) bool) {
		e := &enumeration{l, maxTries}
		found := func(tree ast.Node, after C) {
			if e.triesLeft = maxTries; !yield(tree, after) {
				e.triesLeft = -1
			}
		}
		for size := 1; size <= largest; size++ {
			start(Site[C]{enumeration: e, Size: size, yield: found})
		}
	}
}

// Node lists the trees that are template with a tree of each nonterminal for its children.
func (at Site[C]) Node(template ast.Node, children ...Nonterminal[C]) {
	switch {
	case at.triesLeft < 0 || at.Size <= len(children) || !at.Can(ast.ConstructOf(template)):
	case len(children) > 0:
		at.Size--
		at.fill(template, make([]ast.Node, 0, len(children)), slices.Clone(children)) // the clone keeps the caller's list off the heap
	case at.Size == 1:
		at.yield(template, at.Context)
	}
}

// fill shares the site's size among the children that are still to be chosen.
func (at Site[C]) fill(template ast.Node, chosen []ast.Node, children []Nonterminal[C]) {
	if len(children) == 0 {
		next := -1
		at.yield(ast.MapChildren(template, func(ast.Node) ast.Node { next++; return chosen[next] }), at.Context)
		return
	}
	e, yield, rest := at.enumeration, at.yield, len(children)-1
	for size := max(If(rest == 0, at.Size), 1); size <= at.Size-rest && e.triesLeft >= 0; size++ {
		e.triesLeft--
		left := at.Size - size
		children[0](Site[C]{e, at.Context, size, func(child ast.Node, after C) {
			Site[C]{e, after, left, yield}.fill(template, append(chosen, child), children[1:])
		}})
	}
}

// Operators lists the applications of some operators.
func (at Site[C]) Operators(ops Set, operand Nonterminal[C]) {
	for i := range (ops & at.Limits.Operators).All() {
		if op := ast.Op(i); op.IsUnary() && at.Size >= 2 {
			at.Node(&ast.Unary{Op: op, Operand: Hole}, operand)
		} else if at.Size >= 3 {
			at.Node(&ast.Binary{Op: op, Left: Hole, Right: Hole}, operand, operand)
		}
	}
}

// Numbers lists the literals of the values.
func (at Site[C]) Numbers(values ...int64) {
	for i, n := range values {
		if v := value.NewInt(n); at.Size == 1 && at.Admissible(v).Equal(v) && !slices.Contains(values[:i], n) {
			at.Node(ast.Int(n))
		}
	}
}

// Bools lists the literals of the truth values.
func (at Site[C]) Bools() {
	at.Node(&boolLeaves[0])
	at.Node(&boolLeaves[1])
}

// Then returns the site, at which leave changes the context after each tree, or refuses the tree.
func (at Site[C]) Then(leave func(after C) (C, bool)) Site[C] {
	yield := at.yield
	at.yield = func(tree ast.Node, after C) {
		if after, keep := leave(after); keep {
			yield(tree, after)
		}
	}
	return at
}
