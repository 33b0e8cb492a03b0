package while

import (
	"slices"

	"github.com/semprop/semprop/internal/syntax/source"
)

// needs is what counting shows that an opener has in every reading.
type needs struct {
	closer, noCloser, otherwise bool
}

// count fills in m.needs, and reports whether there are enough openers for any reading.
func (m *matcher) count() bool {
	m.needs = make([]needs, len(m.items))
	var seen [closeBranch + 1]bool
	for i, it := range slices.Backward(m.items) {
		seen[it.role] = true
		closerFollows := seen[closeAny] || it.role == openLoop && seen[closeLoop] || it.role == openBranch && seen[closeBranch]
		m.needs[i] = needs{closer: it.role == openBlock, noCloser: it.likeC || !closerFollows}
	}
	m.leaveToBlocks()
	if m.leniency == bracketsClose {
		m.closeByBrackets()
	}
	closable := func(opener role) func(int) bool {
		return func(i int) bool { return m.items[i].role == opener && !m.needs[i].noCloser }
	}
	is := func(r role) func(role) bool { return func(other role) bool { return other == r } }
	needsCloser := func(i int) { m.needs[i].closer = true }
	return m.balance(func(i int) bool { return m.items[i].role.opens() && !m.needs[i].noCloser }, role.closes, needsCloser) &&
		m.balance(closable(openLoop), is(closeLoop), needsCloser) &&
		m.balance(closable(openBranch), is(closeBranch), needsCloser) &&
		m.balance(func(i int) bool { return m.items[i].role == openBranch }, is(elseWord), func(i int) { m.needs[i].otherwise = true })
}

// leaveToBlocks denies a closer to the openers of a tail of the items whose every closer a "begin" needs.
func (m *matcher) leaveToBlocks() {
	spare, tight := 0, len(m.items)
	for i, it := range slices.Backward(m.items) {
		switch {
		case it.role.closes():
			spare++
		case it.role == openBlock:
			spare--
		}
		if spare == 0 {
			tight = i
		}
	}
	for i := tight; i < len(m.items); i++ {
		m.needs[i].noCloser = m.items[i].role != openBlock
	}
}

// firstIfWithSequences returns the first if that may have several statements before its else.
func (m *matcher) firstIfWithSequences() int {
	for i, it := range m.items {
		if it.role == openBranch && (!m.needs[i].noCloser || m.leniency == elseCloses) {
			return i
		}
	}
	return len(m.items)
}

// closeByBrackets denies a closer to each opener whose body starts with a
// bracket, unless a closer or an else comes straight after a ( ) or { }.
func (m *matcher) closeByBrackets() {
	for i, it := range m.items {
		if !it.role.opens() || it.role == openBlock {
			continue
		}
		last := i + 1
		if it.role == openBranch && m.roleAt(last) == bracketed && m.roleAt(last+1) == elseWord {
			last += 2
		}
		if m.roleAt(last) == bracketed && !m.roleAt(last+1).ends() || m.roleAt(last) == openBlock && it.role != openBranch {
			m.needs[i].noCloser = true
		}
	}
}

// balance finds the openers without which some later closer would have none.
// It reports whether every closer can have one.
func (m *matcher) balance(opens func(int) bool, closes func(role) bool, needed func(int)) bool {
	// Every opener before the last point at which none is spare is needed.
	spare, tight := 0, 0
	for i, it := range m.items {
		switch {
		case opens(i):
			spare++
		case closes(it.role):
			if spare--; spare < 0 {
				return false
			} else if spare == 0 {
				tight = i
			}
		}
	}
	for i := range tight {
		if opens(i) {
			needed(i)
		}
	}
	return true
}

// mismatch explains why items have no reading, by giving each closer the nearest opener that it fits.
func mismatch(items []item) *source.Error {
	type opener struct {
		item
		hasElse bool
	}
	var open []opener
	for _, it := range items {
		if it.role.opens() {
			open = append(open, opener{item: it})
		}
		if !it.role.ends() {
			continue
		}
		for ; ; open = open[:len(open)-1] {
			if len(open) == 0 {
				return source.Errorf(it.first.at, "expected a statement, found %s, which belongs to nothing before it", it.first)
			}
			top := &open[len(open)-1]
			if it.role == elseWord && top.role == openBranch && !top.hasElse {
				top.hasElse = true
				break
			}
			if it.role.fits(top.role) && !top.likeC {
				open = open[:len(open)-1]
				break
			}
			if top.role == openBlock {
				return source.Errorf(it.first.at, `expected "end" for the %s at %s, found %s`, top.first, top.first.at.Place(), it.first)
			}
		}
	}
	for _, it := range slices.Backward(open) {
		if it.role == openBlock {
			return source.Errorf(it.first.at, `this %s is never closed: expected "end"`, it.first)
		}
	}
	stray := items[max(slices.IndexFunc(items, func(it item) bool { return it.role.ends() }), 0)]
	return source.Errorf(stray.first.at, "%s does not fit here: with no closer, a body is one statement", stray.first)
}
