package bigstep_test

import (
	"testing"

	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
)

func BenchmarkGeneratedImp(b *testing.B) {
	g := gen.New(gen.Config{})
	cases := make([]gen.Case, 1024)
	for k := range cases {
		cases[k] = g.Case(gen.Seeded(1, uint64(k)))
	}
	b.ReportAllocs()
	for k := 0; b.Loop(); k++ {
		c := cases[k%len(cases)]
		bigstep.Run(c.Program, c.State, eval.Options{Fuel: 200})
	}
}
