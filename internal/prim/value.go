// Package prim is the part of a run that no semantics defines for itself:
// run-time values, primitive operators, memory cells, fuel and limits.
// Control, scope and the order of evaluation belong to the semantics.
package prim

import (
	"math/big"

	"github.com/semprop/semprop/value"
)

// Value is a run-time value. The zero Value is the integer 0.
type Value struct {
	word   int64
	object object // nil for an integer that fits in word
}

// object is a *Cell, a tag of the heap, a type of aggregate.go, or one of the types below.
type object interface{ isObject() }

func (boolTag) isObject()    {}
func (unitTag) isObject()    {}
func (nilTag) isObject()     {}
func (unsetTag) isObject()   {}
func (bigInt) isObject()     {}
func (*cons) isObject()      {}
func (*pair) isObject()      {}
func (*Cell) isObject()      {}
func (Closure) isObject()    {}
func (pointerTag) isObject() {}
func (arrayTag) isObject()   {}
func (placeTag) isObject()   {}
func (*aggregate) isObject() {}
func (partOf) isObject()     {}
func (variableAt) isObject() {}
func (*tuple) isObject()     {}

type (
	bigInt   struct{ *big.Int }
	boolTag  struct{}
	unitTag  struct{}
	nilTag   struct{}
	unsetTag struct{}
	cons     struct{ head, tail Value }
	pair     struct{ first, second Value }
)

// Function is a semantics' own form of a function that is a value: a pointer to a struct that embeds Closure.
type Function interface {
	object
	isFunction()
}

// Closure makes the struct that embeds it a Function.
type Closure struct{}

func (Closure) isFunction() {}

// The values that have no parts.
var (
	Unit = Value{object: unitTag{}}
	Nil  = Value{object: nilTag{}}
)

// Int returns an integer as a value, without wrapping it. Literals go through Run.Number.
func Int(n value.Int) Value {
	if word, ok := n.Int64(); ok {
		return Value{word: word}
	}
	return Value{object: bigInt{n.Big()}}
}

// Bool returns a truth value.
func Bool(b bool) Value {
	v := Value{object: boolTag{}}
	if b {
		v.word = 1
	}
	return v
}

// Ref returns a reference to a cell.
func Ref(c *Cell) Value { return Value{object: c} }

// Func returns a function as a value.
func Func(f Function) Value { return Value{object: f} }

// Int returns the integer that v is, if it is one.
func (v Value) Int() (value.Int, bool) {
	if v.object == nil {
		return value.NewInt(v.word), true
	}
	if n, ok := v.object.(bigInt); ok {
		return value.FromBig(n.Int), true
	}
	return value.Int{}, false
}

// Bool returns the truth value that v is, if it is one.
func (v Value) Bool() (b, ok bool) {
	_, ok = v.object.(boolTag)
	return v.word != 0, ok
}

// IsUnit reports whether v is ().
func (v Value) IsUnit() bool {
	_, ok := v.object.(unitTag)
	return ok
}

// IsNil reports whether v is [].
func (v Value) IsNil() bool {
	_, ok := v.object.(nilTag)
	return ok
}

// IsList reports whether v is a list, empty or not.
func (v Value) IsList() bool {
	_, ok := v.object.(*cons)
	return ok || v.IsNil()
}

// Cons returns the parts of v, if it is a list that is not empty.
func (v Value) Cons() (head, tail Value, ok bool) {
	if c, ok := v.object.(*cons); ok {
		return c.head, c.tail, true
	}
	return Value{}, Value{}, false
}

// Pair returns the parts of v, if it is a pair.
func (v Value) Pair() (first, second Value, ok bool) {
	if p, ok := v.object.(*pair); ok {
		return p.first, p.second, true
	}
	return Value{}, Value{}, false
}

// Cell returns the cell that v refers to, if it is a reference.
func (v Value) Cell() (*Cell, bool) {
	c, ok := v.object.(*Cell)
	return c, ok
}

// Function returns the function that v is, if it is one.
func (v Value) Function() (Function, bool) {
	f, ok := v.object.(Function)
	return f, ok
}

// identical is equality for integers and tags, and identity for the rest.
func (v Value) identical(w Value) bool {
	return v.word == w.word && (v.object == nil && w.object == nil || sameObject(v.object, w.object))
}

func sameObject(x, y object) bool {
	if a, ok := x.(bigInt); ok {
		b, ok := y.(bigInt)
		return ok && a.Cmp(b.Int) == 0
	}
	return x == y
}
