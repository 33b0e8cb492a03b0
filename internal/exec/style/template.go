package style

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A template is text with holes, written $name or ${name}. $$ is a dollar sign. From format 2,
// ${name|text} separates the items of a list, and $[ $] enclose what goes if a hole in it is empty.
type template []piece

// A piece is text, and then a hole, an optional part or nothing.
type piece struct {
	text string
	// hole is an index among the holes of the form, or noHole.
	hole int
	// indent is the white space that starts the hole's line in the template.
	indent    string
	separator *string
	optional  template
}

const noHole = -1

// tokens has what is special in a template, for each format.
var tokens = [Version + 1]*regexp.Regexp{
	1: regexp.MustCompile(`\$(?:\$|[a-z]+|\{[a-z]+\})`),
	2: regexp.MustCompile(`\$(?:[$\[\]]|[a-z]+|\{[a-z]+(?:\|[^}]*)?\})`),
}

// parse reads a template. Its error continues "the spelling of add".
func (f form) parse(version int, text string) (template, error) {
	open, done := []template{nil}, 0 // the whole, and then the optional parts not yet closed
	for _, match := range tokens[version].FindAllStringIndex(text, -1) {
		p, token, last := piece{text: text[done:match[0]], hole: noHole}, text[match[0]+1:match[1]], len(open)-1
		done = match[1]
		switch token {
		case "$":
			p.text += "$"
		case "[":
			open = append(open, nil)
		case "]":
			part := append(open[last], p)
			if last == 0 || len(part.holes()) == 0 {
				return nil, errors.New("has a $] with no $[ and hole before it")
			}
			open = open[:last]
			open[last-1][len(open[last-1])-1].optional = part
			continue
		default:
			if err := f.readHole(&p, token); err != nil {
				return nil, err
			}
			line := text[strings.LastIndexByte(text[:match[0]], '\n')+1 : match[0]]
			p.indent = line[:len(line)-len(strings.TrimLeft(line, " \t"))]
		}
		open[last] = append(open[last], p)
	}
	if len(open) > 1 {
		return nil, errors.New("has a $[ with no $] after it")
	}
	t := append(open[0], piece{text: text[done:], hole: noHole})
	for hole, name := range f.holes[:f.required] {
		if !slices.Contains(t.holes(), hole) {
			return nil, fmt.Errorf("must use $%s", name)
		}
	}
	return t, nil
}

func (f form) readHole(into *piece, token string) error {
	name, separator, separates := strings.Cut(strings.Trim(token, "{}"), "|")
	switch into.hole = slices.Index(f.holes, name); {
	case into.hole < 0:
		return fmt.Errorf("has no hole $%s: %s, and $$ is a dollar sign", name, f.describe())
	case separates && !slices.Contains(listHoles, name):
		return fmt.Errorf("gives a separator to $%s, which is not a list", name)
	case separates:
		into.separator = &separator
	}
	return nil
}

// holes returns those that t uses, in order.
func (t template) holes() (used []int) {
	for _, p := range t {
		if used = append(used, p.optional.holes()...); p.hole != noHole {
			used = append(used, p.hole)
		}
	}
	return used
}

// first returns the hole that t starts with, or noHole.
func (t template) first() int {
	if t[0].text != "" {
		return noHole
	}
	return t[0].hole
}

// last returns the hole that t ends with, or noHole.
func (t template) last() int {
	if len(t) < 2 || t[len(t)-1].text != "" {
		return noHole
	}
	return t[len(t)-2].hole
}

// A phrase writes a text. Phrases are put together before any is written, so the work is
// linear however they nest. A list with no items is nil.
type phrase func(out *page, at place)

// A place is what a hole says of the phrase that fills it.
type place struct {
	// indent starts each later line.
	indent string
	// separator, if not nil, replaces a list's own.
	separator *string
}

func (p phrase) String() string {
	var out page
	p(&out, place{})
	return out.String()
}

func literal[Text ~string](text Text) phrase {
	return func(out *page, at place) { out.write(string(text), at.indent) }
}

// fill puts phrases in the holes of a template. Each is indented as its hole's line is.
func (t template) fill(spaces spacing, holes ...phrase) phrase {
	isEmpty := func(p piece) bool { return p.hole != noHole && holes[p.hole] == nil }
	return func(out *page, at place) {
		for i, p := range t {
			out.writeSpaced(p.text, at.indent, spaces, i > 0 && t[i-1].hole != noHole, p.hole != noHole)
			switch {
			case p.optional != nil && !slices.ContainsFunc(p.optional, isEmpty):
				p.optional.fill(spaces, holes...)(out, at)
			case p.hole != noHole && !isEmpty(p):
				holes[p.hole](out, place{at.indent + p.indent, p.separator})
			}
		}
	}
}

// list joins items with a separator, unless their hole has another.
func list(separator phrase, items []phrase) phrase {
	if len(items) == 0 {
		return nil
	}
	return func(out *page, at place) {
		for i, item := range items {
			switch {
			case i == 0:
			case at.separator != nil:
				out.write(*at.separator, at.indent)
			default:
				separator(out, place{indent: at.indent})
			}
			item(out, place{indent: at.indent})
		}
	}
}

func lines(items []phrase) phrase { return list(literal("\n"), items) }
