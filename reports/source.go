package reports

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// The start of the line that is to blame, in a numbered source.
const lineMark = ">"

// Of a longer source, so many lines are shown, around the one that is to blame.
const sourceLines = 120

// numberedSource returns the lines of r.Source with their numbers, and r.Line marked.
func (r *Report) numberedSource() string {
	lines := strings.Split(strings.TrimRight(r.Source, " \t\n"), "\n")
	first := max(min(r.Line-sourceLines/2, len(lines)-sourceLines), 0)
	last := min(first+sourceLines, len(lines))
	var shown []string
	if first > 0 {
		shown = append(shown, "  …")
	}
	for i := first; i < last; i++ {
		mark := " "
		if i+1 == r.Line {
			mark = lineMark
		}
		shown = append(shown, strings.TrimRight(fmt.Sprintf("%s %*d  %s", mark, len(strconv.Itoa(last)), i+1, lines[i]), " "))
	}
	if last < len(lines) {
		shown = append(shown, "  …")
	}
	return strings.Join(shown, "\n")
}

// showSource puts the user's own text in place of a printed program, since messages speak of its lines.
func (r *Report) showSource() {
	if r.Source == "" || !r.single() {
		return
	}
	for i := range r.Properties[0].Counterexamples {
		r.Properties[0].Counterexamples[i].Program = r.numberedSource()
	}
}

// blamed returns the source for a report that has a line to blame and no counterexample.
func (r *Report) blamed() []field {
	if r.Source == "" || r.Line == 0 || len(r.Properties[0].Counterexamples) > 0 {
		return nil
	}
	return []field{{"program", r.numberedSource(), program}}
}

// sourceLine is a line of a program on a page.
type sourceLine struct {
	Text   string
	Marked bool
}

// Lines returns those of a program.
func (f field) Lines() (lines []sourceLine) {
	for line := range strings.Lines(f.Text) {
		lines = append(lines, sourceLine{line, markedLine.MatchString(line)})
	}
	return lines
}

var markedLine = regexp.MustCompile(`^` + lineMark + ` +\d+(  |$)`)
