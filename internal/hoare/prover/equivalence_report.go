package prover

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/product"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/reports"
)

// proved shows the relations that a proof rests on.
func (r *relation) proved(claims []claim, conditions int) Equivalence {
	e := Equivalence{Proved: true, Reason: fmt.Sprintf("%s discharged %s: the programs end alike, or neither ends",
		r.oracle.Solver.Name(), english.Plural(conditions, "verification condition"))}
	var used []ast.Name
	for i, c := range claims {
		var lines []string
		for _, loop := range c.Loops {
			a, at := c.annotations[loop.While], loop.Parts[0].At
			if loop.Parts[0].Stride == 0 {
				at = loop.Parts[1].At
			}
			inferred := reports.Inferred{Line: int(at.Line), Invariant: show(assertion.And(a.Invariants...))}
			lines = append(lines, strings.Replace(r.describe(loop), " "+inStep, "\n"+inStep, 1), "  invariant "+inferred.Invariant)
			if loop.MustEnd() {
				inferred.Variant = showRanking(a.Ranking)
				lines = append(lines, "  variant "+inferred.Variant)
			}
			e.Inferred = append(e.Inferred, inferred)
			used = assertion.Union(used, ast.FreeVars(assertion.And(slices.Concat(a.Invariants, a.Ranking)...)))
		}
		if i < len(claims)-1 {
			lines, used = append(lines, "so at the end, "+show(c.post)), assertion.Union(used, ast.FreeVars(c.post))
		}
		if lines != nil {
			e.Listings = append(e.Listings, reports.Listing{Title: "relation", Text: strings.Join(lines, "\n")})
		}
	}
	if legend := r.legend(used); legend != "" {
		e.Listings = append(e.Listings, reports.Listing{Title: "where", Text: legend})
	}
	return e
}

// legend explains those of the names that are not the programs' own.
func (r *relation) legend(used []ast.Name) string {
	var lines []string
	originals := r.pair.Originals()
	for _, name := range slices.Sorted(maps.Keys(r.pair.Legend)) {
		if slices.ContainsFunc(used, func(u ast.Name) bool { return u == name || originals[u] == name }) {
			lines = append(lines, string(name)+" is "+r.pair.Legend[name])
		}
	}
	if i := slices.IndexFunc(used, func(name ast.Name) bool { return originals[name] != "" }); i >= 0 {
		lines = append(lines, fmt.Sprintf("%s is the %s of %s, and so on", used[i], originals[used[i]], r.names[1]))
	}
	return strings.Join(lines, "\n")
}

// describe says which iterations of the programs make one of a product's loop.
func (r *relation) describe(loop product.Loop) string {
	var parts []string
	for side, part := range loop.Parts {
		if part.Stride == 0 {
			continue
		}
		var how []string
		if part.Peeled > 0 {
			how = append(how, "after its first "+strings.TrimPrefix(english.Plural(part.Peeled, "iteration"), "1 "))
		}
		if part.Stride > 1 {
			how = append(how, fmt.Sprintf("up to %d iterations at a time", part.Stride))
		}
		text := "the loop at " + r.names[side] + ":" + part.At.Place()
		if how != nil {
			text += " (" + strings.Join(how, ", ") + ")"
		}
		parts = append(parts, text)
	}
	if loop.MustEnd() {
		return parts[0] + ", alone"
	}
	return strings.Join(parts, " "+inStep)
}

const inStep = "in step with "

// explain says what the likeliest product lacks.
func (r *relation) explain(ctx context.Context, outOfTime bool) Equivalence {
	e := Equivalence{Cause: reports.NoInvariant, Reason: "no way to align the loops was found"}
	for _, a := range r.alignments {
		if i := slices.IndexFunc(a.Loops, func(l product.Loop) bool { return l.While == a.Unranked() }); i >= 0 && a.Enough(ctx, r.pair.Goal) {
			return Equivalence{Cause: reports.NoVariant, Reason: "the programs agree wherever both end, but no variant was found for " + r.describe(a.Loops[i])}
		}
	}
	if len(r.alignments) > 0 && len(r.alignments[0].Loops) > 0 {
		e.Reason = "no relation that is enough was found for " + r.describe(r.alignments[0].Loops[0])
		if len(r.alignments[0].Loops) > 1 {
			e.Reason += ", and the loops after it"
		}
	}
	if outOfTime {
		e.Reason += " within the time limit"
	}
	return e
}
