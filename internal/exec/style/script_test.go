package style_test

import (
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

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

// Python 3.11.2, which Debian 12 has, fails this.
const assignsInOrder = "def f(x):\n    x, x = x, 1\n    assert x == 1\nf(0)\n"

// SEMPROP_SCRIPTS, if set, is the number of scripts for each target, and SEMPROP_SIZE their mean size.
func TestTargetsAgreeOnScripts(t *testing.T) {
	for _, target := range []struct {
		style, command  string
		quick, thorough int
	}{
		{"js", "node", 16, 320},
		{"es5", "node", 4, 160},
		{"javascript", "node", 2, 96},
		{"lua", "lua5.4", 16, 320},
		{"lua", "lua5.1", 2, 96},
		{"python", "python3", 8, 320},
		{"go", "go run '-gcflags=-N -l'", 2, 96}, // which compiles sooner
	} {
		program, _, _ := strings.Cut(target.command, " ")
		t.Run(target.style+"/"+program, func(t *testing.T) {
			testenv.Need(t, program)
			s := testenv.Must(style.LoadFor(target.style, ast.Script))(t)
			runner := process.OneShot(testenv.Must(process.ParseCommand(target.command+" {}"))(t), "program"+s.Ending)
			if target.style == "python" && !testenv.Must(runner.Run(t.Context(), assignsInOrder, time.Hour))(t).Succeeded() {
				t.Log("this Python assigns twice to one name in the wrong order, so no script does that")
				s.Without = s.Without.With(ast.RepeatedTarget)
			}
			left, err := strconv.Atoi(os.Getenv("SEMPROP_SCRIPTS"))
			if err != nil {
				left = testenv.Cases(target.quick, target.thorough)
			}
			size, _ := strconv.Atoi(os.Getenv("SEMPROP_SIZE"))
			for next := scriptsFor(t, s, size); left > 0; left -= s.Batch.Cases {
				scripts := next(min(left, s.Batch.Cases))
				run := testenv.Must(runner.Run(t.Context(), s.Batch.Join(generic.Map(scripts, func(c script) string { return c.text })), time.Hour))(t)
				answers := run.Answers(s.Batch.End)
				if !run.Succeeded() || len(answers) != len(scripts) {
					t.Fatalf("%d answers for %d scripts: %s", len(answers), len(scripts), run.Output())
				}
				for i, c := range scripts {
					if j := process.Judge(s.Reading.InBatch(), s.Expected(c.Case, []value.Outcome{c.want}), answers[i]); j.Fault != "" || j.Outcome.Error != c.want.Error {
						t.Fatalf("%s\ngave\n%s\nand not %s", c.text, strings.Fields(answers[i].Stdout), c.want)
					}
				}
			}
		})
	}
}
