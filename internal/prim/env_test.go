package prim

import (
	"maps"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/semprop/semprop/ast"
)

func TestEnvAgreesWithAMap(t *testing.T) {
	type version struct {
		env   *Env[int]
		model map[ast.Name]int
	}
	random := rand.New(rand.NewPCG(3, 4))
	name := func() ast.Name { return ast.Name(strconv.Itoa(random.IntN(1 + random.IntN(80)))) }
	versions := []version{{nil, map[ast.Name]int{}}}
	var sweeper Sweeper[int]
	for i := range 5000 {
		// Growing from one of the last few versions makes chains that are long and that branch.
		from, bound := versions[max(0, len(versions)-1-random.IntN(3))], name()
		next := version{sweeper.Sweep(from.env).Bind(bound, i), maps.Clone(from.model)}
		next.model[bound] = i
		versions = append(versions, next)
		for range 10 {
			v, sought := versions[random.IntN(len(versions))], name()
			want, wanted := v.model[sought]
			if got, found := v.env.Lookup(sought); got != want || found != wanted {
				t.Fatalf("after %d bindings, %s is %d, %t; want %d, %t", i, sought, got, found, want, wanted)
			}
		}
	}
}

func TestSweepingBoundsAnEnvOfFewNames(t *testing.T) {
	var sweeper Sweeper[int]
	var env *Env[int]
	for i := range 100_000 {
		if env = sweeper.Sweep(env).Bind(ast.Name(strconv.Itoa(i%5)), i); env.depth > 2*minSweep {
			t.Fatalf("%d links after %d calls", env.depth, i)
		}
	}
}
