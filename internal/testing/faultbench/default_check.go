package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os/exec"
	"slices"
	"strconv"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/testing/bench"
	"github.com/semprop/semprop/reports"
)

// A default check takes seconds, so one that is not done after this long hangs.
const maxCheckTime = 10 * time.Minute

// checkByDefault runs "semprop check" with no flag that changes its cases. Those of a property depend on
// the seed alone, so it goes a part at a time, from where f is expected, and stops at the first refutation.
func checkByDefault(ctx context.Context, binary string, f fault, seed uint64) (*find, error) {
	var parts [][]string
	if f.Lang != "" && f.Property != "" {
		parts = append(parts, []string{"--lang", f.Lang, "--property", f.Property})
	}
	for _, lang := range ast.Langs() {
		parts = append(parts, []string{"--lang", lang.String()})
	}
	ctx, cancel := context.WithTimeout(ctx, maxCheckTime)
	defer cancel()
	var spent time.Duration
	var inconclusive error
	for _, part := range parts {
		report, took, err := reportOf(ctx, binary, slices.Concat([]string{"check", "--format", "json", "--seed", strconv.FormatUint(seed, 10)}, part))
		if err != nil {
			return nil, err
		}
		spent += took
		for _, p := range report.Properties {
			if p.Role == reports.Claim && p.Verdict == reports.Refuted {
				return &find{Counterexample: p.Counterexamples[0], Lang: p.Lang, Property: p.Name, Finding: spent}, nil
			}
		}
		if report.Verdict == reports.Inconclusive {
			inconclusive = errors.New("inconclusive: " + report.Reason)
		}
	}
	return nil, inconclusive
}

// reportOf runs a command that prints a report in JSON, and also returns the processor time that it took.
func reportOf(ctx context.Context, binary string, arguments []string) (report reports.Report, took time.Duration, err error) {
	cmd := exec.CommandContext(ctx, binary, arguments...)
	out, err := cmd.Output()
	if unread := json.Unmarshal(out, &report); unread != nil {
		return report, 0, cmp.Or(bench.Complaint(err), unread)
	}
	return report, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), nil
}
