package properties_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/properties"
)

func overflow(depth int) error {
	if depth < 0 {
		return nil
	}
	return errors.Join(overflow(depth + 1))
}

func below1000(src *gen.Source) int { return src.Intn(1000) }

// firstCase returns the number of the first case of seed 7 that is wanted, and its program.
func firstCase(wanted func(int) bool) (number, program int) {
	for k := 0; ; k++ {
		if n := below1000(gen.Seeded(7, uint64(k))); wanted(n) {
			return k + 1, n
		}
	}
}

func TestACrashShowsItsSeedAndCase(t *testing.T) {
	o := properties.Options{Seed: 7}
	numbers := properties.Language[int]{Generate: below1000, Print: strconv.Itoa}
	large, fatal := firstCase(func(n int) bool { return n > 990 })
	crashes := func(n int) error {
		if n == fatal {
			return overflow(0)
		}
		return nil
	}
	in := func(number int, more string) string {
		return fmt.Sprintf(`{"semprop.case": "%d", %s"semprop.seed": "7"`, number, more)
	}
	for name, test := range map[string]struct {
		check func()
		want  string
	}{
		"claim": {func() { numbers.ForAll(t, o, crashes) }, in(large, fmt.Sprintf(`"semprop.program": "%d", `, fatal))},
		"workers": {func() { numbers.ForAll(t, properties.Options{Seed: 7, Jobs: 4, Cases: large}, crashes) },
			in(large, fmt.Sprintf(`"semprop.program": "%d", `, fatal))},
		"shrinking": {func() {
			numbers.ForAll(t, o, func(n int) error {
				if n == 991 {
					return overflow(0)
				}
				if n > 991 {
					return errors.New("too large")
				}
				return nil
			})
		}, in(large, `"semprop.program": "991", `) + `, "semprop.stage": "shrinking"}`},
		"generator": {func() {
			numbers.Generate = func(src *gen.Source) int { return len(fmt.Sprint(crashes(below1000(src)))) }
			numbers.ForAll(t, o, func(int) error { return nil })
		}, in(large, "")},
		"printer": {func() {
			numbers.Print = func(n int) string { return fmt.Sprint(n, crashes(n)) }
			numbers.ForAll(t, o, func(int) error { return nil })
		}, in(large, "")},
		"built-in": {func() {
			properties.ForAll(t, o, func(c gen.Case) error {
				if ast.Size(c.Program.Body) > 1 {
					return overflow(0)
				}
				return nil
			})
		}, `"semprop.program": "x := 0`},
	} {
		if child := os.Getenv("SEMPROP_CRASH"); child != "" {
			if debug.SetMaxStack(1 << 20); child == name {
				test.check()
			}
			continue
		}
		cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), "SEMPROP_CRASH="+name, "GODEBUG=", "GOTRACEBACK=single")
		out, err := cmd.CombinedOutput()
		header := regexp.MustCompile(`(?m)^goroutine .*\[running.*\n.*overflow`).Find(out)
		if err == nil || !strings.Contains(string(out), "stack overflow") || !strings.Contains(string(header), test.want) {
			t.Errorf("%s: got %v and %q, want %s", name, err, header, test.want)
		}
	}
}

func BenchmarkOneCase(b *testing.B) {
	b.Run("imp", func(b *testing.B) {
		properties.ForAll(b, properties.Options{Seed: 1, Cases: b.N}, func(gen.Case) error { return nil })
	})
	b.Run("arithmetic", func(b *testing.B) {
		arithmetic.ForAll(b, properties.Options{Seed: 1, Cases: b.N}, func(*expr) error { return nil })
	})
}
