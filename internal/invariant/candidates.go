package invariant

import (
	"math/big"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/assertion"
	"github.com/semprop/semprop/value"
)

// The limits on the candidates for one loop.
const (
	maxCases        = 1500
	maxMonomials    = 130
	maxDegree       = 3
	maxSolvedDegree = 6
	nearThresholds  = 2
	maxUsualModulus = 64
)

// facts returns conditions of the program, linear equations, bounds and congruences that hold in every sample.
func (e *evidence) facts() []ast.Expr {
	if len(e.rows) == 0 {
		return append(e.conditionsIn(nil), assertion.Truth(false))
	}
	facts := slices.Concat(e.conditionsIn(e.rows), relations(e.variables, e.rows, 1))
	for _, form := range e.forms {
		if e.changes(form.expr) {
			facts = slices.Concat(facts, e.bounds(form, e.rows, true), congruences(form, e.rows))
		}
	}
	return facts
}

// cases returns implications: what holds in the samples that meet one of the program's conditions.
func (e *evidence) cases() []ast.Expr {
	var implications []ast.Expr
	for _, premise := range e.conditions {
		comparison, ok := premise.expr.(*ast.Binary)
		if !ok || !comparison.Op.IsComparison() || e.known[assertion.Key(comparison)] || e.known[assertion.Key(assertion.Not(comparison))] {
			continue
		}
		rows := slices.DeleteFunc(slices.Clone(e.rows), func(row int) bool { return premise.values[row].Sign() == 0 })
		for _, fact := range e.factsIn(rows) {
			if !e.known[assertion.Key(fact)] && !ast.Equal(fact, comparison) && (e.changes(fact) || e.changes(comparison)) {
				implications = append(implications, assertion.Implies(comparison, fact))
			}
		}
	}
	return atMost(maxCases, simplestFirst(assertion.Distinct(implications)))
}

func (e *evidence) factsIn(rows []int) []ast.Expr {
	if len(rows) == 0 {
		return e.conditionsIn(nil)
	}
	facts := slices.Concat(e.conditionsIn(rows), relations(e.variables, rows, 1))
	for _, form := range e.forms {
		facts = append(facts, e.bounds(form, rows, false)...)
	}
	for _, variable := range e.variables {
		facts = append(facts, congruences(variable, rows)...)
	}
	return facts
}

// polynomials returns equations of a higher degree, among the variables and the calls of functions.
func (e *evidence) polynomials() []ast.Expr {
	equations, free := solvedForms(e.variables, e.rows)
	equations = append(equations, relations(free, e.rows, maxDegree)...)
	if len(e.calls) > 0 {
		equations = append(equations, relations(slices.Concat(free, e.calls), e.rows, 2)...)
	}
	return slices.DeleteFunc(equations, func(equation ast.Expr) bool { return !e.changes(equation) })
}

func (e *evidence) conditionsIn(rows []int) []ast.Expr {
	var holding []ast.Expr
	for _, c := range e.conditions {
		if !slices.ContainsFunc(rows, func(row int) bool { return c.values[row].Sign() == 0 }) {
			holding = append(holding, c.expr)
		}
	}
	return holding
}

// bounds returns upper and lower bounds on a form. The samples may stop short of
// its true extremes, so it proposes the program's constants beyond them too.
func (e *evidence) bounds(form column, rows []int, generous bool) []ast.Expr {
	least, most := form.values[rows[0]], form.values[rows[0]]
	for _, row := range rows {
		if v := form.values[row]; v.Cmp(least) < 0 {
			least = v
		} else if v.Cmp(most) > 0 {
			most = v
		}
	}
	var bounds []ast.Expr
	for _, bound := range e.below(least, generous) {
		bounds = append(bounds, form.sum.Shift(bound.Neg()).Compare(ast.Ge))
	}
	for _, bound := range e.below(most.Neg(), generous) {
		bounds = append(bounds, form.sum.Shift(bound).Compare(ast.Le))
	}
	return bounds
}

// below returns likely lower bounds on something whose least sample is given.
func (e *evidence) below(least value.Int, generous bool) []value.Int {
	var bounds []value.Int
	i, isThreshold := slices.BinarySearchFunc(e.thresholds, least, value.Int.Cmp)
	if generous || isThreshold || least.Width() <= 3 {
		bounds = append(bounds, least)
	}
	if least.Sign() > 0 {
		bounds = append(bounds, value.Int{})
	}
	if generous {
		bounds = append(bounds, e.thresholds[max(i-nearThresholds, 0):i]...)
	}
	if generous && least.Sign() > 0 {
		bounds = append(bounds, one)
	}
	return bounds
}

// congruences returns "(form - r) % m = 0", which means the same however division rounds.
func congruences(form column, rows []int) []ast.Expr {
	first, modulus := form.values[rows[0]], new(big.Int)
	for _, row := range rows {
		if modulus.GCD(nil, nil, modulus, form.values[row].Sub(first).Big()); modulus.BitLen() == 1 {
			return nil
		}
	}
	if modulus.Sign() == 0 || len(form.sum.Terms) > 1 && modulus.Cmp(big.NewInt(maxUsualModulus)) > 0 {
		return nil
	}
	m := value.FromBig(modulus)
	_, rest, _ := first.DivMod(m, value.Euclid)
	remainder := assertion.Binary(form.sum.Shift(rest.Neg()).Expr(), ast.Mod, assertion.Number(m))
	return []ast.Expr{assertion.Binary(remainder, ast.Eq, ast.Int(0))}
}
