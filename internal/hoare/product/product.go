// Package product turns the equivalence of two programs of imp into Hoare triples, after Churchill et al.,
// "Semantic Program Alignment for Equivalence Checking" (2019).
//
// A product runs both programs, each on its own copy of the variables, with their steps interleaved. Each of its loops
// either advances both programs in every iteration, or is one program's alone and must be shown to end. So if a product
// never ends, neither program does; and if it ends, both have, and its postcondition compares their outcomes.
//
//	errors.go    makes an error a value of a variable, so that a product raises none
//	align.go     the laws that interleave two programs
//	schedule.go  the iterations that go together
//	rating.go    which law and which schedule to use
//	runs.go      the test runs that those are judged by
//
// A proof trusts all but the last two.
package product

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/value"
)

// Pair is two programs that raise no error and share no variable that either assigns.
type Pair struct {
	// Goal holds at the end just if the outcomes are alike.
	Goal ast.Expr
	// Twins are the equations between each variable and its copy, whether or not Goal needs them.
	Twins []ast.Expr
	// Legend explains the names that the programs do not have.
	Legend map[ast.Name]string

	dialect  ast.Dialect
	assumed  assertion.Assumption
	prologue ast.Stmt // makes the copies
	programs [2]ast.Stmt
	copies   map[ast.Name]ast.Name // the second program's name for a variable
	fixed    []ast.Name            // the inputs, and the copies of them, that neither program assigns
	counters map[ast.Name]ast.Name // see atIterationStart
	failures failures
	names    *names
}

// Product is one interleaving of a pair. Its postcondition is the pair's Goal.
type Product struct {
	*ast.Triple
	// Loops are in the order of the text.
	Loops []Loop
}

// Loop is a loop of a product.
type Loop struct {
	*ast.While
	// Parts says what an iteration does of each program.
	Parts [2]Part
	// Variables are those that its invariant is likely to need.
	Variables []ast.Name
}

// Part is one program's share in a loop of a product. The zero value is none.
type Part struct {
	At ast.Pos
	// Peeled iterations of the program's loop come first. Then each of the product's makes at least one, and at most Stride.
	Peeled, Stride int
}

// MustEnd reports whether the loop is one program's alone.
func (l Loop) MustEnd() bool { return l.Parts[0].Stride == 0 || l.Parts[1].Stride == 0 }

// MaxVariables is the most that a pair may have. It keeps the numbers of errors apart in eight bits.
const MaxVariables = 100

// NewPair prepares two programs with at most MaxVariables.
func NewPair(given vc.Pair) *Pair {
	variables := given.Variables()
	names := &names{taken: variables, legend: map[ast.Name]string{}}
	p := &Pair{dialect: given.A.Dialect, Legend: names.legend, names: names, copies: map[ast.Name]ast.Name{}, counters: map[ast.Name]ast.Name{}}
	// Once errors are explicit, these choices change nothing in the programs.
	p.dialect.Logic, p.dialect.Unset = ast.ShortCircuit, ast.UnsetIsZero
	p.failures = newFailures(given.A.Dialect, variables, names)
	p.assumed = assertion.Assumption{Test: p.failures.precondition(given.Assume.Expr()), Functions: given.Assume.Functions}
	first, second := p.failures.explicit(given.A.Body.(ast.Stmt)), p.failures.explicit(given.B.Body.(ast.Stmt))

	observed := slices.DeleteFunc(slices.Clone(variables), func(name ast.Name) bool { return !given.Observes(name) })
	observed = p.failures.withFlags(observed)
	assigned := assertion.Assigned(ast.Sequence(first, second))
	inputs := assertion.Union(assertion.Inputs(first), assertion.Inputs(second))
	inFirst, inSecond := ast.FreeVars(first), ast.FreeVars(second)

	var prologue []ast.Stmt
	var sameError, sameState []ast.Expr
	copyOf := func(name, to ast.Name) {
		prologue = append(prologue, &ast.Assign{Name: to, Value: assertion.Var(name)})
	}
	for _, name := range assertion.Union(inputs, assigned) {
		isError, isObserved := name == p.failures.code, slices.Contains(observed, name)
		switch {
		case !slices.Contains(assigned, name):
			p.fixed = append(p.fixed, name)
			continue
		case !isError && slices.Contains(inputs, name):
			start := names.fresh(name+"₀", "what "+string(name)+" was at the start")
			p.fixed = append(p.fixed, start)
			copyOf(name, start)
		}
		if !isError && !isObserved && (!slices.Contains(inFirst, name) || !slices.Contains(inSecond, name)) {
			continue
		}
		p.copies[name] = names.fresh(name+"'", "")
		copyOf(name, p.copies[name])
		twins := p.twins(name)
		if p.Twins = append(p.Twins, twins); isError {
			sameError = append(sameError, twins)
		} else if isObserved {
			sameState = append(sameState, twins)
		}
	}
	p.prologue, p.programs = ast.Sequence(prologue...), [2]ast.Stmt{first, renamed(second, p.copies)}

	alike := assertion.And(sameState...)
	if given.IgnoreErrorState {
		alike = assertion.Implies(p.failures.none(), alike)
	}
	p.Goal = assertion.And(append(sameError, alike)...)
	return p
}

// Originals maps the second program's copies to the names that it had.
func (p *Pair) Originals() map[ast.Name]ast.Name {
	originals := map[ast.Name]ast.Name{}
	for name, copied := range p.copies {
		originals[copied] = name
	}
	return originals
}

// Start returns the state from which the programs run as a product does from another.
func (p *Pair) Start(s value.State) value.State { return p.failures.start(s) }

// HasSeveralLoops reports whether there are more loops than one product can pair off in just one way.
func (p *Pair) HasSeveralLoops() bool {
	first, second := countLoops(p.programs[0]), countLoops(p.programs[1])
	return min(first, second) > 0 && first+second > 2
}

// atIterationStart returns a variable that only a product assigns, to remember another by.
func (p *Pair) atIterationStart(name ast.Name) ast.Name {
	if p.counters[name] == "" {
		p.counters[name] = p.names.fresh(name+"₁", "what "+string(name)+" was when the outer loop's iteration began")
	}
	return p.counters[name]
}

// OneStepAhead returns "x = e" for each step x := e of one program that is not linear, with e over the other's copies.
// Such an equation holds where one loop does at its end what the other does at its start.
func (p *Pair) OneStepAhead() (equations []ast.Expr) {
	for side, others := range []map[ast.Name]ast.Name{p.copies, p.Originals()} {
		for _, s := range assertion.Find[*ast.Assign](p.programs[side]) {
			if _, isTwin := others[s.Name]; isTwin && assertion.Mentions(s.Value, s.Name) && !isLinear(s.Value) {
				equations = append(equations, assertion.Binary(assertion.Var(s.Name), ast.Eq, renamed(s, others).(*ast.Assign).Value))
			}
		}
	}
	return assertion.Distinct(equations)
}

func isLinear(e ast.Expr) bool {
	return !slices.ContainsFunc(assertion.Linear(e).Terms, func(t assertion.Term) bool { return ast.Size(t.Of) > 1 })
}

// twins returns "x = x'".
func (p *Pair) twins(name ast.Name) ast.Expr {
	return assertion.Binary(assertion.Var(name), ast.Eq, assertion.Var(p.copies[name]))
}

func renamed(s ast.Stmt, to map[ast.Name]ast.Name) ast.Stmt {
	return ast.Rewrite(s, func(n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Var:
			if name, found := to[n.Name]; found {
				return &ast.Var{Pos: n.Pos, Name: name}
			}
		case *ast.Assign:
			if name, found := to[n.Name]; found {
				return &ast.Assign{Pos: n.Pos, Name: name, Value: n.Value}
			}
		}
		return n
	}).(ast.Stmt)
}

// names hands out variables that the programs do not have.
type names struct {
	taken  []ast.Name
	legend map[ast.Name]string
}

func (n *names) fresh(name ast.Name, meaning string) ast.Name {
	for slices.Contains(n.taken, name) {
		name += "'"
	}
	if n.taken = append(slices.Clip(n.taken), name); meaning != "" {
		n.legend[name] = meaning
	}
	return name
}
