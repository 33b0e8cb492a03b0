package invariant

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
)

// This file draws conditions from the text of a triple, for the samples to judge.

// equations returns "x = e" for each assignment after which that holds.
func equations(s ast.Stmt) []ast.Expr {
	var list []ast.Expr
	for _, assign := range assertion.Find[*ast.Assign](s) {
		if !assertion.Mentions(assign.Value, assign.Name) && !assertion.Contains[*ast.Unknown](assign.Value) {
			list = append(list, assertion.Binary(assertion.Var(assign.Name), ast.Eq, assign.Value))
		}
	}
	return list
}

// exitConditions returns, for each loop, what the statements after it need of it, up to the next loop.
func exitConditions(t *ast.Triple) perLoop {
	exits := perLoop{}
	calculus := assertion.Calculus{Dialect: t.Program.Dialect, MaxSize: maxExprSize}
	var before func(s ast.Stmt, post ast.Expr) ast.Expr
	before = func(s ast.Stmt, post ast.Expr) ast.Expr {
		for _, step := range slices.Backward(ast.Statements(s)) {
			if loop, ok := step.(*ast.While); ok {
				for _, need := range assertion.Conjuncts(post) {
					if exits[loop] = append(exits[loop], need); !assertion.Contains[*ast.Unknown](loop.Test) {
						exits[loop] = append(exits[loop], assertion.Implies(assertion.Not(loop.Test), need))
					}
				}
				post = assertion.Truth(true)
				before(loop.Body, post)
			} else if branch, ok := step.(*ast.If); ok && assertion.Contains[*ast.While](branch) {
				before(branch.Then, post)
				before(branch.Else, post)
				post = assertion.Truth(true)
			} else if post, _ = calculus.WP(step, post); post == nil {
				post = assertion.Truth(true)
			}
		}
		return post
	}
	before(t.Program.Body.(ast.Stmt), t.Post)
	return exits
}

// soFar returns what is needed after the loop, with the limit that its guard names replaced by what counts up to it.
func (o *observations) soFar(loop *ast.While, exits []ast.Expr) []ast.Expr {
	var weakened []ast.Expr
	for _, c := range atMost(maxVariables, assertion.Comparisons(loop.Test)) {
		left, right := c.(*ast.Binary).Left, c.(*ast.Binary).Right
		if o.changes(right) {
			left, right = right, left
		}
		for _, need := range small(slices.Clone(exits)) {
			if partial := replaced(need, right, left); !o.changes(right) && !ast.Equal(partial, need) && !ast.Equal(premiseOf(need), assertion.Not(loop.Test)) {
				weakened = append(weakened, partial)
			}
		}
	}
	return weakened
}

// replaced returns e with a counter in place of a limit that is a variable or a length.
func replaced(e, limit, counter ast.Expr) ast.Expr {
	const standIn = "len(…)" // a name first, so that no quantifier captures the counter
	switch limit := limit.(type) {
	case *ast.Var:
		return assertion.Substitute(e, map[ast.Name]ast.Expr{limit.Name: counter})
	case *ast.Length:
		named := ast.Rewrite(e, func(n ast.Node) ast.Node {
			if old, ok := n.(*ast.Old); ok && assertion.Mentions(old, standIn) { // which Substitute would leave there
				return &ast.Old{Value: assertion.Substitute(old.Value, map[ast.Name]ast.Expr{standIn: limit})}
			} else if ast.Equal(n, ast.Node(limit)) {
				return assertion.Var(standIn)
			}
			return n
		})
		return replaced(named.(ast.Expr), assertion.Var(standIn), counter)
	}
	return e
}

func decorations(s ast.Stmt) (conditions []ast.Expr) {
	for _, a := range assertion.Find[*ast.Assert](s) {
		if a.Decoration {
			conditions = append(conditions, assertion.Conjuncts(a.Test)...)
		}
	}
	return conditions
}

func premiseOf(e ast.Expr) ast.Expr {
	if implication, ok := e.(*ast.Binary); ok && implication.Op == ast.Implies {
		return implication.Left
	}
	return assertion.Truth(true)
}
