package logic

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// Elimination gives up past this many inequalities.
const maxInequalities = 60

var one = value.NewInt(1)

// knowledge decides some of what follows from facts. It is sound but not complete:
// it knows and, or, not, and linear arithmetic over terms that it takes as they are.
type knowledge struct {
	*kernel
	facts Facts
	shown Facts // the facts, and the goals that have followed from them
	read  bool
	sums  []assertion.Sum // each at least 0
}

// knowing keeps the last knowledge, since the kernel mostly checks what the tactic has just tried.
func (k *kernel) knowing(facts Facts) *knowledge {
	if k.last == nil {
		k.learnt = map[ast.Expr][]assertion.Sum{}
	} else if slices.Equal(k.last.facts, facts) {
		return k.last
	}
	k.last = &knowledge{kernel: k, facts: facts, shown: slices.Clip(facts)}
	return k.last
}

func (k *knowledge) states(goal ast.Expr) bool {
	return slices.Contains(k.shown, goal) || slices.ContainsFunc(k.shown, func(fact ast.Expr) bool { return ast.Equal(fact, goal) })
}

// entails reports whether it is shown that the goals hold wherever the facts do.
func (k *knowledge) entails(goals ...ast.Expr) bool {
	return !slices.ContainsFunc(goals, func(goal ast.Expr) bool { return !k.follows(goal) })
}

func (k *knowledge) follows(goal ast.Expr) bool {
	if k.states(goal) {
		return true
	}
	// A goal holds only if it has a value. Inner divisors come first, so each has one when it is judged.
	for _, divisor := range assertion.Divisors(k.dialect, goal) {
		if !k.shows(assertion.Binary(divisor, ast.Ne, ast.Int(0)), true) {
			return false
		}
	}
	follows := k.shows(goal, true)
	if follows {
		k.shown = append(k.shown, goal)
	}
	return follows
}

// shows reports whether a condition that has a value must come out as wanted.
func (k *knowledge) shows(goal ast.Expr, want bool) bool {
	switch g := assertion.Condition(goal).(type) {
	case *ast.Bool:
		return g.Value == want
	case *ast.Unary:
		return k.shows(g.Operand, !want)
	case *ast.Binary:
		switch {
		case want && k.states(g):
			return true
		case g.Op == ast.And && want, g.Op == ast.Or && !want:
			return k.shows(g.Left, want) && k.shows(g.Right, want)
		case g.Op == ast.And, g.Op == ast.Or:
			return k.shows(g.Left, want) || k.shows(g.Right, want)
		case !comparesIntegers(g):
		case want:
			return k.excludes(assertion.Not(g).(*ast.Binary))
		default:
			return k.excludes(g)
		}
	}
	return false
}

func comparesIntegers(b *ast.Binary) bool {
	return b.Op.IsComparison() && !assertion.IsCondition(b.Left)
}

// excludes reports whether a comparison contradicts the facts.
func (k *knowledge) excludes(c *ast.Binary) bool {
	if !k.read {
		for _, fact := range k.facts {
			sums, known := k.learnt[fact]
			if !known {
				sums = k.implied(fact, true)
				k.learnt[fact] = sums
			}
			k.sums = append(k.sums, sums...)
		}
		k.read = true
	}
	if c.Op == ast.Ne {
		return k.excludes(&ast.Binary{Op: ast.Lt, Left: c.Left, Right: c.Right}) && k.excludes(&ast.Binary{Op: ast.Gt, Left: c.Left, Right: c.Right})
	}
	return infeasible(k.inequalities(c), k.sums)
}

// implied returns sums that are at least 0 where a fact holds, or where it does not.
func (k *knowledge) implied(fact ast.Expr, holds bool) []assertion.Sum {
	switch f := assertion.Condition(fact).(type) {
	case *ast.Unary:
		return k.implied(f.Operand, !holds)
	case *ast.Binary:
		switch {
		case f.Op == ast.And && holds, f.Op == ast.Or && !holds:
			return append(k.implied(f.Left, holds), k.implied(f.Right, holds)...)
		case !comparesIntegers(f):
		case holds:
			return k.inequalities(f)
		default:
			return k.implied(assertion.Not(f), true)
		}
	}
	return nil
}

// inequalities returns sums that are at least 0 where a comparison holds.
func (k *knowledge) inequalities(c *ast.Binary) []assertion.Sum {
	left, right := k.sum(c.Left), k.sum(c.Right)
	switch c.Op {
	case ast.Eq:
		return []assertion.Sum{left.Minus(right), right.Minus(left)}
	case ast.Ge:
		return []assertion.Sum{left.Minus(right)}
	case ast.Gt:
		return []assertion.Sum{left.Minus(right).Shift(one.Neg())}
	case ast.Le:
		return []assertion.Sum{right.Minus(left)}
	case ast.Lt:
		return []assertion.Sum{right.Minus(left).Shift(one.Neg())}
	}
	return nil
}

// sum looks into no arithmetic that may wrap.
func (k *knowledge) sum(e ast.Expr) assertion.Sum {
	if literal, ok := e.(*ast.Number); ok {
		return assertion.Sum{Constant: literal.Value.Wrap(k.dialect.Width)}
	} else if k.dialect.Width != 0 {
		return assertion.Atom(e)
	}
	return assertion.Linear(e)
}

// infeasible reports whether some sums cannot all be at least 0 along with the
// known ones. It is Fourier-Motzkin elimination, which takes in a known sum when one of its terms comes up.
func infeasible(sums, known []assertion.Sum) bool {
	taken := make([]bool, len(known))
	var positive, negative []assertion.Sum
	for len(sums) > 0 && len(sums) <= maxInequalities {
		if len(sums[0].Terms) == 0 {
			if sums[0].Constant.Sign() < 0 {
				return true
			}
			sums = sums[1:]
			continue
		}
		key := sums[0].Terms[0].Key
		positive, negative = positive[:0], negative[:0]
		takes := func(s assertion.Sum) bool {
			switch factorOf(s, key).Sign() {
			case 1:
				positive = append(positive, s)
			case -1:
				negative = append(negative, s)
			default:
				return false
			}
			return true
		}
		sums = slices.DeleteFunc(sums, takes)
		for i, s := range known {
			taken[i] = taken[i] || takes(s)
		}
		for _, p := range positive {
			for _, n := range negative {
				scaled := p
				if factor := factorOf(n, key).Neg(); !factor.Equal(one) {
					scaled = assertion.Sum{}.Plus(factor, p)
				}
				sums = append(sums, scaled.Plus(factorOf(p, key), n))
			}
		}
	}
	return false
}

func factorOf(s assertion.Sum, key string) value.Int {
	for _, t := range s.Terms {
		if t.Key == key {
			return t.Factor
		}
	}
	return value.Int{}
}
