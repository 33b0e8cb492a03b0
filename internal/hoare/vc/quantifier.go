package vc

import (
	"maps"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// outcome gives the conditions for an assertion to be true, to be false, and to be either and not an error.
//
// A value and a condition for its error would say as much, but with each quantifier
// both asserted and denied. Here one that is only assumed needs no witness, and a goal no instances.
type outcome struct{ holds, fails, defined *smt.Term }

func (o outcome) negated() outcome { return outcome{o.fails, o.holds, o.defined} }

func (t *Theory) twoSided(holds, fails *smt.Term) outcome {
	return outcome{holds, fails, t.Or(holds, fails)}
}

// isQuantified reports whether e has a quantifier once the functions that are written out are.
func (t *Theory) isQuantified(e ast.Expr) bool {
	for n := range ast.All(e) {
		switch n := n.(type) {
		case *ast.Quantifier:
			return true
		case *ast.Call:
			if f := t.functions[n.Name]; f.inline && t.isQuantified(f.Body) {
				return true
			}
		}
	}
	return false
}

// outcome evaluates an assertion. Its errors are in the result, and not among v's.
func (v *evaluation) outcome(e ast.Expr, when *smt.Term) outcome {
	if v.isQuantified(e) {
		if o, ok := v.byConnective(e, when); ok {
			return o
		}
	}
	var truth *smt.Term
	defined := v.isDefined(when, func(inner *evaluation) { truth = inner.truth(e, v.True) })
	return outcome{v.And(defined, truth), v.And(defined, v.Not(truth)), defined}
}

// isDefined makes an evaluation, from where it is reached, and returns the condition that it raises no error.
func (v *evaluation) isDefined(when *smt.Term, evaluate func(*evaluation)) *smt.Term {
	inner := *v
	inner.effects = &effects{}
	evaluate(&inner)
	for _, choice := range inner.choices {
		v.choices = append(v.choices, Choice{v.And(when, choice.Made), choice.Value})
	}
	for _, call := range inner.calls {
		v.calls = append(v.calls, application{call.function, call.args, v.And(when, call.when)})
	}
	return v.Not(inner.failed())
}

func (v *evaluation) byConnective(e ast.Expr, when *smt.Term) (outcome, bool) {
	switch e := e.(type) {
	case *ast.Quantifier:
		return v.quantifier(e, when), true
	case *ast.Old:
		return v.atStart().outcome(e.Value, when), true
	case *ast.Unary:
		if e.Op == ast.Not {
			return v.outcome(e.Operand, when).negated(), true
		}
	case *ast.Binary:
		if e.Op == ast.Implies || e.Op.IsLogical() {
			return v.connective(e, when), true
		}
	case *ast.Cond:
		test := v.outcome(e.Test, when)
		yes, no := v.outcome(e.Then, v.And(when, test.holds)), v.outcome(e.Else, v.And(when, test.fails))
		return v.twoSided(v.Or(v.And(test.holds, yes.holds), v.And(test.fails, no.holds)),
			v.Or(v.And(test.holds, yes.fails), v.And(test.fails, no.fails))), true
	case *ast.Call:
		if a := (application{function: v.functions[e.Name]}); a.function.inline {
			defined := v.isDefined(when, func(inner *evaluation) { a.args = inner.inOrder(v.True, e.Args...) })
			body := v.callee(a).outcome(a.function.Body, when)
			return v.twoSided(v.And(defined, body.holds), v.And(defined, body.fails)), true
		}
	}
	return outcome{}, false
}

// connective takes "p or q" as "not (not p and not q)", and "p ==> q" as "not (p and not q)".
func (v *evaluation) connective(e *ast.Binary, when *smt.Term) outcome {
	isStrict := e.Op != ast.Implies && v.dialect.Logic != ast.ShortCircuit
	left := v.outcome(e.Left, when)
	if e.Op == ast.Or {
		left = left.negated()
	}
	if !isStrict {
		when = v.And(when, left.holds)
	}
	right := v.outcome(e.Right, when)
	if e.Op != ast.And {
		right = right.negated()
	}
	decides := left.fails
	if isStrict {
		decides = v.And(decides, right.defined)
	}
	both := v.twoSided(v.And(left.holds, right.holds), v.Or(decides, v.And(left.holds, right.fails)))
	if e.Op != ast.And {
		return both.negated()
	}
	return both
}

// quantifier says that a forall holds if its body always does, and fails if its body ever does. An exists is its dual.
func (v *evaluation) quantifier(e *ast.Quantifier, when *smt.Term) outcome {
	inner := *v
	inner.bound = map[ast.Name]*smt.Term{}
	maps.Copy(inner.bound, v.bound)
	var variables []*smt.Term
	for _, name := range e.Names {
		inner.bound[name] = v.Bound(inner.depth)
		variables, inner.depth = append(variables, inner.bound[name]), inner.depth+1
	}
	body := inner.outcome(e.Body, when)
	if e.Exists {
		body = body.negated()
	}
	all := v.twoSided(v.Forall(variables, body.holds), v.Not(v.Forall(variables, v.Not(body.fails))))
	if e.Exists {
		return all.negated()
	}
	return all
}
