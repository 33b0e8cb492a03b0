package reports

import (
	"fmt"
	"strings"
	"testing"
)

func summarised(t *testing.T, r *Report) string {
	t.Helper()
	var out strings.Builder
	if err := r.WriteSummary(&out, "ask for the rest"); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// passing returns a report with as much to say as one can have that passed without a note.
func passing(languages, properties int) *Report {
	r := &Report{Verdict: Passed, Seed: 1 << 63}
	limits := map[string]int{"fuel": 1000, "integer size": 1000, "recursion": 1000, "steps searched": 1000, "memory": 1000}
	for i := range languages * properties {
		r.Properties = append(r.Properties, Property{
			Name: fmt.Sprint("property-", i), Lang: fmt.Sprint("language-", i/properties), Role: Claim, Verdict: Passed,
			Counts: Counts{Cases: 20_000_000, Decided: 10_000_000, Discarded: 9_995_000, Limits: limits},
		})
	}
	for i := range 400 {
		if i%100 == 0 {
			r.Rules = append(r.Rules, Coverage{Semantics: fmt.Sprint("semantics-", i)})
		}
		r.Rules[i/100].Unfired = append(r.Rules[i/100].Unfired, fmt.Sprintf("rule-%03d", i%100))
	}
	return r
}

func TestASummaryOfAPassFitsOneScreen(t *testing.T) {
	for _, size := range [][2]int{{11, 12}, {1, 14}, {1, 15}, {14, 1}, {1, 1}} {
		text := summarised(t, passing(size[0], size[1]))
		mustContain(t, text, ",000 past the limit on", "fuel", "steps searched", "never fired: rule-000, rule-001,", " more\n", "ask for the rest", "\npassed: ", "\nseed ")
		if strings.Count(text, "\n") > screenLines {
			t.Errorf("too long:\n%s", text)
		}
		for line := range strings.SplitSeq(text, "\n") {
			if len(line) > pageWidth {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}

func TestASummaryHidesNothingThatCallsForAction(t *testing.T) {
	r := passing(11, 12)
	r.Properties = append(r.Properties, sample(hostile).Properties...)
	r.Properties[0].Untested = []string{"closures"}
	r.Properties[12].Verdict, r.Properties[12].Reason = Inconclusive, "too few were decided"
	r.Properties[24].Role = FalseClaim
	text := summarised(t, r)
	mustContain(t, text,
		"Counterexample to machine in imp: wrong state\n  program     "+shown+"\n", "\nsemprop check --program 'x := 1;\n  skip'\n",
		"About property-0 in language-0\n  untested    closures\n", "About laws in imp\n  note ",
		"Inconclusive: property-12 in language-1\n", "  reason      too few were decided\n",
		"Inconclusive: property-24 in language-2\n", "  reason      the false claim was not refuted\n",
		"not tried     1 property: fixpoint in ml\n", "18 with no limit named", "no difference in 1,990 cases\n")
	verdicts := map[string]string{}
	for _, line := range strings.Split(text, "\n")[1:14] {
		words := strings.Fields(line)
		verdicts[words[0]] = words[len(words)-1]
	}
	for lang, want := range map[string]string{"language-0": "passed", "language-1": "inconclusive", "language-2": "inconclusive", "imp": "refuted"} {
		if verdicts[lang] != want {
			t.Errorf("%s is %s, want %s", lang, verdicts[lang], want)
		}
	}
	if strings.Contains(text, "guard-motion") {
		t.Error("a false claim that was refuted is shown")
	}
}

func TestASummaryOfOneProperty(t *testing.T) {
	long := Listing{"given", strings.Repeat("prelude\n", 30)}
	r := &Report{Verdict: Passed, Properties: []Property{{Verdict: Passed, Counts: Counts{Cases: 1, Decided: 1}}}}
	if got, want := summarised(t, r), written(t, r, Text); got != want {
		t.Errorf("a short report became\n%s", got)
	}

	p := &r.Properties[0]
	p.Remarks = []Remark{{"It crashed.", 1, []Listing{long}}}
	text := summarised(t, r)
	if mustContain(t, text, "It crashed. (1 case)\nmore          ask for the rest\n"); strings.Contains(text, "prelude") {
		t.Errorf("a remark keeps its listing:\n%s", text)
	}
	p.Verdict = Inconclusive
	mustContain(t, summarised(t, r), "prelude")

	p.Verdict, p.Remarks, p.Counterexamples = Refuted, nil, []Counterexample{{Program: "skip", Listings: []Listing{long, {"output", "1"}}}}
	mustContain(t, summarised(t, r), "Counterexample\n  given       prelude\n", "prelude\n  program     skip\n  output      1\n")
}
