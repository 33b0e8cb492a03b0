package notation

import (
	"cmp"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/value"
)

// scope turns the trees of one rule, equation, claim or query into expressions and premises.
type scope struct {
	*Language
	variables []*spec.Variable
	named     map[string]*spec.Variable
	uses      map[*spec.Variable]int
}

func (l *Language) newScope() *scope {
	return &scope{Language: l, named: map[string]*spec.Variable{}, uses: map[*spec.Variable]int{}}
}

func (s *scope) variable(name string, sort *term.Sort) *spec.Variable {
	if s.named[name] == nil {
		s.named[name] = s.newVariable(name, sort)
	}
	s.uses[s.named[name]]++
	return s.named[name]
}

func (s *scope) newVariable(name string, sort *term.Sort) *spec.Variable {
	v := &spec.Variable{Name: name, Sort: sort, Slot: len(s.variables)}
	s.variables = append(s.variables, v)
	return v
}

func (s *scope) premise(t *tree) *spec.Premise {
	p := &spec.Premise{At: t.at, Negated: t.form == negation}
	if p.Negated {
		t = t.args[0]
	}
	p.Kind, p.Judgement = t.relation, t.judgement
	switch p.Kind {
	case spec.Holds, spec.Steps:
		p.Args = s.operands(t.args, t.judgement.Places)
	case spec.In, spec.NotIn:
		m := s.sortOf(t.args[1])
		p.Args = s.operands(t.args, []*term.Sort{m.Key, m})
	case spec.Fresh:
		if t.args[0].form != metavariable || t.args[0].sort.Of != nil {
			source.Fail(t.at, "only a metavariable of names or integers can be made fresh")
		}
		for _, arg := range append(t.args[:1:1], flattened(t.args[1])...) {
			p.Args = append(p.Args, s.expr(arg, s.sortOf(arg)))
		}
	default:
		for i, side := range t.args {
			if other := t.args[1-i]; other.form != wildcard && holesIn(other) == nil {
				s.checkHoles(side, s.sortOf(other, side))
			}
		}
		sort := s.sortOf(t.args...)
		p.Args = []*spec.Expr{s.expr(t.args[0], sort), s.expr(t.args[1], sort)}
	}
	return p
}

func flattened(t *tree) []*tree {
	if t.form == list {
		return append(flattened(t.args[0]), t.args[1])
	}
	return []*tree{t}
}

// sortOf returns the sort of the first of some terms that tells it, for a place that has none of its own.
func (s *scope) sortOf(trees ...*tree) *term.Sort {
	var integers *term.Sort
	for _, t := range trees {
		switch {
		case t.sort != nil:
			return t.sort
		case t.form == substitution && t.args[0].sort != nil && t.args[0].sort.Kind == term.Names:
			return s.sortOf(t.args[1].args...)
		case t.form == substitution:
			return s.sortOf(t.args[0]).Base()
		case t.form == arithmetic:
			integers = s.sortsOf[term.Integers][0]
		}
	}
	if integers == nil {
		source.Fail(trees[0].at, "nothing says what sort %s is of here; write a metavariable", s.show(trees[0]))
	}
	return integers
}

// operands returns terms that have one hole in the place of a context, and none elsewhere.
func (s *scope) operands(trees []*tree, places []*term.Sort) []*spec.Expr {
	exprs := make([]*spec.Expr, len(trees))
	for i, t := range trees {
		s.checkHoles(t, places[i])
		exprs[i] = s.expr(t, places[i])
	}
	return exprs
}

func (l *Language) checkHoles(t *tree, place *term.Sort) {
	switch holes := holesIn(t); {
	case place.Kind != term.Context && len(holes) > 0:
		source.Fail(holes[0].at, "%s is a context, but %s is expected here; fill its hole, as in E[e]", l.show(holes[0]), describe(place))
	case place.Kind == term.Context && len(holes) != 1 && t.form != wildcard:
		source.Fail(t.at, "%s is expected here, with one hole, but %s has %d", describe(place), l.show(t), len(holes))
	}
}

// holesIn returns the holes and contexts in a term, but for those in the place of a context.
func holesIn(t *tree) (holes []*tree) {
	switch {
	case t.form == hole || t.sort != nil && t.sort.Kind == term.Context:
		return []*tree{t}
	case t.form == plug:
		return holesIn(t.args[1])
	case t.form == substitution:
		return holesIn(t.args[0])
	case t.form == node:
		for i, arg := range t.args {
			if t.production.Args[i].Kind != term.Context {
				holes = append(holes, holesIn(arg)...)
			}
		}
	}
	return holes
}

func (s *scope) expr(t *tree, place *term.Sort) *spec.Expr {
	e := &spec.Expr{At: t.at, Sort: cmp.Or(t.sort, place), Production: t.production, Function: t.function}
	switch t.form {
	case metavariable:
		e.Kind, e.Variable = spec.Meta, s.variable(t.text, t.sort)
	case wildcard:
		e.Kind = spec.Wildcard
	case node:
		e.Kind = spec.Node
		for i, arg := range t.args {
			if t.production.Args[i].Kind == term.Context {
				s.checkHoles(arg, t.production.Args[i])
			}
			e.Args = append(e.Args, s.expr(arg, t.production.Args[i]))
		}
	case plug:
		filling := t.sort
		if sorts := t.args[0].sort.HoleSorts(); len(sorts) == 1 {
			filling = sorts[0]
		}
		if t.args[1].form == arithmetic {
			filling = s.integersAmong(t.args[0].sort.HoleSorts())
		}
		e.Kind, e.Args = spec.Plug, []*spec.Expr{s.expr(t.args[0], nil), s.expr(t.args[1], filling)}
	case update:
		e.Kind, e.Args = spec.Update, s.operands(t.args, []*term.Sort{t.sort, t.sort.Key, t.sort.Value})
	case call:
		e.Kind, e.Args = spec.Call, s.operands(t.args, t.function.Params)
	case lookup:
		m := s.sortOf(t.args[0])
		e.Kind, e.Args = spec.Lookup, s.operands(t.args, []*term.Sort{m, m.Key})
	case substitution:
		v, x := t.args[1].args[0], t.args[1].args[1]
		e.Kind, e.Sort = spec.Substitute, s.sortOf(t)
		e.Args = append([]*spec.Expr{s.expr(t.args[0], e.Sort)}, s.operands([]*tree{v, x}, []*term.Sort{s.sortOf(v).Base(), s.sortOf(x)})...)
	case arithmetic:
		e.Kind, e.Sort, e.Operator = spec.Arithmetic, place.Base(), t.text[0]
		if len(t.args) == 1 {
			e.Args = []*spec.Expr{{At: t.at, Kind: spec.Literal, Sort: e.Sort, Term: term.Integer(e.Sort, value.NewInt(0))}}
		}
		e.Args = append(e.Args, s.operands(t.args, []*term.Sort{e.Sort, e.Sort})...)
	default:
		e.Kind, e.Term = spec.Literal, s.termOf(t)
	}
	e.Computed = e.Kind >= spec.Call
	return e
}

func (s *scope) integersAmong(sorts []*term.Sort) *term.Sort {
	for _, sort := range sorts {
		if sort.Base().Kind == term.Integers {
			return sort
		}
	}
	return s.sortsOf[term.Integers][0]
}
