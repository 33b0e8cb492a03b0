// Package architecture holds the tests of what docs/architecture.md says about the code.
package architecture

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
)

const (
	root   = "../../.."
	module = "github.com/semprop/semprop/"
)

var positions = token.NewFileSet()

// sources has the Go files of the project that are not tests, by their paths from its root.
var sources = sync.OnceValues(func() (map[string]*ast.File, error) {
	files := map[string]*ast.File{}
	return files, fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go") {
			files[name], err = parser.ParseFile(positions, path.Join(root, name), nil, parser.SkipObjectResolution)
		}
		return err
	})
})

// filesIn returns the sources that are in or below one of some paths, of which each must have one.
func filesIn(t *testing.T, paths ...string) map[string]*ast.File {
	t.Helper()
	all, err := sources()
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]*ast.File{}
	for _, p := range paths {
		found := false
		for name, file := range all {
			if within(name, p) {
				files[name], found = file, true
			}
		}
		if !found {
			t.Fatalf("there is no Go file in %s", p)
		}
	}
	return files
}

func within(name string, paths ...string) bool {
	return slices.ContainsFunc(paths, func(p string) bool { return p == "." || name == p || strings.HasPrefix(name, p+"/") })
}

func TestImportsRunOneWay(t *testing.T) {
	layers := [][]string{
		{"ast", "value", "eval", "internal/feature", "internal/generic", "internal/prim"},
		{"syntax", "internal/syntax"},
		{"gen", "internal/gen"},
		{"bigstep", "smallstep", "machine", "denot"},
		{"reports", "internal/render"},
		{"hoare", "internal/hoare", "internal/check", "internal/exec", "internal/rules"},
		{"properties", "internal/cli"},
	}
	layerOf := func(name string) int {
		return slices.IndexFunc(layers, func(layer []string) bool { return within(name, layer...) })
	}
	semantics := layers[3]
	for name, file := range filesIn(t, slices.Concat(layers...)...) {
		for _, spec := range file.Imports {
			quoted, _ := strconv.Unquote(spec.Path.Value)
			switch imported, ours := strings.CutPrefix(quoted, module); {
			case !ours:
			case layerOf(imported) < 0 || layerOf(imported) > layerOf(name):
				t.Errorf("%s imports %s, which is not below it", name, imported)
			case within(name, semantics...) && within(imported, semantics...):
				t.Errorf("%s imports %s: the agreement of two semantics shows something only if they are independent", name, imported)
			}
		}
	}
}

func TestNoCodeAsksWhichLanguageItHas(t *testing.T) {
	languages := []string{"IsC0"}
	for _, declaration := range filesIn(t, "ast/lang.go")["ast/lang.go"].Decls {
		if group, ok := declaration.(*ast.GenDecl); ok && group.Tok == token.CONST {
			for _, spec := range group.Specs {
				languages = append(languages, spec.(*ast.ValueSpec).Names[0].Name)
			}
		}
	}
	if !slices.Contains(languages, "Imp") {
		t.Fatalf("the languages were not found: %v", languages)
	}
	for name, file := range filesIn(t, ".") {
		if within(name, "ast", "internal/feature") {
			continue
		}
		ast.Inspect(file, func(n ast.Node) bool {
			var tested []ast.Expr
			switch n := n.(type) {
			case *ast.BinaryExpr:
				tested = []ast.Expr{n.X, n.Y}
			case *ast.CaseClause:
				tested = n.List
			case *ast.CallExpr:
				tested = []ast.Expr{n.Fun}
			}
			for _, e := range tested {
				if s, ok := e.(*ast.SelectorExpr); ok && slices.Contains(languages, s.Sel.Name) && (s.Sel.Name == "IsC0" || fromAST(s) != "") {
					t.Errorf("%s:%d tests for %s: ask Lang.Has or package feature", name, positions.Position(s.Pos()).Line, s.Sel.Name)
				}
			}
			return true
		})
	}
}

// fromAST returns X of "ast.X", and otherwise "".
func fromAST(e ast.Expr) string {
	if s, ok := e.(*ast.SelectorExpr); ok {
		if pkg, ok := s.X.(*ast.Ident); ok && pkg.Name == "ast" {
			return s.Sel.Name
		}
	}
	return ""
}
