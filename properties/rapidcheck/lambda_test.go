package rapidcheck_test

import (
	"fmt"
	"slices"
)

// term is a variable, an abstraction of left, or an application of left to right.
type term struct {
	name        string
	left, right *term
}

func (e *term) String() string {
	switch {
	case e.left == nil:
		return e.name
	case e.right == nil:
		return fmt.Sprintf(`(\%s. %s)`, e.name, e.left)
	}
	return fmt.Sprintf("(%s %s)", e.left, e.right)
}

func (e *term) size() int {
	if e == nil {
		return 0
	}
	return 1 + e.left.size() + e.right.size()
}

// simpler is the Shrink that a user would write: a child in place of a term, or the first name in place of another.
func (e *term) simpler() (terms []*term) {
	if e == nil {
		return nil
	}
	terms = slices.DeleteFunc([]*term{e.left, e.right}, func(child *term) bool { return child == nil })
	if e.name > "x" {
		terms = append(terms, &term{"x", e.left, nil})
	}
	for _, left := range e.left.simpler() {
		terms = append(terms, &term{e.name, left, e.right})
	}
	for _, right := range e.right.simpler() {
		terms = append(terms, &term{e.name, e.left, right})
	}
	return terms
}

func (e *term) hasFree(name string) bool {
	if e != nil && e.left == nil {
		return e.name == name
	}
	return e != nil && e.name != name && (e.left.hasFree(name) || e.right.hasFree(name))
}

// nameless is the same for terms that differ only in their bound names.
func (e *term) nameless(scope ...string) string {
	switch {
	case e.left == nil && slices.Contains(scope, e.name):
		return fmt.Sprint(slices.Index(scope, e.name))
	case e.left == nil:
		return e.name
	case e.right == nil:
		return `\` + e.left.nameless(append([]string{e.name}, scope...)...)
	}
	return "(" + e.left.nameless(scope...) + " " + e.right.nameless(scope...) + ")"
}

// substitute puts arg for name. Without renames it has the bug: a binder captures arg's free variables.
func (e *term) substitute(name string, arg *term, renames bool) *term {
	switch {
	case !e.hasFree(name):
		return e
	case e.left == nil:
		return arg
	case e.right != nil:
		return &term{left: e.left.substitute(name, arg, renames), right: e.right.substitute(name, arg, renames)}
	}
	binder, body := e.name, e.left
	if renames && arg.hasFree(binder) {
		for binder == name || arg.hasFree(binder) || body.hasFree(binder) {
			binder += "'"
		}
		body = body.substitute(e.name, &term{name: binder}, true)
	}
	return &term{name: binder, left: body.substitute(name, arg, renames)}
}

// step reduces the leftmost outermost redex, or returns nil if there is none.
func (e *term) step(renames bool) *term {
	if e == nil || e.left == nil {
		return nil
	}
	if f := e.left; e.right != nil && f.left != nil && f.right == nil {
		return f.left.substitute(f.name, e.right, renames)
	}
	if left := e.left.step(renames); left != nil {
		return &term{e.name, left, e.right}
	}
	if right := e.right.step(renames); right != nil {
		return &term{left: e.left, right: right}
	}
	return nil
}

// capturesAVariable reports whether the bug changes the normal form, if a few steps reach one.
func capturesAVariable(e *term) bool {
	normal := func(e *term, renames bool) string {
		for steps := 0; steps < 30 && e.size() < 500; steps++ {
			next := e.step(renames)
			if next == nil {
				return e.nameless()
			}
			e = next
		}
		return ""
	}
	want, got := normal(e, true), normal(e, false)
	return want != "" && got != "" && want != got
}

func name(c chooser) string { return []string{"x", "y", "z"}[c.Intn(3)] }

func leafFirst(c chooser, depth int) *term {
	if depth == 0 {
		return &term{name: name(c)}
	}
	smaller := func(c chooser) *term { return leafFirst(c, depth-1) }
	switch c.Intn(3) {
	case 0:
		return &term{name: name(c)}
	case 1:
		return &term{name: name(c), left: part(c, smaller)}
	}
	return &term{left: part(c, smaller), right: part(c, smaller)}
}

func leafLast(c chooser, depth int) *term {
	smaller := func(c chooser) *term { return leafLast(c, depth-1) }
	switch percent := c.Intn(100); {
	case depth > 0 && percent < 45:
		return &term{left: part(c, smaller), right: part(c, smaller)}
	case depth > 0 && percent < 80:
		return &term{name: name(c), left: part(c, smaller)}
	}
	return &term{name: name(c)}
}

// ofSize makes a term of exactly size nodes.
func ofSize(c chooser, size int) *term {
	sized := func(size int) *term { return part(c, func(c chooser) *term { return ofSize(c, size) }) }
	switch {
	case size == 1:
		return &term{name: name(c)}
	case size == 2 || c.Intn(2) == 0:
		return &term{name: name(c), left: sized(size - 1)}
	}
	left := 1 + c.Intn(size-2)
	return &term{left: sized(left), right: sized(size - 1 - left)}
}

// withinBudget takes each node out of one budget for the whole term.
func withinBudget(c chooser, budget *int) *term {
	next := func(c chooser) *term { return withinBudget(c, budget) }
	if *budget--; *budget > 0 {
		switch c.Intn(5) {
		case 0, 1:
			return &term{name: name(c), left: part(c, next)}
		case 3, 4:
			return &term{left: part(c, next), right: part(c, next)}
		}
	}
	return &term{name: name(c)}
}

// closed makes a term whose variables are all bound.
func closed(c chooser, depth int, scope []string) *term {
	under := func(scope []string) *term {
		return part(c, func(c chooser) *term { return closed(c, depth-1, scope) })
	}
	switch kind := c.Intn(4); {
	case len(scope) > 0 && (depth <= 0 || kind == 0):
		return &term{name: scope[c.Intn(len(scope))]}
	case depth <= 0 || kind <= 1:
		binder := name(c)
		return &term{name: binder, left: under(append(slices.Clip(scope), binder))}
	}
	return &term{left: under(scope), right: under(scope)}
}

// The least open term is (\x. \y. x) y, and the least closed one has a binder for y around that.
var captures = []contest{
	newContest("capture/leaf-first", 5, func(c chooser) *term { return leafFirst(c, 6) }, capturesAVariable),
	newContest("capture/leaf-last", 5, func(c chooser) *term { return leafLast(c, 6) }, capturesAVariable),
	newContest("capture/exact-size", 5, func(c chooser) *term { return ofSize(c, 1+c.Intn(40)) }, capturesAVariable),
	newContest("capture/shared-budget", 5, func(c chooser) *term { return withinBudget(c, new(30)) }, capturesAVariable),
	newContest("capture/closed", 6, func(c chooser) *term { return closed(c, 6, nil) }, capturesAVariable),
}
