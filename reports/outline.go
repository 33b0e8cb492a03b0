package reports

import (
	"fmt"
	"slices"
	"strings"
)

// section is a part of a report. Text and Markdown lay out the same sections.
type section struct {
	Heading cell
	Table   table
	Fields  []field
	// Named says that the labels of the fields are names, which may be long and are to be lined up.
	Named bool
}

func (s section) empty() bool { return len(s.Table.Rows) == 0 && len(s.Fields) == 0 }

// answer returns the sections of a report of one property.
func (r *Report) answer() []section {
	p := r.Properties[0]
	sections := []section{{Fields: r.account()}}
	for i, c := range p.Counterexamples {
		heading := "Counterexample"
		if len(p.Counterexamples) > 1 {
			heading = fmt.Sprintf("Counterexample %d: %s", i+1, c.Failed)
		}
		sections = append(sections, section{Heading: cell{heading, p.standing().Tone}, Fields: c.fields()})
	}
	return sections
}

// overview returns the sections that say what was checked, and how well.
func (r *Report) overview() []section {
	var rules []field
	for _, c := range r.Rules {
		rules = append(rules, field{c.Semantics, c.summary(), prose})
	}
	return slices.DeleteFunc([]section{
		{Heading: cell{Text: "Properties"}, Table: r.propertyTable()},
		{Heading: cell{Text: "What was generated"}, Table: r.generatedTable()},
		{Heading: cell{Text: "Undecided cases"}, Fields: r.undecided(), Named: true},
		{Heading: cell{Text: "Rules"}, Fields: rules, Named: true},
		{Heading: cell{Text: "Which choices matter"}, Table: r.choiceTable()},
	}, section.empty)
}

// undecided names, for each language, the limits that its cases met.
func (r *Report) undecided() []field {
	var fields []field
	for _, lang := range languages(r.Properties) {
		fields = append(fields, field{lang, strings.Join(r.total(lang).pastLimits(), ", "), prose})
	}
	return filled(fields...)
}

// falseClaims returns, briefly, what refutes each false claim.
func (r *Report) falseClaims() []section {
	var sections []section
	for _, p := range r.having(FalseClaim) {
		if len(p.Counterexamples) > 0 {
			sections = append(sections, section{
				Heading: cell{Text: "False claim " + p.title() + ": " + p.standing().Text},
				Fields:  append(filled(field{"claim", p.Statement, prose}), p.Counterexamples[0].evidence()...),
			})
		}
	}
	return sections
}

// remarks returns the notes on each property, and why any claim is inconclusive.
func (r *Report) remarks() []section {
	var sections []section
	for _, p := range r.Properties {
		fields := p.remarks()
		if p.role() == Claim {
			fields = append(filled(field{"inconclusive", p.Reason, prose}), fields...)
		}
		if len(fields) > 0 {
			sections = append(sections, section{Heading: cell{Text: "About " + p.title()}, Fields: fields})
		}
	}
	return sections
}

// findings returns the sections that call for action: remarks, and counterexamples to claims.
func (r *Report) findings() []section { return append(r.remarks(), r.counterexamples()...) }

func (r *Report) counterexamples() []section {
	var sections []section
	for _, p := range r.having(Claim) {
		for _, c := range p.Counterexamples {
			sections = append(sections, section{
				Heading: cell{"Counterexample to " + p.title() + ": " + c.Failed, bad},
				Fields:  append(filled(field{"claim", p.Statement, prose}), c.fields()...),
			})
		}
	}
	return sections
}
