package properties_test

import (
	"errors"
	"fmt"
	"strconv"
	"testing"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/properties"
)

// expr is a number if op is 0, and otherwise a sum or a quotient.
type expr struct {
	op          rune
	n           int
	left, right *expr
}

func generate(src *gen.Source, depth int) *expr {
	if depth == 0 || src.Chance(30) {
		return &expr{n: src.Intn(21) - 10}
	}
	return &expr{op: gen.Pick(src, '+', '/'), left: generate(src, depth-1), right: generate(src, depth-1)}
}

func (e *expr) simpler() []*expr {
	switch {
	case e.op == 0 && e.n == 0:
		return nil
	case e.op == 0:
		return []*expr{{}, {n: e.n / 2}}
	}
	candidates := []*expr{e.left, e.right}
	if n, err := e.eval(); err == nil {
		candidates = append(candidates, &expr{n: n})
	}
	for _, left := range e.left.simpler() {
		candidates = append(candidates, &expr{op: e.op, left: left, right: e.right})
	}
	for _, right := range e.right.simpler() {
		candidates = append(candidates, &expr{op: e.op, left: e.left, right: right})
	}
	return candidates
}

func (e *expr) String() string {
	if e.op == 0 {
		return fmt.Sprint(e.n)
	}
	return fmt.Sprintf("(%s %c %s)", e.left, e.op, e.right)
}

func (e *expr) size() int {
	if e.op == 0 {
		return 1
	}
	return 1 + e.left.size() + e.right.size()
}

func (e *expr) eval() (int, error) {
	if e.op == 0 {
		return e.n, nil
	}
	a, errLeft := e.left.eval()
	b, errRight := e.right.eval()
	switch err := errors.Join(errLeft, errRight); {
	case err != nil:
		return 0, err
	case e.op == '+':
		return a + b, nil
	case b == 0:
		return 0, errors.New("division by zero")
	}
	return a / b, nil
}

func (e *expr) dividesByLiteralZero() bool {
	return e.op != 0 && (e.op == '/' && *e.right == expr{} || e.left.dividesByLiteralZero() || e.right.dividesByLiteralZero())
}

var arithmetic = properties.Language[*expr]{
	Name:     "arithmetic",
	Generate: func(src *gen.Source) *expr { return generate(src, 4) },
	Shrink:   (*expr).simpler,
	Print:    (*expr).String,
	Size:     (*expr).size,
}

func neverDividesByZero(e *expr) error {
	if e.dividesByLiteralZero() {
		return properties.ErrDiscard
	}
	_, err := e.eval()
	return err
}

// The claim that an expression with no literal zero divisor never divides by zero is false.
func ExampleLanguage_ForAll() {
	t := &recorder{} // in a test, its *testing.T
	report := arithmetic.ForAll(t, properties.Options{Seed: 1}, neverDividesByZero)
	c := report.Properties[0].Counterexamples[0]
	fmt.Println(c.Program, c.Message)
	// Output: (0 / (-5 + 5)) division by zero
}

// shrinkOnSeeds wants the least witness on each seed. It returns the mean and the most calls of the claim, search included.
func shrinkOnSeeds(t *testing.T, l properties.Language[*expr], seeds int) (mean, most int) {
	total := 0
	for seed := range uint64(seeds) {
		evaluations := 0
		c := counterexample(t, l.ForAll(&recorder{}, properties.Options{Seed: seed + 1}, func(e *expr) error {
			evaluations++
			return neverDividesByZero(e)
		}))
		if c.Nodes != 5 {
			t.Errorf("seed %d: %s", seed+1, c.Program)
		}
		total, most = total+evaluations, max(most, evaluations)
	}
	t.Logf("evaluations on %d seeds: mean %d, most %d", seeds, total/seeds, most)
	return total / seeds, most
}

func TestOwnLanguageReachesTheLeastWitnessInFewEvaluations(t *testing.T) {
	if mean, most := shrinkOnSeeds(t, arithmetic, testenv.Cases(20, 200)); mean > 100 || most > 300 {
		t.Error("that is too many")
	}
}

func TestOwnLanguageReachesTheLeastWitnessWithoutShrink(t *testing.T) {
	byChoicesAlone := arithmetic
	byChoicesAlone.Shrink = nil
	if _, most := shrinkOnSeeds(t, byChoicesAlone, testenv.Cases(5, 200)); most > 1000 {
		t.Error("that is too many")
	}
}

func TestShrinkGoesWhereTheGeneratorCannot(t *testing.T) {
	l := properties.Language[int]{Generate: func(src *gen.Source) int { return 100 + src.Intn(900) }, Print: strconv.Itoa}
	for _, want := range []string{"100", "12"} {
		c := counterexample(t, l.ForAll(&recorder{}, options(t), func(n int) error {
			if n < 12 {
				return nil
			}
			return errors.New("too large")
		}))
		if c.Program != want {
			t.Errorf("got %s, want %s", c.Program, want)
		}
		l.Shrink = func(n int) []int { return []int{n / 2, n - 1} }
	}
}

func TestACaseShrunkByItsChoicesIsReplayed(t *testing.T) {
	l := properties.Language[int]{Generate: func(src *gen.Source) int { return src.Intn(1 << 30) }, Print: strconv.Itoa}
	isSmall := func(n int) error {
		if n < 4321 {
			return nil
		}
		return errors.New("too large")
	}
	replay := func(by string, o properties.Options, cases int) {
		r := l.ForAll(&recorder{}, o, isSmall)
		if c := counterexample(t, r); c.Program != "4321" || r.Properties[0].Cases != cases {
			t.Errorf("by %s: got %s after %d cases", by, c.Program, r.Properties[0].Cases)
		}
	}
	o := options(t)
	replay("a given source", properties.Options{Source: gen.FromBytes([]byte("bytes"))}, 1)
	replay("its seed", o, 1)
	l.Parse = strconv.Atoi
	replay("its seed again", o, 1)
	o.Seed++
	replay("its saved text", o, 0)
}

func TestAgreeShowsBothResults(t *testing.T) {
	mirrored := func(e *expr) bool {
		_, err := (&expr{op: e.op, n: e.n, left: e.right, right: e.left}).eval()
		return err == nil
	}
	c := counterexample(t, properties.Agree(&recorder{}, options(t), arithmetic, func(e *expr) bool {
		_, err := e.eval()
		return err == nil
	}, mirrored))
	if c.Nodes != 3 || len(c.Runs) != 2 || c.Difference == "" {
		t.Errorf("got %+v", c)
	}
}
