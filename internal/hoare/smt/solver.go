package smt

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/semprop/semprop/value"
)

// The solvers.
const (
	Z3   = "z3"
	CVC5 = "cvc5"
)

// After its time limit a solver has as long again to say so, within these bounds, before it is killed.
const (
	leastGrace = 250 * time.Millisecond
	grace      = time.Second
)

// Status is a solver's verdict on a formula.
type Status uint8

// The verdicts.
const (
	Unknown Status = iota
	Sat
	Unsat
)

// Answer is the reply to a query.
type Answer struct {
	Status Status
	// Why says what made the status Unknown.
	Why string
	// Broken says that the solver failed, and did not merely give up.
	Broken bool
	values map[*Term]value.Int
}

// Int returns the value that the model gives to a term that was asked for.
func (a Answer) Int(t *Term) value.Int {
	if t.IsLiteral() {
		return t.number
	}
	return a.values[t]
}

// Holds is Int for a formula.
func (a Answer) Holds(t *Term) bool { return a.Int(t).Sign() != 0 }

// Solver answers queries, each independent of the others. It keeps one process
// for them, and starts another if that fails. It is not safe for concurrent use.
type Solver struct {
	name, path string
	running    *process
}

// Find looks on the PATH for a solver.
func Find(name string) (*Solver, error) {
	if name != Z3 && name != CVC5 {
		return nil, fmt.Errorf("unknown solver %q: the solvers are %s and %s", name, Z3, CVC5)
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return nil, fmt.Errorf("proving needs the solver %[1]s, which is not on the PATH: install it, "+
			"as with \"apt install %[1]s\" (either of z3 and cvc5 will do; --solver chooses)", name)
	}
	if err := checkVersion(name, path); err != nil {
		return nil, err
	}
	return &Solver{name: name, path: path}, nil
}

// Name returns z3 or cvc5.
func (s *Solver) Name() string { return s.name }

// Close ends the solver's process.
func (s *Solver) Close() {
	if s.running != nil {
		s.running.stop()
		s.running = nil
	}
}

func (s *Solver) send(ctx context.Context, commands string) (Sexp, error) {
	if s.running == nil {
		args, preamble := []string{"-in", "-smt2"}, ""
		if s.name == CVC5 {
			args, preamble = []string{"--lang=smt2", "--incremental", "--produce-models", "--nl-ext-tplanes", "--full-saturate-quant"}, "(set-logic ALL)\n"
		}
		var err error
		if s.running, err = start(s.path, args...); err != nil {
			return Sexp{}, err
		}
		commands = preamble + "(push 1)\n" + commands
	}
	return s.running.exchange(ctx, commands)
}

// failed ends a process that can no longer be trusted to be in step.
func (s *Solver) failed(err error) Answer {
	why, isLate := s.name+" failed: "+err.Error(), errors.Is(err, context.DeadlineExceeded)
	if isLate {
		why = s.name + " was ended at its time limit"
	}
	if s.running != nil {
		if said := s.running.stop(); said != "" {
			why += fmt.Sprintf("; its standard error has %q", said)
		}
		s.running = nil
	}
	return Answer{Why: why, Broken: !isLate}
}

// z3 reads a time limit as 32 bits of milliseconds.
const longestLimit = math.MaxInt32 * time.Millisecond

// within returns a context that ends soon after limit, and limit in milliseconds, cut to what ctx allows.
func within(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc, int64) {
	limit = min(limit, longestLimit)
	if deadline, ok := ctx.Deadline(); ok {
		limit = min(limit, time.Until(deadline))
	}
	ctx, cancel := context.WithTimeout(ctx, limit+min(max(limit, leastGrace), grace))
	return ctx, cancel, max(limit.Milliseconds(), 1)
}

// Check asks whether a formula can hold, and if so for the values of the wanted terms.
// The solver does not look into quantifiers, so with those only Unsat is certain: see Survey.
func (s *Solver) Check(ctx context.Context, limit time.Duration, b *Builder, formula *Term, wanted ...*Term) Answer {
	return s.check(ctx, limit, b, false, formula, wanted)
}

// CheckQuantified is Check with the quantifiers left to the solver, which seldom finds a model of them.
func (s *Solver) CheckQuantified(ctx context.Context, limit time.Duration, b *Builder, formula *Term) Answer {
	return s.check(ctx, limit, b, true, formula, nil)
}

func (s *Solver) check(ctx context.Context, limit time.Duration, b *Builder, exact bool, formula *Term, wanted []*Term) Answer {
	if formula == b.False {
		return Answer{Status: Unsat}
	}
	wanted = slices.DeleteFunc(slices.Clone(wanted), (*Term).IsLiteral)
	query := func(formula *Term) *script {
		text := newScript(b.width, exact, append(wanted, formula)...)
		text.WriteString("(pop 1)\n(push 1)\n")
		text.declare()
		text.printf("(assert %s)\n", text.refer(formula))
		return text
	}
	plain := query(formula)
	helped := sync.OnceValue(func() *script { return query(b.And(formula, b.productLemmas(plain.terms))) })
	deadline := time.Now().Add(limit)
	var answer Answer
	for _, t := range s.strategies(plain, limit) {
		text := plain
		if t.withLemmas {
			text = helped()
		}
		var err error
		if answer, err = s.attempt(ctx, t, text, wanted); err != nil {
			answer = s.failed(err)
		}
		if answer.Status == Sat && strings.Contains(t.method, linearOnly) {
			answer = Answer{Why: s.name + " found no answer within its time limit"}
		}
		if answer.Status != Unknown || time.Now().After(deadline) {
			break
		}
	}
	return answer
}

func (s *Solver) attempt(ctx context.Context, t strategy, text *script, wanted []*Term) (Answer, error) {
	if err := ctx.Err(); err != nil {
		return Answer{}, err
	}
	ctx, cancel, milliseconds := within(ctx, t.limit)
	defer cancel()
	command := fmt.Sprintf("(check-sat-using (try-for %s %d))\n", t.method, milliseconds)
	if s.name == CVC5 {
		command = fmt.Sprintf("(set-option :tlimit-per %d)\n(check-sat)\n", milliseconds)
	}
	reply, err := s.send(ctx, text.String()+command)
	switch {
	case err != nil:
		return Answer{}, err
	case reply.Atom == "sat":
		values, err := s.model(ctx, text, wanted)
		return Answer{Status: Sat, values: values}, err
	case reply.Atom == "unsat":
		return Answer{Status: Unsat}, nil
	case reply.Atom == "unknown":
		reason, err := s.send(ctx, "(get-info :reason-unknown)\n")
		return Answer{Why: s.name + " " + whyUnknown(reason)}, err
	}
	return Answer{}, fmt.Errorf("it replied %.200q", reply.Atom+reply.Head())
}

// whyUnknown puts the reply "(:reason-unknown reason)" into words.
func whyUnknown(reply Sexp) string {
	var reason string
	if len(reply.List) == 2 {
		reason = reply.List[1].Atom + reply.List[1].Head()
	}
	switch {
	case strings.Contains(reason, "timeout"), strings.Contains(reason, "canceled"):
		return "found no answer within its time limit"
	case reason == "":
		return "answered unknown, and gave no reason"
	}
	return fmt.Sprintf("answered unknown, for the reason %.200q", reason)
}

func (s *Solver) model(ctx context.Context, text *script, wanted []*Term) (map[*Term]value.Int, error) {
	if len(wanted) == 0 {
		return nil, nil
	}
	reply, err := s.send(ctx, "(get-value ("+text.refer(wanted...)+"))\n")
	if err != nil {
		return nil, err
	}
	if len(reply.List) != len(wanted) {
		return nil, errors.New("its model is incomplete")
	}
	values := make(map[*Term]value.Int, len(wanted))
	for i, pair := range reply.List {
		if len(pair.List) != 2 {
			return nil, errors.New("its model is malformed")
		}
		// A value that rests on a division by zero may be no literal. Any will do, as models are replayed.
		n, _ := pair.List[1].literal()
		values[wanted[i]] = n.Wrap(text.width)
	}
	return values, nil
}
