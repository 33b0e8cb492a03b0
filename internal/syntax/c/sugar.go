package c

import (
	"fmt"
	"math"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// PrintVaried is like Print, but sometimes uses the spellings that the tree does
// not record, as far as p's level has them: for, op=, ++, --, hexadecimal, typedef,
// "struct s;" and "(*p).f". The text parses to the same tree. chance reports true so many times in a hundred.
func PrintVaried(p *ast.Program, chance func(percent int) bool) string {
	w := &printer{chance: chance, level: p.Dialect.Lang}
	if w.level.Has(ast.ProcsStmt) {
		w.typedefs(p.Body)
	}
	return w.print(p.Body)
}

func (w *printer) sometimes(percent int) bool { return w.chance != nil && w.chance(percent) }

func (w *printer) typedefs(program ast.Node) {
	used := map[ast.Name]bool{}
	for n := range ast.All(program) {
		switch n := n.(type) {
		case *ast.Declare:
			used[n.Name] = true
		case *ast.Proc:
			used[n.Name] = true
			for _, param := range n.Params {
				used[param.Name] = true
			}
		}
	}
	w.aliases = map[ast.Type][]string{}
	aliases := []ast.Param{{Name: "num", Type: ast.IntType}, {Name: "int32", Type: ast.IntType}, {Name: "truth", Type: ast.BoolType}}
	if w.level.Has(ast.IndexExpr) {
		aliases = append(aliases, ast.Param{Name: "vector", Type: ast.ArrayOf(ast.IntType)}, ast.Param{Name: "cell", Type: ast.PointerTo(ast.IntType)})
	}
	if functions, ok := program.(*ast.Procs); ok {
		for _, r := range functions.Records {
			if w.sometimes(25) {
				w.newLine()
				w.Write("struct ", string(r.Name), ";")
			}
			// A struct's name is free to name a type as well.
			t := ast.NamedRecord(r.Name)
			aliases = append(aliases, ast.Param{Name: r.Name, Type: t}, ast.Param{Name: r.Name + "_ptr", Type: ast.PointerTo(t)})
		}
	}
	for _, alias := range aliases {
		if !used[alias.Name] && w.sometimes(25) {
			used[alias.Name] = true
			w.newLine()
			w.Write("typedef ", w.typeName(alias.Type), " ", string(alias.Name), ";")
			w.aliases[alias.Type] = append(w.aliases[alias.Type], string(alias.Name))
		}
	}
}

func (w *printer) typeName(t ast.Type) string {
	if w.c99 && t == ast.IntType {
		return "int32_t"
	}
	for _, alias := range w.aliases[t] {
		if w.sometimes(40) {
			return alias
		}
	}
	if w.c99 || len(w.aliases) > 0 {
		if pointee, ok := t.Pointee(); ok {
			return w.typeName(pointee) + "*"
		}
		if element, ok := t.Element(); ok {
			return w.typeName(element) + "[]"
		}
	}
	return t.String()
}

func (w *printer) numeral(n value.Int) string {
	word, fits := n.Int64()
	switch {
	case !fits || word < math.MinInt32 || word > math.MaxInt32 || !w.sometimes(15):
		return n.String()
	case w.sometimes(50):
		return fmt.Sprintf("0x%X", uint32(word))
	case w.sometimes(20):
		return fmt.Sprintf("0X%08x", uint32(word))
	}
	return fmt.Sprintf("0x%x", uint32(word))
}

// compound may write what follows the variable in "x += e" or "x++". It reports whether it did.
func (w *printer) compound(s *ast.Assign) bool {
	b, ok := s.Value.(*ast.Binary)
	if !ok || !b.Op.IsArithmetic() || !w.sometimes(65) || !ast.Equal(b.Left, &ast.Var{Name: s.Name}) {
		return false
	}
	if symbol := Symbol(b.Op); w.steps(b.Op, b.Right) {
		w.Write(symbol, symbol)
	} else {
		w.between(" "+symbol+"= ", b.Right, "")
	}
	return true
}

// steps reports whether to write "op= operand" as ++ or --.
func (w *printer) steps(op ast.Op, operand ast.Expr) bool {
	return w.level.Has(ast.WhileStmt) && levels[op] == sumLevel && ast.Equal(operand, ast.Int(1)) && w.sometimes(80)
}

// forLoop may write s as a for loop, if it is a loop or the declaration of a
// variable for a loop alone. It reports whether it did.
func (w *printer) forLoop(s ast.Stmt) bool {
	counter, declares := s.(*ast.Declare)
	chance := 25
	if declares {
		s, chance = counter.Body, 75
	}
	l, loops := s.(*ast.While)
	if !loops || !w.sometimes(chance) {
		return false
	}
	if w.Write("for ("); declares {
		w.simple(counter)
	}
	w.between("; ", l.Test, ";")
	body := flatten(l.Body)
	if last := len(body) - 1; last >= 0 && assigns(body[last]) {
		w.Write(" ")
		w.simple(body[last])
		body = body[:last]
	}
	w.Write(") ")
	w.block(body)
	return true
}

func assigns(s ast.Stmt) bool {
	construct := ast.ConstructOf(s)
	return construct == ast.AssignStmt || construct == ast.UpdateStmt
}
