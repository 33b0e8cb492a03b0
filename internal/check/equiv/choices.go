package equiv

import (
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/reports"
)

const (
	// The smallest programs come first, then random ones.
	enumerated = 3000

	distinguishCases = 100_000
	matrixCases      = 20_000
)

// Choices returns the property that no program tells two settings of a dialect apart.
// Each of a and b is one or more settings of the form name=value.
func Choices(base ast.Dialect, a, b []string, size int) (*campaign.Property[gen.Case], error) {
	first, err := base.Set(a...)
	if err != nil {
		return nil, err
	}
	second, err := base.Set(b...)
	if err != nil {
		return nil, err
	}
	nameA, nameB := strings.Join(a, ","), strings.Join(b, ",")
	validInBoth := func(c gen.Case) bool {
		// A starting value that one setting has no room for would tell them apart with any program.
		for name := range c.State.All() {
			if n := c.State.Int(name); !n.Wrap(first.Width).Equal(n.Wrap(second.Width)) {
				return false
			}
		}
		return static.Check(c.Program.In(first)) == nil && static.Check(c.Program.In(second)) == nil
	}
	subject := testcase.Subject(gen.Config{Size: size}, []ast.Dialect{first, second}, shrink.Options{Allow: validInBoth})
	random, small := subject.Generate, gen.New(gen.Config{Dialect: first})
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		if 0 <= k && k < enumerated {
			if c, ok := small.Nth(k); ok {
				return c
			}
		}
		return random(src, -1)
	}
	subject.Shrink = withRestarts(subject.Shrink, func(k int) gen.Case { return random(gen.Seeded(0, uint64(k)), -1) })
	subject.Describe = func(c gen.Case, into *reports.Counterexample) {
		testcase.Describe(gen.Case{Program: c.Program.In(first), State: c.State}, into)
	}
	info := campaign.Info{
		Name: nameA + " vs " + nameB, Lang: base.Lang.String(), Cases: distinguishCases,
		Statement: fmt.Sprintf("Every program has the same outcome under %s as under %s.", nameA, nameB),
	}
	return &campaign.Property[gen.Case]{Info: info, Subject: subject, Check: func(probe *campaign.Probe, c gen.Case) campaign.Result {
		if !validInBoth(c) {
			return campaign.Discard()
		}
		return Comparison{}.Of(probe, Side{nameA, c.Program.In(first)}, Side{nameB, c.Program.In(second)}, c.State)
	}}, nil
}

// Matrix returns a question for each other value of each of a dialect's choices: does it change any outcome?
func Matrix(base ast.Dialect) []campaign.Checker {
	var questions []campaign.Checker
	for _, choice := range base.Lang.Choices() {
		var usual []string
		var others [][]string
		for _, v := range choice.Values {
			setting := []string{choice.Name + "=" + v}
			if d, _ := base.Set(setting...); d == base {
				usual = setting
			} else {
				others = append(others, setting)
			}
		}
		if usual == nil { // a width that Values does not list
			usual = base.Settings()[:1]
		}
		for _, other := range others {
			question, _ := Choices(base, usual, other, 0)
			question.Role, question.Cases = reports.Question, matrixCases
			questions = append(questions, question)
		}
	}
	return questions
}

type shrinker = func(c gen.Case, fails func(gen.Case) bool) (least gen.Case, runs int)

// withRestarts shrinks a few other failing cases too, and keeps the smallest result, since one
// descent may end in a local minimum. It is for when any witness will do, and runs are cheap.
func withRestarts(shrink shrinker, other func(k int) gen.Case) shrinker {
	const smallEnough, restarts, draws = 6, 4, 1000
	return func(c gen.Case, fails func(gen.Case) bool) (gen.Case, int) {
		least, runs := shrink(c, fails)
		for k, left := 0, restarts; k < draws && left > 0 && ast.Size(least.Program.Body) > smallEnough; k++ {
			runs++
			if start := other(k); fails(start) {
				another, more := shrink(start, fails)
				if ast.Size(another.Program.Body) < ast.Size(least.Program.Body) {
					least = another
				}
				runs += more
				left--
			}
		}
		return least, runs
	}
}
