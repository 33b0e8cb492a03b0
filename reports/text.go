package reports

import (
	"bytes"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/tw"
	"golang.org/x/term"
)

const (
	// Prose and tables keep within pageWidth. Programs, outputs and commands are never broken.
	pageWidth  = 100
	labelWidth = 14
	gutter     = "  "
)

// page is a text report being laid out.
type page struct {
	bytes.Buffer
	coloured bool
}

// wantsColour reports whether w is a terminal whose user has not declined colour.
func wantsColour(w io.Writer) bool {
	file, isFile := w.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

func (r *Report) writeText(w io.Writer, coloured bool) error {
	if r.single() {
		return r.writeSections(w, coloured, r.answer())
	}
	return r.writeSections(w, coloured, slices.Concat(r.overview(), r.falseClaims(), r.findings()))
}

// writeSections writes some sections of r, and then its verdict and seed.
func (r *Report) writeSections(w io.Writer, coloured bool, sections []section) error {
	out := page{coloured: coloured}
	for _, s := range sections {
		if err := out.section(s); err != nil {
			return err
		}
	}
	verdict := string(r.Verdict)
	lines := wrap(verdict+": "+r.because(), pageWidth)
	lines[0] = out.strong(cell{verdict, r.Verdict.tone()}) + strings.TrimPrefix(lines[0], verdict)
	out.lines(append(lines, r.seedAndTime())...)
	_, err := out.WriteTo(w)
	return err
}

func (p *page) section(s section) error {
	indent := ""
	if s.Heading.Text != "" {
		indent = gutter
		for _, line := range wrap(s.Heading.Text, pageWidth) {
			p.lines(p.strong(cell{line, s.Heading.Tone}))
		}
	}
	if len(s.Table.Rows) > 0 {
		if err := p.table(s.Table); err != nil {
			return err
		}
	}
	width := labelWidth
	for _, f := range s.Fields {
		if needed := twwidth.Width(indent + f.Label + gutter); s.Named && needed <= pageWidth/2 {
			width = max(width, needed)
		}
	}
	p.fieldsAt(width, indent, s.Fields)
	p.lines("")
	return nil
}

func (p *page) lines(lines ...string) {
	for _, line := range lines {
		p.WriteString(line + "\n")
	}
}

func (p *page) fields(indent string, fields []field) { p.fieldsAt(labelWidth, indent, fields) }

func (p *page) fieldsAt(width int, indent string, fields []field) {
	margin := strings.Repeat(" ", width)
	for _, f := range fields {
		label, lines := indent+oneLine(f.Label), strings.Split(f.Text, "\n")
		switch {
		case f.Kind == prose:
			lines = wrap(f.Text, pageWidth-width)
		case f.Kind == command && len(lines) > 1: // a margin would end up inside its quotes
			p.lines(label, f.Text)
			continue
		}
		start := label + margin[min(twwidth.Width(label), width):]
		if twwidth.Width(label) >= width {
			p.lines(label)
			start = margin
		}
		for _, line := range lines {
			if line == "" {
				start = strings.TrimRight(start, " ")
			} else if f.Kind == difference && strings.HasPrefix(line, "+") {
				line = p.paint(cell{line, bad})
			}
			p.lines(start + line)
			start = margin
		}
	}
}

// table wraps the last column into the room that the others leave.
func (p *page) table(t table) error {
	last, room := len(t.Columns)-1, pageWidth-len(gutter)
	var titles []string
	var alignment tw.Alignment
	for i, c := range t.Columns {
		titles, alignment = append(titles, c.Title), append(alignment, tw.AlignLeft)
		if c.Numeric {
			alignment[i] = tw.AlignRight
		}
		if i < last {
			room -= t.width(i) + len(gutter)
		}
	}
	var text strings.Builder
	writer := tablewriter.NewTable(&text,
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithAlignment(alignment),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithRendition(tw.Rendition{Borders: tw.BorderNone, Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone}}))
	writer.Header(titles)
	for _, row := range t.Rows {
		texts := make([]string, len(row))
		for i, c := range row {
			texts[i] = p.paint(c)
		}
		lines := wrap(row[last].Text, room)
		if len(lines) > 1 {
			lines = wrap(strings.Replace(row[last].Text, " "+gives, "\n"+gives, 1), room)
		}
		for i, line := range lines {
			lines[i] = p.paint(cell{line, row[last].Tone})
		}
		texts[last] = strings.Join(lines, "\n")
		if err := writer.Append(texts); err != nil {
			return err
		}
	}
	if err := writer.Render(); err != nil {
		return err
	}
	for line := range strings.Lines(text.String()) {
		p.lines(" " + strings.TrimRight(line, " \n"))
	}
	return nil
}

func (t table) width(column int) int {
	widest := twwidth.Width(t.Columns[column].Title)
	for _, row := range t.Rows {
		widest = max(widest, twwidth.Width(row[column].Text))
	}
	return widest
}

func (p *page) paint(c cell) string {
	return p.styled(map[tone]string{good: "32", bad: "31", doubtful: "33"}[c.Tone], c.Text)
}

func (p *page) strong(c cell) string { return p.styled("1", p.paint(c)) }

func (p *page) styled(code, text string) string {
	if !p.coloured || code == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// wrap breaks text at spaces into lines of at most width columns, or of one word. It keeps the breaks that text has.
func wrap(text string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		var words []string
		used := 0
		for word := range strings.SplitSeq(paragraph, " ") {
			needed := twwidth.Width(word)
			if len(words) > 0 && used+needed > width {
				lines, words, used = append(lines, strings.Join(words, " ")), nil, 0
			}
			words, used = append(words, word), used+needed+1
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return lines
}
