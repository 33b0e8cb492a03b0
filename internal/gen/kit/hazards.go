package kit

// Hazards says how a case is meant to fail. Most cases are not.
type Hazards struct {
	Risk      int  // the chance in a thousand that an expression is made to fail
	Unguarded int  // the percentage of divisors, and the like, that are not kept in range
	Planted   bool // one failure is still to be put where a careless rewrite would lose it
}

// ChooseHazards plans the failures of a case of a size. A failure hides
// the rest of the program, so a case gets about one at most, whatever its size.
func (b *Builder) ChooseHazards(size int) {
	switch b.Weighted(56, 16, 8, 20) {
	case 1:
		b.Unguarded = min(100, 1+2000/size)
	case 2:
		b.Risk = min(300, 1+3000/size)
	case 3:
		b.Planted = true
	}
}

// Fails reports whether the next expression is to be one that fails.
func (b *Builder) Fails() bool { return b.Risk > 0 && b.Intn(1000) >= 1000-b.Risk }

// Unsafe reports whether the next operand that has a range may be outside it.
func (b *Builder) Unsafe() bool { return b.Unguarded > 0 && b.Chance(b.Unguarded) }
