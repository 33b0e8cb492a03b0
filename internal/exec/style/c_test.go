package style

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

var (
	gccPrograms = flag.Int("gcc-programs", testenv.Cases(30, 450), "how many random C0 programs to check against gcc")
	gccLang     = flag.String("gcc-lang", "", "the one level of C0 to check against gcc")
)

// The unoptimised build also traps on whatever is undefined.
var gccBuilds = [][]string{{"-O0", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"}, {"-O2"}}

func compileC(t *testing.T, text string, options ...string) *exec.Cmd {
	t.Helper()
	dir := t.TempDir()
	file, binary := filepath.Join(dir, "p.c"), filepath.Join(dir, "p")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	strict := []string{"-std=c99", "-pedantic-errors", "-Werror=sequence-point", "-o", binary, file}
	if said, err := exec.Command(testenv.Need(t, "gcc"), append(strict, options...)...).CombinedOutput(); err != nil {
		t.Fatalf("gcc: %v\n%.2000s", err, said)
	}
	run := exec.Command(binary)
	run.Dir = dir
	return run
}

func parseC0(t *testing.T, text string) *ast.Program {
	t.Helper()
	p, err := syntax.Parse(ast.C0L4.Dialect(), "p.l4", text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestCFilePrintsOrDies(t *testing.T) {
	for text, want := range map[string]string{
		"int main() { return 2147483640 + 9; }":   "-2147483647\n",
		"int main() { return -2147483648 % -1; }": syscall.SIGFPE.String(),
		"int main() { assert(false); return 0; }": syscall.SIGABRT.String(),
		"int main() { return **alloc(int*); }":    syscall.SIGUSR2.String(),
	} {
		out, err := compileC(t, c99().Text(gen.Case{Program: parseC0(t, text)})).Output()
		if died, ok := errors.AsType[*exec.ExitError](err); ok {
			out = []byte(died.Sys().(syscall.WaitStatus).Signal().String())
		}
		if string(out) != want {
			t.Errorf("%s gave %q, want %q", text, out, want)
		}
	}
}

func TestCRefusesOtherChoices(t *testing.T) {
	p := parseC0(t, "int main() { return -7 / 2; }")
	floored := p.Dialect
	floored.Division = value.Floor
	if !c99().Allows(gen.Case{Program: p}) || c99().Allows(gen.Case{Program: p.In(floored)}) {
		t.Error("the style should take C0's own choices, and no others")
	}
}

func checkAgainstGCC(t *testing.T, programs []*ast.Program) {
	t.Helper()
	s := c99()
	text := s.Batch.Join(generic.Map(programs, func(p *ast.Program) string { return s.Text(gen.Case{Program: p}) }))
	for _, options := range gccBuilds {
		out, err := compileC(t, text, options...).Output()
		lines := generic.Map(process.Result{Stdout: string(out)}.Answers(s.Batch.End), func(r process.Result) string { return strings.TrimSpace(r.Stdout) })
		if err != nil || len(lines) != len(programs) {
			t.Fatalf("gcc %s: %d answers for %d programs: %v", options[0], len(lines), len(programs), err)
		}
		for i, p := range programs {
			reference, natural := machine.Run(p, value.State{}, eval.Options{}), bigstep.Run(p, value.State{}, eval.Options{})
			if reference.String() != lines[i] || natural.String() != lines[i] {
				t.Errorf("gcc %s gives %s, the machine %s and bigstep %s:\n%s", options[0], lines[i], reference, natural, syntax.Print(p))
			}
		}
	}
}

func TestC0AgreesWithGCC(t *testing.T) {
	const batchSize = 250
	const aborts = "int no() { assert(false); return 0; } int two(int a, int b) { return a; } "
	const changes = "int bump(int* p) { *p += 1; return *p; } int renew(int[]* p) { *p = alloc_array(int, 1); return 5; } "
	var batch []*ast.Program
	for _, text := range []string{
		aborts + "int main() { return no() + 1 / 0; }",
		aborts + "int main() { return two(no(), 1 / 0); }",
		aborts + "int main() { return two(1 << 32, no()); }",
		aborts + "int main() { return no() / 0; }",
		aborts + "int main() { return 1 % 0 < no() ? 1 : 2; }",
		"int main() { 1 / 0; return 0; }",
		"int printf() { return 3; } int main() { int printf = printf(); int do = -1 << 31 >> 4; return do + printf; }",
		"int main() { int* p = NULL; *p = 1 / 0; return 0; }",
		"int main() { int* p = NULL; *p /= 0; return 0; }",
		"int main() { int[] a = alloc_array(int, 1); a[1] = 1 / 0; return 0; }",
		"struct s { int f; }; int main() { struct s* p = NULL; p->f = 1 / 0; return 0; }",
		"int main() { return (*alloc(int[]))[1 / 0]; }",
		"int main() { alloc_array(int, -1); return 0; }",
		changes + "int main() { int* p = alloc(int); *p += bump(p); return *p * 10 + bump(p); }",
		changes + "int main() { int* p = alloc(int); int[] a = alloc_array(int, 3); a[bump(p)] += bump(p); return a[1]; }",
		changes + "int main() { int[]* p = alloc(int[]); renew(p); int[] a = *p; (*p)[0] = renew(p); return a[0] * 10 + (*p)[0]; }",
		aborts + "bool same(struct u* p, struct u* q) { return p == q; } int main() { return same(no() > 0 ? NULL : NULL, *alloc(struct u*)) ? 1 : 0; }",
		"struct e {}; int main() { return alloc(struct e) == alloc(struct e) || alloc_array(int, 0) == *alloc(int[]) ? 1 : 0; }",
		"struct FILE { int errno; bool stdin; }; int main() { return alloc(struct FILE)->errno; }",
	} {
		batch = append(batch, parseC0(t, text))
	}
	var generators []*gen.Generator
	for _, size := range []int{20, 60, 200} {
		for _, lang := range c99().Langs {
			if *gccLang == "" || *gccLang == lang.String() {
				generators = append(generators, gen.New(c99().Config(lang.Dialect(), size)))
			}
		}
	}
	if len(generators) == 0 {
		t.Fatalf("%s is no level of C0", *gccLang)
	}
	for k := range *gccPrograms {
		if len(batch) == batchSize {
			checkAgainstGCC(t, batch)
			batch = nil
		}
		batch = append(batch, generators[k%len(generators)].Case(gen.Seeded(1, uint64(k))).Program)
	}
	checkAgainstGCC(t, batch)
}
