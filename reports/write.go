package reports

import (
	"fmt"
	"io"

	"github.com/semprop/semprop/internal/render/jsondoc"
)

// Format is a way to write a report.
type Format string

// The formats.
const (
	Text     Format = "text"
	JSON     Format = "json"
	Markdown Format = "markdown"
	HTML     Format = "html"
	JUnit    Format = "junit"
)

// Formats returns every format.
func Formats() []Format { return []Format{Text, JSON, Markdown, HTML, JUnit} }

// Write writes r in a format. Text is coloured only if w is a terminal, NO_COLOR
// is empty and TERM is not dumb. No format passes control characters on.
func (r *Report) Write(w io.Writer, format Format) error {
	switch format {
	case Text:
		return r.visible().writeText(w, wantsColour(w))
	case JSON:
		return jsondoc.Write(w, r)
	case Markdown:
		return r.visible().writeMarkdown(w)
	case HTML:
		return r.visible().writeHTML(w)
	case JUnit:
		return r.visible().writeJUnit(w)
	}
	return fmt.Errorf("unknown format %q", format)
}
