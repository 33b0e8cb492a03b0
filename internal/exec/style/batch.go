package style

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/internal/exec/process"
)

// MaxBatch is the most cases that one program may hold.
const MaxBatch = 1000

// A Batch says how the files of several cases make one program. After each case that
// program prints End on a line, and before that a line that starts with "error" if the case had one.
type Batch struct {
	// Cases is how many to put together, unless the user says otherwise.
	Cases int
	// Catches says that the program goes on after a case that ends in an error.
	Catches bool
	End     string

	program, each, call template
	drop                *strings.Replacer
	rename              *regexp.Regexp
}

// batchTable is the [batch] table of a file.
type batchTable struct {
	Cases               int
	Catches             bool
	End                 string
	Program, Case, Call string
	// Drop has texts to take out of each case, since the program has them once.
	Drop []string
	// Rename matches a declaration whose name, the first group, another case may have too.
	Rename string
}

const batchKeys = "cases, program, case, call, drop, rename, catches and end"

func (f *file) readBatch(s *Style) (fault *fault) {
	switch t := f.Batch; {
	case t.Cases < 0 || t.Cases > MaxBatch:
		return faultf("batch.cases", "", "a batch has from 1 to %d cases", MaxBatch)
	case t.Program == "" && t.Cases > 1:
		return faultf("batch.cases", "", "the base does not say how cases are put together, so [batch] needs a program")
	case f.Output.Status == process.StatusIsResult && t.Cases > 1:
		return faultf("batch.cases", "", "an exit status holds the result of only one case")
	case t.Program != "" && f.Output.Status != process.StatusIsResult:
		s.Batch, fault = t.read()
	}
	return fault
}

func (t batchTable) read() (*Batch, *fault) {
	b := &Batch{Cases: t.Cases, Catches: t.Catches, End: cmp.Or(strings.TrimSpace(t.End), "end of case")}
	for _, entry := range []struct {
		key, text string
		form      form
		into      *template
	}{
		{"program", t.Program, form{[]string{"cases", "calls"}, 1}, &b.program},
		{"case", cmp.Or(t.Case, "$text"), form{[]string{"text", "number"}, 1}, &b.each},
		{"call", t.Call, form{[]string{"number"}, 0}, &b.call},
	} {
		var err error
		if *entry.into, err = entry.form.parse(Version, entry.text); err != nil {
			return nil, faultf("batch."+entry.key, "", "the template %s %w", entry.key, err)
		}
	}
	if hasCalls := slices.Contains(b.program.holes(), 1); hasCalls != (t.Call != "") {
		return nil, faultf("batch.program", "", "a batch needs both call and $calls, or neither")
	}
	var dropped []string
	for _, text := range t.Drop {
		dropped = append(dropped, text, "")
	}
	b.drop = strings.NewReplacer(dropped...)
	if t.Rename != "" {
		rename, err := regexp.Compile(t.Rename)
		if err == nil && rename.NumSubexp() != 1 {
			err = fmt.Errorf("it needs one group, around the name, and has %d", rename.NumSubexp())
		}
		if err != nil {
			return nil, faultf("batch.rename", "", "rename is a regular expression: %w", err)
		}
		b.rename = rename
	}
	return b, nil
}

// builtIn returns the Batch of a style that is not written in a file.
func (t batchTable) builtIn() *Batch {
	b, fault := t.read()
	if fault != nil {
		panic(fault.cause)
	}
	return b
}

// Join returns the program that runs some files in turn.
func (b *Batch) Join(texts []string) string {
	var cases, calls []phrase
	for i, text := range texts {
		number := strconv.Itoa(i + 1)
		text = strings.Trim(b.apart(b.drop.Replace(text), "_case"+number), "\n")
		cases = append(cases, b.each.fill(exactlyKept, literal(text), literal(number)))
		calls = append(calls, b.call.fill(exactlyKept, literal(number)))
	}
	return asFile(b.program.fill(exactlyKept, lines(cases), lines(calls)).String())
}

var stringOrWord = regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|\w+`)

// apart adds a suffix to the names that a text declares, wherever they stand outside a string.
func (b *Batch) apart(text, suffix string) string {
	if b.rename == nil {
		return text
	}
	var names []string
	for _, match := range b.rename.FindAllStringSubmatch(text, -1) {
		names = append(names, match[1])
	}
	return stringOrWord.ReplaceAllStringFunc(text, func(word string) string {
		if slices.Contains(names, word) {
			return word + suffix
		}
		return word
	})
}
