package properties_test

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/properties"
	"github.com/semprop/semprop/reports"
)

var digits = properties.Language[*int]{
	Generate: func(src *gen.Source) *int { return new(src.Intn(10)) },
	Print:    func(n *int) string { return strconv.Itoa(*n) },
}

type private struct {
	n    int
	rest any
}

func TestAgreeJudgesTheResultsAndNotTheComparison(t *testing.T) {
	type run = func(*int) any
	holding := func(rest func(n int) any) run { return func(n *int) any { return private{*n, rest(*n)} } }
	plain := holding(func(int) any { return nil })
	upToSix := func(n *int) any { return private{n: min(*n, 6)} }
	failure := holding(func(n int) any { return errors.New(strconv.Itoa(n)) })
	notANumber := holding(func(int) any { return math.NaN() })
	zero := holding(func(int) any { return new(big.Int) })
	difference := holding(func(n int) any { return new(big.Int).Sub(big.NewInt(int64(n+1)), big.NewInt(int64(n+1))) })
	closure := holding(func(n int) any { return func() int { return n } })
	buffer := make([]int, 1)
	for name, test := range map[string]struct {
		first, second run
		option        cmp.Option
		verdict       reports.Verdict
		says          string
	}{
		"equal unexported fields":   {plain, plain, nil, reports.Passed, ""},
		"unequal unexported fields": {plain, upToSix, nil, reports.Refuted, "{7 <nil>}"},
		"errors":                    {failure, failure, nil, reports.Passed, ""},
		"NaN":                       {notANumber, notANumber, nil, reports.Passed, ""},
		"NaN and a number":          {notANumber, holding(func(int) any { return 0.5 }), nil, reports.Refuted, "different results"},
		"two forms of zero":         {zero, difference, nil, reports.Passed, ""},
		"unequal big numbers":       {zero, holding(func(n int) any { return big.NewInt(int64(n)) }), nil, reports.Refuted, "different results"},
		"a comparer for them too":   {zero, difference, cmp.Comparer(func(a, b *big.Int) bool { return a.Cmp(b) == 0 }), reports.Passed, ""},
		"two forms of a fraction": {holding(func(int) any { return new(big.Rat) }), holding(func(int) any { return big.NewRat(0, 5) }),
			nil, reports.Passed, ""},
		"functions":                 {closure, closure, nil, reports.Inconclusive, "do not even equal themselves"},
		"a function and nothing":    {closure, plain, nil, reports.Refuted, "different results"},
		"functions left out":        {closure, closure, cmpopts.IgnoreFields(private{}, "rest"), reports.Passed, ""},
		"an invalid option":         {plain, plain, cmp.Ignore(), reports.Inconclusive, "unfiltered option"},
		"a comparer that panics":    {plain, plain, cmp.Comparer(func(_, _ private) bool { panic("oops") }), reports.Inconclusive, "oops"},
		"everything ignored":        {plain, upToSix, cmpopts.IgnoreUnexported(private{}), reports.Inconclusive, "ignore every part"},
		"a changed program":         {func(n *int) any { *n = min(*n, 6); return plain(n) }, plain, nil, reports.Inconclusive, "in place"},
		"a program that is used up": {func(n *int) any { defer func() { *n = -1 }(); return plain(n) }, plain, nil, reports.Passed, ""},
		"one buffer for both": {func(n *int) any { buffer[0] = *n; return buffer }, func(*int) any { buffer[0] = 0; return buffer },
			nil, reports.Inconclusive, "overwrote"},
		"the program itself":            {func(n *int) any { return n }, func(n *int) any { return n }, nil, reports.Passed, ""},
		"an implementation that panics": {plain, func(*int) any { panic("oops") }, nil, reports.Refuted, "oops"},
	} {
		r := &recorder{}
		report := properties.Agree(r, properties.Options{Seed: 1, Cases: 50}, digits, test.first, test.second, test.option)
		if said := r.errors.String() + r.logs.String(); report.Verdict != test.verdict || !strings.Contains(said, test.says) {
			t.Errorf("%s: got %s, want %s and %q\n%s", name, report.Verdict, test.verdict, test.says, said)
		}
	}
}
