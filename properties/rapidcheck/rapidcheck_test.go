package rapidcheck_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/properties"
	"github.com/semprop/semprop/properties/rapidcheck"
)

func TestRapidDrivesAClaim(t *testing.T) {
	loops := 0
	rapid.Check(t, func(t *rapid.T) {
		properties.ForAll(t, properties.Options{Source: rapidcheck.Source(t), Without: []ast.Construct{ast.IfStmt}}, func(c gen.Case) error {
			for n := range ast.All(c.Program.Body) {
				switch n.(type) {
				case *ast.While:
					loops++
				case *ast.If:
					return fmt.Errorf("it has an if")
				}
			}
			return nil
		})
	})
	if loops == 0 {
		t.Error("no program had a loop")
	}
}
