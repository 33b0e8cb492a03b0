package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/claims"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/testing/faultbench/passes"
)

//go:embed patches/*.toml
var patchFiles embed.FS

// fault is a planted mistake, with the check that should find it.
type fault struct {
	Name, Kind string
	// Lang and Property are those of "semprop check". No choice is fixed, so a
	// patch that shows under only one of them has to be come upon. -default needs neither.
	Lang, Property string
	// Test may give the arguments with which "go test" finds a fault in the rules engine, by comparing that with something independent.
	Test []string
	// A patch replaces Old, which File must hold exactly once, by New.
	File, Old, New string

	Place string       `toml:"-"` // the part of the project that the fault is in
	pass  *passes.Pass // nil for a patch
}

// catalogue returns the patches in a folder or, if none is named, all of the project's own faults.
func catalogue(folder string) ([]fault, error) {
	if folder != "" {
		return readPatches(os.DirFS(folder), ".")
	}
	var all []fault
	for _, pass := range passes.All() {
		all = append(all, fault{Name: pass.Name, Kind: pass.Kind, Lang: pass.Dialect.Lang.String(), Property: "conformance", Place: "rewrite", pass: &pass})
	}
	patches, err := readPatches(patchFiles, "patches")
	return append(all, patches...), err
}

func readPatches(from fs.FS, folder string) (all []fault, err error) {
	files, _ := fs.Glob(from, path.Join(folder, "*.toml"))
	if len(files) == 0 {
		return nil, errors.New("the folder of -patches has no .toml file")
	}
	for _, file := range files {
		text, err := fs.ReadFile(from, file)
		if err != nil {
			return nil, err
		}
		var patches struct{ Fault []fault }
		if err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&patches); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		for _, f := range patches.Fault {
			f.Place = strings.TrimSuffix(path.Base(file), ".toml")
			all = append(all, f)
		}
	}
	return all, nil
}

// checker returns the property to hunt f with. A rewrite stands for a user's
// implementation, which is given only programs that end.
func (f fault) checker() (campaign.Checker, error) {
	if f.pass != nil {
		subject := testcase.Subject(gen.Config{}, []ast.Dialect{f.pass.Dialect}, shrink.Options{})
		if feature.Output.In(f.pass.Dialect.Lang) { // its sizes are those that a command gets
			subject = testcase.Growing(gen.Config{}, f.pass.Dialect, shrink.Options{})
		}
		return &campaign.Property[gen.Case]{
			Info:    campaign.Info{Name: f.Property, Lang: f.Lang},
			Subject: subject,
			Check: func(_ *campaign.Probe, c gen.Case) campaign.Result {
				if f.pass.Breaks(c) {
					return campaign.Failf("different outcome", "%s changes the outcome", f.Name)
				}
				return campaign.Holds()
			},
		}, nil
	}
	lang, err := ast.ParseLang(f.Lang)
	if err != nil {
		return nil, err
	}
	setup, err := claims.NewSetup(lang)
	if err != nil {
		return nil, err
	}
	checkers, err := claims.Select([]claims.Setup{setup}, []string{f.Property})
	if err != nil {
		return nil, err
	}
	return checkers[0], nil
}
