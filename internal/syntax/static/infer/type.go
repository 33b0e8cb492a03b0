package infer

import (
	"slices"
	"strconv"
)

// Kind is the outermost constructor of a type.
type Kind uint8

// The kinds of type. List and Ref have one argument, Pair and Arrow two.
const (
	Int Kind = iota
	Bool
	Unit
	Variable
	List
	Ref
	Pair
	Arrow
)

// T is a type. The zero T is int. Types are immutable, and may share arguments.
type T struct {
	Kind Kind
	// Weak marks a variable that stands for one unknown type, not for every type.
	Weak bool
	// ID tells variables apart.
	ID   int
	Args []T
}

// Make returns a constructor applied to its arguments.
func Make(kind Kind, args ...T) T { return T{Kind: kind, Args: args} }

// Var returns a type variable.
func Var(id int) T { return T{Kind: Variable, ID: id} }

// Equal reports whether t and u are the same type, with the same variables.
func (t T) Equal(u T) bool {
	return t.Kind == u.Kind && t.ID == u.ID && slices.EqualFunc(t.Args, u.Args, T.Equal)
}

// Has reports whether a constructor occurs in t.
func (t T) Has(kind Kind) bool {
	return t.Kind == kind || slices.ContainsFunc(t.Args, func(arg T) bool { return arg.Has(kind) })
}

// Substitute returns t with each variable replaced by what image gives for it.
func (t T) Substitute(image func(variable T) T) T {
	if t.Kind == Variable {
		return image(t)
	}
	args := slices.Clone(t.Args)
	for i, arg := range args {
		args[i] = arg.Substitute(image)
	}
	return Make(t.Kind, args...)
}

// InstanceOf reports whether some substitution for the variables of general, weak or not, gives t.
func (t T) InstanceOf(general T) bool { return t.matches(general, map[int]T{}) }

func (t T) matches(general T, images map[int]T) bool {
	if general.Kind != Variable {
		return t.Kind == general.Kind &&
			slices.EqualFunc(t.Args, general.Args, func(a, b T) bool { return a.matches(b, images) })
	}
	if image, found := images[general.ID]; found {
		return t.Equal(image)
	}
	images[general.ID] = t
	return true
}

// String returns t as OCaml prints it.
func (t T) String() string { return new(namer).show(t) }

// namer names variables in the order that it meets them, over one or more types.
type namer struct {
	text        []byte
	names       map[int]string
	plain, weak int
}

func (n *namer) show(t T) string {
	n.text = n.text[:0]
	n.write(t, Arrow)
	return string(n.text)
}

// write puts t in parentheses if its constructor binds less tightly than loosest.
func (n *namer) write(t T, loosest Kind) {
	if t.Kind > loosest {
		n.text = append(n.text, '(')
		defer func() { n.text = append(n.text, ')') }()
	}
	switch t.Kind {
	case Variable:
		n.text = append(n.text, n.name(t)...)
	case Pair:
		n.write(t.Args[0], Ref)
		n.text = append(n.text, " * "...)
		n.write(t.Args[1], Ref)
	case Arrow:
		n.write(t.Args[0], Pair)
		n.text = append(n.text, " -> "...)
		n.write(t.Args[1], Arrow)
	default:
		for _, arg := range t.Args {
			n.write(arg, Ref)
		}
		n.text = append(n.text, [...]string{Int: "int", Bool: "bool", Unit: "unit", List: " list", Ref: " ref"}[t.Kind]...)
	}
}

func (n *namer) name(variable T) string {
	const letters = 26
	name, found := n.names[variable.ID]
	switch {
	case found:
		return name
	case variable.ID == elided:
		return "..."
	case variable.Weak:
		n.weak++
		name = "'_weak" + strconv.Itoa(n.weak)
	default:
		name = "'" + string(rune('a'+n.plain%letters))
		if n.plain >= letters {
			name += strconv.Itoa(n.plain / letters)
		}
		n.plain++
	}
	if n.names == nil {
		n.names = map[int]string{}
	}
	n.names[variable.ID] = name
	return name
}
