// Optimiser simplifies the arithmetic of imp programs, and one of its rules is wrong.
// It reads a program on each line, and prints the simpler program on a line.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/syntax"
)

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 16<<20)
	for lines.Scan() {
		p, err := syntax.Parse(ast.Imp.Dialect(), "input", lines.Text())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(syntax.PrintLine(ast.Imp, ast.Rewrite(p.Body, simplify)))
	}
	if err := lines.Err(); err != nil {
		log.Fatal(err)
	}
}

func simplify(n ast.Node) ast.Node {
	e, isBinary := n.(*ast.Binary)
	switch {
	case !isBinary:
	case e.Op == ast.Add && is(e.Left, 0), e.Op == ast.Mul && is(e.Left, 1):
		return e.Right
	case e.Op == ast.Sub && is(e.Right, 0), e.Op == ast.Div && is(e.Right, 1):
		return e.Left
	case e.Op == ast.Mul && is(e.Left, 0):
		return e.Left
	}
	return n
}

func is(e ast.Expr, n int64) bool { return ast.Equal(e, ast.Int(n)) }
