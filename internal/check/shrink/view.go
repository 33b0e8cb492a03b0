package shrink

import (
	"slices"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/static/scope"
	"github.com/semprop/semprop/value"
)

// view is a case with an index of the places in its tree.
type view struct {
	gen.Case
	lang      ast.Lang
	preferred []ast.Name // the names that variables should get, if the caller says
	sites     []*site    // parents first, in source order
	cost      cost

	types       map[*site]ast.Type            // see typeOf
	derived     map[string][]*eval.Derivation // see judgements
	longestLoop func() int                    // the most iterations of a loop in the run of the case
}

// site is one place in a tree. Equal subtrees may be shared, so a node alone does not say where it is.
type site struct {
	node   ast.Node
	parent *site
	child  int // its index among the parent's children
	// children and below, which is all its descendants, are in source order.
	children, below []*site
}

func newView(c gen.Case, preferred []ast.Name) *view {
	v := &view{Case: c, lang: c.Program.Dialect.Lang, preferred: preferred, cost: costOf(c)}
	v.longestLoop = sync.OnceValue(func() int { return runBigStep(c, eval.Options{Fuel: fuel}).LongestLoop })
	v.layOut(c.Program.Body, nil, 0)
	return v
}

func (v *view) layOut(n ast.Node, parent *site, child int) *site {
	at := &site{node: n, parent: parent, child: child}
	v.sites = append(v.sites, at)
	first := len(v.sites)
	for i, child := range ast.AppendChildren(nil, n) {
		at.children = append(at.children, v.layOut(child, at, i))
	}
	at.below = slices.Clip(v.sites[first:])
	return at
}

func (v *view) sitesWhere(wanted func(*site) bool) []*site {
	return slices.DeleteFunc(slices.Clone(v.sites), func(at *site) bool { return !wanted(at) })
}

func bySize(a, b *site) int { return len(a.below) - len(b.below) }

// isStmt reports whether the place holds a statement. A Call can be either sort.
func (at *site) isStmt() bool {
	if _, isCall := at.node.(*ast.Call); !isCall || at.parent == nil {
		_, isStmt := at.node.(ast.Stmt)
		return isStmt
	}
	switch parent := at.parent.node.(type) {
	case *ast.Seq, *ast.Try, *ast.Par, *ast.Procs, *ast.Proc:
		return true
	case *ast.If, *ast.While, *ast.Define:
		return at.child > 0
	case *ast.Declare:
		return at.child > 0 || parent.Init == nil
	}
	return false
}

func (at *site) isExpr() bool {
	_, isExpr := at.node.(ast.Expr)
	return isExpr && !at.isStmt()
}

// fits reports whether n is of the sort that the place holds.
func (at *site) fits(n ast.Node) (ok bool) {
	switch {
	case at.isStmt():
		_, ok = n.(ast.Stmt)
	case !at.isExpr():
		_, ok = n.(*ast.Proc)
	case at.isRecursiveDef():
		_, ok = n.(*ast.Fun)
	case at.parent != nil && ast.ConstructOf(at.parent.node) == ast.FuncsStmt:
		_, ok = n.(*ast.Lambda)
	default:
		_, ok = n.(ast.Expr)
	}
	return ok
}

func (at *site) isRecursiveDef() bool {
	if at.parent == nil {
		return false
	}
	rec, ok := at.parent.node.(*ast.LetRec)
	return ok && at.child < len(rec.Defs)
}

// rootWith returns the whole tree with n in this place.
func (at *site) rootWith(n ast.Node) ast.Node {
	for ; at.parent != nil; at = at.parent {
		n = withChild(at.parent.node, at.child, n)
	}
	return n
}

func withChild(parent ast.Node, index int, child ast.Node) ast.Node {
	return mapChildren(parent, func(i int, old ast.Node) ast.Node {
		if i == index {
			return child
		}
		return old
	})
}

// withLastChild replaces the body of a declaration or a function.
func withLastChild(parent, child ast.Node) ast.Node {
	return withChild(parent, len(ast.AppendChildren(nil, parent))-1, child)
}

func mapChildren(n ast.Node, f func(index int, child ast.Node) ast.Node) ast.Node {
	index := -1
	return ast.MapChildren(n, func(child ast.Node) ast.Node {
		index++
		return f(index, child)
	})
}

// rewrite rebuilds the tree from the leaves up. f is given each place and its rebuilt node.
func (at *site) rewrite(f func(at *site, n ast.Node) ast.Node) ast.Node {
	rebuilt := mapChildren(at.node, func(i int, _ ast.Node) ast.Node { return at.children[i].rewrite(f) })
	if n := f(at, rebuilt); at.fits(n) {
		return n
	}
	return rebuilt
}

func (v *view) has(f feature.Feature) bool { return f.In(v.lang) }

func (v *view) root() *site { return v.sites[0] }

// with returns the case with another body.
func (v *view) with(body ast.Node) gen.Case {
	return gen.Case{Program: v.Program.With(body), State: v.State}
}

// put returns the cases that have one of the nodes at a place.
func (v *view) put(at *site, nodes ...ast.Node) []gen.Case {
	var cases []gen.Case
	for _, n := range nodes {
		if at.fits(n) {
			cases = append(cases, v.with(at.rootWith(n)))
		}
	}
	return cases
}

// starting returns v with a starting value for a variable, if the language has a starting state.
// It is only for making candidates.
func (v *view) starting(name ast.Name, n value.Int) *view {
	other := *v
	if v.lang.HasGlobals() {
		other.State = v.State.With(name, value.Of(n))
	}
	return &other
}

// visible returns a few of the variables that a place can use, the nearest first.
func (v *view) visible(at *site) []ast.Name {
	const enough = 4
	var names []ast.Name
	add := func(more []ast.Name) {
		for _, name := range more {
			if len(names) < enough && name != ast.Wildcard && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	for ; at.parent != nil && len(names) < enough; at = at.parent {
		add(scope.BoundIn(at.parent.node, at.child))
	}
	if v.lang.HasGlobals() {
		add(ast.FreeVars(v.Program.Body))
	}
	return names
}
