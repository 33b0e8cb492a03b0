package main

import (
	"go/parser"
	"go/token"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
)

func faultsMatching(t testing.TB, pattern string) []fault {
	t.Helper()
	all, err := catalogue("")
	if err == nil {
		all, err = choose(all, pattern)
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestEveryPatchApplies(t *testing.T) {
	untuned, err := catalogue("untuned")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range append(faultsMatching(t, ""), untuned...) {
		if f.pass != nil {
			continue
		}
		text, err := f.patched("../../..")
		if err == nil {
			_, err = parser.ParseFile(token.NewFileSet(), f.File, text, parser.SkipObjectResolution)
		}
		if err == nil && f.Lang != rulesEngine {
			_, err = f.checker()
		}
		if err != nil || f.Old == f.New {
			t.Errorf("%s: %v", f.Name, err)
		}
	}
}

// A patch can still apply when the names that it uses have gone.
func TestEveryPatchCompiles(t *testing.T) {
	testenv.Slow(t)
	root := testenv.Must(filepath.Abs("../../.."))(t)
	for _, f := range append(faultsMatching(t, ""), testenv.Must(catalogue("untuned"))(t)...) {
		if f.pass != nil {
			continue
		}
		cmd := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-N -l", testenv.Must(f.overlay(root, t.TempDir()))(t), "./"+filepath.Dir(f.File))
		cmd.Dir = root
		if said, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", f.Name, err, said)
		}
	}
}

func TestFaultsHaveTheirOwnNamesAndCoverEveryLanguage(t *testing.T) {
	all := faultsMatching(t, "")
	named := map[string]bool{}
	for _, f := range all {
		if named[f.Name] {
			t.Errorf("two faults are named %s", f.Name)
		}
		named[f.Name] = true
	}
	for _, lang := range ast.Langs() {
		if !slices.ContainsFunc(all, func(f fault) bool { return f.Lang == lang.String() }) {
			t.Errorf("no fault is in %s", lang)
		}
	}
}

func huntThreeIterations(t testing.TB, seed uint64) *find {
	found, err := hunt(t.Context(), faultsMatching(t, "^three-iterations$")[0], seed, time.Minute)
	if err != nil || found == nil {
		t.Fatalf("seed %d: got %v, %v", seed, found, err)
	}
	return found
}

func TestThreeIterationsShrinksToTheLeastWitness(t *testing.T) {
	var others []string
	for seed := range uint64(20) {
		if found := huntThreeIterations(t, seed); found.Nodes != 6 {
			others = append(others, found.Program)
		}
	}
	if len(others) > 2 {
		t.Errorf("%d of 20 seeds gave something else: %q", len(others), others)
	}
}

func TestHeapFaultsShrinkToWithinThreeNodesOfTheLeast(t *testing.T) {
	pattern := "^(allocations-merged|index-may-equal-length|value-before-place|one-offset-for-each-name)$"
	if testenv.Thorough() {
		pattern = "^c0-l4$"
	}
	for _, f := range faultsMatching(t, pattern) {
		for seed := uint64(1); f.pass != nil && seed <= uint64(testenv.Cases(1, 3)); seed++ {
			found, err := hunt(t.Context(), f, seed, time.Minute)
			if err != nil || found == nil {
				t.Fatalf("%s, seed %d: got %v, %v", f.Name, seed, found, err)
			}
			if least := ast.Size(f.pass.Least().Program.Body); found.Nodes < least || found.Nodes > least+3 {
				t.Errorf("%s, seed %d: the least has %d nodes, and this %d:\n%s", f.Name, seed, least, found.Nodes, found.Program)
			}
		}
	}
}

// An operation is one seed, from the first case to the shrunk counterexample.
func BenchmarkThreeIterations(b *testing.B) {
	var seeds, cases, runs, least float64
	for b.Loop() {
		seeds++
		found := huntThreeIterations(b, uint64(seeds))
		cases, runs = cases+float64(found.FoundAfter), runs+float64(found.ShrinkRuns)
		if found.Nodes == 6 {
			least++
		}
	}
	b.ReportMetric(cases/seeds, "cases/op")
	b.ReportMetric(runs/seeds, "runs/op")
	b.ReportMetric(100*least/seeds, "%least")
}

func TestAPatchIsFoundOnlyInItsOwnBuild(t *testing.T) {
	f := faultsMatching(t, "^seq-drops-error$")[0]
	if found, err := hunt(t.Context(), f, 1, 50*time.Millisecond); found != nil || err != nil {
		t.Errorf("without the patch: got %v, %v", found, err)
	}
	testenv.Slow(t)
	var out strings.Builder
	err := run(t.Context(), options{faults: f.Name, seeds: 2, first: 1, limit: time.Minute, cache: t.TempDir()}, "", &out, io.Discard)
	if err != nil || !strings.Contains(out.String(), "1 of 1 faults were found") {
		t.Errorf("got %v\n%s", err, &out)
	}
}

func TestADefaultCheckFindsEachKind(t *testing.T) {
	testenv.Slow(t)
	const kinds = "^(default|failed-guard-is-bottom|throw-leaves-a-loop-record|variant-has-no-lower-bound|vc-ranking-has-no-lower-bound)$"
	var out strings.Builder
	if err := run(t.Context(), options{faults: kinds, byDefault: true, seeds: 1, first: 1, limit: time.Minute, cache: t.TempDir()}, "", &out, io.Discard); err != nil {
		t.Errorf("%v\n%s", err, &out)
	}
}

func TestTheEngineIsComparedWithSomethingIndependent(t *testing.T) {
	testenv.Slow(t)
	root := testenv.Must(moduleRoot(t.Context()))(t)
	for _, f := range faultsMatching(t, "^"+rulesEngine+"$") {
		if f.Test == nil {
			continue
		}
		cmd := exec.CommandContext(t.Context(), "go", append([]string{"test", "-vet=off", testenv.Must(f.overlay(root, t.TempDir()))(t)}, f.Test...)...)
		cmd.Dir, cmd.Env = root, append(os.Environ(), "SEMPROP_THOROUGH=")
		if out, _ := cmd.CombinedOutput(); !strings.Contains(string(out), "--- FAIL") {
			t.Errorf("%s survives:\n%s", f.Name, out)
		} else {
			t.Logf("%s:\n%s", f.Name, out)
		}
	}
}

func TestPatchesAreReadFromAFolder(t *testing.T) {
	folder := t.TempDir()
	o := options{patches: folder, list: true, seeds: 1, limit: time.Second}
	if err := run(t.Context(), o, "", io.Discard, io.Discard); err == nil {
		t.Error("an empty folder was accepted")
	}
	if err := os.WriteFile(filepath.Join(folder, "mine.toml"), []byte("[[fault]]\nname = 'held-out'"), 0o644); err != nil {
		t.Fatal(err)
	}
	if all, err := catalogue(folder); err != nil || len(all) != 1 || all[0].Name != "held-out" || all[0].Place != "mine" {
		t.Errorf("got %v, %v", all, err)
	}
}

func TestSummaryNamesSurvivors(t *testing.T) {
	sized := func(nodes int) find { return find{Counterexample: reports.Counterexample{Nodes: nodes}} }
	var out strings.Builder
	writeSummary(&out, []row{
		{fault: fault{Name: "easy"}, finds: []find{sized(4), sized(6), sized(7)}},
		{fault: fault{Name: "hard"}, finds: []find{sized(9)}, misses: []string{"seed 2", "seed 3"}},
	}, "in time")
	for _, want := range []string{"1 of 2 faults", "Of 4 counterexamples, 2 have the least size known, and 3 are", "nodes: 7 / 9", "Survived: hard (seed 2; seed 3)"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}
