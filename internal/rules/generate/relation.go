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
	// guides are the places at which some clause expects a particular form.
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
	// total says that an equation applies whenever each of its patterns matches.
	total bool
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
			r.clauses = append(r.clauses, &clause{variables: len(e.Variables), head: head, body: e.When, total: len(e.When) == 0 && isLinear(e.Args)})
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

func isLinear(patterns []*spec.Expr) bool {
	seen, linear := map[*spec.Variable]bool{}, true
	for _, p := range patterns {
		p.Walk(func(e *spec.Expr) {
			linear = linear && !seen[e.Variable]
			seen[e.Variable] = e.Kind == spec.Meta
		})
	}
	return linear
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
	for i, e := range c.head {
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

// holds is the goal that a relation holds of some places, by a derivation of about some size.
type holds struct {
	*relation
	places, given []*node
	size          int
}

func (r *relation) of(places []*node) *holds {
	g := &holds{relation: r, places: places, given: make([]*node, len(r.inputs))}
	for i, place := range r.inputs {
		g.given[i] = places[place]
	}
	return g
}

func (g *holds) urgency(s *search) urgency {
	switch {
	case len(g.guides) == 0, slices.ContainsFunc(g.guides, func(i int) bool { return !g.places[i].isOpen() }):
		return informed
	case g.relation == s.leading:
		return shaping
	}
	return when(firstOpen(g.given...) == nil, unguided)
}

func (g *holds) solve(s *search, rest []goal) bool {
	if firstOpen(g.given...) == nil {
		inputs := termsOf(g.given...)
		return inputs != nil && g.forwards(s, inputs, rest)
	}
	weights, first := make([]int, len(g.clauses)), -1
	for i, c := range g.clauses {
		fit := certain
		for _, place := range g.inputs {
			fit = min(fit, s.fit(c.head[place], g.places[place]))
		}
		if fit == never {
			continue
		}
		if first < 0 {
			first = i
		}
		if slices.EqualFunc(c.head, g.places, func(e *spec.Expr, n *node) bool { return s.fit(e, n) != never }) {
			weights[i] = s.weight(c.number) * odds(c.branches, g.size)
		}
		if c.total && fit == certain {
			break
		}
	}
	return s.anyOf(rest, weights, func(i int) bool {
		if !s.apply(g, g.clauses[i]) {
			return false
		}
		if g.function != nil && i != first { // an earlier equation may yet turn out to apply
			s.add(&check{g.given, func(args []*term.Term) bool { return s.equals(g.places[len(args)], s.machine.Call(g.function, args)) }})
		}
		return true
	})
}

// odds favour rules with premises while there is size to spend, and then axioms.
func odds(branches, size int) int {
	switch {
	case size <= 0:
		return 1 << max(0, 14-7*branches)
	case branches == 0:
		return 1
	}
	return min(size, 8) * min(branches, size)
}

func (g *holds) forwards(s *search, inputs []*term.Term, rest []goal) bool {
	if g.function != nil {
		return s.try(rest, func() bool { return s.equals(g.places[len(inputs)], s.machine.Call(g.function, inputs)) })
	}
	answers, _ := s.machine.Answers(g.judgement, inputs)
	return s.anyOf(rest, evenOdds(len(answers)), func(i int) bool {
		return slices.EqualFunc(g.judgement.Outputs, answers[i], func(place int, t *term.Term) bool { return s.equals(g.places[place], t) })
	})
}

// fit says whether a pattern will match what a node becomes.
type fit uint8

const (
	never fit = iota
	perhaps
	certain
)

func (s *search) fit(e *spec.Expr, n *node) fit {
	n = n.resolved()
	switch {
	case e.Kind == spec.Wildcard:
		return certain
	case e.Kind == spec.Meta && !s.admits(e.Sort, n):
		return never
	case e.Kind == spec.Meta && (n.known != nil || n.sort.Within(e.Sort)):
		return certain
	case e.Kind == spec.Literal && n.known != nil && term.Equal(e.Term, n.known):
		return certain
	case e.Kind == spec.Literal && (n.known != nil || n.production != e.Term.Production):
		return never
	case e.Kind != spec.Node, n.isOpen() && s.mayHold[n.sort.Index()][e.Production.Index()]:
		return perhaps
	case n.production != e.Production:
		return never
	}
	all := certain
	for i, part := range n.parts() {
		all = min(all, s.fit(e.Args[i], part))
	}
	return all
}
