package ast

import (
	"slices"

	"github.com/semprop/semprop/value"
)

// Equal reports whether a and b are the same tree, wherever they stand in the source.
func Equal(a, b Node) bool {
	if a == b {
		return true
	}
	if ConstructOf(a) != ConstructOf(b) || !sameLabel(a, b) {
		return false
	}
	var left, right [4]Node
	return slices.EqualFunc(AppendChildren(left[:0], a), AppendChildren(right[:0], b), Equal)
}

// sameLabel compares what two nodes of one construct hold besides their children.
func sameLabel(a, b Node) bool {
	switch a := a.(type) {
	case *Number:
		return a.Value.Equal(b.(*Number).Value)
	case *Bool:
		return a.Value == b.(*Bool).Value
	case *Var:
		return a.Name == b.(*Var).Name
	case *Increment:
		return a.Name == b.(*Increment).Name && a.Prefix == b.(*Increment).Prefix
	case *Call:
		return a.Name == b.(*Call).Name
	case *Assign:
		return a.Name == b.(*Assign).Name
	case *Throw:
		return a.Name == b.(*Throw).Name
	case *Try:
		return a.Name == b.(*Try).Name
	case *Define:
		return a.Name == b.(*Define).Name
	case *While:
		return (a.Invariant == nil) == (b.(*While).Invariant == nil)
	case *Declare:
		return a.Name == b.(*Declare).Name && a.Type == b.(*Declare).Type
	case *Store:
		return a.Name == b.(*Store).Name && a.Add == b.(*Store).Add
	case *Proc:
		b, isProc := b.(*Proc)
		return isProc && a.Name == b.Name && a.Result == b.Result && slices.Equal(a.Params, b.Params)
	case *Procs:
		b, isGroup := b.(*Procs) // a Proc is of the same construct
		return isGroup && slices.EqualFunc(a.Records, b.Records, sameRecord)
	case *Alloc:
		return a.Type == b.(*Alloc).Type
	case *AllocArray:
		return a.Element == b.(*AllocArray).Element
	case *Field:
		return a.Name == b.(*Field).Name
	case *Update:
		return a.Compound == b.(*Update).Compound && (!a.Compound || a.Op == b.(*Update).Op)
	case *Fun:
		return a.Param == b.(*Fun).Param
	case *Let:
		return a.Name == b.(*Let).Name
	case *LetException:
		return a.Name == b.(*LetException).Name
	case *Raise:
		return a.Name == b.(*Raise).Name
	case *LetRec:
		return slices.EqualFunc(a.Defs, b.(*LetRec).Defs, func(x, y RecDef) bool { return x.Name == y.Name })
	case *Match:
		return slices.EqualFunc(a.Arms, b.(*Match).Arms, func(x, y Arm) bool { return samePattern(x.Pattern, y.Pattern) })
	case *Handle:
		return slices.EqualFunc(a.Handlers, b.(*Handle).Handlers, func(x, y Handler) bool { return x.Name == y.Name })
	}
	return sameTripleLabel(a, b)
}

func sameTripleLabel(a, b Node) bool {
	switch a := a.(type) {
	case *Assert:
		return a.Decoration == b.(*Assert).Decoration
	case *Quantifier:
		return a.Exists == b.(*Quantifier).Exists && slices.Equal(a.Names, b.(*Quantifier).Names)
	}
	return sameScriptLabel(a, b)
}

func sameScriptLabel(a, b Node) bool {
	switch a := a.(type) {
	case *Lambda:
		return a.Result == b.(*Lambda).Result && slices.Equal(a.Params, b.(*Lambda).Params)
	case *RecordLiteral:
		return slices.EqualFunc(a.Fields, b.(*RecordLiteral).Fields, func(x, y FieldValue) bool { return x.Name == y.Name })
	case *InlineAssign:
		return a.Compound == b.(*InlineAssign).Compound && (!a.Compound || a.Op == b.(*InlineAssign).Op)
	case *IncDec:
		return a.Op == b.(*IncDec).Op && a.Prefix == b.(*IncDec).Prefix
	case *Funcs:
		return slices.EqualFunc(a.Defs, b.(*Funcs).Defs, func(x, y FuncDef) bool { return x.Name == y.Name })
	case *DeclareEach:
		return slices.Equal(a.Names, b.(*DeclareEach).Names)
	case *For:
		return a.Name == b.(*For).Name
	case *Switch:
		return slices.EqualFunc(a.Cases, b.(*Switch).Cases, func(x, y SwitchCase) bool {
			return x.FallsThrough == y.FallsThrough && slices.EqualFunc(x.Values, y.Values, value.Int.Equal)
		})
	case *Catch:
		return a.Name == b.(*Catch).Name
	}
	return true
}

func sameRecord(a, b RecordDef) bool {
	return a.Name == b.Name &&
		slices.EqualFunc(a.Fields, b.Fields, func(x, y RecordField) bool { return x.Name == y.Name && x.Type == y.Type })
}

func samePattern(a, b *Pattern) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Kind == b.Kind && a.Name == b.Name && a.Number.Equal(b.Number) && a.Bool == b.Bool &&
		samePattern(a.Left, b.Left) && samePattern(a.Right, b.Right)
}
