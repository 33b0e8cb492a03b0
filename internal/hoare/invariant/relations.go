package invariant

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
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

// span is the monomials that the samples show to be independent of one another.
type span struct {
	columns  []column
	residues [][]uint64
	rows     int
	free     []monomial
	basis    []reduced
}

// relations returns polynomial equations that hold in the given rows.
func relations(columns []column, rows []int, degree int) []ast.Expr {
	return emptySpan(columns, rows).fill(len(columns), degree)
}

// solvedForms returns equations that give a variable as a polynomial in those
// that grow more slowly, which a solver can use by substitution, and the variables that have none.
func solvedForms(columns []column, rows []int) (equations []ast.Expr, free []column) {
	size := func(c column) (sum int) {
		for _, row := range rows {
			sum += c.values[row].Width()
		}
		return sum
	}
	for _, c := range slices.SortedStableFunc(slices.Values(columns), func(a, b column) int { return size(a) - size(b) }) {
		tried := append(slices.Clip(free), c)
		s := emptySpan(tried, rows)
		s.fill(len(free), maxSolvedDegree)
		if equation, _ := s.add(monomial{len(free)}); equation != nil {
			equations = append(equations, equation)
		} else {
			free = tried
		}
	}
	return equations, free
}

// fill takes the monomials of the first n columns in order of degree, and returns the equations among them.
// It leaves out the multiples of one that earlier ones determine, so no equation is a multiple of another.
func (s *span) fill(n, degree int) (equations []ast.Expr) {
	var bound []monomial
	for queue := []monomial{{}}; len(queue) > 0 && len(s.free) < maxMonomials; queue = queue[1:] {
		m := queue[0]
		if len(m) > 1 && len(s.free)+4 > s.rows {
			break // with so few samples, anything would fit
		}
		if slices.ContainsFunc(bound, m.isMultipleOf) {
			continue
		}
		equation, independent := s.add(m)
		if equation != nil {
			equations = append(equations, equation)
		}
		if !independent {
			bound = append(bound, m)
		}
		for i := slices.Max(append([]int{0}, m...)); independent && i < n && len(m) < degree; i++ {
			queue = append(queue, append(slices.Clip(m), i))
		}
	}
	return equations
}

// add puts a monomial in the span, or else returns the equation that gives it, if its factors are small.
func (s *span) add(m monomial) (equation ast.Expr, independent bool) {
	r := reduce(m.values(s.residues, s.rows), s.basis)
	if r.pivot < 0 {
		return equationOf(append(slices.Clip(s.free), m), r.factors, s.columns), false
	}
	s.free, s.basis = append(s.free, m), append(s.basis, r)
	return nil, true
}

func emptySpan(columns []column, rows []int) *span {
	residues := make([][]uint64, len(columns))
	for i, c := range columns {
		residues[i] = make([]uint64, len(rows))
		for k, row := range rows {
			_, rest, _ := c.values[row].DivMod(value.NewInt(prime), value.Euclid)
			word, _ := rest.Int64()
			residues[i][k] = uint64(word)
		}
	}
	return &span{columns: columns, residues: residues, rows: len(rows)}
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
func equationOf(monomials []monomial, factors []uint64, columns []column) ast.Expr {
	var sum assertion.Sum
	scale := int64(1)
	for i, factor := range factors {
		numerator, denominator := fraction(times(factor, uint64(scale)))
		if denominator > maxFraction/scale {
			return nil
		}
		scale *= denominator
		sum = assertion.Sum{}.Plus(value.NewInt(denominator), sum).Plus(value.NewInt(numerator), monomials[i].sum(columns))
	}
	return sum.Compare(ast.Eq)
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
