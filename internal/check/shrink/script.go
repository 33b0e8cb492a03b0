package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/static/scope"
	"github.com/semprop/semprop/value"
)

// A script is large, and each run of it starts a process. So the search first finds the prints that go
// wrong, and then makes at once all the edits that leave the right output as it is. Only then does it edit one place at a time.

func (v *view) isScript() bool { return v.has(feature.Output) }

func trapped(o value.Outcome) bool { return o.Error == "arith" || o.Error == "mem" }

// mayShow reports whether a script can have an outcome other than silence.
func mayShow(body ast.Node) bool { return hasAny(body, ast.PrintStmt, ast.ThrowValueStmt) }

func hasAny(tree ast.Node, constructs ...ast.Construct) bool {
	for n := range ast.All(tree) {
		if slices.Contains(constructs, ast.ConstructOf(n)) {
			return true
		}
	}
	return false
}

func (s *search) shrinkScript() {
	s.inBulk(withoutPrint, false)
	s.needsOutput = slices.ContainsFunc(s.at.sites, func(at *site) bool { return withoutPrint(s.at, at) != nil })
	s.inBulk(withoutStatement, true)
	s.inBulk(byPartOrValue, true)
	s.descendScript()
	for s.withinRuns(40, s.tryExpanding) {
		s.descendScript()
	}
	s.toFixpoint(s.literals().smallNumbers)
	s.literals().leastNumbers()
	s.separateNames()
	s.normalize(s.at.cost.names)
	s.minimizeNames()
}

func (s *search) descendScript() {
	coarse := func() {
		s.normalize(fewNames)
		s.sweep(dropStatement, inlineName, inlineCall, unwrap, dropMember, simplifySignature)()
	}
	s.toFixpoint(func() { s.toFixpoint(coarse, s.sweep(hoistChildren, toValue), s.sweep(simplifyData)) },
		s.sweep(openFunction, printPart, toLeaf), s.literals().zeroNumbers, s.sweep(respell, toVariable, replaceTogether))
}

// tryExpanding writes out a loop or the calls of a function, and shrinks the larger script that results.
func (s *search) tryExpanding(minimum *view) bool {
	const mostNodes = 80
	if minimum.cost.nodes > mostNodes {
		return false
	}
	for _, c := range minimum.neighbours(expand) {
		if s.step(s.normal(c)) {
			s.maxRuns = min(s.maxRuns+minimum.cost.nodes, newBudget(s.MaxRuns).maxRuns)
			s.inBulk(withoutStatement, true)
			if s.descendScript(); s.at.cost.nodes < minimum.cost.nodes {
				return true
			}
			s.at = minimum
		}
	}
	return false
}

// edit rewrites a node whose children may have been edited already.
type edit func(ast.Node) ast.Node

// inBulk makes edits at many places with each run. Of those in a stretch of the script it makes all that leave
// it valid and, if they are to be silent, leave its outcome as it was. Finding those costs no run.
func (s *search) inBulk(editsAt func(*view, *site) []edit, silent bool) {
	var places []*site
	var before value.Outcome
	count := func() int {
		places = s.at.sitesWhere(func(at *site) bool { return editsAt(s.at, at) != nil })
		slices.Reverse(places) // uses go before their declarations
		before, _ = s.outcome(s.at.Case)
		return len(places)
	}
	s.inChunks(count, 1, func(from, to int) bool {
		chosen := map[*site]edit{}
		edited := func() gen.Case {
			s.work += s.at.cost.nodes
			return s.at.with(ast.Rewrite(s.at.root().rewrite(func(at *site, n ast.Node) ast.Node {
				if change := chosen[at]; change != nil {
					return change(n)
				}
				return n
			}), withoutDeleted))
		}
		viable := func() bool {
			c := edited()
			if s.spent() || !s.valid(c) {
				return false
			}
			after, ends := s.outcome(c)
			return ends && (!silent || after.Equal(before))
		}
		var choose func(stretch []*site)
		choose = func(stretch []*site) {
			for way := range len(editsAt(s.at, stretch[0])) {
				for _, at := range stretch {
					chosen[at] = editsAt(s.at, at)[way]
				}
				if viable() {
					return
				}
				if len(stretch) > 1 {
					break
				}
			}
			for _, at := range stretch {
				delete(chosen, at)
			}
			if half := len(stretch) / 2; half > 0 {
				choose(stretch[:half])
				choose(stretch[half:])
			}
		}
		choose(places[from:to])
		return len(chosen) > 0 && s.try(edited())
	})
}

func deleting(ast.Node) ast.Node { return deleted }

func child(i int) edit {
	return func(n ast.Node) ast.Node {
		children := ast.AppendChildren(nil, n)
		return children[(i+len(children))%len(children)]
	}
}

func withoutPrint(_ *view, at *site) []edit {
	if ast.ConstructOf(at.node) != ast.PrintStmt {
		return nil
	}
	return []edit{deleting}
}

func withoutStatement(_ *view, at *site) []edit {
	switch at.node.(type) {
	case *ast.Skip, *ast.Seq, ast.Expr:
		return nil
	case *ast.Declare, *ast.DeclareEach, *ast.Funcs:
		return []edit{child(-1)}
	}
	return []edit{deleting}
}

// byPartOrValue replaces an expression by a value that it had, and a statement by a part of it.
func byPartOrValue(v *view, at *site) (edits []edit) {
	if at.isStmt() {
		if edits = withoutStatement(v, at); edits == nil || len(scope.VariablesBound(at.node)) > 0 && ast.ConstructOf(at.node) != ast.CatchStmt {
			return edits
		}
		for i, part := range at.children {
			if part.isStmt() {
				edits = append(edits, child(i))
			}
		}
		return edits
	}
	if len(at.below) == 0 {
		return nil
	}
	for _, e := range append(v.values(at), v.leastValues(v.typeOf(at))...) {
		if ast.Size(e) <= len(at.below) {
			edits = append(edits, func(ast.Node) ast.Node { return e })
		}
	}
	return edits
}

// separateNames gives each declaration a name of its own, unless the failure needs it to hide another.
func (s *search) separateNames() {
	for i := 0; i < len(s.at.sites) && !s.spent(); i++ {
		for j := range scope.VariablesBound(s.at.sites[i].node) {
			at := s.at.sites[i]
			old, fresh := scope.VariablesBound(at.node)[j], s.at.unusedName(variables)
			apart := mapChildren(at.node, func(k int, child ast.Node) ast.Node {
				if !slices.Contains(scope.BoundIn(at.node, k), old) {
					return child
				}
				return substitute(child, old, &ast.Var{Name: fresh})
			})
			apart = renameNode(apart, func(space namespace, name ast.Name) ast.Name {
				if space == variables && name == old {
					return fresh
				}
				return name
			})
			if c := s.normal(s.at.with(at.rootWith(apart))); len(symbols(c)) > s.at.cost.names {
				s.step(c)
			}
		}
	}
}
