package shrink

import (
	"runtime"
	"slices"
	"strings"

	"github.com/semprop/semprop/gen"
)

// call is a node in the tree of a generator's calls, whose leaves are the choices that it drew.
//
// The tree is read off Go's call stack at each draw, so a generator needs no annotations. A recursive one
// makes a call for each subterm, and an edit to that call leaves the choices of the other subterms in place.
type call struct {
	origin
	parent   *call
	children []*call
	// value is what a draw gave. In an edit, a negative one counts down from the bound, whatever that then is.
	value int
}

// origin is what the calls or draws that mean the same have in common.
type origin struct {
	file     string
	line     int
	function uintptr // the entry of the one called, or 0 for a draw
	bound    int     // of a draw, or 0 for a call
}

func (c *call) isDraw() bool { return c.bound > 0 }

// like reports whether c and other call one function, or draw from one range.
func (c *call) like(other *call) bool { return c.function == other.function && c.bound == other.bound }

// onlyCalls reports whether all that c does is to make one other call, so that editing that one does as well.
func (c *call) onlyCalls() bool { return len(c.children) == 1 && !c.children[0].isDraw() }

// appendAll lists c and its descendants, parents first.
func (c *call) appendAll(list []*call) []*call {
	list = append(list, c)
	for _, child := range c.children {
		list = child.appendAll(list)
	}
	return list
}

// replayer answers the draws of a generator from an earlier tree, and records the new tree.
type replayer struct {
	symbols   map[uintptr]*runtime.Frame // a cache
	addresses []uintptr

	open   []frame // the calls under way, the outermost first
	draws  int     // in this run
	frames int     // read in all runs
}

type frame struct {
	from     *runtime.Frame // tells two calls on one line apart
	recorded *call
	unused   []*call // children of its counterpart in the earlier tree
}

// replay runs generate on the choices in earlier, or else those of supply, and returns the tree of that run.
// It returns nil if generate panics or wants more than maxDraws.
func (r *replayer) replay(generate func(*gen.Source), earlier *call, supply func(origin) int, maxDraws int) (tree *call) {
	r.open, r.draws = append(r.open[:0], frame{nil, &call{}, slices.Clone(earlier.children)}), 0
	done := make(chan struct{})
	// A new goroutine has a short stack to read, and can be ended from within the generator.
	go func() {
		defer close(done)
		defer func() { _ = recover() }()
		generate(gen.FromFunc(func(bound int) int {
			if r.draws++; r.draws > maxDraws {
				runtime.Goexit()
			}
			return r.draw(bound, supply)
		}))
		tree = r.open[0].recorded
	}()
	<-done
	return tree
}

// callers returns the stack down to where the generator draws, the outermost frame first.
// An inlined call counts as part of its caller, since two on one line can have the same address.
func (r *replayer) callers() (stack []*runtime.Frame) {
	const own = 4 // runtime.Callers, callers, draw and the function given to gen.FromFunc
	n := runtime.Callers(own, r.addresses)
	for ; n == len(r.addresses); n = runtime.Callers(own, r.addresses) {
		r.addresses = make([]uintptr, 2*n+64)
	}
	r.frames += n
	stack, inlined := make([]*runtime.Frame, 0, n), false
	for _, address := range r.addresses[:n] {
		f := r.symbols[address]
		if f == nil {
			found, _ := runtime.CallersFrames([]uintptr{address}).Next()
			f, r.symbols[address] = &found, &found
		}
		if len(stack) == 0 && (strings.Contains(f.Function, ".(*Source).") || strings.HasSuffix(f.Function, ".Pick[...]")) {
			continue
		}
		if !inlined {
			stack = append(stack, f)
		}
		inlined = f.Func == nil
	}
	slices.Reverse(stack)
	return stack
}

func (r *replayer) draw(bound int, supply func(origin) int) int {
	stack := r.callers()
	depth, last := 0, len(stack)-1
	for depth < last && depth+1 < len(r.open) && r.open[depth+1].from == stack[depth] {
		depth++
	}
	for r.open = r.open[:depth+1]; depth < last; depth++ {
		from := stack[depth]
		next := frame{from: from, recorded: &call{origin: origin{file: from.File, line: from.Line, function: stack[depth+1].Entry}}}
		if earlier := r.open[depth].add(next.recorded); earlier != nil {
			next.unused = slices.Clone(earlier.children)
		}
		r.open = append(r.open, next)
	}
	drawn := &call{origin: origin{file: stack[last].File, line: stack[last].Line, bound: bound}}
	switch earlier := r.open[last].add(drawn); {
	case earlier == nil:
		drawn.value = supply(drawn.origin)
	case earlier.value < 0:
		drawn.value = max(bound+earlier.value, 0)
	default:
		drawn.value = min(earlier.value, bound-1)
	}
	return drawn.value
}

// add records a child, and returns its counterpart in the earlier tree, or nil. That is the next one from
// the same line or, if a choice has led to another branch of the generator, the next one like it.
func (f *frame) add(child *call) *call {
	i := slices.IndexFunc(f.unused, func(c *call) bool {
		return c.line == child.line && c.file == child.file && c.function == child.function
	})
	// A first draw with no counterpart picks the kind of a term that had to be a leaf, as at a limit on depth.
	if i < 0 && (len(f.recorded.children) > 0 || !child.isDraw()) {
		i = slices.IndexFunc(f.unused, child.like)
	}
	if child.parent, f.recorded.children = f.recorded, append(f.recorded.children, child); i < 0 {
		return nil
	}
	earlier := f.unused[i]
	f.unused = slices.Delete(f.unused, i, i+1)
	return earlier
}
