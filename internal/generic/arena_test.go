package generic_test

import (
	"testing"

	"github.com/semprop/semprop/internal/generic"
)

func TestAnArenaReusesOnlyWhatWasTakenWhileItWasOpen(t *testing.T) {
	var a generic.Arena[int]
	var kept, first []*int
	for round := range 4 {
		a.Open()
		one, two := a.Next(), a.Of(1, 2)
		*one, first = 3, append(first, one)
		if last := a.Of(5); *one != 3 || two[0] != 1 || two[1] != 2 || last[0] != 5 || cap(two) != 2 {
			t.Errorf("values overlap: %d, %v and %v", *one, two, last)
		}
		a.Close()
		kept = append(kept, &a.Of(round)[0])
	}
	for round, value := range kept {
		if *value != round {
			t.Errorf("%d, taken while the arena was closed, has become %d", round, *value)
		}
	}
	if first[2] != first[3] {
		t.Error("no memory was used again")
	}
}
