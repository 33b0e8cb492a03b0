package vc

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// Powers and factorials are recursive functions, with names that no triple can have, and with laws that would take induction.
var (
	powerFunction     = product("x ^ n", "x", "x", "n")
	factorialFunction = product("n!", "n", "n")
)

// product returns "function name(params) = if n <= 0 then 1 else factor * name(…, n - 1)".
func product(name, factor ast.Name, params ...ast.Name) *ast.Function {
	f, n := &ast.Function{Name: name, Params: params}, assertion.Var("n")
	rest := assertion.Substitute(assertion.CallOnParams(f), map[ast.Name]ast.Expr{"n": assertion.Binary(n, ast.Sub, ast.Int(1))})
	f.Body = &ast.Cond{Test: assertion.Binary(n, ast.Le, ast.Int(0)), Then: ast.Int(1), Else: assertion.Binary(assertion.Var(factor), ast.Mul, rest)}
	return f
}

func (t *Theory) builtIn(f *ast.Function, args ...*smt.Term) *smt.Term {
	if t.functions[f.Name] == nil {
		t.functions[f.Name] = &function{Function: f, domain: assertion.Truth(true)}
		t.declare(t.functions[f.Name], func(int) bool { return false })
	}
	return t.result(application{function: t.functions[f.Name], args: args})
}

// A power with a literal exponent up to this is a product.
const maxWrittenExponent = 64

// power returns x ^ n, or 1 if n is negative.
func (t *Theory) power(x, n *smt.Term) *smt.Term {
	k, isSmall := n.Int64()
	switch {
	case !isSmall || k > maxWrittenExponent:
		return t.builtIn(powerFunction, x, n)
	case k <= 0:
		return t.Int(1)
	case k == 1:
		return x
	case k%2 == 1:
		return t.Mul(x, t.power(x, t.Int(k-1)))
	}
	half := t.power(x, t.Int(k/2))
	return t.Mul(half, half)
}

// factorial returns n!, or 1 if n is negative.
func (t *Theory) factorial(n *smt.Term) *smt.Term { return t.builtIn(factorialFunction, n) }

// Laws relate at most this many powers or factorials in pairs, and this many powers in threes.
const (
	maxInPairs  = 8
	maxInThrees = 4
)

// raised is a power or a factorial: its operands and its value.
type raised struct{ x, n, is *smt.Term }

// laws states the laws of the powers and factorials among some calls. Each makes work for the
// solver, so unless all are wanted, it relates only powers whose forms suggest that a law applies.
func (t *Theory) laws(calls []application, all bool) *smt.Term {
	var powers, factorials []raised
	seen := map[*smt.Term]bool{}
	for _, a := range calls {
		switch is := t.result(a); {
		case seen[is]:
		case a.function.Function == powerFunction:
			powers, seen[is] = append(powers, raised{a.args[0], a.args[1], is}), true
		case a.function.Function == factorialFunction:
			factorials, seen[is] = append(factorials, raised{nil, a.args[0], is}), true
		}
	}
	var laws []*smt.Term
	for i, p := range powers {
		laws = append(laws, t.lawsOfPower(p)...)
		for j, q := range powers {
			if i == j || max(i, j) >= maxInPairs {
				continue
			}
			if all || q.x.MayBe(t.Mul(p.x, p.x)) {
				laws = append(laws, t.halved(p, q, t.Mul(p.x, p.x), q.is))
			}
			if all || q.x.MayBe(p.x) || p.x.MayBe(q.x) {
				laws = append(laws, t.lawsOfOneBase(p, q)...)
			}
			for k, r := range powers[:j+1] {
				if isAlike := p.x == q.x && p.x == r.x || p.n == q.n && p.n == r.n; i != k && len(powers) <= maxInThrees && (all || isAlike) {
					laws = append(laws, t.lawsOfThreePowers(p, q, r)...)
				}
			}
		}
	}
	for i, p := range factorials {
		laws = append(laws, t.unbounded(t.Le(t.Int(1), p.is), t.Le(p.n, p.is))...)
		for j, q := range factorials {
			if i != j && max(i, j) < maxInPairs {
				laws = append(laws, t.unbounded(t.Implies(t.Le(p.n, q.n), t.Le(p.is, q.is)))...)
			}
		}
	}
	return t.And(laws...)
}

// unbounded returns laws of order, unless integers wrap.
func (t *Theory) unbounded(laws ...*smt.Term) []*smt.Term {
	if t.dialect.Width != 0 {
		return nil
	}
	return laws
}

func (t *Theory) lawsOfPower(p raised) []*smt.Term {
	zero, one, two := t.Int(0), t.Int(1), t.Int(2)
	_, parity := t.DivMod(p.n, two)
	even := t.Eq(parity, zero)
	return append(t.unbounded(
		t.Implies(t.Lt(zero, p.x), t.Lt(zero, p.is)),
		t.Implies(t.Or(t.Le(zero, p.x), even), t.Le(zero, p.is)),
		t.Implies(t.Le(two, p.x), t.Lt(p.n, p.is)),
		t.Implies(t.Eq(p.is, zero), t.Eq(p.x, zero))),
		t.Implies(t.Eq(p.x, one), t.Eq(p.is, one)),
		t.Implies(t.And(t.Eq(p.x, t.Int(-1)), t.Le(zero, p.n)), t.Eq(p.is, t.Ite(even, one, t.Int(-1)))))
}

// halved gives p from q, where q has a certain base and half the exponent. Even is what p is if that leaves no remainder.
func (t *Theory) halved(p, q raised, base, even *smt.Term) *smt.Term {
	double := t.Add(q.n, q.n)
	return t.Implies(t.And(t.Le(t.Int(0), p.n), t.Le(t.Int(0), q.n), t.Eq(q.x, base)), t.And(
		t.Implies(t.Eq(p.n, double), t.Eq(p.is, even)),
		t.Implies(t.Eq(p.n, t.Add(double, t.Int(1))), t.Eq(p.is, t.Mul(p.x, even)))))
}

func (t *Theory) lawsOfOneBase(p, q raised) []*smt.Term {
	alike := t.And(t.Eq(p.x, q.x), t.Le(t.Int(0), p.n), t.Le(t.Int(0), q.n))
	return append(t.unbounded(
		t.Implies(t.And(t.Le(t.Int(1), p.x), t.Le(p.x, q.x), t.Le(p.n, q.n)), t.Le(p.is, q.is)),
		t.Implies(t.And(alike, t.Le(t.Int(2), p.x), t.Lt(p.n, q.n)), t.Lt(p.is, q.is))),
		t.Implies(t.And(alike, t.Eq(p.n, q.n)), t.Eq(p.is, q.is)),
		t.Implies(t.And(alike, t.Eq(p.n, t.Add(q.n, t.Int(1)))), t.Eq(p.is, t.Mul(p.x, q.is))),
		t.halved(p, q, p.x, t.Mul(q.is, q.is)))
}

// lawsOfThreePowers says that x^m * x^n is x^(m + n), and that x^n * y^n is (x * y)^n.
func (t *Theory) lawsOfThreePowers(p, q, r raised) []*smt.Term {
	zero, isProduct := t.Int(0), t.Eq(p.is, t.Mul(q.is, r.is))
	return []*smt.Term{
		t.Implies(t.And(t.Eq(p.x, q.x), t.Eq(p.x, r.x), t.Le(zero, p.n), t.Le(zero, q.n), t.Le(zero, r.n), t.Eq(p.n, t.Add(q.n, r.n))), isProduct),
		t.Implies(t.And(t.Eq(p.n, q.n), t.Eq(p.n, r.n), t.Eq(p.x, t.Mul(q.x, r.x))), isProduct),
	}
}
