package ml

import (
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

type tokenKind uint8

const (
	endOfText tokenKind = iota
	number
	lowerName // a variable, or a path such as List.hd
	upperName // an exception
	symbol    // a keyword, an operator or punctuation
)

type token struct {
	kind tokenKind
	text string
	at   ast.Pos
}

func (t token) is(text string) bool { return t.kind == symbol && t.text == text }

func (t token) String() string {
	if t.kind == endOfText {
		return "the end of the text"
	}
	return strconv.Quote(source.Abridge(t.text))
}

// isSymbol reports whether a text is a keyword, an operator or punctuation of the subset.
func isSymbol(text string) bool {
	switch text {
	case "and", "begin", "else", "end", "exception", "false", "fun", "function", "if", "in", "let",
		"match", "mod", "raise", "rec", "then", "true", "try", "with", "_",
		"+", "-", "*", "/", "=", "<>", "<", "<=", ">", ">=", "&&", "||", "::", ":=", "!",
		"->", "|", ",", ";", ";;", "(", ")", "[", "]":
		return true
	}
	return false
}

// pasted maps what slides and papers print to what OCaml reads.
var pasted = map[rune]string{
	'→': "->", '⟶': "->", '↦': "->", 'λ': "fun", '≠': "<>", '≤': "<=", '≥': ">=", '⩽': "<=", '⩾': ">=",
	'∧': "&&", '∨': "||", '×': "*", '∗': "*", '−': "-", '–': "-", '∷': "::", '≔': ":=",
}

// foreign maps the tokens of OCaml that the subset lacks to the constructs that they belong to.
var foreign = map[string]string{
	"while": "while loops", "for": "for loops", "do": "loops", "done": "loops", "to": "for loops", "downto": "for loops",
	"type": "type definitions", "nonrec": "type definitions", "private": "type definitions", "constraint": "type definitions",
	"of": "exceptions with arguments", "when": "guards (when)", "as": "alias patterns (as)",
	"module": "modules", "open": "modules", "include": "modules", "struct": "modules", "sig": "modules",
	"functor": "modules", "val": "modules", "external": "external declarations",
	"class": "classes", "object": "objects", "new": "objects", "method": "objects", "inherit": "objects",
	"initializer": "objects", "virtual": "objects", "#": "directives and method calls",
	"assert": "assertions", "lazy": "lazy values", "mutable": "records",
	"land": "bitwise operators", "lor": "bitwise operators", "lxor": "bitwise operators",
	"lsl": "bitwise operators", "lsr": "bitwise operators", "asr": "bitwise operators",
	"or": "the old operators or and & (write || and &&)", "&": "the old operators or and & (write || and &&)",
	`"`: "strings", "{|": "strings", "^": "strings", "'": "characters and type variables",
	"+.": "floats", "-.": "floats", "*.": "floats", "/.": "floats", "**": "floats",
	"{": "records", "}": "records", ".": "record fields and array indices", "<-": "mutable fields and arrays",
	"[|": "arrays", "[@": "attributes", "[%": "extension nodes", "`": "polymorphic variants",
	":": "type annotations", "~": "labelled arguments", "?": "optional arguments",
	"==": "physical comparisons (write = or <>)", "!=": "physical comparisons (write = or <>)",
	"@": "list concatenations (@)", "|>": "application operators (|> and @@)", "@@": "application operators (|> and @@)",
}

// builtins are the library functions that the tree holds as operators, by each name that they go by.
var builtins = map[ast.Name]ast.Op{
	"hd": ast.Head, "tl": ast.Tail, "fst": ast.Fst, "snd": ast.Snd, "not": ast.Not, "ref": ast.NewRef,
	"List.hd": ast.Head, "List.tl": ast.Tail,
	"Stdlib.fst": ast.Fst, "Stdlib.snd": ast.Snd, "Stdlib.not": ast.Not, "Stdlib.ref": ast.NewRef,
}

// IsBuiltin reports whether a name means a library function wherever a program does not bind it.
func IsBuiltin(name ast.Name) bool {
	_, found := builtins[name]
	return found
}

// TakesArgument reports whether OCaml's own exception of a name carries a
// value. The subset can catch such an exception, but cannot raise it.
func TakesArgument(exception ast.Name) bool {
	return exception == "Failure" || exception == "Invalid_argument" || exception == "Match_failure"
}

// level is a precedence. Higher ones bind tighter.
type level uint8

const (
	sequenceLevel level = iota
	assignLevel
	commaLevel
	orLevel
	andLevel
	compareLevel
	consLevel
	sumLevel
	productLevel
	negateLevel
	applyLevel
	atomLevel
)

type infix struct {
	text  string
	level level
	right bool // associates to the right
}

var infixes = map[ast.Op]infix{
	ast.SetRef: {":=", assignLevel, true},
	ast.Pair:   {",", commaLevel, false},
	ast.Or:     {"||", orLevel, true},
	ast.And:    {"&&", andLevel, true},
	ast.Eq:     {"=", compareLevel, false},
	ast.Ne:     {"<>", compareLevel, false},
	ast.Lt:     {"<", compareLevel, false},
	ast.Le:     {"<=", compareLevel, false},
	ast.Gt:     {">", compareLevel, false},
	ast.Ge:     {">=", compareLevel, false},
	ast.Cons:   {"::", consLevel, true},
	ast.Add:    {"+", sumLevel, false},
	ast.Sub:    {"-", sumLevel, false},
	ast.Mul:    {"*", productLevel, false},
	ast.Div:    {"/", productLevel, false},
	ast.Mod:    {"mod", productLevel, false},
}

// operandLevels returns the loosest levels that may stand on each side without parentheses.
func (i infix) operandLevels() (left, right level) {
	if i.right {
		return i.level + 1, i.level
	}
	return i.level, i.level + 1
}

var infixOps = func() map[string]ast.Op {
	ops := make(map[string]ast.Op, len(infixes))
	for op, i := range infixes {
		ops[i.text] = op
	}
	return ops
}()
