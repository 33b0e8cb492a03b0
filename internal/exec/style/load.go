package style

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/syntax/source"
)

//go:embed styles/*.toml
var files embed.FS

// coded returns the styles that take more than a file can say.
func coded() []*Style {
	return []*Style{
		Plain(),
		ocaml(),
		C(),
	}
}

// Names returns the names of the built-in styles, in order.
func Names() []string {
	var names []string
	for _, s := range coded() {
		names = append(names, s.Name)
	}
	entries, _ := files.ReadDir("styles") // embedded, so it is there
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".toml"))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Source returns the file that a built-in style is written in, if it is written in one.
func Source(name string) (string, bool) {
	text, err := files.ReadFile("styles/" + name + ".toml")
	return string(text), err == nil
}

// Load returns the built-in style of a name, or else the style in the file of that name.
// The empty name is Plain. A fault in a file is a *syntax.Error.
func Load(name string) (*Style, error) {
	if name == "" {
		return Plain(), nil
	}
	for _, s := range coded() {
		if s.Name == name {
			return s, nil
		}
	}
	if text, builtIn := Source(name); builtIn {
		return Parse(name, text)
	}
	text, err := source.ReadFile(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%q is neither a file nor a built-in style: those are %s", name, strings.Join(Names(), ", "))
	case err != nil:
		return nil, err
	}
	return Parse(name, text)
}
