package testcase

import (
	"fmt"
	"regexp"
)

// The endings of a saved case of a claim in a rules file, and of one of its programs.
const (
	ClaimEnding   = ".case"
	ProgramEnding = ".txt"
)

var claimLine = regexp.MustCompile(`\A# semprop (\d+): --property (.*?)[ \t]*(?:\n|\z)`)

// ClaimFileText returns the text of a file that holds a case of a claim, under a comment that names the claim.
func ClaimFileText(claim, terms string) string {
	return "# semprop " + fileVersion + ": --property " + claim + "\n" + terms + "\n"
}

// ClaimOf returns the claim that the decoded text of a file is a case of, or "" if it does not say.
func ClaimOf(file, text string) (string, error) {
	switch match := claimLine.FindStringSubmatch(text); {
	case match == nil:
		return "", nil
	case match[1] != fileVersion:
		return "", fmt.Errorf("%s was saved in format %s, which needs a newer semprop", file, match[1])
	default:
		return match[2], nil
	}
}
