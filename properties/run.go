package properties

import (
	"context"
	"strings"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

// check is a property, and where its counterexamples are kept.
type check struct {
	campaign.Checker
	folder store
}

// saves reports whether c has counterexamples to keep. What refutes a false claim is no fault.
func (c check) saves() bool { return c.Replayable() && c.About().Role == reports.Claim }

// run checks properties, and fails the test unless they pass.
func run(t T, o Options, checks ...check) *reports.Report {
	t.Helper()
	report, err := runAndSave(t, o, checks)
	if err != nil {
		return refuse(t, err)
	}
	if report.Verdict == reports.Passed || o.Source != nil && report.Verdict != reports.Refuted {
		return report
	}
	var text strings.Builder
	if err := report.Write(&text, reports.Text); err != nil {
		text.WriteString(err.Error())
	}
	t.Errorf("semprop: %s\n%s", report.Verdict, &text)
	return report
}

func runAndSave(t T, o Options, checks []check) (*reports.Report, error) {
	t.Helper()
	if o.Source != nil {
		return runOnce(o.Source, checks)
	}
	settings := campaign.Settings{Command: "check", Seed: o.Seed, Cases: o.Cases, Time: o.Time, Jobs: o.Jobs, Earlier: &reports.Report{}}
	var checkers []campaign.Checker
	for _, c := range checks {
		if checkers = append(checkers, c.Checker); !c.saves() {
			continue
		}
		saved, err := c.folder.load(t)
		if err != nil {
			return nil, err
		}
		info := c.About()
		settings.Earlier.Properties = append(settings.Earlier.Properties, reports.Property{Name: info.Name, Lang: info.Lang, Counterexamples: saved})
	}
	report, err := campaign.Run(context.Background(), settings, checkers...)
	if err != nil {
		return nil, err
	}
	for n, c := range checks {
		found := report.Properties[n].Counterexamples
		for i := 0; i < len(found) && c.saves(); i++ {
			if path, err := c.folder.save(found[i]); err != nil {
				t.Logf("semprop: the counterexample could not be saved: %v", err)
			} else {
				found[i].File = path
			}
		}
	}
	return report, nil
}

// runOnce checks one case of each claim. One case cannot be expected to refute a false claim.
func runOnce(src *gen.Source, checks []check) (*reports.Report, error) {
	all := &reports.Report{Version: reports.Version, Command: "check"}
	for _, c := range checks {
		if c.About().Role != reports.Claim {
			continue
		}
		one, err := campaign.RunOne(context.Background(), c.Checker, src)
		if err != nil {
			return nil, err
		}
		all.Properties = append(all.Properties, one.Properties...)
	}
	unchecked := ""
	if len(all.Properties) == 0 {
		unchecked = "every claim is a false one"
	}
	campaign.Conclude(all, unchecked)
	return all, nil
}
