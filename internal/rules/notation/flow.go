package notation

import (
	"maps"
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/syntax/source"
)

// flow follows which metavariables are known, through the lines of a rule, an equation or a claim.
type flow struct {
	*scope
	// owner is what errors call the rule. Its premises and conclusion are for their advice.
	owner      string
	premises   []*spec.Premise
	conclusion *spec.Premise
	isProgram  bool
	// current is the premise being checked, or nil for a result.
	current *spec.Premise

	known map[*spec.Variable]bool
	// generates makes an unknown input one of generated, and not an error.
	generates bool
	generated []*spec.Variable
	// concluding is set below the bar of a claim, where an output asks whether some value fits.
	concluding bool
}

func newFlow(s *scope, owner string, premises []*spec.Premise) *flow {
	return &flow{scope: s, owner: owner, premises: premises, known: map[*spec.Variable]bool{}}
}

func pick(args []*spec.Expr, places []int) []*spec.Expr {
	picked := make([]*spec.Expr, len(places))
	for i, place := range places {
		picked[i] = args[place]
	}
	return picked
}

func inputsOf(p *spec.Premise) []*spec.Expr  { return pick(p.Args, p.Judgement.Inputs) }
func outputsOf(p *spec.Premise) []*spec.Expr { return pick(p.Args, p.Judgement.Outputs) }

// find returns the first part of some terms that passes a test, or nil.
func find(test func(*spec.Expr) bool, exprs ...*spec.Expr) *spec.Expr {
	for _, e := range exprs {
		if test(e) {
			return e
		}
		if found := find(test, e.Args...); found != nil {
			return found
		}
	}
	return nil
}

func isWildcard(e *spec.Expr) bool { return e.Kind == spec.Wildcard }

func (f *flow) isUnknown(e *spec.Expr) bool {
	return isWildcard(e) || e.Kind == spec.Meta && !f.known[e.Variable]
}

func (f *flow) knows(e *spec.Expr) bool { return find(f.isUnknown, e) == nil }

func (f *flow) premise(p *spec.Premise) {
	f.current = p
	switch p.Kind {
	case spec.Holds, spec.Steps:
		f.compute(inputsOf(p)...)
		before, generates := maps.Clone(f.known), f.generates
		f.generates = generates && !f.concluding
		f.match(outputsOf(p)...)
		if f.generates = generates; p.Negated {
			f.known = before
			f.assume(f.generated)
		}
	case spec.Equal:
		f.equality(p)
	case spec.Fresh:
		f.compute(p.Args[1:]...)
		x := p.Args[0].Variable
		if f.known[x] {
			source.Fail(p.At, "in %s, %s already has a value, and `fresh` makes a new one; use another metavariable, or test this one with ∉ or a function", f.owner, x.Name)
		}
		f.known[x] = true
	default:
		f.compute(p.Args...)
	}
	f.current = nil
}

func (f *flow) assume(known []*spec.Variable) {
	for _, v := range known {
		f.known[v] = true
	}
}

func (f *flow) equality(p *spec.Premise) {
	left, right := p.Args[0], p.Args[1]
	if f.generates && !f.knows(left) && !f.knows(right) {
		for _, side := range p.Args {
			side.Walk(func(e *spec.Expr) {
				if e.Kind >= spec.Call || e.Kind == spec.Update && find(isWildcard, e) == nil {
					f.compute(e)
				}
			})
		}
	}
	isComputed := func(e *spec.Expr) bool { return e.Kind >= spec.Call }
	switch {
	case f.knows(left):
		p.Known = 0
	case f.knows(right), find(isWildcard, left) != nil:
		p.Known = 1
	case f.generates, find(isComputed, left) != nil:
		p.Known = 0
	default: // an error, which in `v = f(e)` is about e
		p.Known = 1
	}
	f.compute(p.Args[p.Known])
	f.match(p.Args[1-p.Known])
}

// compute checks terms whose every part has to be known.
func (f *flow) compute(exprs ...*spec.Expr) {
	for _, whole := range exprs {
		whole.Walk(func(e *spec.Expr) {
			switch {
			case e.Kind == spec.Plug || e.Kind == spec.Update:
				e.Computed = true
			case isWildcard(e):
				f.failOnWildcard(e)
			case !f.isUnknown(e):
			case f.generates:
				f.generated, f.known[e.Variable] = append(f.generated, e.Variable), true
			default:
				f.failOnUnknown(e)
			}
		})
	}
}

// match checks the patterns of one line. Their computed parts may use whatever the rest binds.
func (f *flow) match(patterns ...*spec.Expr) {
	var undecided, computed []*spec.Expr
	var bind func(...*spec.Expr)
	bind = func(exprs ...*spec.Expr) {
		for _, e := range exprs {
			switch {
			case e.Kind == spec.Meta:
				f.known[e.Variable] = true
			case e.Kind == spec.Plug || e.Kind == spec.Update:
				undecided = append(undecided, e)
			case e.Kind >= spec.Call:
				computed = append(computed, e)
			default:
				bind(e.Args...)
			}
		}
	}
	bind(patterns...)
	for i := 0; i < len(undecided); i++ {
		e := undecided[i]
		if e.Computed = f.knows(e) || f.updatesKnownMap(e); e.Computed {
			computed = append(computed, e)
		} else {
			bind(e.Args...)
		}
	}
	if e := find(func(e *spec.Expr) bool { return !isWildcard(e) && f.isUnknown(e) }, computed...); e != nil && !f.generates {
		f.failOnUnmatched(e, computed[slices.IndexFunc(computed, func(part *spec.Expr) bool { return mentions(e.Variable, part) })])
	}
	f.compute(computed...)
}

// updatesKnownMap reports whether e is σ[x ↦ n] with σ known. As a pattern it would ask that σ lack x, which is seldom meant.
func (f *flow) updatesKnownMap(e *spec.Expr) bool {
	if e.Kind != spec.Update {
		return false
	}
	for e.Kind == spec.Update {
		e = e.Args[0]
	}
	return e.Kind != spec.Literal && f.knows(e)
}

func mentions(v *spec.Variable, exprs ...*spec.Expr) bool {
	return find(func(e *spec.Expr) bool { return e.Variable == v }, exprs...) != nil
}

// claim works out what a claim generates.
func (f *flow) claim(c *spec.Claim) {
	f.generates = true
	// A case gives all that is generated from the start, so a second pass checks the lines with that known.
	for range 2 {
		f.known, f.concluding = map[*spec.Variable]bool{}, false
		f.assume(f.generated)
		for _, p := range c.Premises {
			f.premise(p)
		}
		f.concluding = true
		given, found := f.known, map[*spec.Variable]bool{}
		for _, lines := range c.Alternatives {
			f.known = maps.Clone(given)
			f.assume(f.generated)
			for _, p := range lines {
				before := len(f.generated)
				f.premise(p)
				if i := slices.IndexFunc(f.generated[before:], func(v *spec.Variable) bool { return found[v] }); i >= 0 {
					source.Fail(p.At, "in %s, %s is an input here and an output before the `or`; each side stands alone, so rename one", f.owner, f.generated[before+i].Name)
				}
			}
			maps.Copy(found, f.known)
		}
	}
	c.Generated = slices.SortedFunc(slices.Values(f.generated), func(a, b *spec.Variable) int { return a.Slot - b.Slot })
}
