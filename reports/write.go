package reports

import (
	"encoding/json"
	"fmt"
	"io"
)

// Format is a way to write a report.
type Format string

// The formats.
const (
	Text Format = "text"
	JSON Format = "json"
)

// Formats returns every format.
func Formats() []Format { return []Format{Text, JSON} }

// Write writes r in a format.
func (r *Report) Write(w io.Writer, format Format) error {
	switch format {
	case Text:
		return r.visible().writeText(w, wantsColour(w))
	case JSON:
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	}
	return fmt.Errorf("unknown format %q", format)
}
