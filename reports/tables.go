package reports

import (
	"slices"

	"github.com/semprop/semprop/internal/render/english"
)

// table is a table of a report, in no format yet.
type table struct {
	Columns []column
	Rows    [][]cell
}

type column struct {
	Title   string
	Numeric bool
}

type cell struct {
	Text string
	Tone tone
}

func cells(texts ...string) []cell {
	row := make([]cell, len(texts))
	for i, text := range texts {
		row[i].Text = oneLine(text)
	}
	return row
}

func (r *Report) propertyTable() table {
	t := table{Columns: []column{
		{"language", false}, {"property", false}, {"cases", true}, {"decided", true}, {"discarded", true}, {"verdict", false},
	}}
	for _, p := range r.having(Claim, FalseClaim) {
		t.Rows = append(t.Rows, append(cells(p.Lang, p.Name, english.Number(p.Cases), english.Number(p.Decided), english.Number(p.Discarded)), p.standing()))
	}
	return t
}

func (r *Report) generatedTable() table {
	t := table{Columns: []column{{"language", false}, {"programs", true}, {"mean nodes", true}}}
	for _, kind := range outcomeKinds {
		t.Columns = append(t.Columns, column{kind, true})
	}
	t.Columns = append(t.Columns, column{"with a loop", true}, column{"iterating 3+", true})
	if r.total("").Generated.runs() == 0 { // the cases of a rules file have neither outcomes nor loops
		t.Columns = []column{t.Columns[0], {"cases", true}, t.Columns[2]}
	}
	for _, lang := range languages(r.Properties) {
		sum := r.total(lang)
		g := sum.Generated
		if g.Nodes == 0 {
			continue
		}
		row := []string{lang, english.Number(sum.Cases), sum.meanSize()}
		for _, kind := range outcomeKinds {
			row = append(row, share(g.Outcomes[kind], g.runs()))
		}
		t.Rows = append(t.Rows, cells(append(row, share(total(g.Loops), g.runs()), share(g.LongLoops, total(g.Loops)))...)[:len(t.Columns)])
	}
	return t
}

// languages returns those of some properties, in order of appearance.
func languages(properties []Property) []string {
	return distinct(properties, func(p Property) string { return p.Lang })
}

func distinct(properties []Property, key func(Property) string) []string {
	var keys []string
	for _, p := range properties {
		if k := key(p); !slices.Contains(keys, k) {
			keys = append(keys, k)
		}
	}
	return keys
}

func (r *Report) choiceTable() table {
	t := table{Columns: []column{{"language", false}, {"choice", false}, {"smallest witness", false}}}
	for _, p := range r.having(Question) {
		answer := p.standing()
		if len(p.Counterexamples) > 0 {
			answer.Text = p.Counterexamples[0].witness()
		} else if p.Reason != "" {
			answer.Text += ": " + p.Reason
		}
		t.Rows = append(t.Rows, append(cells(p.Lang, p.choice()), cell{oneLine(answer.Text), answer.Tone}))
	}
	return t
}

// gives stands between a witness and its outcomes.
const gives = "⇒"

// witness puts a counterexample and its outcomes on one line.
func (c Counterexample) witness() string {
	text := oneLine(c.Program)
	if len(c.State) > 0 {
		text += " from " + c.State.Values().String()
	}
	if len(c.Runs) > 0 {
		text += " " + gives + " " + english.Join(c.Runs, " vs ", func(run Run) string { return run.Outcome })
	}
	return text
}
