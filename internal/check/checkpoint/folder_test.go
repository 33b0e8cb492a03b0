package checkpoint

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/semprop/semprop/reports"
)

func refuted(program string) *reports.Report {
	return &reports.Report{Command: "check", Properties: []reports.Property{{
		Name: "conformance", Lang: "imp", Role: reports.Claim, Counts: reports.Counts{Cases: 5, Decided: 5, Failures: 1},
		Counterexamples: []reports.Counterexample{{Program: program, State: reports.State{"y": "2"}}},
	}}}
}

func open(t *testing.T, dir string, plan Plan) *Folder {
	t.Helper()
	f, err := Open(dir, plan, false)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := f.Close(); err != nil {
			t.Error(err)
		}
	})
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
