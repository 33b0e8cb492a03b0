package prim

import (
	"cmp"

	"github.com/semprop/semprop/ast"
)

// maxValueDepth bounds the nesting of a value that is compared or printed.
// The tail of a list does not count as nested.
const maxValueDepth = 10_000

// The signs of a difference.
const (
	negative = 1 << iota
	zero
	positive
)

var signsFor = [...]uint8{
	ast.Eq: zero, ast.Ne: negative | positive,
	ast.Lt: negative, ast.Le: negative | zero,
	ast.Gt: positive, ast.Ge: positive | zero,
}

// holds reports whether a comparison is true of operands whose difference has the sign of order.
func holds(op ast.Op, order int64) bool {
	sign := uint8(zero)
	if order < 0 {
		sign = negative
	}
	if order > 0 {
		sign = positive
	}
	return signsFor[op]&sign != 0
}

// compare orders two values as OCaml does: by structure, from the left, and
// with Invalid_argument on reaching a function.
func (r *Run) compare(a, b Value, depth int) (int, *Stop) {
	if depth > maxValueDepth {
		return 0, tooLarge
	}
	if x, ok := a.Int(); ok {
		if y, ok := b.Int(); ok {
			return x.Cmp(y), r.charge(cost(ast.Sub, x, y))
		}
	}
	switch x := a.object.(type) {
	case boolTag, unitTag:
		if a.object == b.object {
			return cmp.Compare(a.word, b.word), nil
		}
	case nilTag, *cons:
		if b.IsList() {
			return r.compareLists(a, b, depth)
		}
	case *pair:
		if y, ok := b.object.(*pair); ok {
			if order, stop := r.compareParts(x.first, y.first, depth); order != 0 || stop != nil {
				return order, stop
			}
			return r.compareParts(x.second, y.second, depth)
		}
	case *Cell:
		if y, ok := b.Cell(); ok {
			return r.compareParts(x.content, y.content, depth)
		}
	case Function:
		if _, ok := b.Function(); ok {
			return 0, invalidArgument
		}
	}
	return 0, TypeError
}

func (r *Run) compareParts(a, b Value, depth int) (int, *Stop) {
	if stop := r.charge(4); stop != nil {
		return 0, stop
	}
	return r.compare(a, b, depth+1)
}

func (r *Run) compareLists(a, b Value, depth int) (int, *Stop) {
	for {
		x, xTail, xMore := a.Cons()
		y, yTail, yMore := b.Cons()
		if !xMore || !yMore {
			return cmp.Compare(Bool(xMore).word, Bool(yMore).word), nil
		}
		if order, stop := r.compareParts(x, y, depth); order != 0 || stop != nil {
			return order, stop
		}
		a, b = xTail, yTail
	}
}
