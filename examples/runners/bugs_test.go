package runners

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var (
	target = regexp.MustCompile(`(?m)^semprop (check .*) --exec '(.*)'`)
	flags  = regexp.MustCompile("Found with `([^`]*--case [^`]*)`")
	bug    = regexp.MustCompile("(?s)^([^\n]*)\n+```(\\w+)\n(.*?)```\n+Right: `([^`]*)`\\. Given: (?:`([^`]*)`|nothing)")
)

// TestBugs runs each program of docs/bugs.md in its language's main implementation and in the one that is said to be
// wrong, and compares both answers with the page. For the runners in Go, which are quick, it also runs the seeded commands.
func TestBugs(t *testing.T) {
	count, semprop := 0, filepath.Join(t.TempDir(), "semprop")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", semprop, "./cmd/semprop")
	build.Dir = "../.."
	if printed, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, printed)
	}
	for _, section := range strings.Split(read(t, "../../docs/bugs.md"), "\n## ") {
		entries := strings.Split(section, "\n### ")
		for _, entry := range entries[1:] {
			count++
			command, parts := target.FindStringSubmatch(entries[0]), bug.FindStringSubmatch(entry)
			if command == nil || parts == nil {
				t.Fatalf("no command, program or answers for: %s", entry)
			}
			language, program, right, given := parts[2], parts[3], parts[4], parts[5]
			t.Run(strings.Fields(section)[0]+"/"+parts[1], func(t *testing.T) {
				t.Parallel()
				if language == "go" {
					program = goFile(program)
				}
				if got := reference(t, language, program); got != right {
					t.Errorf("the right answer is %q, not %q", got, right)
				}
				if got := answer(t, command[2], program); !shows(got, given) || got == right {
					t.Errorf("%s gives %q, not %q", command[2], got, given)
				}
				if seeded := flags.FindStringSubmatch(entry); seeded != nil && strings.HasPrefix(command[2], "bin/") {
					report, _ := output(t, semprop+" "+command[1]+" --exec "+command[2]+" "+seeded[1], "")
					if part, isError := strings.CutPrefix(given, "error: "); !strings.Contains(report, "refuted") || isError && !strings.Contains(report, part) {
						t.Errorf("%s no longer finds it: %s", seeded[1], report)
					}
				}
			})
		}
	}
	if claim := strconv.Itoa(count) + " bugs"; !strings.Contains(read(t, "../../README.md"), claim) {
		t.Errorf("the README does not say %q", claim)
	}
}

// shows lets the page give only a part of an error's text.
func shows(got, given string) bool {
	part, isError := strings.CutPrefix(given, "error: ")
	return got == given || isError && strings.Contains(got, part)
}

func goFile(program string) string {
	if !strings.Contains(program, "func main()") {
		program = "func main() {\n" + program + "}\n"
	}
	return "package main\n\nimport \"fmt\"\n\n" + program
}

func reference(t *testing.T, language, program string) string {
	commands := map[string]string{"go": "go run", "js": "node", "lua": "lua5.4", "python": "python3"}
	file := filepath.Join(t.TempDir(), "main."+language)
	if err := os.WriteFile(file, []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	printed, ok := output(t, commands[language]+" "+file, "")
	if !ok {
		t.Log(printed)
		return "error"
	}
	return printed
}

func answer(t *testing.T, runner, program string) string {
	request, err := json.Marshal(map[string]string{"program": program})
	if err != nil {
		t.Fatal(err)
	}
	printed, _ := output(t, runner, string(request)+"\n")
	return printed
}

// output returns the words that a command prints, and whether it succeeded: a crash may be the bug.
func output(t *testing.T, command, input string) (string, bool) {
	words := strings.Fields(command)
	process := exec.CommandContext(t.Context(), words[0], words[1:]...)
	process.Stdin = strings.NewReader(input)
	printed, err := process.CombinedOutput()
	if process.ProcessState == nil {
		t.Fatalf("%v: see README.md for how to build the runners", err)
	}
	return strings.Join(strings.Fields(string(printed)), " "), err == nil
}

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
