package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// relation is a judgement, or a function with its result as the last place.
type relation struct {
	judgement *spec.Judgement
	function  *spec.Function
	sorts     []*term.Sort
	inputs    []int
	clauses   []*clause
	// guides are the places that narrow the choice of a clause once they are known:
	// the outputs, and the inputs at which some clause expects a particular form.
	guides  []int
	reaches map[*relation]bool
}

// clause is a rule or an equation.
type clause struct {
	number    int
	variables int
	head      []*spec.Expr
	body      []*spec.Premise
	callees   []*relation
	// branches is the number of callees that lead back to its own relation.
	branches int
}

// relations has them by the Index of their judgement or function.
type relations struct{ judgements, functions []*relation }

func newRelations(def *spec.Definition) *relations {
	rs := &relations{}
	for _, j := range def.Judgements {
		r := &relation{judgement: j, sorts: j.Places, inputs: j.Inputs}
		for _, rule := range j.Rules {
			r.clauses = append(r.clauses, &clause{variables: len(rule.Variables), head: rule.Conclusion.Args, body: rule.Premises})
		}
		rs.judgements = append(rs.judgements, r)
	}
	for _, f := range def.Functions {
		r := &relation{function: f, sorts: append(slices.Clip(f.Params), f.Result)}
		for i := range f.Params {
			r.inputs = append(r.inputs, i)
		}
		for _, e := range f.Equations {
			head := append(slices.Clip(e.Args), e.Result)
			r.clauses = append(r.clauses, &clause{variables: len(e.Variables), head: head, body: e.When})
		}
		rs.functions = append(rs.functions, r)
	}
	all, number := slices.Concat(rs.judgements, rs.functions), def.Grammar.Productions
	for _, r := range all {
		for _, c := range r.clauses {
			number++
			c.number, c.callees = number, rs.calleesOf(c)
			r.addGuides(c)
		}
	}
	for _, r := range all {
		r.reaches = map[*relation]bool{}
		r.visitCallees(r.reaches)
	}
	for _, r := range all {
		// A recursive function can give one result in so many ways that its arguments are better found first.
		for i := range r.sorts {
			if !slices.Contains(r.inputs, i) && (r.judgement != nil || !r.reaches[r]) {
				r.guides = append(r.guides, i)
			}
		}
		for _, c := range r.clauses {
			for _, callee := range c.callees {
				if callee.reaches[r] {
					c.branches++
				}
			}
		}
	}
	return rs
}

func (rs *relations) calleesOf(c *clause) (callees []*relation) {
	exprs := slices.Clone(c.head)
	for _, p := range c.body {
		if exprs = append(exprs, p.Args...); p.Kind == spec.Holds && !p.Negated {
			callees = append(callees, rs.judgements[p.Judgement.Index])
		}
	}
	for _, e := range exprs {
		e.Walk(func(e *spec.Expr) {
			if e.Kind == spec.Call {
				callees = append(callees, rs.functions[e.Function.Index])
			}
		})
	}
	return callees
}

func (r *relation) addGuides(c *clause) {
	for _, i := range r.inputs {
		e := c.head[i]
		particular := e.Kind == spec.Node || e.Kind == spec.Literal || e.Kind == spec.Plug || e.Kind == spec.Meta && !r.sorts[i].Within(e.Sort)
		if particular && !slices.Contains(r.guides, i) {
			r.guides = append(r.guides, i)
		}
	}
}

func (r *relation) visitCallees(seen map[*relation]bool) {
	for _, c := range r.clauses {
		for _, callee := range c.callees {
			if !seen[callee] {
				seen[callee] = true
				callee.visitCallees(seen)
			}
		}
	}
}
