package style_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/value"
)

// A script is a case that a style would give to an implementation.
type script struct {
	gen.Case
	text string
	want value.Outcome
}

// firstCase is past those of a campaign that are small or enumerated.
const firstCase = 1 << 20

// scriptsFor returns a function that gives the next scripts of a style, each in another spelling.
// They are of the sizes that a command gets, unless one is given.
func scriptsFor(t *testing.T, s *style.Style, size int, settings ...string) func(count int) []script {
	d := testenv.Must(testenv.Must(s.Dialect(ast.Script))(t).Set(settings...))(t)
	cases, drawn, kept, nodes, largest := testcase.Growing(s.Config(d, size), d, shrink.Options{}), 0, 0, 0, 0
	t.Cleanup(func() {
		t.Logf("%d of %d cases were kept, with %d nodes on average and at most %d", kept, drawn, nodes/max(kept, 1), largest)
	})
	return func(count int) (scripts []script) {
		for ; len(scripts) < count; drawn++ {
			if drawn > 20+2*kept {
				t.Fatalf("only %d of %d cases are kept", kept, drawn)
			}
			src := gen.Seeded(1, uint64(drawn))
			c := s.Draw(func() gen.Case { return cases.Generate(src, firstCase+drawn) })
			if o := machine.Run(c.Program, c.State, eval.Options{Fuel: 10_000, MaxWidth: s.Width}); s.Allows(c) && o.Ended() && s.Admits(o) {
				scripts = append(scripts, script{c, s.TextIn(kept%s.Spellings(), c), o})
				kept, nodes, largest = kept+1, nodes+ast.Size(c.Program.Body), max(largest, ast.Size(c.Program.Body))
			}
		}
		return scripts
	}
}

// Each of these runs the files 0, 1 and so on of its folder. After each it prints "error" and what was thrown, if anything, and then "done".
const (
	batchJS = `const fs = require("fs"), vm = require("vm"), util = require("util");
for (let i = 0; fs.existsSync("" + i); i++) {
  const lines = [];
  try { vm.runInNewContext(fs.readFileSync("" + i, "utf8"), {console: {log: (v) => lines.push(util.format(v))}}); }
  catch (e) { lines.push(typeof e == "object" ? "broken " + e : "error " + e); }
  console.log([...lines, "done"].join("\n"));
}`
	batchLua = `for i = 0, math.huge do
  if not io.open(tostring(i)) then break end
  local env = {print = print, math = math, pcall = pcall, error = error}
  local chunk = assert(loadfile(tostring(i), "t", env))
  local ok, e = pcall(setfenv and setfenv(chunk, env) or chunk)
  if not ok then print(type(e) == "number" and "error " .. (e + 0) or "broken " .. e) end
  print("done")
end`
	batchPython = `import itertools, os
for i in itertools.takewhile(os.path.exists, map(str, itertools.count())):
    try:
        exec(open(i).read(), {})
    except Exception as e:
        print("error " + str(e) if type(e).__name__ == "Thrown" else "broken " + repr(e))
    print("done")`
	batchGo = `package main

import "fmt"

func main() {
	for _, script := range []func(){%s} {
		func() {
			defer func() {
				switch e := recover().(type) {
				case nil:
				case int:
					fmt.Println("error", e)
				default:
					fmt.Println("broken", e)
				}
			}()
			script()
		}()
		fmt.Println("done")
	}
}`
)

// A batch returns the files and the arguments that run some texts in one process.
type batch func(texts []string) (files map[string]string, args []string)

func interpreted(runner string) batch {
	return func(texts []string) (map[string]string, []string) {
		files := map[string]string{"runner": runner}
		for i, text := range texts {
			files[strconv.Itoa(i)] = text
		}
		return files, []string{"runner"}
	}
}

var packageLevelName = regexp.MustCompile(`(?m)^(?:func|var|type) (\w+)`)

// compiled makes each text a file of one package. Every use of a name that it declares there gets the file's number.
func compiled(texts []string) (map[string]string, []string) {
	files, mains := map[string]string{"go.mod": "module batch\ngo 1.22\n"}, ""
	for i, text := range texts {
		var names []string
		for _, match := range packageLevelName.FindAllStringSubmatch(text, -1) {
			names = append(names, match[1])
		}
		suffix := fmt.Sprint("_in", i)
		body := regexp.MustCompile(`\w+`).ReplaceAllStringFunc(strings.TrimPrefix(text, "package main"), func(word string) string {
			if slices.Contains(names, word) {
				return word + suffix
			}
			return word
		})
		files[fmt.Sprintf("s%d.go", i)], mains = "package main"+body, mains+"main"+suffix+", "
	}
	files["main.go"] = fmt.Sprintf(batchGo, mains)
	return files, []string{"run", "-gcflags=-N -l", "."} // which compiles sooner
}

func runBatch(ctx context.Context, t *testing.T, program string, of batch, scripts []script) []string {
	var texts []string
	for _, s := range scripts {
		texts = append(texts, s.text)
	}
	files, args := of(texts)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	output, err := cmd.CombinedOutput()
	answers := strings.Split(string(output), "done\n")
	if err != nil || len(answers) != len(scripts)+1 {
		t.Fatalf("%v, after %d scripts: %s", err, len(answers)-1, answers[len(answers)-1])
	}
	return answers
}

// SEMPROP_SCRIPTS, if set, is the number of scripts for each target, and SEMPROP_SIZE their mean size.
func TestTargetsAgreeOnScripts(t *testing.T) {
	for _, target := range []struct {
		style, program  string
		batch           batch
		quick, thorough int
	}{
		{"js", "node", interpreted(batchJS), 16, 320},
		{"es5", "node", interpreted(batchJS), 4, 160},
		{"javascript", "node", interpreted(batchJS), 2, 96},
		{"lua", "lua5.4", interpreted(batchLua), 16, 320},
		{"lua", "lua5.1", interpreted(batchLua), 2, 96},
		{"python", "python3", interpreted(batchPython), 8, 320},
		{"go", "go", compiled, 2, 96},
	} {
		t.Run(target.style+"/"+target.program, func(t *testing.T) {
			const most = 250
			program, s := testenv.Need(t, target.program), testenv.Must(style.LoadFor(target.style, ast.Script))(t)
			left, err := strconv.Atoi(os.Getenv("SEMPROP_SCRIPTS"))
			if err != nil {
				left = testenv.Cases(target.quick, target.thorough)
			}
			size, _ := strconv.Atoi(os.Getenv("SEMPROP_SIZE"))
			for next := scriptsFor(t, s, size); left > 0; left -= most {
				scripts := next(min(left, most))
				for i, answer := range runBatch(t.Context(), t, program, target.batch, scripts)[:len(scripts)] {
					output, thrown, threw := strings.Cut(answer, "error ")
					ending := generic.Either(threw, "uncaught("+strings.TrimSpace(thrown)+")", "")
					want := scripts[i].want
					j := process.Judge(s.Reading, s.Expected(scripts[i].Case, []value.Outcome{{Output: want.Output}}), process.Result{Stdout: output})
					if j.Fault != "" || ending != want.Error || strings.Contains(output, "broken") {
						t.Fatalf("%s\ngave\n%s\nand not %s", scripts[i].text, strings.Fields(answer), want)
					}
				}
			}
		})
	}
}
