package invariant

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// The limits on the candidates for one loop.
const (
	maxCases        = 1500
	maxAlike        = 2 // premises that pick out the same samples
	maxMonomials    = 130
	maxDegree       = 3
	maxSolvedDegree = 6
	plausibleBits   = 6 // by which a bound may exceed the largest constant
	nearThresholds  = 2
	maxUsualModulus = 64
)

// facts returns linear conditions of the program, equations, bounds and congruences that hold in every sample.
func (o *observations) facts() []ast.Expr {
	if len(o.rows) == 0 {
		return append(o.conditionsIn(nil), assertion.Truth(false))
	}
	facts := slices.Concat(o.conditionsIn(o.rows), relations(o.variables, o.rows, 1))
	for _, form := range o.forms {
		if o.changes(form.expr) {
			facts = slices.Concat(facts, o.bounds(form, o.rows, true), congruences(form, o.rows))
		}
	}
	return slices.DeleteFunc(facts, isNonlinear)
}

// phases returns implications: equations and conditions that hold in the samples that meet one of the loop's own tests.
func (o *observations) phases() []ast.Expr {
	return o.implications(func(premise ast.Expr) bool { return o.tests[assertion.Key(premise)] }, o.equationsIn)
}

// cases is phases for every condition of the program, and with bounds.
func (o *observations) cases() []ast.Expr {
	return o.implications(func(premise ast.Expr) bool { return !isNonlinear(premise) }, func(rows []int) []ast.Expr {
		return append(o.equationsIn(rows), o.boundsIn(rows)...)
	})
}

func (o *observations) implications(admits func(ast.Expr) bool, factsIn func(rows []int) []ast.Expr) []ast.Expr {
	var implications []ast.Expr
	alike := map[string]int{}
	for _, premise := range o.conditions {
		comparison, ok := premise.expr.(*ast.Binary)
		if !ok || !comparison.Op.IsComparison() || !admits(comparison) ||
			o.known[assertion.Key(comparison)] || o.known[assertion.Key(assertion.Not(comparison))] {
			continue
		}
		rows := slices.DeleteFunc(slices.Clone(o.rows), func(row int) bool { return premise.values[row].Sign() == 0 })
		key := fmt.Sprint(rows)
		if alike[key]++; alike[key] > maxAlike && len(rows) > 0 {
			continue
		}
		for _, fact := range factsIn(rows) {
			if !o.known[assertion.Key(fact)] && !restates(fact, comparison) && (o.changes(fact) || o.changes(comparison)) {
				implications = append(implications, assertion.Implies(comparison, fact))
			}
		}
	}
	return atMost(maxCases, simplestFirst(assertion.Distinct(implications)))
}

// restates reports whether a fact compares the very things that a premise does.
func restates(fact ast.Expr, premise *ast.Binary) bool {
	c, ok := fact.(*ast.Binary)
	return ok && c.Op.IsComparison() && ast.Equal(c.Left, premise.Left) && ast.Equal(c.Right, premise.Right)
}

func (o *observations) equationsIn(rows []int) []ast.Expr {
	facts := slices.DeleteFunc(o.conditionsIn(rows), isNonlinear)
	if len(rows) == 0 {
		return facts
	}
	for _, variable := range o.variables {
		facts = append(facts, congruences(variable, rows)...)
	}
	return append(facts, relations(o.variables, rows, 1)...)
}

// boundsIn leaves out the forms that in these rows are constant, or an earlier one plus a constant: the equations cover those.
func (o *observations) boundsIn(rows []int) []ast.Expr {
	var bounds []ast.Expr
	shapes := map[int64]bool{0: true}
	for _, form := range o.forms {
		var shape int64
		for _, row := range rows {
			offset, _ := form.values[row].Sub(form.values[rows[0]]).Int64()
			shape = shape*1_000_003 + offset
		}
		if !shapes[shape] && !isNonlinear(form.expr) {
			shapes[shape], shapes[-shape] = true, true
			bounds = append(bounds, o.bounds(form, rows, false)...)
		}
	}
	return bounds
}

// polynomials returns equations of a higher degree among the variables and the calls of functions.
func (o *observations) polynomials() []ast.Expr { return o.polynomialsUpTo(maxDegree) }

// polynomialsUpTo limits the degree of the equations that do not give a variable in terms of others.
func (o *observations) polynomialsUpTo(degree int) []ast.Expr {
	equations, free := solvedForms(o.variables, o.rows)
	equations = append(equations, relations(free, o.rows, degree)...)
	return slices.DeleteFunc(append(equations, o.amongCalls(free)...), func(fact ast.Expr) bool { return !o.changes(fact) })
}

// amongCalls returns linear equations with calls of functions, or if there are none, quadratic ones.
func (o *observations) amongCalls(variables []column) (equations []ast.Expr) {
	columns, rows := slices.Clone(variables), o.rows
	for _, call := range o.calls {
		if known := slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return !call.known[row] }); 2*len(known) > len(o.rows) {
			columns, rows = append(columns, call), known
		}
	}
	for degree := 1; degree <= 2 && len(equations) == 0 && len(columns) > len(variables); degree++ {
		equations = slices.DeleteFunc(relations(columns, rows, degree), func(equation ast.Expr) bool {
			return !hasCalls(equation) || !o.changes(equation)
		})
	}
	return equations
}

// nonlinear returns the conditions that facts leaves out, and bounds on what they compare.
func (o *observations) nonlinear() []ast.Expr {
	facts := o.conditionsIn(o.rows)
	for _, form := range o.forms {
		if len(o.rows) > 0 && isNonlinear(form.expr) {
			facts = append(facts, o.bounds(form, o.rows, false)...)
		}
	}
	return facts
}

func (o *observations) conditionsIn(rows []int) []ast.Expr {
	var holding []ast.Expr
	for _, c := range o.conditions {
		if !slices.ContainsFunc(rows, func(row int) bool { return c.known[row] && c.values[row].Sign() == 0 }) {
			holding = append(holding, c.expr)
		}
	}
	return holding
}

// bounds returns upper and lower bounds on a form. The samples may stop short of
// its true extremes, so it proposes the program's constants beyond them too.
func (o *observations) bounds(form column, rows []int, generous bool) []ast.Expr {
	least, most := form.values[rows[0]], form.values[rows[0]]
	for _, row := range rows {
		if v := form.values[row]; v.Cmp(least) < 0 {
			least = v
		} else if v.Cmp(most) > 0 {
			most = v
		}
	}
	var bounds []ast.Expr
	for _, bound := range o.below(least, generous) {
		bounds = append(bounds, form.sum.Shift(bound.Neg()).Compare(ast.Ge))
	}
	for _, bound := range o.below(most.Neg(), generous) {
		bounds = append(bounds, form.sum.Shift(bound).Compare(ast.Le))
	}
	return bounds
}

// below returns likely lower bounds on something whose least sample is given.
func (o *observations) below(least value.Int, generous bool) []value.Int {
	var bounds []value.Int
	i, isThreshold := slices.BinarySearchFunc(o.thresholds, least, value.Int.Cmp)
	plausible := least.Width() <= o.thresholds[0].Width()+plausibleBits
	if generous && plausible || isThreshold || least.Width() <= 3 {
		bounds = append(bounds, least)
	}
	if least.Sign() > 0 {
		bounds = append(bounds, value.Int{})
	}
	if generous {
		bounds = append(bounds, o.thresholds[max(i-nearThresholds, 0):i]...)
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
