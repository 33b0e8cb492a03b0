package assertion

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/ast"
)

// A Step of a decorated program leads from one of its assertions to one that comes next.
type Step struct {
	// Triple has those assertions, and the statements between them. In it, a name such
	// as "old(x)" holds the starting value of a variable that may have changed since.
	Triple   *ast.Triple
	From, To Point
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
	start := points.next(t.Pre, "the precondition")
	whole := slices.Concat(flow{{point: start}}, points.flowOf(WithInvariants(t).Program.Body.(ast.Stmt)))
	whole = append(whole, part{point: points.next(t.Post, "the postcondition")})
	var steps []Step
	arrays := Arrays(t).Variables()
	whole.eachPoint(nil, nil, func(from *Point, after flow, changed []ast.Name) {
		ends, _ := after.firstPoints()
		for _, to := range ends {
			path, _ := after.towards(to)
			triple := &ast.Triple{Functions: t.Functions, Pre: from.Expr, Program: t.Program.With(ast.Sequence(path...)), Post: to.Expr}
			steps = append(steps, Step{withOldApart(triple, changed, arrays), *from, *to})
		}
	})
	slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(a.To.order, b.To.order) })
	return steps
}

// flow is a sequence of statements, as steps see it.
type flow []part

// part is a Point, or else a statement that is taken whole, or else a branch.
// A loop is one of the first two, and has its body in yes.
type part struct {
	point   *Point
	whole   ast.Stmt
	test    ast.Expr
	yes, no flow
	assigns []ast.Name
}

type numbering int

func (n *numbering) next(e ast.Expr, role string) *Point {
	*n++
	return &Point{e, role, int(*n)}
}

func (n *numbering) flowOf(body ast.Stmt) (f flow) {
	for _, s := range ast.Statements(body) {
		p := part{assigns: Assigned(s)}
		branch, isBranch := s.(*ast.If)
		loop, isLoop := s.(*ast.While)
		switch {
		case !IsDecorated(s):
			p.whole = s
		case isBranch:
			p.test, p.yes, p.no = branch.Test, n.flowOf(branch.Then), n.flowOf(branch.Else)
		case !isLoop:
			p.point = n.next(s.(*ast.Assert).Test, "the assertion")
		case loop.Invariant == nil:
			p.whole, p.yes = s, n.flowOf(loop.Body)
		default:
			p.point, p.test, p.yes = n.next(loop.Invariant, "the invariant"), loop.Test, n.flowOf(loop.Body)
			p.yes = append(p.yes, part{point: n.next(loop.Invariant, "the invariant")})
		}
		f = append(f, p)
	}
	return f
}

// eachPoint visits the Points of f, each with all that follows it and the variables that may have changed before it.
func (f flow) eachPoint(then flow, changed []ast.Name, visit func(*Point, flow, []ast.Name)) {
	for i, p := range f {
		before := changed
		if len(p.assigns) > 0 {
			changed = slices.Compact(slices.Sorted(slices.Values(slices.Concat(changed, p.assigns))))
		}
		switch {
		case p.whole != nil: // its own step covers the way round a loop
			p.yes.eachPoint(nil, changed, visit)
		case p.point == nil:
			after := slices.Concat(f[i+1:], then)
			p.yes.eachPoint(after, before, visit)
			p.no.eachPoint(after, before, visit)
		case p.test == nil:
			visit(p.point, slices.Concat(f[i+1:], then), changed)
		default:
			visit(p.point, slices.Concat(flow{{test: p.test, yes: p.yes}}, f[i+1:], then), changed)
			p.yes.eachPoint(nil, changed, visit)
		}
	}
}

// firstPoints returns the Points that a run of f may meet first, and whether it may meet none.
func (f flow) firstPoints() (points []*Point, passes bool) {
	for _, p := range f {
		if p.point != nil {
			return append(points, p.point), false
		} else if p.whole != nil {
			continue
		}
		inYes, passesYes := p.yes.firstPoints()
		inNo, passesNo := p.no.firstPoints()
		if points = slices.Concat(points, inYes, inNo); !passesYes && !passesNo {
			return points, false
		}
	}
	return points, true
}

// towards returns the statements of the runs of f that meet goal first, or no Point if goal is nil, and whether there are any.
func (f flow) towards(goal *Point) (path []ast.Stmt, arrives bool) {
	for _, p := range f {
		if p.point != nil {
			return path, p.point == goal
		} else if p.whole != nil {
			path = append(path, p.whole)
			continue
		}
		if goal != nil {
			if into, arrives := p.branchTowards(goal); arrives {
				return append(path, into...), true
			}
		}
		through, passes := p.branchTowards(nil)
		if !passes {
			return nil, false
		}
		path = append(path, through...)
	}
	return path, goal == nil
}

func (p part) branchTowards(goal *Point) ([]ast.Stmt, bool) {
	yes, byYes := p.yes.towards(goal)
	no, byNo := p.no.towards(goal)
	switch at := p.test.Position(); {
	case byYes && byNo:
		return []ast.Stmt{&ast.If{Pos: at, Test: p.test, Then: ast.Sequence(yes...), Else: ast.Sequence(no...)}}, true
	case byYes:
		return slices.Insert(yes, 0, ast.Stmt(&ast.Assume{Pos: at, Test: p.test})), true
	default:
		return slices.Insert(no, 0, ast.Stmt(&ast.Assume{Pos: at, Test: Not(p.test)})), byNo
	}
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
