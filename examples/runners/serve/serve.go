// Package serve speaks the protocol of semprop check --long-lived=json.
package serve

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
)

type request struct {
	Program string `json:"program"`
}

// Programs answers each program on standard input with what run printed, and then its error if it has one.
// A panic is left to end the process, so that semprop reports a crash with its stack.
func Programs(run func(program string, out io.Writer) error) {
	requests := json.NewDecoder(os.Stdin)
	for {
		var next request
		if err := requests.Decode(&next); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			log.Fatalf("%v: use semprop check --long-lived=json", err)
		}
		var printed strings.Builder
		if err := run(next.Program, &printed); err != nil {
			fmt.Fprint(&printed, " error: ", err)
		}
		fmt.Println(strings.Join(strings.Fields(printed.String()), " "))
	}
}
