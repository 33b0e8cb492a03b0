package testcase

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// A batch is some cases that fail only when an implementation is given them as one program.
// It is saved as their files, each after a line like one of these:
//
//	--- case
//	--- case in spelling 7
var caseLine = regexp.MustCompile(`(?m)^--- case(?: in spelling (\d{1,4}))?[ \t]*$\n?`)

// A Spelled case is one of a batch. Its Spelling counts from 1, and is 0 if the case has all of them.
type Spelled struct {
	gen.Case
	Spelling int
}

// IsBatch reports whether a text is that of a batch.
func IsBatch(text string) bool {
	at := caseLine.FindStringIndex(text)
	return at != nil && strings.TrimSpace(text[:at[0]]) == ""
}

// BatchText returns the text of a batch.
func BatchText(batch []Spelled) string {
	var text strings.Builder
	for _, c := range batch {
		var described reports.Counterexample
		Describe(c.Case, &described)
		if text.WriteString("--- case"); c.Spelling > 0 {
			fmt.Fprint(&text, " in spelling ", c.Spelling)
		}
		text.WriteString("\n" + FileText(c.Program.Dialect.Lang, described))
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// ReadBatch undoes BatchText. The settings apply to each case, after its own.
func ReadBatch(lang ast.Lang, settings []string, file, text string) (batch []Spelled, err error) {
	starts := caseLine.FindAllStringSubmatchIndex(text, -1)
	for i, at := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		var c Spelled
		if at[2] >= 0 {
			c.Spelling, _ = strconv.Atoi(text[at[2]:at[3]]) // a few digits
		}
		c.Case, err = readCase(lang, settings, file, text[at[1]:end])
		if refusal, placed := errors.AsType[*syntax.Error](err); placed {
			refusal.Pos.Line += int32(strings.Count(text[:at[1]], "\n"))
		}
		if err != nil {
			return nil, err
		}
		batch = append(batch, c)
	}
	return batch, nil
}

func readCase(lang ast.Lang, settings []string, file, text string) (gen.Case, error) {
	d, start, err := Header(lang, file, text)
	if err == nil {
		d, err = d.Set(settings...)
	}
	if err != nil {
		return gen.Case{}, err
	}
	p, err := syntax.Parse(d, file, text)
	return gen.Case{Program: p, State: start}, err
}
