package shrink_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/value"
)

func intAt(s value.State, name ast.Name) int64 {
	n, _ := s.Int(name).Int64()
	return n
}

func input(t *testing.T, state string, choices ...int64) shrink.Input {
	t.Helper()
	s, err := value.ParseState(state)
	if err != nil {
		t.Fatal(err)
	}
	in := shrink.Input{State: s}
	for _, n := range choices {
		in.Choices = append(in.Choices, value.NewInt(n))
	}
	return in
}

func TestStateReachesTheEdgeOfTheFailure(t *testing.T) {
	for want, fails := range map[string]func(value.State) bool{
		"{a = 1000, b = 0, c = 0}":       func(s value.State) bool { return intAt(s, "a") >= 1000 },
		"{a = 4294967296, b = 0, c = 0}": func(s value.State) bool { return intAt(s, "a") >= 1<<32 },
		"{a = 0, b = -17, c = 0}":        func(s value.State) bool { return intAt(s, "b") < -16 },
		"{a = 0, b = 0, c = 3}":          func(s value.State) bool { return intAt(s, "c")-intAt(s, "a") == 3 },
	} {
		if least, _ := shrink.State(input(t, "a=98765432109,b=-4321,c=98765432112").State, 0, fails); least.String() != want {
			t.Errorf("got %s, want %s", least, want)
		}
	}
}

func TestStateKeepsWithinItsWidth(t *testing.T) {
	least, _ := shrink.State(input(t, "a=-128").State, 8, func(s value.State) bool { return intAt(s, "a")*intAt(s, "a") >= 128*128 })
	if want := "{a = -128}"; least.String() != want {
		t.Errorf("got %s, want %s", least, want)
	}
}

func TestStateReachesTheFirstOfManyRangesThatFail(t *testing.T) {
	overflows := func(s value.State) bool { return int32(intAt(s, "a")*intAt(s, "a")) < 0 }
	for _, start := range []string{"a=80265", "a=1073791000", "a=-999999"} {
		if least, _ := shrink.State(input(t, start).State, 32, overflows); least.String() != "{a = 46341}" {
			t.Errorf("from %s: got %s", start, least)
		}
	}
}

func TestNumbersDropsAndLowersChoices(t *testing.T) {
	// The run stops at the first choice above 40.
	least, _ := shrink.Numbers(input(t, "a=7", 3, -8, 12, 0, 9, 9, 9, 500, 2, 77), 0, func(_, in shrink.Input) (shrink.Input, bool) {
		i := slices.IndexFunc(in.Choices, func(n value.Int) bool { return n.Cmp(value.NewInt(40)) > 0 })
		return shrink.Input{State: in.State, Choices: in.Choices[:i+1]}, i >= 0
	})
	if got, want := fmt.Sprint(least.State, least.Choices), "{a = 0} [41]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNumbersGoesOnFromTheInputThatWasRun(t *testing.T) {
	// The precondition is b = a * a, which no change to one variable keeps.
	least, _ := shrink.Numbers(input(t, "a=300,b=90000"), 0, func(_, in shrink.Input) (shrink.Input, bool) {
		a := in.State.Int("a")
		return shrink.Input{State: in.State.With("b", value.Of(a.Mul(a)))}, intAt(in.State, "a") > 6
	})
	if want := "{a = 7, b = 49}"; least.State.String() != want {
		t.Errorf("got %s, want %s", least.State, want)
	}
}
