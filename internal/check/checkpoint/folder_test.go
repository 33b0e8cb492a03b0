package checkpoint

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

func refuted(program string) *reports.Report {
	return &reports.Report{Command: "check", Verdict: reports.Refuted, Properties: []reports.Property{{
		Name: "conformance", Lang: "imp", Role: reports.Claim, Verdict: reports.Refuted, Counts: reports.Counts{Cases: 5, Decided: 5, Failures: 1},
		Counterexamples: []reports.Counterexample{{Program: program, State: reports.State{"y": "2"}}},
	}}}
}

func open(t *testing.T, dir string, plan Plan) *Folder {
	t.Helper()
	f, err := Open(dir, plan, false)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(f.Close)
	return f
}

func TestAFullDiskIsNamedAndLosesNothingSaved(t *testing.T) {
	dir := t.TempDir()
	f := open(t, dir, Plan{Shards: 1})
	if err := f.Save(refuted("x := y"), false); err != nil {
		t.Fatal(err)
	}
	f.writeFile = func(path string, _ []byte, _ os.FileMode) error {
		return &fs.PathError{Op: "write", Path: path, Err: syscall.ENOSPC}
	}
	if err := f.Save(refuted("z := y"), true); err == nil || !strings.Contains(err.Error(), "the disk is full") {
		t.Errorf("got %v", err)
	}
	report, err := Report(dir)
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(report.Properties[0].Counterexamples[0].File)
	if want := "// semprop 1: --state y=2\nx := y\n"; err != nil || string(text) != want {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestAShardRunsOnlyOnceAtATime(t *testing.T) {
	dir := t.TempDir()
	open(t, dir, Plan{Shards: 2})
	open(t, dir, Plan{Shard: 1, Shards: 2})
	if _, err := Open(dir, Plan{Shards: 2}, false); err == nil || !strings.Contains(err.Error(), "another semprop") {
		t.Errorf("got %v", err)
	}
}

func TestARecordThatCannotBeReadIsLeftAlone(t *testing.T) {
	for text, want := range map[string]string{
		`{"format": 2, "plan": "new"}`: "needs a newer semprop",
		`{"format": 1, "plan": {"se`:   "is damaged",
		`{"name": "something else"}`:   "not the record of a campaign",
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, "campaign.json")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := Open(dir, Plan{Shards: 1}, true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
		if after, _ := os.ReadFile(path); string(after) != text {
			t.Errorf("%s became %s", text, after)
		}
	}
}

func passed() *reports.Report {
	const cases = 10
	r := &reports.Report{Command: "check", Properties: []reports.Property{{
		Name: "machine", Lang: "imp", Role: reports.Claim, Counts: reports.Counts{Cases: cases, Decided: cases}, Seconds: 1.5,
	}}}
	campaign.Conclude(r, "")
	return r
}

func saved(t *testing.T, dir string, plan Plan, r *reports.Report) {
	t.Helper()
	f := open(t, dir, plan)
	if err := f.Save(r, true); err != nil {
		t.Fatal(err)
	}
	f.Close()
}

func TestCountsThatContradictTheirVerdictAreAnError(t *testing.T) {
	for want, damage := range map[string]func(*reports.Report, *reports.Property){
		"only 2 of 10 cases were decided":       func(_ *reports.Report, p *reports.Property) { p.Decided = 2 },
		"3 of 10 cases failed":                  func(_ *reports.Report, p *reports.Property) { p.Failures = 3 },
		"it has 11 decided":                     func(_ *reports.Report, p *reports.Property) { p.Decided = 11 },
		"no case was tried":                     func(_ *reports.Report, p *reports.Property) { p.Counts = reports.Counts{} },
		"has 5 of its 10 cases":                 func(_ *reports.Report, p *reports.Property) { p.Cases, p.Decided = 5, 5 },
		`has the role ""`:                       func(_ *reports.Report, p *reports.Property) { p.Role = "" },
		`"refuted", but its counts give passed`: func(r *reports.Report, _ *reports.Property) { r.Verdict = reports.Refuted },
		`"passed", but its counts give refuted`: func(_ *reports.Report, p *reports.Property) {
			p.Counterexamples = []reports.Counterexample{{Program: "skip"}}
		},
	} {
		dir, r := t.TempDir(), passed()
		damage(r, &r.Properties[0])
		saved(t, dir, Plan{Shards: 1, Cases: 10}, r)
		if _, err := Report(dir); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOnlyOneBuildOfSempropAddsUp(t *testing.T) {
	first, second := Code{Semprop: Build{"v1", "aa"}}, Code{Semprop: Build{"v1", "bb"}}
	dir := t.TempDir()
	saved(t, dir, Plan{Shards: 2, Code: first}, passed())
	saved(t, dir, Plan{Shard: 1, Shards: 2, Code: second}, passed())
	if _, err := Report(dir); err == nil || !strings.Contains(err.Error(), "semprop was v1 build aa, and then v1 build bb") {
		t.Errorf("merging got %v", err)
	}
	if f := open(t, dir, Plan{Shard: 1, Shards: 2, Code: second}); f.Outdated != "" {
		t.Errorf("the same build is outdated: %s", f.Outdated)
	}
	f := open(t, dir, Plan{Shards: 2, Code: second})
	if f.Outdated == "" {
		t.Error("the counts of another build were kept")
	}
	if err := f.Save(passed(), true); err != nil {
		t.Fatal(err)
	}
	if r, err := Report(dir); err != nil || r.Verdict != reports.Passed || r.Properties[0].Cases != 20 || r.Properties[0].Seconds != 1.5 {
		t.Errorf("got %+v, %v", r, err)
	}
}
