package main

import (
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
		cmd := exec.CommandContext(ctx, binary, slices.Concat([]string{"check", "--format", "json", "--seed", strconv.FormatUint(seed, 10)}, part)...)
		var report reports.Report
		if out, err := cmd.Output(); json.Unmarshal(out, &report) != nil {
			return nil, bench.Complaint(err)
		}
		spent += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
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
