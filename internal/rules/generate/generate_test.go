package generate

import (
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/testing/testenv"
)

const (
	models   = "../../testing/rulesbench/models/"
	examples = "../../../examples/rules/"
)

func read(t testing.TB, text string) *notation.Language {
	t.Helper()
	return testenv.Must(notation.Read("test.rules", text))(t)
}

func load(t testing.TB, path string) *notation.Language {
	t.Helper()
	text := testenv.Must(os.ReadFile(path))(t)
	return read(t, string(text))
}

func claimNamed(l *notation.Language, name string) *spec.Claim {
	return l.Claims[slices.IndexFunc(l.Claims, func(c *spec.Claim) bool { return c.Name == name })]
}

func meets(c *spec.Claim, terms []*term.Term) bool {
	return terms != nil && derive.New(derive.CaseFuel).Test(c, terms).Verdict == derive.Holds
}

func TestEnumerationHasEachTreeOnceInOrderOfSize(t *testing.T) {
	l := read(t, "t ::= leaf | node ( t , t )\n\n--- claim same\nt = t\n")
	g := NewTables(l.Definition).Generator(l.Claims[0], 0)
	n, seen := uint64(0), map[string]bool{}
	for nodes, catalan := range []int{1, 1, 2, 5, 14, 42, 132} {
		for range catalan {
			tree := g.InOrder(n)[0]
			if text := l.Print(tree); seen[text] || tree.Size() != 2*nodes+1 {
				t.Fatalf("tree %d is %s, but should be a new one of %d nodes", n, text, 2*nodes+1)
			}
			seen[l.Print(tree)] = true
			n++
		}
	}
}

func TestEnumerationOfAFiniteSortEnds(t *testing.T) {
	l := read(t, "b ::= yes | no\n\n--- claim same\nb1 = b1\nb2 = b2\n")
	if g := NewTables(l.Definition).Generator(l.Claims[0], 0); g.InOrder(3) == nil || g.InOrder(4) != nil {
		t.Error("two of two constants should make four cases")
	}
}

func TestTheGrammarKeepsToItsSize(t *testing.T) {
	l := read(t, "t ::= leaf | node ( t , t )\n\n--- claim same\nt = t\n")
	g := NewTables(l.Definition).Generator(l.Claims[0], 0)
	for k := range uint64(2000) {
		if tree := g.begin(gen.Seeded(1, k)).fromGrammar(9)[0]; tree.Size() > 3*9 {
			t.Fatalf("aiming at 9 nodes gave %d", tree.Size())
		}
	}
}

// Each file has premises that a term from the grammar would almost never meet.
func TestDerivationAloneMeetsPremises(t *testing.T) {
	for _, test := range []struct{ path, claim, shows string }{
		{models + "stlc.rules", "progress", "λ"},
		{models + "poly-stlc.rules", "progress", "(cons"}, // a recursive function must be run with its input half known
		{models + "etna-fsub.rules", "preservation", "⟨"},
		{models + "rbtrees.rules", "insertion-keeps-invariant", "red"},
		{examples + "pointers.rules", "progress", ":="},
	} {
		l := load(t, test.path)
		c := claimNamed(l, test.claim)
		g := NewTables(l.Definition).Generator(c, 0)
		const tries = 100
		met, showing := 0, 0
		for k := range uint64(tries) {
			if terms := g.begin(gen.Seeded(1, k)).derived(DefaultSize); meets(c, terms) && term.Size(terms) >= 10 {
				if met++; strings.Contains(l.PrintCase(c, terms), test.shows) {
					showing++
				}
			}
		}
		if met < tries/4 || showing < 3 {
			t.Errorf("%s: of %d derivations, %d gave a case of ten nodes or more, and %d had %q", test.path, tries, met, showing, test.shows)
		}
	}
}

func TestDerivationRunsEachBuiltInFormBackwards(t *testing.T) {
	const grammar = `names x
integers n k
map σ : x -> n
e ::= λ x . e   @bind x in e
    | pair ( e , e ) | x | n
subset v of e ::= pair ( v , v ) | n
context E of e ::= hole | pair ( E , e )

judgement good e σ

`
	for _, rule := range []string{
		"σ(x) = 7001\n--- r\ngood x σ",
		"x ∈ σ    x1 ∈ σ    x ≠ x1\n--- r\ngood pair(x, x1) σ",
		"n + 5 = 7001    9000 - k = 1\n--- r\ngood pair(n, k) σ",
		"n > 7000    k ≤ -7000\n--- r\ngood pair(n, k) σ",
		"--- r\ngood E[pair(7001, v)] σ",
		"e[7001/x] = pair(7001, pair(7002, 7001))\n--- r\ngood (λx. e) σ",
		"k fresh for 0, 1, 2, 3, 4, 5    n = k    x ∉ σ\n--- r\ngood pair(n, x) σ",
	} {
		l := read(t, grammar+rule+"\n\ngood e σ\n--- claim c\ne = e\n")
		g, met := NewTables(l.Definition).Generator(l.Claims[0], 0), 0
		for k := range uint64(20) {
			if meets(l.Claims[0], g.begin(gen.Seeded(1, k)).derived(DefaultSize)) {
				met++
			}
		}
		if met < 10 {
			t.Errorf("only %d of 20 derivations met\n%s", met, rule)
		}
	}
}

func TestADerivationThatDoublesIsGivenUp(t *testing.T) {
	l := read(t, "t ::= leaf | pair(t, t)\nintegers n\njudgement t full n\n\n--- zero\nleaf full 0\n\n"+
		"n > 0    t full n - 1\n--- more\npair(t, t) full n\n\nt full 40\n--- claim c\nt ≠ leaf\n")
	if terms := NewTables(l.Definition).Generator(l.Claims[0], 0).begin(gen.Seeded(1, 0)).derived(DefaultSize); terms != nil {
		t.Errorf("got a case of %d nodes", term.Size(terms))
	}
}

func TestMutationReachesWhatCannotBeDerived(t *testing.T) {
	l := load(t, models+"let-poly.rules")
	c := claimNamed(l, "progress")
	g, large := NewTables(l.Definition).Generator(c, 0), 0
	for k := range uint64(30) {
		if terms := g.Case(gen.Seeded(1, k), int(byMutation)); meets(c, terms) && term.Size(terms) >= 12 {
			large++
		}
	}
	if large < 15 {
		t.Errorf("%d of 30 cases have a type and twelve nodes", large)
	}
}

func iterations(p *derive.Proof) (n int) {
	if p.Rule != nil && p.Rule.Name == "while-true" {
		n++
	}
	for _, premise := range p.Premises() {
		n += iterations(premise)
	}
	return n
}

func TestSomeProgramsIterate(t *testing.T) {
	testenv.Slow(t)
	l := load(t, examples+"while.rules")
	g, iterating := NewTables(l.Definition).Generator(&l.Program.Claim, 0), 0
	for k := uint64(0); k < 100 && iterating == 0; k++ {
		results, _ := derive.Proving(derive.CaseFuel).Run(l.Program, g.Case(gen.Seeded(1, k), -1)[0])
		if len(results) > 0 && iterations(results[0].Proofs[0]) >= 3 {
			iterating++
		}
	}
	if iterating == 0 {
		t.Error("no program of 100 iterates three times")
	}
}

func TestACaseDependsOnItsSeedAndNumberAlone(t *testing.T) {
	l := load(t, models+"stlc.rules")
	c := claimNamed(l, "preservation")
	const cases = 3 * firstStageCases
	var inTurn, atOnce [cases]string
	g, fresh := NewTables(l.Definition).Generator(c, 0), NewTables(l.Definition).Generator(c, 0)
	var group sync.WaitGroup
	for k := range cases {
		inTurn[k] = l.PrintCase(c, g.Case(gen.Seeded(1, uint64(k)), k))
	}
	for k := cases - 1; k >= 0; k-- {
		group.Go(func() { atOnce[k] = l.PrintCase(c, fresh.Case(gen.Seeded(1, uint64(k)), k)) })
	}
	if group.Wait(); inTurn != atOnce {
		t.Error("cases differ when they are made in another order")
	}
}

func TestSizeIsAimedAt(t *testing.T) {
	l := load(t, examples+"arith.rules")
	for _, size := range []int{10, 200} {
		g, nodes := NewTables(l.Definition).Generator(l.Claims[0], size), 0
		const cases = 60
		for k := range uint64(cases) {
			nodes += term.Size(g.Case(gen.Seeded(1, k), -1))
		}
		if mean := nodes / cases; mean < size/2 || mean > 2*size {
			t.Errorf("aiming at %d nodes gave %d", size, mean)
		}
	}
}
