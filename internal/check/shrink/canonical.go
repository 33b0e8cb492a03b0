package shrink

import (
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// canonicalName returns the canonical name for the symbol that comes i-th in a namespace.
func (v *view) canonicalName(space namespace, i int) ast.Name {
	letters := "xyzwvuabcdmn"
	switch {
	case space == variables && i < len(v.preferred):
		return v.preferred[i]
	case space == procedures:
		letters = "fghk"
	case space == exceptions && v.has(feature.ExceptionValues):
		letters = "ABCD"
	case space == exceptions:
		letters = "erst"
	}
	if i < len(letters) && (space != variables || len(v.preferred) == 0) {
		return ast.Name(letters[i : i+1])
	}
	return ast.Name(letters[:1] + strconv.Itoa(i))
}

// unusedName returns the first canonical name that the case does not have.
func (v *view) unusedName(space namespace) ast.Name {
	taken := symbols(v.Case)
	for i := 0; ; i++ {
		if name := v.canonicalName(space, i); !slices.Contains(taken, symbol{space, name}) {
			return name
		}
	}
}

func (v *view) isCanonical(s symbol) bool {
	for i := range len(symbols(v.Case)) {
		if v.canonicalName(s.space, i) == s.name {
			return true
		}
	}
	return false
}

// canonical returns c with its names replaced by the canonical ones, in order of appearance.
func (v *view) canonical(c gen.Case) gen.Case {
	to := map[symbol]ast.Name{}
	var count [exceptions + 1]int
	functions := v.functions(c)
	for _, s := range symbols(c) {
		space := s.space
		if functions[s] {
			space = procedures
		}
		to[s] = v.canonicalName(space, count[space])
		count[space]++
	}
	return rename(c, to)
}

// functions returns the variables of ml that read better with the name of a procedure.
func (v *view) functions(c gen.Case) map[symbol]bool {
	if !v.has(feature.Functional) || len(v.preferred) > 0 {
		return nil
	}
	functions := map[symbol]bool{}
	for n := range ast.All(c.Program.Body) {
		switch n := n.(type) {
		case *ast.Let:
			if _, isFun := n.Value.(*ast.Fun); isFun {
				functions[symbol{variables, n.Name}] = true
			}
		case *ast.LetRec:
			for _, def := range n.Defs {
				functions[symbol{variables, def.Name}] = true
			}
		}
	}
	return functions
}

// pruned returns c without the starting values of variables that its program lacks.
func pruned(c gen.Case) gen.Case {
	if c.State.Len() == 0 {
		return c
	}
	free := ast.FreeVars(c.Program.Body)
	c.State = c.State.Only(func(name ast.Name) bool {
		_, found := slices.BinarySearch(free, name)
		return found
	})
	return c
}

// listReadVariables keeps a variable that starts at 0 in the state only if the
// program reads it. It is for dialects in which an unset variable is 0 anyway.
func (s *search) listReadVariables() {
	if !s.at.lang.HasGlobals() || s.at.Program.Dialect.Unset == ast.UnsetIsError {
		return
	}
	var bindings []value.Binding
	reads := ast.Rewrite(s.at.Program.Body, func(n ast.Node) ast.Node {
		if write, ok := n.(*ast.Assign); ok {
			return &ast.Discard{Value: write.Value}
		}
		return n
	})
	for _, name := range ast.FreeVars(reads) {
		bindings = append(bindings, value.Binding{Name: name})
	}
	for name, v := range s.at.State.All() {
		if !v.Equal(value.Value{}) {
			bindings = append(bindings, value.Binding{Name: name, Value: v})
		}
	}
	s.step(gen.Case{Program: s.at.Program, State: value.NewState(bindings...)})
}

// normalize tries canonical names and a state without unused variables. Once the
// failure has been seen not to depend on one of these, every candidate gets it,
// so that candidates which differ in nothing else cost one run between them.
func (s *search) normalize() {
	s.prune()
	if c := s.at.canonical(s.at.Case); !s.renames && keyOf(c) != keyOf(s.at.Case) {
		s.renames = s.step(c)
	}
}

// normalizeEarly is normalize, but renames only when few names are left. The later canonical names have digits.
// If a digit in a name is what fails, renaming would keep the failure, but then no earlier name could be removed.
func (s *search) normalizeEarly() {
	const few = 8
	if s.at.cost.names <= few {
		s.normalize()
	} else {
		s.prune()
	}
}

func (s *search) prune() {
	if !s.prunes && pruned(s.at.Case).State.Len() < s.at.State.Len() {
		s.prunes = s.try(pruned(s.at.Case))
	}
}

// unshadow gives a binding a name of its own, unless the failure needs it to share one.
func (s *search) unshadow() {
	for i := 0; i < len(s.at.sites) && !s.spent(); i++ {
		at := s.at.sites[i]
		b, ok := bindingOf(at.node)
		if f, isFun := at.node.(*ast.Fun); isFun {
			b, ok = binding{name: f.Param, body: f.Body}, true
		}
		if !ok || b.name == ast.Wildcard {
			continue
		}
		fresh := &ast.Var{Name: s.at.unusedName(variables)}
		apart := withLastChild(withVariable(at.node, fresh.Name), substitute(b.body, b.name, fresh))
		if c := s.normal(s.at.with(at.rootWith(apart))); len(symbols(c)) > s.at.cost.names {
			s.step(c)
		}
	}
}

// minimizeNames is for a failure that depends on names. It makes each name
// canonical if it can, and otherwise as short as it can.
func (s *search) minimizeNames() {
	if s.renames || keyOf(s.at.canonical(s.at.Case)) == keyOf(s.at.Case) {
		return
	}
	for _, old := range symbols(s.at.Case) {
		if s.spent() {
			return
		}
		tryName := func(name ast.Name) bool {
			return !slices.Contains(symbols(s.at.Case), symbol{old.space, name}) &&
				s.step(rename(s.at.Case, map[symbol]ast.Name{old: name}))
		}
		if s.at.isCanonical(old) || tryName(s.at.unusedName(old.space)) || len(s.at.preferred) > 0 {
			continue
		}
		for shortened := true; shortened; {
			shortened = false
			for _, name := range s.at.shorterNames(old) {
				if shortened = tryName(name); shortened {
					old.name = name
					break
				}
			}
		}
	}
}

// shorterNames returns the parts of a name that are not keywords, and can be written in its place.
func (v *view) shorterNames(s symbol) []ast.Name {
	letters := []rune(s.name)
	var names []ast.Name
	for _, part := range [][]rune{letters[:len(letters)/2], letters[:len(letters)-1], letters[1:]} {
		name := ast.Name(part)
		if name == "" || name == ast.Wildcard || (symbol{s.space, name}).builtIn(v.lang) {
			continue
		}
		p := rename(v.Case, map[symbol]ast.Name{s: name}).Program
		if again, err := syntax.Parse(p.Dialect, "", syntax.Print(p)); err == nil && slices.Contains(symbols(gen.Case{Program: again}), symbol{s.space, name}) {
			names = append(names, name)
		}
	}
	return names
}
