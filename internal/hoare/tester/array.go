package tester

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

var outOfBounds = prim.Exception("bounds")

// array is one of a run. If the program may change it, it is in cells, so that the search for a repeated state sees it.
type array struct {
	name  ast.Name
	start []value.Int
	cells []*prim.Cell
}

// access is an index into an array, which may be out of its bounds.
type access struct {
	*array
	index value.Int
}

func elementsOf(state value.State, name ast.Name) []value.Int {
	v, _ := state.Get(name)
	elements, _ := v.Elements()
	return elements
}

// inRange wraps the elements to a width, and drops those past the largest length that it has.
func inRange(elements []value.Int, width int) []value.Int {
	if width == 0 {
		return elements
	}
	wrapped := make([]value.Int, min(len(elements), 1<<min(width-1, 30)-1))
	for i := range wrapped {
		wrapped[i] = elements[i].Wrap(width)
	}
	return wrapped
}

func (r *Runner) makeArrays() {
	r.arrays, r.stores = r.arrays[:0], 0
	for _, atStart := range [...]bool{false, true} {
		for _, name := range r.arrayNames {
			r.arrays = append(r.arrays, r.newArray(name, elementsOf(r.result.State, name), !atStart && slices.Contains(r.assigned, name)))
		}
	}
}

func (r *Runner) newArray(name ast.Name, elements []value.Int, changes bool) array {
	a := array{name: name, start: elements}
	if r.result.work += len(elements); changes {
		a.cells = make([]*prim.Cell, len(elements))
		for i, n := range elements {
			a.cells[i] = r.NewCell(name, prim.Int(n))
		}
	}
	return a
}

func (a *array) at(i int) prim.Value {
	if a.cells == nil {
		return prim.Int(a.start[i])
	}
	v, _ := a.cells[i].Content()
	return v
}

func (r *Runner) state() value.State { return r.withArrays(r.State()) }

func (r *Runner) withArrays(state value.State) value.State {
	for _, a := range r.arrays[:len(r.arrayNames)] {
		elements := make([]value.Int, len(a.start))
		for i := range elements {
			elements[i] = asInteger(a.at(i))
		}
		state = state.With(a.name, value.Array(elements))
	}
	return state
}

// placeOf returns where in r.arrays the array is that e names.
func (r *Runner) placeOf(e ast.Expr, in *frame) int {
	if old, ok := e.(*ast.Old); ok {
		return r.placeOf(old.Value, in.atStart())
	}
	name := e.(*ast.Var).Name
	if v, isParameter := in.lookUp(name); isParameter {
		place, _ := asInteger(v).Int64()
		return int(place)
	}
	place := slices.Index(r.arrayNames, name)
	if in != nil && in.old {
		place += len(r.arrayNames)
	}
	return place
}

func (r *Runner) noteRead(c coordinate) {
	if r.reads != nil {
		*r.reads = append(*r.reads, c)
	}
}

func (r *Runner) length(e *ast.Length, in *frame) prim.Value {
	a := &r.arrays[r.placeOf(e.Array, in)]
	r.noteRead(coordinate{kind: ofLength, name: a.name})
	return prim.Int(value.NewInt(int64(len(a.start))))
}

func (r *Runner) element(e *ast.Index, in *frame) (prim.Value, *prim.Stop) {
	r.result.work++
	index, stop := r.eval(e.Index, in)
	if stop != nil {
		return index, stop
	}
	a := &r.arrays[r.placeOf(e.Array, in)]
	i, stop := r.locate(access{a, asInteger(index)})
	if stop != nil {
		return index, stop
	}
	r.noteRead(coordinate{ofElement, a.name, i})
	return a.at(i), nil
}

func (r *Runner) locate(a access) (int, *prim.Stop) {
	i, fits := a.index.Int64()
	if !fits || i < 0 || i >= int64(len(a.start)) {
		r.outside = a
		return 0, outOfBounds
	}
	return int(i), nil
}

// excess returns by how much an index that is out of bounds is too large.
func (a access) excess() value.Int {
	if a.index.Sign() < 0 {
		return a.index
	}
	return a.index.Sub(value.NewInt(int64(len(a.start) - 1)))
}

// describe names the error that has just refuted the triple.
func (r *Runner) describe(stop *prim.Stop) string {
	if a := r.outside; stop == outOfBounds {
		r.result.Overrun = a.name
		return fmt.Sprintf("%s, for there is no %s[%s] when len(%[2]s) = %[4]d", stop, a.name, a.index, len(a.start))
	}
	return stop.String()
}

// assignAll evaluates the indexes and the values of an assignment, checks the bounds, and then stores from left to right.
func (r *Runner) assignAll(s ast.Stmt) *prim.Stop {
	targets, values := assertion.Targets(s)
	operands := make([]prim.Value, 2*len(targets)) // the indexes, and then the values
	for i := range operands {
		if r.Dialect.Order == ast.RightFirst {
			i = len(operands) - 1 - i
		}
		var stop *prim.Stop
		if i >= len(targets) {
			operands[i], stop = r.eval(values[i-len(targets)], nil)
		} else if element, ok := targets[i].(*ast.Index); ok {
			operands[i], stop = r.eval(element.Index, nil)
		}
		if stop != nil {
			return stop
		}
	}
	cells := make([]*prim.Cell, len(targets))
	for i, target := range targets {
		element, ok := target.(*ast.Index)
		if !ok {
			cells[i] = r.Global(assertion.NameOf(target))
			continue
		}
		a := &r.arrays[r.placeOf(element.Array, nil)]
		index, stop := r.locate(access{a, asInteger(operands[i])})
		if stop != nil {
			return stop
		}
		cells[i] = a.cells[index]
		r.stores++
	}
	for i, cell := range cells {
		r.Write(cell, operands[len(targets)+i])
	}
	if r.hooks.OnStep != nil {
		r.hooks.OnStep(s, r.showAssignment(targets, operands))
	}
	return nil
}

func (r *Runner) showAssignment(targets []ast.Expr, operands []prim.Value) string {
	var left, right []string
	for i, target := range targets {
		place := string(assertion.NameOf(target))
		if _, isElement := target.(*ast.Index); isElement {
			place += "[" + r.Show(operands[i]) + "]"
		}
		left, right = append(left, place), append(right, r.Show(operands[len(targets)+i]))
	}
	return strings.Join(left, ", ") + " := " + strings.Join(right, ", ")
}
