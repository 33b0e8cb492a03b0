package style

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/syntax"
)

// Version is that of the format of style files.
const Version = 1

const keys = "version, base, about, languages, ending, set, without, names, width, nesting, parentheses, precedence and [spelling]"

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
	Spelling    map[string]string
}

// A fault is in the value of a key, and perhaps in one string of that value.
type fault struct {
	key, item string
	cause     error
}

func faultf(key, item, format string, args ...any) *fault {
	return &fault{key, item, fmt.Errorf(format, args...)}
}

// Parse reads the decoded text of a style file. An error is a *syntax.Error.
func Parse(name, text string) (*Style, error) {
	// TOML takes none of the spaces that come with text pasted from a page.
	text = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "").Replace(text)
	f, err := inherit(name, text)
	if err != nil {
		return nil, err
	}
	s := &Style{Name: name, About: f.About, Ending: f.Ending, Settings: f.Set, Names: f.Names, Width: f.Width, Nesting: f.Nesting}
	for _, read := range []func(*Style) *fault{f.checkLimits, f.readLanguages, f.readWithout, f.readGrammar} {
		if fault := read(s); fault != nil {
			return nil, fault.in(name, text)
		}
	}
	return s, nil
}

// inherit decodes a file on top of its base.
func inherit(name, text string) (*file, error) {
	var own file
	// A file of another version may well have keys that this one lacks.
	if err := decode(name, text, &own); err != nil && own.Version <= Version {
		return nil, err
	}
	if own.Version != Version {
		return nil, faultf("version", "", "expected version = %d, which is the format that this semprop reads", Version).in(name, text)
	}
	base := cmp.Or(own.Base, "plain")
	baseText, found := Source(base)
	switch {
	case !found:
		return nil, faultf("base", "", "the base cannot be %q: it is one of %s", base, strings.Join(written(), ", ")).in(name, text)
	case baseText == text:
		return &own, nil
	}
	f, err := inherit(base, baseText)
	if err != nil {
		return nil, err
	}
	spelling := f.Spelling
	maps.Copy(spelling, own.Spelling)
	f.About, f.Spelling = "", nil
	err = decode(name, text, f)
	f.Spelling = spelling
	return f, err
}

func decode(name, text string, into *file) error {
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(into)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		first := unknown.Errors[0]
		line, column := first.Position()
		return placed(name, text, line, column, fmt.Sprintf("unknown key %q: the keys are %s", strings.Join(first.Key(), "."), keys))
	}
	if malformed, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, column := malformed.Position()
		cause := strings.TrimPrefix(malformed.Error(), "toml: ")
		if found := wrongType.FindStringSubmatch(cause); found != nil {
			cause = "this key does not take a value of the type " + found[1]
		}
		return placed(name, text, line, column, cause)
	}
	if err != nil {
		return placed(name, text, 1, 1, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return nil
}

var wrongType = regexp.MustCompile(`^cannot decode TOML (\w+) into`)

// placed takes a column counted in bytes.
func placed(name, text string, line, column int, cause string) error {
	content := source.Line(text, line)
	column = 1 + len([]rune(content[:min(max(column-1, 0), len(content))]))
	return &syntax.Error{File: name, Pos: ast.Pos{Line: int32(line), Column: int32(column)}, Cause: cause, Line: content}
}

// in places a fault in its file. The decoder keeps no positions, so it looks for the key.
func (f *fault) in(name, text string) error {
	offset := 0
	if key := regexp.MustCompile(`(?m)^[ \t]*((?:spelling\.)?["']?` + regexp.QuoteMeta(f.key) + `["']?)[ \t]*=`).FindStringSubmatchIndex(text); key != nil {
		offset = key[2]
		if i := strings.Index(text[offset:], `"`+f.item+`"`); i >= 0 && f.item != "" {
			offset += i
		}
	}
	before := text[:offset]
	return placed(name, text, 1+strings.Count(before, "\n"), offset-strings.LastIndexByte(before, '\n'), f.cause.Error())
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
	case f.Nesting < 0:
		return faultf("nesting", "", "the nesting is at least 1, or 0 for no limit")
	}
	for i, name := range f.Names {
		_, err := syntax.Parse(ast.Dialect{}, "", string(name)+" := 0")
		if !namePattern.MatchString(string(name)) || err != nil || slices.Index(f.Names, name) < i {
			return faultf("names", string(name), "%q is not a name for a variable, or is given twice", name)
		}
	}
	return nil
}

func (f *file) readLanguages(s *Style) *fault {
	for _, name := range f.Languages {
		lang, err := ast.ParseLang(name)
		if err != nil {
			return &fault{"languages", name, err}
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

func (f *file) readWithout(s *Style) *fault {
	for _, name := range f.Without {
		construct, err := ast.ParseConstruct(name)
		switch {
		case err != nil:
			return &fault{"without", name, err}
		case slices.Contains([]ast.Construct{ast.NumberExpr, ast.AssignStmt, ast.SeqStmt}, construct):
			return faultf("without", name, "no style can do without %s, since a program sets its variables first", name)
		}
		s.Without = s.Without.With(construct)
	}
	return nil
}

func (f *file) readGrammar(s *Style) *fault {
	g := &grammar{spellings: map[string]template{}, precedence: map[ast.Construct]binding{}, allParentheses: f.Parentheses == "all"}
	if !g.allParentheses && f.Parentheses != "needed" {
		return faultf("parentheses", "", `parentheses are "needed" or "all"`)
	}
	for level, line := range f.Precedence {
		if err := g.addLevel(level, line); err != nil {
			return &fault{"precedence", line, err}
		}
	}
	forms := forms()
	for _, name := range slices.Sorted(maps.Keys(f.Spelling)) {
		form, known := forms[name]
		if !known {
			return faultf(name, "", "unknown spelling %q: the spellings are %s", name, strings.Join(slices.Sorted(maps.Keys(forms)), ", "))
		}
		t, err := form.parse(f.Spelling[name])
		if err != nil {
			return faultf(name, "", "the spelling of %s %w", name, err)
		}
		g.spellings[name] = t
		s.NeedsLines = s.NeedsLines || strings.Contains(strings.TrimSpace(f.Spelling[name]), "\n")
	}
	s.Render, s.Bare = g.render, g.bare
	return nil
}
