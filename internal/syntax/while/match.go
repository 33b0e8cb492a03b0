package while

import "github.com/semprop/semprop/internal/syntax/source"

// A reading is one way to read a sequence: its first statement, and the rest.
type reading struct {
	item            int // where the statement starts
	closed          bool
	body, otherwise *reading
	next            *reading
	// doubt is an opener whose body another reading of the same items takes differently.
	doubt *item
}

// A span is a reading of the items from some place up to end.
type span struct {
	end     int
	reading *reading
}

// leniency says which readings count. Each is tried only if the one before has none.
type leniency uint8

const (
	// A body in brackets is closed by them.
	bracketsClose leniency = iota
	// It may be only the first statement of a body that has a closer.
	bracketsMayGoOn
	// Several statements may stand before the else of an if that has no closer.
	elseCloses
)

// A matcher finds every reading of a list of items, from the last item to the first.
//
// Counting tells it which openers must have a closer or an else, so a text that
// spells its bodies consistently has one or two spans at each item. Any other
// text is held to a linear budget.
type matcher struct {
	items    []item
	leniency leniency
	needs    []needs
	// statements and sequences hold the spans that start at each item.
	statements, sequences [][]span
	// slots hold, for each end, where the list being made may have its span.
	slots  []int
	budget int
}

// match returns the one reading of items, or fails.
func match(items []item) *reading {
	for _, l := range [...]leniency{bracketsClose, bracketsMayGoOn, elseCloses} {
		m := matcher{items: items, leniency: l, budget: 500_000 + 16*len(items)}
		switch r := m.whole(); {
		case r == nil:
		case r.doubt != nil:
			source.Fail(r.doubt.first.at, "this can be read two ways, for it is not clear where the body of this %s ends: "+
				"give every body a closer, or put it in brackets", r.doubt.first)
		default:
			return r
		}
	}
	panic(mismatch(items))
}

func (m *matcher) whole() *reading {
	if !m.count() {
		return nil
	}
	n := len(m.items)
	m.statements, m.sequences = make([][]span, n+1), make([][]span, n+1)
	m.slots = make([]int, n+1)
	firstIf := m.firstIfWithSequences()
	for i := n; i >= 0; i-- {
		if i == n || m.items[i].role.ends() {
			if m.roleAt(i) != elseWord || firstIf < i {
				m.sequences[i] = []span{{end: i}}
			}
			continue
		}
		m.readStatement(i)
		for _, first := range m.statements[i] {
			for _, rest := range m.sequences[first.end] {
				m.add(&m.sequences[i], rest.end, first.reading.followedBy(rest.reading))
			}
		}
	}
	for _, s := range m.sequences[0] {
		if s.end == n {
			return s.reading
		}
	}
	return nil
}

func (r *reading) followedBy(rest *reading) *reading {
	if rest == nil {
		return r
	}
	longer := *r
	longer.next, longer.doubt = rest, firstDoubt(r, rest)
	return &longer
}

func firstDoubt(readings ...*reading) *item {
	for _, r := range readings {
		if r != nil && r.doubt != nil {
			return r.doubt
		}
	}
	return nil
}

func (m *matcher) readStatement(i int) {
	role, needs := m.items[i].role, m.needs[i]
	if !role.opens() {
		m.found(i, i+1, false, nil, nil)
		return
	}
	if !needs.closer {
		m.readOpen(i)
	}
	if needs.noCloser {
		return
	}
	for _, body := range m.sequences[i+1] {
		if m.roleAt(body.end).fits(role) && m.mayBeClosed(role, body.reading) {
			m.found(i, body.end+1, true, body.reading, nil)
		}
		if role == openBranch && m.roleAt(body.end) == elseWord {
			for _, otherwise := range m.sequences[body.end+1] {
				if m.spend(i); m.roleAt(otherwise.end).fits(role) && m.mayBeClosed(role, otherwise.reading) {
					m.found(i, otherwise.end+1, true, body.reading, otherwise.reading)
				}
			}
		}
	}
}

// readOpen reads a statement that has no closer.
func (m *matcher) readOpen(i int) {
	if !m.needs[i].otherwise {
		for _, body := range m.statements[i+1] {
			m.found(i, body.end, false, body.reading, nil)
		}
	}
	if m.items[i].role != openBranch {
		return
	}
	bodies := m.statements[i+1]
	if m.leniency == elseCloses && !m.items[i].likeC {
		bodies = m.sequences[i+1]
	}
	for _, body := range bodies {
		if m.roleAt(body.end) == elseWord {
			for _, otherwise := range m.statements[body.end+1] {
				m.found(i, otherwise.end, false, body.reading, otherwise.reading)
			}
		}
	}
}

// roleAt takes the end of the items for a simple one, which neither opens nor closes anything.
func (m *matcher) roleAt(i int) role {
	if i < len(m.items) {
		return m.items[i].role
	}
	return simple
}

// mayBeClosed reports whether a closer may follow a body, which is not so if its brackets have closed it.
func (m *matcher) mayBeClosed(opener role, body *reading) bool {
	return m.leniency > bracketsClose || opener == openBlock || body.next == nil || !m.items[body.item].role.brackets()
}

func (m *matcher) found(i, end int, closed bool, body, otherwise *reading) {
	m.add(&m.statements[i], end, &reading{item: i, closed: closed, body: body, otherwise: otherwise, doubt: firstDoubt(body, otherwise)})
}

// add keeps one reading for each end, and marks it if another gives a different tree.
func (m *matcher) add(spans *[]span, end int, r *reading) {
	m.spend(r.item)
	k := m.slots[end]
	if k >= len(*spans) || (*spans)[k].end != end {
		m.slots[end], *spans = len(*spans), append(*spans, span{end, r})
		return
	}
	if old := (*spans)[k].reading; old.doubt == nil {
		marked := *old
		if marked.doubt = r.doubt; r.doubt == nil {
			marked.doubt = m.difference(old, r, &m.items[r.item])
		}
		(*spans)[k].reading = &marked
	}
}

// difference returns the opener under which two readings first differ, or nil if they make one tree.
func (m *matcher) difference(a, b *reading, opener *item) *item {
	type pair struct {
		a, b   *reading
		opener *item
	}
	for pending := []pair{{a, b, opener}}; len(pending) > 0; {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case p.a == p.b:
			continue
		case p.a == nil, p.b == nil, p.a.item != p.b.item:
			return p.opener
		}
		m.spend(p.a.item)
		inner := &m.items[p.a.item]
		pending = append(pending, pair{p.a.next, p.b.next, p.opener}, pair{p.a.otherwise, p.b.otherwise, inner}, pair{p.a.body, p.b.body, inner})
	}
	return nil
}

func (m *matcher) spend(i int) {
	if m.budget--; m.budget > 0 {
		return
	}
	// The error goes at the first opener that may or may not have a closer.
	for k, it := range m.items {
		if it.role.opens() && !m.needs[k].closer && !m.needs[k].noCloser {
			i = k
			break
		}
	}
	source.Fail(m.items[i].first.at, "some bodies here have a closer or an else and some do not, which leaves too many ways to read them: "+
		"give every body a closer, or put it in brackets")
}
