package probe

import "github.com/semprop/semprop/internal/syntax/c"

// This file asks about C0.

func (p *prober) cTypes() []question {
	asIntegers := spell("bool-type", "int").with(spell("true", "1"), spell("false", "0"))
	return []question{
		{about: "bool", samples: []string{c.InMain("bool y = true; if (y) return 7; return 5;")}, options: []draft{asIntegers}},
		detail("initialiser", "int x = 7", c.InMain("int x = 7; return x;")),
	}
}

func (p *prober) cConstructs() []question {
	const node = "struct s { int f; }; "
	return []question{
		p.operator("shl", "<<", "", "7 << 2"),
		p.operator("shr", ">>", "", "29 >> 2"),
		p.operator("bitand", "&", "", "12 & 10"),
		p.operator("bitor", "|", "", "12 | 10"),
		p.operator("bitxor", "^", "", "12 ^ 10"),
		detail("complement", "~7", p.number("20 + ~7")),
		detail("conditional", "a ? b : c", p.number("$yes ? 7 : 5")),
		detail("else", "else", c.InMain("if ($no) return 5; else return 7;")),
		detail("while", "while", c.InMain("int x; x = 0; while ($low) x = x + 1; return x;")),
		detail("skip", "{}", c.InMain("while ($no) {} return 7;")),
		detail("discard", "1 + 2;", c.InMain("1 + 2; return 7;")),
		detail("assert", "assert", c.InMain("assert($yes); return 7;")),
		detail("nested-block", "a block within another", c.InMain("int x; { int y; y = 7; x = y; } return x;")),
		detail("late-declaration", "a declaration after a statement", c.InMain("int x; x = 5; int y; y = 2; return x + y;")),
		detail("proc call", "a function", "int f() { return 7; } "+c.InMain("return f();")),
		detail("alloc pointee", "alloc(int)", c.InMain("int* x; x = alloc(int); return *x + 7;")),
		detail("alloc-array index", "alloc_array(int, 2)", c.InMain("int[] x; x = alloc_array(int, 2); return x[1] + 7;")),
		detail("null", "NULL", c.InMain("int* x; x = NULL; return 7;")),
		detail("field", "a struct", node+c.InMain("struct s* x; x = alloc(struct s); return x->f + 7;")),
	}
}

func (p *prober) cDetails() []question {
	return []question{
		detail("update", "*x = 7", c.InMain("int* x; x = alloc(int); *x = 7; return *x;"), c.InMain("int[] x; x = alloc_array(int, 2); x[1] = 7; return x[1];")),
		detail("parameter", "a parameter", "int f(int x, int y) { return x + x + y; } "+c.InMain("return f(3, 1);")),
		detail("recursion", "recursion", "int f(int x) { if ($low) return f(x + 1); return x; } "+c.InMain("return f(0);")),
		detail("forward-reference", "a prototype", "int f(); "+c.InMain("return f();")+" int f() { return 7; }"),
		detail("mutual-recursion", "mutual recursion",
			"int g(int x); int f(int x) { if ($low) return g(x + 1); return x; } int g(int x) { return f(x); } "+c.InMain("return f(0);")),
	}
}
