package probe

import (
	"fmt"
	"math/big"
	"sort"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
)

// Integers that hold 2 to the power mostBits are taken to be unbounded.
const leastBits, mostBits = 7, 130

func powerOfTwo(n int) string { return strings.Repeat("32 * ", n/5) + strconv.Itoa(1<<(n%5)) }

// pastBits returns samples that compute 2ⁿ + 1 from small literals, by products or else by a loop.
// With neither, large literals have to do.
func (p *prober) pastBits(n int) question {
	doubling := "x := 1; y := 0; while %s do x := x + x; y := y + 1 end; x := x + 1"
	q := question{
		samples: generic.Either(p.draft.isFaulty(ast.Mul.Construct()), nil, p.numbers(powerOfTwo(n)+" + 1")),
		otherwise: []string{
			ended(fmt.Sprintf(doubling, fmt.Sprintf("y < %d + %d", n/2, n-n/2))),
			ended(fmt.Sprintf(doubling, fmt.Sprintf("not y = %d + %d", n/2, n-n/2))),
		},
	}
	if len(p.samplesFor(p.draft, q)) == 0 {
		q.samples = p.numbers(fmt.Sprintf("%d + %[1]d + 1", new(big.Int).Lsh(big.NewInt(1), uint(n-1))))
	}
	return q
}

// leastFailing returns the least number of bits, from leastBits, at which something fails, or 0 if that is none.
func leastFailing(most int, fails func(bits int) bool) int {
	if !fails(most) {
		return 0
	}
	return leastBits + sort.Search(most-leastBits, func(i int) bool { return fails(leastBits + i) })
}

// findIntegers finds how wide integers are, whether they wrap, and how large a literal may be.
func (p *prober) findIntegers() {
	if p.isSet("ints") || p.draft.index(top, "width") >= 0 || feature.ArithmeticTraps.In(p.lang) {
		return
	}
	width := func(bits int) draft { return draft{{place: top, key: "width", value: strconv.Itoa(bits)}} }
	if p.draft.with(text(output, "status", string(process.StatusIsResult))).String() == p.draft.String() {
		p.draft = p.draft.with(width(32).because("a guess, since an exit status does not show it"))
		return
	}
	past := func(d draft, bits int) trial { return p.worst(d, p.pastBits(bits)) }
	if past(p.draft, leastBits-1).verdict != right {
		return // the operators are at fault, and not the width
	}
	largest := mostBits
	if bits := leastFailing(mostBits, func(n int) bool { return past(p.draft, n).verdict != right }); bits > 0 {
		largest = bits
		found := width(bits + 1)
		// It may be only the printing that wraps.
		q := p.pastBits(bits)
		if len(p.samplesFor(p.draft, question{samples: q.samples})) > 0 {
			q.samples = append(q.samples, p.guarded("0 $is "+powerOfTwo(bits), "23"))
		}
		if wraps := items(set, fmt.Sprint("ints=wrap", bits+1)); bits < 64 && p.worst(p.draft.with(wraps), q).verdict == right {
			found = wraps
		}
		p.draft = p.draft.with(found.because("2^%d + 1 was right, and 2^%d + 1 %s", bits-1, bits, p.describe(past(p.draft, bits))))
	}
	// The literal is 2ⁿ - 51, so that the last assignment of the sample stays in range.
	literal := func(bits int) trial {
		n := new(big.Int).Lsh(big.NewInt(1), uint(bits))
		return p.try(p.draft, p.number(n.Sub(n, big.NewInt(51)).String()))
	}
	if bits := leastFailing(largest, func(n int) bool { return literal(n).verdict == refused }); bits > leastBits {
		p.draft = p.draft.with(width(bits).because("a literal of %d bits %s", bits, p.describe(literal(bits))))
	}
}
