package invariant

import (
	"context"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
)

// bySign proposes facts where the limit of a loop is positive, and where it is not: such a loop may never start.
func (r *Relational) bySign(kind candidateKind) candidateKind {
	limits := r.limits()
	return func(o *observations) (implications []ast.Expr) {
		for _, limit := range o.variables {
			if o.changes(limit.expr) || !slices.Contains(limits, limit.expr.(*ast.Var).Name) {
				continue
			}
			for _, op := range []ast.Op{ast.Gt, ast.Le} {
				part := *o
				part.rows = slices.DeleteFunc(slices.Clone(o.rows), func(row int) bool { return limit.values[row].Sign() > 0 != (op == ast.Gt) })
				if len(part.rows) == 0 || len(part.rows) == len(o.rows) {
					continue
				}
				for _, fact := range slices.Concat(relations(o.variables, part.rows, 1), kind(&part), o.boundsIn(part.rows)) {
					if o.changes(fact) && !o.known[assertion.Key(fact)] {
						implications = append(implications, assertion.Implies(assertion.Binary(limit.expr, op, ast.Int(0)), fact))
					}
				}
			}
		}
		return implications
	}
}

// limits returns the inputs that no statement assigns, and that a guard reads or a guard's variable starts from.
func (r *Relational) limits() (names []ast.Name) {
	for _, loop := range r.loops {
		names = assertion.Union(names, ast.FreeVars(loop.Test))
	}
	body := r.triple.Program.Body.(ast.Stmt)
	for _, s := range assertion.Find[*ast.Assign](body) {
		if slices.Contains(names, s.Name) {
			names = assertion.Union(names, ast.FreeVars(s.Value))
		}
	}
	assigned := assertion.Assigned(body)
	return slices.DeleteFunc(names, func(name ast.Name) bool { return slices.Contains(assigned, name) })
}

// repeatedProducts proposes equations with factorials, for the loops that multiply a variable by their counter.
func (r *Relational) repeatedProducts(ctx context.Context) perLoop {
	candidates := perLoop{}
	for _, loop := range r.loops {
		for _, factorial := range atMost(2, factorialsIn(loop)) {
			if r.gathered[loop] == nil || ctx.Err() != nil {
				break
			}
			o, calls := *r.gathered[loop], []ast.Expr{factorial}
			for _, name := range r.limits() {
				calls = append(calls, &ast.Factorial{Operand: assertion.Var(name)})
			}
			o.calls = atMost(maxCalls, r.tabulate(assertion.Distinct(calls), spread(r.samples.At(loop))))
			kind := func(o *observations) []ast.Expr { return o.amongCalls(o.variables) }
			if slices.ContainsFunc(o.calls, func(c column) bool { return slices.Contains(c.known, false) }) {
				candidates[loop] = append(candidates[loop], r.bySign(kind)(&o)...)
			}
			candidates[loop] = append(candidates[loop], kind(&o)...)
		}
	}
	return candidates
}

// factorialsIn returns e! or (e - 1)!, as the guard's counter falls or grows, for each "x := x * e" in which e has that counter.
func factorialsIn(loop *ast.While) (factorials []ast.Expr) {
	assigns := assertion.Find[*ast.Assign](loop.Body)
	for i, s := range assigns {
		product, ok := s.Value.(*ast.Binary)
		if !ok || product.Op != ast.Mul {
			continue
		}
		factor, other := product.Left, product.Right
		if ast.Equal(factor, assertion.Var(s.Name)) {
			factor, other = other, factor
		}
		for k, step := range assigns {
			by := assertion.Linear(step.Value).Minus(assertion.Atom(assertion.Var(step.Name)))
			if !ast.Equal(other, assertion.Var(s.Name)) || len(by.Terms) > 0 || !assertion.Mentions(factor, step.Name) {
				continue
			}
			next := assertion.Linear(factor) // the factor of the coming iteration
			if k < i {
				next = next.Shift(by.Constant)
			}
			if by.Constant.Sign() > 0 {
				next = next.Shift(one.Neg())
			}
			factorials = append(factorials, &ast.Factorial{Operand: next.Expr()})
		}
	}
	return factorials
}
