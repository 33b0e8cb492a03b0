package style

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A template is text with holes, written $name or ${name}. $$ is a dollar sign.
type template []piece

type piece struct {
	text string
	// hole is the index, among the template's holes, of the one after the text, or noHole.
	hole int
	// indent is the white space that starts the hole's line in the template.
	indent string
}

const noHole = -1

var holePattern = regexp.MustCompile(`\$(?:\$|[a-z]+|\{[a-z]+\})`)

// A form is something that a style spells.
type form struct {
	// holes are named in the order that fill takes them. The first few, as many as required, must be used.
	holes    []string
	required int
}

func (f form) parse(text string) (template, error) {
	t, done := template{}, 0
	for _, match := range holePattern.FindAllStringIndex(text, -1) {
		before, name := text[done:match[0]], strings.Trim(text[match[0]+1:match[1]], "{}")
		done = match[1]
		if name == "$" {
			t = append(t, piece{text: before + "$", hole: noHole})
			continue
		}
		hole := slices.Index(f.holes, name)
		if hole < 0 {
			return nil, fmt.Errorf("has no hole $%s: %s, and $$ is a dollar sign", name, f.describe())
		}
		line := text[strings.LastIndexByte(text[:match[0]], '\n')+1 : match[0]]
		t = append(t, piece{before, hole, line[:len(line)-len(strings.TrimLeft(line, " \t"))]})
	}
	for hole, name := range f.holes[:f.required] {
		if !slices.ContainsFunc(t, func(p piece) bool { return p.hole == hole }) {
			return nil, fmt.Errorf("must use $%s", name)
		}
	}
	return append(t, piece{text: text[done:], hole: noHole}), nil
}

func (f form) describe() string {
	if len(f.holes) == 0 {
		return "it has none"
	}
	return "its holes are $" + strings.Join(f.holes, ", $")
}

// A phrase writes a text, each of whose later lines starts with an indent. Phrases
// are put together before any is written, so the work is linear however they nest.
type phrase func(out *strings.Builder, indent string)

func (p phrase) String() string {
	var out strings.Builder
	p(&out, "")
	return out.String()
}

func literal[Text ~string](text Text) phrase {
	return func(out *strings.Builder, indent string) {
		out.WriteString(strings.ReplaceAll(string(text), "\n", "\n"+indent))
	}
}

// fill puts phrases in the holes of a template. Each is indented as its hole's line is.
func (t template) fill(holes ...phrase) phrase {
	return func(out *strings.Builder, indent string) {
		for _, piece := range t {
			if literal(piece.text)(out, indent); piece.hole != noHole {
				holes[piece.hole](out, indent+piece.indent)
			}
		}
	}
}

func joined[T any](items []T, separator phrase, spell func(T) phrase) phrase {
	return func(out *strings.Builder, indent string) {
		for i, item := range items {
			if i > 0 {
				separator(out, indent)
			}
			spell(item)(out, indent)
		}
	}
}
