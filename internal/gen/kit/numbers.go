package kit

import (
	"math/big"
	"slices"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Numbers holds the integers worth trying within a width.
type Numbers struct {
	width    int         // all fit in so many bits, unless it is 0
	edges    []value.Int // powers of two and of ten, and their neighbours
	Extremes []value.Int // the ends of the range, or of the ranges that hosts have
	Moduli   []value.Int // the least numbers that hosts' integers wrap to 0
}

// numbersByWidth lets the thousands of generators of a campaign share a few tables, which never change.
var numbersByWidth sync.Map

func numbersOf(width int) *Numbers {
	if n, found := numbersByWidth.Load(width); found {
		return n.(*Numbers)
	}
	n := &Numbers{width: width}
	for _, k := range []int{7, 8, 10, 15, 16, 24, 30, 31, 32, 52, 53, 62, 63, 64, 65, 128, n.width / 2, max(n.width-2, 0)} {
		n.addEdge(raise(2, k))
	}
	for _, k := range []int{2, 3, 6, 9, 10, 16, 18, 19, 21} {
		n.addEdge(raise(10, k))
	}
	n.Moduli = []value.Int{raise(2, 8), raise(2, 16), raise(2, 32), raise(2, 64)}
	widths := []int{n.width}
	if n.width == 0 {
		widths = []int{32, 54, 64, 64}
	}
	for _, width := range widths {
		least := raise(2, width-1).Neg()
		most := Plus(least, 1).Neg()
		n.Extremes = append(n.Extremes, least, least, least, least, most, most, most, most.Neg(), Plus(most, -1), least.Neg())
	}
	n.edges = slices.DeleteFunc(append(n.edges, value.Int{}), n.Exceeds)
	n.Extremes = slices.DeleteFunc(n.Extremes, n.Exceeds)
	numbersByWidth.Store(width, n)
	return n
}

func (n *Numbers) addEdge(edge value.Int) {
	n.edges = append(n.edges, edge, edge, Plus(edge, -1), Plus(edge, 1), edge.Neg(), Plus(edge, 1).Neg())
}

func raise(base int64, exponent int) value.Int {
	return value.FromBig(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(exponent)), nil))
}

// Int returns n as an integer of any size.
func Int(n int) value.Int { return value.NewInt(int64(n)) }

// Plus returns a + n.
func Plus(a value.Int, n int) value.Int { return a.Add(Int(n)) }

// Exceeds reports whether a is out of range.
func (n *Numbers) Exceeds(a value.Int) bool { return n.width != 0 && a.Width() > n.width }

// Fit returns a if it is in range, and else its low bits.
func (n *Numbers) Fit(a value.Int) value.Int {
	if n.Exceeds(a) {
		return a.Wrap(min(n.width, 64))
	}
	return a
}

// commonInts are the integers that rewrites single out, and their neighbours, each as often as it is wanted.
var commonInts = [...]int8{
	0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2, -1, -1, -1, -2, -2, 3, 3, 3, -3, 4, 4, 5, -4, -5, 7, -7, 8, 6, 10,
}

var encodingEdges = [...]int32{127, 128, 128, 128, 255, 256, 256, -128, -129, 32767, 32768, 65535, 65536, 10, 100}

// EncodingEdge returns a number at which an operand stops fitting in a byte, two bytes or a digit.
func (n *Numbers) EncodingEdge(src *Source) value.Int {
	return n.Fit(Int(int(encodingEdges[src.Intn(len(encodingEdges))])))
}

// draw returns an integer, which is a large one in the given percentage of draws.
func (n *Numbers) draw(src *Source, large int) value.Int {
	switch roll := src.Intn(100); {
	case roll >= 100-large:
		return n.large(src)
	case roll < 88-large:
		return n.Fit(Int(int(commonInts[src.Intn(len(commonInts))])))
	case roll%4 == 0:
		return n.Fit(Int(8 << src.Intn(4)))
	case roll%4 == 2:
		return n.EncodingEdge(src)
	case roll%4 == 1:
		return n.Fit(Int(src.Between(10, 1200)))
	}
	return n.Fit(Int(src.Between(-20, 40)))
}

func (n *Numbers) large(src *Source) value.Int {
	switch src.Weighted(4, 4, 2) {
	case 0:
		return Pick(src, n.edges...)
	case 1:
		return Pick(src, n.Extremes...)
	}
	digits := int64(src.Intn(1<<30))<<32 | int64(src.Intn(1<<30))<<2 | 1
	return n.Fit(value.NewInt(digits >> src.Intn(52) * Pick[int64](src, 1, 1, -1)))
}

// maxEstimatedWidth keeps guesses from growing with a program's products.
const maxEstimatedWidth = 256

// Apply returns the result of an arithmetic operator, or false if there is none worth having.
func (l *Limits) Apply(op ast.Op, a, b value.Int) (value.Int, bool) {
	switch op {
	case ast.Add:
		return a.Add(b), true
	case ast.Sub:
		return a.Sub(b), true
	case ast.Mul:
		if a.Width()+b.Width() <= maxEstimatedWidth {
			return a.Mul(b), true
		}
	case ast.Div:
		quotient, _, ok := a.DivMod(b, l.Dialect.Division)
		return quotient, ok
	case ast.Mod:
		_, remainder, ok := a.DivMod(b, l.Dialect.Division)
		return remainder, ok
	}
	return value.Int{}, false
}
