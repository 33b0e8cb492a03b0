// Package ruleclaims makes properties of a rules file: its claims, and the conformance of an implementation.
// It also runs its programs.
package ruleclaims

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"sync"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/syntax/source"
)

// Source is the text of a rules file.
type Source struct {
	// Path is as it was given, and Name is that of the language in reports.
	Path, Name string
	text       string
}

// ReadSource reads a rules file, and leaves it to be parsed.
func ReadSource(path string) (Source, error) {
	text, err := source.ReadFile(path)
	return Source{path, filepath.Base(path), text}, err
}

// Digest tells one text from another.
func (s Source) Digest() string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(s.text))) }

// File is a rules file that has been parsed.
type File struct {
	// Path and Name are those of its Source.
	Path, Name string
	*notation.Language
	sample sample

	tables     *generate.Tables
	makeTables sync.Once
}

func (f *File) generator(c *spec.Claim, size int) *generate.Generator {
	f.makeTables.Do(func() { f.tables = generate.NewTables(f.Definition) })
	return f.tables.Generator(c, size)
}

// Parse returns the language that s defines.
func (s Source) Parse() (*File, error) {
	l, err := notation.Read(s.Path, s.text)
	if err != nil {
		return nil, err
	}
	return &File{Path: s.Path, Name: s.Name, Language: l}, nil
}

// Load reads and parses a rules file.
func Load(path string) (*File, error) {
	s, err := ReadSource(path)
	if err != nil {
		return nil, err
	}
	return s.Parse()
}

// ruleTables lays out the rules as derive.Fired does. The tables share a name, so a report shows them as one.
func (f *File) ruleTables() (tables []campaign.RuleTable) {
	const perTable = 256
	for i, rule := range f.Rules {
		if i%perTable == 0 {
			tables = append(tables, campaign.RuleTable{Semantics: f.Name})
		}
		last := &tables[len(tables)-1]
		last.Rules = append(last.Rules, eval.Rule{Name: rule.Name})
	}
	return tables
}

func (f *File) needProgram() error {
	if f.Program == nil {
		return fmt.Errorf("%s does not say what a program is: add a rule whose line ends in \"program e\", "+
			"with the premises that run an e above it and the result below", f.Path)
	}
	return nil
}
