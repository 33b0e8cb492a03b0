package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/syntax/static"
)

// predefinedFunctions join a triple's own when it calls them without defining them.
var predefinedFunctions = func() map[ast.Name]*ast.Function {
	x, y := &ast.Var{Name: "x"}, &ast.Var{Name: "y"}
	ifLess := func(a, b, then, otherwise ast.Expr) ast.Expr {
		return &ast.Cond{Test: &ast.Binary{Op: ast.Lt, Left: a, Right: b}, Then: then, Else: otherwise}
	}
	return map[ast.Name]*ast.Function{
		"abs": {Name: "abs", Params: []ast.Name{"x"}, Body: ifLess(x, ast.Int(0), &ast.Unary{Op: ast.Neg, Operand: x}, x)},
		"min": {Name: "min", Params: []ast.Name{"x", "y"}, Body: ifLess(x, y, x, y)},
		"max": {Name: "max", Params: []ast.Name{"x", "y"}, Body: ifLess(x, y, y, x)},
	}
}()

// IsPredefined reports whether f is abs, min or max as the parser supplies them, so that a text need not define it.
func IsPredefined(f *ast.Function) bool { return predefinedFunctions[f.Name] == f }

// defines reports whether the text has a function of this name, above or below this place.
func (p *parser) defines(name ast.Name) bool {
	if p.defined == nil {
		defined, l := map[ast.Name]bool{}, newLexer(p.text, true)
		for before, t := (token{}), l.next(); t.kind != endOfText && t.means != "{"; before, t = t, l.next() {
			if before.isWord("function", "predicate") {
				defined[ast.Name(t.text)] = true
			}
		}
		p.defined = defined
	}
	return p.defined[name]
}

// predefined returns what a call in a triple stands for.
func (p *parser) predefined(call *ast.Call) ast.Expr {
	if call.Name == "unknown" && len(call.Args) == 0 {
		return &ast.Unknown{Pos: call.Pos}
	}
	if p.defines(call.Name) {
		return call
	}
	switch f := predefinedFunctions[call.Name]; {
	case call.Name == "old":
		return &ast.Old{Pos: call.Pos, Value: onlyArgument(call)}
	case call.Name == "len", call.Name == "length":
		return &ast.Length{Pos: call.Pos, Array: onlyArgument(call)}
	case f != nil:
		if !slices.Contains(p.called, f) {
			p.called = append(p.called, f)
		}
		if len(call.Args) > source.MaxNesting {
			panic(source.TooDeep(call.Pos))
		}
		for len(f.Params) == 2 && len(call.Args) > 2 { // min(a, b, c) is min(min(a, b), c)
			call.Args[1] = &ast.Call{Pos: call.Pos, Name: call.Name, Args: slices.Clone(call.Args[:2])}
			call.Args = call.Args[1:]
		}
	}
	return call
}

func onlyArgument(call *ast.Call) ast.Expr {
	if len(call.Args) != 1 {
		source.Fail(call.Pos, "%s takes 1 argument, but is given %d", call.Name, len(call.Args))
	}
	return call.Args[0]
}

// compareArrays writes out each "a = b" between arrays: their lengths are equal, and so are their elements.
func compareArrays(t *ast.Triple) {
	arrays := static.ArraysOf(t)
	if len(arrays.Variables()) == 0 {
		return
	}
	for _, e := range assertedEqualities(t) {
		a, b, at := e.Left, e.Right, e.Pos
		left, right := static.ArrayName(a), static.ArrayName(b)
		if left == "" || right == "" || !arrays.Has(left) && !arrays.Has(right) {
			continue
		}
		k := &ast.Var{Pos: at, Name: "k"}
		for k.Name == left || k.Name == right || arrays.Has(k.Name) {
			k.Name += "'"
		}
		binary := func(x ast.Expr, op ast.Op, y ast.Expr) *ast.Binary {
			return &ast.Binary{Pos: at, Op: op, Left: x, Right: y}
		}
		lenA, lenB := &ast.Length{Pos: at, Array: a}, &ast.Length{Pos: at, Array: b}
		inBoth := conjunction(at, binary(&ast.Number{Pos: at}, ast.Le, k), binary(k, ast.Lt, lenA), binary(k, ast.Lt, lenB))
		same := binary(&ast.Index{Pos: at, Array: a, Index: k}, ast.Eq, &ast.Index{Pos: at, Array: b, Index: k})
		equal := binary(binary(lenA, ast.Eq, lenB), ast.And, &ast.Quantifier{Pos: at, Names: []ast.Name{k.Name}, Body: binary(inBoth, ast.Implies, same)})
		if e.Op == ast.Ne {
			equal = binary(equal, ast.Eq, &ast.Bool{Pos: at})
		}
		*e = *equal
	}
}

// assertedEqualities returns each "=" and "<>" in the assertions of t, once.
func assertedEqualities(t *ast.Triple) (found []*ast.Binary) {
	seen := map[*ast.Binary]bool{}
	for _, assertion := range assertionsOf(t) {
		for n := range ast.All(assertion) {
			if e, ok := n.(*ast.Binary); ok && (e.Op == ast.Eq || e.Op == ast.Ne) && !seen[e] {
				found, seen[e] = append(found, e), true
			}
		}
	}
	return found
}
