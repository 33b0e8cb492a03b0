package value

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// Name is the name of a variable, a procedure or an exception.
type Name string

// before is <. Names mostly differ in their first letter, which spares the call that compares strings.
func (a Name) before(b Name) bool {
	if a != "" && b != "" && a[0] != b[0] {
		return a[0] < b[0]
	}
	return a < b
}

// Binding is one variable of a state.
type Binding struct {
	Name  Name
	Value Value
}

// State is an immutable map from variables to values. The zero State is empty.
type State struct {
	sorted []Binding
}

// NewState returns the state of the bindings; of two for one name, the later
// counts. It keeps the slice, which the caller must not use afterwards.
func NewState(bindings ...Binding) State {
	ascending := true
	for i := 1; i < len(bindings) && ascending; i++ {
		ascending = bindings[i-1].Name.before(bindings[i].Name)
	}
	if ascending {
		return State{bindings}
	}
	slices.Reverse(bindings)
	slices.SortStableFunc(bindings, func(a, b Binding) int { return cmp.Compare(a.Name, b.Name) })
	return State{slices.CompactFunc(bindings, func(a, b Binding) bool { return a.Name == b.Name })}
}

// ParseState reads integer variables written as "x=1,y=-2".
func ParseState(text string) (State, error) {
	var bindings []Binding
	seen := map[string]bool{}
	for part := range strings.SplitSeq(text, ",") {
		if part = strings.TrimSpace(part); part == "" {
			continue
		}
		name, digits, found := strings.Cut(part, "=")
		name, digits = strings.TrimSpace(name), strings.TrimSpace(digits)
		n, isInteger := ParseInt(digits)
		switch {
		case !found || !isName(name):
			return State{}, fmt.Errorf("%q is not of the form name=integer", part)
		case !isInteger:
			return State{}, fmt.Errorf("the value of %s, %q, is not an integer", name, digits)
		case seen[name]:
			return State{}, fmt.Errorf("%s is given twice", name)
		}
		seen[name] = true
		bindings = append(bindings, Binding{Name(name), Of(n)})
	}
	return NewState(bindings...), nil
}

func isName(text string) bool {
	for i, r := range text {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsNumber(r) && r != '\'') {
			return false
		}
	}
	return text != ""
}

// Len returns the number of variables in s.
func (s State) Len() int { return len(s.sorted) }

func (s State) find(name Name) (int, bool) {
	return slices.BinarySearchFunc(s.sorted, name, func(b Binding, name Name) int { return cmp.Compare(b.Name, name) })
}

// Get returns the value of a variable, and whether s has it.
func (s State) Get(name Name) (Value, bool) {
	if i, found := s.find(name); found {
		return s.sorted[i].Value, true
	}
	return Value{}, false
}

// Int returns the integer in a variable, or 0 if it holds none.
func (s State) Int(name Name) Int {
	v, _ := s.Get(name)
	return v.number
}

// With returns s with one variable set.
func (s State) With(name Name, v Value) State {
	i, found := s.find(name)
	if !found {
		return State{slices.Insert(slices.Clip(s.sorted), i, Binding{name, v})}
	}
	changed := slices.Clone(s.sorted)
	changed[i].Value = v
	return State{changed}
}

// Only returns the part of s whose names keep accepts.
func (s State) Only(keep func(Name) bool) State {
	return State{slices.DeleteFunc(slices.Clone(s.sorted), func(b Binding) bool { return !keep(b.Name) })}
}

// All yields the variables in the order of their names.
func (s State) All() iter.Seq2[Name, Value] {
	return func(yield func(Name, Value) bool) {
		for _, b := range s.sorted {
			if !yield(b.Name, b.Value) {
				return
			}
		}
	}
}

// Equal reports whether s and t have the same variables with equal values.
func (s State) Equal(t State) bool {
	if len(s.sorted) != len(t.sorted) {
		return false
	}
	for i := range s.sorted {
		if a, b := &s.sorted[i], &t.sorted[i]; a.Name != b.Name || a.Value != b.Value && !a.Value.Equal(b.Value) {
			return false
		}
	}
	return true
}

// String returns s as "{x = 1, y = 2}".
func (s State) String() string {
	parts := make([]string, len(s.sorted))
	for i, b := range s.sorted {
		parts[i] = string(b.Name) + " = " + b.Value.String()
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
