package gen

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// procedure is what a caller needs to know of one.
type procedure struct {
	node   *ast.Proc
	params []parameter
	// If recursive, the first parameter counts down to 0, and nothing else writes to it.
	recursive bool
	footprint
}

type parameter struct {
	name    int
	sort    sort // of the argument
	passing ast.Passing
}

// footprint is what running some code may do. It goes by names alone, so it holds under either scope.
type footprint struct {
	reads, writes bitset
	raises        bitset
	work          int // iterations and calls
	growth        int // how often the length of a number may double
}

const (
	maxProcedures = 8
	// assumedCalls is how often a procedure's body is taken to run.
	assumedCalls = 4
)

// newProcedureNames returns names that no variable has.
func newProcedureNames(variables []ast.Name) []ast.Name {
	names := splitNames("f g p q r f1 g1 p1")
	for i := range names {
		for slices.Contains(variables, names[i]) {
			names[i] += "f"
		}
	}
	return names
}

func (b *builder) procsWeight() int {
	switch declared := b.declared.len(); {
	case b.trips > assumedCalls*assumedCalls || declared >= maxProcedures-2:
		return 0
	case declared == 0:
		return 200
	case b.procDepth > 0:
		return 40
	}
	return 12
}

// procedures emits a group of procedures, and statements that call them.
func (b *builder) procedures(size int) {
	from, outerProcs, outerDeclared := b.here(), b.procs, b.declared
	recursive := size >= 18 && b.can(ast.IfStmt) && b.src.Chance(40)
	count := 1
	for count < 3 && size >= (count+1)*(8+provided(recursive, 8)) && b.src.oneIn(2) {
		count++
	}
	group, slots := b.signatures(count, recursive)
	nodes := make([]*ast.Proc, count)
	for i, p := range group {
		b.body(p, group, min(size*b.src.between(45, 75)/100/count, 60))
		nodes[i] = p.node
		if !recursive { // or else not until the footprint of the whole group is known
			b.procs[slots[i]] = p
		}
	}
	if recursive {
		shareFootprints(group)
		for i, p := range group {
			b.procs[slots[i]] = p
		}
	}
	if b.src.oneIn(2) {
		slices.Reverse(nodes)
	}

	inside := b.here()
	b.fill(b.src.Intn(size - b.spent(from) - 4))
	for i := count - 1; i >= 0; i-- {
		if i == count-1 || !b.called.has(slots[i]) && !recursive {
			b.call(group[i], size-b.spent(from))
		}
	}
	b.fill(size - 1 - b.spent(from))
	b.procs, b.declared = outerProcs, outerDeclared
	b.count(ast.ProcsStmt)
	b.emit(&ast.Procs{Procs: nodes, Body: b.join(inside)})
}

// signatures declares count procedures, and returns them with the indexes of their names.
func (b *builder) signatures(count int, recursive bool) (group []*procedure, slots []int) {
	var taken bitset
	countByReference := b.can(ast.ReferenceParam) && b.src.oneIn(8)
	for range count {
		free := firstFew(maxProcedures) &^ taken
		slot := free.preferring(^b.declared).first()
		if hidden := free & b.declared; hidden != 0 && b.src.oneIn(6) {
			slot = b.src.among(hidden)
		}
		taken |= only(slot)
		b.procs[slot] = nil
		p := &procedure{node: &ast.Proc{Name: b.g.procedureNames[slot]}, recursive: recursive}
		b.parameters(p, countByReference)
		group, slots = append(group, p), append(slots, slot)
	}
	b.declared |= taken
	b.called &^= taken
	return group, slots
}

func (b *builder) parameters(p *procedure, countByReference bool) {
	var taken bitset
	count := min(Pick(b.src, 0, 1, 1, 1, 2, 2, 2, 3), (firstFew(len(b.vars)) &^ b.locked).len())
	if p.recursive {
		count = max(count-b.src.Intn(2), 1)
	}
	byReference := provided(b.can(ast.ReferenceParam), Pick(b.src, 0, 30, 30, 90))
	for i := range count {
		declared := ast.Param{ByReference: b.src.Chance(byReference)}
		if i == 0 && p.recursive {
			declared.ByReference = countByReference
		}
		passing, t := b.dialect.Passing(declared), intSort
		switch {
		case passing == ast.ByReference && (i == 0 && p.recursive || b.otherRefs() == 0 || !b.src.oneIn(4)):
			t = b.variableSort()
		case passing == ast.ByReference:
			t = b.sortOf(b.src.among(b.otherRefs()))
		case b.hasRefs() && (i > 0 || !p.recursive) && b.src.oneIn(2):
			t = b.chooseSort()
			t.refs = min(t.refs, 2-provided(passing == ast.ByValue, 1))
		}
		param := parameter{sort: t, passing: passing}
		param.name = b.chooseName(b.inside(param), taken)
		taken |= only(param.name)
		declared.Name = b.vars[param.name].Name
		p.params, p.node.Params = append(p.params, param), append(p.node.Params, declared)
	}
}

// inside returns the type that a parameter has in its procedure.
func (b *builder) inside(p parameter) sort {
	if b.hasRefs() && p.passing == ast.ByValue {
		p.sort.refs++
	}
	return p.sort
}

// body gives p its body and its footprint.
func (b *builder) body(p *procedure, group []*procedure, size int) {
	outer, setting, before, throws := b.enterScope(), b.setting, b.footprint, b.throws
	b.footprint, b.unread = footprint{}, 0
	b.trips, b.procDepth = assumedCalls, b.procDepth+1
	var params bitset
	for _, param := range p.params {
		params |= only(param.name)
		b.bind(param.name, b.inside(param))
		b.unread |= only(param.name)
		b.aliased = b.aliased || param.passing == ast.ByReference || param.passing == ast.ByName
		if !b.hasRefs() && param.passing == ast.ByConst {
			b.constant |= only(param.name)
		}
	}
	if b.handlers == 0 && b.can(ast.TryStmt) && b.src.oneIn(4) {
		b.handlers = only(b.src.Intn(div0Exception))
	}
	if p.recursive {
		p.node.Body = b.recursion(p, group, size-1)
	} else {
		from := b.here()
		if params&b.readable() != 0 && b.writable()&^params != 0 && b.src.oneIn(3) {
			b.changeParameter(params)
		}
		b.fill(max(size-1, 2) - b.spent(from))
		p.node.Body = b.join(from)
	}
	b.count(ast.ProcsStmt)
	p.footprint = b.footprint
	if b.throws > throws {
		p.raises = b.handlers
	}
	b.leaveScope(outer)
	b.setting, b.footprint, b.throws = setting, before, throws
	b.mentioned |= p.reads | p.writes
}

// changeParameter emits an assignment to a parameter, or to what may be its argument,
// and one that carries the parameter's value out of the procedure.
func (b *builder) changeParameter(params bitset) {
	v := b.src.among(params & b.readable())
	if b.focus = only(v); !b.writable().has(v) || b.aliased && !b.src.oneIn(3) {
		b.focus = ^params
	}
	b.assignment(Pick(b.src, 2, 4))
	b.focus = ^params
	b.emit(b.write(b.target(), b.read(v)))
	b.focus = 0
}

// recursion returns a body that calls into its group with a smaller count, until that is 0.
func (b *builder) recursion(p *procedure, group []*procedure, size int) ast.Stmt {
	from, n := b.here(), p.params[0].name
	b.locked |= only(n)
	test := b.compare(ast.Gt, b.read(n), b.small(0))
	inside := b.here()
	room := size - 7 - b.spent(from)
	b.fill(Pick(b.src, 0, room/2, room))

	callee := group[(slices.Index(group, p)+1)%len(group)]
	descend := func() {
		for range 1 + provided(room >= 10 && b.src.oneIn(4), 1) {
			if p.params[0].passing == ast.ByReference {
				b.emit(b.advance(n, -1))
				b.emit(b.invoke(callee, b.variable(n)))
			} else {
				b.emit(b.invoke(callee, b.binary(ast.Sub, b.read(n), b.small(1))))
			}
		}
	}
	if b.can(ast.DeclareStmt) && b.src.oneIn(4) {
		b.keeping(n, descend)
	} else {
		descend()
	}
	b.fill(size - 2 - b.spent(from))
	deeper := b.join(inside)
	return b.branch(test, deeper, b.block(size-1-b.spent(from)))
}

// keeping emits what build emits, while a local holds the value of n for the statement after it.
func (b *builder) keeping(n int, build func()) {
	v := b.chooseName(intSort, 0)
	b.local(v, func() {
		locked := b.locked
		b.emit(b.write(v, b.read(n)))
		build()
		b.locked |= only(v)
		b.emit(b.write(b.target(), b.read(v)))
		b.locked = locked
	})
}

// shareFootprints gives procedures that call one another the footprint of them all.
func shareFootprints(group []*procedure) {
	var all footprint
	for _, p := range group {
		all.reads |= p.reads
		all.writes |= p.writes
		all.raises |= p.raises
		all.work += p.work*assumedCalls + assumedCalls*assumedCalls
		all.growth += p.growth
	}
	for _, p := range group {
		p.footprint = all
	}
}
