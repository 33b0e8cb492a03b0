package reports

import (
	"slices"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/render/english"
)

// So many of the writes that two runs share are shown before the one at which they part.
const sharedWrites = 3

// firstDifference is the first point at which two runs differ.
type firstDifference struct {
	Summary string
	Writes  table
}

// firstDifferenceOf compares the writes of the first run with those of the first that ends otherwise.
func firstDifferenceOf(runs []Run, differing tone) firstDifference {
	if len(runs) < 2 {
		return firstDifference{}
	}
	a := runs[0]
	b := runs[max(1, slices.IndexFunc(runs, func(r Run) bool { return r.Outcome != a.Outcome }))]
	if a.Trace == nil || b.Trace == nil {
		return firstDifference{}
	}
	left, right, n := a.Trace.Writes, b.Trace.Writes, 0
	for n < min(len(left), len(right)) && left[n] == right[n] {
		n++
	}
	switch {
	case n == len(left) && a.Trace.Cut, n == len(right) && b.Trace.Cut, len(left)+len(right) == 0:
		return firstDifference{}
	case n == len(left) && n == len(right):
		return firstDifference{Summary: "Both make the same " + english.Plural(n, "write") + " to memory, and part only in how they end."}
	}
	t := table{Columns: []column{{"write", true}, {a.By, false}, {b.By, false}}}
	for i := max(0, n-sharedWrites); i <= n; i++ {
		t.Rows = append(t.Rows, cells(english.Number(i+1), writeAt(left, i), writeAt(right, i)))
	}
	t.Rows[len(t.Rows)-1][2].Tone = differing
	return firstDifference{"The runs part at write " + english.Number(n+1) + ".", t}
}

func writeAt(writes []eval.Write, i int) string {
	if i >= len(writes) {
		return "no more writes"
	}
	return writes[i].Name + " ← " + writes[i].Value
}
