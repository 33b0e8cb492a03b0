package reports

import (
	"fmt"
	"io"
	"reflect"

	"github.com/semprop/semprop/internal/render/jsondoc"
	"github.com/semprop/semprop/internal/syntax/source"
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

// visible returns a copy of r in which every control character but the tab and
// the line feed is spelled out, as in \x1b. It walks r by reflection so that no
// writer, and no field added later, can let one through.
func (r *Report) visible() *Report {
	shown := visibleCopy(reflect.ValueOf(r)).Interface().(*Report)
	shown.showSource()
	return shown
}

func visibleCopy(v reflect.Value) reflect.Value {
	if v.IsZero() {
		return v
	}
	c := reflect.New(v.Type()).Elem()
	switch v.Kind() {
	case reflect.String:
		c.SetString(source.EscapeLines(v.String()))
	case reflect.Pointer:
		c.Set(reflect.New(v.Type().Elem()))
		c.Elem().Set(visibleCopy(v.Elem()))
	case reflect.Struct:
		for i := range v.NumField() {
			c.Field(i).Set(visibleCopy(v.Field(i)))
		}
	case reflect.Slice:
		c.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len()))
		for i := range v.Len() {
			c.Index(i).Set(visibleCopy(v.Index(i)))
		}
	case reflect.Map:
		c.Set(reflect.MakeMap(v.Type()))
		for key, element := range v.Seq2() {
			c.SetMapIndex(visibleCopy(key), visibleCopy(element))
		}
	default:
		return v
	}
	return c
}
