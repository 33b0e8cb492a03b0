package gen

import (
	"math/big"
	"slices"
	"sync"

	"github.com/semprop/semprop/value"
)

// numbers draws the integers of a Config.
type numbers struct {
	width    int         // all fit in so many bits, unless it is 0
	edges    []value.Int // powers of two and of ten, and their neighbours
	extremes []value.Int // the ends of the range, or of the ranges that hosts have
	moduli   []value.Int // the least numbers that hosts' integers wrap to 0
}

// numbersByWidth lets the thousands of generators of a campaign share a few tables, which never change.
var numbersByWidth = func() (tables [65]func() numbers) {
	for width := range tables {
		tables[width] = sync.OnceValue(func() numbers { return numbersOfWidth(width) })
	}
	return tables
}()

func newNumbers(c Config) numbers {
	width := max(c.Width, 0)
	if wraps := c.Dialect.Width; wraps != 0 && (width == 0 || wraps < width) {
		width = wraps
	}
	if 0 <= width && width < len(numbersByWidth) {
		return numbersByWidth[width]()
	}
	return numbersOfWidth(width)
}

func numbersOfWidth(width int) numbers {
	n := numbers{width: width}
	for _, k := range []int{7, 8, 10, 15, 16, 24, 30, 31, 32, 52, 53, 62, 63, 64, 65, 128, n.width / 2, max(n.width-2, 0)} {
		n.addEdge(raise(2, k))
	}
	for _, k := range []int{2, 3, 6, 9, 10, 16, 18, 19, 21} {
		n.addEdge(raise(10, k))
	}
	n.moduli = []value.Int{raise(2, 8), raise(2, 16), raise(2, 32), raise(2, 64)}
	widths := []int{n.width}
	if n.width == 0 {
		widths = []int{32, 54, 64, 64}
	}
	for _, width := range widths {
		least := raise(2, width-1).Neg()
		most := plus(least, 1).Neg()
		n.extremes = append(n.extremes, least, least, least, least, most, most, most, most.Neg(), plus(most, -1), least.Neg())
	}
	n.edges = slices.DeleteFunc(append(n.edges, value.Int{}), n.exceeds)
	n.extremes = slices.DeleteFunc(n.extremes, n.exceeds)
	return n
}

func (n *numbers) addEdge(edge value.Int) {
	n.edges = append(n.edges, edge, edge, plus(edge, -1), plus(edge, 1), edge.Neg(), plus(edge, 1).Neg())
}

func raise(base int64, exponent int) value.Int {
	return value.FromBig(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(exponent)), nil))
}

func intOf(n int) value.Int { return value.NewInt(int64(n)) }

func plus(a value.Int, n int) value.Int { return a.Add(intOf(n)) }

func (n *numbers) exceeds(a value.Int) bool { return n.width != 0 && a.Width() > n.width }

// fit returns a if it is in range, and else its low bits.
func (n *numbers) fit(a value.Int) value.Int {
	if n.exceeds(a) {
		return a.Wrap(min(n.width, 64))
	}
	return a
}

// commonInts are the integers that rewrites single out, and their neighbours, each as often as it is wanted.
var commonInts = [...]int8{
	0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2, -1, -1, -1, -2, -2, 3, 3, 3, -3, 4, 4, 5, -4, -5, 7, -7, 8, 6, 10,
}

// encodingEdges are where an operand stops fitting in a byte, two bytes or a digit.
var encodingEdges = [...]int32{127, 128, 128, 128, 255, 256, 256, -128, -129, 32767, 32768, 65535, 65536, 10, 100}

func (n *numbers) encodingEdge(src *Source) value.Int {
	return n.fit(intOf(int(encodingEdges[src.Intn(len(encodingEdges))])))
}

// draw returns an integer, which is a large one in the given percentage of draws.
func (n *numbers) draw(src *Source, large int) value.Int {
	switch roll := src.Intn(100); {
	case roll >= 100-large:
		return n.large(src)
	case roll < 88-large:
		return n.fit(intOf(int(commonInts[src.Intn(len(commonInts))])))
	case roll%4 == 0:
		return n.fit(intOf(8 << src.Intn(4)))
	case roll%4 == 2:
		return n.encodingEdge(src)
	case roll%4 == 1:
		return n.fit(intOf(src.between(10, 1200)))
	}
	return n.fit(intOf(src.between(-20, 40)))
}

func (n *numbers) large(src *Source) value.Int {
	switch src.weighted(4, 4, 2) {
	case 0:
		return Pick(src, n.edges...)
	case 1:
		return Pick(src, n.extremes...)
	}
	digits := int64(src.Intn(1<<30))<<32 | int64(src.Intn(1<<30))<<2 | 1
	return n.fit(value.NewInt(digits >> src.Intn(52) * Pick[int64](src, 1, 1, -1)))
}
