package gotest

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/properties"
	"github.com/semprop/semprop/properties/rapidcheck"
)

func TestInterpreter(t *testing.T) {
	properties.Conforms(t, properties.Options{Without: Unsupported(), Seed: 1}, Interpret)
}

func TestScriptInterpreter(t *testing.T) {
	options := properties.Options{Dialect: ast.Script.Dialect(), Without: unsupportedInScripts(), Cases: 300, Seed: 1}
	properties.Conforms(t, options, interpretScript)
}

func TestPasses(t *testing.T) {
	properties.Preserves(t, properties.Options{Seed: 1},
		properties.Pass{Name: "plus-zero", Rewrite: DropPlusZero},
		properties.Pass{Name: "skips", Rewrite: DropSkips})
}

func TestRefactoring(t *testing.T) {
	properties.Equivalent(t, properties.Options{Observe: []ast.Name{"m"}, Seed: 1},
		"if a < b then m := b else m := a end",
		"m := a; d := b - a; if d > 0 then m := m + d end")
}

func TestDropSkipsNeverGrowsAProgram(t *testing.T) {
	properties.ForAll(t, properties.Options{Seed: 1}, func(c gen.Case) error {
		if ast.Size(DropSkips(c.Program).Body) > ast.Size(c.Program.Body) {
			return errors.New("it grew")
		}
		return nil
	})
}

func TestInterpreterUnderRapid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		properties.Conforms(t, properties.Options{Without: Unsupported(), Source: rapidcheck.Source(t)}, Interpret)
	})
}

func FuzzInterpreter(f *testing.F) {
	f.Add([]byte("any bytes make a program"))
	f.Fuzz(func(t *testing.T, choices []byte) {
		properties.Conforms(t, properties.Options{Without: Unsupported(), Source: gen.FromBytes(choices)}, Interpret)
	})
}
