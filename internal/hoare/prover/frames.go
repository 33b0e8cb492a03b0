package prover

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
)

// frames gives each loop the facts about variables that it leaves alone, which a proof may use though the invariant omits them.
type frames = map[*ast.While][]ast.Expr

// The limits on the facts that are kept, and on the size of one.
const (
	maxFrameFacts = 24
	maxFactSize   = 200
)

// framer works forwards through a program with a list of facts that hold.
// If it is thorough it keeps more, at some cost in length: what held of a variable's former value, and of either branch.
type framer struct {
	annotations invariant.Annotations
	thorough    bool
	frames      frames
}

func findFrames(t *ast.Triple, annotations invariant.Annotations, thorough bool) frames {
	f := framer{annotations, thorough, frames{}}
	body, arrays := t.Program.Body.(ast.Stmt), assertion.Arrays(t)
	var facts []ast.Expr
	for _, name := range assertion.Assigned(body) {
		if x := assertion.Var(name); thorough && arrays.Has(name) {
			facts = append(facts, isUnchanged(name))
		} else if thorough {
			facts = append(facts, assertion.Binary(x, ast.Eq, &ast.Old{Value: x}))
		}
	}
	f.after(body, with(facts, t.Pre))
	return f.frames
}

func isUnchanged(name ast.Name) ast.Expr {
	bound := name + "'"
	array, k := assertion.Var(name), assertion.Var(bound)
	element := &ast.Index{Array: array, Index: k}
	within := assertion.And(assertion.Binary(ast.Int(0), ast.Le, k), assertion.Binary(k, ast.Lt, &ast.Length{Array: array}))
	return &ast.Quantifier{Names: []ast.Name{bound}, Body: assertion.Implies(within, assertion.Binary(element, ast.Eq, &ast.Old{Value: element}))}
}

// certain returns the conjuncts of a condition that make no choice.
func certain(e ast.Expr) []ast.Expr {
	return slices.DeleteFunc(assertion.Conjuncts(e), func(part ast.Expr) bool { return assertion.Contains[*ast.Unknown](part) })
}

func with(facts []ast.Expr, e ast.Expr) []ast.Expr {
	if ast.Size(e) > maxFrameFacts*maxFactSize {
		return facts
	}
	more := slices.Concat(facts, certain(e))
	return more[max(len(more)-maxFrameFacts, 0):]
}

func (f framer) after(body ast.Stmt, facts []ast.Expr) []ast.Expr {
	for _, s := range ast.Statements(body) {
		switch s := s.(type) {
		case *ast.If:
			facts = f.either(f.after(s.Then, with(facts, s.Test)), f.after(s.Else, with(facts, assertion.Not(s.Test))))
		case *ast.Assume:
			facts = with(facts, s.Test)
		case *ast.Assert:
			if s.Decoration {
				facts = nil
			}
			facts = with(facts, s.Test)
		case *ast.While:
			f.frames[s], _ = f.forget(facts, assertion.Assigned(s))
			facts = with(f.frames[s], assertion.And(f.annotations[s].Invariants...))
			f.after(s.Body, with(facts, s.Test))
			facts = with(facts, assertion.Not(s.Test))
		default:
			facts = f.assign(s, facts)
		}
	}
	return facts
}

func (f framer) assign(s ast.Stmt, facts []ast.Expr) []ast.Expr {
	assigned := assertion.Assigned(s)
	facts, former := f.forget(facts, assigned)
	targets, values := assertion.Targets(s)
	for i, target := range targets {
		e := assertion.Substitute(values[i], former)
		if element, isElement := target.(*ast.Index); !assertion.DependsOn(e, assigned) && (!isElement || len(targets) == 1 && !assertion.DependsOn(element.Index, assigned)) {
			facts = with(facts, assertion.Binary(target, ast.Eq, e))
		}
	}
	return facts
}

// forget returns the facts that outlast a change of some variables, and the former values that it knows of those.
func (f framer) forget(facts []ast.Expr, changed []ast.Name) (kept []ast.Expr, former map[ast.Name]ast.Expr) {
	former = map[ast.Name]ast.Expr{}
	for _, name := range changed {
		if i := slices.IndexFunc(facts, isSame(isUnchanged(name))); i >= 0 {
			facts, former[name] = slices.Concat(facts[:i], facts[i+1:]), &ast.Old{Value: assertion.Var(name)}
		}
	}
	for _, fact := range facts {
		if equation, ok := fact.(*ast.Binary); ok && f.thorough && equation.Op == ast.Eq && !assertion.DependsOn(equation.Right, changed) {
			if x, ok := equation.Left.(*ast.Var); ok && slices.Contains(changed, x.Name) {
				former[x.Name] = equation.Right
			}
		}
	}
	for _, fact := range facts {
		fact = assertion.Substitute(fact, former)
		equation, ok := fact.(*ast.Binary)
		if isIdle := ok && equation.Op == ast.Eq && ast.Equal(equation.Left, equation.Right); !isIdle && !assertion.DependsOn(fact, changed) && ast.Size(fact) <= maxFactSize {
			kept = append(kept, fact)
		}
	}
	return kept, former
}

func isSame(e ast.Expr) func(ast.Expr) bool {
	return func(other ast.Expr) bool { return ast.Equal(e, other) }
}

// either returns what holds after one branch or the other.
func (f framer) either(yes, no []ast.Expr) []ast.Expr {
	isIn := func(facts []ast.Expr) func(ast.Expr) bool {
		return func(e ast.Expr) bool { return slices.ContainsFunc(facts, isSame(e)) }
	}
	onlyYes, onlyNo := slices.DeleteFunc(slices.Clone(yes), isIn(no)), slices.DeleteFunc(slices.Clone(no), isIn(yes))
	both := slices.DeleteFunc(slices.Clone(yes), isIn(onlyYes))
	if !f.thorough || len(onlyYes) == 0 || len(onlyNo) == 0 {
		return both
	}
	return with(both, assertion.Binary(assertion.And(onlyYes...), ast.Or, assertion.And(onlyNo...)))
}
