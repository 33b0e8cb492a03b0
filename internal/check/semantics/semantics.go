// Package semantics lists the reference semantics, and compares their outcomes.
package semantics

import (
	"fmt"
	"strings"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/denot"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/value"
)

// Semantics is one way to run a program.
type Semantics struct {
	Name string
	Run  func(*ast.Program, value.State, eval.Options) value.Outcome
	// RunAll gives every outcome of a par program. It is nil if par is not supported.
	RunAll   func(*ast.Program, value.State, eval.Options) []value.Outcome
	Rules    func() []eval.Rule
	Supports func(ast.Dialect) error
}

// BigStep returns the natural semantics.
func BigStep() Semantics {
	return Semantics{"bigstep", bigstep.Run, bigstep.RunAll, bigstep.Rules, bigstep.Supports}
}

// SmallStep returns the structural operational semantics.
func SmallStep() Semantics {
	return Semantics{"smallstep", smallstep.Run, smallstep.RunAll, smallstep.Rules, smallstep.Supports}
}

// Machine returns the abstract machine.
func Machine() Semantics {
	return Semantics{"machine", machine.Run, nil, machine.Rules, machine.Supports}
}

// Denot returns the denotational semantics.
func Denot() Semantics { return Semantics{"denot", denot.Run, nil, denot.Rules, denot.Supports} }

// All returns the four semantics.
func All() []Semantics { return []Semantics{BigStep(), SmallStep(), Machine(), Denot()} }

// Reference returns the semantics that says what a program means, wherever no semantics is
// itself under test. It is the machine, which runs every dialect of a sequential language
// and has room for the deepest recursion. Only the small-step rules interleave.
func Reference(l ast.Lang) Semantics {
	if feature.Interleaving.In(l) {
		return SmallStep()
	}
	return Machine()
}

// Named returns the semantics of a name.
func Named(name string) (Semantics, error) {
	var names []string
	for _, s := range All() {
		if s.Name == name {
			return s, nil
		}
		names = append(names, s.Name)
	}
	return Semantics{}, fmt.Errorf("unknown semantics %q: the semantics are %s and all", name, strings.Join(names, ", "))
}

// Outcomes returns every outcome of a program: just one, unless the language is par.
func (s Semantics) Outcomes(p *ast.Program, start value.State, o eval.Options) Outcomes {
	if feature.Interleaving.In(p.Dialect.Lang) {
		return s.RunAll(p, start, o)
	}
	return Outcomes{s.Run(p, start, o)}
}

// Remembering returns s, changed to work out only once what p gives from a state with some options.
// The result is for one goroutine, which must not change the outcomes.
func (s Semantics) Remembering(p *ast.Program, start value.State, o eval.Options) Semantics {
	s.Run, s.RunAll = remembering(s.Run, p, start, o), remembering(s.RunAll, p, start, o)
	return s
}

func remembering[T any](run func(*ast.Program, value.State, eval.Options) T, p *ast.Program, start value.State, o eval.Options) func(*ast.Program, value.State, eval.Options) T {
	if run == nil {
		return nil
	}
	once := sync.OnceValue(func() T { return run(p, start, o) })
	return func(q *ast.Program, from value.State, with eval.Options) T {
		if q == p && with == o && from.Equal(start) {
			return once()
		}
		return run(q, from, with)
	}
}
