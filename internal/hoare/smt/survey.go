package smt

import "slices"

// polarity says whether a formula is of use when it is true, or false, or either.
type polarity uint8

const (
	positive polarity = 1 << iota
	negative
	either = positive | negative
)

// of returns the polarity of argument i of a term that has polarity p.
func (p polarity) of(t *Term, i int) polarity {
	switch {
	case t.op == opNot && p != either:
		return p ^ either
	case t.op == opAnd, t.op == opOr, t.op == opForall, t.op == opIte && i > 0:
		return p
	}
	return either
}

// One Survey makes at most this many instances, and one quantifier of several variables this many in a round.
// It stops once it has made so many terms, since the witnesses can double with each nested quantifier.
const (
	maxInstances = 6000
	maxTuples    = 700
	maxTerms     = 150_000
)

// A Survey gathers lemmas about a formula, so that a solver can treat its quantifiers as Boolean variables.
//
// A forall that may be false gets a witness: new variables at which its body is false. One that may be true
// gets instances, at the values for which its body speaks of elements and calls that the formula has already.
// Any model of the formula extends to the lemmas, so if both cannot hold, neither can the formula.
type Survey struct {
	// Lemmas are those made so far.
	Lemmas []*Term
	// Calls are the applications found so far, outside quantifiers.
	Calls []*Term

	b          *Builder
	seen       map[*Term]polarity
	occupants  map[place][]*Term
	universals []*universal
	guesses    []*Term // for a variable that has no trigger: witnesses, their neighbours, and factors
	instances  int
	sizeBefore int // of the builder
}

// place is an argument of a function, or with no function the index of any array.
type place struct {
	symbol *Symbol
	arg    int
}

func placeOf(t *Term, i int) (place, bool) {
	switch t.op {
	case opSelect, opStore:
		return place{}, i == 1
	case opApply:
		return place{t.symbol, i}, t.args[i].sort == Int
	}
	return place{}, false
}

// Survey starts one of a formula.
func (b *Builder) Survey(formula *Term) *Survey {
	s := &Survey{b: b, seen: map[*Term]polarity{}, occupants: map[place][]*Term{}, sizeBefore: b.Size()}
	s.visit(formula, positive)
	return s
}

// Indices returns the terms that index any array, outside quantifiers.
func (s *Survey) Indices() []*Term { return s.occupants[place{}] }

// Add adds a lemma of the caller's.
func (s *Survey) Add(lemma *Term) {
	s.Lemmas = append(s.Lemmas, lemma)
	s.visit(lemma, positive)
}

func (s *Survey) hasRoom() bool { return s.b.Size()-s.sizeBefore < maxTerms }

func (s *Survey) mayInstantiate() bool { return s.instances < maxInstances && s.hasRoom() }

func (s *Survey) visit(t *Term, p polarity) {
	if t.sort != Bool {
		p = either
	}
	before := s.seen[t]
	if p &^= before; p == 0 || t.args == nil && t.op != opApply {
		return
	}
	s.seen[t] |= p
	if t.op == opForall {
		s.quantifier(t, p)
		return
	}
	if before == 0 && t.op == opApply {
		s.Calls = append(s.Calls, t)
	}
	if before == 0 && t.isNonlinear() {
		s.guesses = append(s.guesses, t.args...)
	}
	for i, arg := range t.args {
		if at, ok := placeOf(t, i); ok && before == 0 {
			s.occupants[at] = append(s.occupants[at], arg)
		}
		s.visit(arg, p.of(t, i))
	}
}

func (s *Survey) quantifier(q *Term, p polarity) {
	if p&positive != 0 {
		s.universals = append(s.universals, newUniversal(s.b, q))
	}
	if p&negative != 0 && s.hasRoom() {
		witness := make([]*Term, len(q.args)-1)
		for i := range witness {
			witness[i] = s.b.Variable(Int)
			s.guesses = append(s.guesses, witness[i], s.b.Add(witness[i], s.b.Int(1)), s.b.Add(witness[i], s.b.Int(-1)))
		}
		fails := s.b.Not(s.b.instance(q, witness))
		s.Lemmas = append(s.Lemmas, s.b.Or(q, fails))
		s.visit(fails, positive)
	}
}

// Match adds a round of instances. What they speak of is matched in the next round.
// With ends, it also takes each variable to the ends of its range.
func (s *Survey) Match(ends bool) {
	known, guesses := map[place][]sum{}, append(slices.Clip(s.guesses), s.b.Int(0), s.b.Int(1))
	for at, terms := range s.occupants {
		for _, t := range Distinct(terms) {
			known[at] = append(known[at], sumOf(t))
		}
	}
	s.instantiate(func(u *universal, i int) (values []*Term) {
		for _, trigger := range u.triggers[i] {
			for _, occupant := range known[trigger.place] {
				values = append(values, trigger.solve(s.b, occupant))
			}
		}
		if ends || len(u.triggers[i]) == 0 {
			values = append(values, u.ends[i]...)
		}
		if len(u.triggers[i]) == 0 && len(u.made) == 0 { // guesses would breed guesses
			values = append(values, guesses...)
		}
		return Distinct(values)
	})
}

// Expand adds the instances at all the numbers from least to most.
func (s *Survey) Expand(least, most int) {
	var numbers []*Term
	for n := least; n <= most; n++ {
		numbers = append(numbers, s.b.Int(int64(n)))
	}
	s.instantiate(func(*universal, int) []*Term { return numbers })
}

func (s *Survey) instantiate(values func(u *universal, variable int) []*Term) {
	for next := 0; next < len(s.universals) && s.mayInstantiate(); next++ { // an instance may bring further quantifiers
		u := s.universals[next]
		tuples := [][]*Term{nil}
		for i := range u.triggers {
			var longer [][]*Term
			for _, v := range values(u, i) {
				for _, tuple := range tuples[:min(len(tuples), maxTuples-len(longer))] {
					longer = append(longer, append(slices.Clip(tuple), v))
				}
			}
			tuples = longer
		}
		for _, tuple := range tuples {
			if key := spelling("", tuple); !u.made[key] && s.mayInstantiate() {
				holds := s.b.instance(u.Term, tuple)
				u.made[key], s.Lemmas = true, append(s.Lemmas, s.b.Implies(u.Term, holds))
				s.instances++
				s.visit(holds, positive)
			}
		}
	}
}

// Distinct returns terms without repeats, in order.
func Distinct(terms []*Term) []*Term {
	seen := make(map[*Term]bool, len(terms))
	return slices.DeleteFunc(slices.Clone(terms), func(t *Term) bool {
		repeated := seen[t]
		seen[t] = true
		return repeated
	})
}
