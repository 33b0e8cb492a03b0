package shrink_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
)

// shrinkFirstFailure generates until a case fails, and shrinks that by its choices.
func shrinkFirstFailure[T any](t *testing.T, seed uint64, generate func(*gen.Source) T, fails func(T) bool) string {
	t.Helper()
	g := shrink.Generator[T]{Generate: generate, Print: func(c T) string { return fmt.Sprint(c) }}
	for k := uint64(0); ; k++ {
		var choices []int
		src := gen.Seeded(seed, k)
		start := generate(gen.FromFunc(func(n int) int {
			choices = append(choices, src.Intn(n))
			return choices[len(choices)-1]
		}))
		if !fails(start) {
			continue
		}
		seen := map[string]bool{g.Print(start): true}
		least, runs := shrink.Choices(start, choices, g, func(c T) bool {
			if seen[g.Print(c)] {
				t.Fatalf("%v was tried twice", c)
			}
			seen[g.Print(c)] = true
			return fails(c)
		})
		if runs != len(seen)-1 {
			t.Errorf("%d runs were made, and %d reported", len(seen)-1, runs)
		}
		return g.Print(least)
	}
}

func signed(src *gen.Source) int { return src.Intn(2001) - 1000 }

func TestChoicesShrinksListsHoweverTheyAreMade(t *testing.T) {
	var recursive func(src *gen.Source) []int
	recursive = func(src *gen.Source) []int {
		if src.Chance(5) {
			return nil
		}
		return append([]int{signed(src)}, recursive(src)...)
	}
	for name, generate := range map[string]func(*gen.Source) []int{
		"length first": func(src *gen.Source) (list []int) {
			for range src.Intn(60) {
				list = append(list, signed(src))
			}
			return list
		},
		"a coin for each item": func(src *gen.Source) (list []int) {
			for src.Chance(95) {
				list = append(list, signed(src))
			}
			return list
		},
		"recursive": recursive,
	} {
		for seed := range uint64(3) {
			got := shrinkFirstFailure(t, seed, generate, func(list []int) bool {
				i := slices.IndexFunc(list, func(n int) bool { return n >= 900 })
				return i >= 0 && slices.Min(list[i:]) <= -123
			})
			if want := "[900 -123]"; got != want {
				t.Errorf("%s, seed %d: got %s, want %s", name, seed, got, want)
			}
		}
	}
}

func TestChoicesSurvivesAwkwardGenerators(t *testing.T) {
	fresh := 0
	for name, generate := range map[string]func(*gen.Source) int{
		"draws until it is content": func(src *gen.Source) int {
			for {
				if n := src.Intn(1000); n > 6 {
					return n
				}
			}
		},
		"panics on a rare choice": func(src *gen.Source) int {
			n := src.Intn(1000)
			return n * n / n
		},
		"has a memory": func(src *gen.Source) int {
			if fresh++; fresh == 2 {
				return src.Intn(1000) + 1
			}
			return src.Intn(1000)
		},
		"draws nothing": func(*gen.Source) int { return 7 },
	} {
		if got := shrinkFirstFailure(t, 1, generate, func(n int) bool { return n >= 7 }); got != "7" {
			t.Errorf("a generator that %s gave %s", name, got)
		}
	}
}
