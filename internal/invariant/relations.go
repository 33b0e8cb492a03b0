package invariant

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/assertion"
	"github.com/semprop/semprop/value"
)

// Elimination is done modulo a prime, which keeps its numbers in a word.
// Factors are then read back as fractions, and dropped if they are not small.
const (
	prime       = 1<<61 - 1
	maxFraction = 1 << 24
)

// monomial is a product of columns, given by their indices in ascending order.
type monomial []int

// reduced is a combination of monomials, with its value in each sample. That is 1 at pivot, and 0 at earlier pivots.
type reduced struct {
	values, factors []uint64
	pivot           int
}

// relations returns polynomial equations that hold in the given rows. It takes
// the monomials in order of degree, and leaves out the multiples of one that
// earlier ones determine, so no equation is a multiple of another.
func relations(columns []column, rows []int, degree int) []ast.Expr {
	var equations []ast.Expr
	var free, bound []monomial
	var basis []reduced
	residues := residuesOf(columns, rows)
	for queue := []monomial{{}}; len(queue) > 0 && len(free) < maxMonomials; queue = queue[1:] {
		m := queue[0]
		if len(m) > 1 && len(free)+4 > len(rows) {
			break // with so few samples, anything would fit
		}
		if slices.ContainsFunc(bound, m.isMultipleOf) {
			continue
		}
		r := reduce(m.values(residues, len(rows)), basis)
		if r.pivot < 0 {
			bound = append(bound, m)
			if equation, ok := equationOf(append(slices.Clip(free), m), r.factors, columns); ok {
				equations = append(equations, equation)
			}
			continue
		}
		free, basis = append(free, m), append(basis, r)
		for i := slices.Max(append([]int{0}, m...)); i < len(columns) && len(m) < degree; i++ {
			queue = append(queue, append(slices.Clip(m), i))
		}
	}
	return equations
}

func residuesOf(columns []column, rows []int) [][]uint64 {
	residues := make([][]uint64, len(columns))
	for i, c := range columns {
		residues[i] = make([]uint64, len(rows))
		for k, row := range rows {
			_, rest, _ := c.values[row].DivMod(value.NewInt(prime), value.Euclid)
			word, _ := rest.Int64()
			residues[i][k] = uint64(word)
		}
	}
	return residues
}

func (m monomial) isMultipleOf(divisor monomial) bool {
	for _, i := range m {
		if len(divisor) > 0 && divisor[0] == i {
			divisor = divisor[1:]
		}
	}
	return len(divisor) == 0
}

func (m monomial) values(residues [][]uint64, rows int) []uint64 {
	values := slices.Repeat([]uint64{1}, rows)
	for _, i := range m {
		for k := range values {
			values[k] = times(values[k], residues[i][k])
		}
	}
	return values
}

func (m monomial) sum(columns []column) assertion.Sum {
	if len(m) == 0 {
		return assertion.Sum{Constant: one}
	}
	product := columns[m[0]].expr
	for _, i := range m[1:] {
		product = assertion.Binary(product, ast.Mul, columns[i].expr)
	}
	return assertion.Atom(product)
}

// reduce subtracts the basis from a new monomial's values. The pivot is -1 if nothing is left.
func reduce(values []uint64, basis []reduced) reduced {
	r := reduced{values: values, factors: append(make([]uint64, len(basis)), 1)}
	for _, b := range basis {
		if factor := r.values[b.pivot]; factor != 0 {
			addMultiple(r.values, prime-factor, b.values)
			addMultiple(r.factors, prime-factor, b.factors)
		}
	}
	if r.pivot = slices.IndexFunc(r.values, func(v uint64) bool { return v != 0 }); r.pivot >= 0 {
		inverse := new(big.Int).ModInverse(new(big.Int).SetUint64(r.values[r.pivot]), big.NewInt(prime)).Uint64()
		addMultiple(r.values, inverse-1, r.values)
		addMultiple(r.factors, inverse-1, r.factors)
	}
	return r
}

func times(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return (high<<3 + low>>61 + low&prime) % prime
}

func addMultiple(to []uint64, factor uint64, of []uint64) {
	for i, v := range of {
		to[i] = (to[i] + times(factor, v)) % prime
	}
}

// equationOf clears the denominators of "the sum of factors times monomials is 0".
func equationOf(monomials []monomial, factors []uint64, columns []column) (ast.Expr, bool) {
	var sum assertion.Sum
	scale := int64(1)
	for i, factor := range factors {
		numerator, denominator := fraction(times(factor, uint64(scale)))
		if denominator > maxFraction/scale {
			return nil, false
		}
		scale *= denominator
		sum = assertion.Sum{}.Plus(value.NewInt(denominator), sum).Plus(value.NewInt(numerator), monomials[i].sum(columns))
	}
	return sum.Compare(ast.Eq), true
}

// fraction returns a fraction with a small numerator that is congruent to residue.
func fraction(residue uint64) (numerator, denominator int64) {
	previous, numerator, before, denominator := int64(prime), int64(residue), int64(0), int64(1)
	for numerator > 1<<31 {
		q := previous / numerator
		previous, numerator, before, denominator = numerator, previous-q*numerator, denominator, before-q*denominator
	}
	if denominator < 0 {
		return -numerator, -denominator
	}
	return numerator, denominator
}
