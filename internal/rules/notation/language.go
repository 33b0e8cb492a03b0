// Package notation reads rules files, and reads and prints terms in the syntax that they declare.
package notation

import (
	"errors"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/syntax"
)

// Language is what a rules file defines, with its syntax. It is safe for concurrent use.
type Language struct {
	*spec.Definition

	letters   map[string]*term.Sort
	terminals map[string]bool // of productions
	// lettersFrom and terminalsFrom have the keys of those, by their first byte.
	lettersFrom, terminalsFrom [256][]string
	sortsOf                    map[term.Kind][]*term.Sort
	// firstNames has the sort that generates each of the first few names.
	firstNames map[string]*term.Sort
	// lineCount is the number of lines of a sort of Terms, and includedOn the one that an inclusion is on.
	lineCount  map[*term.Sort]int
	includedOn map[inclusion]int
	// widest has, for each sort, those at which its terms are hardest to read.
	widest map[*term.Sort][]*term.Sort

	parsers, tolerantParsers [modes]func() *parser
}

type inclusion struct{ outer, inner *term.Sort }

// reader makes a Language from the outline of a file.
type reader struct {
	*Language
	steps int
	// declared has the place of each letter, and productions counts those of all sorts.
	declared    map[string]ast.Pos
	productions int
	// ruleAt and claimAt have the place of each name.
	ruleAt, claimAt map[string]ast.Pos
}

// Read reads a rules file. File only names the text. An error is a *syntax.Error, as are those of the methods.
func Read(file, text string) (*Language, error) {
	return reading(file, text, func(whole piece) *Language {
		if len(whole.text) > maxFileBytes {
			source.Fail(whole.at, "a rules file may not be larger than %d MB", maxFileBytes>>20)
		}
		r := newReader(newLanguage())
		o := readOutline(whole.text)
		sorts := r.declareSorts(o.declarations)
		if len(sorts) == 0 {
			source.Fail(whole.at, "the file declares no sort; a grammar looks like `e ::= zero | succ e`")
		}
		equations := r.declareSignatures(o.declarations)
		r.defineSorts(sorts)
		for _, f := range r.Functions {
			r.readEquations(f, equations[f])
		}
		for _, in := range o.inferences {
			r.readInference(in)
		}
		r.Finish()
		return r.Language
	})
}

func newReader(l *Language) *reader {
	return &reader{Language: l, steps: maxSteps, declared: map[string]ast.Pos{}, ruleAt: map[string]ast.Pos{}, claimAt: map[string]ast.Pos{}}
}

func newLanguage() *Language {
	l := &Language{
		Definition: &spec.Definition{}, letters: map[string]*term.Sort{}, terminals: map[string]bool{}, sortsOf: map[term.Kind][]*term.Sort{},
		firstNames: map[string]*term.Sort{}, lineCount: map[*term.Sort]int{}, includedOn: map[inclusion]int{}, widest: map[*term.Sort][]*term.Sort{},
	}
	for m := range modes {
		l.parsers[m] = sync.OnceValue(func() *parser { return newParser(l, m, false) })
		l.tolerantParsers[m] = sync.OnceValue(func() *parser { return newParser(l, m, true) })
	}
	return l
}

// reading decodes a text, and turns a failure to read it into a *syntax.Error.
func reading[T any](file, raw string, read func(whole piece) T) (result T, err error) {
	start := ast.Pos{Line: 1, Column: 1}
	text, err := source.Decode([]byte(raw))
	if err != nil {
		return result, &syntax.Error{File: file, Pos: start, Cause: err.Error()}
	}
	if failure := attempt(func() { result = read(piece{text, start}) }); failure != nil {
		return result, &syntax.Error{File: file, Pos: failure.At, Cause: failure.Cause, Line: source.Line(text, int(failure.At.Line))}
	}
	return result, nil
}

// attempt returns the error that read fails with, or nil.
func attempt(read func()) *source.Error {
	failure, _ := errors.AsType[*source.Error](func() (err error) {
		defer source.Catch(&err)
		read()
		return nil
	}())
	return failure
}
