package invariant

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// The limits on what is considered for one loop.
const (
	maxVariables  = 10
	maxSamples    = 400
	maxConditions = 80
	maxCalls      = 12
	maxExprSize   = 120
)

var one = value.NewInt(1)

// observations are what the program and the runs suggest about one loop.
type observations struct {
	assigned   []ast.Name
	arrays     []ast.Name
	thresholds []value.Int
	rows       []int // the indices of the samples

	variables  []column
	calls      []column        // of specification functions
	forms      []column        // the sums to look for bounds on
	conditions []column        // from the program
	tests      map[string]bool // the keys of those that the loop tests, and of their negations
	known      map[string]bool
}

// column is an expression with its value in each sample.
type column struct {
	expr   ast.Expr
	sum    assertion.Sum
	values []value.Int
	known  []bool // false where a function is too costly, or an error is raised
}

func (in *Inference) gather(loop *ast.While, exits []ast.Expr) *observations {
	whole := assertion.Whole(in.triple)
	o := &observations{assigned: assertion.Assigned(loop.Body), arrays: assertion.Arrays(in.triple).Variables(), tests: map[string]bool{}}
	for _, c := range assertion.Comparisons(loop) {
		o.tests[assertion.Key(c)], o.tests[assertion.Key(assertion.Not(c))] = true, true
	}
	for _, c := range assertion.Constants(whole) {
		o.thresholds = append(o.thresholds, c.Sub(one), c, c.Add(one))
	}
	slices.SortFunc(o.thresholds, value.Int.Cmp)
	o.thresholds = slices.CompactFunc(o.thresholds, value.Int.Equal)

	states := spread(in.samples.At(loop))
	for i := range states {
		o.rows = append(o.rows, i)
	}
	tabulate := func(exprs []ast.Expr) []column { return in.tabulate(assertion.Distinct(exprs), states) }
	variables := o.chooseVariables(loop, whole, in.worthConsidering(loop, states))
	sofar := o.soFar(loop, exits)
	comparisons := small(slices.Concat(assertion.Comparisons(loop), assertion.Comparisons(assertion.And(sofar...)), assertion.Comparisons(whole), equations(whole)))
	comparisons = slices.DeleteFunc(comparisons, func(c ast.Expr) bool { return assertion.Contains[*ast.Index](c) })
	o.variables = tabulate(variables)
	o.calls = atMost(maxCalls, tabulate(o.chooseCalls(whole, variables)))
	o.forms = tabulate(o.chooseForms(loop, variables, comparisons))
	conditions := small(slices.Concat(in.likely, exits, sofar, assertion.Conjuncts(in.triple.Post), assertion.Conjuncts(in.triple.Pre), decorations(whole)))
	for _, c := range comparisons {
		b := c.(*ast.Binary)
		conditions = append(conditions, c, assertion.Not(c), assertion.Binary(b.Left, ast.Ne, b.Right))
		if b.Op == ast.Eq || b.Op == ast.Ne {
			conditions = append(conditions, assertion.Binary(b.Left, ast.Lt, b.Right), assertion.Binary(b.Left, ast.Gt, b.Right))
		}
	}
	o.conditions = tabulate(conditions)
	return o
}

func small(exprs []ast.Expr) []ast.Expr {
	return atMost(maxConditions, assertion.Distinct(slices.DeleteFunc(exprs, func(e ast.Expr) bool { return ast.Size(e) > maxExprSize })))
}

// spread returns at most maxSamples of the states, evenly spaced.
func spread(states []value.State) []value.State { return generic.Spread(states, maxSamples, false) }

// tabulate evaluates expressions in the states.
func (in *Inference) tabulate(exprs []ast.Expr, states []value.State) []column {
	columns := make([]column, len(exprs))
	for i, e := range exprs {
		columns[i] = column{e, assertion.Linear(e), make([]value.Int, len(states)), make([]bool, len(states))}
	}
	for row, state := range states {
		in.runner.Evaluate(state, exprs, func(i int, v value.Int) { columns[i].values[row], columns[i].known[row] = v, true })
	}
	return columns
}

// know notes the facts that need not be proposed again.
func (o *observations) know(facts []ast.Expr) {
	o.known = map[string]bool{}
	for _, fact := range facts {
		o.known[assertion.Key(fact)] = true
	}
}

func (o *observations) changes(x ast.Expr) bool { return assertion.DependsOn(x, o.assigned) }

// chooseVariables prefers those of the loop, and puts them last, so that equations are solved for them.
// An array counts as its length, and old(x) as a variable.
func (o *observations) chooseVariables(loop *ast.While, whole ast.Stmt, considered func(ast.Name) bool) []ast.Expr {
	var variables []ast.Expr
	for _, name := range slices.Concat(o.assigned, ast.FreeVars(loop), ast.FreeVars(whole)) {
		if slices.Contains(o.arrays, name) {
			variables = append(variables, &ast.Length{Array: assertion.Var(name)})
		} else if considered(name) {
			variables = append(variables, assertion.Var(name))
		}
	}
	assigned := assertion.Assigned(whole)
	for _, old := range assertion.Find[*ast.Old](whole) {
		for _, name := range ast.FreeVars(old) {
			if slices.Contains(assigned, name) && !slices.Contains(o.arrays, name) {
				variables = append(variables, &ast.Old{Value: assertion.Var(name)})
			}
		}
	}
	variables = atMost(maxVariables, assertion.Distinct(variables))
	slices.Reverse(variables)
	return variables
}

// chooseCalls returns the triple's calls, also with arguments replaced by variables that the loop assigns.
func (o *observations) chooseCalls(whole ast.Stmt, variables []ast.Expr) []ast.Expr {
	var calls []ast.Expr
	names := ast.FreeVars(whole)
	isBound := func(name ast.Name) bool { return !slices.Contains(names, name) }
	for n := range ast.All(whole) {
		if old, isOld := n.(*ast.Old); (isCall(n) || isOld && isCall(old.Value)) && !assertion.Contains[*ast.Unknown](n) && !slices.ContainsFunc(ast.FreeVars(n), isBound) {
			calls = append(calls, n.(ast.Expr))
		}
	}
	for i := 0; i < len(calls) && len(calls) < 4*maxCalls; i++ {
		args := ast.AppendChildren(nil, calls[i])
		for _, arg := range args {
			for _, v := range variables {
				if isCall(calls[i]) && o.changes(v) && !o.isArray(arg) && !slices.ContainsFunc(args, func(arg ast.Node) bool { return ast.Equal(arg, ast.Node(v)) }) {
					calls = append(calls, withChild(calls[i], arg, v))
				}
			}
		}
		calls = assertion.Distinct(calls)
	}
	return calls
}

func withChild(e ast.Expr, child, replacement ast.Node) ast.Expr {
	return ast.MapChildren(e, func(n ast.Node) ast.Node {
		if n == child {
			return replacement
		}
		return n
	}).(ast.Expr)
}

func (o *observations) isArray(n ast.Node) bool {
	if old, ok := n.(*ast.Old); ok {
		return o.isArray(old.Value)
	}
	v, ok := n.(*ast.Var)
	return ok && slices.Contains(o.arrays, v.Name)
}

// chooseForms returns the variables, their sums and differences, what the
// program compares, and the combinations that the loop's steps leave level.
func (o *observations) chooseForms(loop *ast.While, variables, comparisons []ast.Expr) []ast.Expr {
	forms := slices.Clone(variables)
	add := func(s assertion.Sum) {
		if s.Constant = (value.Int{}); len(s.Terms) > 0 && o.changes(s.Expr()) {
			if s.Terms[0].Factor.Sign() < 0 {
				s = s.Neg()
			}
			forms = append(forms, s.Expr())
		}
	}
	for i, x := range variables {
		for _, y := range variables[:i] {
			add(assertion.Atom(x).Minus(assertion.Atom(y)))
			add(assertion.Atom(x).Plus(one, assertion.Atom(y)))
		}
	}
	for _, c := range comparisons {
		add(difference(c.(*ast.Binary)))
	}
	var steps []assertion.Sum // each a variable, with what an assignment adds to it as the constant
	for _, assign := range assertion.Find[*ast.Assign](loop.Body) {
		x := assertion.Atom(assertion.Var(assign.Name))
		if step := assertion.Linear(assign.Value).Minus(x); len(step.Terms) == 0 && len(steps) < maxVariables {
			for _, y := range steps {
				add(assertion.Sum{}.Plus(y.Constant, x).Plus(step.Constant.Neg(), y))
			}
			steps = append(steps, x.Shift(step.Constant))
		}
	}
	return forms
}

func difference(comparison *ast.Binary) assertion.Sum {
	return assertion.Linear(comparison.Left).Minus(assertion.Linear(comparison.Right))
}
