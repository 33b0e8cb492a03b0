package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

// The moves in this file simplify what a program keeps in its heap. Most change a type wherever it occurs.

// definition is a record, or one of its fields.
type definition struct{ record, field ast.Name }

// dropDefinitions deletes the records and the fields that nothing uses. Each try is a run, since a fault may depend on the layout.
func (s *search) dropDefinitions() {
	var unused []definition
	count := func() int {
		unused = s.at.unusedDefinitions()
		return len(unused)
	}
	s.inChunks(count, 1, func(from, to int) bool {
		chosen := map[definition]bool{}
		for _, d := range unused[from:to] {
			chosen[d] = true
		}
		var kept []ast.RecordDef
		for _, r := range recordsOf(s.at.Program.Body) {
			r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), func(f ast.RecordField) bool { return chosen[definition{r.Name, f.Name}] })
			if !chosen[definition{record: r.Name}] {
				kept = append(kept, r)
			}
		}
		return s.try(s.at.with(withRecords(s.at.Program.Body.(*ast.Procs), kept)))
	})
}

func (v *view) unusedDefinitions() (unused []definition) {
	records := recordsOf(v.Program.Body)
	if len(records) == 0 {
		return nil
	}
	used := map[definition]bool{}
	use := func(t ast.Type) {
		name, _ := t.RecordName()
		used[definition{record: name}] = true
	}
	for _, at := range v.sites[1:] {
		eachType(at.node, use)
		if field, ok := at.node.(*ast.Field); ok {
			name, _ := v.typeOf(at.children[0]).RecordName()
			used[definition{name, field.Name}], used[definition{record: name}] = true, true
		}
	}
	for _, r := range records {
		for _, d := range append([]ast.RecordField{{}}, r.Fields...) {
			if !used[definition{r.Name, d.Name}] {
				unused = append(unused, definition{r.Name, d.Name})
			}
		}
	}
	return unused
}

// simplifyTypes tries a simpler type in the place of each that the program has.
func simplifyTypes(v *view, at *site) (cases []gen.Case) {
	if at.parent != nil {
		return nil
	}
	var types []ast.Type
	seen := map[ast.Type]bool{}
	for _, other := range v.sites {
		eachType(other.node, func(t ast.Type) {
			if !seen[t] {
				seen[t], types = true, append(types, t)
			}
		})
	}
	const mostTypes, mostRecords = 24, 8 // each candidate is a whole program
	for _, t := range sample(types, mostTypes) {
		if part, ok := referent(t); ok {
			cases = append(cases, v.withoutIndirection(t, part), v.withIntegersFor(t))
		}
		if part, isArray := t.Element(); isArray {
			cases = append(cases, v.asPointer(t, part), v.withFewerElements(t))
		}
	}
	for _, r := range sample(recordsOf(at.node), mostRecords) {
		cases = append(cases, v.withSimplerRecord(r)...)
	}
	if seen[ast.BoolType] {
		cases = append(cases, v.withIntegersForTruths())
	}
	return cases
}

// retyped returns the case with one type for another. edit is given each place and its rebuilt node, to make that fit.
func (v *view) retyped(old, with ast.Type, edit func(at *site, n ast.Node) ast.Node) gen.Case {
	exchange := func(t ast.Type) ast.Type {
		return mapType(t, func(t, rebuilt ast.Type) ast.Type {
			if t == old {
				return with
			}
			return rebuilt
		})
	}
	return v.with(v.root().rewrite(func(at *site, n ast.Node) ast.Node {
		n = edit(at, retypeNode(n, exchange))
		if u, ok := n.(*ast.Update); ok {
			return writing(u)
		}
		return n
	}))
}

// writing returns u, or an assignment if its place has become a variable.
func writing(u *ast.Update) ast.Stmt {
	x, isVariable := u.Target.(*ast.Var)
	switch {
	case !isVariable:
		return u
	case u.Compound:
		return &ast.Assign{Name: x.Name, Value: &ast.Binary{Op: u.Op, Left: x, Right: u.Value}}
	}
	return &ast.Assign{Name: x.Name, Value: u.Value}
}

// selectsFrom reports whether at is a pointee, an element or a field of something of type t.
func (v *view) selectsFrom(at *site, t ast.Type) bool {
	e, isExpr := at.node.(ast.Expr)
	return isExpr && ast.IsPlace(e) && v.typeOf(at.children[0]) == t
}

func firstChild(n ast.Node) ast.Node { return ast.AppendChildren(nil, n)[0] }

// withoutIndirection puts what the pointers or arrays of type t hold in their own place. A cell may so become a variable.
func (v *view) withoutIndirection(t, part ast.Type) gen.Case {
	return v.retyped(t, part, func(at *site, n ast.Node) ast.Node {
		switch n.(type) {
		case *ast.Alloc, *ast.AllocArray:
			if v.typeOf(at) == t {
				return defaultOf(part)
			}
		case *ast.Pointee, *ast.Index:
			if v.selectsFrom(at, t) {
				return firstChild(n)
			}
		}
		return n
	})
}

// withIntegersFor is for references of type t that matter only in not being NULL: new memory becomes 1, and NULL 0.
func (v *view) withIntegersFor(t ast.Type) gen.Case {
	hasType := func(at *site) bool { return v.typeOf(at) == t }
	return v.retyped(t, ast.IntType, func(at *site, n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Alloc, *ast.AllocArray:
			if hasType(at) {
				return ast.Int(1)
			}
		case *ast.Pointee, *ast.Index:
			if v.selectsFrom(at, t) {
				return firstChild(n)
			}
		case *ast.Null:
			if slices.ContainsFunc(at.parent.children, hasType) {
				return ast.Int(0)
			}
		case *ast.Cond:
			if test, ok := n.Test.(*ast.Binary); ok {
				if i := slices.IndexFunc(at.children[0].children, hasType); i >= 0 {
					return ast.AppendChildren(nil, test)[i]
				}
			}
		}
		return n
	})
}

// asPointer makes each array of type t a pointer to one element.
func (v *view) asPointer(t, element ast.Type) gen.Case {
	return v.retyped(t, ast.PointerTo(element), func(at *site, n ast.Node) ast.Node {
		if e, ok := n.(*ast.Index); ok && v.selectsFrom(at, t) {
			return &ast.Pointee{Pointer: e.Array}
		}
		if e, ok := n.(*ast.AllocArray); ok && v.typeOf(at) == t {
			return &ast.Alloc{Type: e.Element}
		}
		return n
	})
}

// withFewerElements numbers the literal lengths and indices of the arrays of type t from 0 without gaps.
// That keeps their order, and so which indices are in bounds and which are equal.
func (v *view) withFewerElements(t ast.Type) gen.Case {
	size := func(at *site) (int64, bool) {
		literal, isLiteral := at.node.(*ast.Number)
		if !isLiteral {
			return 0, false
		}
		n, _ := literal.Value.Int64()
		_, allocates := at.parent.node.(*ast.AllocArray)
		return n, n >= 0 && (allocates && v.typeOf(at.parent) == t || v.selectsFrom(at.parent, t))
	}
	var sizes []int64
	for _, at := range v.sites {
		if n, ok := size(at); ok {
			sizes = append(sizes, n)
		}
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)
	return v.with(v.root().rewrite(func(at *site, n ast.Node) ast.Node {
		if old, ok := size(at); ok {
			rank, _ := slices.BinarySearch(sizes, old)
			return ast.Int(int64(rank))
		}
		return n
	}))
}

// withSimplerRecord replaces a record by one of its fields, makes one field of two, or makes a field an integer.
func (v *view) withSimplerRecord(r ast.RecordDef) (cases []gen.Case) {
	const mostFields = 6
	t, fields := ast.NamedRecord(r.Name), r.Fields[:min(len(r.Fields), mostFields)]
	redefined := func(n ast.Node, fields []ast.RecordField) ast.Node {
		if p, ok := n.(*ast.Procs); ok {
			i := slices.IndexFunc(p.Records, func(other ast.RecordDef) bool { return other.Name == r.Name })
			return withRecords(p, replaced(p.Records, i, ast.RecordDef{Name: r.Name, Fields: fields}))
		}
		return n
	}
	for _, field := range append(slices.Clip(fields), ast.RecordField{Type: ast.IntType}) {
		// The definition is left for dropDefinitions, since a fault may depend on its names.
		cases = append(cases, v.retyped(t, field.Type, func(at *site, n ast.Node) ast.Node {
			if v.selectsFrom(at, t) {
				return firstChild(n)
			}
			return n
		}))
	}
	for i, field := range fields {
		for j, other := range fields {
			if i == j || field.Type != other.Type {
				continue
			}
			cases = append(cases, v.retyped(t, t, func(at *site, n ast.Node) ast.Node {
				if e, ok := n.(*ast.Field); ok && e.Name == field.Name && v.selectsFrom(at, t) {
					return &ast.Field{Record: e.Record, Name: other.Name}
				}
				return redefined(n, without(r.Fields, i))
			}))
		}
		if field.Type == ast.PointerTo(t) {
			cases = append(cases, v.withoutLink(t, field.Name))
		}
		if field.Type != ast.IntType {
			plain := replaced(r.Fields, i, ast.RecordField{Name: field.Name, Type: ast.IntType})
			cases = append(cases, v.with(redefined(v.Program.Body, plain)))
		}
	}
	return cases
}

// withoutLink makes each list of records of type t a single node.
func (v *view) withoutLink(t ast.Type, link ast.Name) gen.Case {
	isLink := func(at *site) bool {
		e, ok := at.node.(*ast.Field)
		return ok && e.Name == link && v.selectsFrom(at, t) && ast.ConstructOf(e.Record) == ast.PointeeExpr
	}
	return v.with(v.root().rewrite(func(at *site, n ast.Node) ast.Node {
		switch {
		case isLink(at):
			return firstChild(firstChild(n))
		case ast.ConstructOf(n) == ast.UpdateStmt && isLink(at.children[0]):
			return deleted
		}
		return n
	}))
}

// withIntegersForTruths keeps 0 and 1 for false and true, which can then be a result with no "?:".
func (v *view) withIntegersForTruths() gen.Case {
	return v.retyped(ast.BoolType, ast.IntType, func(at *site, n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Bool:
			if n.Value {
				return ast.Int(1)
			}
			return ast.Int(0)
		case *ast.Cond:
			if !isCondition(n.Test) {
				return n.Test
			}
		case *ast.Binary:
			if _, stored := at.parent.node.(*ast.Update); stored && n.Op.IsComparison() {
				return &ast.Binary{Op: ast.Sub, Left: n.Left, Right: n.Right}
			}
		}
		return n
	})
}
