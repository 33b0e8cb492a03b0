package smt

import "slices"

// At most this many lemmas of each kind are stated about the products of one formula.
const maxProductLemmas = 150

// multiple is a product of terms that are not literals, seen as a multiple of one of them.
type multiple struct{ times, factor, is *Term }

// productLemmas returns facts about the products among some terms. With them,
// and with polynomials multiplied out, linear reasoning often does what a solver's own search does not.
func (b *Builder) productLemmas(terms []*Term) *Term {
	var lemmas []*Term
	var multiples []multiple
	var add func(x, y *Term)
	add = func(x, y *Term) {
		is := b.Mul(x, y)
		if x.IsLiteral() || y.IsLiteral() || len(multiples) > maxProductLemmas || slices.Contains(multiples, multiple{x, y, is}) {
			return
		}
		for _, m := range slices.Compact([]multiple{{x, y, is}, {y, x, is}}) {
			if multiples = append(multiples, m); m.times.op == opIte {
				test, yes, no := m.times.args[0], m.times.args[1], m.times.args[2]
				lemmas = append(lemmas, b.Eq(is, b.node(opIte, Int, test, b.Mul(yes, m.factor), b.Mul(no, m.factor))))
				add(yes, m.factor)
				add(no, m.factor)
			}
		}
	}
	for _, t := range terms {
		switch {
		case t.op == opMul:
			add(t.args[0], t.args[1])
		case (t.op == opDiv || t.op == opMod) && !t.args[1].IsLiteral():
			x, y := t.args[0], t.args[1]
			q, r := b.node(opDiv, Int, x, y), b.node(opMod, Int, x, y)
			add(q, y)
			lemmas = append(lemmas, b.Or(b.Eq(y, b.Int(0)), b.Eq(x, b.Add(b.Mul(q, y), r))))
		}
	}
	return b.And(slices.Concat(lemmas, b.monotonicity(multiples), b.substitutions(terms, multiples), b.exactQuotients(terms, multiples))...)
}

// exactQuotients is for a product that is divided by a literal and then multiplied, as in "d * (n * (n - 1) / 2)".
// It says that the division is exact if it is for one factor, and that the multiple is then one of the product.
func (b *Builder) exactQuotients(terms []*Term, multiples []multiple) (lemmas []*Term) {
	for _, t := range terms {
		if b.width != 0 || t.op != opDiv || t.args[0].op != opMul || !t.args[1].IsLiteral() || t.args[1] == b.Int(0) {
			continue
		}
		product, divisor := t.args[0], t.args[1]
		divides := func(x *Term) *Term { return b.Eq(b.node(opMod, Int, x, divisor), b.Int(0)) }
		quotient, _ := b.DivMod(product, divisor)
		scaled := func(by *Term) *Term {
			return b.Implies(b.Or(divides(product.args[0]), divides(product.args[1])), b.Eq(b.Mul(divisor, b.Mul(quotient, by)), b.Mul(product, by)))
		}
		for _, m := range multiples {
			if m.times != quotient || len(lemmas) >= maxProductLemmas {
				continue
			}
			if lemmas = append(lemmas, scaled(m.factor)); m.factor == quotient {
				lemmas = append(lemmas, scaled(product))
			}
		}
	}
	return lemmas
}

// monotonicity says that a positive factor's greater multiple is greater by at least that factor.
func (b *Builder) monotonicity(multiples []multiple) (lemmas []*Term) {
	if b.width != 0 {
		return nil
	}
	zero := b.Int(0)
	for _, m := range multiples {
		for _, n := range append(slices.Clip(multiples), multiple{zero, m.factor, zero}) {
			if m.factor == n.factor && m.times != n.times && len(lemmas) < maxProductLemmas {
				lemmas = append(lemmas, b.Implies(b.Eq(m.times, n.times), b.Eq(m.is, n.is)),
					b.Implies(b.And(b.Le(zero, m.factor), b.Lt(n.times, m.times)), b.Le(b.Add(n.is, m.factor), m.is)))
			}
		}
	}
	return lemmas
}

// substitutions multiplies each equation that gives a call by what the call is multiplied by.
func (b *Builder) substitutions(terms []*Term, multiples []multiple) (lemmas []*Term) {
	for _, equation := range terms {
		if equation.op != opEq || equation.args[0].op != opApply {
			continue
		}
		for _, m := range multiples {
			if m.factor == equation.args[0] && len(lemmas) < maxProductLemmas {
				lemmas = append(lemmas, b.Implies(equation, b.Eq(m.is, b.distribute(m.times, equation.args[1]))))
			}
		}
	}
	return lemmas
}

// distribute returns x * y, with x taken into the arms of y if that is a choice.
func (b *Builder) distribute(x, y *Term) *Term {
	if y.op == opIte {
		return b.node(opIte, Int, y.args[0], b.Mul(x, y.args[1]), b.Mul(x, y.args[2]))
	}
	return b.Mul(x, y)
}
