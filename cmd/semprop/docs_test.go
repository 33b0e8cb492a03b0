package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/testing/testenv"
)

const repository = "../.."

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")
	goBlock      = regexp.MustCompile("(?ms)^```go\n(.*?)^```$")
	link         = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	code         = regexp.MustCompile("(?ms)^```.*?^```$|`[^`\n]*`")
	heading      = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor  = regexp.MustCompile(`[^\pL\pN _-]`)
	// These run an outside program many times, or search for a proof.
	slowExample = regexp.MustCompile(`--exec|--prove|go run|^parallel `)
	// A figure of time differs from run to run.
	duration = regexp.MustCompile(`\b\d+(\.\d+)? ?m?s\b`)
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range []string{"README.md", "docs/*.md", "examples/README.md", "examples/*/README.md"} {
		paths, err := filepath.Glob(filepath.Join(repository, pattern))
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			texts[path] = string(text)
		}
	}
	return texts
}

// TestConsoleExamples runs each "$ command" of a console block in a copy of
// the examples, and compares what it prints. A line "..." stands for any lines.
func TestConsoleExamples(t *testing.T) {
	for path, text := range pages(t) {
		t.Run(strings.TrimPrefix(path, repository+"/"), func(t *testing.T) {
			t.Parallel()
			dir := scratchRepository(t)
			for _, block := range consoleBlock.FindAllStringSubmatch(text, -1) {
				for _, example := range strings.Split("\n"+block[1], "\n$ ")[1:] {
					command, want, _ := strings.Cut(example, "\n")
					skipped := false
					t.Run(strings.Join(strings.Fields(command)[:2], " "), func(t *testing.T) {
						defer func() { skipped = t.Skipped() }()
						runExample(t, dir, command, want)
					})
					if skipped {
						break // the rest of the block may need what it makes
					}
				}
			}
		})
	}
}

// scratchRepository returns a folder where an example can write, and still use the module.
func scratchRepository(t *testing.T) string {
	dir := t.TempDir()
	root, err := filepath.Abs(repository)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.CopyFS(filepath.Join(dir, "examples"), uninstalled{os.DirFS(filepath.Join(root, "examples"))}); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"go.mod":  "module reader\n\ngo 1.26.0\n",
		"go.work": "go 1.26.0\n\nuse .\nuse " + strconv.Quote(root) + "\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// uninstalled hides what npm has installed for the runners, which is large.
type uninstalled struct{ fs.FS }

func (u uninstalled) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(u.FS, name)
	return slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == "node_modules" }), err
}

func runExample(t *testing.T, dir, command, want string) {
	for word, program := range map[string]string{
		"--prove": "z3", "cvc5": "cvc5", "python3": "python3", "node ": "node", "ocaml ": "ocaml", "gcc": "gcc", "parallel ": "parallel",
	} {
		if strings.Contains(command, word) {
			testenv.Need(t, program)
		}
	}
	if slowExample.MatchString(command) {
		testenv.Slow(t)
	}
	shell := exec.CommandContext(t.Context(), testenv.Need(t, "sh"), "-c", command)
	shell.Dir = dir
	got, err := shell.CombinedOutput()
	if shell.ProcessState == nil {
		t.Fatal(err)
	}
	if !matches(lines(want), lines(string(got))) {
		t.Errorf("$ %s\nprinted\n%s\nwant\n%s", command, got, want)
	}
}

func lines(text string) []string {
	var all []string
	for line := range strings.Lines(strings.TrimRight(duration.ReplaceAllString(text, "TIME"), "\n")) {
		all = append(all, strings.TrimRight(line, " \n"))
	}
	return all
}

func matches(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case strings.TrimSpace(want[0]) == "...":
		return matches(want[1:], got) || len(got) > 0 && matches(want, got[1:])
	}
	return len(got) > 0 && matchesLine(want[0], got[0]) && matches(want[1:], got[1:])
}

// matchesLine lets a "..." that ends a line stand for the rest of it.
func matchesLine(want, got string) bool {
	start, open := strings.CutSuffix(want, " ...")
	return want == got || open && strings.HasPrefix(got, start+" ")
}

// TestGoExamples checks that each block of Go is an excerpt of the examples, which are compiled and run.
func TestGoExamples(t *testing.T) {
	var sources []string
	for _, pattern := range []string{"examples/*/*.go", "examples/runners/*/*.go", "*/example*_test.go"} {
		paths, _ := filepath.Glob(filepath.Join(repository, pattern))
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			sources = append(sources, strings.Join(strings.Fields(string(text)), " "))
		}
	}
	for path, text := range pages(t) {
		if filepath.Base(path) == "bugs.md" {
			continue // the test in examples/runners runs those
		}
		for _, block := range goBlock.FindAllStringSubmatch(text, -1) {
			excerpt := strings.Join(strings.Fields(block[1]), " ")
			if !slices.ContainsFunc(sources, func(source string) bool { return strings.Contains(source, excerpt) }) {
				t.Errorf("%s: no example has this code:\n%s", path, block[1])
			}
		}
	}
}

func TestLinks(t *testing.T) {
	texts := pages(t)
	for path, text := range texts {
		for _, found := range link.FindAllStringSubmatch(code.ReplaceAllString(text, ""), -1) {
			target, anchor := path, found[2]
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(path), found[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if page, isPage := texts[target]; isPage && anchor != "" && !slices.Contains(anchors(page), anchor) {
				t.Errorf("%s: %s has no heading #%s", path, target, anchor)
			}
		}
	}
}

// anchors returns those that GitHub gives the headings of a page.
func anchors(page string) (all []string) {
	for _, found := range heading.FindAllStringSubmatch(page, -1) {
		all = append(all, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return all
}
