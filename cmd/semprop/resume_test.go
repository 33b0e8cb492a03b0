//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/semprop/semprop/internal/check/checkpoint"
	"github.com/semprop/semprop/reports"
)

func campaignIn(t *testing.T, dir string, cases int) (*exec.Cmd, *bytes.Buffer) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "semprop", "check", "--lang", "imp", "--property", "machine,guard-motion",
		"--seed", "8", "--cases", strconv.Itoa(cases), "--jobs", "1", "--format", "json", "--out", dir)
	var out bytes.Buffer
	command.Stdout = &out
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return command, &out
}

func finish(t *testing.T, command *exec.Cmd, out *bytes.Buffer, status int) (r reports.Report) {
	t.Helper()
	if err := command.Wait(); command.ProcessState.ExitCode() != status {
		t.Fatalf("got %v, want status %d", err, status)
	}
	if err := json.Unmarshal(out.Bytes(), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAStoppedCampaignResumesToTheSameReport(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{os.Kill, os.Interrupt} {
		dir := t.TempDir()
		command, out := campaignIn(t, dir, 1<<30)
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
			if r, err := checkpoint.Report(dir); err == nil && r.Properties[0].Cases > 0 && len(r.Properties[1].Counterexamples) > 0 {
				break
			} else if time.Now().After(deadline) {
				t.Fatalf("nothing was saved: %v", err)
			}
		}
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if signal == os.Kill {
			_ = command.Wait() // it was killed
		} else if part := finish(t, command, out, 3); part.Properties[0].Cases == 0 {
			t.Errorf("Ctrl-C gave a report of no cases")
		}
		part, err := checkpoint.Report(dir)
		if err != nil || part.Verdict != reports.Inconclusive || len(part.Properties[1].Counterexamples) != 1 {
			t.Fatalf("after %v the folder has %+v, %v", signal, part, err)
		}
		cases := part.Properties[0].Cases + 1000
		command, out = campaignIn(t, t.TempDir(), cases)
		want := finish(t, command, out, 0)
		command, out = campaignIn(t, dir, cases)
		ignored := cmp.Options{cmpopts.IgnoreFields(reports.Report{}, "Seconds", "Checked"), cmpopts.IgnoreFields(reports.Property{}, "Counterexamples", "Seconds")}
		if diff := cmp.Diff(want, finish(t, command, out, 0), ignored); diff != "" {
			t.Errorf("after %v:\n%s", signal, diff)
		}
	}
}
