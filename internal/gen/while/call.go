package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// maxWork bounds the iterations and calls that one call statement leads to.
const maxWork = 200

// callable returns the procedures that can be called here without writing to a loop counter, running too long or making numbers too large.
func (b *Builder) callable() (slots kit.Set) {
	for slot := range b.declared.All() {
		p := b.procs[slot]
		if p != nil && p.writes&b.Locked == 0 && b.Iterations*p.Work <= maxWork*assumedCalls &&
			(p.growth == 0 || b.growth+b.Iterations <= 12) {
			slots |= kit.Only(slot)
		}
	}
	return slots
}

func (b *Builder) someCall(room int) {
	slot := b.Among(b.callable())
	b.called |= kit.Only(slot)
	b.call(b.procs[slot], room)
}

// call emits a call of p. It mostly catches what p throws, and sometimes hides a name that p uses.
func (b *Builder) call(p *procedure, room int) {
	from, defined := b.Here(), b.defined
	if room >= 4 && b.OneIn(5) {
		b.shadowing(p.reads|p.writes, func() { b.enter(p) })
	} else {
		b.enter(p)
	}
	b.reads |= p.reads
	b.writes |= p.writes
	b.Unread |= p.writes
	b.Work += b.Iterations * (1 + p.Work/assumedCalls)
	b.growth += b.Iterations * p.growth / assumedCalls

	if escaping := p.raises &^ b.handlers; escaping != 0 && b.Risk == 0 {
		b.catch(b.Join(from), escaping.First(), defined, min(room-2, 6))
	} else if p.raises != 0 {
		b.throws++
	}
}

// enter emits the call itself, with the count that a recursive procedure starts from.
func (b *Builder) enter(p *procedure) {
	if !p.recursive {
		b.Emit(b.invoke(p, nil))
		return
	}
	depth := b.Small(kit.Pick(b.Source, 1, 2, 2, 3, 3, 4))
	if p.params[0].passing != ast.ByReference {
		b.Emit(b.invoke(p, depth))
		return
	}
	n, locked := p.params[0].name, b.Locked
	b.local(n, func() {
		b.Emit(b.Write(n, depth))
		b.Locked |= kit.Only(n)
		b.Emit(b.invoke(p, b.variable(n)))
	})
	b.Locked = locked
}

// invoke returns a call of p, whose first argument is count unless that is nil.
func (b *Builder) invoke(p *procedure, count ast.Expr) ast.Stmt {
	args := make([]ast.Expr, len(p.params))
	var shared kit.Set
	for i, param := range p.params {
		switch {
		case i == 0 && count != nil:
			args[i] = count
		case param.passing == ast.ByReference,
			// Assigning to a parameter whose argument is not a variable is the error "type". A body that is not yet made may do so.
			param.passing == ast.ByName && !b.hasRefs && b.Risk == 0 && (p.node.Body == nil || p.writes.Has(param.name)):
			v := b.sharedVariable(param.sort, shared|p.reads|p.writes)
			shared |= kit.Only(v)
			args[i] = b.variable(v)
		default:
			if param.passing == ast.ByName {
				b.focus = p.writes // the variables that change between the reads
			}
			args[i] = b.ofType(param.sort, kit.Pick(b.Source, 1, 1, 3))
			b.focus = 0
		}
	}
	b.Count(ast.CallExpr)
	return &ast.Call{Name: p.node.Name, Args: args}
}

// sharedVariable returns a variable for a callee to write to. Half are among those that it knows by another name.
func (b *Builder) sharedVariable(t sort, known kit.Set) int {
	from := b.ofSort(t) &^ b.Locked
	if !b.hasRefs {
		from = (from &^ b.constant).Preferring(b.defined)
	}
	b.Require(from != 0)
	if b.OneIn(2) {
		from = from.Preferring(known)
	}
	v := b.Among(from)
	b.writes |= kit.Only(v)
	b.unmodified &^= kit.Only(v)
	return v
}
