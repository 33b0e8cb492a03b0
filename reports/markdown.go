package reports

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
)

// markdown is a report in GitHub's Markdown being laid out.
type markdown struct{ bytes.Buffer }

func (r *Report) writeMarkdown(w io.Writer) error {
	var out markdown
	fmt.Fprintf(&out, "## semprop %s: %s\n\n", inline(r.Command), inline(string(r.Verdict)))
	fmt.Fprintf(&out, "**%s**: %s (%s)\n\n", inline(string(r.Verdict)), inline(r.because()), r.seedAndTime())
	if r.single() {
		out.sections(r.answer())
	} else {
		out.sections(r.findings())
		for _, s := range r.overview() {
			out.folded(s.Heading.Text, section{Table: s.Table, Fields: s.Fields})
		}
		out.folded("False claims", r.falseClaims()...)
	}
	_, err := out.WriteTo(w)
	return err
}

func (m *markdown) folded(summary string, sections ...section) {
	if len(sections) > 0 {
		m.WriteString("<details><summary>" + summary + "</summary>\n\n")
		m.sections(sections)
		m.WriteString("</details>\n\n")
	}
}

func (m *markdown) sections(sections []section) {
	for _, s := range sections {
		if s.Heading.Text != "" {
			m.WriteString("### " + inline(s.Heading.Text) + "\n\n")
		}
		if len(s.Table.Rows) > 0 {
			m.table(s.Table)
		}
		for _, f := range s.Fields {
			m.field(f)
		}
	}
}

func (m *markdown) table(t table) {
	titles, rule := "|", "|"
	for _, c := range t.Columns {
		titles += " " + c.Title + " |"
		if rule += "---"; c.Numeric {
			rule += ":"
		}
		rule += "|"
	}
	m.WriteString(titles + "\n" + rule + "\n")
	for _, row := range t.Rows {
		for _, c := range row {
			if c.Tone == bad || c.Tone == doubtful {
				m.WriteString("| **" + inline(c.Text) + "** ")
			} else {
				m.WriteString("| " + inline(c.Text) + " ")
			}
		}
		m.WriteString("|\n")
	}
	m.WriteString("\n")
}

func (m *markdown) field(f field) {
	if f.Kind == prose {
		fmt.Fprintf(m, "**%s**: %s\n\n", inline(f.Label), inline(f.Text))
		return
	}
	fence := "```"
	for _, run := range backticks.FindAllString(f.Text, -1) {
		if len(run) >= len(fence) {
			fence = run + "`"
		}
	}
	language := map[fieldKind]string{difference: "diff", command: "sh"}[f.Kind]
	fmt.Fprintf(m, "**%s**\n\n%s%s\n%s\n%s\n\n", inline(f.Label), fence, language, f.Text, fence)
}

var (
	backticks = regexp.MustCompile("`+")
	markup    = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~#!$@]")
)

// inline makes text safe in a paragraph, a heading or a cell.
func inline(text string) string { return markup.ReplaceAllString(oneLine(text), `\$0`) }
