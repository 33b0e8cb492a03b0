package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
)

//go:embed models
var ownModels embed.FS

// model is a correct rules file, with the faults of the .toml file beside it.
type model struct {
	name, text string
	faults     []fault
}

// fault is a planted mistake.
type fault struct {
	Name, Description string
	// Claims are those that may be used to find it. If none is named, all may.
	Claims []string
	// Size is that of the published counterexample, or 0 if there is none.
	Size int
	// Witness is a case on which the claim Refutes fails. It is for the tests, and no hunt sees it.
	Refutes, Witness string
	// Endless says that the claim fails by a run that never ends, so that the witness is undecided.
	Endless bool
	Edit    []edit

	model *model
}

// edit replaces Old, which the model must hold exactly once, by New.
type edit struct{ Old, New string }

// readModels returns the models in a folder or, if none is named, the project's own.
func readModels(folder string) (models []*model, err error) {
	from := os.DirFS(folder)
	if folder == "" {
		if from, err = fs.Sub(ownModels, "models"); err != nil {
			return nil, err
		}
	}
	files, _ := fs.Glob(from, "*.toml")
	if len(files) == 0 {
		return nil, errors.New("the folder of -models has no .toml file")
	}
	for _, file := range files {
		m, err := readModel(from, folder, strings.TrimSuffix(file, ".toml"))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		models = append(models, m)
	}
	return models, nil
}

func readModel(from fs.FS, folder, name string) (*model, error) {
	text, err := fs.ReadFile(from, name+".toml")
	if err != nil {
		return nil, err
	}
	var planted struct {
		Rules string // the path from the folder to a model that is not beside its faults
		Fault []fault
	}
	if err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&planted); err != nil {
		return nil, err
	}
	rules, err := fs.ReadFile(from, name+".rules")
	if planted.Rules != "" {
		rules, err = os.ReadFile(filepath.Join(folder, planted.Rules))
	}
	if err != nil {
		return nil, err
	}
	m := &model{name, string(rules), planted.Fault}
	for i := range m.faults {
		m.faults[i].model = m
	}
	return m, nil
}

func (m *model) load() (*notation.Language, error) { return notation.Read(m.name+".rules", m.text) }

// plant returns the model's language with the fault in it.
func (f fault) plant() (*notation.Language, error) {
	faulty := *f.model
	for _, e := range f.Edit {
		if n := strings.Count(faulty.text, e.Old); n != 1 {
			return nil, fmt.Errorf("%s.rules has %q %d times, and must have it once", faulty.name, e.Old, n)
		}
		faulty.text = strings.Replace(faulty.text, e.Old, e.New, 1)
	}
	return faulty.load()
}

// claims returns those of a language that may be used to find the fault.
func (f fault) claims(l *notation.Language) ([]*spec.Claim, error) {
	for _, name := range f.Claims {
		if _, err := claimNamed(l, name); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(slices.Clone(l.Claims), func(c *spec.Claim) bool {
		return c.False || len(f.Claims) > 0 && !slices.Contains(f.Claims, c.Name)
	}), nil
}

func claimNamed(l *notation.Language, name string) (*spec.Claim, error) {
	i := slices.IndexFunc(l.Claims, func(c *spec.Claim) bool { return c.Name == name })
	if i < 0 {
		return nil, fmt.Errorf("the model has no claim %q", name)
	}
	return l.Claims[i], nil
}
