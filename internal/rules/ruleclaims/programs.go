package ruleclaims

import (
	"cmp"
	"fmt"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/reports"
)

// programAttempts is how many programs are drawn, to find one that has an answer.
const programAttempts = 1000

// Programs makes programs that have an answer. It is not safe for concurrent use.
type Programs struct {
	file      *File
	generator *generate.Generator
	machine   *derive.Machine
}

// Programs returns a source of programs of a mean size, or of the usual one if that is 0.
func (f *File) Programs(size int) (*Programs, error) {
	if err := f.needProgram(); err != nil {
		return nil, err
	}
	return &Programs{f, f.generator(&f.Program.Claim, size), derive.New(derive.CaseFuel)}, nil
}

// Draw returns the program that some choices make.
func (p *Programs) Draw(src *gen.Source) (*term.Term, error) {
	for range programAttempts {
		if program := p.generator.Case(src, -1)[0]; p.ends(program) {
			return program, nil
		}
	}
	return nil, fmt.Errorf("none of %d programs of %s has an answer: \"semprop run\" says why a program has none", programAttempts, p.file.Path)
}

// ends reports whether a program has an answer, and the search for others comes to an end.
func (p *Programs) ends(program *term.Term) bool {
	p.machine.Reset()
	results, limit := p.machine.Run(p.file.Program, program)
	return limit == nil && len(results) > 0
}

// least returns up to n small programs, and at least one.
func (p *Programs) least(n int) ([]*term.Term, error) {
	var small []*term.Term
	for _, t := range p.generator.Smallest(p.file.Program.Generated[0].Sort, programAttempts) {
		if len(small) < n && p.ends(t) {
			small = append(small, t)
		}
	}
	if len(small) > 0 {
		return small, nil
	}
	program, err := p.Draw(gen.Seeded(1, 0))
	return []*term.Term{program}, err
}

// programSubject returns the programs as cases. Shrinking one runs a command, so it has a most number of runs.
func (f *File) programSubject(size, maxRuns int) campaign.Subject[instance] {
	subject := f.subject(&f.Program.Claim, size, maxRuns)
	subject.Describe = func(in instance, into *reports.Counterexample) { describe(f.Print(in.terms[0]), in, into) }
	subject.Load = func(saved reports.Counterexample) (instance, error) {
		program, err := f.ReadProgram("", saved.Program)
		return instance{terms: []*term.Term{program}, given: true, foreign: err != nil}, nil
	}
	return subject
}

// Given is a user's program, which has an answer.
type Given struct {
	*term.Term
	// fuel is enough for it, and for the programs that it is shrunk to.
	fuel int
}

// ReadGiven is ReadProgram for a program that must have an answer. Fuel is derive.RunFuel if it is 0.
func (f *File) ReadGiven(file, text string, fuel int) (Given, error) {
	program, err := f.ReadProgram(file, text)
	if err != nil {
		return Given{}, err
	}
	fuel = cmp.Or(fuel, derive.RunFuel)
	m := derive.New(fuel)
	switch results, limit := m.Run(f.Program, program); {
	case limit != nil:
		return Given{}, fmt.Errorf("%s must be a program that ends, but %w", file, limit)
	case len(results) == 0:
		return Given{}, fmt.Errorf("%s must be a program that has an answer, but %s", file, f.Run(program, fuel, false).Why)
	}
	return Given{program, max(derive.CaseFuel, 4*m.Used(), 4*program.Size())}, nil
}

// ShrinkWhile returns the least program that has an answer, and whose text is still of interest.
func (f *File) ShrinkWhile(start Given, maxRuns int, interesting func(text string) bool) (least reports.Counterexample) {
	programs, subject := Programs{file: f, machine: derive.New(start.fuel)}, f.programSubject(0, maxRuns)
	in, runs := subject.Shrink(instance{terms: []*term.Term{start.Term}}, func(in instance) bool {
		return programs.ends(in.terms[0]) && interesting(f.Text(in.terms[0]))
	})
	subject.Describe(in, &least)
	least.Nodes, least.ShrinkRuns, least.State = term.Size(in.terms), runs, reports.State{}
	return least
}

// Text returns the file of a program.
func (f *File) Text(program *term.Term) string { return f.Print(program) + "\n" }
