package prim

import (
	"math/rand/v2"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
)

// iterate runs "while x <> exit do x := next[x] end" from 0, with a body that
// also has a local, a write that it undoes and an inner loop.
func iterate(next []int, exit, innerLaps int) (stop *Stop, spent int) {
	r := started(ast.Dialect{}, eval.Options{Fuel: 100_000})
	x, counter := r.NewCell("x", word(0)), r.NewCell("i", word(0))
	var outer Loop
	for int(x.content.word) != exit {
		if stop := r.Iterate(&outer); stop != nil {
			return stop, r.Spent()
		}
		local := r.NewCell("t", word(0))
		r.Write(local, word(int64(r.Spent())))
		var inner Loop
		for i := range innerLaps {
			if stop := r.Iterate(&inner); stop != nil {
				return stop, r.Spent()
			}
			r.Write(counter, word(int64(i+1)))
		}
		r.Write(counter, word(0))
		r.Write(x, word(int64(next[x.content.word])))
	}
	return nil, r.Spent()
}

func TestWatchFindsEveryCycleAndNothingElse(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		next := random.Perm(1 + random.IntN(200))
		next[random.IntN(len(next))] = random.IntN(len(next))
		exit, innerLaps := random.IntN(len(next)), random.IntN(5)

		visited, x := map[int]bool{}, 0
		for ; x != exit && !visited[x]; x = next[x] {
			visited[x] = true
		}
		want := Diverges
		if x == exit {
			want = nil
		}
		stop, spent := iterate(next, exit, innerLaps)
		if most := 4 * (firstMark + len(visited)*(1+innerLaps)); stop != want || spent > most {
			t.Fatalf("%v with exit %d and %d inner iterations: %v after %d, want %v within %d", next, exit, innerLaps, stop, spent, want, most)
		}
	}
}

func TestFuelRunsOutExactly(t *testing.T) {
	r := started(ast.Dialect{}, eval.Options{Fuel: 2})
	if a, b, c := r.Spend(), r.Iterate(new(Loop)), r.Spend(); a != nil || b != nil || c != OutOfFuel || r.Finish(c).Fuel != 2 {
		t.Errorf("got %v, %v, %v", a, b, c)
	}
}
