package properties

import (
	"errors"
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/reports"
)

// Language is a language of your own, whose programs have the type P.
// Generate and Print are needed, and the rest may be left out.
type Language[P any] struct {
	Name string
	// Generate must take all its chance from the source: a failure is shrunk by editing its choices.
	Generate func(*gen.Source) P
	// Shrink returns programs that are simpler than its argument, the smallest first. It serves
	// for steps that editing choices cannot make, such as replacing a term by its value.
	Shrink func(P) []P
	// Print must give different programs different texts.
	Print func(P) string
	// Parse reads what Print gives. With it, counterexamples are saved and replayed.
	Parse func(string) (P, error)
	// Size counts the nodes of a program. Without it, shrinking goes by the length of the text.
	Size func(P) int
}

// ForAll checks that a claim holds of every program of l.
// The claim returns nil if it does, ErrDiscard if it does not apply, and otherwise what is wrong.
func (l Language[P]) ForAll(t T, o Options, claim func(P) error) *reports.Report {
	t.Helper()
	if claim == nil {
		return refuse(t, errors.New("the claim is nil"))
	}
	return l.check(t, o, "claim", "The claim holds of every program.",
		func(d drawn[P]) campaign.Result { return verdictOf(claim(d.program)) })
}

func (l Language[P]) check(t T, o Options, name, statement string, check func(drawn[P]) campaign.Result) *reports.Report {
	t.Helper()
	o, err := o.withDefaults(t)
	if err != nil {
		return refuse(t, err)
	}
	if l.Generate == nil || l.Print == nil {
		return refuse(t, errors.New("a Language needs Generate and Print"))
	}
	property := &campaign.Property[drawn[P]]{
		Info:    campaign.Info{Name: name, Lang: l.Name, Statement: statement, Cases: usualCases},
		Subject: l.subject(),
		Check:   func(_ *campaign.Probe, d drawn[P]) campaign.Result { return check(d) },
	}
	folder := store{
		dir: o.Dir, ending: ".txt",
		encode: func(c reports.Counterexample) string { return c.Program + "\n" },
		decode: func(path, text string) (reports.Counterexample, error) {
			saved := reports.Counterexample{Program: strings.TrimSuffix(text, "\n")}
			if _, err := l.Parse(saved.Program); err != nil {
				return saved, fmt.Errorf("%s: %w", path, err)
			}
			return saved, nil
		},
	}
	return runWatched(t, property, folder, o)
}

// drawn is a program with the choices that it was generated from, if it was.
type drawn[P any] struct {
	program P
	choices []int
}

// remake returns a new copy of the program that d had when its text was taken, if it can make one.
func (l Language[P]) remake(d drawn[P], text string) (p P, ok bool) {
	if l.Parse != nil {
		p, err := l.Parse(text)
		return p, err == nil
	}
	rest, spare := d.choices, gen.Seeded(0, 0)
	p = l.Generate(gen.FromFunc(func(n int) (choice int) {
		if len(rest) == 0 {
			return spare.Intn(n)
		}
		choice, rest = rest[0]%n, rest[1:]
		return choice
	}))
	return p, l.Print(p) == text
}

func (l Language[P]) subject() campaign.Subject[drawn[P]] {
	subject := campaign.Subject[drawn[P]]{
		Generate: func(src *gen.Source, _ int) (d drawn[P]) {
			d.program = l.Generate(gen.FromFunc(func(n int) int {
				d.choices = append(d.choices, src.Intn(n))
				return d.choices[len(d.choices)-1]
			}))
			return d
		},
		Shrink: func(d drawn[P], fails func(drawn[P]) bool) (drawn[P], int) {
			g := shrink.Generator[P]{Generate: l.Generate, Print: l.Print, Size: l.Size, Simpler: l.Shrink}
			least, runs := shrink.Choices(d.program, d.choices, g, func(p P) bool { return fails(drawn[P]{program: p}) })
			return drawn[P]{program: least}, runs
		},
		Measure: func(d drawn[P]) (nodes int, _ ast.Constructs) {
			if l.Size != nil {
				nodes = l.Size(d.program)
			}
			return nodes, ast.Constructs{}
		},
		Describe: func(d drawn[P], into *reports.Counterexample) { into.Program = l.Print(d.program) },
	}
	if l.Parse != nil {
		subject.Load = func(c reports.Counterexample) (d drawn[P], err error) {
			d.program, err = l.Parse(c.Program)
			return d, err
		}
	}
	return subject
}
