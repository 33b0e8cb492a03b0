package style

import (
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/syntax/static/scope"
)

func namesIn(text string) (names []ast.Name) {
	for _, word := range strings.Fields(text) {
		names = append(names, ast.Name(word))
	}
	return names
}

var (
	variableLetters  = namesIn(kit.PlainLetters)
	procedureLetters = slices.Concat(namesIn("f g p q r"), variableLetters)
	lowerCaseWord    = regexp.MustCompile(`^[a-z]+$`)
)

// isWellFormed reports whether a name is of a form that the style has.
func (s *Style) isWellFormed(name ast.Name) bool {
	if !s.lacks(longName) && !s.lacks(digitInName) {
		return true
	}
	return lowerCaseWord.MatchString(string(name)) && (len(name) == 1 || !s.lacks(longName))
}

// A nameSupply gives names that a case does not use.
type nameSupply struct {
	of    gen.Case
	taken map[ast.Name]bool
}

// next returns the first such name among those preferred, and then among letters.
func (n *nameSupply) next(preferred []ast.Name) ast.Name {
	if n.taken == nil {
		n.taken = map[ast.Name]bool{}
		for _, name := range globalsOf(n.of) {
			n.taken[name] = true
		}
		for node := range ast.All(n.of.Program.Body) {
			for _, name := range slices.Concat(scope.VariablesBound(node), proceduresBound(node)) {
				n.taken[name] = true
			}
		}
	}
	for prefix := ast.Name(""); ; prefix += "z" {
		for _, name := range slices.Concat(preferred, variableLetters) {
			if name = prefix + name; !n.taken[name] {
				n.taken[name] = true
				return name
			}
		}
	}
}

// procedureNames gives new names to the procedures whose own the style lacks, and reports whether it has enough.
func (s *Style) procedureNames(unused *nameSupply) (renamed map[ast.Name]ast.Name, enough bool) {
	given := s.grammar.procedureNames
	fits := func(name ast.Name) bool {
		return name == "main" || slices.Contains(given, name) || len(given) == 0 && s.isWellFormed(name)
	}
	renamed, enough = map[ast.Name]ast.Name{}, true
	for n := range ast.All(unused.of.Program.Body) {
		if p, ok := n.(*ast.Proc); ok && !fits(p.Name) && renamed[p.Name] == "" {
			renamed[p.Name] = unused.next(slices.Concat(given, procedureLetters))
			enough = enough && fits(renamed[p.Name])
		}
	}
	return renamed, enough
}

func proceduresBound(n ast.Node) (names []ast.Name) {
	if group, ok := n.(*ast.Procs); ok {
		for _, p := range group.Procs {
			names = append(names, p.Name)
		}
	}
	return names
}

// rebinds reports whether n binds a name that is already in scope.
func rebinds(n ast.Node, bound func(ast.Node) []ast.Name, scope []ast.Name) bool {
	names := bound(n)
	if slices.ContainsFunc(names, func(name ast.Name) bool { return slices.Contains(scope, name) }) {
		return true
	}
	scope = append(scope, names...)
	return slices.ContainsFunc(ast.AppendChildren(nil, n), func(child ast.Node) bool { return rebinds(child, bound, scope) })
}

func repeats(names []ast.Name) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names)
}

// variablesApart renames locals and parameters that share a name with any other variable, while the style has names.
func variablesApart(s *Style, c gen.Case) ast.Node {
	unused, seen := &nameSupply{of: c}, globalsOf(c)
	return ast.Rewrite(c.Program.Body, func(n ast.Node) ast.Node {
		if _, isExpr := n.(ast.Expr); isExpr {
			return n
		}
		for _, name := range scope.VariablesBound(n) {
			if !slices.Contains(seen, name) {
				seen = append(seen, name)
			} else if other := unused.next(s.Names); s.refuseName(other) == "" {
				n = renameBinder(n, name, other)
			}
		}
		return n
	})
}

// renameBinder renames a variable that binder declares. Those within it must have other names.
func renameBinder(binder ast.Node, from, to ast.Name) ast.Node {
	rename := func(name ast.Name) ast.Name { return ast.Name(generic.Either(name == from, string(to), string(name))) }
	within := func(body ast.Stmt) ast.Stmt {
		return ast.Rewrite(body, func(n ast.Node) ast.Node {
			switch n := n.(type) {
			case *ast.Var:
				return &ast.Var{Name: rename(n.Name)}
			case *ast.Increment:
				return &ast.Increment{Name: rename(n.Name), Prefix: n.Prefix}
			case *ast.Assign:
				n.Name = rename(n.Name) // Rewrite has copied each node that has children
			case *ast.Store:
				n.Name = rename(n.Name)
			}
			return n
		}).(ast.Stmt)
	}
	switch n := binder.(type) {
	case *ast.Declare:
		n.Name, n.Body = to, within(n.Body)
	case *ast.Define:
		n.Name, n.Body = to, within(n.Body)
	case *ast.Proc:
		n.Params, n.Body = slices.Clone(n.Params), within(n.Body)
		for i := range n.Params {
			n.Params[i].Name = rename(n.Params[i].Name)
		}
	}
	return binder
}

// proceduresApart gives every procedure a name of its own.
func proceduresApart(c gen.Case) ast.Node {
	unused, seen := &nameSupply{of: c}, map[ast.Name]bool{}
	return ast.Rewrite(c.Program.Body, func(group ast.Node) ast.Node {
		for _, name := range proceduresBound(group) {
			if !seen[name] {
				seen[name] = true
				continue
			}
			other := unused.next(procedureLetters)
			group = ast.Rewrite(group, func(n ast.Node) ast.Node {
				if p, ok := n.(*ast.Proc); ok && p.Name == name {
					p.Name = other
				} else if call, ok := n.(*ast.Call); ok && call.Name == name {
					call.Name = other
				}
				return n
			})
		}
		return group
	})
}
