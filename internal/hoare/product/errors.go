package product

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// failures rewrites a program to store the number of its error in a variable, and from then on to do nothing.
type failures struct {
	dialect   ast.Dialect
	variables []ast.Name
	code      ast.Name // 0, or divisionByZero, or firstUnset plus the index of a variable
	// isSet gives each variable a flag, where reading an unset one is an error. An unset variable holds 0.
	isSet map[ast.Name]ast.Name
}

const (
	divisionByZero = 1 + iota
	firstUnset
)

func newFailures(d ast.Dialect, variables []ast.Name, names *names) failures {
	f := failures{dialect: d, variables: variables, isSet: map[ast.Name]ast.Name{}}
	f.code = names.fresh("error", "0 until an error is raised, and then tells which")
	if d.Unset == ast.UnsetIsError {
		for _, name := range variables {
			f.isSet[name] = names.fresh(name+"_set", "1 if "+string(name)+" has a value")
		}
	}
	return f
}

func equals(name ast.Name, n int64) ast.Expr {
	return assertion.Binary(assertion.Var(name), ast.Eq, ast.Int(n))
}

// none is the condition that no error has been raised.
func (f failures) none() ast.Expr { return equals(f.code, 0) }

// precondition holds in the states that stand for those of a program in which an assumption holds.
func (f failures) precondition(assumed ast.Expr) ast.Expr {
	parts := []ast.Expr{f.none()}
	for _, name := range f.variables {
		if flag, found := f.isSet[name]; found && assertion.Mentions(assumed, name) {
			parts = append(parts, equals(flag, 1))
		} else if found {
			parts = append(parts, assertion.Binary(equals(flag, 1), ast.Or, assertion.And(equals(flag, 0), equals(name, 0))))
		}
	}
	for _, conjunct := range assertion.Conjuncts(assumed) { // these must all hold under any logic
		if f.dialect.Logic != ast.ShortCircuit {
			conjunct = ast.Rewrite(conjunct, f.strictly).(ast.Expr)
		}
		parts = append(parts, conjunct)
	}
	return assertion.And(parts...)
}

// strictly rewrites a connective whose right operand may raise an error, so that it does so under any logic.
func (f failures) strictly(n ast.Node) ast.Node {
	b, ok := n.(*ast.Binary)
	if !ok || b.Op != ast.And && b.Op != ast.Or || !f.mayRaise(b.Right) {
		return n
	}
	count := func(e ast.Expr) ast.Expr { return &ast.Cond{Test: e, Then: ast.Int(1), Else: ast.Int(0)} }
	needed := ast.Int(1)
	if b.Op == ast.And {
		needed = ast.Int(2)
	}
	return assertion.Binary(assertion.Binary(count(b.Left), ast.Add, count(b.Right)), ast.Ge, needed)
}

// mayRaise is for a part of an assumption, whose variables have values and whose functions raise nothing.
func (f failures) mayRaise(e ast.Expr) bool {
	return assertion.Divisors(f.dialect, e) != nil || assertion.Contains[*ast.Power](e) || assertion.Contains[*ast.Factorial](e)
}

// withFlags returns variables with all that says what they hold.
func (f failures) withFlags(variables []ast.Name) []ast.Name {
	for _, name := range slices.Clone(variables) {
		if flag, found := f.isSet[name]; found {
			variables = append(variables, flag)
		}
	}
	return variables
}

// start returns the state of the programs that a state of a product stands for.
func (f failures) start(s value.State) value.State {
	return s.Only(func(name ast.Name) bool {
		flag, found := f.isSet[name]
		return slices.Contains(f.variables, name) && (!found || s.Int(flag).Sign() != 0)
	})
}

// flow is what is certain at a place in a program.
type flow struct {
	mayHaveFailed bool
	set           []ast.Name // the variables that have a value unless it has
}

func (f failures) explicit(s ast.Stmt) ast.Stmt { return f.rewrite(s, &flow{}) }

func (f failures) rewrite(body ast.Stmt, at *flow) ast.Stmt {
	var steps []ast.Stmt
	for _, s := range ast.Statements(body) {
		switch s := s.(type) {
		case *ast.Assign:
			steps = append(steps, f.check(s.Value, at)...)
			assign := []ast.Stmt{s}
			if flag, found := f.isSet[s.Name]; found && !slices.Contains(at.set, s.Name) {
				assign = append(assign, &ast.Assign{Name: flag, Value: ast.Int(1)})
				at.set = append(slices.Clip(at.set), s.Name)
			}
			steps = append(steps, onlyIf(f.goingOn(*at), ast.Sequence(assign...)))
		case *ast.If:
			steps = append(steps, f.check(s.Test, at)...)
			yes, no := *at, *at
			steps = append(steps, &ast.If{Pos: s.Pos, Test: f.guard(s.Test, *at), Then: f.rewrite(s.Then, &yes), Else: f.rewrite(s.Else, &no)})
			at.mayHaveFailed = yes.mayHaveFailed || no.mayHaveFailed
		case *ast.While:
			steps = append(steps, f.check(s.Test, at)...)
			inside := flow{set: at.set} // the guard lets no failed run in
			iteration := append([]ast.Stmt{f.rewrite(s.Body, &inside)}, f.check(s.Test, &inside)...)
			at.mayHaveFailed = at.mayHaveFailed || inside.mayHaveFailed
			steps = append(steps, &ast.While{Pos: s.Pos, Test: f.guard(s.Test, *at), Body: ast.Sequence(iteration...)})
		}
	}
	return ast.Sequence(steps...)
}

func (f failures) goingOn(at flow) ast.Expr {
	if at.mayHaveFailed {
		return f.none()
	}
	return assertion.Truth(true)
}

func (f failures) guard(test ast.Expr, at flow) ast.Expr {
	return assertion.And(f.goingOn(at), assertion.Condition(test))
}

func onlyIf(test ast.Expr, s ast.Stmt) ast.Stmt {
	if assertion.Is(test, true) {
		return s
	}
	return &ast.If{Test: test, Then: s, Else: &ast.Skip{}}
}

// check returns statements that store the first error that evaluating e would raise.
func (f failures) check(e ast.Expr, at *flow) (steps []ast.Stmt) {
	raise := func(code int, when ...ast.Expr) {
		steps = append(steps, onlyIf(assertion.And(f.goingOn(*at), assertion.And(when...)), &ast.Assign{Name: f.code, Value: ast.Int(int64(code))}))
		at.mayHaveFailed = true
	}
	var visit func(e, reached ast.Expr)
	visit = func(e, reached ast.Expr) {
		switch e := e.(type) {
		case *ast.Var:
			if flag, found := f.isSet[e.Name]; found && !slices.Contains(at.set, e.Name) {
				if raise(firstUnset+slices.Index(f.variables, e.Name), reached, equals(flag, 0)); assertion.Is(reached, true) {
					at.set = append(slices.Clip(at.set), e.Name)
				}
			}
		case *ast.Unary:
			visit(e.Operand, reached)
		case *ast.Binary:
			switch shortCircuits := f.dialect.Logic == ast.ShortCircuit; {
			case e.Op == ast.And && shortCircuits:
				visit(e.Left, reached)
				visit(e.Right, assertion.And(reached, assertion.Condition(e.Left)))
			case e.Op == ast.Or && shortCircuits:
				visit(e.Left, reached)
				visit(e.Right, assertion.And(reached, assertion.Not(e.Left)))
			case f.dialect.Order == ast.RightFirst:
				visit(e.Right, reached)
				visit(e.Left, reached)
			default:
				visit(e.Left, reached)
				visit(e.Right, reached)
			}
			if (e.Op == ast.Div || e.Op == ast.Mod) && slices.Contains(assertion.Divisors(f.dialect, e), e.Right) {
				raise(divisionByZero, reached, assertion.Binary(e.Right, ast.Eq, ast.Int(0)))
			}
		}
	}
	visit(e, assertion.Truth(true))
	return steps
}
