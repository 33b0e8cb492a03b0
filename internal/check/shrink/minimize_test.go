package shrink_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/semprop/semprop/internal/check/shrink"
)

// term is a literal, or a sum or a quotient of two terms.
type term struct {
	op          byte
	number      int
	left, right *term
}

func (e *term) String() string {
	if e.op == 0 {
		return fmt.Sprint(e.number)
	}
	return fmt.Sprintf("(%v %c %v)", e.left, e.op, e.right)
}

func (e *term) size() int {
	if e.op == 0 {
		return 1
	}
	return 1 + e.left.size() + e.right.size()
}

func (e *term) value() (n int, defined bool) {
	if e.op == 0 {
		return e.number, true
	}
	a, leftDefined := e.left.value()
	b, rightDefined := e.right.value()
	switch {
	case !leftDefined || !rightDefined || e.op == '/' && b == 0:
		return 0, false
	case e.op == '/':
		return a / b, true
	}
	return a + b, true
}

func (e *term) hasLiteralZeroDivisor() bool {
	return e.op != 0 && (e.op == '/' && *e.right == term{} || e.left.hasLiteralZeroDivisor() || e.right.hasLiteralZeroDivisor())
}

func randomTerm(r *rand.Rand, depth int) *term {
	if depth == 0 || r.IntN(5) == 0 {
		return &term{number: r.IntN(21) - 10}
	}
	return &term{op: "+/"[r.IntN(2)], left: randomTerm(r, depth-1), right: randomTerm(r, depth-1)}
}

func simplerTerms(e *term) []*term {
	if e.op == 0 {
		return slices.DeleteFunc([]*term{{}, {number: e.number / 2}}, func(c *term) bool { return *c == *e })
	}
	simpler := []*term{e.left, e.right}
	if n, defined := e.value(); defined {
		simpler = append(simpler, &term{number: n})
	}
	for _, left := range simplerTerms(e.left) {
		simpler = append(simpler, &term{op: e.op, left: left, right: e.right})
	}
	for _, right := range simplerTerms(e.right) {
		simpler = append(simpler, &term{op: e.op, left: e.left, right: right})
	}
	return simpler
}

func dividesByHiddenZero(e *term) bool {
	_, defined := e.value()
	return !defined && !e.hasLiteralZeroDivisor()
}

func TestMinimizeReachesTheLeastDivisionByZero(t *testing.T) {
	var counts []int
	for r := rand.New(rand.NewPCG(1, 2)); len(counts) < 200; {
		start := randomTerm(r, 5)
		if !dividesByHiddenZero(start) {
			continue
		}
		seen := map[string]bool{start.String(): true}
		least, runs := shrink.Minimize(start, simplerTerms, (*term).String, func(e *term) bool {
			if seen[e.String()] {
				t.Fatalf("%v was tried twice", e)
			}
			seen[e.String()] = true
			return dividesByHiddenZero(e)
		})
		if least.size() != 5 || !dividesByHiddenZero(least) || runs != len(seen)-1 || runs > 100 {
			t.Errorf("%v became %v in %d runs, of which %d were reported", start, least, len(seen)-1, runs)
		}
		counts = append(counts, runs)
	}
	slices.Sort(counts)
	t.Logf("runs: median %d, most %d", counts[len(counts)/2], counts[len(counts)-1])
}

func TestMinimizeEndsWhateverTheCandidates(t *testing.T) {
	always := func(int) bool { return true }
	if _, runs := shrink.Minimize(0, func(n int) []int { return []int{(n + 1) % 3} }, strconv.Itoa, always); runs != 2 {
		t.Errorf("a cycle of 3 took %d runs, want 2", runs)
	}
	if least, runs := shrink.Minimize(0, func(n int) []int { return []int{n - 1} }, strconv.Itoa, always); least != -runs || runs != shrink.DefaultMaxRuns {
		t.Errorf("an endless descent gave %d in %d runs", least, runs)
	}
}
