package prim

import (
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// aggregate is an array or a record that a literal made. Its parts may hold closures, which
// the flat heap cannot, so they are Cells, and the garbage collector frees them.
type aggregate struct {
	parts  []Cell
	fields []ast.FieldValue // of a record, for their names
	block  int              // its index among the blocks of a trace, or unnumbered
}

const unnumbered = -1

// The objects of the places that are Cells.
type (
	partOf     struct{ *aggregate } // the word is the part's index
	variableAt struct{ *Cell }
)

// tuple is several values at once.
type tuple struct{ items []Value }

// Tuple returns several values as one. It keeps the slice.
func Tuple(items []Value) Value { return Value{object: &tuple{items}} }

// Items returns the values of a tuple, if v is one of n. The caller must not change them.
func (v Value) Items(n int) ([]Value, bool) {
	if t, ok := v.object.(*tuple); ok && len(t.items) == n {
		return t.items, true
	}
	return nil, false
}

// NewArray returns a new array of the items.
func (r *Run) NewArray(items []Value) Value { return r.NewRecord(nil, items) }

// NewRecord returns a new record, whose fields have the names of those given, and hold the items.
func (r *Run) NewRecord(fields []ast.FieldValue, items []Value) Value {
	a := &aggregate{parts: make([]Cell, len(items)), fields: fields, block: unnumbered}
	for i, v := range items {
		a.parts[i] = *r.NewCell("", v)
	}
	if r.watched {
		r.traceAggregate(a)
	}
	return Value{object: a}
}

// Length returns the length of an array that NewArray made, which wraps as a literal does.
func (r *Run) Length(array Value) (Value, *Stop) {
	if a, ok := array.object.(*aggregate); ok && a.fields == nil {
		return r.Number(value.NewInt(int64(len(a.parts)))), nil
	}
	return Value{}, TypeError
}

// Variable returns the place of a variable, for Load and Store.
func Variable(c *Cell) Value { return Value{object: variableAt{c}} }

func elementOf(array, index Value) (Value, *Stop) {
	a, ok := array.object.(*aggregate)
	switch _, isInt := index.Int(); {
	case !ok || a.fields != nil || !isInt:
		return Value{}, TypeError
	case index.object != nil || index.word < 0 || index.word >= int64(len(a.parts)):
		return Value{}, MemoryError
	}
	return Value{index.word, partOf{a}}, nil
}

func fieldOf(record Value, name ast.Name) (Value, *Stop) {
	if a, ok := record.object.(*aggregate); ok {
		if i := slices.IndexFunc(a.fields, func(f ast.FieldValue) bool { return sameName(f.Name, name) }); i >= 0 {
			return Value{int64(i), partOf{a}}, nil
		}
	}
	return Value{}, TypeError
}

// cellAt returns the cell that a place is, or nil if it is not one.
func (r *Run) cellAt(p Value) *Cell {
	switch x := p.object.(type) {
	case variableAt:
		return x.Cell
	case partOf:
		if x.block != unnumbered {
			r.noteUse(use{x.block, int(p.word)})
		}
		return &x.parts[p.word]
	}
	return nil
}

func (r *Run) loadCell(from Value) (Value, *Stop) {
	if c := r.cellAt(from); c != nil {
		return c.content, nil
	}
	return Value{}, TypeError
}

func (r *Run) storeCell(to, v Value) *Stop {
	c := r.cellAt(to)
	if c == nil {
		return TypeError
	}
	if before := c.content; r.undo != nil {
		*r.undo = append(*r.undo, func() { c.content = before })
	}
	if r.loop != 0 {
		r.noteWrite(c, v)
	}
	c.content = v
	if r.tracesWrite() {
		r.addWrite(r.Show(to), r.Show(v))
	}
	return nil
}

func (r *Run) traceAggregate(a *aggregate) {
	if len(r.blocks) == numberedBlocks {
		return
	}
	a.block, r.blocks = len(r.blocks), append(r.blocks, block{aggregate: a})
	u := use{block: a.block}
	if r.noteUse(u); r.tracesWrite() {
		r.addWrite(u.name(), r.showBlock(u))
	}
}

func (a *aggregate) name() string {
	if a.block == unnumbered {
		return "@…"
	}
	return use{block: a.block}.name()
}

func (a *aggregate) nameOfPart(i int64) string {
	if a.fields != nil {
		return a.name() + "." + Clip(string(a.fields[i].Name), shownNameRunes)
	}
	return a.name() + "[" + strconv.FormatInt(i, 10) + "]"
}

func (p *blockPrinter) aggregate(a *aggregate) string {
	text := p.parts(len(a.parts), p.focus, func(i int, afterGap bool) string {
		switch content := p.Show(a.parts[i].content); {
		case a.fields != nil:
			return Clip(string(a.fields[i].Name), shownNameRunes) + ": " + content
		case afterGap:
			return strconv.Itoa(i) + ": " + content
		default:
			return content
		}
	})
	if a.fields != nil {
		return "{" + text + "}"
	}
	return "[" + text + "]"
}
