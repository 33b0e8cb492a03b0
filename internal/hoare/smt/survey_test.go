package smt

import (
	"testing"

	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

// Each quantifier has two of the next level in its body, as where an instance may raise an error.
func TestNestedQuantifiersGetBoundedLemmas(t *testing.T) {
	testenv.Slow(t)
	b := NewBuilder(0, value.Truncate)
	const depth = 30
	array, holds, fails := b.NewArray(b.Variable(Int)), b.True, b.False
	for d := depth; d > 0; d-- {
		k, sum := b.Bound(d), b.Bound(d)
		if d > 1 {
			sum = b.Add(k, b.Bound(d-1))
		}
		isSmall := b.Lt(b.Select(array, sum), k)
		holds, fails = b.Forall([]*Term{k}, b.Eq(holds, b.And(fails, isSmall))), b.Forall([]*Term{k}, b.Eq(fails, b.Or(holds, isSmall)))
	}
	s := b.Survey(b.Eq(holds, fails))
	if s.Match(true); b.Size() < maxTerms || b.Size() > 2*maxTerms {
		t.Errorf("there are %d terms", b.Size())
	}
}
