package prim

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/value"
)

// The bytes that a printed value may take in an outcome, and in a trace.
const (
	maxObserved = 1 << 26
	maxShown    = 200
)

// observer prints values, and numbers references in the order that it meets
// them, so that what it gives does not depend on addresses.
type observer struct {
	run           *Run
	ocaml         bool
	room          int
	text, sharing []byte
	numbers       map[*Cell]int
	open          map[*Cell]bool
}

func (r *Run) observer(room int) *observer {
	return &observer{run: r, ocaml: feature.FamilyOf(r.Dialect.Lang) == feature.ML, room: room}
}

// Show prints a value for a trace, cut short if it is long.
func (r *Run) Show(v Value) string {
	if n, ok := v.Int(); ok && n.Width() > 4*maxShown {
		return showInt(n)
	}
	o := r.observer(maxShown)
	if !o.print(v, 0) {
		return string(o.text) + "…"
	}
	return string(o.text)
}

func showInt(n value.Int) string {
	if n.Width() > 4*maxShown {
		return "<" + strconv.Itoa(n.Width()) + " bits>"
	}
	return n.String()
}

// State returns the top-level variables as they are now.
func (r *Run) State() value.State {
	state, _ := r.observeState()
	return state
}

// blankBindings is room for states, which is allocated for ever more of them at once. No part is handed out twice.
type blankBindings struct {
	left  []value.Binding
	chunk int
}

func (b *blankBindings) take(n int) (room []value.Binding) {
	if n == 0 {
		return nil
	}
	if n > len(b.left) {
		b.chunk = min(2*b.chunk+n, 128)
		b.left = make([]value.Binding, max(n, b.chunk))
	}
	room, b.left = b.left[:0:n], b.left[n:]
	return room
}

func (r *Run) observeState() (value.State, bool) {
	bindings := r.blank.take(len(r.globals) + len(r.topLevel))
	for i := range r.globals {
		if n, ok := r.globals[i].content.Int(); ok {
			bindings = bindings[:len(bindings)+1] // filled in place, since append would copy it twice
			b := &bindings[len(bindings)-1]
			b.Name, b.Value = r.globals[i].name, value.Of(n)
		}
	}
	if len(r.topLevel) == 0 {
		return value.NewState(bindings...), true
	}
	// Of two for one name, the later counts.
	visible := slices.Clone(r.topLevel)
	slices.Reverse(visible)
	slices.SortStableFunc(visible, func(a, b *Cell) int { return cmp.Compare(a.name, b.name) })
	visible = slices.CompactFunc(visible, func(a, b *Cell) bool { return a.name == b.name })
	o := r.observer(maxObserved)
	for _, c := range visible {
		v, ok := o.observe(c.content)
		if !ok {
			return value.State{}, false
		}
		bindings = append(bindings, value.Binding{Name: c.name, Value: v})
	}
	return value.NewState(bindings...), true
}

func (o *observer) observe(v Value) (value.Value, bool) {
	if n, ok := v.Int(); ok {
		return value.Of(n), true
	}
	o.text, o.sharing = o.text[:0], o.sharing[:0]
	ok := o.print(v, 0)
	o.room -= len(o.text)
	return value.Shared(string(o.text), string(o.sharing)), ok
}

func (o *observer) write(text string) bool {
	o.text = append(o.text, text...)
	return len(o.text) <= o.room
}

func (o *observer) print(v Value, depth int) bool {
	if depth > maxValueDepth {
		return false
	}
	switch x := v.object.(type) {
	case boolTag:
		return o.write(strconv.FormatBool(v.word != 0))
	case unitTag:
		return o.write("()")
	case nilTag, *cons:
		return o.write("[") && o.printItems(v, depth) && o.write("]")
	case *pair:
		return o.write("(") && o.print(x.first, depth+1) && o.write(", ") && o.print(x.second, depth+1) && o.write(")")
	case *Cell:
		return o.printRef(x, depth)
	case Function:
		return o.write("<fun>")
	case pointerTag, arrayTag, placeTag:
		return o.write(o.run.showReference(v))
	case *aggregate:
		return o.write(x.name())
	case partOf:
		return o.write(x.nameOfPart(v.word))
	case variableAt:
		return o.write(string(x.name))
	case *tuple:
		return o.write("(") && o.printAll(x.items, depth) && o.write(")")
	case unsetTag:
		return o.write("?")
	}
	n, _ := v.Int()
	return o.write(n.String())
}

func (o *observer) printItems(list Value, depth int) bool {
	for head, tail, more := list.Cons(); more; head, tail, more = tail.Cons() {
		if !o.print(head, depth+1) || !tail.IsNil() && !o.write("; ") {
			return false
		}
	}
	return true
}

func (o *observer) printAll(items []Value, depth int) bool {
	for i, item := range items {
		if i > 0 && !o.write(", ") || !o.print(item, depth+1) {
			return false
		}
	}
	return true
}

func (o *observer) printRef(c *Cell, depth int) bool {
	if o.numbers == nil {
		o.numbers, o.open = map[*Cell]int{}, map[*Cell]bool{}
	}
	if o.numbers[c] == 0 {
		o.numbers[c] = len(o.numbers) + 1
	}
	o.sharing = strconv.AppendInt(append(o.sharing, '@'), int64(o.numbers[c]), 10)
	if o.open[c] {
		return o.write("<cycle>")
	}
	o.open[c] = true
	defer delete(o.open, c)

	before, after := "ref ", ""
	_, nested := c.content.Cell()
	if n, _ := c.content.Int(); o.ocaml {
		before, after = "{contents = ", "}"
	} else if nested || n.Sign() < 0 {
		before, after = "ref (", ")"
	}
	return o.write(before) && o.print(c.content, depth+1) && o.write(after)
}

// TopLevelNames returns the variables whose scope lasts to the end of a program, so that its final state shows them.
func TopLevelNames(body ast.Node) (names []ast.Name) {
	for {
		switch s := body.(type) {
		case *ast.Declare:
			names, body = append(names, s.Name), s.Body
		case *ast.Define:
			names, body = append(names, s.Name), s.Body
		case *ast.Procs:
			body = s.Body
		case *ast.Seq:
			body = s.Second
		default:
			return names
		}
	}
}
