package hoare_test

import (
	"context"
	"fmt"
	"log"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/hoare"
	"github.com/semprop/semprop/syntax"
)

func ExampleTest() {
	triple, err := syntax.Parser{}.ParseTriple("double.imp", "{ x >= 1000 and y = 2 * x + 1 } z := y - x { z = x }")
	if err != nil {
		log.Fatal(err)
	}
	report, err := hoare.Test(context.Background(), triple, hoare.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdict, report.Failed, report.State.Values())
	// Output: refuted postcondition {x = 1000, y = 2001, z = 0}
}

// This needs z3 on the PATH.
func ExampleProve() {
	triple, err := syntax.Parser{}.ParseTriple("drain.imp", "{ n >= 0 } while n > 0 do n := n - 1 end { n = 0 }")
	if err != nil {
		log.Fatal(err)
	}
	report, err := hoare.Prove(context.Background(), triple, hoare.Options{Total: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdict, report.Inferred)
}

func ExampleWeakestPrecondition() {
	triple, err := syntax.Parser{}.ParseTriple("share.imp", "{ true } n := n + 1; s := t / n { s > 0 }")
	if err != nil {
		log.Fatal(err)
	}
	pre, err := hoare.WeakestPrecondition(triple, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(syntax.PrintLine(ast.Imp, pre))
	// Output: n + 1 <> 0 and t / (n + 1) > 0
}
