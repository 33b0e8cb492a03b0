package reports

import (
	"bufio"
	"cmp"
	"embed"
	"html/template"
	"io"
	"slices"

	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/render/webpage"
)

//go:embed page.html
var pageFiles embed.FS

// htmlPage is what page.html shows.
type htmlPage struct {
	Command, Because, SeedAndTime string
	Verdict                       cell
	Account, Undecided            []field
	Counterexamples, FalseClaims  []counterexampleView
	Witnesses                     []counterexampleView
	Remarks                       []section
	Agreement, Choices            table
	Properties, Generated         table
	Plots                         []plot
	Rules                         []Coverage
}

// counterexampleView is a counterexample as the page shows it.
type counterexampleView struct {
	Title, Failed, Problem, Statement string
	Tone                              tone
	Before, After                     []field
	Runs, Premises                    []shownRun
	FirstDifference                   firstDifference
}

type shownRun struct {
	By, Outcome string
	Tone        tone
	Trace       *webpage.Trace
}

func (r *Report) writeHTML(w io.Writer) error {
	layout := template.Must(webpage.Parts().ParseFS(pageFiles, "page.html"))
	out := bufio.NewWriter(w)
	return cmp.Or(layout.ExecuteTemplate(out, "page.html", r.htmlPage()), out.Flush())
}

func (r *Report) htmlPage() htmlPage {
	page := htmlPage{
		Command: r.Command, Because: r.because(), SeedAndTime: r.seedAndTime(), Verdict: cell{string(r.Verdict), r.Verdict.tone()},
		Plots: r.plots(), Rules: r.Rules,
	}
	if r.single() {
		page.Account, page.Counterexamples = r.account(), counterexampleViews(r.Properties)
		for i := range page.Counterexamples {
			page.Counterexamples[i].Statement = "" // it heads the account
		}
		return page
	}
	page.Counterexamples, page.FalseClaims = counterexampleViews(r.having(Claim)), counterexampleViews(r.having(FalseClaim))
	page.Witnesses, page.Remarks = counterexampleViews(r.having(Question)), r.remarks()
	page.Agreement = matrix(r.having(Claim), "property", func(p Property) string { return p.Name }, Property.standing)
	page.Choices = matrix(r.having(Question), "choice", Property.choice, func(p Property) cell {
		switch p.Verdict {
		case Refuted:
			return cell{"differs", notable}
		case Passed:
			return cell{Text: "same (" + english.Number(p.Decided) + ")"}
		}
		return p.standing()
	})
	page.Properties, page.Generated, page.Undecided = r.propertyTable(), r.generatedTable(), r.undecided()
	return page
}

// matrix has a row for each name among some properties, and a column for each language.
func matrix(properties []Property, corner string, name func(Property) string, entry func(Property) cell) table {
	t := table{Columns: []column{{Title: corner}}}
	langs, names := languages(properties), distinct(properties, name)
	for _, lang := range langs {
		t.Columns = append(t.Columns, column{Title: lang})
	}
	for _, n := range names {
		t.Rows = append(t.Rows, append(cells(n), make([]cell, len(langs))...))
	}
	for _, p := range properties {
		t.Rows[slices.Index(names, name(p))][1+slices.Index(langs, p.Lang)] = entry(p)
	}
	return t
}

func counterexampleViews(properties []Property) []counterexampleView {
	var all []counterexampleView
	for _, p := range properties {
		for _, c := range p.Counterexamples {
			all = append(all, p.viewOf(c))
		}
	}
	return all
}

func (p Property) viewOf(c Counterexample) counterexampleView {
	// Neither answer to a question is wrong.
	differing := bad
	if p.Role == Question {
		differing = notable
	}
	e := counterexampleView{Title: p.title(), Failed: c.Failed, Statement: p.Statement, Tone: p.standing().Tone, FirstDifference: firstDifferenceOf(c.Runs, differing)}
	// The cause comes first, since a program or its run can fill the screen.
	e.Problem, c.Message = c.Message, ""
	e.Before = c.fields()
	if i := slices.IndexFunc(e.Before, func(f field) bool { return f.Kind == outcomes }); i >= 0 {
		e.Before, e.After = e.Before[:i], e.Before[i+1:]
	}
	if i := slices.IndexFunc(e.Before, func(f field) bool { return f.Kind == proof }); i >= 0 {
		e.Before, e.After = e.Before[:i], e.Before[i+len(c.Premises):]
	}
	for _, premise := range c.Premises {
		e.Premises = append(e.Premises, shownRun{By: premise.By, Trace: webpage.Show(premise.Trace, true)})
	}
	for i, run := range c.Runs {
		shown := shownRun{By: run.By, Outcome: run.Outcome, Trace: webpage.Show(run.Trace, p.Role != Question && i == 0)}
		if run.Outcome != c.Runs[0].Outcome {
			shown.Tone = differing
		}
		e.Runs = append(e.Runs, shown)
	}
	return e
}
