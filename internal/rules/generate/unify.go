package generate

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/rules/term"
)

// node is a term that may have unknown parts: a variable, a known term, a production, or a map with an entry added.
type node struct {
	sort       *term.Sort
	bound      *node // of a variable
	known      *term.Term
	production *term.Production
	args       []*node // of a production, or the map, the key and the value
	// Nodes are shared, so a traversal marks those that it has been to, and keeps the term that it built.
	visited int
	built   *term.Term
}

// store holds the nodes and goals of one search at a time.
type store struct {
	allNodes  generic.Arena[node]
	nodeLists generic.Arena[*node]
	allHolds  generic.Arena[holds]
	goalLists generic.Arena[goal]
	weights   generic.Arena[int]
	termLists generic.Arena[*term.Term]
}

// renew drops all that is in s.
func (s *store) renew() {
	for _, arena := range [...]generic.AnyArena{&s.allNodes, &s.nodeLists, &s.allHolds, &s.goalLists, &s.weights, &s.termLists} {
		arena.Close()
		arena.Open()
	}
}

func (s *store) variable(sort *term.Sort) *node {
	n := s.allNodes.Next()
	*n = node{sort: sort}
	return n
}

func (s *store) known(t *term.Term) *node {
	n := s.variable(t.Sort)
	n.known, n.production = t, t.Production
	return n
}

func (s *store) compound(p *term.Production, args []*node) *node {
	n := s.variable(p.Sort)
	n.production, n.args = p, args
	return n
}

func (s *store) entry(sort *term.Sort, rest, key, v *node) *node {
	n := s.variable(sort)
	n.args = s.nodeLists.Of(rest, key, v)
	return n
}

func (s *store) newScope(variables int) scope {
	in := s.nodeLists.Take(variables)
	clear(in)
	return in
}

func (n *node) resolved() *node {
	for n.bound != nil {
		n = n.bound
	}
	return n
}

// isOpen reports whether nothing is known of n but its sort.
func (n *node) isOpen() bool {
	n = n.resolved()
	return n.known == nil && n.production == nil && n.args == nil
}

// parts returns the operands of a production, or the rest, the key and the value of a map's last entry.
func (s *store) parts(n *node) []*node {
	switch t := n.known; {
	case t == nil || n.args != nil || len(t.Args) == 0:
	case t.Production == nil:
		key := t.Args[len(t.Args)-2]
		n.args = s.nodeLists.Of(s.known(t.Without(key)), s.known(key), s.known(t.Args[len(t.Args)-1]))
	default:
		n.args = s.nodeLists.Take(len(t.Args))
		for i, arg := range t.Args {
			n.args[i] = s.known(arg)
		}
	}
	return n.args
}

// firstOpen returns the first variable in some nodes that is not bound, or nil.
func (s *search) firstOpen(nodes ...*node) *node {
	s.traversal++
	return s.openAmong(nodes)
}

func (s *search) openAmong(nodes []*node) *node {
	for _, n := range nodes {
		if n = n.resolved(); n.isOpen() {
			return n
		} else if n.known != nil || n.visited == s.traversal {
			continue
		}
		n.visited = s.traversal
		if open := s.openAmong(n.args); open != nil {
			return open
		}
	}
	return nil
}

// termsOf returns the terms of nodes that have no open variable, or nil if one breaks the grammar or is far too large.
func (s *search) termsOf(nodes ...*node) []*term.Term {
	s.traversal++
	return s.built(nodes)
}

func (s *search) built(nodes []*node) []*term.Term {
	terms := s.termLists.Take(len(nodes))
	for i, n := range nodes {
		if n = n.resolved(); n.known == nil && n.visited != s.traversal {
			switch args := s.built(n.args); {
			case args == nil:
				return nil
			case n.production == nil:
				n.built = args[0].Update(args[1], args[2])
			case n.built == nil || !slices.Equal(n.built.Args, args):
				n.built = term.Node(n.production, args...)
			}
			n.visited = s.traversal
		}
		if terms[i] = cmp.Or(n.known, n.built); terms[i] == nil || terms[i].Size() > s.largest {
			return nil
		}
	}
	return terms
}

// unify makes two nodes equal. It may miss a way to, as when two maps have their entries in another order.
func (s *search) unify(a, b *node) bool {
	a, b = a.resolved(), b.resolved()
	switch {
	case a == b:
		return true
	case a.isOpen() && (!b.isOpen() || !a.sort.Within(b.sort)):
		return s.bind(a, b)
	case b.isOpen():
		return s.bind(b, a)
	case a.known != nil && b.known != nil:
		return term.Equal(a.known, b.known)
	}
	s.effort++
	return !s.exhausted() && a.sort == b.sort && a.production == b.production && slices.EqualFunc(s.parts(a), s.parts(b), s.unify)
}

func (s *search) bind(v, to *node) bool {
	switch {
	case !s.admits(v.sort, to) || s.occurs(v, to):
		return false
	case to.known == nil && v.sort.Kind != term.Context && !to.sort.Within(v.sort):
		s.add(&membership{to, v.sort})
	}
	v.bound, s.trail = to, append(s.trail, v)
	return true
}

// admits reports whether a node may turn out to be in a sort.
func (g *grammar) admits(s *term.Sort, n *node) bool {
	switch {
	case n.known != nil:
		return s.Has(n.known)
	case n.production != nil:
		return g.mayHold[s.Index()][n.production.Index()]
	}
	return g.mayMeet[s.Index()][n.sort.Index()]
}

func (s *search) occurs(v, in *node) bool {
	in = in.resolved()
	// Shared variables can make a tree of any size from a few bindings.
	s.effort++
	return in == v || s.exhausted() || in.known == nil && slices.ContainsFunc(in.args, func(arg *node) bool { return s.occurs(v, arg) })
}

// instance returns a pattern with a node from blank for each metavariable and hole.
func (s *store) instance(p *term.Pattern, blank func(*term.Pattern) *node) *node {
	switch {
	case p.Any != nil || p.Production != nil && len(p.Args) == 0 && p.Holes() > 0:
		return blank(p)
	case p.Production == nil:
		return s.known(p.Fill(nil))
	}
	args := s.nodeLists.Take(len(p.Args))
	for i, arg := range p.Args {
		args[i] = s.instance(arg, blank)
	}
	return s.compound(p.Production, args)
}
