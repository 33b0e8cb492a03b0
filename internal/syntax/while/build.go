package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// build makes the tree of a reading.
func (p *parser) build(items []item, r *reading, topLevel bool) ast.Stmt {
	start := items[r.item].first.at
	p.descend(start)
	defer p.ascend()
	var stmts []ast.Stmt
	// open is the group that a next procedure would join.
	var open *ast.Procs
	for r != nil {
		it := &items[r.item]
		if it.role != simple || r.next != nil && items[r.next.item].parallel {
			var s ast.Stmt
			s, r = p.parallel(items, r, len(stmts) == 0)
			stmts, open = append(stmts, s), nil
			if topLevel && r == nil && endsInScope(s) {
				stmts = append(stmts, &ast.Skip{Pos: s.Position()})
			}
			continue
		}
		for _, s := range it.stmts {
			procs, _ := s.(*ast.Procs)
			if procs != nil && open != nil {
				open.Procs = append(open.Procs, procs.Procs...)
			} else {
				stmts, open = append(stmts, s), procs
			}
		}
		if r = r.next; it.endsGroup {
			open = nil
		}
	}
	return join(stmts, start)
}

// join nests statements to the right, and gives each declaration what follows it as its scope.
func join(stmts []ast.Stmt, at ast.Pos) ast.Stmt {
	var rest ast.Stmt
	for _, s := range slices.Backward(stmts) {
		switch scope := scopeOf(s); {
		case scope != nil && *scope == nil:
			if *scope = rest; rest == nil {
				*scope = &ast.Skip{Pos: s.Position()}
			}
		case rest != nil:
			s = &ast.Seq{Pos: s.Position(), First: s, Second: rest}
		}
		rest = s
	}
	if rest == nil {
		return &ast.Skip{Pos: at}
	}
	return rest
}

// scopeOf returns where a declaration keeps its scope, or nil if s is none.
func scopeOf(s ast.Stmt) *ast.Stmt {
	switch s := s.(type) {
	case *ast.Declare:
		return &s.Body
	case *ast.Define:
		return &s.Body
	case *ast.Procs:
		return &s.Body
	}
	return nil
}

func isDeclaration(s ast.Stmt) bool { return scopeOf(s) != nil }

// endsInScope reports whether s, as the last statement of a program, would have top-level declarations.
func endsInScope(s ast.Stmt) bool {
	if seq, isSeq := s.(*ast.Seq); isSeq {
		return endsInScope(seq.Second)
	}
	return isDeclaration(s)
}

// parallel builds a statement and those that "∥" joins to it, and returns what follows them.
func (p *parser) parallel(items []item, r *reading, isFirst bool) (ast.Stmt, *reading) {
	sides, inBrackets := []ast.Stmt{}, true
	start := items[r.item].first.at
	for {
		it := &items[r.item]
		sides = append(sides, p.nested(items, r))
		inBrackets = inBrackets && it.role.brackets()
		if r.next == nil || !items[r.next.item].parallel {
			break
		}
		if it.role.opens() && !r.closed && !endsInBrackets(items, r) {
			source.Fail(it.first.at, `this can be read two ways, for "∥" may be inside this %s or after it: add brackets`, it.first)
		}
		r = r.next
	}
	if len(sides) > 1 && !inBrackets && (!isFirst || r.next != nil) {
		source.Fail(start, `this can be read two ways, for "∥" may bind more or less tightly than ";": add brackets`)
	}
	s := sides[len(sides)-1]
	for _, left := range slices.Backward(sides[:len(sides)-1]) {
		s = &ast.Par{Pos: left.Position(), Left: left, Right: s}
	}
	return s, r.next
}

// nested builds the first statement of a reading.
func (p *parser) nested(items []item, r *reading) ast.Stmt {
	it := &items[r.item]
	switch {
	case it.role == bracketed:
		return it.stmts[0]
	case it.role == simple:
		return join(it.stmts, it.first.at)
	case r.body == nil:
		return &ast.Skip{Pos: it.first.at}
	}
	body := p.build(items, r.body, false)
	if it.role == openBlock {
		return body
	}
	switch s := it.stmts[0].(type) {
	case *ast.While:
		s.Body = body
	case *ast.Try:
		s.Handler = body
	case *ast.Par:
		s.Right = body
	case *ast.If:
		s.Then, s.Else = body, &ast.Skip{Pos: s.Pos}
		if r.otherwise != nil {
			s.Else = p.build(items, r.otherwise, false)
		}
	}
	if last := items[r.lastBody().item]; !r.closed && len(last.stmts) == 1 && isDecoration(last.stmts[0]) {
		source.Fail(it.first.at, `this %s needs an "end": with no closer, its body would be just the assertion at %s`, it.first, last.first.at.Place())
	}
	p.checkIndentation(items, r)
	return it.stmts[0]
}

func (r *reading) lastBody() *reading {
	if r.otherwise != nil {
		return r.otherwise
	}
	return r.body
}

func endsInBrackets(items []item, r *reading) bool {
	return items[r.lastBody().item].role.brackets()
}

// checkIndentation warns of a statement that is laid out as part of a body that has ended.
func (p *parser) checkIndentation(items []item, r *reading) {
	if r.closed || r.next == nil || endsInBrackets(items, r) {
		return
	}
	opener, body, next := items[r.item].first, items[r.lastBody().item].first, items[r.next.item].first
	indented := next.startsLine && next.at.Column > opener.indent && next.at.Column != opener.at.Column
	besideBody := body.startsLine && next.at.Line == body.at.Line && body.indent > opener.indent
	if indented || besideBody {
		p.warnf(next.at, "this is indented as part of the %s at %s, but comes after it: with no closer, a body is one statement",
			opener, opener.at.Place())
	}
}
