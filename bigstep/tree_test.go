package bigstep

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func traced(t *testing.T, dialect, source string, fuel int) *eval.Trace {
	t.Helper()
	trace := new(eval.Trace)
	Run(semtest.Parse(t, dialect, source), value.State{}, eval.Options{Fuel: fuel, Trace: trace})
	return trace
}

// shape prints the rules of a tree, as in "assign(number)".
func shape(d *eval.Derivation) string {
	var premises []string
	for _, p := range d.Premises {
		premises = append(premises, shape(p))
	}
	return strings.TrimSuffix(d.Rule+"("+strings.Join(premises, " ")+")", "()")
}

func TestShapes(t *testing.T) {
	for _, c := range []struct{ dialect, source, want string }{
		{"imp", "while not x do x := 1 end", "while-true(unary(var) assign(number) while-false(unary(var)))"},
		{"imp", "skip; x := 1 / 0; skip", "seq(skip propagate(propagate(operator-error(number number))))"},
		{"imp order=right", "x := 1 + x", "assign(binary(var number))"},
		{"impe", "try throw e catch e then skip end", "try-catch(throw skip)"},
		{"imp", "while 1 do x := 1 end; skip", "unfinished(while-true(number assign(number) while-true(number)))"},
		{"ml", "(fun x -> x) 1", "apply-value(fun number constant)"},
		{"ml call=name", "let x = 1 in x", "let-name(force(number))"},
		{"ml", "match 1 with 0 -> () | _ -> ()", "match-arm(number unit)"},
	} {
		if got := shape(traced(t, c.dialect, c.source, 1).Derivation); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.source, got, c.want)
		}
	}
}

func TestALongRunGivesABoundedTree(t *testing.T) {
	var wide strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&wide, "v%d := 1 + 2 + 3 + 4 + 5 + 6 + 7; ", i)
	}
	for _, c := range []struct{ dialect, source, result string }{
		{"imp", "while x < 5000 do x := x + 1 end", "{x = 5000}"},
		{"imp", wide.String() + "v0 := 1 / 0", "error div0"},
		{"ml", "let rec f n = if n = 0 then 1 else f (n - 1) + f (n - 1) in f 12", "4096"},
		{"ml", "let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f 3000", "3000"},
	} {
		trace := traced(t, c.dialect, c.source, 0)
		size := 0
		var check func(d *eval.Derivation)
		check = func(d *eval.Derivation) {
			if size++; d.Rule == unfinished || d.Result == "" || len(d.Term)+len(d.State)+len(d.Result) > 600 {
				t.Fatalf("%.40s: bad judgement %s: %s, %s gives %s", c.source, d.Rule, d.State, d.Term, d.Result)
			}
			for _, p := range d.Premises {
				check(p)
			}
		}
		check(trace.Derivation)
		text, err := json.Marshal(trace)
		if !trace.Cut || size > eval.MaxTrace || trace.Derivation.Result != c.result || err != nil || !json.Valid(text) {
			t.Errorf("%.40s: cut is %t at %d judgements, with result %s and JSON error %v", c.source, trace.Cut, size, trace.Derivation.Result, err)
		}
	}
}
