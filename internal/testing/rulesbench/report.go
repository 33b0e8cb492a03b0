package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/semprop/semprop/internal/testing/bench"
)

var measureNames = []string{"ms to find", "cases", "ms to shrink", "nodes"}

func measures(finds []find) []string {
	return []string{
		bench.Spread(finds, func(f find) time.Duration { return f.Finding }, bench.Milliseconds),
		bench.Spread(finds, func(f find) int { return f.Cases }, strconv.Itoa),
		bench.Spread(finds, func(f find) time.Duration { return f.Shrinking }, bench.Milliseconds),
		bench.Spread(finds, func(f find) int { return f.Nodes }, strconv.Itoa),
	}
}

func oneLine(program string) string {
	return strings.ReplaceAll(strings.TrimSpace(program), "\n", "   ")
}

func (r row) found() string { return fmt.Sprintf("%d/%d", len(r.finds), len(r.finds)+len(r.misses)) }

// largest is the counterexample that says most about the shrinker.
func (r row) largest() find {
	return slices.MaxFunc(r.finds, func(a, b find) int { return a.Nodes - b.Nodes })
}

func (r row) brief() string {
	if len(r.finds) == 0 {
		return "survived, " + r.misses[0]
	}
	largest := r.largest()
	return fmt.Sprintf("%s, by %s, at most %d nodes: %s", r.found(), largest.Claim, largest.Nodes, oneLine(largest.Program))
}

func writeReport(out io.Writer, rows []row, o options) error {
	var cells [][]string
	for _, r := range rows {
		size := "-"
		if r.Size > 0 {
			size = strconv.Itoa(r.Size)
		}
		cells = append(cells, slices.Concat([]string{r.Name, r.found()}, measures(r.finds), []string{size}))
	}
	if err := bench.WriteTable(out, slices.Concat([]string{"fault", "found"}, measureNames, []string{"size given"}), cells); err != nil {
		return err
	}
	fmt.Fprintf(out, "\nEach figure is the median / the worst over seeds %d to %d. Times are processor time.\n\n", o.first, o.first+uint64(o.seeds)-1)
	writeTotals(out, rows, o.limit)
	return nil
}

func writeTotals(out io.Writer, rows []row, limit time.Duration) {
	var all []find
	var exceptions []string
	var found, sized, small, hunts, smallHunts int
	for _, r := range rows {
		all = append(all, r.finds...)
		if r.survived() {
			exceptions = append(exceptions, fmt.Sprintf("- Survived: %s (%s).\n", r.Name, strings.Join(r.misses, "; ")))
			continue
		}
		if found++; r.Size == 0 {
			continue
		}
		sized++
		for _, f := range r.finds {
			if hunts++; f.Nodes <= r.Size {
				smallHunts++
			}
		}
		if nodes := r.largest().Nodes; nodes > r.Size {
			exceptions = append(exceptions, fmt.Sprintf("- Larger than given: %s (%d nodes for %d).\n", r.Name, nodes, r.Size))
		} else {
			small++
		}
	}
	fmt.Fprintf(out, "- %d of %d faults were found on every seed within %v on one core.\n", found, len(rows), limit)
	fmt.Fprintf(out, "- Of those, %d have a size given, and %d were shrunk to it or less on every seed. So were %d of their %d hunts.\n", sized, small, smallHunts, hunts)
	for i, figure := range measures(all) {
		fmt.Fprintf(out, "- Over all, %s: %s.\n", measureNames[i], figure)
	}
	fmt.Fprint(out, strings.Join(exceptions, ""))
}
