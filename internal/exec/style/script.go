package style

import (
	"hash/fnv"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/lower"
	"github.com/semprop/semprop/internal/generic"
)

// A scriptRenderer spells one script, after it has been rewritten in the constructs that its style has.
type scriptRenderer struct {
	*renderer
	*lower.Program
	// frame is the form of the whole file.
	frame string
	typed bool
	// records has the types of records, in the order that they were met.
	records []ast.Type
}

// target returns what the language of a style has. A form that is not spelled is one that it lacks.
func (s *Style) target() lower.Target {
	g := s.grammar
	t := lower.Target{
		Switch: g.spells("switch"), For: g.spells("for"), CountedFor: g.spells("counted-for"), Continue: g.spells("continue"),
		Tuples: g.spells("tuple"), Lambda: g.spells("lambda"), ShortLambda: g.spells("short-lambda"),
		JumpsFromTry: !s.lacks(jumpFromTry), ForwardReferences: !s.lacks(laterFunction), UnusedVariables: !s.lacks(unusedVariable),
		UnusedParameters: !s.lacks(unusedParameter), Redeclaration: !s.lacks(repeatedName), NegativeZero: !s.lacks(negativeZero),
		FieldsInOrder: !s.lacks(fieldOrder), OnlyLetters: s.lacks(digitInName),
		FirstIndex: g.firstIndex, Reserved: g.reserved, Prefers: func(string, ast.Name) bool { return false },
	}
	for _, op := range []ast.Op{ast.Add, ast.Sub, ast.Mul, ast.Div, ast.Mod} {
		if g.spells(compoundForm(op)) && (t.NegativeZero || op == ast.Add || op == ast.Sub) {
			t.Compound = t.Compound.With(op.Construct())
		}
	}
	switch {
	case s.lacks(blockScope):
		t.Scoping = lower.WholeFunction
	case s.lacks(lateShadowing):
		t.Scoping = lower.WholeBlock
	}
	return t
}

func compoundForm(op ast.Op) string { return op.Construct().String() + "-assign" }

// lowered returns a renderer of a script, in some frame.
func (r *renderer) lowered(p *ast.Program, frame string) *scriptRenderer {
	t := r.style.target()
	t.Globals = frame == "program-with-globals"
	t.Prefers = func(choice string, name ast.Name) bool { return r.variant.pick(3, choice, string(name)) == 1 }
	r.script = &scriptRenderer{renderer: r, Program: lower.For(t, p), frame: frame, typed: r.writesTypes()}
	return r.script
}

func (r *renderer) wholeScript(p *ast.Program) phrase {
	s := r.lowered(p, r.oneOf("", "program", "program-in-function", "program-with-globals"))
	body := s.stmt(s.Body)
	globals := generic.Map(s.Globals, func(name ast.Name) phrase { return r.spell("global", s.variable(name), s.typeOf(name)) })
	if !r.spells("global") {
		globals = nil
	}
	globals = append(globals, generic.Map(s.Functions, func(def ast.FuncDef) phrase { return s.function("global-function", def) })...)
	var records []phrase
	for i := 0; i < len(s.records) && r.spells("record-declaration"); i++ { // declaring one may meet another
		records = append(records, s.recordDeclaration(s.records[i]))
	}
	return r.spell(s.frame, body, r.helpersOf(lines(append(globals, body)).String()), lines(records), lines(globals))
}

var word = regexp.MustCompile(`\w+`)

// helpersOf returns the helpers whose names a text has.
func (g *grammar) helpersOf(text string) phrase {
	if len(g.helpers) == 0 {
		return nil
	}
	words := word.FindAllString(text, -1)
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(g.helpers)), func(name string) bool { return !slices.Contains(words, name) })
	return lines(generic.Map(names, func(name string) phrase { return literal(g.helpers[name]) }))
}

// scriptVariants is the number of ways to spell a script. It is small, since a script from a file is run in all of them.
const scriptVariants = 32

// pick makes one of n choices for a variant of a script. The first variant takes the first of each. A choice does not depend on
// the rest of the script, so that it survives shrinking. In a mixed variant, it does depend on a detail of what is being spelled.
func (v variant) pick(n int, choice, detail string) int {
	if v.index == 0 {
		return 0
	}
	hash := fnv.New64a()
	hash.Write([]byte(strconv.Itoa(v.index) + choice + generic.Either(v.mixed, detail, "")))
	return int(hash.Sum64() * 0x9e3779b97f4a7c15 >> 40 % uint64(n))
}

// oneOf picks one of those forms that are spelled. The empty name stands for one that does not apply.
func (r *renderer) oneOf(detail string, forms ...string) string {
	usual := forms[0]
	spelled := slices.DeleteFunc(forms, func(form string) bool { return !r.spells(form) })
	if len(spelled) == 0 {
		return usual
	}
	return spelled[r.variant.pick(len(spelled), spelled[len(spelled)-1]+"?", detail)]
}

func only(applies bool, form string) string { return generic.Either(applies, form, "") }

// detailOf tells statements apart by their first few parts.
func detailOf(n ast.Node) (detail string) {
	for _, child := range ast.AppendChildren(nil, n) {
		detail += ast.ConstructOf(child).String()
	}
	return detail
}

func (s *scriptRenderer) variable(name ast.Name) phrase {
	return s.renderer.variable(s.Variable(name).Name)
}

func (s *scriptRenderer) fieldName(name ast.Name) phrase {
	return literal(s.Spelled(name + ast.Name(only(slices.Contains(s.reserved, name), "_"))))
}

func (s *scriptRenderer) typeOf(name ast.Name) phrase { return s.writtenType(s.Variable(name).Type) }

// writtenType is nil for no result, and in a style that writes no types.
func (s *scriptRenderer) writtenType(t ast.Type) phrase {
	if !s.typed || t == ast.VoidType {
		return nil
	}
	if element, ok := t.Element(); ok {
		return s.spell("array-type", s.writtenType(element))
	}
	if params, result, ok := t.Func(); ok {
		return s.spell("function-type", s.commas(generic.Map(params, s.writtenType)), s.writtenType(result))
	}
	switch {
	case len(t.Items()) > 0 && s.spells("tuple"):
		return s.spell("tuple-type", s.commas(generic.Map(t.Items(), s.writtenType)))
	case len(t.Items()) > 0:
		return s.writtenType(lower.AsRecord(t))
	case len(t.Fields()) > 0:
		return s.spell("record-type", s.recordName(t), s.commas(generic.Map(t.Fields(), s.recordField)))
	}
	return s.spell(t.String() + "-type")
}

func (s *scriptRenderer) recordName(t ast.Type) phrase {
	if !slices.Contains(s.records, t) {
		s.records = append(s.records, t)
	}
	return literal(s.Spelled(ast.Name("Record" + strconv.Itoa(slices.Index(s.records, t)+1))))
}

func (s *scriptRenderer) recordField(f ast.RecordField) phrase {
	return s.spell("record-field", s.fieldName(f.Name), s.writtenType(f.Type))
}

func (s *scriptRenderer) recordDeclaration(t ast.Type) phrase {
	return s.spell("record-declaration", s.recordName(t), lines(generic.Map(t.Fields(), s.recordField)),
		s.commas(generic.Map(t.Fields(), func(f ast.RecordField) phrase { return s.fieldName(f.Name) })))
}
