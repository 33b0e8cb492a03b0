package prim

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

// Cell is a place in memory: a variable, or what a reference refers to.
// The garbage collector frees it, so a loop that allocates stays in constant space.
type Cell struct {
	content Value
	name    ast.Name
	epoch   int32 // see cycleDetector
	saved   int32
}

// Name returns the name that c was made with.
func (c *Cell) Name() ast.Name { return c.name }

// Content returns what c holds, and false if it is an unset global.
func (c *Cell) Content() (Value, bool) {
	_, isUnset := c.content.object.(unsetTag)
	return c.content, !isUnset
}

// Read returns what c holds, or raises undef if it is an unset global.
func (c *Cell) Read() (Value, *Stop) {
	if _, isUnset := c.content.object.(unsetTag); isUnset {
		return Value{}, unset(c.name)
	}
	return c.content, nil
}

type memory struct {
	globals []Cell // in the order of their names
	// Most names are one letter, and are found without hashing.
	byLetter [26]*Cell
	byName   map[ast.Name]*Cell
	topLevel []*Cell
}

// letter returns the place of a name in byLetter, if it has one.
func letter(name ast.Name) (byte, bool) {
	if len(name) != 1 {
		return 0, false
	}
	return name[0] - 'a', name[0]-'a' < 26
}

// makeGlobals makes a cell for each of the sorted names and each variable of start, in storage if they fit.
func (r *Run) makeGlobals(storage []Cell, names []ast.Name, start value.State) {
	var initial Value
	if r.Dialect.Unset == ast.UnsetIsError {
		initial = Value{object: unsetTag{}}
	}
	// Both lists are in the order of their names, so they merge in one pass.
	r.globals = slices.Grow(storage[:0], len(names)+start.Len())
	for given, v := range start.All() {
		for ; len(names) > 0 && names[0] <= given; names = names[1:] {
			if names[0] != given {
				r.addGlobal(names[0], initial)
			}
		}
		n, _ := v.Int()
		r.addGlobal(given, r.Number(n))
	}
	for _, name := range names {
		r.addGlobal(name, initial)
	}
}

// addGlobal must have room in m.globals, so that the earlier cells stay where they are.
func (m *memory) addGlobal(name ast.Name, content Value) {
	m.globals = append(m.globals, Cell{content: content, name: name})
	c := &m.globals[len(m.globals)-1]
	if i, ok := letter(name); ok {
		m.byLetter[i] = c
	} else if m.byName != nil {
		m.byName[name] = c
	} else {
		m.byName = map[ast.Name]*Cell{name: c}
	}
}

// Global returns the cell of a variable that the program uses without
// declaring it, or nil if there is none of that name.
func (m *memory) Global(name ast.Name) *Cell {
	if i, ok := letter(name); ok {
		return m.byLetter[i]
	}
	return m.byName[name]
}

// Snapshot returns what the globals hold, for Rewind.
func (m *memory) Snapshot() []Value {
	contents := make([]Value, len(m.globals))
	for i := range m.globals {
		contents[i] = m.globals[i].content
	}
	return contents
}

// Rewind takes a search back to the globals of a Snapshot, and to the fuel that was spent then.
func (r *Run) Rewind(globals []Value, spent int) {
	for i, v := range globals {
		r.globals[i].content = v
	}
	r.spent = spent
	r.ForgetLoops()
}

// NewCell allocates a cell. Its name shows in traces.
func (r *Run) NewCell(name ast.Name, content Value) *Cell {
	return &Cell{content: content, name: name, epoch: r.epoch, saved: bornSinceMark}
}

// Expose makes a top-level declaration part of the final state, under the
// cell's name. It hides an earlier variable of that name.
func (m *memory) Expose(c *Cell) { m.topLevel = append(m.topLevel, c) }

// Write changes what a cell holds.
func (r *Run) Write(c *Cell, v Value) {
	if r.loop != 0 {
		r.noteWrite(c, v)
	}
	c.content = v
	if r.Trace != nil {
		r.traceWrite(c)
	}
}

func (r *Run) traceWrite(c *Cell) {
	if len(r.Trace.Writes) == eval.MaxTrace {
		r.Trace.Cut = true
		return
	}
	r.Trace.Writes = append(r.Trace.Writes, eval.Write{Name: string(c.name), Value: r.Show(c.content)})
}
