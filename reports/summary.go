package reports

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/internal/render/english"
)

// A summary of a check that passed fits a screen of so many lines, and these keep it there.
const (
	screenLines      = 24
	mostPropertyRows = 14
	mostListLines    = 2
)

// WriteSummary writes the verdict of r and what matters most, as text that fits one screen if all
// passed. What is refuted or inconclusive is written in full. If anything is left out, the summary
// includes more, which should tell the reader how to see it.
func (r *Report) WriteSummary(w io.Writer, more string) error {
	shown, rest := r.visible(), field{"more", more, prose}
	if !shown.single() {
		return shown.writeSections(w, wantsColour(w), shown.summary(rest))
	}
	var whole strings.Builder
	if err := shown.writeText(&whole, false); err != nil {
		return err
	}
	if strings.Count(whole.String(), "\n") <= screenLines {
		return shown.writeText(w, wantsColour(w))
	}
	return shown.writeSections(w, wantsColour(w), shown.shortAnswer(rest))
}

// summary returns the sections that stand for overview, falseClaims and findings.
func (r *Report) summary(more field) []section {
	results := r.propertyTable()
	if len(results.Rows) > mostPropertyRows {
		results = r.languageTable()
	}
	gaps := filled(field{"undecided", r.total("").undecided(), prose}, r.untried(), r.ruleSummary(), more)
	sections := []section{{Table: results}, {Heading: cell{Text: "Which choices matter"}, Table: r.choiceTable()}, {Fields: gaps}}
	for _, p := range r.Properties {
		heading, fields := cell{Text: "About " + p.title()}, p.remarks()
		if p.unsettled() && p.Cases > 0 {
			heading = cell{"Inconclusive: " + p.title(), doubtful}
			fields = append(filled(field{"claim", p.Statement, prose}, field{"cases", p.summary(), prose}, field{"reason", p.because(), prose}), fields...)
		}
		sections = append(sections, section{Heading: heading, Fields: fields})
	}
	return slices.DeleteFunc(append(sections, r.counterexamples()...), section.empty)
}

// unsettled reports whether p keeps a report from passing, though it refutes no claim.
func (p Property) unsettled() bool {
	return p.role() == Claim && p.Verdict == Inconclusive || p.Role == FalseClaim && p.Verdict != Refuted
}

func (r *Report) languageTable() table {
	t := table{Columns: []column{
		{"language", false}, {"properties", true}, {"false claims", true},
		{"cases", true}, {"decided", true}, {"discarded", true}, {"undecided", true}, {"verdict", false},
	}}
	claims := r.having(Claim, FalseClaim)
	for _, lang := range languages(claims) {
		var sum Counts
		roles, verdict := map[Role]int{}, Passed
		for _, p := range claims {
			if p.Lang != lang {
				continue
			}
			sum.Add(p.Counts)
			roles[p.role()]++
			if p.role() == Claim && p.Verdict == Refuted {
				verdict = Refuted
			} else if p.unsettled() && verdict == Passed {
				verdict = Inconclusive
			}
		}
		row := []string{lang}
		for _, n := range []int{roles[Claim], roles[FalseClaim], sum.Cases, sum.Decided, sum.Discarded, sum.Cases - sum.Decided - sum.Discarded} {
			row = append(row, english.Number(n))
		}
		t.Rows = append(t.Rows, append(cells(row...), cell{string(verdict), verdict.tone()}))
	}
	return t
}

// undecided counts, by limit, the cases that were neither decided nor discarded.
func (c Counts) undecided() string {
	parts := c.pastLimits()
	for i := 1; i < len(parts); i++ {
		parts[i] = strings.Replace(parts[i], " past the limit", "", 1)
	}
	if others := c.Cases - c.Decided - c.Discarded - total(slices.Collect(maps.Values(c.Limits))); others > 0 {
		parts = append(parts, english.Number(others)+" with no limit named")
	}
	return strings.Join(parts, ", ")
}

// untried counts the properties that have no case, as most do after an early interruption.
func (r *Report) untried() field {
	untried := slices.DeleteFunc(slices.Clone(r.Properties), func(p Property) bool { return !p.unsettled() || p.Cases > 0 })
	if len(untried) == 0 {
		return field{}
	}
	return field{"not tried", someOf(english.Plural(len(untried), "property")+": ", distinct(untried, Property.title)), prose}
}

// ruleSummary names each rule that never fired once, however many semantics have it.
func (r *Report) ruleSummary() field {
	var unfired []string
	fired := 0
	for _, c := range r.Rules {
		fired, unfired = fired+len(c.Fired), append(unfired, c.Unfired...)
	}
	slices.Sort(unfired)
	switch {
	case len(unfired) > 0:
		return field{"rules", someOf("never fired: ", slices.Compact(unfired)), prose}
	case fired > 0:
		return field{"rules", "all " + english.Number(fired) + " fired", prose}
	}
	return field{}
}

// someOf lists, after start, as many names as fit a short field, and counts the others.
func someOf(start string, names []string) string {
	var text string
	for shown := 1; shown <= len(names); shown++ {
		longer := start + strings.Join(names[:shown], ", ")
		if shown < len(names) {
			longer += " and " + strconv.Itoa(len(names)-shown) + " more"
		}
		if shown > 1 && len(wrap(longer, pageWidth-labelWidth)) > mostListLines {
			break
		}
		text = longer
	}
	return text
}

// shortAnswer is answer with one field for the rules, and without the cases that illustrate remarks.
// It changes r, which is a copy.
func (r *Report) shortAnswer(more field) []section {
	p, whole := &r.Properties[0], r.account()
	var added []field
	if slices.ContainsFunc(whole, func(f field) bool { return f.Label == "rules" }) {
		added, r.Rules = []field{r.ruleSummary()}, nil
	}
	for i := range p.Remarks {
		if p.Verdict != Inconclusive { // or they may be the only evidence
			p.Remarks[i].Listings = nil
		}
	}
	sections := r.answer()
	if account := &sections[0].Fields; len(*account) < len(whole) {
		*account = append(*account, filled(append(added, more)...)...)
	}
	for i, c := range p.Counterexamples {
		sections[i+1].Fields = bulkFirst(sections[i+1].Fields, c)
	}
	return sections
}

// bulkFirst moves to the front the listings that are far longer than the program of c, such as
// the program with a prelude. Then the program and its outcomes stand together, near the verdict.
func bulkFirst(fields []field, c Counterexample) []field {
	var bulk, rest []field
	for _, f := range fields {
		isListing := slices.ContainsFunc(c.Listings, func(l Listing) bool { return l.Title == f.Label })
		if isListing && f.Kind == verbatim && strings.Count(f.Text, "\n") > strings.Count(c.Program, "\n")+screenLines/2 {
			bulk = append(bulk, f)
		} else {
			rest = append(rest, f)
		}
	}
	return append(bulk, rest...)
}
