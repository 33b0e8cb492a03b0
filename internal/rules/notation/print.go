package notation

import (
	"strings"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// Print returns a term on one line, so that Term reads it back. What is past the limits on a text is cut to "…".
func (l *Language) Print(t *term.Term) string {
	_, text := l.layOut(t)
	return text
}

// PrintCase returns a line "e = …" for each metavariable that a claim generates.
func (l *Language) PrintCase(c *spec.Claim, terms []*term.Term) string {
	lines := make([]string, len(terms))
	for i, t := range terms {
		lines[i] = c.Generated[i].Name + " = " + l.Print(t)
	}
	return strings.Join(lines, "\n")
}

// PrintJudgement returns a judgement, or with steps its form ⟶*. A place that is nil is printed as _.
func (l *Language) PrintJudgement(j *spec.Judgement, steps bool, places []*term.Term) string {
	t := &tree{label: label{form: premise, relation: spec.Holds, judgement: j}}
	if steps {
		t.relation = spec.Steps
	}
	for i, place := range j.Places {
		arg := &tree{label: label{form: wildcard}}
		if i < len(places) && places[i] != nil {
			arg, _ = l.layOut(places[i])
			arg.ascribed = arg.ascribed && arg.sort != place.Base()
		}
		t.args = append(t.args, arg)
	}
	l.groupOperands(t)
	return l.write(t, false)
}

// PrintPremise returns a premise, with each metavariable that has a term in env, by its Slot, replaced by that.
func (l *Language) PrintPremise(p *spec.Premise, env []*term.Term) string {
	t := &tree{label: label{form: premise, relation: p.Kind, judgement: p.Judgement}, args: l.exprTrees(p.Args, env)}
	if l.groupOperands(t); p.Negated {
		t = &tree{label: label{form: negation}, args: []*tree{t}}
	}
	return l.write(t, false)
}

// PrintExpr is PrintPremise for a term.
func (l *Language) PrintExpr(e *spec.Expr, env []*term.Term) string {
	return l.write(l.exprTree(e, env), false)
}

var exprForms = map[spec.ExprKind]form{
	spec.Meta: metavariable, spec.Wildcard: wildcard, spec.Node: node, spec.Plug: plug, spec.Update: update,
	spec.Call: call, spec.Substitute: substitution, spec.Lookup: lookup, spec.Arithmetic: arithmetic,
}

func (l *Language) exprTrees(exprs []*spec.Expr, env []*term.Term) (trees []*tree) {
	for _, e := range exprs {
		trees = append(trees, l.exprTree(e, env))
	}
	return trees
}

func (l *Language) exprTree(e *spec.Expr, env []*term.Term) *tree {
	known := e.Term
	if e.Kind == spec.Meta && e.Variable.Slot < len(env) {
		known = env[e.Variable.Slot]
	}
	if known != nil {
		t, _ := l.layOut(known)
		t.ascribed = false // its place tells its sort
		return t
	}
	t := &tree{label: label{form: exprForms[e.Kind], sort: e.Sort, production: e.Production, function: e.Function}, args: l.exprTrees(e.Args, env)}
	switch e.Kind {
	case spec.Meta:
		t.text = e.Variable.Name
	case spec.Arithmetic:
		t.text = string(e.Operator)
	case spec.Substitute:
		t.args = []*tree{t.args[0], {label: label{form: replacement}, args: t.args[1:]}}
	}
	l.groupOperands(t)
	return t
}

// treeOf takes one from room for each part, and writes "…" for those that there is no room for.
func treeOf(t *term.Term, room *int) *tree {
	cut := &tree{label: label{form: metavariable, text: "…"}}
	if *room--; *room < 0 {
		return cut
	}
	made := &tree{label: label{form: node, sort: t.Sort, production: t.Production}}
	switch {
	case t.IsHole():
		made.label = label{form: hole}
	case t.Production != nil:
		for _, arg := range t.Args {
			made.args = append(made.args, treeOf(arg, room))
		}
	case t.Sort.Kind == term.Names:
		made.form, made.text = identifier, t.Name
	case t.Sort.Kind == term.Integers:
		made.form, made.text = number, t.Int.String()
		*room -= len(made.text) / 32
	default:
		made.form = emptyMap
		for i := 0; i < len(t.Args) && *room >= 0; i += 2 {
			made = &tree{label: label{form: update, sort: t.Sort}, args: []*tree{made, treeOf(t.Args[i], room), treeOf(t.Args[i+1], room)}}
		}
	}
	return made
}
