package properties

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"sync/atomic"

	"github.com/google/go-cmp/cmp"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

// Agree checks that two implementations of a language give equal results on every program.
//
// Results are compared by go-cmp with the given options, unexported fields included. NaN equals NaN, and a
// big.Int or big.Rat goes by its value. Results that cannot be compared fail the test as inconclusive.
func Agree[P, R any](t T, o Options, l Language[P], first, second func(P) R, compare ...cmp.Option) *reports.Report {
	t.Helper()
	if first == nil || second == nil {
		return refuse(t, errors.New("an implementation is nil"))
	}
	var ignored atomic.Int64
	report := l.check(t, o, "agreement", "The two implementations agree.", func(d drawn[P]) campaign.Result {
		p := d.program
		before := snapshotOf(func() string { return l.Print(p) })
		text, a := before.text, first(p)
		// The second implementation must get the program as it was, or it would repeat what the first did to it.
		if before.changed() {
			var ok bool
			if p, ok = l.remake(d, text); !ok {
				return campaign.Abort(fmt.Errorf("the first implementation changed %s in place: work on a copy", text))
			}
		}
		b := second(p)
		if sameMemory(a, b) && fmt.Sprint(b) != fmt.Sprint(first(p)) {
			return campaign.Abort(fmt.Errorf("on %s, the second result overwrote the first: return a copy", text))
		}
		return compareResults(text, a, b, compare, &ignored)
	})
	if ignored.Load() > 0 && report.Verdict == reports.Inconclusive {
		t.Logf("semprop: %d cases were discarded, since the options of Agree ignore every part of their results", ignored.Load())
	}
	return report
}

// sameMemory reports whether a and b are one pointer, slice or map, and so are equal whatever was written there.
func sameMemory(a, b any) bool {
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	return (x.Kind() == reflect.Pointer || x.Kind() == reflect.Slice || x.Kind() == reflect.Map) &&
		x.Kind() == y.Kind() && !x.IsNil() && x.Pointer() == y.Pointer()
}

func compareResults[R any](program string, a, b R, given cmp.Options, ignored *atomic.Int64) (result campaign.Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = campaign.Abort(fmt.Errorf("comparing the results on %s panicked: %v", program, cause))
		}
	}()
	var parts partsSeen
	options := cmp.Options{
		given, cmp.Exporter(func(reflect.Type) bool { return true }),
		// Equal numbers are skipped, where a Comparer would clash with one that is given.
		cmp.FilterValues(func(x, y any) bool {
			same := sameNumber(x, y)
			parts.compared = parts.compared || same
			return same
		}, cmp.Ignore()),
	}
	switch equal := cmp.Equal(a, b, options, cmp.Reporter(&parts)); {
	case equal && parts.ignored && !parts.compared:
		ignored.Add(1)
		return campaign.Discard()
	case equal:
		return campaign.Holds()
	case !cmp.Equal(a, a, options) && !cmp.Equal(b, b, options):
		return campaign.Abort(fmt.Errorf("the results on %s do not even equal themselves, as when they hold functions: "+
			"give Agree an option for the part shown\n%s", program, cmp.Diff(a, a, options)))
	}
	return campaign.Fail("different results", func(into *reports.Counterexample) {
		into.Runs = []reports.Run{{By: "first", Outcome: fmt.Sprint(a)}, {By: "second", Outcome: fmt.Sprint(b)}}
		into.Difference = strings.TrimSuffix(cmp.Diff(a, b, options), "\n")
	})
}

// sameNumber reports whether x and y are numbers of one value that go-cmp could tell apart.
func sameNumber(x, y any) bool {
	if reflect.TypeOf(x) != reflect.TypeOf(y) {
		return false
	}
	switch x := x.(type) {
	case big.Int:
		return x.Cmp(new(y.(big.Int))) == 0
	case big.Rat:
		return x.Cmp(new(y.(big.Rat))) == 0
	}
	return reflect.ValueOf(x).CanFloat() && math.IsNaN(reflect.ValueOf(x).Float()) && math.IsNaN(reflect.ValueOf(y).Float())
}

// partsSeen is a cmp.Reporter that notes whether any part of two values was compared, and any ignored.
type partsSeen struct{ compared, ignored bool }

func (*partsSeen) PushStep(cmp.PathStep) {}
func (*partsSeen) PopStep()              {}

func (p *partsSeen) Report(r cmp.Result) {
	p.compared, p.ignored = p.compared || !r.ByIgnore(), p.ignored || r.ByIgnore()
}
