package value

import "strings"

// Value is what a finished run shows of a variable or a result: an integer,
// or anything else in its printed form. The zero Value is the integer 0.
type Value struct {
	number Int
	other  *printed
}

type printed struct {
	text    string
	sharing string
	// An array of integers keeps its elements in place of a text.
	isArray  bool
	elements []Int
}

// Of returns an integer as a Value.
func Of(n Int) Value { return Value{number: n} }

// Printed returns the Value that the language prints as text, such as "true",
// "[1; 2]" or "ref 5".
func Printed(text string) Value {
	if n, ok := ParseInt(text); ok {
		return Of(n)
	}
	return Value{other: &printed{text: text}}
}

// Shared is Printed for a value that holds references. Sharing names them in
// the order printed, so that two states differ when their aliasing does.
func Shared(text, sharing string) Value { return Value{other: &printed{text: text, sharing: sharing}} }

// Array returns an array of a Hoare triple, which prints as "[1, 2]".
// It keeps the slice, which the caller must not change afterwards.
func Array(elements []Int) Value { return Value{other: &printed{isArray: true, elements: elements}} }

// Elements returns those of a Value that Array made, which the caller must not change.
func (v Value) Elements() (elements []Int, isArray bool) {
	if v.other == nil {
		return nil, false
	}
	return v.other.elements, v.other.isArray
}

// Int returns the integer that v is, if it is one.
func (v Value) Int() (Int, bool) { return v.number, v.other == nil }

// String returns v in its language's own syntax.
func (v Value) String() string {
	switch {
	case v.other == nil:
		return v.number.String()
	case !v.other.isArray:
		return v.other.text
	}
	texts := make([]string, len(v.other.elements))
	for i, n := range v.other.elements {
		texts[i] = n.String()
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

// Sharing names the references in v, or is empty if none are known.
func (v Value) Sharing() string {
	if v.other == nil {
		return ""
	}
	return v.other.sharing
}

// Equal reports whether v and w print alike and, where both know their
// sharing, share alike.
func (v Value) Equal(w Value) bool {
	if v.other == nil || w.other == nil {
		return v.other == w.other && v.number.Equal(w.number)
	}
	a, b := v.other, w.other
	return v.String() == w.String() && (a.sharing == b.sharing || a.sharing == "" || b.sharing == "")
}
