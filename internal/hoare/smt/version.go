package smt

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// leastVersions are the oldest that the tests have run with.
var leastVersions = map[string]string{Z3: "4.8.12", CVC5: "1.0.3"}

var (
	versionPattern = regexp.MustCompile(`(?:version|cvc5) (\d+(?:\.\d+)+)`)
	versions       sync.Map // by path
)

// checkVersion refuses a solver that says it is too old. One that does not say fails later, if it is broken.
func checkVersion(name, path string) error {
	known, asked := versions.Load(path)
	if !asked {
		known = versionOf(path)
		versions.Store(path, known)
	}
	if version, least := known.(string), leastVersions[name]; version != "" && slices.Compare(numbersOf(version), numbersOf(least)) < 0 {
		return fmt.Errorf("proving needs %s %s or later, but %s is %s", name, least, path, version)
	}
	return nil
}

func versionOf(path string) string {
	running, err := start(path, "--version")
	if err != nil {
		return ""
	}
	defer running.stop()
	_ = running.input.Close() // it needs none
	said := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(io.LimitReader(running.output, maxStderrBytes)).ReadString('\n')
		said <- line
	}()
	select {
	case line := <-said:
		if match := versionPattern.FindStringSubmatch(line); match != nil {
			return match[1]
		}
	case <-time.After(2 * grace):
	}
	return ""
}

func numbersOf(version string) (numbers []int) {
	for part := range strings.SplitSeq(version, ".") {
		n, _ := strconv.Atoi(part)
		numbers = append(numbers, n)
	}
	return numbers
}
