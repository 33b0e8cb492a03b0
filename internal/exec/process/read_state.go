package process

import (
	"math/big"
	"regexp"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

var (
	// A name and what separates it from its value. The last form is Haskell's ("x",1).
	bindingStart = regexp.MustCompile(`([\pL_][\pL\pN_']*)(?:"?[\s\p{Zs}]*(\|->|->|=>|:=|[=:→↦⟼⇒])|"\s*,)`)
	// A value, perhaps quoted, in brackets or under a constructor such as "Int 3" or "ref 3".
	boundValue = regexp.MustCompile(`^[\s\p{Zs}]*["']?((?:\(|ref[ (]+|[A-Z]\w*(?:\(| ))*)` +
		`([-−–~+]?(?:\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?:/\d+)?|(?i:inf|infinity)\b)|(?i:true|false|nan|none|null|nil|undefined|unset)\b)`)
	emptyState = regexp.MustCompile(`\{\s*\}|\[\s*\]`)
)

// readState finds bindings anywhere in the output, so that prompts and traces do no harm. The last for a name counts.
// It reports whether the output has something like a state, if only an empty one.
func readState(output string) (values map[ast.Name]value.Value, found bool) {
	plain, assigned := map[ast.Name]value.Value{}, map[ast.Name]value.Value{}
	for _, at := range bindingStart.FindAllStringSubmatchIndex(output, -1) {
		name := output[at[2]:at[3]]
		if at[2] > 0 && output[at[2]-1] == '\'' {
			name = strings.TrimSuffix(name, "'")
		}
		parts := boundValue.FindStringSubmatch(output[at[1]:])
		if parts == nil {
			continue
		}
		into := plain
		if at[4] >= 0 && output[at[4]:at[5]] == ":=" {
			into = assigned
		}
		found = true
		if v, isSet := readValue(parts[2]); isSet {
			into[ast.Name(name)] = underRefs(strings.Count(parts[1], "ref"), v)
		} else {
			delete(into, ast.Name(name))
		}
	}
	// "x := 1" is more likely an echo of the program, so it counts only if there is nothing else.
	isEmpty := emptyState.MatchString(output)
	if len(plain) == 0 && !isEmpty {
		plain = assigned
	}
	return plain, found || isEmpty
}

// readValue returns false for a word that says that a variable has no value.
func readValue(text string) (value.Value, bool) {
	switch text = strings.ToLower(text); text {
	case "none", "null", "nil", "undefined", "unset":
		return value.Value{}, false
	}
	for _, minus := range []string{"−", "–", "~"} {
		text = strings.Replace(text, minus, "-", 1)
	}
	// 3.0 and 1e+21 are integers. Anything else stays as it was printed, and so equals none.
	const longest = 400
	if _, exponent, _ := strings.Cut(text, "e"); strings.ContainsAny(text, ".e") && len(text) <= longest && len(exponent) <= len("+308") {
		if exact, ok := new(big.Rat).SetString(text); ok && exact.IsInt() {
			return value.Of(value.FromBig(exact.Num())), true
		}
	}
	return printed(text), true
}

// printed is value.Printed, but spends no time on a number longer than any that a run can give.
func printed(text string) value.Value {
	const mostDigits = 400_000
	if len(text) > mostDigits {
		return value.Printed(text[:20] + "...")
	}
	return value.Printed(text)
}

// underRefs prints references as the language ref does.
func underRefs(refs int, v value.Value) value.Value {
	if refs == 0 {
		return v
	}
	text := v.String()
	if strings.HasPrefix(text, "-") {
		text = "(" + text + ")"
	}
	return value.Printed(strings.Repeat("ref (", refs-1) + "ref " + text + strings.Repeat(")", refs-1))
}

// stateOf returns the values of some variables. Under unset=zero, a variable that
// is left out is 0, since many interpreters hold only those that were assigned to.
func stateOf(values map[ast.Name]value.Value, names []ast.Name, d ast.Dialect) value.State {
	var bindings []value.Binding
	for _, name := range names {
		if v, isSet := values[name]; isSet || d.Lang.HasGlobals() && d.Unset == ast.UnsetIsZero {
			bindings = append(bindings, value.Binding{Name: name, Value: v})
		}
	}
	return value.NewState(bindings...)
}
