package claims

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/denot"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

// renumbered is a chain whose nth link is another of the right chain's.
type renumbered struct {
	denot.Fixpoint
	link func(n int) int
}

func (r renumbered) Approximant(n int, start value.State, o eval.Options) (value.Outcome, bool) {
	return r.Fixpoint.Approximant(r.link(n), start, o)
}

func TestFixpointFindsAWrongChain(t *testing.T) {
	for _, test := range []struct {
		name            string
		lang            ast.Lang
		link            func(int) int
		program, failed string
	}{
		{"starts at F(⊥)", ast.Imp, func(n int) int { return n + 1 }, "while 0 do skip end", "defined too soon"},
		{"stops at F(⊥)", ast.Imp, func(n int) int { return min(n, 1) }, "while x do x := 0 end", "defined too late"},
		{"starts at F(⊥)", ast.ML, func(n int) int { return n + 1 }, "let rec f x = 0 in f 0", "defined too soon"},
	} {
		t.Run(test.name, func(t *testing.T) {
			c := refute(t, usualSetup(t, test.lang).leastFixpoint(func(f denot.Fixpoint) kleeneChain { return renumbered{f, test.link} }))
			wantFailure(t, c, test.failed, test.program)
		})
	}
}

func TestFixpointFindsALimitThatIsNoFixpoint(t *testing.T) {
	s := usualSetup(t, ast.Imp)
	s.Denot = misreading(s.Denot, func(n ast.Node) ast.Node {
		if loop, ok := n.(*ast.While); ok {
			return &ast.Seq{First: loop.Body, Second: loop}
		}
		return n
	})
	c := refute(t, leastFixpoint(s))
	wantFailure(t, c, "not a fixpoint", "while 0 do x := 1 end")
}

// forgetful is a chain that falls back to ⊥ after its first defined link.
type forgetful struct{ denot.Fixpoint }

func (f forgetful) Approximant(n int, start value.State, o eval.Options) (value.Outcome, bool) {
	_, definedBefore := f.Fixpoint.Approximant(max(n-1, 0), start, o)
	outcome, defined := f.Fixpoint.Approximant(n, start, o)
	return outcome, defined && (n == 0 || !definedBefore)
}

func TestFixpointFindsAChainThatDescends(t *testing.T) {
	// A longer loop may first show the same fault as a link that is defined too late.
	c := refuteAs(t, "not ascending", usualSetup(t, ast.Imp).leastFixpoint(func(f denot.Fixpoint) kleeneChain { return forgetful{f} }))
	wantFailure(t, c, "not ascending", "while 0 do skip end")
}
