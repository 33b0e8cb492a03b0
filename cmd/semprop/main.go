// Command semprop checks semantics, interpreters and optimisers against each
// other on random programs, and shows the smallest program on which they differ.
package main

import (
	"os"

	"github.com/semprop/semprop/internal/cli"
)

func main() { os.Exit(cli.Main()) }
