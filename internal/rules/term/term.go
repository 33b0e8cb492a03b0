package term

import (
	"hash/fnv"
	"math"

	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/value"
)

// Term is a node, a name, an integer or a map. It never changes.
type Term struct {
	// Sort is that of the Production, or else of the kind Names, Integers or Maps.
	Sort       *Sort
	Production *Production
	// Args are the operands of a node. A map has its keys and values in turn, in the order of the keys.
	Args []*Term
	Name string
	Int  value.Int

	few   [2]*Term // holds Args if they fit, which saves an allocation
	sorts sortSet
	exact uint64 // a hash of all of it
	blind uint64 // a hash that leaves out the names which a binder could rename
	size  int32
	open  bool // it has a hole
	binds bool // it has a binder
}

// Arena makes terms that are dropped all at once. A nil one makes ordinary terms.
type Arena struct {
	Terms generic.Arena[Term]
	Lists generic.Arena[*Term]
}

// blank returns a term that has only its sort, and room for some Args.
func (a *Arena) blank(s *Sort, args int) (t *Term) {
	if a == nil {
		t = new(Term)
	} else {
		t = a.Terms.Next()
		*t = Term{}
	}
	switch t.Sort = s; {
	case args <= len(t.few):
		t.Args = t.few[:args:args]
	case a == nil:
		t.Args = make([]*Term, args)
	default:
		t.Args = a.Lists.Take(args)
	}
	return t
}

// Node returns the term p(args), or nil if an operand is outside its sort.
func Node(p *Production, args ...*Term) *Term { return (*Arena)(nil).Node(p, args) }

// Node is the function of that name.
func (a *Arena) Node(p *Production, args []*Term) *Term {
	if p.constant != nil {
		return p.constant
	}
	t := a.blank(p.Sort, len(args))
	t.Production, t.open, t.binds = p, p.isHole(), len(p.Binds) > 0
	for i, arg := range args {
		switch t.Args[i] = arg; {
		case arg.open && p.Args[i].Kind != Context:
			t.open = true
		case !p.Args[i].Has(arg):
			return nil
		}
	}
	t.summarise(uint64(p.index)+1, 1)
	return t.classify(p.refined)
}

// Name returns a name of a sort.
func Name(s *Sort, name string) *Term {
	t := &Term{Sort: s, Name: name, size: 1, exact: mix(hashOf(name), uint64(s.index))}
	if t.blind = t.exact; s.bindable {
		t.blind = mix(0, uint64(s.index))
	}
	return t.classify(nil)
}

// Integer returns an integer of a sort.
func Integer(s *Sort, n value.Int) *Term { return (*Arena)(nil).Integer(s, n) }

// Integer is the function of that name.
func (a *Arena) Integer(s *Sort, n value.Int) *Term {
	low, small := n.Int64()
	if small && uint64(low) < uint64(len(s.naturals)) {
		return s.naturals[low]
	}
	if !small {
		low = int64(n.Sign())
		for _, word := range n.Big().Bits() {
			low = int64(mix(uint64(low), uint64(word)))
		}
	}
	hash := mix(uint64(low), uint64(s.index)+1000)
	t := a.blank(s, 0)
	t.Int, t.size, t.exact, t.blind = n, 1, hash, hash
	return t.classify(s.refined)
}

// Size counts productions, names and numbers, and 1 for each entry of a map. It stops growing at 2³¹-1.
func (t *Term) Size() int { return int(t.size) }

// AlphaHash is the same for terms that are Equal.
func (t *Term) AlphaHash() uint64 {
	if t.binds {
		return t.blind
	}
	return t.exact
}

// IsHole reports whether t is the empty context.
func (t *Term) IsHole() bool { return t.open && len(t.Args) == 0 }

// Walk visits t and all its parts, from left to right.
func (t *Term) Walk(visit func(*Term)) {
	visit(t)
	for _, arg := range t.Args {
		arg.Walk(visit)
	}
}

// With returns t with another term as Args[i], or nil if that is outside the sort of its place.
func (t *Term) With(i int, arg *Term) *Term { return (*Arena)(nil).With(t, i, arg) }

// With is t.With.
func (a *Arena) With(t *Term, i int, arg *Term) *Term {
	switch {
	case arg == nil:
		return nil
	case arg == t.Args[i]:
		return t
	case t.Production != nil:
		args := append(make([]*Term, 0, 4), t.Args...)
		args[i] = arg
		return a.Node(t.Production, args)
	case i%2 == 1:
		return t.Update(t.Args[i-1], arg)
	}
	return t.Without(t.Args[i]).Update(arg, t.Args[i+1])
}

// ArgSort returns the sort of the place of Args[i].
func (t *Term) ArgSort(i int) *Sort {
	switch {
	case t.Production != nil:
		return t.Production.Args[i]
	case i%2 == 0:
		return t.Sort.Key
	}
	return t.Sort.Value
}

// Plug returns the context t with a term in its hole, or nil if the term does not fit there.
func (a *Arena) Plug(t, filling *Term) *Term {
	for i, arg := range t.Args {
		if t.hasHoleIn(i) {
			return a.With(t, i, a.Plug(arg, filling))
		}
	}
	return filling
}

// hasHoleIn reports whether the hole of t is in Args[i]. A context that is kept as data has a hole of its own.
func (t *Term) hasHoleIn(i int) bool { return t.Args[i].open && t.ArgSort(i).Kind != Context }

// summarise works out what t has from its Args.
func (t *Term) summarise(seed uint64, own int) {
	size := int64(own)
	exact, blind, binds := seed, seed, t.binds
	for _, arg := range t.Args {
		exact, blind = mix(exact, arg.exact), mix(blind, arg.blind)
		size, binds = size+int64(arg.size), binds || arg.binds
	}
	t.exact, t.blind, t.binds, t.size = exact, blind, binds, int32(min(size, math.MaxInt32))
}

// classify records the sorts that t is in, so that asking later costs nothing.
func (t *Term) classify(refined []refinement) *Term {
	if !t.open {
		t.sorts = t.Sort.within
	}
	for _, r := range refined {
		if !r.sort.Has(t) && r.pattern.Matches(t) {
			t.sorts = t.sorts.union(r.sort.within)
		}
	}
	return t
}

func mix(a, b uint64) uint64 {
	h := (a*0x9e3779b97f4a7c15 + b + 1) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

func hashOf(name string) uint64 {
	h := fnv.New64a()
	_, _ = h.Write([]byte(name)) // it never fails
	return h.Sum64()
}
