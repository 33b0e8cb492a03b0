package smt

import (
	"maps"
	"slices"

	"github.com/semprop/semprop/value"
)

// This file only chooses where to instantiate a quantifier. A bad choice can lose a proof, but not make one.

// universal is a forall that may be true, with what suggests values for each of its variables.
type universal struct {
	*Term
	triggers [][]trigger
	ends     [][]*Term
	made     map[string]bool
}

// trigger says that a quantifier's body has factor*variable + offset in a place, as in a[n - k].
type trigger struct {
	place
	factor value.Int
	offset sum
}

// solve returns the value of the variable at which the place holds s, if there is one.
func (t trigger) solve(b *Builder, s sum) *Term {
	rest := sum{}.plus(one, s).plus(minusOne, t.offset)
	if t.isUnit() {
		return sum{}.plus(t.factor, rest).term(b)
	}
	return b.node(opDiv, Int, rest.term(b), b.Number(t.factor))
}

func (t trigger) isUnit() bool { return t.factor.Equal(one) || t.factor.Equal(minusOne) }

var one, minusOne = value.NewInt(1), value.NewInt(-1)

func newUniversal(b *Builder, q *Term) *universal {
	n := len(q.args) - 1
	u := &universal{Term: q, triggers: make([][]trigger, n), ends: make([][]*Term, n), made: map[string]bool{}}
	seen := map[*Term]polarity{}
	var visit func(t *Term, p polarity)
	visit = func(t *Term, p polarity) {
		if p &^= seen[t]; p == 0 || t.free == nil {
			return
		}
		seen[t] |= p
		for i, arg := range t.args {
			if at, ok := placeOf(t, i); ok && arg.free != nil {
				if k, found := u.isolate(sumOf(arg)); k >= 0 {
					found.place = at
					u.triggers[k] = append(u.triggers[k], found)
				}
			}
			visit(arg, p.of(t, i))
		}
		if (t.op == opLt || t.op == opEq) && t.args[0].sort == Int {
			u.addEnds(b, t, p)
		}
	}
	visit(q.args[0], positive)
	return u
}

// addEnds notes the values at which a comparison only just works against the body.
func (u *universal) addEnds(b *Builder, comparison *Term, p polarity) {
	k, gap := u.isolate(sumOf(comparison.args[1]).plus(minusOne, sumOf(comparison.args[0])))
	if k < 0 {
		return
	}
	if comparison.op == opEq || p&positive != 0 {
		u.ends[k] = append(u.ends[k], gap.solve(b, sum{}))
	}
	if comparison.op == opLt && p&negative != 0 {
		u.ends[k] = append(u.ends[k], gap.solve(b, sum{nil: one}))
	}
}

// isolate returns the variable that a sum has a multiple of, if it has no other bound variable, and otherwise -1.
func (u *universal) isolate(s sum) (int, trigger) {
	var open []*Term
	for t := range s {
		if t != nil && t.free != nil {
			open = append(open, t)
		}
	}
	if len(open) != 1 {
		return -1, trigger{}
	}
	offset := maps.Clone(s)
	delete(offset, open[0])
	return slices.Index(u.args[1:], open[0]), trigger{factor: s[open[0]], offset: offset}
}

// sum maps terms to their factors, and nil to the constant.
type sum map[*Term]value.Int

// A sum is followed only so deep, since shared terms could make that exponential.
const maxSumDepth = 6

func sumOf(t *Term) sum {
	s := sum{}
	var add func(t *Term, factor value.Int, depth int)
	add = func(t *Term, factor value.Int, depth int) {
		switch {
		case t.IsLiteral():
			s.add(nil, factor.Mul(t.number))
		case t.op == opAdd && depth < maxSumDepth:
			add(t.args[0], factor, depth+1)
			add(t.args[1], factor, depth+1)
		case t.op == opSub && depth < maxSumDepth:
			add(t.args[0], factor, depth+1)
			add(t.args[1], factor.Neg(), depth+1)
		case t.op == opMul && t.args[0].IsLiteral() && depth < maxSumDepth:
			add(t.args[1], factor.Mul(t.args[0].number), depth+1)
		case t.op == opMul && t.args[1].IsLiteral() && depth < maxSumDepth:
			add(t.args[0], factor.Mul(t.args[1].number), depth+1)
		default:
			s.add(t, factor)
		}
	}
	add(t, one, 0)
	return s
}

func (s sum) add(t *Term, factor value.Int) {
	if s[t] = s[t].Add(factor); s[t].Sign() == 0 {
		delete(s, t)
	}
}

// plus adds a multiple of another sum to s, and returns s.
func (s sum) plus(factor value.Int, other sum) sum {
	for t, n := range other {
		s.add(t, n.Mul(factor))
	}
	return s
}

// term returns one term for equal sums.
func (s sum) term(b *Builder) *Term {
	parts := slices.DeleteFunc(slices.Collect(maps.Keys(s)), func(t *Term) bool { return t == nil })
	slices.SortFunc(parts, Compare)
	total := b.Int(0)
	for _, t := range parts {
		if factor := s[t]; !factor.Equal(one) {
			t = b.Mul(b.Number(factor), t)
		}
		total = b.Add(total, t)
	}
	return b.Add(total, b.Number(s[nil]))
}
