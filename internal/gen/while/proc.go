package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// procedure is what a caller needs to know of one.
type procedure struct {
	node   *ast.Proc
	slot   int // the index of its name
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
	reads, writes kit.Set
	raises        kit.Set
	Work          int // iterations and calls
	growth        int // how often the length of a number may double
}

const (
	maxProcedures = 8
	// assumedCalls is how often a procedure's body is taken to run.
	assumedCalls = 4
)

func (b *Builder) procsWeight() int {
	switch declared := b.declared.Len(); {
	case b.Iterations > assumedCalls*assumedCalls || declared >= maxProcedures-2:
		return 0
	case declared == 0:
		return 200
	case b.procDepth > 0:
		return 40
	}
	return 12
}

// procedures emits a group of procedures, and statements that call them.
func (b *Builder) procedures(room int) {
	from, size, outerProcs, outerDeclared := b.Here(), b.Share(room, 28), b.procs, b.declared
	recursive := size >= 18 && b.Can(ast.IfStmt) && b.Chance(40)
	count := 1
	for count < 3 && size >= (count+1)*(8+kit.If(recursive, 8)) && b.OneIn(2) {
		count++
	}
	group := b.signatures(count, recursive)
	nodes := make([]*ast.Proc, count)
	for i, p := range group {
		b.body(p, group, min(size*b.Between(45, 75)/100/count, 60))
		nodes[i] = p.node
		if !recursive { // or else not until the footprint of the whole group is known
			b.procs[p.slot] = p
		}
	}
	if recursive {
		b.shareFootprints(group)
	}
	if b.OneIn(2) {
		slices.Reverse(nodes)
	}

	inside := b.Here()
	b.fill(b.Intn(size - b.Spent(from) - 4))
	for i, p := range slices.Backward(group) {
		if i == count-1 || !b.called.Has(p.slot) && !recursive {
			b.call(p, size-b.Spent(from))
		}
	}
	b.fill(size - 1 - b.Spent(from))
	b.procs, b.declared = outerProcs, outerDeclared
	b.EmitNew(&ast.Procs{Procs: nodes, Body: b.Join(inside)})
}

// signatures declares count procedures.
func (b *Builder) signatures(count int, recursive bool) (group []*procedure) {
	var taken kit.Set
	countByReference := b.Can(ast.ReferenceParam) && b.OneIn(8)
	for range count {
		free := kit.Below(maxProcedures) &^ taken
		slot := free.Preferring(^b.declared).First()
		if hidden := free & b.declared; hidden != 0 && b.OneIn(6) {
			slot = b.Among(hidden)
		}
		taken |= kit.Only(slot)
		b.procs[slot] = nil
		p := &procedure{node: &ast.Proc{Name: b.FunctionName(slot)}, slot: slot, recursive: recursive}
		b.parameters(p, countByReference)
		group = append(group, p)
	}
	b.declared |= taken
	b.called &^= taken
	return group
}

func (b *Builder) parameters(p *procedure, countByReference bool) {
	var taken kit.Set
	count := min(kit.Pick(b.Source, 0, 1, 1, 1, 2, 2, 2, 3), (kit.Below(len(b.Vars)) &^ b.Locked).Len())
	if p.recursive {
		count = max(count-b.Intn(2), 1)
	}
	byReference := kit.If(b.Can(ast.ReferenceParam), kit.Pick(b.Source, 0, 30, 30, 90))
	for i := range count {
		declared := ast.Param{ByReference: b.Chance(byReference)}
		if i == 0 && p.recursive {
			declared.ByReference = countByReference
		}
		passing, t := b.Dialect.Passing(declared), intSort
		switch {
		case passing == ast.ByReference && (i == 0 && p.recursive || b.otherRefs() == 0 || !b.OneIn(4)):
			t = b.variableSort()
		case passing == ast.ByReference:
			t = b.sortOf(b.Among(b.otherRefs()))
		case b.hasRefs && (i > 0 || !p.recursive) && b.OneIn(2):
			t = b.chooseSort()
			t.refs = min(t.refs, 2-kit.If(passing == ast.ByValue, 1))
		}
		param := parameter{sort: t, passing: passing}
		param.name = b.chooseName(b.inside(param), taken)
		taken |= kit.Only(param.name)
		declared.Name = b.Vars[param.name].Name
		p.params, p.node.Params = append(p.params, param), append(p.node.Params, declared)
	}
}

// inside returns the type that a parameter has in its procedure.
func (b *Builder) inside(p parameter) sort {
	if b.hasRefs && p.passing == ast.ByValue {
		p.sort.refs++
	}
	return p.sort
}

// body gives p its body and its footprint.
func (b *Builder) body(p *procedure, group []*procedure, size int) {
	leaveScope, surroundings, before, throws := b.enterScope(), b.surroundings, b.footprint, b.throws
	b.footprint = footprint{}
	b.Iterations, b.procDepth = assumedCalls, b.procDepth+1
	var params kit.Set
	for _, param := range p.params {
		params |= kit.Only(param.name)
		b.bind(param.name, b.inside(param))
		b.aliased = b.aliased || param.passing == ast.ByReference || param.passing == ast.ByName
		if !b.hasRefs && param.passing == ast.ByConst {
			b.constant |= kit.Only(param.name)
		}
	}
	b.Unread = params
	if b.handlers == 0 && b.Can(ast.TryStmt) && b.OneIn(4) {
		b.handlers = kit.Only(b.Intn(div0Exception))
	}
	if p.recursive {
		p.node.Body = b.recursion(p, group, size-1)
	} else {
		from := b.Here()
		if params&b.readable() != 0 && b.Writable()&^params != 0 && b.OneIn(3) {
			b.changeParameter(params)
		}
		b.fill(max(size-1, 2) - b.Spent(from))
		p.node.Body = b.Join(from)
	}
	b.Count(ast.ProcsStmt)
	p.footprint = b.footprint
	if b.throws > throws {
		p.raises = b.handlers
	}
	leaveScope()
	b.surroundings, b.footprint, b.throws = surroundings, before, throws
	b.mentioned |= p.reads | p.writes
}

// changeParameter emits an assignment to a parameter, or to what may be its argument,
// and one that carries the parameter's value out of the procedure.
func (b *Builder) changeParameter(params kit.Set) {
	v := b.Among(params & b.readable())
	if b.focus = kit.Only(v); !b.Writable().Has(v) || b.aliased && !b.OneIn(3) {
		b.focus = ^params
	}
	b.assignment(kit.Pick(b.Source, 2, 4))
	b.focus = ^params
	b.Emit(b.Write(b.target(), b.Read(v)))
	b.focus = 0
}

// recursion returns a body that calls into its group with a smaller count, until that is 0.
func (b *Builder) recursion(p *procedure, group []*procedure, size int) ast.Stmt {
	from, n := b.Here(), p.params[0].name
	b.Locked |= kit.Only(n)
	test := b.compare(ast.Gt, b.Read(n), b.Small(0))
	inside := b.Here()
	room := size - 7 - b.Spent(from)
	b.fill(kit.Pick(b.Source, 0, room/2, room))

	callee := group[(slices.Index(group, p)+1)%len(group)]
	descend := func() {
		for range 1 + kit.If(room >= 10 && b.OneIn(4), 1) {
			if p.params[0].passing == ast.ByReference {
				b.Emit(b.advance(n, -1))
				b.Emit(b.invoke(callee, b.variable(n)))
			} else {
				b.Emit(b.invoke(callee, b.Binary(ast.Sub, b.Read(n), b.Small(1))))
			}
		}
	}
	if b.Can(ast.DeclareStmt) && b.OneIn(4) {
		b.liveAcross(n, descend)
	} else {
		descend()
	}
	b.fill(size - 2 - b.Spent(from))
	deeper := b.Join(inside)
	return b.Branch(test, deeper, b.block(size-1-b.Spent(from)))
}

// liveAcross emits what build emits, while a local holds the value of n for the statement after it.
func (b *Builder) liveAcross(n int, build func()) {
	v := b.chooseName(intSort, 0)
	b.local(v, func() {
		locked := b.Locked
		b.Emit(b.Write(v, b.Read(n)))
		build()
		b.Locked |= kit.Only(v)
		b.Emit(b.Write(b.target(), b.Read(v)))
		b.Locked = locked
	})
}

// shareFootprints gives procedures that call one another the footprint of them all, and makes them callable.
func (b *Builder) shareFootprints(group []*procedure) {
	var all footprint
	for _, p := range group {
		all.reads |= p.reads
		all.writes |= p.writes
		all.raises |= p.raises
		all.Work += p.Work*assumedCalls + assumedCalls*assumedCalls
		all.growth += p.growth
	}
	for _, p := range group {
		p.footprint, b.procs[p.slot] = all, p
	}
}
