package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/testing/bench"
)

func writeList(out io.Writer, faults []fault) error {
	var cells [][]string
	for _, f := range faults {
		cells = append(cells, []string{f.Name, f.Place, f.Lang, f.Property, f.Kind})
	}
	return bench.WriteTable(out, []string{"fault", "in", "language", "property", "kind"}, cells)
}

func casesOf(f find) int             { return f.FoundAfter }
func nodesOf(f find) int             { return f.Nodes }
func runsOf(f find) int              { return f.ShrinkRuns }
func findingOf(f find) time.Duration { return f.Finding }
func inAllOf(f find) time.Duration   { return f.Finding + f.Shrinking }

func measures(finds []find) []string {
	return []string{
		bench.Spread(finds, casesOf, strconv.Itoa), bench.Spread(finds, findingOf, bench.Milliseconds), bench.Spread(finds, inAllOf, bench.Milliseconds),
		bench.Spread(finds, runsOf, strconv.Itoa), bench.Spread(finds, nodesOf, strconv.Itoa),
	}
}

var measureNames = []string{"cases", "ms to find", "ms in all", "runs to shrink", "nodes"}

func (r row) found() string { return fmt.Sprintf("%d/%d", len(r.finds), len(r.finds)+len(r.misses)) }

// smallest is the size of the smallest witness that is known or that some seed reached.
func (r row) smallest() int {
	least := 0
	if r.pass != nil {
		least = ast.Size(r.pass.Least().Program.Body)
	}
	for _, f := range r.finds {
		if least == 0 || f.Nodes < least {
			least = f.Nodes
		}
	}
	return least
}

// brief shows the largest counterexample, which says most about the shrinker.
func (r row) brief() string {
	if len(r.finds) == 0 {
		return "survived, " + r.misses[0]
	}
	largest := slices.MaxFunc(r.finds, func(a, b find) int { return a.Nodes - b.Nodes })
	return fmt.Sprintf("%s, by %s in %s, at most %d nodes: %s", r.found(), largest.Property, largest.Lang, largest.Nodes, strings.Join(strings.Fields(largest.Program), " "))
}

func writeReport(out io.Writer, rows []row, o options) error {
	var cells [][]string
	for _, r := range rows {
		cells = append(cells, slices.Concat([]string{r.Name, r.Place, r.Lang, r.found()}, measures(r.finds), []string{strconv.Itoa(r.smallest())}))
	}
	if err := bench.WriteTable(out, slices.Concat([]string{"fault", "in", "language", "found"}, measureNames, []string{"least known"}), cells); err != nil {
		return err
	}
	fmt.Fprintf(out, "\nEach figure is the median / the worst over seeds %d to %d. Times are processor time.\n\n", o.first, o.first+uint64(o.seeds)-1)
	if o.byDefault {
		writeSummary(out, rows, "by a default check")
	} else {
		writeSummary(out, rows, fmt.Sprint("within ", o.limit, " on one core"))
	}
	return nil
}

func writeSummary(out io.Writer, rows []row, how string) {
	var all []find
	var survivors []string
	least, near := 0, 0
	for _, r := range rows {
		all = append(all, r.finds...)
		if r.survived() {
			survivors = append(survivors, fmt.Sprintf("- Survived: %s (%s).\n", r.Name, strings.Join(r.misses, "; ")))
		}
		for _, f := range r.finds {
			if f.Nodes == r.smallest() {
				least++
			}
			if f.Nodes <= r.smallest()+2 {
				near++
			}
		}
	}
	fmt.Fprintf(out, "- %d of %d faults were found on every seed %s.\n", len(rows)-len(survivors), len(rows), how)
	fmt.Fprintf(out, "- Of %d counterexamples, %d have the least size known, and %d are within two nodes of it.\n", len(all), least, near)
	for i, figure := range measures(all) {
		fmt.Fprintf(out, "- Over all, %s: %s.\n", measureNames[i], figure)
	}
	fmt.Fprint(out, strings.Join(survivors, ""))
}
