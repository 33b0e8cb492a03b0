package reports

import (
	"encoding/xml"
	"io"
	"slices"
	"strconv"
)

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suite junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitTotals
	Cases []junitCase `xml:"testcase"`
}

type junitTotals struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Seconds  string `xml:"time,attr"`
}

type junitCase struct {
	Class   string        `xml:"classname,attr"`
	Name    string        `xml:"name,attr"`
	Seconds string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Type    Verdict `xml:"type,attr"`
	Message string  `xml:"message,attr"`
	Text    string  `xml:",chardata"`
}

// junitTime writes no exponent, which JUnit's readers do not all take.
func junitTime(seconds float64) string { return strconv.FormatFloat(seconds, 'f', 3, 64) }

// writeJUnit makes what is inconclusive an error: CI systems take a skipped test for a pass.
func (r *Report) writeJUnit(w io.Writer) error {
	var cases []junitCase
	for _, p := range r.Properties {
		cases = append(cases, r.junitCase(p))
	}
	// A missing shard or an interruption is no one property's doing.
	if r.Verdict == Inconclusive && !slices.ContainsFunc(cases, func(c junitCase) bool { return c.Error != nil }) {
		cases = append(cases, junitCase{Class: "semprop", Name: "verdict", Seconds: junitTime(0), Error: &junitProblem{Type: Inconclusive, Message: r.because()}})
	}
	totals := junitTotals{Name: "semprop " + r.Command, Tests: len(cases), Seconds: junitTime(r.Seconds)}
	for _, c := range cases {
		if c.Failure != nil {
			totals.Failures++
		} else if c.Error != nil {
			totals.Errors++
		}
	}
	document, err := xml.MarshalIndent(junitSuites{junitTotals: totals, Suite: junitSuite{totals, cases}}, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(document)+"\n")
	}
	return err
}

func (r *Report) junitCase(p Property) junitCase {
	var details page
	details.fields("", filled(field{"claim", p.Statement, prose}, field{"cases", p.summary(), prose}))
	details.fields("", append(r.blamed(), p.remarks()...))
	for _, c := range p.Counterexamples {
		details.lines("")
		details.fields("", c.fields())
	}
	details.lines("", r.seedAndTime())

	if r.single() {
		p.Seconds = r.Seconds
	}
	c := junitCase{Class: "semprop." + p.Lang, Name: p.Name, Seconds: junitTime(p.Seconds)}
	switch {
	case p.role() == Claim && p.Verdict == Refuted:
		c.Failure = &junitProblem{Refuted, p.because(), details.String()}
	case p.Role == FalseClaim && p.Verdict != Refuted, p.Verdict == Inconclusive:
		c.Error = &junitProblem{Inconclusive, p.because(), details.String()}
	default:
		c.Output = details.String()
	}
	return c
}
