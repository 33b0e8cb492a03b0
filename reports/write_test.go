package reports

import (
	"encoding/json"
	"encoding/xml"
	"html"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/semprop/semprop/eval"
)

const (
	hostile = "a || b, x < y, </script><script>window.ran = 1</script><img src=missing.png> ``` ]]> \x00\x1b[31m\u009b"
	shown   = "a || b, x < y, </script><script>window.ran = 1</script><img src=missing.png> ``` ]]> " + `\x00\x1b[31m\u009b`
)

// sample returns a report with every kind of part, and text wherever users' text can go.
func sample(text string) *Report {
	run := func(by, x string) Run {
		return Run{by, "{x = " + x + "} " + text, &eval.Trace{
			Writes: []eval.Write{{Name: "y", Value: text}, {Name: "x", Value: x}},
			Derivation: &eval.Derivation{Rule: "assign", State: "{}", Term: text, Result: x,
				Premises: []*eval.Derivation{{Rule: "number", State: "{}", Term: text, Result: x}}},
		}}
	}
	found := []Counterexample{{
		Program: text, State: State{"x": text}, Failed: "wrong state", Message: text, Listings: []Listing{{text, text}},
		Runs: []Run{run("bigstep", "1"), run("machine", "2")}, Difference: text, File: text,
		Replay: "semprop check --program 'x := 1;\n  skip'", FoundAfter: 12, ShrinkRuns: 30,
	}}
	counts := Counts{Cases: 2000, Decided: 1990, Discarded: 4, Generated: Generated{
		Nodes: 40000, Sizes: Histogram{0, 0, 500, 1500}, Outcomes: map[string]int{"normal": 1999, "error": 1}, Loops: Histogram{10, 10, 20}, LongLoops: 10,
	}}
	return &Report{
		Command: "check", Verdict: Refuted, Seed: 7, Seconds: 1.5,
		Rules: []Coverage{{"bigstep", []string{"assign"}, []string{"while-true"}}},
		Properties: []Property{
			{Name: "machine", Lang: "imp", Role: Claim, Verdict: Refuted, Counts: counts, Counterexamples: found},
			{Name: "laws", Lang: "imp", Role: Claim, Verdict: Passed, Counts: counts, Notes: []string{text}},
			{Name: "fixpoint", Lang: "ml", Role: Claim, Verdict: Inconclusive, Reason: text},
			{Name: "guard-motion", Lang: "imp", Role: FalseClaim, Verdict: Refuted, Counterexamples: found},
			{Name: "order=left vs order=right", Lang: "imp", Role: Question, Verdict: Passed, Counts: counts},
			{Name: "logic=short vs logic=strict", Lang: "imp", Role: Question, Verdict: Refuted, Counterexamples: found},
		},
	}
}

func written(t *testing.T, r *Report, format Format) string {
	t.Helper()
	var out strings.Builder
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func mustContain(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	r := sample(hostile)
	for _, format := range Formats() {
		if strings.ContainsAny(written(t, r, format), "\x00\x1b\u009b") {
			t.Errorf("%s passes a control character on", format)
		}
	}
	mustContain(t, written(t, r, Text), shown)
	mustContain(t, written(t, r, Markdown), "\n````\n"+shown+"\n````\n", `| a \|\| b, x \< y, \</script\>`)
	page := written(t, r, HTML)
	mustContain(t, html.UnescapeString(page), shown)
	if strings.Contains(page, "<script") || strings.Contains(page, "<img") {
		t.Error("text became an element")
	}
	mustContain(t, junitOf(t, r).Suite.Cases[0].Failure.Text, shown)

	var back Report
	if err := json.Unmarshal([]byte(written(t, r, JSON)), &back); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(sample(hostile), &back); diff != "" {
		t.Errorf("writing changed the report:\n%s", diff)
	}
}

func TestText(t *testing.T) {
	mustContain(t, written(t, sample("skip"), Text),
		"  imp       machine       2,000    1,990          4  refuted\n",
		"refuted, as it should be\n",
		"order=left vs right    no difference in 1,990 cases\n",
		"1 of 2 fired; never: while-true\n", ">99%", "25%\n",
		"  found       after 12 cases, shrunk in 30 runs\n",
		"\nsemprop check --program 'x := 1;\n  skip'\n",
		"\nrefuted: 1 of 3 properties failed: machine in imp\nseed 7, 1.50 s\n")
}

func TestOnePropertyIsADirectAnswer(t *testing.T) {
	r := &Report{Verdict: Passed, Seed: 1, Properties: []Property{{
		Statement: "They agree.", Verdict: Passed, Counts: Counts{Cases: 10, Decided: 9}, Listings: []Listing{{"outline", "a\nb"}},
	}}}
	want := `claim         They agree.
cases         10 tried, 9 decided
outline       a
              b

passed: no counterexample in 9 decided cases
seed 1, 0.00 s
`
	if diff := cmp.Diff(want, written(t, r, Text)); diff != "" {
		t.Error(diff)
	}
}

func TestProseIsWrapped(t *testing.T) {
	r := sample("skip")
	r.Reason = strings.Repeat("a long reason ", 30)
	r.Properties[2].Reason, r.Properties[5].Counterexamples = r.Reason, []Counterexample{{Program: r.Reason}}
	for line := range strings.SplitSeq(written(t, r, Text), "\n") {
		if len([]rune(line)) > pageWidth {
			t.Errorf("too wide: %s", line)
		}
	}
}

func TestColourChangesNothingElse(t *testing.T) {
	var coloured strings.Builder
	if err := sample("skip").writeText(&coloured, true); err != nil {
		t.Fatal(err)
	}
	mustContain(t, coloured.String(), "\x1b[31mrefuted\x1b[0m", "\x1b[32mrefuted, as it should be\x1b[0m")
	plain := strings.NewReplacer("\x1b[0m", "", "\x1b[1m", "", "\x1b[31m", "", "\x1b[32m", "", "\x1b[33m", "").Replace(coloured.String())
	if diff := cmp.Diff(written(t, sample("skip"), Text), plain); diff != "" {
		t.Error(diff)
	}
}

func junitOf(t *testing.T, r *Report) (suites junitSuites) {
	t.Helper()
	if err := xml.Unmarshal([]byte(written(t, r, JUnit)), &suites); err != nil {
		t.Fatal(err)
	}
	return suites
}

func TestJUnitVerdicts(t *testing.T) {
	for _, test := range []struct {
		role             Role
		verdict, overall Verdict
		failures, errors int
	}{
		{Claim, Passed, Passed, 0, 0},
		{Claim, Proved, Proved, 0, 0},
		{Claim, Refuted, Refuted, 1, 0},
		{Claim, Inconclusive, Inconclusive, 0, 1},
		{Claim, Passed, Inconclusive, 0, 1}, // as when a shard is missing
		{FalseClaim, Refuted, Passed, 0, 0},
		{FalseClaim, Passed, Inconclusive, 0, 1},
		{Question, Refuted, Passed, 0, 0},
	} {
		got := junitOf(t, &Report{Verdict: test.overall, Properties: []Property{{Role: test.role, Verdict: test.verdict}}})
		if got.Failures != test.failures || got.Errors != test.errors {
			t.Errorf("%+v: got %d failures and %d errors", test, got.Failures, got.Errors)
		}
	}
}

func TestPageShowsWhereRunsPart(t *testing.T) {
	mustContain(t, written(t, sample("skip"), HTML), "The runs part at write 2.", `class="bad">x ← 2</td>`, `class="notable">x ← 2</td>`, `<div class="proof">`, "<svg")
}

func TestJUnitCasesHaveTheirTime(t *testing.T) {
	r := sample("skip")
	r.Properties[0].Seconds, r.Properties[1].Seconds = 0.25, 0.00001
	mustContain(t, written(t, r, JUnit), `name="machine" time="0.250"`, `name="laws" time="0.000"`)
	r.Properties = r.Properties[2:3]
	mustContain(t, written(t, r, JUnit), `name="fixpoint" time="1.500"`)
}

func TestEveryFormatSaysWhatWasNotChecked(t *testing.T) {
	counts := Counts{Cases: 50, Decided: 43, Limits: map[string]int{"fuel": 5, "integer size": 2}}
	machine, laws := Property{Name: "machine", Lang: "imp", Verdict: Passed, Counts: counts}, Property{Name: "laws", Lang: "ml", Verdict: Passed}
	for _, properties := range [][]Property{{machine}, {machine, laws}} {
		r := &Report{Verdict: Passed, Checked: new(20), Properties: properties}
		for _, format := range []Format{Text, Markdown, HTML, JUnit} {
			mustContain(t, written(t, r, format),
				"this run checked 20 cases, and 30 are counted from the folder", "5 past the limit on fuel, 2 past the limit on integer size")
		}
	}
}
