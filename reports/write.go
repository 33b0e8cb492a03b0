package reports

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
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
		return r.writeJSON(w)
	case Markdown:
		return r.visible().writeMarkdown(w)
	case HTML:
		return r.visible().writeHTML(w)
	case JUnit:
		return r.visible().writeJUnit(w)
	}
	return fmt.Errorf("unknown format %q", format)
}

// JSON allows these controls in a string, but a terminal may obey them.
var unescapedControl = regexp.MustCompile(`[\x{7f}-\x{9f}\x{202a}-\x{202e}\x{2066}-\x{2069}]`)

func (r *Report) writeJSON(w io.Writer) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		return err
	}
	_, err := w.Write(unescapedControl.ReplaceAllFunc(out.Bytes(), func(control []byte) []byte {
		return fmt.Appendf(nil, `\u%04x`, bytes.Runes(control)[0])
	}))
	return err
}
