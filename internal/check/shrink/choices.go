package shrink

import (
	"cmp"
	"runtime"
	"slices"

	"github.com/semprop/semprop/gen"
)

// Generator describes the cases of a type by how they are made.
type Generator[T any] struct {
	Generate func(*gen.Source) T
	// Print gives different cases different texts.
	Print func(T) string
	// Size may be nil, and the length of the text then stands for it.
	Size func(T) int
	// Simpler, if not nil, returns cases that are simpler than its argument. They need not be ones that Generate makes.
	Simpler func(T) []T
}

// rank orders cases: by size, then by the length of the text, then alphabetically.
// It does not look at the choices, since a generator need not make its simplest case from zeros.
type rank struct {
	size int
	text string
}

func (g Generator[T]) rank(c T) rank {
	text := g.Print(c)
	if g.Size == nil {
		return rank{len(text), text}
	}
	return rank{g.Size(c), text}
}

func (a rank) less(b rank) bool {
	return cmp.Or(a.size-b.size, len(a.text)-len(b.text), cmp.Compare(a.text, b.text)) < 0
}

// Choices shrinks start, which g made from the given choices and is taken to fail, by editing the choices and
// generating again. So fails is given only cases that g can make or that g.Simpler returns, and none twice.
// Choices returns the simplest failing case that it reached, and the number of calls of fails.
func Choices[T any](start T, choices []int, g Generator[T], fails func(T) bool) (least T, runs int) {
	s := &choiceSearch[T]{Generator: g, budget: newBudget(0), fails: fails, random: gen.Seeded(0, 0), ending: map[origin]int{}}
	s.symbols, s.at = map[uintptr]*runtime.Frame{}, generated[T]{root: &call{}, draws: len(choices)}
	s.assumeFails(g.Print(start))
	direct := s.minimize(start)
	first, ok := s.edited(func(o origin) int { return choices[s.draws-1] % o.bound })
	if !ok { // it wants more choices than it did, so it has another source of chance
		return direct, s.runs
	}
	// A generator with a memory, such as a counter for fresh names, does not make start itself again.
	first.made, first.rank = start, g.rank(start)
	s.at, s.best = first, first
	s.descend()
	// The random walk costs most of the runs, and seldom improves on a size that two separate searches have reached.
	if g.Simpler == nil || g.rank(s.minimize(s.best.made)).size != g.rank(direct).size {
		for s.randomWalk() {
			s.descend()
		}
		s.at = s.best
		s.descend()
	}
	s.work = 0 // it bounds the edits, and Simpler needs none
	if least = s.minimize(s.best.made); g.rank(direct).less(g.rank(least)) {
		least = direct
	}
	return least, s.runs
}

// minimize goes down from c by Simpler alone. What that returns has no choices, so the edits cannot go on from it.
func (s *choiceSearch[T]) minimize(c T) T {
	if s.Simpler != nil {
		c, _ = Minimize(c, s.Simpler, s.Print, s.run)
	}
	return c
}

func (s *choiceSearch[T]) run(c T) bool {
	return s.once(s.Print(c), func() bool {
		s.runs++
		return s.fails(c)
	})
}

// generated is a case with the tree that it was made from.
type generated[T any] struct {
	made T
	rank
	root  *call
	calls []*call // those worth editing, parents first
	draws int
}

// choiceSearch is the state of one call of Choices.
type choiceSearch[T any] struct {
	Generator[T]
	budget
	replayer
	fails  func(T) bool
	random *gen.Source

	at, best generated[T]
	// ending holds for each origin of draws the value that leads to the fewest draws, as a leaf does.
	ending map[origin]int
}

func (s *choiceSearch[T]) toEnd(o origin) int { return s.ending[o] }

// treeEdit gives a node of the current tree other contents.
type treeEdit struct {
	node     *call
	value    int
	children []*call
}

func (e *treeEdit) swap() {
	e.node.value, e.value = e.value, e.node.value
	e.node.children, e.children = e.children, e.node.children
}

// edited returns the case that some edits lead to, if the generator makes one that is not far larger.
// supply chooses for the draws that the edited tree has no answer to.
func (s *choiceSearch[T]) edited(supply func(origin) int, edits ...treeEdit) (generated[T], bool) {
	for i := range edits {
		edits[i].swap()
	}
	var made T
	tree := s.replay(func(src *gen.Source) { made = s.Generate(src) }, s.at.root, supply, 2*s.at.draws+16)
	for i := range slices.Backward(edits) {
		edits[i].swap()
	}
	if s.work = s.frames; tree == nil {
		return generated[T]{}, false
	}
	return generated[T]{made, s.rank(made), tree, slices.DeleteFunc(tree.appendAll(nil), (*call).onlyCalls), s.draws}, true
}

// try goes on from the case that some edits lead to, if it is simpler and fails.
func (s *choiceSearch[T]) try(edits ...treeEdit) bool {
	if s.spent() {
		return false
	}
	next, ok := s.edited(s.toEnd, edits...)
	return ok && next.less(s.at.rank) && s.step(next)
}

// step goes on from next if it fails, simpler or not.
func (s *choiceSearch[T]) step(next generated[T]) bool {
	if !s.run(next.made) {
		return false
	}
	if s.at = next; next.less(s.best.rank) {
		s.best = next
	}
	s.improvements++
	return true
}
