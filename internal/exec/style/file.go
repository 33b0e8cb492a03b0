package style

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/syntax"
)

// Version is that of the latest format of style files.
const Version = 2

// file is a style file. What one leaves out comes from its base.
type file struct {
	Version     int
	Base        string
	About       string
	Languages   []string
	Ending      string
	Set         []string
	Without     []string
	Names       []ast.Name
	Width       int
	Nesting     int
	Parentheses string
	Precedence  []string
	// Spelling has a string for each form, or from format 2 an array of them.
	Spelling map[string]any

	// These are new in format 2.
	With           []string
	ProcedureNames []ast.Name `toml:"procedure-names"`
	Parenthesised  []string
	Show           show
	Spacing        string
	Output         process.Reading
	Reserved       []ast.Name
	FirstIndex     int64 `toml:"first-index"`
	Mentions       int
	Helpers        map[string]string
	Batch          batchTable

	// family is that of the style at the root of its bases.
	family feature.Family
}

// plainOf names the style that each family starts from.
var plainOf = []string{feature.While: "plain", feature.C: "plain-c0", feature.ML: "plain-ml", feature.Script: "plain-script"}

// Parse reads the decoded text of a style file. An error is a *syntax.Error.
func Parse(name, text string) (*Style, error) {
	text = Unpasted(text)
	f, err := inherit(name, text)
	if err != nil {
		return nil, err
	}
	s := &Style{
		Name: name, About: f.About, Ending: f.Ending, Settings: f.Set, Names: f.Names, Width: f.Width, Nesting: f.Nesting,
		Reading: f.Output, show: f.Show,
	}
	for _, read := range []func(*Style) *fault{f.checkLimits, f.readLanguages, f.readGrammar, f.readWithout, f.readBatch} {
		if fault := read(s); fault != nil {
			return nil, fault.in(name, text)
		}
	}
	s.Render, s.Bare = func(c gen.Case) string { return s.render(c, variant{}) }, s.bare
	return s, nil
}

// Unpasted replaces the spaces that come with text pasted from a page, none of which TOML takes.
func Unpasted(text string) string {
	return strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "").Replace(text)
}

// Spelling returns the first template that a style's file, or its base, gives a form. It is empty if there is none.
func (s *Style) Spelling(form string) string { return s.grammar.written[form] }

// inherit decodes a file on top of its base.
func inherit(name, text string) (*file, error) {
	var own file
	// A file of a later version may well have keys that this one lacks.
	if err := decode(name, text, &own); err != nil && own.Version <= Version {
		return nil, err
	}
	if fault := own.checkVersion(); fault != nil {
		return nil, fault.in(name, text)
	}
	base := own.base()
	baseText, found := Source(base)
	switch {
	case !found:
		return nil, faultf("base", "", "the base cannot be %q: it is one of %s", base, strings.Join(written(), ", ")).in(name, text)
	case baseText == text:
		own.family = feature.Family(slices.Index(plainOf, base))
		return &own, nil
	}
	f, err := inherit(base, baseText)
	if err != nil {
		return nil, err
	}
	if own.Version == 1 {
		f.asInFormat1(base)
	}
	spelling, without, reserved := f.Spelling, slices.Clone(f.Without), slices.Clone(f.Reserved)
	maps.Copy(spelling, own.Spelling)
	// A small interpreter may not take a large program, so each style must ask for batches itself.
	f.About, f.Spelling, f.With, f.Batch.Cases = "", nil, nil, 0
	err = decode(name, text, f)
	f.Reserved = append(reserved, own.Reserved...)
	if f.Spelling = spelling; own.Version > 1 {
		f.Without = append(slices.DeleteFunc(without, func(name string) bool { return slices.Contains(own.With, name) }), own.Without...)
	}
	return f, err
}

func (f *file) base() string {
	if f.Version > 1 && len(f.Languages) > 0 {
		if lang, err := ast.ParseLang(f.Languages[0]); err == nil {
			return nameFor(cmp.Or(f.Base, plainOf[feature.FamilyOf(lang)]), lang)
		}
	}
	return cmp.Or(f.Base, "plain")
}

func (f *file) checkVersion() *fault {
	if f.Version < 1 || f.Version > Version {
		return faultf("version", "", "expected version = %d, which is the latest format that this semprop reads", Version)
	}
	if f.Version > 1 {
		return nil
	}
	if _, isBase := Source(f.Base); isBase && !slices.Contains(basesInFormat1, f.Base) {
		return &fault{"base", "", needsFormat2("the base " + f.Base)}
	}
	given := map[string]bool{
		"with": f.With != nil, "procedure-names": f.ProcedureNames != nil, "show": f.Show != "", "spacing": f.Spacing != "",
		"parenthesised": f.Parenthesised != nil, "output": !reflect.ValueOf(f.Output).IsZero(),
		"reserved": f.Reserved != nil, "first-index": f.FirstIndex != 0, "mentions": f.Mentions != 0, "helpers": f.Helpers != nil,
		"batch": !reflect.ValueOf(f.Batch).IsZero(),
	}
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if given[key] {
			return &fault{key, "", needsFormat2("the key " + key)}
		}
	}
	return nil
}

var basesInFormat1 = strings.Fields("braces capitals done go javascript od parens pascal plain python sexp symbols")

// withoutInFormat1 is what the built-in styles lack for a file of format 1, whose meaning must not change with theirs.
var withoutInFormat1 = map[string]string{
	"parens":  "div mod neg ne lt gt ge or int-guard",
	"symbols": "div mod neg ne le gt ge int-guard",
}

// ForGiven returns the style for cases that are given, and not generated. A built-in style
// then takes all that it did in format 1, so that a counterexample saved under it still replays.
func (s *Style) ForGiven() *Style {
	if !slices.Contains(basesInFormat1, s.Name) {
		return s
	}
	wider := *s
	if !strings.Contains(withoutInFormat1[s.Name], ast.IntGuard.String()) {
		wider.Without = s.Without.Without(ast.Constructs{}.With(ast.IntGuard))
	}
	wider.lacking = slices.DeleteFunc(slices.Clone(s.lacking), func(d *detail) bool { return d.name == boolEquality })
	return &wider
}

func (f *file) asInFormat1(name string) {
	forms := formsOf(1, feature.While)
	maps.DeleteFunc(f.Spelling, func(form string, _ any) bool {
		_, known := forms[form]
		return !known
	})
	f.Without = strings.Fields(withoutInFormat1[name])
}

var (
	endingPattern = regexp.MustCompile(`^(\.[\pL\pN_+-]+)*$`)
	namePattern   = regexp.MustCompile(`^[\pL_][\pL\pN_']*$`)
)

func (f *file) checkLimits(*Style) *fault {
	switch {
	case !endingPattern.MatchString(f.Ending):
		return faultf("ending", "", `an ending is a dot and a word, such as ".py"`)
	case f.Width != 0 && (f.Width < 8 || f.Width > 1<<20):
		return faultf("width", "", "the width is from 8 to %d bits, or 0 for no limit", 1<<20)
	case f.FirstIndex != 0 && f.FirstIndex != 1:
		return faultf("first-index", "", "the first index is 0 or 1")
	case f.Mentions < 0:
		return faultf("mentions", "", "mentions is at least 1, or 0 for no limit")
	case f.Nesting < 0:
		return faultf("nesting", "", "the nesting is at least 1, or 0 for no limit")
	case !slices.Contains([]show{"", showAll, showOne, showChecksum}, f.Show):
		return faultf("show", "", `a style shows "all", "one" or "checksum"`)
	case !slices.Contains([]string{"", "fixed", "varied"}, f.Spacing):
		return faultf("spacing", "", `spacing is "fixed" or "varied"`)
	}
	for i, name := range f.Names {
		_, err := syntax.Parse(ast.Dialect{}, "", string(name)+" := 0")
		if !namePattern.MatchString(string(name)) || err != nil || slices.Index(f.Names, name) < i {
			return faultf("names", string(name), "%q is not a name for a variable, or is given twice", name)
		}
	}
	for _, name := range f.ProcedureNames {
		if !namePattern.MatchString(string(name)) {
			return faultf("procedure-names", string(name), "%q is not a name for a procedure", name)
		}
	}
	if key, err := f.Output.Validate(); err != nil {
		return &fault{"output." + key, "", err}
	}
	return nil
}

func (f *file) readLanguages(s *Style) *fault {
	for _, name := range f.Languages {
		lang, err := ast.ParseLang(name)
		if err != nil {
			return &fault{"languages", name, err}
		}
		if f.Version == 1 && isScript(lang) {
			return &fault{"languages", name, needsFormat2("the language " + name)}
		}
		if f.Version > 1 && feature.FamilyOf(lang) != f.family {
			return faultf("languages", name, "%s needs a style of its own, whose base is %s", lang, plainOf[feature.FamilyOf(lang)])
		}
		s.Langs = append(s.Langs, lang)
	}
	if len(s.Langs) == 0 {
		return faultf("languages", "", "a style needs at least one language")
	}
	for _, setting := range f.Set {
		// A setting that applies to no language is tried on the first, which says what is wrong with it.
		lang := s.Langs[max(slices.IndexFunc(s.Langs, func(l ast.Lang) bool { return applies(setting, l) }), 0)]
		if _, err := lang.Dialect().Set(setting); err != nil {
			return &fault{"set", setting, err}
		}
	}
	return nil
}

// readWithout comes after the grammar, whose holes imply some of what a style lacks.
func (f *file) readWithout(s *Style) *fault {
	for _, name := range f.With {
		if _, err := ast.ParseConstruct(name); err != nil && !isDetail(name) {
			return &fault{"with", name, unknownConstruct(err)}
		}
	}
	var lacking []detailName
	if f.Version > 1 && f.family != feature.Script {
		lacking = impliedBy(s.grammar, f.family)
	}
	for _, name := range f.Without {
		construct, err := ast.ParseConstruct(name)
		switch {
		// A negative number is written as a subtraction, if there is one.
		case f.Version > 1 && isDetail(name) && (detailName(name) != negativeNumber || !slices.Contains(f.Without, "sub")):
			lacking = append(lacking, detailName(name))
		case err != nil && isDetail(name):
			return &fault{"without", name, needsFormat2(name)}
		case err != nil && f.Version > 1:
			return &fault{"without", name, unknownConstruct(err)}
		case err != nil:
			return &fault{"without", name, err}
		case construct == ast.AssignStmt && f.family == feature.Script:
			s.Without = s.Without.With(construct)
		case slices.Contains([]ast.Construct{ast.NumberExpr, ast.AssignStmt, ast.SeqStmt}, construct):
			return faultf("without", name, "no style can do without %s, since a program sets its variables first", name)
		default:
			s.Without = s.Without.With(construct)
		}
	}
	for i := range details {
		if slices.Contains(lacking, details[i].name) {
			s.lacking = append(s.lacking, &details[i])
		}
	}
	if f.family == feature.Script {
		s.withoutUnwritable()
	}
	s.avoidsLeast = f.Version > 1 && (!s.grammar.spells("least-integer") || s.lacks(leastInteger))
	if len(s.Names) == 0 && (s.lacks(longName) || s.lacks(digitInName) && f.family != feature.Script) {
		s.Names = variableLetters
	}
	if s.lacks(elseBranch) && f.family != feature.ML && !s.grammar.spells("if-then") {
		return faultf("without", string(elseBranch), `a style without else must spell if-then, as in if-then = "if $test then $then end"`)
	}
	return nil
}

func unknownConstruct(err error) error {
	var names []string
	for _, d := range details {
		if _, err := ast.ParseConstruct(string(d.name)); err != nil {
			names = append(names, string(d.name))
		}
	}
	return fmt.Errorf("%w; and the details are %s", err, strings.Join(names, ", "))
}

func (f *file) readGrammar(s *Style) *fault {
	g := &grammar{
		version: f.Version, forms: formsOf(f.Version, f.family), spellings: map[string][]template{}, written: map[string]string{},
		precedence:     map[ast.Construct]binding{},
		allParentheses: f.Parentheses == "all", variedSpacing: f.Spacing == "varied", procedureNames: f.ProcedureNames,
		forScript: f.family == feature.Script, reserved: f.Reserved, firstIndex: f.FirstIndex, mentions: f.Mentions, helpers: f.Helpers,
	}
	if !g.allParentheses && f.Parentheses != "needed" {
		return faultf("parentheses", "", `parentheses are "needed" or "all"`)
	}
	for level, line := range f.Precedence {
		if err := g.addLevel(level, line); err != nil {
			return &fault{"precedence", line, err}
		}
	}
	for _, name := range f.Parenthesised {
		construct, err := g.operator(name)
		if err != nil {
			return &fault{"parenthesised", name, err}
		}
		g.parenthesised = g.parenthesised.With(construct)
	}
	for _, name := range slices.Sorted(maps.Keys(f.Spelling)) {
		texts, err := f.spellingsOf(name)
		if err == nil {
			err = g.addSpellings(name, texts)
		}
		if err != nil {
			return &fault{"spelling." + name, "", err}
		}
		g.written[name] = texts[0]
		s.NeedsLines = s.NeedsLines || slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(strings.TrimSpace(text), "\n") })
	}
	s.grammar = g
	return nil
}

func (f *file) spellingsOf(form string) (texts []string, err error) {
	items, isArray := f.Spelling[form].([]any)
	switch {
	case !isArray:
		items = []any{f.Spelling[form]}
	case f.Version == 1:
		return nil, needsFormat2("an array of spellings")
	case len(items) == 0 || len(items) > maxSpellings:
		return nil, fmt.Errorf("a form has from 1 to %d spellings", maxSpellings)
	}
	for _, item := range items {
		text, isText := item.(string)
		if !isText {
			return nil, errors.New("a spelling is a string in quotes")
		}
		texts = append(texts, text)
	}
	return texts, nil
}
