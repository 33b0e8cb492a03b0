package smt

import "slices"

// Bound returns the variable for a quantifier to bind, under so many others that are bound already.
// Being numbered so, two quantifiers that say the same are one term.
func (b *Builder) Bound(depth int) *Term {
	for len(b.bound) <= depth {
		v := b.fresh(Term{op: opBound})
		v.free, b.bound = []*Term{v}, append(b.bound, v)
	}
	return b.bound[depth]
}

// Forall returns "body holds for all values of the variables", which come from Bound.
func (b *Builder) Forall(variables []*Term, body *Term) *Term {
	variables = slices.DeleteFunc(slices.Clone(variables), func(v *Term) bool { return !slices.Contains(body.free, v) })
	if len(variables) == 0 {
		return body
	}
	args := append([]*Term{body}, variables...)
	q := shared(b, b.spelt, spelling("forall", args), Term{op: opForall, sort: Bool, args: args})
	q.free = nil
	for _, v := range body.free {
		if !slices.Contains(variables, v) {
			q.free = append(q.free, v)
		}
	}
	return q
}

// IsOpen reports whether t has a bound variable outside its quantifier.
func (t *Term) IsOpen() bool { return t.free != nil }

// HasQuantifiers reports whether any term so far may have one.
func (b *Builder) HasQuantifiers() bool { return b.bound != nil }

func union(a, b []*Term) []*Term {
	if a == nil || slices.Equal(a, b) {
		return b
	}
	all := slices.Concat(a, b)
	slices.SortFunc(all, Compare)
	return slices.Compact(all)
}

// instance returns the body of a quantifier that has no free variables, at values that have none.
func (b *Builder) instance(q *Term, values []*Term) *Term {
	replaced := map[*Term]*Term{}
	for i, v := range q.args[1:] {
		replaced[v] = values[i]
	}
	var substitute func(t *Term) *Term
	substitute = func(t *Term) *Term {
		if !slices.ContainsFunc(t.free, func(v *Term) bool { return slices.Contains(q.args[1:], v) }) {
			return t
		}
		if replaced[t] == nil {
			args := make([]*Term, len(t.args))
			for i, arg := range t.args {
				args[i] = substitute(arg)
			}
			replaced[t] = b.rebuilt(t, args)
		}
		return replaced[t]
	}
	return substitute(q.args[0])
}

// rebuilt returns t with other arguments.
func (b *Builder) rebuilt(t *Term, args []*Term) *Term {
	switch t.op {
	case opForall:
		return b.Forall(args[1:], args[0])
	case opApply:
		return b.Apply(t.symbol, args...)
	case opNot:
		return b.Not(args[0])
	case opAnd:
		return b.And(args...)
	case opOr:
		return b.Or(args...)
	case opIte:
		return b.Ite(args[0], args[1], args[2])
	case opEq:
		return b.Eq(args[0], args[1])
	case opLt:
		return b.Lt(args[0], args[1])
	case opAdd:
		return b.Add(args[0], args[1])
	case opSub:
		return b.Sub(args[0], args[1])
	case opMul:
		return b.Mul(args[0], args[1])
	}
	return b.node(t.op, t.sort, args...)
}
