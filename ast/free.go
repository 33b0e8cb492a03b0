package ast

import "slices"

// FreeVars returns the variables that n reads or writes without declaring
// them, in the order of their names.
func FreeVars(n Node) []Name {
	f := freeVars{found: make([]Name, 0, 8)}
	f.walk(n)
	slices.Sort(f.found)
	return slices.Compact(f.found)
}

type freeVars struct {
	found []Name
	bound map[Name]int
}

func (f *freeVars) use(name Name) {
	// Looking at the first few only keeps a program with many variables linear.
	if !slices.Contains(f.found[:min(len(f.found), 8)], name) && f.bound[name] == 0 {
		f.found = append(f.found, name)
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

func (f *freeVars) walk(n Node) {
	switch n := n.(type) {
	case nil, *Number:
	case *Var, *Increment:
		f.use(nameOf(n))
	case *Binary:
		f.walk(n.Left)
		f.walk(n.Right)
	case *Assign:
		f.use(n.Name)
		f.walk(n.Value)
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
		names := make([]Name, len(n.Params))
		for i, param := range n.Params {
			names[i] = param.Name
		}
		f.under(names, n.Body)
	case *Fun:
		f.under([]Name{n.Param}, n.Body)
	case *Let:
		f.walk(n.Value)
		f.under([]Name{n.Name}, n.Body)
	case *LetRec:
		names := make([]Name, len(n.Defs))
		for i, def := range n.Defs {
			names[i] = def.Name
		}
		f.under(names, AppendChildren(nil, n)...)
	case *Match:
		f.walk(n.Subject)
		for _, arm := range n.Arms {
			f.under(arm.Pattern.Names(), arm.Body)
		}
	default:
		var room [4]Node
		for _, child := range AppendChildren(room[:0], n) {
			f.walk(child)
		}
	}
}
