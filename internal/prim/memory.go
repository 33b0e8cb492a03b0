package prim

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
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

// Up to this many globals, a scan beats a map.
const fewGlobals = 12

type memory struct {
	globals  []Cell     // in the order of their names
	byLetter [128]uint8 // one more than the index of the global whose name is that letter, or 0 if that is not known
	byName   map[ast.Name]*Cell
	topLevel []*Cell
}

// makeGlobals makes a cell for each of names and each variable of start.
func (r *Run) makeGlobals(names []ast.Name, start value.State) {
	var initial Value
	if r.Dialect.Unset == ast.UnsetIsError {
		initial = Value{object: unsetTag{}}
	}
	// Both lists are in the order of their names, so they merge in one pass.
	r.globals = slices.Grow(r.globals, len(names)+start.Len())
	for given, v := range start.All() {
		for len(names) > 0 {
			if sameName(names[0], given) {
				names = names[1:]
				break
			}
			if names[0] > given {
				break
			}
			r.addGlobal(names[0], initial)
			names = names[1:]
		}
		n, _ := v.Int()
		r.addGlobal(given, r.Number(n))
	}
	for _, name := range names {
		r.addGlobal(name, initial)
	}
	if len(r.globals) > fewGlobals {
		r.byName = make(map[ast.Name]*Cell, len(r.globals))
		for i := range r.globals {
			r.byName[r.globals[i].name] = &r.globals[i]
		}
	}
}

func (m *memory) addGlobal(name ast.Name, content Value) {
	n := len(m.globals) + 1
	m.globals = m.globals[:n]
	c := &m.globals[n-1]
	c.content, c.name, c.epoch, c.saved = content, name, 0, 0
	if len(name) == 1 && name[0] < 128 && n < 256 {
		m.byLetter[name[0]] = uint8(n)
	}
}

// sameName is ==. Names are mostly one letter, which spares the call that compares strings.
func sameName(a, b ast.Name) bool {
	return len(a) == len(b) && (len(a) == 0 || a[0] == b[0]) && (len(a) == 1 || a == b)
}

// Global returns the cell of a variable that the program uses without
// declaring it, or nil if there is none of that name.
func (m *memory) Global(name ast.Name) *Cell {
	if len(name) == 1 && name[0] < 128 && m.byLetter[name[0]] != 0 {
		return &m.globals[m.byLetter[name[0]]-1]
	}
	return m.findGlobal(name)
}

func (m *memory) findGlobal(name ast.Name) *Cell {
	if m.byName != nil {
		return m.byName[name]
	}
	for i := range m.globals {
		if c := &m.globals[i]; sameName(c.name, name) {
			return c
		}
	}
	return nil
}

// AppendSnapshot appends what the globals hold, for Rewind.
func (m *memory) AppendSnapshot(contents []Value) []Value {
	contents = slices.Grow(contents, len(m.globals))
	for i := range m.globals {
		contents = append(contents, m.globals[i].content)
	}
	return contents
}

// Rewind takes a search back to the globals of a snapshot, and to the fuel that was spent then.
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
// cell's name. It hides an earlier variable of that name. A language with output has no final state.
func (r *Run) Expose(c *Cell) {
	if !feature.Output.In(r.Dialect.Lang) {
		r.topLevel = append(r.topLevel, c)
	}
}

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
	if r.tracesWrite() {
		r.addWrite(string(c.name), r.Show(c.content))
	}
}

// tracesWrite reports whether there is a trace with room for a write. It cuts one that has none.
func (r *Run) tracesWrite() bool {
	if r.Trace != nil && len(r.Trace.Writes) == eval.MaxTrace {
		r.Trace.Cut = true
		return false
	}
	return r.Trace != nil
}

func (r *Run) addWrite(name, content string) {
	r.Trace.Writes = append(r.Trace.Writes, eval.Write{Name: name, Value: content})
}
