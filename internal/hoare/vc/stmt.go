package vc

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// operand returns the value of an expression of s, which must have one.
func (c *Conditions) operand(s ast.Stmt, e ast.Expr) *smt.Term {
	result, defined := c.evaluate(e)
	c.demand(Obligation{Kind: assertion.NoError, Node: s}, defined)
	return result
}

func (c *Conditions) exec(body ast.Stmt) {
	for _, s := range ast.Statements(body) {
		c.steps++
		switch s := s.(type) {
		case *ast.Assign:
			result, was := c.operand(s, s.Value), c.store.read(s.Name)
			c.store.write(s.Name, variable{c.Ite(c.errorFree, result, was.value), c.Or(c.errorFree, was.isSet)})
		case *ast.Update, *ast.AssignEach:
			c.assignAll(s)
		case *ast.Assert:
			c.assert(s)
		case *ast.Assume:
			c.assume(s)
		case *ast.If:
			c.branch(c.asTruth(c.operand(s, s.Test)), func() { c.exec(s.Then) }, func() { c.exec(s.Else) })
		case *ast.While:
			c.loop(s)
		case *ast.Skip:
		default:
			panic(fmt.Sprintf("vc: no rule for %T", s))
		}
	}
}

// assignAll evaluates every index and value of an assignment, and then stores from left to right.
func (c *Conditions) assignAll(s ast.Stmt) {
	targets, exprs := assertion.Targets(s)
	v, indices := c.evaluation(), make([]*smt.Term, len(targets))
	for i, target := range targets {
		if element, ok := target.(*ast.Index); ok {
			_, indices[i] = v.element(element, c.True)
		}
	}
	values := v.inOrder(c.True, exprs...)
	c.demand(Obligation{Kind: assertion.NoError, Node: s}, c.record(v))
	for i, target := range targets {
		name := assertion.NameOf(target)
		if indices[i] != nil {
			values[i] = c.Store(c.store.read(name).value, indices[i], values[i])
		}
		c.store.write(name, variable{values[i], c.True})
	}
}

func (c *Conditions) assert(s *ast.Assert) {
	o := Obligation{Kind: assertion.Asserted, Node: s}
	if s.Decoration || c.isQuantified(s.Test) { // to tell an error from false would double the quantifiers
		c.demand(o, c.holds(s.Test))
	} else {
		c.demand(o, c.asTruth(c.operand(s, s.Test)))
	}
}

func (c *Conditions) assume(s *ast.Assume) {
	v := c.evaluation()
	o := v.outcome(s.Test, c.True)
	c.record(v)
	c.oblige(Obligation{Kind: assertion.NoError, Node: s}, o.defined)
	c.reach = c.And(c.reach, o.holds)
}

func (c *Conditions) branch(test *smt.Term, yes, no func()) {
	before, narrowed := c.reach, false
	arm := func(taken *smt.Term, body func()) (map[ast.Name]variable, *smt.Term) {
		entry := c.And(before, taken)
		if c.reach = entry; entry == c.False {
			return nil, entry
		}
		writes := c.store.tentatively(body)
		narrowed = narrowed || c.reach != entry
		return writes, c.reach
	}
	yesWrites, yesReach := arm(test, yes)
	noWrites, noReach := arm(c.Not(test), no)
	c.store.merge(c.Builder, test, yesWrites, noWrites)
	if c.reach = before; narrowed {
		c.reach = c.And(before, c.Or(yesReach, noReach))
	}
}
