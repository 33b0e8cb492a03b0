package probe

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/syntax/source"
)

// A place is a part of a style file. The places are in the order that they are printed.
type place uint8

const (
	remarks place = iota // comments at the head of the file, on what needs no line
	top
	set
	without
	parenthesised
	output
	errorTexts
	ignoredTexts
	spelling
)

// lists names the places whose entries are the items of one array, and tables those that start a table.
var (
	lists  = map[place]string{set: "set", without: "without", parenthesised: "parenthesised", errorTexts: "error", ignoredTexts: "ignore"}
	tables = map[place]string{output: "output", errorTexts: "output", ignoredTexts: "output", spelling: "spelling"}
)

// An entry is a line of a style file.
type entry struct {
	place place
	// key is the name of a key, or an item of an array. value is in TOML, and empty for an item.
	key, value string
	// seen is what the implementation did to call for the line.
	seen string
	// isGiven says that a key and its value are from the user's own style file.
	isGiven bool
	// faulty has, for a remark, the constructs that were accepted and not right.
	faulty ast.Constructs
	// fails says that they ended in an error, and not in a wrong answer.
	fails bool
}

// A draft is a style file, or a part of one. It is never changed in place, so questions can share it.
type draft []entry

func spell(form, template string) draft {
	return draft{{place: spelling, key: form, value: quote(template)}}
}

func text(in place, key, value string) draft {
	return draft{{place: in, key: key, value: quote(value)}}
}

func items(in place, names ...string) (d draft) {
	for _, name := range names {
		d = append(d, entry{place: in, key: name})
	}
	return d
}

func words(key string, list ...string) draft {
	for i := range list {
		list[i] = quote(list[i])
	}
	return draft{{place: top, key: key, value: "[" + strings.Join(list, ", ") + "]"}}
}

func remark(format string, args ...any) draft { return items(remarks, fmt.Sprintf(format, args...)) }

func quote(s string) string {
	var quoted strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteString(`\` + string(r))
		case r == '\n':
			quoted.WriteString(`\n`)
		case r < ' ' || r == 0x7f:
			fmt.Fprintf(&quoted, `\u%04x`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}

// with returns d with more entries, each of which replaces any for the same key.
func (d draft) with(more ...draft) draft {
	d = slices.Clone(d)
	for _, e := range slices.Concat(more...) {
		switch i := d.index(e.place, e.key); {
		case i < 0:
			d = append(d, e)
		case d[i].value != e.value:
			d[i] = e
		}
	}
	return d
}

func (d draft) index(in place, key string) int {
	return slices.IndexFunc(d, func(e entry) bool { return e.place == in && e.key == key })
}

// spelled returns the template that d, or its base, gives a form.
func (p *prober) spelled(d draft, form string) string {
	s, err := p.style(d)
	if err != nil {
		return ""
	}
	return s.Spelling(form)
}

// tidied returns d without the spellings that its base has already.
func (p *prober) tidied(d draft) draft {
	base := slices.DeleteFunc(slices.Clone(d), func(e entry) bool { return e.place != top || e.key != "base" && e.key != "languages" })
	return slices.DeleteFunc(slices.Clone(d), func(e entry) bool { return e.place == spelling && e.value == quote(p.spelled(base, e.key)) })
}

// because gives a reason to each entry that has none.
func (d draft) because(format string, args ...any) draft {
	d = slices.Clone(d)
	for i := range d {
		if d[i].seen == "" && d[i].place != remarks {
			d[i].seen = fmt.Sprintf(format, args...)
		}
	}
	return d
}

// String returns the style file.
func (d draft) String() string {
	var file strings.Builder
	table := ""
	for in := range spelling + 1 {
		entries := slices.DeleteFunc(slices.Clone(d), func(e entry) bool { return e.place != in })
		if in == top {
			fmt.Fprintln(&file, "version =", style.Version)
		}
		if len(entries) > 0 && tables[in] != table {
			table = tables[in]
			fmt.Fprintf(&file, "\n[%s]\n", table)
		}
		if len(entries) > 0 {
			writeEntries(&file, in, entries)
		}
	}
	return file.String()
}

func writeEntries(file *strings.Builder, in place, entries []entry) {
	const commentColumn = 32
	if lists[in] != "" {
		fmt.Fprintf(file, "%s = [\n", lists[in])
		defer file.WriteString("]\n")
	}
	for _, e := range entries {
		switch {
		case in == remarks:
			fmt.Fprintln(file, "#", source.Escape(e.key))
		case lists[in] != "":
			fmt.Fprintf(file, "%-*s # %s\n", commentColumn, "  "+quote(e.key)+",", source.Escape(e.seen))
		default:
			fmt.Fprintf(file, "%-*s # %s\n", commentColumn, e.key+" = "+e.value, source.Escape(e.seen))
		}
	}
}

// startFrom returns the draft that says what a style does: a built-in one by its name, and a file line by line.
func startFrom(name string) (draft, error) {
	if name == "" {
		return nil, nil
	}
	if _, builtIn := style.Source(name); builtIn {
		return text(top, "base", name).because("given with --style"), nil
	}
	if slices.Contains(style.Names(), name) {
		return nil, fmt.Errorf("the style %s is not written in a file, so no style can start from it", name)
	}
	content, err := source.ReadFile(name)
	if err != nil {
		return nil, err
	}
	var file map[string]any // the style's own parser has checked the types
	if err := toml.Unmarshal([]byte(style.Unpasted(content)), &file); err != nil {
		return nil, err
	}
	delete(file, "version")
	return fromTable(top, file).because("from %s", name), nil
}

func fromTable(in place, table map[string]any) (d draft) {
	placeOf := func(names map[place]string, name string) (place, bool) {
		for in := range spelling + 1 {
			if names[in] == name {
				return in, true
			}
		}
		return 0, false
	}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		inner, isTable := table[key].(map[string]any)
		array, _ := table[key].([]any)
		if list, isList := placeOf(lists, key); isList && in != spelling {
			for _, item := range array {
				d = d.with(items(list, fmt.Sprint(item)))
			}
		} else if named, hasPlace := placeOf(tables, key); isTable && hasPlace {
			d = d.with(fromTable(named, inner))
		} else {
			d = append(d, entry{place: in, key: key, value: inTOML(table[key]), isGiven: true})
		}
	}
	return d
}

func inTOML(v any) string {
	switch v := v.(type) {
	case string:
		return quote(v)
	case []any:
		var parts []string
		for _, item := range v {
			parts = append(parts, inTOML(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		var parts []string
		for _, key := range slices.Sorted(maps.Keys(v)) {
			parts = append(parts, quote(key)+" = "+inTOML(v[key]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return fmt.Sprint(v)
}
