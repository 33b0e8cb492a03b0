package assertion

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/ast"
)

// A Step of a decorated program leads from one of its assertions to one that comes next.
type Step struct {
	From, To *Point
	start    *start
}

// start is what the steps from one Point share.
type start struct {
	whole  *ast.Triple
	arrays []ast.Name
	// after is all that follows the Point, and changed the variables that may have changed before it.
	after   continuation
	changed []ast.Name
}

// Triple returns the step's assertions, and the statements between them. In it, a name such
// as "old(x)" holds the starting value of a variable that may have changed since.
//
// It is built on demand, since the triples of n ifs in a row can have n³ statements in all.
func (s Step) Triple() *ast.Triple {
	t, path := s.start.whole, s.start.after.towards(s.To)
	step := &ast.Triple{Functions: t.Functions, Pre: s.From.Expr, Program: t.Program.With(ast.Sequence(path...)), Post: s.To.Expr}
	return withOldApart(step, s.start.changed, s.start.arrays)
}

// A Point is an assertion at which steps start or end.
type Point struct {
	ast.Expr
	// Role is what a report calls it.
	Role  string
	order int
}

// IsDecorated reports whether there is a decoration in n.
func IsDecorated(n ast.Node) bool {
	return slices.ContainsFunc(Find[*ast.Assert](n), func(a *ast.Assert) bool { return a.Decoration })
}

// WithInvariants returns a triple in which a loop that has no invariant takes the decoration that ends its body.
// It leaves alone what is inside a loop that still has none, since no step would show how that is reached.
func WithInvariants(t *ast.Triple) *ast.Triple {
	var complete func(ast.Node) ast.Node
	complete = func(n ast.Node) ast.Node {
		loop, isLoop := n.(*ast.While)
		if _, isStmt := n.(ast.Stmt); !isStmt || isLoop && invariantOf(loop) == nil {
			return n
		}
		n = ast.MapChildren(n, complete)
		if isLoop {
			n.(*ast.While).Invariant = invariantOf(loop)
		}
		return n
	}
	completed := *t
	completed.Program = t.Program.With(complete(t.Program.Body))
	return &completed
}

func invariantOf(loop *ast.While) ast.Expr {
	if body := ast.Statements(loop.Body); loop.Invariant == nil && len(body) > 0 {
		if last, ok := body[len(body)-1].(*ast.Assert); ok && last.Decoration {
			return last.Test
		}
	}
	return loop.Invariant
}

// Steps returns those of a well-formed triple, in the order of the text, or nil if it has no decoration.
// If all are valid, so is the triple, but for termination.
//
// The invariant of a loop with decorations is a Point. Any other loop is a statement like the rest.
func Steps(t *ast.Triple) []Step {
	if !IsDecorated(t.Program.Body) {
		return nil
	}
	var points numbering
	pre := points.next(t.Pre, "the precondition")
	whole := slices.Concat(flow{{point: pre}}, points.flowOf(WithInvariants(t).Program.Body.(ast.Stmt)))
	whole = append(whole, part{point: points.next(t.Post, "the postcondition")})
	var steps []Step
	arrays := Arrays(t).Variables()
	whole.eachPoint(nil, nil, func(from *Point, after continuation, changed []ast.Name) {
		shared := &start{t, arrays, after, changed}
		for _, to := range after.firstPoints() {
			steps = append(steps, Step{from, to, shared})
		}
	})
	slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(a.To.order, b.To.order) })
	return steps
}

// withOldApart gives the starting values of the changed variables names of their own, since a step starts later.
func withOldApart(t *ast.Triple, changed, arrays []ast.Name) *ast.Triple {
	var apart func(n ast.Node, changed []ast.Name, isOld bool) ast.Node
	apart = func(n ast.Node, changed []ast.Name, isOld bool) ast.Node {
		switch n := n.(type) {
		case *ast.Var:
			if isOld && slices.Contains(changed, n.Name) {
				return &ast.Var{Pos: n.Pos, Name: OldName(n.Name)}
			}
		case *ast.Old:
			isOld = true
		case *ast.Quantifier:
			changed = slices.DeleteFunc(slices.Clone(changed), func(name ast.Name) bool { return slices.Contains(n.Names, name) })
		}
		return ast.MapChildren(n, func(child ast.Node) ast.Node { return apart(child, changed, isOld) })
	}
	step := &ast.Triple{Functions: t.Functions, Pre: apart(t.Pre, changed, false).(ast.Expr),
		Program: t.Program.With(apart(t.Program.Body, changed, false)), Post: apart(t.Post, changed, false).(ast.Expr)}
	used := ast.FreeVars(Whole(step))
	for _, array := range arrays {
		if slices.Contains(used, OldName(array)) {
			step.Pre = And(Binary(&ast.Length{Array: Var(OldName(array))}, ast.Eq, &ast.Length{Array: Var(array)}), step.Pre)
		}
	}
	return step
}

// OldName returns a name for the starting value of a variable, which no variable can have.
func OldName(name ast.Name) ast.Name { return "old(" + name + ")" }
