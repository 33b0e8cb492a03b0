// Package spec holds what a rules file says, once it has been read and checked.
package spec

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/term"
)

// MaxRules is the most rules that a file may have.
const MaxRules = 1000

// Definition is a language.
type Definition struct {
	Grammar    *term.Grammar
	Functions  []*Function
	Judgements []*Judgement
	Rules      []*Rule
	Claims     []*Claim
	// Program is nil if the file does not say what a program is.
	Program *Program
}

// Variable is a metavariable of one rule, equation or claim. Slot is its place among their Variables.
type Variable struct {
	Name string
	Sort *term.Sort
	Slot int
}

// Function is a list of equations, of which the first that applies gives the result.
type Function struct {
	Name      string
	Index     int // in Definition.Functions
	Params    []*term.Sort
	Result    *term.Sort
	Equations []*Equation
	ByInputs  Index
	// AsksInPremises says that a "when" of some equation uses a judgement or a function.
	AsksInPremises bool
}

// Equation is "f(Args) = Result when When".
type Equation struct {
	At        ast.Pos
	Variables []*Variable
	Args      []*Expr
	When      []*Premise
	Result    *Expr
}

// Judgement is a form of judgement.
type Judgement struct {
	Index   int // in Definition.Judgements
	Symbols []term.Symbol
	// Places are the sorts of its operands, in order. Inputs and Outputs index them.
	Places          []*term.Sort
	Inputs, Outputs []int
	Rules           []*Rule
	ByInputs        Index
}

// Rule is an inference rule. Its conclusion is a premise of the kind Holds.
type Rule struct {
	At         ast.Pos
	Name       string
	Index      int // in Definition.Rules
	Variables  []*Variable
	Premises   []*Premise
	Conclusion *Premise
}

// Claim says that for every answer to its premises, all the lines of some alternative hold.
type Claim struct {
	At        ast.Pos
	Name      string
	False     bool
	Variables []*Variable
	// Generated are the inputs that nothing computes, in order of appearance. A case has a term for each.
	Generated    []*Variable
	Premises     []*Premise
	Alternatives [][]*Premise
}

// Program says which terms are programs, and what they give. It has one Generated variable, and no Alternatives.
type Program struct {
	Claim
	Result *Expr
	// ResultSort is the sort at which an implementation's output is read.
	ResultSort *term.Sort
}

// PremiseKind is a form of premise.
type PremiseKind uint8

// The forms, with their Args.
const (
	Holds    PremiseKind = iota // the places of Judgement
	Steps                       // c ⟶* c': the places of Judgement
	Equal                       // two terms: Args[Known] is computed, and the other is a pattern
	NotEqual                    // two terms
	Less                        // two integers, as are the next three
	LessOrEqual
	Greater
	GreaterOrEqual
	In    // a key and a map
	NotIn // a key and a map
	Fresh // a Meta of names or integers, and the terms that it must not occur in
)

// Premise is a line of a rule, of a claim or of a "when".
type Premise struct {
	At        ast.Pos
	Kind      PremiseKind
	Judgement *Judgement
	Args      []*Expr
	Known     int
	// Negated is the "no" before a premise of the kind Holds or Steps.
	Negated bool
}

// Inputs returns which Args of p are computed. The others are patterns.
func (p *Premise) Inputs() (which []int) {
	switch {
	case p.Judgement != nil:
		return p.Judgement.Inputs
	case p.Kind == Equal:
		return []int{p.Known}
	}
	for i := range p.Args {
		if i > 0 || p.Kind != Fresh {
			which = append(which, i)
		}
	}
	return which
}

// Calls reports whether a term of p calls a function.
func (p *Premise) Calls() (calls bool) {
	for _, arg := range p.Args {
		arg.Walk(func(e *Expr) { calls = calls || e.Kind == Call })
	}
	return calls
}

// ExprKind is a form of term in a rule.
type ExprKind uint8

// The forms, with their Args. Those from Call on can only be computed, and the others can also be matched.
const (
	Meta       ExprKind = iota // Variable
	Wildcard                   // _
	Literal                    // Term: an integer, {} or hole, and in a query a name
	Node                       // the operands of Production
	Plug                       // E[e]: the context, and the term
	Update                     // σ[x ↦ n]: the map, the key and the value. As a pattern it tries each entry, and σ is the rest.
	Call                       // the arguments of Function
	Substitute                 // e[v/x]: e, v and x
	Lookup                     // σ(x): the map and the key
	Arithmetic                 // the two operands of Operator
)

// Expr is a term with metavariables and computed parts.
type Expr struct {
	At   ast.Pos
	Kind ExprKind
	// Sort is the nearest that is known: that of the variable, production, result or value, or for _ of its place.
	Sort       *term.Sort
	Variable   *Variable
	Term       *term.Term
	Production *term.Production
	Function   *Function
	Operator   byte // one of + - * / %
	Args       []*Expr
	// Computed says that in a pattern this part is computed, once the rest of its line has matched, and then compared.
	// It is set for every kind from Call on, and for a Plug or an Update that is known by then.
	Computed bool
}

// Walk visits e and all its parts, from left to right.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Walk visits every expression of the rules, the equations and the claims.
func (d *Definition) Walk(visit func(*Expr)) {
	var exprs []*Expr
	var premises []*Premise
	for _, r := range d.Rules {
		premises = append(append(premises, r.Premises...), r.Conclusion)
	}
	for _, f := range d.Functions {
		for _, e := range f.Equations {
			exprs, premises = append(append(exprs, e.Args...), e.Result), append(premises, e.When...)
		}
	}
	for _, c := range d.Claims {
		premises = slices.Concat(premises, c.Premises, slices.Concat(c.Alternatives...))
	}
	for _, p := range premises {
		exprs = append(exprs, p.Args...)
	}
	for _, e := range exprs {
		e.Walk(visit)
	}
}
