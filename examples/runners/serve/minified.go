package serve

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"
	"os/exec"
)

const nodeLoop = `require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const result = { printed: "" };
  try {
    new Function("console", JSON.parse(line))({ log: (value) => { result.printed += value + "\n"; } });
  } catch (error) {
    result.error = String(error);
  }
  console.log(JSON.stringify(result));
});`

// Minified is Programs for a tool that rewrites JavaScript. Node runs what it writes.
func Minified(minify func(program string) (string, error)) {
	node := exec.Command("node", "-e", nodeLoop)
	node.Stderr = os.Stderr
	stdin, inErr := node.StdinPipe()
	stdout, outErr := node.StdoutPipe()
	if err := errors.Join(inErr, outErr, node.Start()); err != nil {
		log.Fatal(err)
	}
	programs, results := json.NewEncoder(stdin), json.NewDecoder(stdout)
	Programs(func(program string, out io.Writer) error {
		minified, err := minify(program)
		if err != nil {
			return err
		}
		var result struct{ Printed, Error string }
		if err := errors.Join(programs.Encode(minified), results.Decode(&result)); err != nil {
			log.Fatalf("node: %v", err)
		}
		if _, err := io.WriteString(out, result.Printed); err != nil || result.Error == "" {
			return err
		}
		return errors.New(result.Error)
	})
}
