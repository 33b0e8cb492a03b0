package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// TestMain lets the test's binary stand in for the command, which runs itself for each hunt.
func TestMain(m *testing.M) {
	if slices.Contains(os.Args, "-child") {
		main()
		return
	}
	m.Run()
}

const doubling = `n ::= zero | succ n

function double(n) : n
  double(zero) = zero
  double(succ n) = succ succ double(n)

function half(n) : n
  half(succ succ n) = succ half(n)
  half(n) = zero

------------------- claim inverse
half(double(n)) = n

---------------- claim keeps-zero
double(zero) = n

------------- false claim fixed
double(n) = n
`

func planted(name, fields, old, replacement string) string {
	return "[[fault]]\nname = '" + name + "'\n" + fields + "\nedit = [{old = '" + old + "', new = '" + replacement + "'}]\n"
}

func benchmark(t *testing.T, rules, faults string) (string, error) {
	t.Helper()
	folder := t.TempDir()
	for name, text := range map[string]string{"m.rules": rules, "m.toml": faults} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	err := run(t.Context(), options{models: folder, seeds: 2, first: 1, jobs: 2, limit: 200 * time.Millisecond}, nil, &out, io.Discard)
	return out.String(), err
}

func TestReportCountsFindsSizesAndSurvivors(t *testing.T) {
	const old, wrong = "succ succ double", "succ double"
	report, err := benchmark(t, doubling, planted("small", "size = 2", old, wrong)+planted("large", "size = 1", old, wrong)+
		planted("unsized", "", old, wrong)+planted("hidden", "claims = ['keeps-zero']", old, wrong))
	if !errors.Is(err, errSurvivors) {
		t.Errorf("the error is %v", err)
	}
	for _, want := range []string{
		"3 of 4 faults were found on every seed",
		"2 have a size given, and 1 were shrunk to it or less on every seed. So were 2 of their 4 hunts.",
		"Larger than given: large (2 nodes for 1)",
		"Survived: hidden (seed 1; seed 2)",
	} {
		if !strings.Contains(report, want) {
			t.Errorf("the report lacks %q:\n%s", want, report)
		}
	}
}

func TestBadModelsAreRefused(t *testing.T) {
	harmless := planted("f", "", "keeps-zero", "renamed")
	for _, c := range []struct{ rules, faults, want string }{
		{doubling, planted("f", "", "zero", "succ zero"), "must have it once"},
		{doubling, planted("f", "", "succ half", "succ third"), "m.rules:8:"},
		{doubling, planted("f", "claims = ['absent']", "succ half", "half"), `no claim "absent"`},
		{doubling, harmless + harmless, "not a name of its own"},
		{strings.Replace(doubling, "succ half", "half", 1), harmless, "fails without the fault too"},
	} {
		if _, err := benchmark(t, c.rules, c.faults); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("the error is %v, want %q", err, c.want)
		}
	}
}
