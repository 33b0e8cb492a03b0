package assertion

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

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
func (f flow) eachPoint(then continuation, changed []ast.Name, visit func(*Point, continuation, []ast.Name)) {
	for i, p := range f {
		before, after := changed, append(continuation{f[i+1:]}, then...)
		if len(p.assigns) > 0 {
			changed = Union(changed, p.assigns)
		}
		switch {
		case p.whole != nil: // its own step covers the way round a loop
			p.yes.eachPoint(nil, changed, visit)
		case p.point == nil:
			p.yes.eachPoint(after, before, visit)
			p.no.eachPoint(after, before, visit)
		case p.test == nil:
			visit(p.point, after, changed)
		default:
			visit(p.point, append(continuation{{{test: p.test, yes: p.yes}}}, after...), changed)
			p.yes.eachPoint(nil, changed, visit)
		}
	}
}

// continuation is flows that run one after another.
type continuation []flow

func (c continuation) firstPoints() (points []*Point) {
	for _, f := range c {
		first, passes := f.firstPoints()
		if points = append(points, first...); !passes {
			break
		}
	}
	return points
}

// towards returns the statements of the runs that lead to one of c's first Points.
func (c continuation) towards(goal *Point) (path []ast.Stmt) {
	for _, f := range c {
		if into, arrives := f.towards(goal); arrives {
			return append(path, into...)
		}
		through, _ := f.towards(nil)
		path = append(path, through...)
	}
	panic("assertion: a step leads to no Point")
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
		if points = append(append(points, inYes...), inNo...); !passesYes && !passesNo {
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
