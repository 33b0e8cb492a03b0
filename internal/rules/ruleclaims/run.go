package ruleclaims

import (
	"slices"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/explain"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// Outcome is what a program or a query came to.
type Outcome struct {
	Answers []Answer
	// Limit, if not nil, cut the run short, so there may be more answers.
	Limit *derive.Limit
	// Why explains that there is no answer, if no limit was met.
	Why string
}

// Answer is a result, as it is printed.
type Answer struct {
	Value string
	// Proofs has one for each premise, if they were asked for.
	Proofs []Proof
}

// Proof is the trace of a premise, and the judgement that it ends in.
type Proof struct {
	Judgement string
	Trace     *eval.Trace
}

// maxTraced is the number of answers that come with their proofs.
const maxTraced = 20

// ReadProgram parses a program.
func (f *File) ReadProgram(file, text string) (*term.Term, error) {
	if err := f.needProgram(); err != nil {
		return nil, err
	}
	return f.Term(file, text, f.Program.Generated[0].Sort)
}

// Run finds every answer of a program that ReadProgram gave.
func (f *File) Run(program *term.Term, fuel int, traced bool) (o Outcome) {
	results, limit := machine(fuel, traced).Run(f.Program, program)
	for i, r := range results {
		o.Answers = append(o.Answers, f.answer(f.Print(r.Term), r.Proofs, i))
	}
	if o.Limit = limit; limit == nil && len(results) == 0 {
		// As a last premise, the result gets its explanation too.
		result := &spec.Premise{Kind: spec.Equal, Args: []*spec.Expr{f.Program.Result, {Kind: spec.Wildcard, Sort: f.Program.ResultSort}}}
		o.Why = f.whyNot(append(slices.Clip(f.Program.Premises), result), derive.Start(&f.Program.Claim, []*term.Term{program}), fuel)
	}
	return o
}

// Ask finds every answer of a query: the terms that its _ stand for.
func (f *File) Ask(query *spec.Claim, fuel int, traced bool) (o Outcome) {
	env := derive.Start(query, nil)
	solutions, limit := machine(fuel, traced).Solve(query.Premises, env)
	seen := map[string]bool{}
	for _, s := range solutions {
		value := "holds"
		if len(s.Env) > 0 {
			value = english.Join(s.Env, ", ", f.Print)
		}
		if !seen[value] {
			seen[value], o.Answers = true, append(o.Answers, f.answer(value, s.Proofs, len(o.Answers)))
		}
	}
	if o.Limit = limit; limit == nil && len(solutions) == 0 {
		o.Why = f.whyNot(query.Premises, env, fuel)
	}
	return o
}

func machine(fuel int, proving bool) *derive.Machine {
	if proving {
		return derive.Proving(fuel)
	}
	return derive.New(fuel)
}

func (f *File) answer(value string, proofs []*derive.Proof, number int) Answer {
	a := Answer{Value: value}
	for i := 0; i < len(proofs) && number < maxTraced; i++ {
		a.Proofs = append(a.Proofs, Proof{explain.Proved(f.Language, proofs[i]), explain.Trace(f.Language, proofs[i], eval.MaxTrace)})
	}
	return a
}

func (f *File) whyNot(premises []*spec.Premise, env derive.Env, fuel int) string {
	if failure := derive.Proving(max(fuel, derive.RunFuel)).Why(premises, env); failure != nil {
		return explain.Why(f.Language, failure)
	}
	return "there was too little fuel to say why"
}
