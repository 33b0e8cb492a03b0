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
	epoch   int32 // see watch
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

// Up to this many globals, a scan beats a map.
const fewGlobals = 12

type memory struct {
	globals  []Cell // in the order of their names
	byName   map[ast.Name]*Cell
	topLevel []*Cell
}

func (r *Run) makeGlobals(names []ast.Name, start value.State) {
	mentioned := len(names)
	for name := range start.All() {
		if _, found := slices.BinarySearch(names[:mentioned], name); !found {
			names = append(names, name)
		}
	}
	if len(names) > mentioned {
		slices.Sort(names)
	}
	r.globals = make([]Cell, len(names))
	for i, name := range names {
		r.globals[i].name = name
		if r.Dialect.Unset == ast.UnsetIsError {
			r.globals[i].content = Value{object: unsetTag{}}
		}
	}
	if len(names) > fewGlobals {
		r.byName = make(map[ast.Name]*Cell, len(names))
		for i, name := range names {
			r.byName[name] = &r.globals[i]
		}
	}
	for name, v := range start.All() {
		n, _ := v.Int()
		r.Global(name).content = Int(n.Wrap(r.Dialect.Width))
	}
}

// Global returns the cell of a variable that the program uses without
// declaring it, or nil if there is none of that name.
func (m *memory) Global(name ast.Name) *Cell {
	if m.byName != nil {
		return m.byName[name]
	}
	for i := range m.globals {
		// Names are mostly one letter, which spares the call that compares strings.
		if c := &m.globals[i]; c.name[0] == name[0] && (len(c.name)+len(name) == 2 || c.name == name) {
			return c
		}
	}
	return nil
}

// Snapshot returns what the globals hold, for Restore.
func (m *memory) Snapshot() []Value {
	contents := make([]Value, len(m.globals))
	for i := range m.globals {
		contents[i] = m.globals[i].content
	}
	return contents
}

// Restore puts the globals back as they were at a Snapshot.
func (r *Run) Restore(contents []Value) {
	for i, v := range contents {
		r.globals[i].content = v
	}
	r.forget()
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
