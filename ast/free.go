package ast

import (
	"math/bits"
	"slices"
)

// FreeVars returns the variables that n reads or writes without declaring
// them, in the order of their names.
func FreeVars(n Node) []Name {
	// This is small enough to inline, so a short list can stay on the caller's stack.
	return appendFreeVars(make([]Name, 0, 8), n)
}

func appendFreeVars(names []Name, n Node) []Name {
	var f freeVars
	f.walk(n)
	for rest := f.letters; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		names = append(names, Name(alphabet[i:i+1]))
	}
	if f.others == nil {
		return names
	}
	names = append(names, f.others...)
	slices.Sort(names)
	return slices.Compact(names)
}

// alphabet holds the one-letter names in order. Most generated names are among
// them, and a set of bits finds those without comparing or sorting.
const alphabet = "abcdefghijklmnopqrstuvwxyz"

type freeVars struct {
	letters uint64
	others  []Name // with repeats
	bound   map[Name]int
}

func (f *freeVars) use(name Name) {
	switch {
	case f.bound != nil && f.bound[name] > 0:
	case len(name) == 1 && 'a' <= name[0] && name[0] <= 'z':
		f.letters |= 1 << (name[0] - 'a')
	// Looking at the first few only keeps a program with many variables linear.
	case !slices.Contains(f.others[:min(len(f.others), 8)], name):
		f.others = append(f.others, name)
	}
}

func (f *freeVars) under(names []Name, scope ...Node) {
	if f.bound == nil {
		f.bound = map[Name]int{}
	}
	for _, name := range names {
		f.bound[name]++
	}
	for _, n := range scope {
		f.walk(n)
	}
	for _, name := range names {
		f.bound[name]--
	}
}

// expr and stmt take the commonest nodes, which spares converting each to a Node.
func (f *freeVars) expr(e Expr) {
	switch e := e.(type) {
	case *Number:
	case *Var:
		f.use(e.Name)
	case *Binary:
		f.expr(e.Left)
		f.expr(e.Right)
	default:
		f.walk(e)
	}
}

func (f *freeVars) stmt(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		f.use(s.Name)
		f.expr(s.Value)
	case *Seq:
		f.stmt(s.First)
		f.stmt(s.Second)
	default:
		f.walk(s)
	}
}

func (f *freeVars) walk(n Node) {
	switch n := n.(type) {
	case nil, *Number, *Bool, *Skip:
	case *Var, *Binary:
		f.expr(n.(Expr))
	case *Assign, *Seq:
		f.stmt(n.(Stmt))
	case *Increment:
		f.use(n.Name)
	case *Unary:
		f.expr(n.Operand)
	case *If:
		f.expr(n.Test)
		f.stmt(n.Then)
		f.stmt(n.Else)
	case *Store:
		f.use(n.Name)
		f.walk(n.Value)
	case *Declare:
		f.walk(n.Init)
		f.under([]Name{n.Name}, n.Body)
	case *Define:
		f.walk(n.Value)
		f.under([]Name{n.Name}, n.Body)
	case *Proc:
		f.under(paramNames(n.Params), n.Body)
	case *Quantifier:
		f.under(n.Names, n.Body)
	case *Fun:
		f.under([]Name{n.Param}, n.Body)
	case *Let:
		f.walk(n.Value)
		f.under([]Name{n.Name}, n.Body)
	case *LetRec:
		f.under(collect(n.Defs, func(d RecDef) Name { return d.Name }), AppendChildren(nil, n)...)
	case *Match:
		f.walk(n.Subject)
		for _, arm := range n.Arms {
			f.under(arm.Pattern.Names(), arm.Body)
		}
	default:
		f.walkScript(n)
	}
}

func paramNames(params []Param) []Name { return collect(params, func(p Param) Name { return p.Name }) }

func (f *freeVars) walkScript(n Node) {
	switch n := n.(type) {
	case *Lambda:
		f.under(paramNames(n.Params), n.Body)
	case *Funcs:
		f.under(collect(n.Defs, func(d FuncDef) Name { return d.Name }), AppendChildren(nil, n)...)
	case *DeclareEach:
		f.walk(n.Init)
		f.under(n.Names, n.Body)
	case *For:
		f.walk(n.Init)
		f.under([]Name{n.Name}, n.Test, n.Step, n.Body)
	case *Catch:
		f.walk(n.Body)
		f.under([]Name{n.Name}, n.Handler)
	default:
		var room [4]Node
		for _, child := range AppendChildren(room[:0], n) {
			f.walk(child)
		}
	}
}
