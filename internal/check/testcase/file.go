package testcase

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// A saved case is an ordinary source file. A comment in one of its first two
// lines holds the rest, after the version of this format:
//
//	// semprop 1: --set division=floor --state x=1,y=2
const fileVersion = "1"

var headerLine = regexp.MustCompile(`\A(?:.*\n)??[ \t]*(?://|\(\*) *semprop (\d+):(.*?)(?:\*\))?[ \t]*(?:\n|\z)`)

// Flags returns the words of a command line that give a case's choices and state.
func Flags(c reports.Counterexample) []string {
	var words []string
	for _, setting := range c.Set {
		words = append(words, "--set", setting)
	}
	if c.Untyped {
		words = append(words, "--untyped")
	}
	var bindings []string
	for name, v := range c.State.Values().All() {
		bindings = append(bindings, string(name)+"="+v.String())
	}
	if len(bindings) > 0 {
		words = append(words, "--state", strings.Join(bindings, ","))
	}
	return words
}

// FileText returns a described case as the text of a source file.
func FileText(lang ast.Lang, c reports.Counterexample) string {
	flags := Flags(c)
	if len(flags) == 0 {
		return c.Program + "\n"
	}
	header := "semprop " + fileVersion + ": " + strings.Join(flags, " ")
	if feature.FamilyOf(lang) == feature.ML {
		return "(* " + header + " *)\n" + c.Program + "\n"
	}
	return "// " + header + "\n" + c.Program + "\n"
}

// Header returns the dialect and the starting state that the decoded text of a
// file asks for: the language's defaults and nothing, unless it is a saved case.
func Header(lang ast.Lang, file, text string) (ast.Dialect, value.State, error) {
	match := headerLine.FindStringSubmatch(text)
	if match == nil {
		return lang.Dialect(), value.State{}, nil
	}
	d, start, err := readFlags(lang, strings.Fields(match[2]))
	if match[1] != fileVersion {
		err = fmt.Errorf("this case was saved in format %s, which needs a newer semprop", match[1])
	}
	if err != nil {
		lines := strings.Split(strings.TrimSuffix(match[0], "\n"), "\n")
		at := ast.Pos{Line: int32(len(lines)), Column: 1}
		return d, start, &syntax.Error{File: file, Pos: at, Cause: err.Error(), Line: lines[len(lines)-1]}
	}
	return d, start, nil
}

func readFlags(lang ast.Lang, words []string) (d ast.Dialect, start value.State, err error) {
	d = lang.Dialect()
	for i := 0; i < len(words) && err == nil; i++ {
		switch flag := words[i]; {
		case flag == "--untyped":
			d.Untyped = true
		case flag == "--set" && i+1 < len(words):
			i++
			d, err = d.Set(words[i])
		case flag == "--state" && i+1 < len(words):
			i++
			start, err = value.ParseState(words[i])
		default:
			err = fmt.Errorf("expected --set NAME=VALUE, --state X=N or --untyped, found %q", flag)
		}
	}
	return d, start, err
}
