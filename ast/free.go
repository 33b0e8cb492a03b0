package ast

import (
	"math/bits"
	"slices"

	"github.com/semprop/semprop/internal/generic"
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
	if f.count == 0 {
		return names
	}
	names = append(append(names, f.first[:f.count]...), f.others...)
	slices.Sort(names)
	return slices.Compact(names)
}

// alphabet holds the one-letter names in order. Most generated names are among
// them, and a set of bits finds those without comparing or sorting.
const alphabet = "abcdefghijklmnopqrstuvwxyz"

// letter returns the bit of a name in the alphabet, or else 0.
func letter(name Name) uint64 {
	if len(name) != 1 {
		return 0
	}
	return 1 << (name[0] - 'a') & (1<<len(alphabet) - 1)
}

type freeVars struct {
	letters, boundLetters uint64

	// The rest is for the other names. Looking for a repeat among the first few only keeps a program with many linear.
	first  [8]Name
	count  int
	others []Name
	bound  map[Name]int
}

func (f *freeVars) use(name Name) {
	if bit := letter(name); bit != 0 {
		f.letters |= bit &^ f.boundLetters
		return
	}
	switch {
	case f.bound != nil && f.bound[name] > 0, slices.Contains(f.first[:f.count], name):
	case f.count < len(f.first):
		f.first[f.count] = name
		f.count++
	default:
		f.others = append(f.others, name)
	}
}

func (f *freeVars) under(names []Name, scope ...Node) {
	outer := f.boundLetters
	f.bind(names, 1)
	for _, n := range scope {
		f.walk(n)
	}
	f.bind(names, -1)
	f.boundLetters = outer
}

func (f *freeVars) bind(names []Name, change int) {
	for _, name := range names {
		if f.boundLetters |= letter(name); letter(name) != 0 {
			continue
		}
		if f.bound == nil {
			f.bound = map[Name]int{}
		}
		f.bound[name] += change
	}
}

// expr and stmt take the commonest nodes, which spares converting each to a Node.
func (f *freeVars) expr(e Expr) {
	switch e := e.(type) {
	case nil, *Number:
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
	case *Var:
		f.expr(n)
	case *Binary:
		f.expr(n)
	case *Assign:
		f.stmt(n)
	case *Seq:
		f.stmt(n)
	case *Increment:
		f.use(n.Name)
	case *Unary:
		f.expr(n.Operand)
	case *If:
		f.expr(n.Test)
		f.stmt(n.Then)
		f.stmt(n.Else)
	case *While:
		f.expr(n.Test)
		f.expr(n.Invariant)
		f.expr(n.Variant)
		f.stmt(n.Body)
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
		f.under(generic.Map(n.Defs, func(d RecDef) Name { return d.Name }), AppendChildren(nil, n)...)
	case *Match:
		f.walk(n.Subject)
		for _, arm := range n.Arms {
			f.under(arm.Pattern.Names(), arm.Body)
		}
	default:
		f.walkScript(n)
	}
}

func paramNames(params []Param) []Name {
	return generic.Map(params, func(p Param) Name { return p.Name })
}

func (f *freeVars) walkScript(n Node) {
	switch n := n.(type) {
	case *Lambda:
		f.under(paramNames(n.Params), n.Body)
	case *Funcs:
		f.under(generic.Map(n.Defs, func(d FuncDef) Name { return d.Name }), AppendChildren(nil, n)...)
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
