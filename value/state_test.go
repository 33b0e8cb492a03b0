package value

import (
	"strings"
	"testing"
)

func state(t *testing.T, text string) State {
	t.Helper()
	s, err := ParseState(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestParseState(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "{}",
		" y = -2, x=+1 ,":          "{x = 1, y = -2}",
		"é'=100000000000000000000": "{é' = 100000000000000000000}",
	} {
		if got := state(t, text).String(); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"x": "name=integer", "=1": "name=integer", "1x=1": "name=integer",
		"x=": "not an integer", "x=true": "not an integer", "x=1,x=1": "twice",
	} {
		if _, err := ParseState(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want an error about %q", text, err, want)
		}
	}
}

func TestLaterBindingCounts(t *testing.T) {
	got := NewState(Binding{"b", Printed("1")}, Binding{"a", Printed("2")}, Binding{"b", Printed("3")})
	if !got.Equal(state(t, "a=2,b=3")) {
		t.Errorf("got %s", got)
	}
}

func TestStatesAreImmutable(t *testing.T) {
	s := state(t, "a=1,c=3")
	added, changed := s.With("b", Printed("2")), s.With("a", Printed("true"))
	only := s.Only(func(name Name) bool { return name == "c" })
	got := s.String() + added.String() + changed.String() + only.String()
	if want := "{a = 1, c = 3}{a = 1, b = 2, c = 3}{a = true, c = 3}{c = 3}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, found := s.Get("b"); found || s.Int("b").Sign() != 0 || !s.Int("c").Equal(NewInt(3)) {
		t.Error("a lookup is wrong")
	}
}

func TestOutcomesDifferJustWhereAProgramCanTell(t *testing.T) {
	one, two := Printed("1"), Printed("2")
	x1, x2 := state(t, "x=1"), state(t, "x=2")
	shared := func(sharing string) State { return NewState(Binding{"r", Shared("ref 1", sharing)}) }
	classes := [][]Outcome{
		{{}, {Fuel: 7, LongestLoop: 3}},
		{{State: x1}}, {{State: x2}}, {{State: state(t, "y=1")}},
		{{State: shared("@1")}}, {{State: shared("@2")}},
		{{Result: &one}, {Result: new(Of(NewInt(1)))}}, {{Result: &two}}, {{Result: new(Printed("true"))}},
		{{Kind: Error, Error: "div0"}}, {{Kind: Error, Error: "div0", State: x1}}, {{Kind: Error, Error: "e"}},
		{{Kind: Diverges, State: x1}, {Kind: Diverges, State: x2}},
		{{Kind: Unknown, State: x1}, {Kind: Unknown, Limit: "memory"}},
	}
	for i, class := range classes {
		for j, other := range classes {
			if a, b := class[0], other[len(other)-1]; a.Equal(b) != (i == j) {
				t.Errorf("%s equal to %s is %t", a, b, a.Equal(b))
			}
		}
	}
}
