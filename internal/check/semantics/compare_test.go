package semantics

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func (a Agreement) String() string { return [...]string{"agree", "disagree", "cannot tell"}[a] }

func ends(x int64, fuel int) value.Outcome {
	return value.Outcome{State: value.NewState(value.Binding{Name: "x", Value: value.Of(value.NewInt(x))}), Fuel: fuel}
}

func fails(name string, x int64) value.Outcome {
	o := ends(x, 0)
	o.Kind, o.Error = value.Error, name
	return o
}

func gives(n int64) value.Outcome { return value.Outcome{Result: new(value.Of(value.NewInt(n)))} }

func diverges(fuel int) value.Outcome { return value.Outcome{Kind: value.Diverges, Fuel: fuel} }

func stops(limit string, x int64, fuel int) value.Outcome {
	o := ends(x, fuel)
	o.Kind, o.Limit = value.Unknown, limit
	return o
}

func TestCompare(t *testing.T) {
	p := semtest.Parse(t, "imp", "x := 1 / y") // 4 nodes
	for _, c := range []struct {
		name     string
		a, b     value.Outcome
		want     Agreement
		mismatch string
	}{
		{"one state", ends(1, 3), ends(1, 3), Agree, ""},
		{"two states", ends(1, 3), ends(2, 3), Disagree, "wrong state"},
		{"two costs", ends(1, 3), ends(1, 4), Disagree, "fuel"},
		{"one value", gives(1), gives(1), Agree, ""},
		{"two values", gives(1), gives(2), Disagree, "wrong value"},
		{"one error", fails("div0", 1), fails("div0", 1), Agree, ""},
		{"two errors", fails("div0", 1), fails("e", 1), Disagree, "wrong error"},
		{"one error in two states", fails("div0", 1), fails("div0", 2), Disagree, "wrong state"},
		{"an error is lost", fails("div0", 1), ends(1, 0), Disagree, "missing error"},
		{"an error is added", ends(1, 0), fails("div0", 1), Disagree, "extra error"},

		{"both diverge", diverges(33), diverges(65), Agree, ""},
		{"one diverges", ends(1, 3), diverges(3), Disagree, "termination"},
		{"one misses the cycle", diverges(33), stops("", 1, 2000), CannotTell, ""},
		{"one stops before the cycle", diverges(33), stops("", 1, 5), Disagree, "termination"},

		{"both run out", stops("", 1, 2000), stops("", 1, 2000), CannotTell, ""},
		{"both run out in two states", stops("", 1, 2000), stops("", 2, 2000), Disagree, "wrong state"},
		{"one runs out sooner", stops("", 1, 2000), stops("", 1, 200), Disagree, "fuel"},
		{"one runs out", ends(1, 3), stops("", 1, 3), Disagree, "termination"},
		{"both are too wide", stops("integer size", 1, 9), stops("integer size", 1, 9), CannotTell, ""},
		{"one is too wide", ends(1, 9), stops("integer size", 1, 9), Disagree, "termination"},
		{"two limits", stops("", 1, 9), stops("integer size", 1, 9), Disagree, "termination"},
		{"a limit that does not exist", ends(1, 0), stops("patience", 1, 0), Disagree, "termination"},

		{"too deep after many calls", ends(1, 900_000), stops("call depth", 0, 50_000), CannotTell, ""},
		{"too deep at two points", stops("call depth", 0, 900_000), stops("call depth", 1, 50_000), CannotTell, ""},
		{"too deep after few calls", ends(1, 900_000), stops("call depth", 0, 2000), Disagree, "termination"},
		{"out of memory in a small process", ends(1, 900_000), stops("memory", 0, 50_000), Disagree, "termination"},
	} {
		if forth, back := Compare(p, c.a, c.b), Compare(p, c.b, c.a); forth != c.want || back != c.want {
			t.Errorf("%s: got %s and %s, want %s", c.name, forth, back, c.want)
		}
		if got := Mismatch(c.a, c.b); c.want == Disagree && got != c.mismatch {
			t.Errorf("%s: the mismatch is %q, want %q", c.name, got, c.mismatch)
		}
	}
}

func TestIncluded(t *testing.T) {
	const fuel, single, small, looping = 100, "x := 1", "par x := 1 with x := 2 end", "par x := 1 with while x do skip end end"
	const squaring = "par x := 1 with while x do x := x * x end end"
	one, two := ends(1, 0), ends(2, 0)
	for _, c := range []struct {
		name, program string
		part, whole   Outcomes
		want          Agreement
	}{
		{"a subset", small, Outcomes{one}, Outcomes{one, two}, Agree},
		{"an extra outcome", small, Outcomes{one, two}, Outcomes{one}, Disagree},
		{"found before the fuel ran out", looping, Outcomes{one}, Outcomes{one, stops("", 0, fuel)}, Agree},
		{"not found before the fuel ran out", looping, Outcomes{two}, Outcomes{one, stops("", 0, fuel)}, CannotTell},
		{"out of fuel with fuel left", looping, Outcomes{one}, Outcomes{one, stops("", 0, 3)}, Disagree},
		{"a large search", looping, Outcomes{two}, Outcomes{stops("configurations", 0, 3)}, CannotTell},
		{"a small search", small, Outcomes{two}, Outcomes{stops("configurations", 0, 0)}, Disagree},
		{"too wide when interleaved", squaring, Outcomes{two}, Outcomes{stops("integer size", 1<<60, 3)}, CannotTell},
		{"too wide only when not", squaring, Outcomes{stops("integer size", 1<<60, 3)}, Outcomes{two}, Disagree},
		{"too wide with room for the square", squaring, Outcomes{two}, Outcomes{stops("integer size", 1<<40, 3)}, Disagree},
		{"work on two words", squaring, Outcomes{two}, Outcomes{stops("work on large values", 1<<40, 3)}, CannotTell},
		{"work on one word", squaring, Outcomes{two}, Outcomes{stops("work on large values", 1<<20, 3)}, Disagree},
		{"too wide with one schedule", single, Outcomes{two}, Outcomes{stops("integer size", 0, 0)}, Disagree},
		{"too deep with no calls", looping, Outcomes{stops("call depth", 0, 3)}, Outcomes{two}, Disagree},
	} {
		if got := Included(semtest.Parse(t, "par", c.program), eval.Options{Fuel: fuel, MaxWidth: 100}, c.part, c.whole); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestTypicalIsTheLeastCertainOrWorst(t *testing.T) {
	all := Outcomes{diverges(1), ends(1, 0), fails("div0", 1), stops("", 1, 1)}
	for i := range all {
		if got := all[:i+1].Typical(); got.Kind != all[i].Kind {
			t.Errorf("of %s got %s", all[:i+1], got)
		}
	}
}

func TestDifference(t *testing.T) {
	for _, c := range []struct {
		a, b Outcomes
		want []string
	}{
		{Outcomes{ends(1, 0)}, Outcomes{ends(2, 0)}, []string{"- x = 1", "+ x = 2"}},
		{Outcomes{ends(1, 3)}, Outcomes{ends(1, 4)}, []string{"- fuel used: 3", "+ fuel used: 4"}},
		{Outcomes{gives(1)}, Outcomes{gives(2)}, []string{"- value: 1", "+ value: 2"}},
		{Outcomes{ends(1, 0)}, Outcomes{stops("call depth", 1, 0)}, []string{"- outcome: normal", "+ outcome: unknown (past the limit on call depth)"}},
		{Outcomes{ends(1, 0), ends(2, 0)}, Outcomes{ends(1, 0), ends(3, 0)}, []string{"- {x = 2}: possible", "+ {x = 3}: possible"}},
	} {
		if got, want := Difference(c.a, c.b), strings.Join(c.want, "\n"); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
