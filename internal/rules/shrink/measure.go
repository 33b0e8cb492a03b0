package shrink

import (
	"cmp"

	"github.com/semprop/semprop/internal/rules/term"
)

// measure orders cases: by size, and then by how early their productions and names come, and how small their integers are.
type measure struct{ size, oddity int }

func measureOf(c []*term.Term) measure {
	m := measure{size: term.Size(c)}
	for _, t := range c {
		t.Walk(func(t *term.Term) { m.oddity += oddity(t) })
	}
	return m
}

func oddity(t *term.Term) (rank int) {
	switch {
	case t.Production != nil:
		return t.Production.Index()
	case t.Sort.Kind == term.Integers:
		const large = 1 << 20
		if n, small := t.Int.Int64(); small && -large < n && n < large {
			return int(max(2*n, -2*n) - min(max(n, 0), 1)) // 0, 1, -1, 2, -2, … rank 0, 1, 2, 3, 4, …
		}
		return 2*large + t.Int.Width()
	case t.Sort.Kind == term.Names:
		for name := range t.Sort.Names {
			if rank++; name == t.Name || rank > 20 {
				break
			}
		}
	}
	return rank
}

func (m measure) above(c []*term.Term) bool {
	if order := cmp.Compare(m.size, term.Size(c)); order != 0 {
		return order > 0
	}
	return m.oddity > measureOf(c).oddity
}
