package testcase_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
)

func TestGrowingProgramsGrowUnlessASizeIsGiven(t *testing.T) {
	for _, test := range []struct{ size, from, least, most int }{{0, 0, 15, 35}, {0, 1000, 70, 120}, {26, 1000, 20, 35}} {
		subject := testcase.Growing(gen.Config{Size: test.size}, ast.Imp.Dialect(), shrink.Options{})
		total := 0
		for k := test.from; k < test.from+200; k++ {
			total += ast.Size(subject.Generate(gen.Seeded(1, uint64(k)), k).Program.Body)
		}
		if mean := total / 200; mean < test.least || mean > test.most {
			t.Errorf("%+v: the mean size is %d", test, mean)
		}
	}
}
