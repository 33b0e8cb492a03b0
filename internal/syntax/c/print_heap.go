package c

import "github.com/semprop/semprop/ast"

func (w *printer) record(r ast.RecordDef) {
	w.Write("struct ", string(r.Name), " {")
	if len(r.Fields) > 0 {
		w.Indent++
		for _, field := range r.Fields {
			w.newLine()
			w.Write(w.typeName(field.Type), " ", string(field.Name), ";")
		}
		w.Indent--
		w.newLine()
	}
	w.Write("};")
}

// subject writes what stands before [, . or ->.
func (w *printer) subject(e ast.Expr) {
	if _, isNumber := e.(*ast.Number); isNumber { // whose sign or point would be misread
		w.between("(", e, ")")
	} else {
		w.expr(e, primaryLevel)
	}
}

func (w *printer) field(e *ast.Field) {
	if through, ok := e.Record.(*ast.Pointee); ok && !w.sometimes(15) {
		w.subject(through.Pointer)
		w.Write("->", string(e.Name))
		return
	}
	w.subject(e.Record)
	w.Write(".", string(e.Name))
}

func (w *printer) update(s *ast.Update) {
	symbol := ""
	if s.Compound {
		symbol = Symbol(s.Op)
	}
	if s.Compound && w.steps(s.Op, s.Value) {
		w.expr(s.Target, primaryLevel) // *p++ is an error
		w.Write(symbol, symbol)
		return
	}
	w.expr(s.Target, unaryLevel)
	w.between(" "+symbol+"= ", s.Value, "")
}
