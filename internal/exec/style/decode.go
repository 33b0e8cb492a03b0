package style

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/syntax"
)

const keys = "version, base, about, languages, ending, set, without, with, names, procedure-names, width, nesting, " +
	"show, spacing, parentheses, parenthesised, precedence, reserved, first-index, mentions, [spelling], [helpers], [batch] and [output]"

func decode(name, text string, into *file) error {
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(into)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		first := unknown.Errors[0]
		line, column := first.Position()
		known := keys
		if len(first.Key()) > 1 {
			known = cmp.Or(map[string]string{"output": process.ReadingKeys, "batch": batchKeys}[first.Key()[0]], keys)
		}
		return placed(name, text, line, column, fmt.Sprintf("unknown key %q: the keys are %s", strings.Join(first.Key(), "."), known))
	}
	if malformed, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, column := malformed.Position()
		cause := strings.TrimPrefix(malformed.Error(), "toml: ")
		if found := wrongType.FindStringSubmatch(cause); found != nil {
			cause = "this key does not take a value of the type " + found[1]
		}
		return placed(name, text, line, column, cause)
	}
	if err != nil {
		return placed(name, text, 1, 1, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return nil
}

var wrongType = regexp.MustCompile(`^cannot decode TOML (\w+) into`)

// placed takes a column counted in bytes.
func placed(name, text string, line, column int, cause string) error {
	content := source.Line(text, line)
	column = 1 + len([]rune(content[:min(max(column-1, 0), len(content))]))
	return &syntax.Error{File: name, Pos: ast.Pos{Line: int32(line), Column: int32(column)}, Cause: cause, Line: content}
}

// A fault is in the value of a key, such as "width" or "spelling.add", and perhaps in one string of that value.
type fault struct {
	key, item string
	cause     error
}

func faultf(key, item, format string, args ...any) *fault {
	return &fault{key, item, fmt.Errorf(format, args...)}
}

func needsFormat2(what string) error {
	return fmt.Errorf("%s is new in format 2: raise the file to version = 2", what)
}

// in places a fault in its file. The decoder keeps no positions, so it looks for the key.
func (f *fault) in(name, text string) error {
	offset, key := 0, f.key
	table, inner, inTable := strings.Cut(f.key, ".")
	if header := regexp.MustCompile(`(?m)^[ \t]*(\[)[ \t]*` + regexp.QuoteMeta(table) + `[ \t]*\]`).FindStringSubmatchIndex(text); header != nil {
		if offset = header[2]; inTable {
			key = inner
		}
	}
	if found := regexp.MustCompile(`(?m)^[ \t]*(["']?` + regexp.QuoteMeta(key) + `["']?)[ \t]*=`).FindStringSubmatchIndex(text[offset:]); found != nil {
		offset += found[2]
		if i := strings.Index(text[offset:], `"`+f.item+`"`); i >= 0 && f.item != "" {
			offset += i
		}
	}
	before := text[:offset]
	return placed(name, text, 1+strings.Count(before, "\n"), offset-strings.LastIndexByte(before, '\n'), f.cause.Error())
}
