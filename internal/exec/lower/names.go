package lower

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/semprop/semprop/ast"
)

// Scoping says where a declaration takes its name.
type Scoping uint8

// The rules of scope.
const (
	FromDeclaration Scoping = iota // to the end of its block, as in Go and Lua
	WholeBlock                     // as JavaScript's let does
	WholeFunction                  // as in Python, and as JavaScript's var does
	scopings
)

// name keeps each variable's name if it can, since shadowing is worth testing, and otherwise adds a number.
func (p *Program) name() {
	named := map[ast.Name][]*Variable{}
	for _, v := range p.declared {
		clashes := func(other *Variable) bool {
			return p.hides(v, other, p.target.Scoping) || p.hides(other, v, p.target.Scoping) ||
				!p.target.Redeclaration && v.regions[WholeBlock] == other.regions[WholeBlock]
		}
		v.Name = p.Spelled(v.Name)
		for wanted, k := v.Name, 2; slices.Contains(p.target.Reserved, v.Name) || slices.ContainsFunc(named[v.Name], clashes); k++ {
			v.Name = p.Spelled(ast.Name(fmt.Sprint(wanted, "_", k)))
		}
		named[v.Name] = append(named[v.Name], v)
	}
}

// Spelled returns a name in the characters that the target has. If those are letters, x_2 is xzb.
func (p *Program) Spelled(name ast.Name) ast.Name {
	if !p.target.OnlyLetters {
		return name
	}
	return ast.Name(strings.Map(func(r rune) rune {
		switch {
		case r == '_':
			return 'z'
		case unicode.IsDigit(r):
			return rune("jabcdefghi"[r-'0'])
		}
		return unicode.ToLower(r)
	}, string(name)))
}

// hides reports whether a mention of another variable would be taken for v, if they had one name.
func (p *Program) hides(v, other *Variable, scoping Scoping) bool {
	region := func(v *Variable) *span {
		if p.target.Globals && v.Outermost && v.Owner == nil {
			return v.regions[WholeFunction]
		}
		return v.regions[scoping]
	}
	own := region(v)
	return region(other).start <= own.start && slices.ContainsFunc(other.mentions, func(at int) bool { return own.start < at && at < own.end })
}

// MayHoist reports whether a variable keeps its meaning if it is declared for its whole function.
func (p *Program) MayHoist(name ast.Name) bool {
	v := p.variables[name]
	return !v.needsOwnCell() && !slices.ContainsFunc(p.declared, func(other *Variable) bool {
		return other != v && other.Name == v.Name && p.hides(v, other, WholeFunction)
	})
}

// Outer returns the variables of other functions that a function itself assigns to, and those of the program.
func (p *Program) Outer(f *ast.Lambda) (enclosing, global []ast.Name) {
	var walk func(n ast.Node)
	walk = func(n ast.Node) {
		for _, target := range targetsOf(n) {
			switch v, ok := target.(*ast.Var); {
			case !ok, p.variables[v.Name].Owner == f, slices.Contains(enclosing, v.Name), slices.Contains(global, v.Name):
			case p.variables[v.Name].Owner == nil:
				global = append(global, v.Name)
			default:
				enclosing = append(enclosing, v.Name)
			}
		}
		for _, child := range ast.AppendChildren(nil, n) {
			if ast.ConstructOf(child) != ast.LambdaExpr {
				walk(child)
			}
		}
	}
	walk(f)
	return enclosing, global
}
