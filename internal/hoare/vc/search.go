package vc

import (
	"context"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/value"
)

// Search looks for a violation of one of the obligations, with one query.
func (o Oracle) Search(ctx context.Context, c *Conditions, obligations []Obligation) Finding {
	formula := c.Or(Violations(obligations)...)
	if c.IsExact() && !c.hasArrays() || ctx.Err() != nil { // once the time is up, the solver is not asked
		return o.find(ctx, c, obligations, formula, nil)
	}
	s := o.lemmas(c.Theory, formula)
	return o.find(ctx, c, obligations, c.And(append(s.Lemmas, formula)...), s.Indices())
}

// Size bounds a state: the lengths of its arrays, and unless it is 0, the magnitudes of its numbers.
type Size struct{ Length, Magnitude int }

// Within this magnitude, quantifiers and recursive functions are written out in full.
const maxExpanded = 8

// SearchSmall is Search among the states of a size. There the solver knows all that most quantifiers
// and functions say, so its model is likely to be true. Unsat says nothing of larger states.
func (o Oracle) SearchSmall(ctx context.Context, c *Conditions, obligations []Obligation, size Size) Finding {
	if ctx.Err() != nil {
		return o.Search(ctx, c, obligations)
	}
	parts := []*smt.Term{c.Or(Violations(obligations)...)}
	bound := func(n *smt.Term) {
		if most := c.Int(int64(size.Magnitude)); size.Magnitude > 0 {
			parts = append(parts, c.Le(c.Neg(most), n), c.Le(n, most))
		}
	}
	for _, unknown := range c.unknowns() {
		if unknown.Sort() == smt.Int {
			bound(unknown)
			continue
		}
		parts = append(parts, c.Le(unknown.Length(), c.Int(int64(size.Length))))
		for i := range size.Length {
			bound(c.Select(unknown, c.Int(int64(i))))
		}
	}
	formula := c.And(parts...)
	s := c.expanded(formula, max(size.Length, min(size.Magnitude, maxExpanded)))
	indices := s.Indices()
	for i := range size.Length {
		indices = append(indices, c.Int(int64(i)))
	}
	return o.find(ctx, c, obligations, c.And(append(s.Lemmas, formula)...), indices)
}

// find asks for a model of a formula that violates an obligation, and reads its arrays at the indices.
func (o Oracle) find(ctx context.Context, c *Conditions, obligations []Obligation, formula *smt.Term, indices []*smt.Term) Finding {
	violations := Violations(obligations)
	indices = smt.Distinct(indices)
	wanted := slices.Concat(violations, indices)
	for _, unknown := range c.unknowns() {
		if unknown.Sort() != smt.Array {
			wanted = append(wanted, unknown)
			continue
		}
		wanted = append(wanted, unknown.Length())
		for _, index := range indices {
			wanted = append(wanted, c.Select(unknown, index))
		}
	}
	for _, choice := range c.Choices {
		wanted = append(wanted, choice.Made)
	}
	m := reading{c.Builder, o.Solver.Check(ctx, o.Limit, c.Builder, formula, wanted...), indices}
	finding := Finding{Status: m.Status, Why: m.Why, Broken: m.Broken}
	if m.Status == smt.Unsat {
		return finding
	}
	finding.Obligation = obligations[max(slices.IndexFunc(violations, m.Holds), 0)]
	finding.State, finding.Heads = m.state(c.Inputs), map[*ast.While]value.State{}
	for _, choice := range c.Choices {
		if m.Holds(choice.Made) {
			finding.Choices = append(finding.Choices, m.Int(choice.Value))
		}
	}
	for loop, cut := range c.Cuts {
		finding.Heads[loop] = m.state(cut.Head)
	}
	return finding
}

// unknowns returns the variables that decide a run, in the order that they were made.
func (c *Conditions) unknowns() []*smt.Term {
	terms := slices.Collect(maps.Values(c.Inputs))
	for _, choice := range c.Choices {
		terms = append(terms, choice.Value)
	}
	for _, cut := range c.Cuts {
		terms = slices.AppendSeq(terms, maps.Values(cut.Head))
	}
	slices.SortFunc(terms, smt.Compare)
	return terms
}

// hasArrays reports whether the triple has any.
func (c *Conditions) hasArrays() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(c.Inputs)), func(t *smt.Term) bool { return t.Sort() == smt.Array })
}

// reading is a model, with the indices at which it gives the elements of arrays.
type reading struct {
	builder *smt.Builder
	smt.Answer
	indices []*smt.Term
}

func (m reading) state(variables map[ast.Name]*smt.Term) value.State {
	bindings := make([]value.Binding, 0, len(variables))
	for name, term := range variables {
		v := value.Of(m.Int(term))
		if term.Sort() == smt.Array {
			v = m.array(term)
		}
		bindings = append(bindings, value.Binding{Name: name, Value: v})
	}
	return value.NewState(bindings...)
}

// A longer array of a model is cut short, and so is unlikely to replay.
const maxReadLength = 5000

// array gives an element that the model leaves open the value of its neighbour, which keeps most of what holds of ranges.
func (m reading) array(a *smt.Term) value.Value {
	length, isSmall := m.Int(a.Length()).Int64()
	if !isSmall || length > maxReadLength {
		length = maxReadLength
	}
	known := map[int64]value.Int{}
	for _, index := range m.indices {
		if i, ok := m.Int(index).Int64(); ok && 0 <= i && i < length {
			known[i] = m.Int(m.builder.Select(a, index))
		}
	}
	var last value.Int
	if len(known) > 0 {
		last = known[slices.Min(slices.Collect(maps.Keys(known)))]
	}
	elements := make([]value.Int, max(length, 0))
	for i := range elements {
		if n, ok := known[int64(i)]; ok {
			last = n
		}
		elements[i] = last
	}
	return value.Array(elements)
}
