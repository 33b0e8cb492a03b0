package static

import (
	"strconv"
	"strings"
)

// A typ is int, bool or an unknown, under some number of refs. Keeping the
// refs as a count makes unifying two types take constant time, however deep they are.
type typ struct {
	refs    int
	isBool  bool
	unknown *unknown
}

// An unknown is a type that the program's uses of it may settle.
type unknown struct {
	settled bool
	is      typ
}

var (
	intType  = typ{}
	boolType = typ{isBool: true}
)

func fresh() typ { return typ{unknown: &unknown{}} }

func (t typ) under(refs int) typ {
	t.refs += refs
	return t
}

// resolved returns t with what is known filled in.
func (t typ) resolved() typ {
	if t.unknown == nil || !t.unknown.settled {
		return t
	}
	t.unknown.is = t.unknown.is.resolved()
	return t.unknown.is.under(t.refs)
}

// unify makes two types the same, and reports whether it could.
func unify(a, b typ) bool {
	a, b = a.resolved(), b.resolved()
	switch {
	case a.unknown == b.unknown:
		return a == b
	case a.unknown != nil && a.refs <= b.refs:
		*a.unknown = unknown{true, b.under(-a.refs)}
	case b.unknown != nil && b.refs <= a.refs:
		*b.unknown = unknown{true, a.under(-b.refs)}
	default:
		return false
	}
	return true
}

func (t typ) String() string {
	const spelled = 8
	t = t.resolved()
	base := "int"
	switch {
	case t.unknown != nil:
		base = "'a"
	case t.isBool:
		base = "bool"
	}
	if t.refs > spelled {
		return base + " under " + strconv.Itoa(t.refs) + " refs"
	}
	return base + strings.Repeat(" ref", t.refs)
}
