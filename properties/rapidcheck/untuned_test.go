package rapidcheck_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// These languages were written after the shrinker, which has not been changed to suit them.
var untuned = []contest{
	// let v0 = 1 in (0 + v0)
	newContest("untuned/stack-slots", 5, func(c chooser) *tree { return letExpr(c, 30, 0) }, compilesWrongly),
	// a*b* on "ba"
	newContest("untuned/regexp", 7, regexpAndText, simplifiesWrongly),
	// x := 1; if x { x := 0 }; print x
	newContest("untuned/propagation", 4, func(c chooser) *tree { return &tree{parts: block(c, 3)} }, propagatesWrongly),
}

// tree is a term of any of them. A node with no op only groups its parts, and does not count.
type tree struct {
	op    string
	x, n  int
	parts []*tree
}

func (t *tree) String() string {
	return strings.NewReplacer("[", "", "]", "").Replace(fmt.Sprintf("(%s %d %d %v)", t.op, t.x, t.n, t.parts))
}

func (t *tree) size() int {
	size := min(len(t.op), 1)
	for _, p := range t.parts {
		size += p.size()
	}
	return size
}

func weighted(c chooser, weights ...int) int {
	total := 0
	for _, w := range weights {
		total += w
	}
	i := 0
	for left := c.Intn(total); left >= weights[i]; i++ {
		left -= weights[i]
	}
	return i
}

// letExpr halves its size for each part. Variable x is the one that the x-th let around it binds.
func letExpr(c chooser, size, scope int) *tree {
	half := func(scope int) *tree { return part(c, func(c chooser) *tree { return letExpr(c, size/2, scope) }) }
	inner := min(size-1, 3)
	switch weighted(c, inner, inner, inner, 1, 2*min(scope, 1)) {
	case 0:
		return &tree{op: "let", parts: []*tree{half(scope), half(scope + 1)}}
	case 1:
		return &tree{op: "+", parts: []*tree{half(scope), half(scope)}}
	case 2:
		return &tree{op: "*", parts: []*tree{half(scope), half(scope)}}
	case 3:
		return &tree{op: "number", n: c.Intn(100)}
	}
	return &tree{op: "variable", x: c.Intn(scope)}
}

// compilesWrongly is for a stack machine whose compiler forgets that a waiting left operand takes a slot.
func compilesWrongly(e *tree) bool {
	var eval func(e *tree, stack []int, pushesOperands bool) int
	eval = func(e *tree, stack []int, pushesOperands bool) int {
		switch e.op {
		case "number":
			return e.n
		case "variable":
			return stack[len(stack)-1-e.x]
		}
		a := eval(e.parts[0], stack, pushesOperands)
		if e.op == "let" || pushesOperands {
			stack = append(slices.Clip(stack), a)
		}
		b := eval(e.parts[1], stack, pushesOperands)
		return map[string]int{"let": b, "+": a + b, "*": a * b}[e.op]
	}
	return eval(e, nil, false) != eval(e, nil, true)
}

func regexpAndText(c chooser) *tree {
	both := &tree{parts: []*tree{part(c, func(c chooser) *tree { return regexp(c, 5) })}}
	for range c.Intn(9) {
		both.parts = append(both.parts, part(c, letter))
	}
	return both
}

func letter(c chooser) *tree { return &tree{op: "letter", n: c.Intn(3)} }

func regexp(c chooser, depth int) *tree {
	if depth == 0 || c.Intn(100) >= 75 {
		return letter(c)
	}
	r := &tree{op: []string{"star", "then", "or"}[c.Intn(3)]}
	for range map[string]int{"star": 1, "then": 2, "or": 2}[r.op] {
		r.parts = append(r.parts, part(c, func(c chooser) *tree { return regexp(c, depth-1) }))
	}
	return r
}

// simplifiesWrongly is for the rule r*s* = (r|s)*.
func simplifiesWrongly(both *tree) bool {
	text := both.parts[1:]
	// ends maps a set of positions in the text, as bits, to those where a match from one of them can end.
	var ends func(r *tree, from uint, simplifies bool) uint
	ends = func(r *tree, from uint, simplifies bool) (to uint) {
		switch p := r.parts; {
		case r.op == "letter":
			for i, l := range text {
				if l.n == r.n {
					to |= from & (1 << i) << 1
				}
			}
			return to
		case r.op == "or":
			return ends(p[0], from, simplifies) | ends(p[1], from, simplifies)
		case r.op == "then" && simplifies && p[0].op == "star" && p[1].op == "star":
			return ends(&tree{op: "star", parts: []*tree{{op: "or", parts: slices.Concat(p[0].parts, p[1].parts)}}}, from, true)
		case r.op == "then":
			return ends(p[1], ends(p[0], from, simplifies), simplifies)
		}
		for to != from {
			to, from = from, from|ends(r.parts[0], from, simplifies)
		}
		return to
	}
	return (ends(both.parts[0], 1, false)^ends(both.parts[0], 1, true))>>len(text) != 0
}

func block(c chooser, depth int) (statements []*tree) {
	for range 1 + c.Intn(6) {
		statements = append(statements, part(c, func(c chooser) *tree {
			s := &tree{x: c.Intn(4)}
			switch weighted(c, 2*min(depth, 1), 4, 2, 2) {
			case 0:
				s.op, s.parts = "if", block(c, depth-1)
			case 1:
				s.op, s.n = "set", c.Intn(10)
			case 2:
				s.op, s.n = "copy", c.Intn(4)
			default:
				s.op = "print"
			}
			return s
		}))
	}
	return statements
}

// propagatesWrongly is for a constant propagation that keeps across an if what it knew before it.
func propagatesWrongly(program *tree) bool {
	var state [4]int
	var run func(statements []*tree, known map[int]int) bool
	run = func(statements []*tree, known map[int]int) bool {
		for _, s := range statements {
			switch constant, isKnown := known[s.x]; s.op {
			case "set":
				state[s.x], known[s.x] = s.n, s.n
			case "copy":
				state[s.x] = state[s.n]
				delete(known, s.x)
			case "print":
				if isKnown && constant != state[s.x] {
					return true
				}
			case "if":
				if state[s.x] != 0 && run(s.parts, maps.Clone(known)) {
					return true
				}
			}
		}
		return false
	}
	return run(program.parts, map[int]int{})
}
