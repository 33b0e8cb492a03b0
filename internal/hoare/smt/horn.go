package smt

import (
	"context"
	"time"
)

// Clause says that Body implies Head, for all values of their variables.
// Head is an application of a predicate, or false.
type Clause struct{ Body, Head *Term }

// Definition is what a solver makes of a predicate.
type Definition struct {
	Params []Sexp // each a list of a name and a sort
	Body   Sexp
}

// SolveHorn looks for predicates over unbounded integers that make every
// clause true. It returns nil if it finds none. Only z3 can look.
func (s *Solver) SolveHorn(ctx context.Context, limit time.Duration, predicates []*Symbol, clauses []Clause) map[*Symbol]Definition {
	if s.name != Z3 || ctx.Err() != nil {
		return nil
	}
	ctx, cancel, milliseconds := within(ctx, limit)
	defer cancel()
	running, err := start(s.path, "-in", "-smt2")
	if err != nil {
		return nil
	}
	defer running.stop()
	if reply, err := running.exchange(ctx, hornScript(predicates, clauses, milliseconds)); err != nil || reply.Atom != "sat" {
		return nil
	}
	model, err := running.exchange(ctx, "(get-model)\n")
	if err != nil {
		return nil
	}
	solution := map[*Symbol]Definition{}
	for _, entry := range model.List {
		for _, p := range predicates { // (define-fun name ((param sort) ...) Bool body)
			if parts := entry.List; len(parts) == 5 && parts[1].Atom == p.name && len(parts[2].List) == len(p.params) {
				solution[p] = Definition{Params: parts[2].List, Body: parts[4]}
			}
		}
	}
	return solution
}

func hornScript(predicates []*Symbol, clauses []Clause, milliseconds int64) string {
	text := newScript(0, false)
	text.printf("(set-logic HORN)\n(set-option :timeout %d)\n", milliseconds)
	// A predicate that is inlined or sliced away comes back with quantifiers.
	for _, transformation := range []string{"inline_eager", "inline_linear", "slice"} {
		text.printf("(set-option :fp.xform.%s false)\n", transformation)
	}
	for _, p := range predicates {
		text.declareSymbol(p)
	}
	for _, c := range clauses {
		text.printf("(assert %s)\n", quantified(c))
	}
	return text.String() + "(check-sat)\n"
}
