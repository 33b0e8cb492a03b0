package reports

import (
	"slices"

	"github.com/semprop/semprop/internal/render/english"
)

// plot is a chart of horizontal bars, in the units of an SVG 320 wide.
type plot struct {
	Title  string
	Height int
	Bars   []bar
}

type bar struct {
	Label, Count, Share string
	Y, Length           int
}

const barPitch, longestBar = 20, 180

func (r *Report) plots() []plot {
	all := r.total("")
	g := all.Generated
	if all.Cases < 2 {
		return nil
	}
	var endings []int
	for _, kind := range outcomeKinds {
		endings = append(endings, g.Outcomes[kind])
	}
	return slices.DeleteFunc([]plot{
		g.Sizes.plot("Program size, in nodes"),
		plotOf("Outcomes", outcomeKinds, endings),
		g.Loops.plot("Iterations of the longest loop"),
	}, func(p plot) bool { return len(p.Bars) == 0 })
}

func (h Histogram) plot(title string) plot {
	labels := make([]string, len(h))
	for bits := range h {
		if labels[bits] = english.Number(bits); bits > 1 {
			labels[bits] = english.Number(1<<(bits-1)) + "–" + english.Number(1<<bits-1)
		}
	}
	first := max(0, slices.IndexFunc(h, func(n int) bool { return n > 0 }))
	return plotOf(title, labels[first:], h[first:])
}

func plotOf(title string, labels []string, counts []int) plot {
	p := plot{Title: title, Height: barPitch * len(counts)}
	if total(counts) == 0 {
		return p
	}
	for i, n := range counts {
		length := max(longestBar*n/slices.Max(counts), min(n, 1))
		p.Bars = append(p.Bars, bar{labels[i], english.Number(n), share(n, total(counts)), barPitch * i, length})
	}
	return p
}
