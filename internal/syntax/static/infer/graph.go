package infer

import (
	"math"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// The limits on inference, which takes exponential time at worst.
const (
	// MaxTypeSize is the number of constructors and variables in one type.
	MaxTypeSize = 100_000
	// All the types of a program may have baseWork parts visited, and workPerNode more for each node.
	baseWork    = 2_000_000
	workPerNode = 50
)

// A variable's level is the number of lets around the outermost binding whose
// type holds it. A constructor's level is at least that of every variable
// below it, which lets each walk skip the parts that cannot concern it.
const (
	ground    int32 = 0
	outermost int32 = 1
	generic   int32 = math.MaxInt32
)

// node is a type under inference, in a graph that unification merges.
type node struct {
	kind  Kind
	level int32
	visit int      // the last walk that came here
	args  [2]*node // nil beyond the constructor's arity
	same  *node    // what unification made this equal to
	copy  *node    // its image in the last instantiation
	id    int
}

// find returns the node that stands for all those equal to n.
func (n *node) find() *node {
	root := n
	for root.same != nil {
		root = root.same
	}
	for n != root {
		n.same, n = root, n.same
	}
	return root
}

// relevel sets a constructor's level from those of its arguments.
func (n *node) relevel() {
	n.level = ground
	for _, arg := range n.args {
		if arg != nil {
			n.level = max(n.level, arg.find().level)
		}
	}
}

// graph makes types and counts the work done on them.
type graph struct {
	free       []node
	made       int
	level      int32
	walk       int
	work, size int     // parts visited: in all, less the allowance, and by this operation
	at         ast.Pos // what the operation is for
}

func (g *graph) make(kind Kind, first, second *node) *node {
	if len(g.free) == 0 {
		g.free = make([]node, min(16+g.made, 256))
	}
	n := &g.free[0]
	g.free = g.free[1:]
	g.made++
	*n = node{kind: kind, args: [2]*node{first, second}, id: g.made}
	n.relevel()
	return n
}

func (g *graph) fresh() *node {
	n := g.make(Variable, nil, nil)
	n.level = g.level
	return n
}

// begin starts an operation on the type of what stands at a place.
func (g *graph) begin(at ast.Pos) {
	g.at, g.size = at, 0
	g.walk++
}

func (g *graph) count() {
	g.size++
	g.work++
	switch {
	case g.size > MaxTypeSize:
		panic(&LimitError{source.Errorf(g.at, "this type is too large: the limit is %d constructors and variables", MaxTypeSize)})
	case g.work > baseWork:
		panic(&LimitError{source.Errorf(g.at, "the types up to here are too large: the limit on inference is %d steps, and %d more for each node", baseWork, workPerNode)})
	}
}

// firstVisit reports whether this walk has yet to pass n.
func (g *graph) firstVisit(n *node) bool {
	if n.visit == g.walk {
		return false
	}
	n.visit = g.walk
	g.count()
	return true
}

// conflict is why two types have no unifier.
type conflict uint8

const (
	none conflict = iota
	clash
	cycle
)

func (g *graph) unify(a, b *node) conflict {
	a, b = a.find(), b.find()
	switch {
	case a == b:
		return none
	case a.kind == Variable:
		return g.solve(a, b)
	case b.kind == Variable:
		return g.solve(b, a)
	case a.kind != b.kind:
		return clash
	}
	g.count()
	for i, arg := range a.args {
		if arg != nil {
			if why := g.unify(arg, b.args[i]); why != none {
				return why
			}
		}
	}
	// Merging them means that a shared part is unified once.
	if a, b = a.find(), b.find(); a != b {
		a.same, b.level = b, min(a.level, b.level)
	}
	return none
}

func (g *graph) solve(variable, t *node) conflict {
	g.walk++
	if g.occurs(variable, t) {
		return cycle
	}
	variable.same = t
	return none
}

// occurs reports whether t holds variable. On its way it brings t's variables out to that one's level.
func (g *graph) occurs(variable, t *node) bool {
	if t == nil {
		return false
	}
	switch t = t.find(); {
	case t == variable:
		return true
	case t.level < variable.level || !g.firstVisit(t):
		return false
	case t.kind == Variable:
		t.level = variable.level
		return false
	}
	found := g.occurs(variable, t.args[0]) || g.occurs(variable, t.args[1])
	t.relevel()
	return found
}

// settle gives a level to the variables of t that no enclosing binding holds:
// generic to generalise them, or the current one to keep them from that.
func (g *graph) settle(t *node, level int32) {
	if t == nil {
		return
	}
	switch t = t.find(); {
	case t.level <= g.level || t.level == generic || !g.firstVisit(t):
	case t.kind == Variable:
		t.level = level
	default:
		g.settle(t.args[0], level)
		g.settle(t.args[1], level)
		t.relevel()
	}
}

// weakenInputs keeps from generalisation the variables under a ref or left of an arrow.
func (g *graph) weakenInputs(t *node, seen map[*node]bool) {
	if t == nil {
		return
	}
	if t = t.find(); t.level <= g.level || seen[t] {
		return
	}
	seen[t] = true
	g.count()
	if t.kind == Ref || t.kind == Arrow {
		g.settle(t.args[0], g.level)
	}
	g.weakenInputs(t.args[0], seen)
	g.weakenInputs(t.args[1], seen)
}

// instantiate returns t with fresh variables for its generic ones.
func (g *graph) instantiate(t *node) *node {
	if t == nil {
		return nil
	}
	switch t = t.find(); {
	case t.level != generic:
		return t
	case !g.firstVisit(t):
	case t.kind == Variable:
		t.copy = g.fresh()
	default:
		t.copy = g.make(t.kind, g.instantiate(t.args[0]), g.instantiate(t.args[1]))
	}
	return t.copy
}

// elided is the ID of the variable that stands for what a message leaves out of a type.
const elided = -1

// export returns t as a tree. Once room is used up, it elides the rest.
func (g *graph) export(t *node, room *int, variable func(*node) T) T {
	if *room--; *room < 0 {
		return Var(elided)
	}
	g.count()
	if t = t.find(); t.kind == Variable {
		return variable(t)
	}
	tree := T{Kind: t.kind}
	for _, arg := range t.args {
		if arg != nil {
			tree.Args = append(tree.Args, g.export(arg, room, variable))
		}
	}
	return tree
}
