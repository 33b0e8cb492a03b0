package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// scope has the node of each metavariable of one use of a clause, by its Slot. They are made when first needed.
type scope []*node

// apply unifies a goal with the head of a clause, adds its premises, and shares the goal's size among them.
func (s *search) apply(g *holds, c *clause) bool {
	in := s.newScope(c.variables)
	for i, e := range c.head {
		if e.Kind == spec.Meta && in[e.Variable.Slot] == nil && g.places[i].resolved().sort.Within(e.Sort) {
			in[e.Variable.Slot] = g.places[i]
		} else if !s.unify(g.places[i], s.node(e, in)) {
			return false
		}
	}
	if !s.assume(c.body, in) {
		return false
	}
	branches, others := make([]*holds, 0, 8), make([]*holds, 0, 8)
	for _, added := range s.added {
		switch sub, isRelation := added.(*holds); {
		case !isRelation:
		case sub.reaches[g.relation]:
			branches = append(branches, sub)
		default:
			others = append(others, sub)
		}
	}
	if len(branches) == 0 {
		s.share(g.size, others)
		return true
	}
	aside := s.src.Intn(min(g.size/2, 2*len(others)) + 1)
	s.share(aside, others)
	s.share(g.size-1-aside, branches)
	return true
}

func (s *search) share(size int, goals []*holds) {
	for ; len(goals) > 0; goals = goals[1:] {
		other := s.src.Intn(len(goals))
		goals[0], goals[other] = goals[other], goals[0]
		if goals[0].size = size; len(goals) > 1 {
			goals[0].size = s.src.Intn(size + 1)
		}
		size -= goals[0].size
	}
}

// node returns the node of an expression, and adds a goal for each part that is computed.
func (s *search) node(e *spec.Expr, in scope) *node {
	switch e.Kind {
	case spec.Meta:
		return s.nodeOf(e.Variable, in)
	case spec.Literal:
		return s.known(e.Term)
	}
	args := s.nodes(e.Args, in)
	switch e.Kind {
	case spec.Node:
		return s.compound(e.Production, args)
	case spec.Update:
		return s.entry(args[0].sort, args[0], args[1], args[2])
	}
	result := s.variable(e.Sort)
	switch e.Kind {
	case spec.Call:
		s.add(s.holds(s.relations.functions[e.Function.Index], append(args, result)))
	case spec.Lookup:
		s.add(&lookup{args[0], args[1], result})
	case spec.Plug:
		result.sort = e.Args[0].Sort.Of
		s.add(&plugging{args[0], args[1], result, e.Args[0].Sort})
	case spec.Substitute:
		result.sort = e.Sort.Base() // the result may leave a subset
		s.add(&substitution{args[0], args[1], args[2], result})
	case spec.Arithmetic:
		s.add(&arithmetic{e, args[0], args[1], result})
	}
	return result
}

func (s *search) nodes(exprs []*spec.Expr, in scope) []*node {
	nodes := s.nodeLists.Take(len(exprs) + 1)[:len(exprs)] // a call adds its result
	for i, e := range exprs {
		nodes[i] = s.node(e, in)
	}
	return nodes
}

func (s *store) nodeOf(v *spec.Variable, in scope) *node {
	if in[v.Slot] == nil {
		in[v.Slot] = s.variable(v.Sort)
	}
	return in[v.Slot]
}

// assume adds the goals of some premises.
func (s *search) assume(premises []*spec.Premise, in scope) bool {
	for _, p := range premises {
		if p.Negated || p.Kind == spec.Steps || p.Kind == spec.Fresh || p.Kind == spec.NotIn {
			s.add(s.forwards(p, in))
			continue
		}
		switch args := s.nodes(p.Args, in); p.Kind {
		case spec.Holds:
			s.add(s.holds(s.relations.judgements[p.Judgement.Index], args))
		case spec.Equal:
			if !s.unify(args[0], args[1]) {
				return false
			}
		case spec.NotEqual:
			s.add(&difference{args[0], args[1]})
		case spec.In:
			s.add(&lookup{args[1], args[0], s.variable(p.Args[1].Sort.Value)})
		default:
			s.add(&comparison{p.Kind, args[0], args[1]})
		}
	}
	return true
}

// forwards returns the goal of a premise that is not run backwards.
func (s *search) forwards(p *spec.Premise, in scope) goal {
	var inputs, outputs []*spec.Variable
	var given []*node
	for i, arg := range p.Args {
		isInput := slices.Contains(p.Inputs(), i)
		inComputed := map[*spec.Expr]bool{}
		arg.Walk(func(e *spec.Expr) {
			for _, part := range e.Args {
				inComputed[part] = e.Computed || inComputed[e]
			}
			switch {
			case e.Kind != spec.Meta:
			case isInput || inComputed[e] || p.Negated && in[e.Variable.Slot] != nil:
				inputs, given = append(inputs, e.Variable), append(given, s.nodeOf(e.Variable, in))
			case !p.Negated:
				outputs = append(outputs, e.Variable)
				s.nodeOf(e.Variable, in)
			}
		})
	}
	return &check{given, func(terms []*term.Term) bool {
		env := make(derive.Env, len(in))
		for i, v := range inputs {
			env[v.Slot] = terms[i]
		}
		solutions, _ := s.machine.Solve([]*spec.Premise{p}, env)
		if len(solutions) == 0 {
			return false
		}
		solution := kit.Pick(s.src, solutions...)
		return !slices.ContainsFunc(outputs, func(v *spec.Variable) bool { return !s.equals(in[v.Slot], solution.Env[v.Slot]) })
	}}
}
