// Package logic derives Hoare triples about imp by the rules of Hoare
// logic, partial and total, so that the rules can be checked against runs.
package logic

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/hoare/assertion"
)

// Rule is a proof rule.
type Rule uint8

// The rules.
const (
	Skip Rule = iota
	Assign
	Sequence
	If
	While
	WhileTotal
	Consequence
)

var ruleNames = [...]string{"skip", "assign", "sequence", "if", "while", "while-total", "consequence"}

func (r Rule) String() string { return ruleNames[r] }

// Rules returns the rules, in the order of their numbers.
func Rules() []eval.Rule {
	rules := make([]eval.Rule, len(ruleNames))
	for r, name := range ruleNames {
		// Over integers that wrap, the side conditions of a variant are beyond entails.
		rules[r] = eval.Rule{Name: name, Applies: func(d ast.Dialect) bool { return Rule(r) != WhileTotal || d.Width == 0 }}
	}
	return rules
}

// Facts are an assertion: their conjunction.
type Facts []ast.Expr

func (f Facts) and(more ...ast.Expr) Facts { return slices.Concat(f, more) }

// Derivation is the triple {Pre} Stmt {Post}, with the rule and the premises that give it.
type Derivation struct {
	Rule      Rule
	Pre, Post Facts
	Stmt      ast.Stmt
	Premises  []*Derivation
	// Total reports that the triple is one of total correctness: it rests on no use of While.
	Total bool

	// A use of WhileTotal has a variant, and a name for its value before an iteration.
	variant ast.Expr
	before  ast.Name
}

// Annotated returns the statement with the invariants and variants of d written in, for a run to check.
func (d *Derivation) Annotated() ast.Stmt {
	switch d.Rule {
	case Sequence:
		return &ast.Seq{First: d.Premises[0].Annotated(), Second: d.Premises[1].Annotated()}
	case If:
		return &ast.If{Test: d.Stmt.(*ast.If).Test, Then: d.Premises[0].Annotated(), Else: d.Premises[1].Annotated()}
	case While, WhileTotal:
		body := d.Premises[0].Annotated()
		if d.variant != nil { // inner invariants speak of its value
			body = ast.Sequence(&ast.Assign{Name: d.before, Value: d.variant}, body)
		}
		return &ast.While{Test: d.Stmt.(*ast.While).Test, Invariant: assertion.And(d.Pre...), Variant: d.variant, Body: body}
	case Consequence:
		return d.Premises[0].Annotated()
	}
	return d.Stmt
}

// Record adds the rules that d uses to a set.
func (d *Derivation) Record(fired *eval.RuleSet) {
	fired.Add(uint8(d.Rule))
	for _, premise := range d.Premises {
		premise.Record(fired)
	}
}

// Logic holds the parts of the rules that say something, so that a test can get one wrong.
type Logic struct {
	// BeforeAssign is the precondition of an assignment.
	BeforeAssign func(d ast.Dialect, s *ast.Assign, post ast.Expr) ast.Expr
	// Leaving is what is known after a loop, besides its invariant.
	Leaving func(guard ast.Expr) ast.Expr
	// Bounded is what must hold of a variant before an iteration.
	Bounded func(variant ast.Expr) ast.Expr
	// Progress is what an iteration must do to a variant.
	Progress func(after, before ast.Expr) ast.Expr
}

// Sound returns the rules of Hoare logic.
func Sound() Logic {
	return Logic{
		BeforeAssign: assertion.BeforeAssign,
		Leaving:      assertion.Not,
		Bounded:      func(variant ast.Expr) ast.Expr { return assertion.Binary(variant, ast.Ge, ast.Int(0)) },
		Progress:     func(after, before ast.Expr) ast.Expr { return assertion.Binary(after, ast.Lt, before) },
	}
}

// kernel applies the rules. Each returns nil unless its premises fit and its side conditions are shown.
type kernel struct {
	Logic
	dialect ast.Dialect
	// learnt keeps the inequalities of each fact, since most facts outlive many steps.
	learnt map[ast.Expr][]assertion.Sum
	last   *knowledge
}

func conclude(rule Rule, pre Facts, s ast.Stmt, post Facts, premises ...*Derivation) *Derivation {
	partial := rule == While || slices.ContainsFunc(premises, func(d *Derivation) bool { return !d.Total })
	return &Derivation{Rule: rule, Pre: pre, Stmt: s, Post: post, Premises: premises, Total: !partial}
}

func same(a, b Facts) bool {
	return slices.EqualFunc(a, b, func(x, y ast.Expr) bool { return ast.Equal(x, y) })
}

// proves reports whether d is a derivation of {pre} s {post}.
func (d *Derivation) proves(pre Facts, s ast.Stmt, post Facts) bool {
	return d != nil && d.Stmt == s && same(d.Pre, pre) && same(d.Post, post)
}

// skip gives {P} skip {P}.
func (k *kernel) skip(s *ast.Skip, p Facts) *Derivation { return conclude(Skip, p, s, p) }

// assign gives {e has a value, Q[e/x]} x := e {Q}.
func (k *kernel) assign(s *ast.Assign, q Facts) *Derivation {
	return conclude(Assign, assertion.Conjuncts(k.BeforeAssign(k.dialect, s, assertion.And(q...))), s, q)
}

// sequence gives {P} s1; s2 {R} from {P} s1 {Q} and {Q} s2 {R}.
func (k *kernel) sequence(s *ast.Seq, first, second *Derivation) *Derivation {
	if first == nil || second == nil || first.Stmt != s.First || !second.proves(first.Post, s.Second, second.Post) {
		return nil
	}
	return conclude(Sequence, first.Pre, s, second.Post, first, second)
}

// branch gives {P} if b then s1 else s2 {Q} from {P, b} s1 {Q} and {P, not b} s2 {Q}, if P gives b a value.
func (k *kernel) branch(s *ast.If, p, q Facts, yes, no *Derivation) *Derivation {
	if !yes.proves(p.and(assertion.Condition(s.Test)), s.Then, q) || !no.proves(p.and(assertion.Not(s.Test)), s.Else, q) || !k.defines(p, s.Test) {
		return nil
	}
	return conclude(If, p, s, q, yes, no)
}

// loop gives {I} while b do s {I, not b} from {I, b} s {I}, if I gives b a value.
func (k *kernel) loop(s *ast.While, invariant Facts, body *Derivation) *Derivation {
	if !body.proves(invariant.and(assertion.Condition(s.Test)), s.Body, invariant) || !k.defines(invariant, s.Test) {
		return nil
	}
	return conclude(While, invariant, s, invariant.and(k.Leaving(s.Test)), body)
}

// loopTotal gives the same from {I, b, V = z} s {I, V < z}, if I and b make V >= 0, and z is a new variable.
// It asks for the premise last, since most variants fail a side condition.
func (k *kernel) loopTotal(s *ast.While, invariant Facts, variant ast.Expr, z *ast.Var, premise func(pre, post Facts) *Derivation) *Derivation {
	entering := invariant.and(assertion.Condition(s.Test))
	switch {
	case !k.defines(invariant, s.Test),
		!k.knowing(entering).entails(k.Bounded(variant)),
		assertion.Mentions(assertion.And(entering.and(variant)...), z.Name), slices.Contains(ast.FreeVars(s), z.Name):
		return nil
	}
	pre, post := entering.and(assertion.Binary(variant, ast.Eq, z)), invariant.and(k.Progress(variant, z))
	body := premise(pre, post)
	if !body.proves(pre, s.Body, post) {
		return nil
	}
	d := conclude(WhileTotal, invariant, s, invariant.and(k.Leaving(s.Test)), body)
	d.variant, d.before = variant, z.Name
	return d
}

// consequence gives {P} s {Q} from {P'} s {Q'}, if P entails P' and Q' entails Q.
func (k *kernel) consequence(p Facts, d *Derivation, q Facts) *Derivation {
	switch {
	case d == nil || same(p, d.Pre) && same(d.Post, q):
		return d
	case !k.knowing(p).entails(d.Pre...) || !k.knowing(d.Post).entails(q...):
		return nil
	}
	return conclude(Consequence, p, d.Stmt, q, d)
}

func (k *kernel) defines(p Facts, e ast.Expr) bool {
	return k.knowing(p).entails(assertion.Defined(k.dialect, e)...)
}
